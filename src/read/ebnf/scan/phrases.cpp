#include "read/ebnf/scan/phrases.h"

#include <algorithm>
#include <utility>

#include "grammar/text.h"
#include "read/ebnf/scan/patterns.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

constexpr auto no_end = std::string_view::npos;

/// Words that descriptions are made of, and that languages hardly have as keywords.
bool is_word_of_prose(std::string_view word) {
  static const std::vector<std::string_view> words = words_of(
      "the an any anything everything character characters letters digits sequence which that whose followed following "
      "see valid "
      "printable unicode zero more containing consisting enclosed surrounded starting except excluding arbitrary "
      "defined");
  return !in_capitals(word) && std::ranges::count(words, ascii_lowercase(word)) > 0;
}

struct WordRun {
  int words = 0;
  int undefined = 0;
  int undefined_in_a_row = 0;  ///< From the start.
  int of_prose = 0;
};

WordRun word_run(std::string_view line, const ScanState& state) {
  constexpr int enough_words = 12;
  WordRun run;
  std::string_view previous;
  for (std::size_t length = word_length(line, "-"); length > 0 && run.words < enough_words;
       length = word_length(line, "-")) {
    const std::string_view word = line.substr(0, length);
    const bool is_repeated = word == std::exchange(previous, word);
    const bool undefined = !is_repeated && !state.is_defined(word) && !in_capitals(word) && !contains(word, "_");
    run.undefined_in_a_row += undefined && run.undefined_in_a_row == run.words ? 1 : 0;
    ++run.words;
    run.undefined += undefined ? 1 : 0;
    run.of_prose += undefined && is_word_of_prose(word) ? 1 : 0;
    line.remove_prefix(length);
    if (!line.starts_with(' ')) break;
    line = trimmed(line);
  }
  return run;
}

/// `If it is left out, ...`, whatever rules its words may name.
bool is_statement(std::string_view line) {
  static const std::vector<std::string_view> verbs =
      words_of("is are be must may can cannot will should means has have");
  const std::vector<std::string_view> words = words_of(line);
  const auto is_plain = [](std::string_view word) { return is_letter(word[0]); };
  const auto end = std::ranges::find_if_not(words, is_plain);
  return is_upper(line[0]) && !in_capitals(words[0]) && end - words.begin() >= 4 &&
         std::find_first_of(words.begin(), end, verbs.begin(), verbs.end()) != end;
}

/// `printable character` is no sequence, even where `character` is a rule.
std::size_t described_character_length(std::string_view line) {
  static const std::vector<std::string_view> kinds =
      words_of("printable alphabetic alphanumeric unicode ascii any valid");
  const std::size_t first = word_length(line, "-");
  const std::string_view after = line.substr(std::min(first + 1, line.size()));
  const std::string_view noun = after.substr(0, word_length(after, "-"));
  const bool holds = line.substr(first).starts_with(' ') && (noun == "character" || noun == "char") &&
                     std::ranges::count(kinds, ascii_lowercase(line.substr(0, first))) > 0;
  return holds ? first + 1 + noun.size() : 0;
}

bool starts_sentence(std::string_view line, const ScanState& state) {
  if (state.starts_line && is_statement(line)) return true;
  const WordRun run = word_run(line, state);
  if (run.undefined_in_a_row == 0 || run.words < 2) return false;
  if (state.previous.is(Lexeme::Sentence) && state.starts_line) return run.undefined_in_a_row >= 2;
  const std::string first = ascii_lowercase(line.substr(0, word_length(line, "-")));
  if (first == "any" || first == "anything" || first == "everything")
    return run.words >= 3 || run.of_prose >= 2 || (run.undefined == 2 && !state.has(Feature::BareTerminals)) ||
           line.substr(3).starts_with(" char");
  // Where keywords have no quotes, they too come in runs.
  constexpr int words_with_prose_word = 3;
  constexpr int words_without = 6;
  return (run.of_prose > 0 && run.undefined >= words_with_prose_word &&
          (run.undefined_in_a_row > 1 || is_word_of_prose(first))) ||
         (run.undefined_in_a_row >= words_without && !state.has(Feature::BareTerminals));
}

