#include "tests/support/random_rules.h"

#include "flow/lower.h"

namespace ebnf2svg::testing {
namespace {

Expression in_turn(std::vector<Expression> parts) {
  return {Sequence{}, {}, std::move(parts)};
}
Expression any_of(std::vector<Expression> parts) {
  return {Alternatives{}, {}, std::move(parts)};
}
Expression maybe(Expression part) {
  return {Option{}, {}, {std::move(part)}};
}
Expression repeated(Expression part, Count count = {}) {
  return {Repetition{std::move(count)}, {}, {std::move(part)}};
}

}  // namespace

Expression RandomRules::leaf() {
  const std::vector<std::string> tokens{",", "+", "BEGIN", "END", "<"};
  const std::vector<std::string> names{"x", "term", "a rather long declaration"};
  return below(3) > 0 ? Expression{Terminal{tokens[below(5)]}} : Expression{Reference{names[below(3)]}};
}

Expression RandomRules::expression(int depth) {
  if (depth <= 0) return leaf();
  const auto part = [&] { return expression(depth - 1 - below(2)); };
  const auto parts = [&](int count, const auto& make) {
    std::vector<Expression> made;
    made.reserve(count);
    for (int i = 0; i < count; ++i) made.push_back(make(i));
    return made;
  };
  Expression shared = part();
  switch (below(with_counts_ ? 22 : 21)) {
    case 0:
    case 1:
    case 2: return in_turn(parts(2 + below(3), [&](int) { return part(); }));
    case 3:
    case 4: return any_of(parts(2 + below(3), [&](int) { return part(); }));
    case 5: return maybe(shared);
    case 6: return repeated(shared);
    case 7: return repeated(shared, {.least = 1});
    case 8: return in_turn({shared, repeated(in_turn({part(), shared}))});
    case 9: return in_turn({repeated(in_turn({shared, part()})), shared});
    case 10: return any_of({in_turn({shared, part()}), part(), in_turn({shared, part()}), shared});
    case 11: return any_of({in_turn({part(), shared}), in_turn({part(), shared}), part()});
    case 12: return any_of({in_turn({}), shared, part()});
    case 13:
      return any_of(
          parts(3 + below(12), [](int i) { return Expression{Terminal{std::string(1, static_cast<char>('0' + i))}}; }));
    case 14:
      return depth > 2
                 ? any_of(parts(12 + below(20), [](int i) { return Expression{Terminal{"WORD" + std::to_string(i)}}; }))
                 : shared;
    case 15:
      return any_of({in_turn({part(), maybe(shared)}), leaf(), below(2) == 0 ? shared : in_turn({part(), shared})});
    case 16: {
      const Expression separator = below(2) == 0 ? leaf() : part();
      return below(2) == 0 ? in_turn({shared, repeated(in_turn({separator, shared})), maybe(separator)})
                           : in_turn({repeated(in_turn({shared, separator})), maybe(shared)});
    }
    case 17:
      return in_turn(parts(3 + below(3), [&](int i) {
        return i == 4 ? leaf() : maybe(in_turn({leaf(), expression(depth - 2), leaf()}));
      }));
    case 18: {
      const Expression other = leaf();
      return any_of({in_turn({leaf(), any_of({shared, other})}), shared, other});
    }
    case 19: {
      const Expression separator = leaf();
      return in_turn({shared, repeated(in_turn({separator, shared})), separator});
    }
    case 20: return in_turn({repeated(shared, {.least = 1}), repeated(shared)});
    default: return repeated(shared, {below(3), 2 + below(2)});
  }
}

Expression RandomRules::recursive(const std::string& self) {
  const Expression me{Reference{self}};
  std::vector<Expression> ways;
  for (int count = 1 + below(3); count > 0; --count) {
    const Expression e = below(3) == 0 ? in_turn({leaf(), maybe(leaf())}) : leaf();
    const std::vector shapes{in_turn({me, e}),
                             in_turn({e, me}),
                             in_turn({me, e, me}),
                             in_turn({e, maybe(me)}),
                             in_turn({e, me, e}),
                             in_turn({maybe(me), e}),
                             in_turn({e, maybe(in_turn({leaf(), me}))}),
                             me};
    ways.push_back(shapes[below(static_cast<int>(shapes.size()))]);
  }
  const int place = below(static_cast<int>(ways.size()) + 1);
  ways.insert(ways.begin() + place, below(4) == 0 ? in_turn({}) : leaf());
  return any_of(ways);
}

Expression RandomRules::mutated(Expression expression) {
  std::vector<Expression*> places;
  for_each_expression(expression, [&](Expression& part) { places.push_back(&part); });
  Expression& place = *places[below(static_cast<int>(places.size()))];
  const Expression old = place;
  const std::vector edits{maybe(old),
                          repeated(old, {.least = 1}),
                          in_turn({old, leaf()}),
                          any_of({leaf(), old}),
                          leaf(),
                          old.parts.empty() ? in_turn({}) : old.parts[0],
                          repeated(old, {2, 3})};
  place = edits[below(static_cast<int>(edits.size()))];
  return expression;
}

Node lowered(const Expression& body) {
  return lower({.name = "r", .body = body}, {});
}

}  // namespace ebnf2svg::testing
