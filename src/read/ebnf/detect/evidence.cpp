#include "read/ebnf/detect/evidence.h"

#include <algorithm>
#include <unordered_set>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/ebnf/scan/scanner.h"

namespace ebnf2svg {
namespace {

void tally(int& count, bool holds) {
  count += holds ? 1 : 0;
}

Features tolerant_features(std::string_view text, Feature defines) {
  using enum Feature;
  Features features = usual_features(Notation::Iso) |
                      Features{HyphenatedNames, SemicolonComments, NumericValues, Colon, Counters, defines};
  features.set(Conditions, defines == Colon);
  // ABNF writes (*x) and never closes it as a comment.
  features.set(ParenComments, contains(text, "*)"));
  features.set(BlockComments, contains(text, "*/"));
  return features;
}

/// Counts the head that ends in the defining symbol `tokens[defines]`, if it is one.
void count_head(Evidence& evidence, Tokens tokens, std::size_t defines, Feature usual, std::string_view text) {
  if (defines >= 4 && tokens[defines - 1].is(Lexeme::CloseGroup) && tokens[defines - 3].is(Lexeme::OpenGroup)) {
    tally(evidence.iso_operators, true);
  }
  std::size_t first = defines;
  const auto in_head = [](const Token& token) {
    return token.is(Lexeme::Name) || token.is(Lexeme::Number) || token.is(Lexeme::OpenGroup) ||
           token.is(Lexeme::CloseGroup);
  };
  bool hyphenated = false;
  while (first > 0 && in_head(tokens[first - 1]) && (first == defines || !tokens[first].starts_line)) {
    hyphenated |= contains(tokens[--first].in(text), "-");
  }
  const bool follows_rule =
      first == 0 || tokens[first - 1].is(Lexeme::Terminator) || tokens[first - 1].is(Lexeme::RuleNumber);
  if (first == defines || !tokens[first].is(Lexeme::Name) || !(follows_rule || tokens[first].starts_line)) return;
  const Feature symbol = tokens[defines].feature;
  const bool spaced = first + 1 < defines && !tokens[first + 1].opens();
  if (spaced && symbol == Feature::Colon) return;
  if (symbol == Feature::Colon && usual != Feature::Colon) return;
  ++evidence.heads;
  tally(evidence.angle_heads, tokens[first].feature == Feature::AngleNames);
  tally(evidence.spaced_heads, spaced && follows_rule);
  tally(evidence.hyphenated_heads, hyphenated);
}

void count_token(Evidence& evidence, const Token& before, const Token& token, const Token& after,
                 std::string_view text) {
  const bool ends_line = after.starts_line || (after.is(Lexeme::Name) && !after.attached);
  tally(evidence.semicolons, token.feature == Feature::Semicolons);
  tally(evidence.periods,
        token.feature == Feature::Periods && ends_line && (before.ends_item() || before.is(Lexeme::Relations)));
  tally(evidence.open_quotes, token.is(Lexeme::UnclosedQuote));

  tally(evidence.bars, token.feature == Feature::Bars);
  tally(evidence.slashes, token.feature == Feature::Slashes);
  tally(evidence.braces, token.is(Lexeme::OpenRepeat) && !after.is(Lexeme::Number));
  tally(evidence.braces_before_ellipsis, token.is(Lexeme::CloseRepeat) && after.is(Lexeme::Ellipsis));
  tally(evidence.classes, token.is(Lexeme::Class));
  tally(evidence.numeric_values, token.feature == Feature::NumericValues || token.in(text).starts_with("%s\""));
  tally(evidence.counters, token.is(Lexeme::Relations) || token.in(text) == "↑");
  tally(evidence.postfixes, token.is_postfix() && before.ends_item() && token.attached);
  tally(evidence.iso_operators, token.feature == Feature::TableTwoSymbols || token.is(Lexeme::DefinesMeta) ||
                                    (token.is(Lexeme::Minus) && before.closes()) ||
                                    (token.is(Lexeme::Star) && before.is(Lexeme::Number)));
  const bool star_first = token.is(Lexeme::Star) && !(token.attached && before.ends_item());
  const bool count_first = token.is(Lexeme::Number) && !after.is(Lexeme::Star);
  tally(evidence.prefix_repeats,
        (star_first || count_first) && after.attached && (after.starts_item() || after.is(Lexeme::Number)));
  tally(evidence.quoted, token.is(Lexeme::Quoted) && !(token.attached && before.is(Lexeme::Name)) &&
                             angle_name_length(token.in(text).substr(1)) == 0);

  tally(evidence.quoted, token.is(Lexeme::Pattern) && is_one_of(token.in(text)[0], "r#"));
  tally(evidence.quoted_words, token.is(Lexeme::Quoted) && std::ranges::any_of(token.in(text), is_alnum));
  // Two words in a row may be one name, and the star of `3 * x` stands before its item.
  const bool both_names = before.is(Lexeme::Name) && token.is(Lexeme::Name);
  const bool after_count = before.is(Lexeme::Star) && (token.attached || !before.attached);
  const bool in_word = token.attached && (before.is(Lexeme::Name) || after.is(Lexeme::UnclosedQuote));
  tally(evidence.commas, token.is(Lexeme::Comma) && !before.is(Lexeme::Number));
  tally(evidence.juxtapositions, before.ends_item() && token.starts_item() && !both_names && !after_count && !in_word &&
                                     !token.starts_line && !before.is(Lexeme::Special));
}

}  // namespace

Evidence gather_evidence(std::string_view text, Feature defines, const Vocabulary& vocabulary) {
  const Scan scanned = scan(text, tolerant_features(text, defines), vocabulary);
  const Tokens tokens = scanned.tokens;
  const Token edge{.kind = Lexeme::Terminator, .starts_line = true};
  Evidence evidence;
  bool in_rule = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.is(Lexeme::Defines) || token.is(Lexeme::DefinesMeta)) {
      count_head(evidence, tokens, i, defines, text);
      in_rule |= token.feature != Feature::Colon || defines == Feature::Colon || evidence.heads == 0;
    }
    if (token.starts_paragraph && token.is(Lexeme::Name) && i > 0 && tokens[i - 1].ends_item()) in_rule = false;
    if (in_rule) {
      count_token(evidence, i > 0 ? tokens[i - 1] : edge, token, i + 1 < tokens.size() ? tokens[i + 1] : edge, text);
      const bool bare_word = token.is(Lexeme::Name) && token.feature != Feature::AngleNames;
      tally(evidence.unquoted, bare_word || token.is_mistake() || token.is(Lexeme::Number));
    }
    if (token.is(Lexeme::Terminator) && evidence.angle_heads == 0) in_rule = false;
  }
  for (const Token& comment : scanned.comments)
    tally(evidence.semicolon_comments, comment.feature == Feature::SemicolonComments);
  return evidence;
}

