#include "analysis/language/spacing.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/language/leaf.h"
#include "flow/condense/words.h"
#include "grammar/text.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

bool is_white(const Ranges& ranges) {
  static const Ranges white{{'\t', '\r'},     {' ', ' '},       {0x85, 0x85},     {0xA0, 0xA0},
                            {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200F}, {0x2028, 0x202F},
                            {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
  return !ranges.empty() && without(ranges, white).empty();
}

/// What is known of a grammar's rules, callees first.
class RuleSurvey {
 public:
  explicit RuleSurvey(const Grammar& grammar)
      : rules_(grammar.rules), places_(places_of(grammar)), uses_(rule_uses(grammar)), facts_(rules_.size()) {
    Edges others = uses_;
    for (std::size_t i = 0; i < others.size(); ++i) std::erase(others[i], i);
    const std::vector<bool> cyclic = on_cycle(others);
    for (const std::size_t i : post_order(uses_)) {
      const Expression& body = rules_[i].body;
      const auto callees_have = [&](bool Facts::*fact) {
        return std::ranges::any_of(others[i], [&](std::size_t callee) { return facts_[callee].*fact; });
      };
      facts_[i].nests = cyclic[i] || embeds_itself(rules_[i]) || callees_have(&Facts::nests);
      facts_[i].is_class = is_class(body);
      // So that its own name counts as white space.
      facts_[i].is_space = true;
      facts_[i].is_space = is_space(body);
      facts_[i].spells = spells(rules_[i]) || (callees_have(&Facts::spells) && may_join_words(body));
    }
  }

  /// A rule that could be a word: it is regular, and is a class of characters or strings them together.
  bool could_be_word(std::size_t rule) const {
    return !facts_[rule].nests && (facts_[rule].spells || facts_[rule].is_class);
  }
  bool nests(std::size_t rule) const { return facts_[rule].nests; }
  const Edges& uses() const { return uses_; }
  bool is_optional_space(std::size_t rule) const {
    const auto is_nothing = [](const Expression& way) {
      return may_be_left_out(way) || way.is_empty() ||
             (way.as<Terminal>() != nullptr && way.as<Terminal>()->text.empty());
    };
    return facts_[rule].is_space && std::ranges::any_of(rules_[rule].body.ways(), is_nothing);
  }

  bool offers_space(std::size_t rule) const { return offers_space(rules_[rule].body); }

  /// True if white space stands between other things in it, and not just among the characters that it lists.
  bool places_space(std::size_t rule) const {
    bool found = false;
    for_each_expression(rules_[rule].body, [&](const Expression& part) {
      found |= part.as<Sequence>() != nullptr && !is_space(part) &&
               std::ranges::any_of(part.parts, [&](const Expression& item) { return offers_space(item); });
    });
    return found;
  }

 private:
  struct Facts {
    bool nests = false;
    bool is_class = false;
    bool is_space = false;
    bool spells = false;
  };

  bool callee_has(const Expression& e, bool Facts::*fact) const {
    const auto callee = callee_in(places_, e);
    return callee && facts_[*callee].*fact;
  }

  static bool embeds_itself(const Rule& rule) {
    std::ptrdiff_t inner = 0;
    for_each_expression(rule.body, [&](const Expression& part) { inner += is_call_of(part, rule.name) ? 1 : 0; });
    for (const Expression& way : rule.body.ways()) {
      const auto is_self = [&](const Expression& item) {
        return is_call_of(item.as<Option>() != nullptr ? item.parts[0] : item, rule.name);
      };
      inner -= !way.is_empty() && (is_self(way.items().front()) || is_self(way.items().back())) ? 1 : 0;
    }
    return inner > 0;
  }

  /// White space that can be a plain space. A grammar that only names line ends leaves the rest unsaid.
  bool is_space(const Expression& e) const { return is_only_white(e) && offers_space(e); }

  bool is_only_white(const Expression& e) const {
    if (const auto* terminal = e.as<Terminal>()) return trimmed(terminal->text).empty();
    if (const auto* set = e.as<CharacterSet>()) return is_white(set->ranges);
    if (const auto callee = callee_in(places_, e))
      return facts_[*callee].is_space ||
             (rules_[*callee].body.parts.empty() && name_in(rules_[*callee].body) == nullptr &&
              is_only_white(rules_[*callee].body));
    return (e.is_empty() || !e.parts.empty()) &&
           std::ranges::all_of(e.parts, [&](const Expression& part) { return is_only_white(part); });
  }

  /// It may be just a space, though it may also be a comment.
  bool offers_space(const Expression& e, int depth = 0) const {
    constexpr int deepest = 6;
    if (const auto* terminal = e.as<Terminal>()) return terminal->text == " ";
    if (const auto* set = e.as<CharacterSet>())
      return is_white(set->ranges) && without({{' ', ' '}}, set->ranges).empty();
    if (const auto callee = callee_in(places_, e)) {
      const auto [known, is_new] = offers_by_rule_and_depth_.try_emplace({*callee, depth});
      if (is_new && depth < deepest) known->second = offers_space(rules_[*callee].body, depth + 1);
      return known->second;
    }
    if (e.as<Exception>() != nullptr || (e.as<Sequence>() != nullptr && !is_only_white(e))) return false;
    // Among the characters of a string, a space is no layout.
    const auto is_printed = [&](const Expression& way) {
      return !is_only_white(way) && (characters_of(way) || is_class(way));
    };
    return std::ranges::none_of(e.ways(), is_printed) &&
           std::ranges::any_of(e.parts, [&](const Expression& part) { return offers_space(part, depth); });
  }

  /// One of many characters, or of the letters or digits.
  bool is_class(const Expression& e) const {
    if (e.as<Exception>() != nullptr) return is_class(e.parts[0]);
    if (const auto* prose = e.as<Prose>()) return !prose->is_condition && takes_one_character(guess_for(prose->text));
    if (name_in(e) != nullptr)
      return callee_in(places_, e) ? callee_has(e, &Facts::is_class) : takes_one_character(guess_for(*name_in(e)));
    if (e.as<Alternatives>() == nullptr) return e.as<CharacterSet>() != nullptr;
    const auto is_letter_or_digit = [](const Expression& way) {
      const auto character = way.as<Terminal>() != nullptr ? sole_character(way.as<Terminal>()->text) : std::nullopt;
      return character && is_word_character(*character);
    };
    return std::ranges::count_if(e.parts, is_letter_or_digit) > 1 ||
           std::ranges::any_of(e.parts, [&](const Expression& way) { return is_class(way); });
  }

  bool has_class(const Expression& e) const {
    return is_class(e) || std::ranges::any_of(e.parts, [&](const Expression& part) {
             return e.as<Sequence>() == nullptr && has_class(part);
           });
  }

  /// A rule that only sets words among terminals is a phrase, unless those are quotes.
  bool may_join_words(const Expression& body) const {
    bool found = std::ranges::all_of(body.ways(), [](const Expression& way) { return way.items().size() <= 1; });
    for_each_expression(body, [&](const Expression& part) { found |= is_class(part) || is_quote(part); });
    return found;
  }

  static bool is_quote(const Expression& e) {
    const auto* terminal = e.as<Terminal>();
    return terminal != nullptr && (terminal->text.ends_with('"') || terminal->text.ends_with('\''));
  }

  /// Characters of a class follow each other, or stand between quotes.
  bool spells(const Rule& rule) const {
    const auto joins = [&](const Expression& e) {
      return has_class(e) || is_quote(e) || is_call_of(e.as<Option>() != nullptr ? e.parts[0] : e, rule.name);
    };
    const auto side_by_side = [&](const Expression& a, const Expression& b) {
      return joins(a) && joins(b) && (has_class(a) || has_class(b));
    };
    const auto may_be_class = [&](const Expression& way) {
      const auto is_needed = [](const Expression& item) { return !may_be_left_out(item); };
      return std::ranges::count_if(way.items(), is_needed) <= 1 &&
             std::ranges::any_of(way.items(),
                                 [&](const Expression& item) { return is_needed(item) && is_class(item); });
    };
    bool found = false;
    for_each_expression(rule.body, [&](const Expression& part) {
      if (part.as<Repetition>() != nullptr) found |= std::ranges::any_of(part.parts[0].ways(), may_be_class);
      if (part.as<Sequence>() != nullptr)
        found |= std::ranges::adjacent_find(part.parts, side_by_side) != part.parts.end();
    });
    return found;
  }

  const std::vector<Rule>& rules_;
  RulePlaces places_;
  Edges uses_;
  std::vector<Facts> facts_;
  mutable std::map<std::pair<std::size_t, int>, bool> offers_by_rule_and_depth_;
};

/// Why the grammar is taken to spell out its white space; nothing if it is not.
std::string sign_of_spelt_space(const Grammar& grammar, const RuleSurvey& survey) {
  if (grammar.rules.empty() || has_trait(grammar, &NotationTraits::has_lexer) ||
      std::ranges::any_of(grammar.rules, is_skipped))
    return "";
  if (has_trait(grammar, &NotationTraits::has_core_rules) || is_peg(grammar))
    return "its notation has no other way to allow white space";
  const std::vector<std::size_t> starts = main_rules(grammar, survey.uses());
  // A token, or a phrase or two, may hold white space in any grammar.
  constexpr std::size_t sequences_per_spaced_one = 4;
  std::size_t sequences = 0;
  std::size_t spaced = 0;
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    if (survey.is_optional_space(i)) return fmt::format("'{}' is optional white space", rule.name);
    if (survey.places_space(i) && std::ranges::count(starts, i) > 0)
      return fmt::format("'{}' says where white space stands", rule.name);
    sequences +=
        std::ranges::any_of(rule.body.ways(), [](const Expression& way) { return way.items().size() > 1; }) ? 1 : 0;
    spaced += survey.places_space(i) ? 1 : 0;
  }
  return spaced > 0 && spaced * sequences_per_spaced_one >= sequences
             ? fmt::format("white space is spelt out in {}", counted(spaced, "rule"))
             : "";
}

/// A phrase that says where white space stands, if the grammar's own lexer skips none.
const Rule* phrase_with_space(const Grammar& grammar, const RuleSurvey& survey) {
  if (!has_trait(grammar, &NotationTraits::has_lexer) ||
      std::ranges::count(grammar.rules, RuleKind::Token, &Rule::kind) == 0 || has_borrowed_skips(grammar))
    return nullptr;
  const Rule* found = nullptr;
  for (std::size_t i = grammar.rules.size(); i-- > 0;) {
    if (is_skipped(grammar.rules[i]) && survey.offers_space(i)) return nullptr;
    if (grammar.rules[i].kind == RuleKind::Phrase && survey.places_space(i)) found = &grammar.rules[i];
  }
  return found;
}

/// As at the W3C: the rules in capitals are few, or else use only each other.
bool marks_tokens_by_capitals(const Grammar& grammar, const Edges& uses) {
  constexpr std::ptrdiff_t least_phrases = 3;
  const auto is_marked = [&](std::size_t rule) { return in_capitals(grammar.rules[rule].name); };
  const auto marked = std::ranges::count_if(grammar.rules, in_capitals, &Rule::name);
  bool are_closed = std::ssize(uses) - marked >= least_phrases;
  for (std::size_t i = 0; i < uses.size(); ++i) are_closed &= !is_marked(i) || std::ranges::all_of(uses[i], is_marked);
  return are_closed || 2 * marked < std::ssize(uses);
}

std::set<std::string> words_in(const FlowGrammar& flows, const RuleSurvey& survey) {
  const Grammar& grammar = flows.grammar();
  const std::vector<bool> looks_like_word = word_rules(flows);

  const bool marks_tokens = marks_tokens_by_capitals(grammar, survey.uses());
  const bool is_told = has_trait(grammar, &NotationTraits::is_generator);
  std::set<std::string> words;
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) {
    const Rule& rule = grammar.rules[i];
    const bool is_guessed =
        !is_told && ((looks_like_word[i] && survey.could_be_word(i)) ||
                     (marks_tokens && in_capitals(rule.name) && rule.name.size() > 1 && !survey.nests(i)));
    if (is_guessed || rule.kind != RuleKind::Phrase || flows.is_token_class(rule)) words.insert(rule.name);
  }
  // To ask for words is to ask for space between those of the start.
  for (const std::size_t start :
       grammar.pragmas.spacing.empty() ? std::vector<std::size_t>() : main_rules(grammar, survey.uses())) {
    if (grammar.rules[start].kind == RuleKind::Phrase && !flows.is_token_class(grammar.rules[start]))
      words.erase(grammar.rules[start].name);
  }
  return words;
}

}  // namespace

