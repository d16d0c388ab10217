// e : e '+' e | e '*' e | '-' e | x ;   →   e(n) = ( x | '-' e(3) ) { ?n<2? '*' e(2) | ?n<1? '+' e(1) } ;
#include "flow/adapt/precedence.h"

#include <algorithm>
#include <limits>
#include <set>
#include <span>

#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// A branch that starts or ends with its own rule.
struct Operation {
  const Expression* way;
  Precedence precedence;
  bool has_left = false;
  bool has_right = false;

  /// What stands between the operands.
  std::span<const Expression> signs() const {
    return way->items().first(way->items().size() - (has_right ? 1 : 0)).subspan(has_left ? 1 : 0);
  }
  int level() const {
    return has_left ? precedence.level.value_or(std::numeric_limits<int>::max()) : precedence.operand;
  }
  /// Its last operand takes in another of its kind.
  bool groups_from_right() const { return has_left && has_right && precedence.operand < level(); }
};

const std::optional<Precedence>& precedence_of(const Expression& way) {
  static const std::optional<Precedence> none;
  return way.as<Sequence>() != nullptr && way.parts.size() > 1 ? way.as<Sequence>()->precedence : none;
}

std::optional<Operation> operation_of(const Expression& way, const Rule& rule) {
  const std::span<const Expression> items = way.items();
  if (items.size() < 2) return std::nullopt;
  const Operation operation{&way, precedence_of(way).value_or(Precedence()), is_call_of(items.front(), rule.name),
                            is_call_of(items.back(), rule.name)};
  return operation.has_left || operation.has_right ? std::optional(operation) : std::nullopt;
}

/// Tightest first; none unless precedence decides something.
std::vector<Operation> operations_of(const Rule& rule) {
  std::vector<Operation> operations;
  for (const Expression& way : rule.body.ways()) {
    if (const auto operation = operation_of(way, rule)) operations.push_back(*operation);
  }
  const auto ends_open = [](const Operation& operation) {
    return operation.has_right && precedence_of(*operation.way);
  };
  const auto starts_open = [](const Operation& operation) { return operation.has_left && operation.precedence.level; };
  if (std::ranges::none_of(operations, ends_open) || std::ranges::none_of(operations, starts_open) ||
      operations.size() == rule.body.ways().size())
    return {};
  std::stable_sort(operations.begin(), operations.end(),
                   [](const Operation& a, const Operation& b) { return a.level() > b.level(); });
  return operations;
}

/// In quotes if it could be taken for part of the note's sentence.
std::string sign_in_note(const std::string& text) {
  return text == "," || std::ranges::any_of(text, is_lower) ? quoted_terminal(text) : text;
}

void add_first_signs(const Expression& e, std::vector<std::string>& signs) {
  for (const Expression& way : e.ways()) {
    const auto* terminal = way.as<Terminal>();
    if (terminal != nullptr || name_in(way) != nullptr) {
      const std::string sign = terminal != nullptr ? sign_in_note(terminal->text) : *name_in(way);
      if (std::ranges::count(signs, sign) == 0) signs.push_back(sign);
    } else if (!way.parts.empty()) {
      add_first_signs(way.parts[0], signs);
    }
  }
}

std::vector<std::string> signs_of(std::span<const Operation> operations) {
  std::vector<std::string> signs;
  for (const Operation& operation : operations) {
    const auto first = std::ranges::find_if(operation.signs(), [](const Expression& item) {
      return item.as<Option>() == nullptr && item.as<Prose>() == nullptr;
    });
    if (first != operation.signs().end()) add_first_signs(*first, signs);
  }
  return signs;
}

/// Nothing if the operators of some level do not all group in one direction.
std::string order_of(const std::vector<Operation>& operations) {
  std::vector<std::string> levels;
  for (std::span rest(operations); !rest.empty();) {
    const auto is_other = [&](const Operation& operation) {
      return operation.level() != rest[0].level() || operation.has_left != rest[0].has_left;
    };
    const auto level = rest.first(static_cast<std::size_t>(std::ranges::find_if(rest, is_other) - rest.begin()));
    const Operation& first = level[0];
    const bool from_right = std::ranges::any_of(level, &Operation::groups_from_right);
    const auto groups_from_left = [](const Operation& operation) {
      return operation.has_right && !operation.groups_from_right();
    };
    if (from_right && std::ranges::any_of(level, groups_from_left)) return "";
    const std::vector<std::string> signs = signs_of(level);
    if (precedence_of(*first.way) && !signs.empty())
      levels.push_back((first.has_left ? "" : "prefix ") + joined(signs, " ") +
                       (from_right ? " (from the right)" : ""));
    rest = rest.subspan(level.size());
  }
  return joined(levels, ",  then  ");
}