/// Up to a bar, a comment, a closing bracket or the end of the line, less a final terminator.
std::size_t sentence_length(std::string_view line, Features features) {
  int depth = 0;
  std::size_t at = 0;
  for (; at < line.size() && (depth > 0 || line[at] != '|'); ++at) {
    const bool starts_word = at > 0 && is_one_of(line[at - 1], " \t(");
    if (const auto quoted = starts_word ? match_quoted(line.substr(at), features) : std::nullopt;
        quoted && quoted->kind == Lexeme::Quoted) {
      at += quoted->length - 1;
      continue;
    }
    const auto comment = starts_word && line[at] != ';' ? match_comment(line.substr(at), features) : std::nullopt;
    if (is_one_of(line[at], ";.") && starts_rule(line.substr(at + 1), features)) break;
    depth += static_cast<int>(is_one_of(line[at], "([{")) - static_cast<int>(is_one_of(line[at], ")]}"));
    if (depth < 0 || (comment && comment->kind == Lexeme::Comment && at + 1 < line.size() && !is_alnum(line[at + 1])))
      break;
  }
  std::string_view sentence = trimmed(line.substr(0, at));
  if ((sentence.ends_with(';') && features.has(Feature::Semicolons)) ||
      (sentence.ends_with('.') && features.has(Feature::Periods)))
    sentence.remove_suffix(1);
  return trimmed(sentence).size();
}

/// The `?` that closes the one at the start of `text`. It passes over `\?` if there is a later one.
std::size_t closing_question(std::string_view text) {
  std::size_t close = text.find('?', 1);
  const bool is_in_quotes = close != no_end && text[1] == ' ' && text[close - 1] != ' ' &&
                            std::ranges::count(text.substr(0, close), '"') % 2 == 1;
  if (const std::size_t later = is_in_quotes ? line_ahead(text.substr(close)).find("\" ?") : no_end; later != no_end)
    return close + later + 2;
  while (close != no_end && text[close - 1] == '\\' &&
         line_ahead(text.substr(close + 1)).find('?') < line_ahead(text.substr(close + 1)).find_first_of(",;\"'"))
    close = text.find('?', close + 1);
  return close;
}

/// True if what stands between two `?` can be nothing but more of the rule.
bool is_only_grammar(std::string_view text, const ScanState& state) {
  if (text.find_first_of("<=>≤≥≠") != no_end && !contains(text, "'") && !contains(text, "\"") &&
      angle_name_length(trimmed(text)) == 0)
    return false;
  return std::ranges::all_of(names_in(text),
                             [&](std::string_view name) { return state.is_defined(name) || in_capitals(name); });
}

}  // namespace

bool reads_as_prose(std::string_view text) {
  constexpr std::size_t far_enough = 200;
  const std::vector<std::string_view> words = words_of(text.substr(0, far_enough));
  return words.size() >= 3 && std::ranges::any_of(words, is_word_of_prose);
}

std::optional<Match> match_phrase(const ScanState& state) {
  const std::string_view rest = state.rest;
  if (state.attached && !state.item_is_due()) return std::nullopt;
  if (state.previous.is(Lexeme::Defines) && state.has(Feature::WordLists) && rest.starts_with("one of") &&
      !state.is_defined("one")) {
    const std::string_view after = trimmed(line_ahead(rest.substr(6)));
    if (!reads_as_prose(after) && word_length(rest.substr(4), "-") == 2)
      return Match{Lexeme::OneOf, after.starts_with(':') && after.size() == 1 ? rest.find(':') + 1 : 6,
                   Feature::WordLists};
  }
  if (auto pattern =
          state.previous.is(Lexeme::Defines) && state.has(Feature::Sentences) ? match_open_pattern(rest) : std::nullopt)
    return pattern;
  if (!state.has(Feature::Sentences) || state.has(Feature::SpacedNames)) return std::nullopt;
  if (state.starts_line && rest.starts_with("> ") && state.has(Feature::Conditions) && reads_as_prose(line_ahead(rest)))
    return Match{Lexeme::Sentence, line_ahead(rest).size(), Feature::Sentences};
  if (!is_letter(rest[0]) || state.is_defined(rest.substr(0, word_length(rest, "-")))) return std::nullopt;
  const std::string_view line = line_ahead(rest);
  if (!starts_sentence(line, state)) {
    const std::size_t length = described_character_length(line);
    return length > 0 ? std::optional(Match{Lexeme::Sentence, length, Feature::Sentences}) : std::nullopt;
  }
  if (const auto head = state.starts_line ? head_at(rest) : std::nullopt; head && state.has(feature_of(head->symbol)))
    return std::nullopt;
  return Match{Lexeme::Sentence, sentence_length(line, state.features), Feature::Sentences};
}

