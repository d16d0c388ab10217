#include "read/link/patterns.h"

#include <memory>

#include "grammar/text.h"
#include "read/exact/regex.h"

namespace ebnf2svg {
namespace {

std::optional<exact::Regex> regex_in(const std::string& written) {
  const std::size_t close = written.rfind('/');
  // W3C codes are another language.
  if (contains(written, "#x")) return std::nullopt;
  // A class that has been printed from a program's string.
  if (contains(written, R"(\\u{)")) return regex_in(with_all_replaced(written, R"(\\u{)", R"(\u{)"));
  if (written.starts_with('/') && close > 0)
    return exact::Regex{written.substr(1, close - 1), written.substr(close + 1), true};
  return written.starts_with('[') && written.ends_with(']') ? std::optional(exact::Regex{written, "", true})
                                                            : std::nullopt;
}

}  // namespace

void explain_patterns(Grammar& grammar) {
  for (Rule& rule : grammar.rules) {
    if (traits_of(rule.notation).is_generator) continue;
    for_each_expression(rule.body, [](Expression& part) {
      auto* set = std::get_if<CharacterSet>(&part.form);
      const std::optional<exact::Regex> regex =
          set != nullptr && set->ranges.empty() ? regex_in(set->written) : std::nullopt;
      if (!regex) return;
      Expression meaning = exact::expression_of(*regex, part.span);
      if (meaning.as<CharacterSet>() == nullptr || !meaning.as<CharacterSet>()->ranges.empty())
        set->meaning = std::make_shared<const Expression>(std::move(meaning));
    });
  }
}

}  // namespace ebnf2svg
