#include "read/ebnf/detect/choose.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "grammar/print.h"
#include "grammar/text.h"
#include "read/ebnf/detect/habits.h"

namespace ebnf2svg {
namespace {

/// A reading gives way only to one that is better by more than this, so that the merest trifle changes nothing.
constexpr int lead_needed = 1;

/// The defining symbols that the text may use, the likeliest first.
std::vector<Feature> symbols_by_likelihood(std::string_view text, std::span<const LineHead> heads) {
  // Prose is full of colons, so they count for less.
  constexpr int weight_of_other_symbols = 4;
  std::map<Feature, int> weights;
  for (const LineHead& head : heads)
    weights[feature_of(head.symbol)] += head.symbol == DefiningSymbol::Colon ? 1 : weight_of_other_symbols;
  std::vector<Feature> symbols;
  // A few stray lines are no habit, and cannot outweigh the rest.
  constexpr std::ptrdiff_t least_share = 50;
  for (const auto& [symbol, weight] : weights) {
    if (weight * least_share >= std::ssize(heads)) symbols.push_back(symbol);
  }
  std::stable_sort(symbols.begin(), symbols.end(), [&](Feature a, Feature b) { return weights[a] > weights[b]; });
  // A rule may start in the middle of a line, after a comment.
  for (const std::string_view spelling : {"::=", ":=", "=", "->", ":"}) {
    if (heads.empty() && contains(text, spelling)) symbols.push_back(symbol_named(spelling).value());
  }
  constexpr std::size_t most_tried = 3;
  symbols.resize(std::clamp<std::size_t>(symbols.size(), 1, most_tried), Feature::Equals);
  return symbols;
}

/// Without quotes any text can be read, so that reading must not serve to explain a mere mistake away.
bool may_be_bare(const Attempt& quoted, const Evidence& evidence) {
  const Dialect& dialect = quoted.dialect;
  const bool is_terminated = evidence.semicolons + evidence.periods > 0;
  if (evidence.numeric_values + evidence.counters > 0) return false;
  if (dialect.angle_names) return true;
  if (quoted.errors > 0 && !quoted.has_misplaced_signs) return false;
  if (dialect.defines == Feature::Equals && dialect.uses_commas && is_terminated) return false;
  // Even such a file quotes its own operators, but hardly a word.
  if (quoted.errors > 1) return quoted.objections > 2 * cost::error * evidence.quoted_words;
  if (evidence.quoted + evidence.open_quotes > 0) return false;
  return dialect.defines != Feature::Equals || (quoted.has_misplaced_signs && !is_terminated);
}

std::ptrdiff_t rules_with_quotes(const Attempt& attempt) {
  return std::ranges::count_if(attempt.rule_texts, [](const RuleText& rule) {
    return std::ranges::count(rule.body, Lexeme::Quoted, &Token::kind) > 0;
  });
}

/// The first rule that both read without an error, but differently.
const Rule* first_difference(const Attempt& chosen, const Attempt& other) {
  std::map<Span, const Rule*> others;
  for (const Rule& rule : other.definitions.rules) others[rule.span] = &rule;
  const auto differs = std::ranges::find_if(chosen.definitions.rules, [&](const Rule& rule) {
    const auto same = others.find(rule.span);
    return same != others.end() &&
           print_expression(rule.body, Notation::Wirth) != print_expression(same->second->body, Notation::Wirth);
  });
  return differs == chosen.definitions.rules.end() ? nullptr : &*differs;
}

struct Outcome {
  Attempt attempt;
  Diagnostics close_calls;

  bool beats(const Outcome& other, int lead = lead_needed) const {
    return attempt.cost() + lead < other.attempt.cost();
  }

  void warn_if_close(const Attempt& other, const Habit& habit) {
    if (other.cost() - attempt.cost() <= habit.weight_of_one_rule + lead_needed) warn_if_different(other, habit);
  }