Match listed_word(const ScanState& state) {
  const std::string_view line = line_ahead(state.rest);
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  const auto quoted = match_quoted(word, state.features);
  if (quoted && quoted->kind == Lexeme::Quoted && quoted->length > 2) return *quoted;
  // Between quoted terminals, a sign without quotes is punctuation.
  if (state.previous.is(Lexeme::Quoted) && (word == "," || word == "|" || word == "or"))
    return {Lexeme::Comment, word.size()};
  if (state.previous.is(Lexeme::Quoted) && (word == ";" || word == "."))
    return {Lexeme::Terminator, 1, word == ";" ? Feature::Semicolons : Feature::Periods};
  return {state.is_defined(word) || angle_name_length(word) == word.size() ? Lexeme::Name : Lexeme::Bare, word.size(),
          Feature::WordLists};
}

bool ends_word_list(const ScanState& state) {
  const auto head = head_at(state.rest);
  return state.at_margin || state.previous.is(Lexeme::Terminator) ||
         (head && head->symbol == DefiningSymbol::ColonColonEquals) ||
         (head && state.has(feature_of(head->symbol)) &&
          (trimmed(head->body).empty() || trimmed(head->body).starts_with("one of")));
}

std::optional<Match> match_special(const ScanState& state) {
  const std::string_view rest = state.rest;
  const std::string_view line = line_ahead(rest);
  if (state.previous.ends_item() && !(state.starts_line && contains(line.substr(1), "?"))) {
    const std::string_view after = trimmed(line.substr(1));
    const std::size_t close = closing_question(line);
    if (const bool doubled = line.starts_with("??") && !state.attached; !doubled) {
      if (state.attached || close == no_end || is_one_of(after[0], ",;|)]}") ||
          is_only_grammar(line.substr(1, close - 1), state))
        return std::nullopt;
    }
  }
  // Grako's ?/pattern/? may hold question marks, and some write ??? for a single one.
  const std::string_view opener = line.substr(0, line.starts_with("?/") ? 2 : line.find_first_not_of('?'));
  if (const std::size_t close = opener.size() > 1 ? line.find(opener == "?/" ? "/?" : opener, opener.size()) : no_end;
      close != no_end && (opener == "?/" || opener.size() > 2))
    return Match{Lexeme::Special, close + opener.size(), Feature::SpecialSequences};

  // It may span lines, but one that is left open must not swallow the next rule.
  constexpr std::size_t longest_special = 1 << 14;
  const std::size_t close = closing_question(rest.substr(0, longest_special));
  for (std::size_t at = rest.find('\n'); close != no_end; at = rest.find('\n', at + 1)) {
    if (at > close) return Match{Lexeme::Special, close + 1, Feature::SpecialSequences};
    if (const auto head = head_at(rest.substr(at + 1)); head && state.has(feature_of(head->symbol))) break;
  }
  return Match{Lexeme::UnclosedSpecial, line.size()};
}

std::optional<Match> match_angled_prose(std::string_view line) {
  if (line.size() < 2 || !is_letter(line[1]) || !line.substr(1 + word_length(line.substr(1), "-")).starts_with(' '))
    return std::nullopt;
  for (std::size_t at = 1; at < line.size() && line[at] != '<'; ++at) {
    if (line[at] == '>') return Match{Lexeme::Special, at + 1, Feature::ProseValues};
    const auto quoted = is_alnum(line[at - 1]) ? std::nullopt : match_program_string(line.substr(at));
    if (quoted && quoted->kind == Lexeme::Quoted && contains(line.substr(at + quoted->length), ">"))
      at += quoted->length - 1;
  }
  return std::nullopt;
}

}  // namespace ebnf2svg
