#include "document/manual/rule_listing.h"

#include <algorithm>
#include <set>

#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg {

RichText reprinted(const Rule& rule, std::size_t columns) {
  std::set<std::string, std::greater<>> names;
  for_each_expression(rule.body, [&](const Expression& part) {
    if (name_in(part) != nullptr) names.insert(*name_in(part));
  });
  const std::string text = print_rule_neatly(rule, columns);
  const auto is_in_name = [&](std::size_t at) {
    return at < text.size() && (is_alnum(text[at]) || is_one_of(text[at], "_-") || !is_ascii(text[at]));
  };
  std::vector<RichText> parts{plain("")};
  for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
    const std::string_view rest = std::string_view(text).substr(at);
    // Each name that starts here sorts just below the text, and the longest comes first.
    auto name = names.lower_bound(rest);
    while (name != names.end() && (*name)[0] == rest[0] && (!rest.starts_with(*name) || is_in_name(at + name->size())))
      ++name;
    if (name != names.end() && (*name)[0] == rest[0] && at > 1) {
      length = name->size();
      parts.push_back({RichText::Kind::RuleLink, *name, {plain(*name)}});
      parts.push_back(plain(""));
      continue;
    }
    length =
        is_one_of(rest[0], "\"'") ? std::max<std::size_t>(rest.substr(0, rest.find('\n')).find(rest[0], 1) + 1, 1) : 1;
    while (is_in_name(at) && is_in_name(at + length)) ++length;
    parts.back().text += rest.substr(0, length);
  }
  return {.kind = RichText::Kind::Listing, .parts = std::move(parts)};
}

}  // namespace ebnf2svg