BracketVotes bracket_votes(std::string_view text) {
  const Scan scanned = scan(text, usual_features(Notation::W3c), {});
  const Tokens tokens = scanned.tokens;
  std::unordered_set<std::string_view> names;
  for (const Token& token : tokens) {
    if (token.is(Lexeme::Name)) names.insert(token.in(text));
  }
  BracketVotes votes;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view written = tokens[i].in(text);
    tally(votes.classes, tokens[i].feature == Feature::HexCharacters || tokens[i].is(Lexeme::Remark) ||
                             tokens[i].is(Lexeme::Directive));
    tally(votes.options, written == "[");
    if (!tokens[i].is(Lexeme::Class)) continue;
    const std::string_view inner = written.substr(1, written.size() - 2);
    const bool repeated = i + 1 < tokens.size() && tokens[i + 1].is_postfix() && tokens[i + 1].attached;
    const bool quoted = inner.size() > 2 && is_one_of(inner[0], "\"'") && contains(inner.substr(2), inner.substr(0, 1));
    const bool has_items =
        words_of(inner).size() > 1 || (trimmed(inner).size() + 2 <= inner.size() && !trimmed(inner).empty());
    if (is_plainly_class(written) || tokens[i].feature == Feature::Ranges) {
      ++votes.classes;
    } else if (quoted || names.contains(inner) || angle_name_length(inner) > 0 || has_items ||
               (inner.size() == 1 && is_letter(inner[0]))) {
      ++votes.options;
    } else {
      const bool is_word = inner.size() > 2 && word_length(inner, "-") == inner.size() && !is_digit(inner[0]);
      ++(is_word && !repeated ? votes.unclear : votes.classes);
    }
  }
  return votes;
}

BareEvidence bare_evidence(std::string_view text, Features features, const Vocabulary& vocabulary) {
  const std::vector<Token> tokens = scan(text, features, vocabulary).tokens;
  BareEvidence evidence;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    const bool follows_item = tokens[i - 1].closes() || tokens[i - 1].is(Lexeme::Name);
    const bool item_follows = i + 1 < tokens.size() && tokens[i + 1].attached && tokens[i + 1].is_item();
    tally(evidence.ellipses, token.is(Lexeme::Ellipsis) && follows_item);
    tally(evidence.postfixes, token.is_postfix() && !item_follows);
    tally(evidence.optional_postfixes, token.is(Lexeme::Question));
    tally(evidence.empty_names, token.in(text) == "<empty>" || token.in(text) == "ε");
  }
  return evidence;
}

}  // namespace ebnf2svg