  void warn_if_different(const Attempt& other, const Habit& habit) {
    const Rule* rule = first_difference(attempt, other);
    if (rule == nullptr) return;
    const HabitValue& value = habit.value_in(other.dialect);
    close_calls.push_back(warning_at(
        rule->span,
        fmt::format("in '{}' and throughout this file, {} is read as {}; to read it as {}, pass --assume {}={}",
                    rule->name, habit.subject, habit.value_in(attempt.dialect).meaning, value.meaning, habit.key,
                    value.name)));
  }
};

class Chooser {
 public:
  Chooser(const ReadingTask& task, std::optional<Notation> notation, const Assumptions& assumptions)
      : task_(task), notation_(notation), assumptions_(assumptions) {}

  Outcome among_symbols(std::vector<Feature> symbols) {
    if (const auto assumed = assumptions_.find("symbol"); assumed != assumptions_.end())
      symbols = {symbol_named(assumed->second).value()};
    Outcome best = with_symbol(symbols[0], Feature::Common);
    for (const Feature symbol : std::span(symbols).subspan(1)) {
      // One broken rule must not be explained away as another habit.
      if (has_tried_enough() || best.attempt.objections == 0 ||
          (best.attempt.errors == 1 && !best.attempt.definitions.rules.empty()))
        break;
      if (Outcome other = with_symbol(symbol, Feature::Common); other.beats(best, cost::error)) best = std::move(other);
      if (Outcome both = with_symbol(symbols[0], symbol); both.beats(best, 2 * cost::error)) best = std::move(both);
    }
    return best;
  }

 private:
  Attempt attempt(Dialect dialect) {
    bytes_read_ += task_.subject.text.size();
    return attempt_reading(task_, std::move(dialect));
  }

  /// A large file that no reading explains would otherwise be read hundreds of times.
  bool has_tried_enough() const {
    constexpr std::size_t most_bytes_read = 1 << 22;
    return bytes_read_ > most_bytes_read;
  }

  std::optional<bool> assumed_bare() const {
    if (const auto assumed = assumptions_.find(quoting_habit().key); assumed != assumptions_.end())
      return assumed->second == "bare";
    const bool implied = std::ranges::any_of(habits(), [&](const Habit& habit) {
      return assumed_value(habit) != nullptr && assumed_value(habit)->implies_bare;
    });
    return implied ? std::optional(true) : std::nullopt;
  }

  const HabitValue* assumed_value(const Habit& habit) const {
    const auto assumed = assumptions_.find(habit.key);
    return assumed == assumptions_.end() ? nullptr
                                         : &*std::ranges::find(habit.values, assumed->second, &HabitValue::name);
  }

  Outcome with_symbol(Feature symbol, Feature second) {
    const Evidence evidence = gather_evidence(task_.subject.text, symbol, task_.subject.vocabulary);
    const auto start_from = [&](std::optional<Notation> notation, std::optional<bool> bare) {
      Dialect dialect = likely_dialect(task_.subject, evidence, symbol, notation, bare);
      dialect.second_defines = second;
      dialect.features.set(second, true);
      return with_best_habits(std::move(dialect));
    };
    Outcome best = start_from(notation_, assumed_bare());

    // Another notation must explain more than one rule, or a single mistake could be taken for it.
    for (const NotationTraits& traits : all_notations()) {
      if (notation_ || traits.is_generator || has_tried_enough() || best.attempt.errors < 2 ||
          traits.notation == best.attempt.dialect.notation || assumed_bare() == true)
        continue;
      if (Outcome other = start_from(traits.notation, false); other.beats(best, cost::error + lead_needed))
        best = std::move(other);
    }

    const bool is_bare = best.attempt.dialect.features.has(Feature::BareTerminals);
    const bool has_angle_names = best.attempt.dialect.angle_names;
    // Without that rule, the file would be read as one that quotes nothing.
    const bool one_rule_quotes = has_angle_names && rules_with_quotes(best.attempt) == 1;
    if (assumed_bare() || (best.attempt.objections == 0 && !one_rule_quotes)) return best;
    if (is_bare ? evidence.quoted == 0
                : notation_.value_or(Notation::Bnf) != Notation::Bnf || !may_be_bare(best.attempt, evidence))
      return best;
    Outcome other = start_from(is_bare ? notation_ : Notation::Bnf, !is_bare);
    if (other.beats(best)) std::swap(best, other);
    if (one_rule_quotes) {
      best.warn_if_different(other.attempt, quoting_habit());
    } else if (other.attempt.dialect.features.has(Feature::BareTerminals) ? evidence.quoted == 0 : has_angle_names) {
      best.warn_if_close(other.attempt, quoting_habit());
    }
    return best;
  }