void note_chains(Rule& rule, std::vector<Operation> operations) {
  std::erase_if(operations, [](const Operation& operation) { return operation.precedence.chains; });
  const std::vector<std::string> signs = signs_of(operations);
  if (!signs.empty()) rule.notes.push_back("not twice in a row without brackets: " + joined(signs, " "));
}

class Folder {
 public:
  Folder(const Rule& rule, const std::vector<Operation>& operations) : rule_(rule), operations_(operations) {
    for (const Operation& operation : operations) {
      if (operation.has_left && operation.precedence.level) levels_.insert(*operation.precedence.level);
    }
  }

  Expression body() const {
    std::vector<Expression> operands;
    for (const Expression& way : rule_.body.ways()) {
      const std::optional<Operation> operation = operation_of(way, rule_);
      if (!operation || !operation->has_left) operands.push_back(operation ? row_of(std::span(&*operation, 1)) : way);
    }
    std::vector<Operation> infix = operations_;
    std::erase_if(infix, [](const Operation& operation) { return !operation.has_left; });
    std::vector<Expression> rows;
    for (std::span rest(infix); !rest.empty();) {
      const auto needs_own_row = [&](const Operation& other) {
        return other.precedence != rest[0].precedence || other.has_right != rest[0].has_right;
      };
      const auto alike = static_cast<std::size_t>(std::ranges::find_if(rest, needs_own_row) - rest.begin());
      rows.push_back(row_of(rest.first(alike)));
      rest = rest.subspan(alike);
    }
    const Span span = rule_.body.span;
    return {Sequence{},
            span,
            {alternatives_of(std::move(operands), span),
             around(Repetition{}, alternatives_of(std::move(rows), span), span)}};
  }

 private:
  /// The levels that the rule uses are numbered from 1, without gaps.
  std::int64_t rank_of(int level) const { return std::distance(levels_.begin(), levels_.upper_bound(level)); }

  Expression row_of(std::span<const Operation> alike) const {
    const Operation& first = alike[0];
    const Span span = first.way->span;
    std::vector<Expression> signs;
    for (const Operation& operation : alike)
      signs.push_back(sequence_of({operation.signs().begin(), operation.signs().end()}, operation.way->span));
    std::vector<Expression> items;
    if (first.has_left && first.precedence.level)
      items.push_back({SideCondition{"n", Comparison::Less, rank_of(*first.precedence.level)}, span});
    items.push_back(alternatives_of(std::move(signs), span));
    if (first.has_right)
      items.push_back({Reference{rule_.name, Argument{.offset = rank_of(first.precedence.operand)}}, span});
    return sequence_of(std::move(items), span);
  }

  const Rule& rule_;
  const std::vector<Operation>& operations_;
  std::set<int> levels_;
};

}  // namespace

void note_precedence(Grammar& grammar) {
  constexpr std::size_t longest_order = 300;
  for (Rule& rule : grammar.rules) {
    const std::vector<Operation> operations = operations_of(rule);
    if (operations.empty()) continue;
    const std::string order = order_of(operations);
    const bool is_listed = contains(order, "  then  ") && order.size() <= longest_order;
    rule.notes.push_back("operator precedence applies" + (is_listed ? ": first  " + order : ""));
    note_chains(rule, operations);
  }
}

void fold_precedence(Grammar& grammar) {
  std::set<std::string> folded;
  for (Rule& rule : grammar.rules) {
    const std::vector<Operation> operations = operations_of(rule);
    if (operations.empty()) continue;
    note_chains(rule, operations);
    rule.body = Folder(rule, operations).body();
    rule.parameter = "n";
    rule.argument_is_optional = true;
    rule.notation = Notation::Wirth;
    folded.insert(rule.name);
  }
  for (Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](Expression& part) {
      auto* call = std::get_if<Reference>(&part.form);
      if (call != nullptr && !call->argument && folded.contains(call->name)) call->argument = Argument{};
    });
  }
}

}  // namespace ebnf2svg
