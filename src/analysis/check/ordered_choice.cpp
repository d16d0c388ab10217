#include "analysis/check/ordered_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "grammar/letter_case.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// One step of a branch: a part of it, one character of a terminal, or the place where white space is skipped.
struct Step {
  const Expression* part = nullptr;
  Ranges characters;
  bool is_gap = false;
};

/// The next step is at the back.
using Steps = std::vector<Step>;

/// The parts that are sure to be tried, if those before them fail.
std::span<const Expression> before_cut(const Expression& choice) {
  return {choice.parts.begin(), std::ranges::find_if(choice.parts, holds_cut)};
}

class Shadows {
 public:
  explicit Shadows(const Grammar& grammar)
      : grammar_(grammar),
        places_(places_of(grammar)),
        never_fails_(grammar.rules.size()),
        has_lexer_(has_trait(grammar, &NotationTraits::has_lexer)),
        skips_(std::ranges::count(grammar.rules, RuleKind::Skipped, &Rule::kind) > 0) {
    until_stable(rule_uses(grammar), [&](std::size_t i) {
      return !never_fails_[i] && (never_fails_[i] = never_fails(grammar.rules[i].body));
    });
  }

  /// True if `earlier` matches wherever `later` does.
  bool covers(const Expression& earlier, const Expression& later, const Rule& rule) {
    constexpr int most_steps = 300;
    steps_left_ = most_steps;
    is_atomic_ = rule.kind != RuleKind::Phrase;
    return covers({{&earlier}}, {{&later}});
  }

  bool never_fails(const Expression& e) const {
    const auto inner = [&](const Expression& part) { return never_fails(part); };
    if (const auto callee = callee_in(places_, e)) return never_fails_[*callee];
    if (const auto* repetition = e.as<Repetition>()) return repetition->count.least == 0 && !is_tied(repetition->count);
    if (e.as<Alternatives>() != nullptr) return std::ranges::any_of(before_cut(e), inner);
    return e.as<Option>() != nullptr || (e.as<Sequence>() != nullptr && std::ranges::all_of(e.parts, inner));
  }

 private:
  static bool is_same(const Expression& a, const Expression& b) {
    // Code may give another answer each time.
    bool has_code = false;
    for_each_expression(a, [&](const Expression& part) { has_code |= part.as<Prose>() != nullptr; });
    return a.form.index() == b.form.index() && a.parts.size() == b.parts.size() && !has_code &&
           print_expression(a, Notation::Peg) == print_expression(b, Notation::Peg);
  }

  /// Puts what the next step consists of in its place; false if it is no sequence, terminal or set.
  bool open(Steps& steps) const {
    const Expression* e = steps.back().part;
    const auto* terminal = e != nullptr && !has_lexer_ ? e->as<Terminal>() : nullptr;
    const auto* set = e != nullptr ? e->as<CharacterSet>() : nullptr;
    if (terminal == nullptr && (set == nullptr || set->ranges.empty()) &&
        (e == nullptr || e->as<Sequence>() == nullptr))
      return false;
    steps.pop_back();
    Steps parts;
    for (const Expression& item : e->parts) {
      if (skips_ && !is_atomic_ && !parts.empty()) parts.push_back({.is_gap = true});
      parts.push_back({&item});
    }
    for (std::size_t at = 0; terminal != nullptr && at < terminal->text.size();) {
      const char32_t c = next_character(terminal->text, at);
      parts.push_back({.characters = ranges_for(c, terminal->any_case)});
    }
    if (set != nullptr) parts.push_back({.characters = set->ranges});
    steps.insert(steps.end(), parts.rbegin(), parts.rend());
    return true;
  }

  /// Where white space is skipped, it depends on the rule whether it is skipped within it.
  bool enter(Steps& steps) const {
    const auto callee = steps.back().part != nullptr ? callee_in(places_, *steps.back().part) : std::nullopt;
    if (!callee) return false;
    const Rule& rule = grammar_.rules[*callee];
    if (skips_ && (rule.kind != RuleKind::Phrase) != is_atomic_ && !rule.body.parts.empty()) return false;
    steps.back().part = &rule.body;
    return true;
  }

