#include "engine/start_rule.h"

#include <fmt/format.h>

#include <set>
#include <stdexcept>

#include "engine/selection.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {

TraceRequest start_named(const std::string& call, const FlowGrammar& flows) {
  if (call.empty()) return {&flows.grammar().rules.at(start_rules(flows.grammar(), rule_uses(flows.grammar())).at(0))};
  const std::size_t digits = call.find_last_not_of("0123456789") + 1;
  const Rule* numbered =
      flows.find(call) == nullptr && digits < call.size() ? flows.find(call.substr(0, digits)) : nullptr;
  if (numbered != nullptr && !numbered->parameter.empty())
    return start_named(fmt::format("{}({})", numbered->name, call.substr(digits)), flows);

  const std::size_t open = call.ends_with(')') && flows.find(call) == nullptr ? call.find('(') : std::string::npos;
  const std::set<std::string> names = names_matching({call.substr(0, open)}, rules_of(flows.grammar()), "--rule");
  if (names.size() != 1)
    throw std::runtime_error(
        fmt::format("--rule: '{}' matches {} rules, but a text starts from one", call, names.size()));
  const Rule& rule = *flows.find(*names.begin());
  const auto argument =
      open == std::string::npos ? std::nullopt : parse_integer(trimmed(call.substr(open + 1, call.size() - open - 2)));
  if (rule.parameter.empty() && open != std::string::npos)
    throw std::runtime_error(fmt::format("--rule: '{}' takes no argument", rule.name));
  if (!rule.parameter.empty() && !argument && !(rule.argument_is_optional && open == std::string::npos))
    throw std::runtime_error(fmt::format("--rule: '{0}' takes an integer argument, as in {0}(0)", rule.name));
  return {&rule, argument.value_or(0)};
}

}  // namespace ebnf2svg