  /// Changes one habit at a time, for as long as that helps.
  Outcome with_best_habits(Dialect dialect) {
    for (const Habit& habit : habits()) {
      const HabitValue* value = assumed_value(habit);
      if (value == nullptr) continue;
      value->apply_to(dialect);
      dialect.assumed.insert(habit.key);
    }
    Outcome best{attempt(dialect)};
    constexpr int most_rounds = 4;
    for (int round = 0; round < most_rounds && improve(best, dialect);) ++round;
    return best;
  }

  bool improve(Outcome& best, const Dialect& first_guess) {
    best.close_calls.clear();
    bool improved = false;
    for (const Habit& habit : habits()) {
      if (habit.needs_objection && best.attempt.objections == 0 &&
          &habit.value_in(best.attempt.dialect) == &habit.value_in(first_guess))
        continue;
      for (const HabitValue& value : habit.values) {
        Dialect dialect = best.attempt.dialect;
        if (has_tried_enough() || assumed_value(habit) != nullptr || &value == &habit.value_in(dialect) ||
            value.is_plausible == nullptr || !value.is_plausible(dialect, task_.subject.text))
          continue;
        value.apply_to(dialect);
        dialect.decisions.push_back(
            fmt::format("{} is read as {}, because that explains the file better", habit.subject, value.meaning));
        Outcome other{attempt(std::move(dialect))};
        if (other.beats(best)) {
          best.attempt = std::move(other.attempt);
          improved = true;
        } else if (habit.values.size() > 2 && habit.value_in(best.attempt.dialect).name == "terminals" &&
                   other.attempt.errors <= best.attempt.errors) {
          // Many small signs, all of one kind, are no surer than a few.
          best.warn_if_different(other.attempt, habit);
        } else if (other.attempt.errors <= best.attempt.errors || &value == &habit.value_in(first_guess)) {
          best.warn_if_close(other.attempt, habit);
        }
      }
    }
    return improved;
  }

  const ReadingTask& task_;
  std::optional<Notation> notation_;
  const Assumptions& assumptions_;
  std::size_t bytes_read_ = 0;
};

}  // namespace

Attempt best_reading(const ReadingTask& task, std::span<const LineHead> heads, std::optional<Notation> notation,
                     const Assumptions& assumptions, Diagnostics& close_calls) {
  Outcome best = Chooser(task, notation, assumptions).among_symbols(symbols_by_likelihood(task.subject.text, heads));
  const Dialect& dialect = best.attempt.dialect;
  if (dialect.features.has(Feature::PlainNames) && !assumptions.contains(quoting_habit().key) &&
      !best.attempt.rule_texts.empty()) {
    best.close_calls.push_back(
        warning_at(task.grammar.at(best.attempt.rule_texts[0].begin),
                   "this file is read as one whose terminals need no quotes: signs, and lower-case words that have no "
                   "rule; pass --assume terminals=bare to say so, or terminals=quoted"));
  }
  close_calls = std::move(best.close_calls);
  return std::move(best.attempt);
}

}  // namespace ebnf2svg
