#include "read/ebnf/constructs/relations.h"

#include <algorithm>
#include <map>
#include <optional>

#include "grammar/diagnostic.h"
#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {
namespace {

/// A sum such as `28 - i - j`.
struct Limit {
  std::int64_t constant = 0;
  std::vector<std::pair<int, std::string>> counters;  ///< Each with its sign.
  bool infinite = false;
  std::string text;
};

struct Relation {
  Limit lower;
  Limit upper{.infinite = true};
  int loops = 0;
  bool in_other_limit = false;
};

using Relations = std::map<std::string, Relation>;

Limit parse_limit(std::string_view text, Span span) {
  text = trimmed(text);
  if (text == "∞" || text == "inf" || text == "infinity") return {.infinite = true};
  const std::string whole(text);
  Limit limit;
  for (int sign = 1; sign != 0;) {
    const std::string term(text.substr(0, word_length(text, "")));
    const auto number = parse_integer(term);
    if (term.empty() || (is_digit(term[0]) && !number)) break;
    limit.text += term;
    limit.constant += sign * number.value_or(0);
    if (!number) limit.counters.emplace_back(sign, term);
    text = trimmed(text.substr(term.size()));
    if (text.empty()) return limit;
    const std::size_t minus = text.starts_with("−") ? 3 : static_cast<std::size_t>(text.starts_with('-'));
    sign = minus > 0 ? -1 : static_cast<int>(text.starts_with('+'));
    limit.text += sign < 0 ? " − " : " + ";
    text = trimmed(text.substr(std::max<std::size_t>(minus, 1)));
  }
  throw LocatedError(span, "expected a limit such as 5 or 28 - i, found '" + abridged(whole, 30) + "'");
}

std::vector<std::string_view> sides_of(std::string_view relation) {
  std::vector<std::string_view> sides;
  while (true) {
    const std::size_t at = std::min(relation.find("<="), relation.find("≤"));
    sides.push_back(trimmed(relation.substr(0, at)));
    if (at == std::string_view::npos) return sides;
    relation.remove_prefix(at + (relation[at] == '<' ? 2 : 3));
  }
}

/// Returns the relation in its neat form.
std::string add_relation(Relations& relations, std::string_view text, Span span) {
  const auto sides = sides_of(text);
  const bool well_formed = (sides.size() == 2 || sides.size() == 3) && !sides[1].empty() && !is_digit(sides[1][0]) &&
                           word_length(sides[1], "-") == sides[1].size();
  if (!well_formed)
    throw LocatedError(span, "expected a relation such as 0 <= i <= 5, found '" + abridged(trimmed(text), 30) + "'");
  const std::string counter(sides[1]);
  Relation relation{.lower = parse_limit(sides[0], span)};
  if (sides.size() == 3) relation.upper = parse_limit(sides[2], span);
  if (relation.lower.infinite) throw LocatedError(span, "the lower limit of '" + counter + "' cannot be infinite");
  if (!relations.emplace(counter, relation).second)
    throw LocatedError(span, "the counter '" + counter + "' has two relations");
  return relation.lower.text + " ≤ " + counter + (relation.upper.infinite ? "" : " ≤ " + relation.upper.text);
}

/// The greatest or least value that `limit` can take; nothing if it is unbounded. `budget` ends circular limits.
std::optional<std::int64_t> extreme(const Limit& limit, bool greatest, const Relations& relations, int& budget) {
  if (limit.infinite || --budget < 0) return std::nullopt;
  std::int64_t value = limit.constant;
  for (const auto& [sign, counter] : limit.counters) {
    const Relation& relation = relations.at(counter);
    const bool upper = greatest == (sign > 0);
    const auto term = extreme(upper ? relation.upper : relation.lower, upper, relations, budget);
    if (upper && !term) return std::nullopt;
    value += sign * std::max<std::int64_t>(term.value_or(0), 0);
  }
  return value;
}

Count bounded(const std::string& counter, const Relations& relations, Span span) {
  const Relation& relation = relations.at(counter);
  int budget = 100;
  Count count{.least = std::max<std::int64_t>(extreme(relation.lower, false, relations, budget).value_or(0), 0),
              .most = extreme(relation.upper, true, relations, budget)};
  if (count.most && *count.most < count.least)
    throw LocatedError(span, "no value of '" + counter + "' satisfies its relation");
  if (!relation.lower.counters.empty()) count.least_formula = relation.lower.text;
  if (!relation.upper.counters.empty()) count.most_formula = relation.upper.text;
  if (relation.loops > 1 || relation.in_other_limit || is_tied(count)) count.counter = counter;
  return count;
}

}  // namespace

std::string apply_relations(Expression& body, std::string_view relations, Span span) {
  Relations known;
  std::vector<std::string> neat;
  if (!relations.empty()) {
    for (const std::string_view text : split(relations, ',')) neat.push_back(add_relation(known, text, span));
  }
  const auto relation_of = [&](const std::string& counter, Span place) -> Relation& {
    const auto found = known.find(counter);
    if (found != known.end()) return found->second;
    throw LocatedError(place, "the counter '" + counter + "' has no limits; expected a relation such as '; 0 <= " +
                                  counter + " <= 5' after the rule");
  };
  for (const auto& [counter, relation] : known) {
    for (const Limit* limit : {&relation.lower, &relation.upper}) {
      for (const auto& [sign, other] : limit->counters) relation_of(other, span).in_other_limit = true;
    }
  }
  std::vector<Expression*> loops;
  for_each_expression(body, [&](Expression& expression) {
    const auto* repetition = expression.as<Repetition>();
    if (repetition == nullptr || repetition->count.counter.empty()) return;
    ++relation_of(repetition->count.counter, expression.span).loops;
    loops.push_back(&expression);
  });
  bool tied = false;
  for (Expression* loop : loops) {
    Count& count = std::get<Repetition>(loop->form).count;
    count = bounded(count.counter, known, span);
    tied |= is_tied(count);
  }
  return tied ? joined(neat, ", ") : "";
}

}  // namespace ebnf2svg
