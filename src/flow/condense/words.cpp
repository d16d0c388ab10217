#include "flow/condense/words.h"

#include <algorithm>

#include "flow/patterns.h"
#include "grammar/dependencies.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

/// A letter, a digit, or any of many characters; not a sign, which may be a token.
bool is_character(const Expression& e, const RulePlaces& places) {
  // A grammar may leave these to the reader.
  if (name_in(e) != nullptr && !callee_in(places, e))
    return is_among(words_in_name(*name_in(e)).back(), "letter digit character char");
  const auto* terminal = e.as<Terminal>();
  if (terminal != nullptr) return terminal->text.size() == 1 && is_alnum(terminal->text[0]);
  return e.as<CharacterSet>() != nullptr || (e.as<Prose>() != nullptr && !e.as<Prose>()->is_condition);
}

bool is_keyword(const Expression& e, const RulePlaces& places) {
  constexpr std::size_t least_letters = 3;
  const std::string* text = e.as<Terminal>() != nullptr ? &e.as<Terminal>()->text : nullptr;
  if (name_in(e) != nullptr && !callee_in(places, e) && in_capitals(*name_in(e))) text = name_in(e);
  return text != nullptr && static_cast<std::size_t>(std::ranges::count_if(*text, is_letter)) >= least_letters;
}

/// Rules such as `letter` and `hex digit`, which match one character.
std::vector<bool> character_rules(const Grammar& grammar, const RulePlaces& places, const Edges& uses) {
  std::vector<bool> is_one(uses.size());
  until_stable(uses, [&](std::size_t i) {
    const Expression& body = grammar.rules[i].body;
    const auto ways = (body.as<Exception>() != nullptr ? body.parts[0] : body).ways();
    const auto counts = [&](const Expression& way) {
      const auto callee = callee_in(places, way);
      return callee ? static_cast<bool>(is_one[*callee]) : is_character(way, places);
    };
    const auto fits = [&](const Expression& way) {
      return counts(way) || characters_of(way) ||
             (name_in(way) != nullptr &&
              (!callee_in(places, way) || characters_of(grammar.rules[*callee_in(places, way)].body)));
    };
    return !is_one[i] && (is_one[i] = std::ranges::any_of(ways, counts) && std::ranges::all_of(ways, fits) &&
                                      (ways.size() > 1 || !callee_in(places, ways[0])));
  });
  return is_one;
}

/// A word that may be empty, or that stands between quotes, is only a part of its one user.
void add_whole_words(const FlowGrammar& flows, const RulePlaces& places, const Edges& uses, std::vector<bool>& words) {
  const Edges users = reversed(uses);
  for (const std::size_t i : post_order(uses)) {
    const Rule& rule = flows.grammar().rules[i];
    bool has_keyword = false;
    bool has_quote = false;
    for_each_expression(rule.body, [&](const Expression& part) {
      has_keyword |= is_keyword(part, places);
      has_quote |=
          part.as<Terminal>() != nullptr && part.as<Terminal>()->text.find_first_of("'\"") != std::string::npos;
    });
    const auto is_part = [&](std::size_t callee) {
      const auto others = std::ssize(users[callee]) - std::ranges::count(uses[callee], callee);
      return words[callee] && others == 1 && (has_quote || flows.as_written(flows.grammar().rules[callee]).skippable());
    };
    if (!has_keyword && !traits_of(rule.notation).has_lexer && std::ranges::any_of(uses[i], is_part)) words[i] = true;
  }
}

}  // namespace

std::vector<bool> word_rules(const FlowGrammar& flows) {
  const Grammar& grammar = flows.grammar();
  const RulePlaces places = places_of(grammar);
  const Edges uses = rule_uses(grammar);
  const std::vector<bool> characters = character_rules(grammar, places, uses);
  std::vector<bool> words(uses.size());
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    bool spells = false;
    bool has_keyword = false;
    for_each_expression(rule.body, [&](const Expression& part) {
      const auto callee = callee_in(places, part);
      // A rule that is only prose may be a whole word, which a phrase then uses.
      spells |= callee ? characters[*callee] && (grammar.rules[*callee].body.as<Prose>() == nullptr ||
                                                 rule.body.as<Alternatives>() != nullptr)
                       : is_character(part, places) && part.as<Prose>() == nullptr;
      has_keyword |= is_keyword(part, places);
    });
    const bool is_told = traits_of(rule.notation).has_lexer;
    words[i] = rule.kind != RuleKind::Phrase || (!is_told && (characters[i] || (spells && !has_keyword)));
  }
  add_whole_words(flows, places, uses, words);
  // A choice among words is one too.
  until_stable(uses, [&](std::size_t i) {
    const auto ways = grammar.rules[i].body.ways();
    const auto is_word = [&](const Expression& way) {
      return callee_in(places, way) && words[*callee_in(places, way)];
    };
    return !words[i] && !traits_of(grammar.rules[i].notation).has_lexer &&
           (words[i] = ways.size() > 1 && std::ranges::all_of(ways, is_word));
  });
  return words;
}

std::vector<bool> telling_aliases(const FlowGrammar& flows, const std::vector<bool>& words) {
  constexpr std::size_t least_aliases = 3;
  const Grammar& grammar = flows.grammar();
  const RulePlaces places = places_of(grammar);
  const std::vector<bool> cyclic = on_cycle(rule_uses(grammar));
  std::vector<std::size_t> aliases(words.size());
  for (const Rule& rule : grammar.rules) {
    if (const auto callee = callee_in(places, rule.body)) ++aliases[*callee];
  }
  std::vector<bool> telling(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    if (name_in(rule.body) == nullptr || words[i] || words_in_name(rule.name) == words_in_name(*name_in(rule.body)))
      continue;
    const auto callee = callee_in(places, rule.body);
    // On a cycle, it would stand in the way of a loop.
    telling[i] = callee ? words[*callee] || (aliases[*callee] >= least_aliases && !cyclic[i])
                        : !is_test(flows.as_written(rule), TestKind::Token);
  }
  return telling;
}

}  // namespace ebnf2svg