  static bool matches_alike(const Step& earlier, const Step& later) {
    if (earlier.part != nullptr && later.part != nullptr) return is_same(*earlier.part, *later.part);
    if (earlier.is_gap || later.is_gap) return earlier.is_gap && later.is_gap;
    return earlier.part == nullptr && later.part == nullptr && without(later.characters, earlier.characters).empty();
  }

  bool cannot_fail(std::span<const Step> steps) const {
    return std::ranges::all_of(
        steps, [&](const Step& step) { return step.is_gap || (step.part != nullptr && never_fails(*step.part)); });
  }

  static Steps with_next(Steps steps, const Expression& next) {
    steps.back().part = &next;
    return steps;
  }

  bool covers(Steps earlier, Steps later) {
    while (--steps_left_ > 0 && !cannot_fail(earlier)) {
      if (later.empty()) return false;
      if (open(earlier) || open(later)) continue;
      const Expression* needed = earlier.back().part;
      const Expression* given = later.back().part;
      if (matches_alike(earlier.back(), later.back())) {
        earlier.pop_back();
        later.pop_back();
      } else if (given != nullptr && given->as<LookAhead>() != nullptr) {
        later.pop_back();
      } else if (given != nullptr && given->as<Alternatives>() != nullptr) {
        return std::ranges::all_of(given->parts,
                                   [&](const Expression& way) { return covers(earlier, with_next(later, way)); });
      } else if (needed != nullptr && cannot_fail(std::span(earlier).first(earlier.size() - 1)) &&
                 (needed->as<Alternatives>() != nullptr || is_one_or_more(*needed))) {
        return std::ranges::any_of(before_cut(*needed), [&](const Expression& way) { return covers({{&way}}, later); });
      } else if (given != nullptr && is_one_or_more(*given)) {
        later = {{given->parts.data()}};
      } else {
        return covers_by_rules(earlier, later);
      }
    }
    return steps_left_ > 0;
  }

  bool covers_by_rules(const Steps& earlier, const Steps& later) {
    Steps entered = later;
    if (enter(entered) && covers(earlier, entered)) return true;
    entered = earlier;
    return enter(entered) && covers(entered, later);
  }

  static bool is_one_or_more(const Expression& e) {
    return e.as<Repetition>() != nullptr && e.as<Repetition>()->count.least == 1 && !is_tied(e.as<Repetition>()->count);
  }

  const Grammar& grammar_;
  RulePlaces places_;
  std::vector<bool> never_fails_;
  bool has_lexer_;
  bool skips_;
  bool is_atomic_ = false;
  int steps_left_ = 0;
};

}  // namespace

Findings check_ordered_choices(const Grammar& grammar) {
  // Every pair of branches is tried, and a list of keywords can be very long.
  constexpr std::ptrdiff_t most_rivals = 1000;
  Shadows shadows(grammar);
  Findings findings;
  for (const Rule& rule : grammar.rules) {
    if (!traits_of(rule.notation).has_ordered_choice || rule.kind == RuleKind::Recovery) continue;
    const auto text_of = [&](const Expression& way) {
      return abridged(print_expression(way, rule.notation), most_quoted_characters);
    };
    for_each_expression(rule.body, [&](const Expression& choice) {
      if (choice.as<Alternatives>() == nullptr) return;
      for (auto later = choice.parts.begin(); later != choice.parts.end(); ++later) {
        const auto last = std::min(later, choice.parts.begin() + std::min(most_rivals, std::ssize(choice.parts)));
        // A branch that starts with its own rule is tried only once another has matched.
        const auto rival = std::find_if(choice.parts.begin(), last, [&](const Expression& earlier) {
          return (earlier.is_empty() || !is_call_of(earlier.items()[0], rule.name)) &&
                 shadows.covers(earlier, *later, rule);
        });
        if (rival == last) continue;
        findings.push_back(
            {"shadowed", rule.name, later->span,
             fmt::format("the branch {} can never be taken: {} comes first, and {}", text_of(*later), text_of(*rival),
                         shadows.never_fails(*rival) ? "never fails" : "matches wherever it would")});
      }
    });
  }
  return findings;
}

}  // namespace ebnf2svg