Spacing spacing_of(const FlowGrammar& flows) {
  const Grammar& grammar = flows.grammar();
  const RuleSurvey survey(grammar);
  const std::string& assumed = grammar.pragmas.spacing;
  const std::string sign = assumed.empty() ? sign_of_spelt_space(grammar, survey) : "that is assumed";
  if (assumed.empty() ? !sign.empty() : assumed == "characters") return {.by_characters = true, .reason = sign};
  if (const Rule* phrase = assumed.empty() ? phrase_with_space(grammar, survey) : nullptr)
    return {.space_is_token = true,
            .words = words_in(flows, survey),
            .reason = fmt::format("'{}' says where white space stands", phrase->name)};
  return {.words = words_in(flows, survey), .reason = assumed.empty() ? "the grammar leaves white space out" : sign};
}

std::string to_text(const Spacing& spacing) {
  constexpr std::size_t most_characters = 400;
  if (spacing.by_characters)
    return fmt::format(
        "text is matched character by character, since {}; --assume spacing=words would skip white space",
        spacing.reason);
  if (spacing.space_is_token)
    return fmt::format("white space is a token, since {}; --assume spacing=words would skip it", spacing.reason);
  const std::string words = abridged(joined({spacing.words.begin(), spacing.words.end()}, ", "), most_characters);
  return fmt::format("white space is skipped between tokens, since {}; {}; --assume spacing=characters would skip none",
                     spacing.reason, words.empty() ? "no rule is a word" : "these rules are words: " + words);
}

}  // namespace ebnf2svg
