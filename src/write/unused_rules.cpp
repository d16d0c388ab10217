#include "write/unused_rules.h"

#include <algorithm>

#include "grammar/dependencies.h"
#include "grammar/uses.h"

namespace ebnf2svg {

void use_every_rule(Grammar& grammar) {
  if (grammar.rules.empty()) return;
  const Edges uses = rule_uses(grammar);
  const Edges users = reversed(uses);
  const std::size_t start = start_rules(grammar, uses).front();
  std::vector<Expression> unused;
  for (std::size_t i = 0; i < users.size(); ++i) {
    if (i != start && users[i].empty()) unused.push_back({Reference{grammar.rules[i].name}});
  }
  const auto place = grammar.rules.begin() + static_cast<std::ptrdiff_t>(start);
  std::rotate(grammar.rules.begin(), place, place + 1);
  if (unused.empty()) return;
  Expression& body = grammar.rules.front().body;
  Expression& last_way = body.as<Alternatives>() != nullptr ? body.parts.back() : body;
  last_way =
      sequence_of({last_way, around(Repetition{{0, 0}}, alternatives_of(std::move(unused), {}), {})}, last_way.span);
}

}  // namespace ebnf2svg
