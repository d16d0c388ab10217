#include "analysis/parse/text_scanner.h"

#include <algorithm>

#include "flow/patterns.h"
#include "grammar/letter_case.h"

namespace ebnf2svg {

TokenTable::TokenTable(const Automata& automata, Separation how, bool space_is_token) : separation(how) {
  if (space_is_token) spaces.clear();
  const Grammar& grammar = automata.flows().grammar();
  has_lexer = has_trait(grammar, &NotationTraits::has_lexer);
  reserves_keywords = has_trait(grammar, &NotationTraits::reserves_keywords);
  capitals_ignore_case = has_lexer && !is_peg(grammar) && !automata.options().open_ended &&
                         std::ranges::count(grammar.rules, RuleKind::Token, &Rule::kind) == 0;
  const bool skips_more = has_borrowed_skips(grammar);
  for (int point = 0; point < automata.point_count(); ++point) {
    if (automata.point(point).kind != AutomatonPoint::Kind::Match) continue;
    const Leaf& leaf = automata.leaf_at(point);
    // With a rule for the white space that is skipped, no other is.
    const bool is_blank = !leaf.ranges.empty() && leaf.ranges.back().last == ' ';
    if (is_blank && is_skipped(*automata.owner_of(point).rule) && !skips_more) spaces.clear();
    if (automata.owner_of(point).is_in_word) continue;
    const bool is_token = is_test(leaf.box, TestKind::Token);
    if (!is_token && leaf.kind != Leaf::Kind::Unknown) continue;
    const std::string spelling = is_token ? leaf.test().label : leaf.placeholder();
    const bool any_case = is_token && (leaf.test().any_case || (capitals_ignore_case && in_capitals(spelling)));
    (any_case ? any_case_spellings : spellings).insert(any_case ? case_folded(spelling) : spelling);
    spelling_lengths.insert(spelling.size());
    // A line end that is a token is not skipped.
    if (is_token && trimmed(spelling).empty()) std::erase_if(spaces, [&](char c) { return is_one_of(c, spelling); });
  }
}

std::optional<FirstSets::Bits> TokenTable::first_bytes(const Leaf& leaf) const {
  constexpr char32_t ascii = 0x80;
  if (!leaf.consumes()) return std::nullopt;
  FirstSets::Bits bits;
  if (leaf.kind == Leaf::Kind::Unknown) return bits.set();
  const bool is_text = leaf.kind == Leaf::Kind::Text;
  const auto first = static_cast<unsigned char>(is_text ? leaf.test().label[0] : 0);
  for (const CharacterRange range : is_text ? Ranges{{first, first}} : leaf.ranges) {
    for (char32_t c = range.first; c <= range.last && c < ascii; ++c)
      bits.set(c).set(is_text || capitals_ignore_case ? other_case(c) : c);
    if (range.last >= ascii) bits |= FirstSets::Bits().set() << ascii;
  }
  return bits;
}

std::optional<std::size_t> TextScanner::match(const Leaf& leaf, std::size_t at, bool is_in_word) {
  const auto if_it = [&](bool holds) { return holds ? std::optional(at) : std::nullopt; };
  const auto space_before = [&] {
    return text_.substr(0, at).substr(text_.substr(0, at).find_last_not_of(table_.spaces) + 1);
  };
  switch (leaf.kind) {
    case Leaf::Kind::Characters: {
      if (at == text_.size()) return std::nullopt;
      const char32_t c = next_character(text_, at);
      const auto range = std::ranges::lower_bound(leaf.ranges, c, {}, &CharacterRange::last);
      return if_it(range != leaf.ranges.end() && range->first <= c);
    }
    case Leaf::Kind::Text: return match_text(leaf.test(), at, is_in_word);
    case Leaf::Kind::EndOfText: return if_it(at == text_.size());
    case Leaf::Kind::StartOfText: return if_it(at == 0 || !is_in_word);
    case Leaf::Kind::WithinLine: return if_it(!contains(space_before(), "\n"));
    case Leaf::Kind::Condition: assume(leaf); return at;
    default: break;
  }
  const std::size_t label_end = at + leaf.placeholder().size();
  if (text_.substr(at).starts_with(leaf.placeholder()) && (is_in_word || !is_inside_word(label_end))) return label_end;
  const std::optional<std::size_t> end = at == text_.size() ? std::nullopt : match_guess(leaf.guess, at, is_in_word);
  if (leaf.guess != Guess::Nothing || !leaf.is_name()) assume(leaf, end ? std::nullopt : std::optional(at));
  return end;
}

std::optional<std::size_t> TextScanner::match_text(const TestBox& test, std::size_t at, bool is_in_word) const {
  const std::string_view found = text_.substr(at, test.label.size());
  const bool any_case = test.any_case || (table_.capitals_ignore_case && in_capitals(test.label));
  if (found != test.label && !(any_case && case_folded(found) == case_folded(test.label))) return std::nullopt;
  // A keyword does not run on into a name, but `0x` does run on into its digits.
  const bool runs_on = !is_in_word && !is_digit(test.label[0]) && is_inside_word(at + found.size());
  return runs_on ? std::nullopt : std::optional(at + found.size());
}

std::optional<std::size_t> TextScanner::match_guess(Guess guess, std::size_t at, bool is_in_word) const {
  const char first = text_[at];
  std::size_t after_one = at;
  next_character(text_, after_one);
  const auto one_if = [&](bool holds) { return holds ? std::optional(after_one) : std::nullopt; };
  const auto token_if = [&](bool holds) {
    return holds && !table_.is_spelling(text_.substr(at, token_end(at) - at)) ? std::optional(token_end(at))
                                                                              : std::nullopt;
  };
  switch (guess) {
    case Guess::Character:
    case Guess::Anything: return one_if(true);
    case Guess::Letter: return one_if(is_word_at(at) && !is_digit(first) && first != '_');
    case Guess::Digit: return one_if(is_digit(first));
    case Guess::WordCharacter: return one_if(is_word_at(at));
    case Guess::Space: return one_if(is_space(first));
    case Guess::Name: return token_if(is_word_at(at) && !is_digit(first));
    case Guess::Number: return token_if(is_digit(first));
    case Guess::String: return token_if(is_one_of(first, "\"'") && token_end(at) > after_one);
    case Guess::Token: return is_in_word ? one_if(!is_space(first)) : token_if(true);
    default: return std::nullopt;
  }
}

std::optional<std::size_t> TextScanner::after_space(std::size_t at) const {
  if (table_.separation == Separation::Explicit)
    return at < text_.size() && text_[at] == token_separator ? std::optional(at + 1) : std::nullopt;
  return table_.separation == Separation::None ? at
                                               : std::min(text_.find_first_not_of(table_.spaces, at), text_.size());
}

std::size_t TextScanner::token_end(std::size_t at) const {
  constexpr std::size_t longest_string = 4096;
  std::size_t end = at;
  next_character(text_, end);
  if (table_.separation == Separation::Explicit) return std::min(text_.find(token_separator, at), text_.size());
  if (is_word_at(at)) {
    end = word_end(at);
    const bool has_fraction =
        is_digit(text_[at]) && end + 1 < text_.size() && text_[end] == '.' && is_digit(text_[end + 1]);
    return has_fraction ? word_end(end + 1) : end;
  }
  for (std::size_t close = end;
       is_one_of(text_[at], "\"'") && close < std::min(text_.size(), at + longest_string) && text_[close] != '\n';
       close += text_[close] == '\\' ? 2U : 1U) {
    if (text_[close] == text_[at]) return close + 1;
  }
  for (const std::size_t length : table_.spelling_lengths) {
    if (at + length > end && at + length <= text_.size() && table_.is_spelling(text_.substr(at, length)))
      return at + length;
  }
  return end;
}

std::size_t TextScanner::unit_end(std::size_t at) const {
  if (table_.separation != Separation::None) return token_end(at);
  next_character(text_, at);
  return at;
}

bool TextScanner::is_inside_word(std::size_t at) const {
  if (at == 0 || !is_word_at(at)) return false;
  for (--at; at > 0 && is_continuation(text_[at]);) --at;
  return is_word_at(at);
}

void TextScanner::assume(const Leaf& leaf, std::optional<std::size_t> failed_at) {
  Assumed& assumed = assumed_[&leaf];
  if (assumed.leaf.box.is_bare()) assumed.leaf = leaf;
  assumed.has_matched |= !failed_at;
  assumed.last_failure = std::max(assumed.last_failure, failed_at);
}

std::size_t TextScanner::word_end(std::size_t at) const {
  while (is_word_at(at)) next_character(text_, at);
  return at;
}

bool TextScanner::is_word_at(std::size_t at) const {
  return at < text_.size() && (text_[at] == '_' || is_word_character(next_character(text_, at)));
}

}  // namespace ebnf2svg
