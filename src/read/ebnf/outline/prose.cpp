#include "read/ebnf/outline/prose.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/ebnf/outline/mistakes.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t gaps_reported_singly = 3;
/// Prose has many words that no rule uses, and a broken rule few. The more else points to a rule, the more it may have.
constexpr int new_words_after_defining_symbol = 1;
constexpr int new_words_before_semicolon = 2;
/// A name, and perhaps a number or a second word, stand before a rule's defining symbol.
constexpr int most_tokens_in_head = 3;
/// Unknown words in a row that make a sentence: fewer will do after a blank line.
constexpr std::size_t sentence_words = 4;
constexpr std::size_t sentence_words_after_blank = 3;

bool is_plain_word(const Token& token, std::string_view text) {
  return token.is_any(Lexeme::Name, Lexeme::Bare) && is_letter(token.in(text)[0]);
}

/// A rule that has lost its defining symbol, or the tail of one that ended too soon.
bool looks_like_grammar(Tokens paragraph, const std::unordered_set<std::string_view>& words, const FileContext& file) {
  const Token& first = paragraph.front();
  const bool is_alternative = first.is(Lexeme::Bar) && paragraph.size() > 1 && paragraph[1].starts_item() &&
                              !paragraph[1].starts_line &&
                              !up_to(paragraph, &Token::starts_line).back().is(Lexeme::Bar);
  if (is_alternative || first.is(Lexeme::Defines) || first.is(Lexeme::UnclosedName)) return true;
  const bool is_known_name =
      first.is(Lexeme::Name) && (first.feature == Feature::AngleNames || words.contains(file.text_of(first)));
  const bool has_mistyped_symbol = paragraph.size() > 2 && paragraph[1].is(Lexeme::Stray) && !paragraph[1].attached &&
                                   match_defining_symbol(file.text().substr(paragraph[1].begin));
  if (is_known_name && has_mistyped_symbol) return true;
  const auto end = std::ranges::find(paragraph, Lexeme::Terminator, &Token::kind);
  const Tokens statement(paragraph.begin(), end);
  const bool ends_line = end != paragraph.end() && (end + 1 == paragraph.end() || (end + 1)->starts_line);
  const auto in_sentences =
      std::ranges::count(statement, Lexeme::Sentence, &Token::kind) * std::ptrdiff_t{sentence_words};
  const auto unknown =
      in_sentences + std::ranges::count_if(statement.subspan(statement.empty() ? 0 : 1), [&](const Token& token) {
        return is_plain_word(token, file.text()) && !words.contains(file.text_of(token));
      });
  const auto quoted = std::ranges::count(statement, Lexeme::Quoted, &Token::kind);
  const auto defining = std::ranges::find(up_to(paragraph, &Token::starts_line), Lexeme::Defines, &Token::kind);
  if (defining != up_to(paragraph, &Token::starts_line).end() && defining->feature == file.dialect().defines &&
      defining->feature != Feature::Colon &&
      (unknown <= quoted + new_words_after_defining_symbol || defining - paragraph.begin() <= most_tokens_in_head)) {
    return true;
  }
  if (!ends_line || !(first.starts_item() || first.is(Lexeme::Comma))) return false;
  if (end->feature == Feature::Semicolons) return unknown <= quoted + new_words_before_semicolon;
  return statement.size() > 1 && unknown <= quoted;
}

void report_broken_rule(Tokens paragraph, FileContext& file) {
  const auto after_name =
      std::ranges::find_if_not(paragraph, [](const Token& token) { return token.is(Lexeme::Name); });
  if (after_name == paragraph.begin()) {
    file.error(paragraph[0], unexpected(paragraph[0], "the name of a rule", file));
    return;
  }
  const bool spaced = file.has(Feature::SpacedNames) && after_name != paragraph.end();
  const Token& found = spaced ? *after_name : paragraph[std::min<std::size_t>(1, paragraph.size() - 1)];
  const std::string_view symbol = feature_phrase(file.dialect().defines);
  file.error(found,
             unexpected(found, fmt::format("'{}' after the name of a rule", symbol.substr(0, symbol.find(' '))), file));
}

/// Reports the errors in a gap, and returns whether there were any.
bool report_broken_rules(Tokens gap, const std::unordered_set<std::string_view>& words, FileContext& file) {
  const std::size_t errors = file.error_count();
  if (gap.back().is(Lexeme::UnclosedComment) || gap.front().is(Lexeme::AmbiguousSymbol)) {
    const Token& mistake = gap.back().is(Lexeme::UnclosedComment) ? gap.back() : gap.front();
    file.error(mistake, unexpected(mistake, "", file));
    return true;
  }
  if (!gap[0].starts_line) {
    file.note_misplaced_sign();
    report_broken_rule(gap, file);
    return true;
  }
  for (Tokens rest = gap; !rest.empty();) {
    const Tokens paragraph = up_to(rest, &Token::starts_paragraph);
    if (looks_like_grammar(paragraph, words, file)) report_broken_rule(paragraph, file);
    rest = rest.subspan(paragraph.size());
  }
  return file.error_count() > errors;
}

std::string lines_of(Tokens gap, const LineFinder& line_of) {
  const std::size_t first = line_of(gap.front().begin);
  const std::size_t last = line_of(gap.back().end - 1);
  return first == last ? std::to_string(first) : fmt::format("{}-{}", first, last);
}

}  // namespace

std::size_t indentation(const Token& token, std::string_view text) {
  const std::size_t from = token.begin > 256 ? token.begin - 256 : 0;
  const std::string_view before = text.substr(from, token.begin - from);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const std::string_view margin = line.substr(0, line.find_first_not_of(" \t"));
  return margin.size() + 7 * static_cast<std::size_t>(std::ranges::count(margin, '\t'));
}

bool starts_prose(Tokens ahead, const Token& head, const Names& names, const FileContext& file) {
  const std::string_view text = file.text();
  const Token& first = ahead.front();
  if (indentation(first, text) > indentation(head, text) || first.is_any(Lexeme::Bar, Lexeme::Quoted, Lexeme::Defines))
    return false;
  const Tokens line = up_to(ahead, &Token::starts_line);
  std::size_t run = 0;
  std::size_t longest_run = 0;
  for (const Token& token : line) {
    const std::string word(token.in(text));
    const bool unknown =
        is_plain_word(token, text) && !in_capitals(word) && names.find(word, file.dialect().notation) == nullptr;
    run = unknown ? run + 1 : 0;
    longest_run = std::max(longest_run, run);
  }
  const bool capitalised = is_upper(first.in(text)[0]);
  const std::string_view start = text.substr(first.begin, 3);
  const bool banner =
      start.size() == 3 && is_one_of(start[0], "=*-~_+") && start.find_first_not_of(start[0]) == std::string_view::npos;
  const bool is_directive = first.is(Lexeme::Stray) && is_one_of(start[0], "%@") && line.size() > 1 &&
                            line[1].attached && line[1].is(Lexeme::Name);
  if (banner || is_directive) return true;
  if (!first.starts_paragraph) return capitalised && longest_run >= sentence_words;
  const bool has_grammar = std::ranges::any_of(line, [](const Token& token) {
    const bool is_apostrophe = token.is(Lexeme::Quoted) && token.attached;
    return (token.is(Lexeme::Quoted) && !is_apostrophe) || token.is(Lexeme::OpenOption) ||
           token.is(Lexeme::OpenRepeat) || token.is(Lexeme::Bar);
  });
  const bool opens_sentence = capitalised || is_digit(first.in(text)[0]) || line.back().in(text).ends_with('.');
  return longest_run >= sentence_words_after_blank || (opens_sentence && !has_grammar && longest_run > 0);
}

void report_gaps(const std::vector<Tokens>& gaps, const std::unordered_set<std::string_view>& words,
                 const LineFinder& line_of, FileContext& file) {
  std::vector<Tokens> prose;
  for (const Tokens gap : gaps) {
    file.account_for(covering(file.span_of(gap.front()), file.span_of(gap.back())));
    file.add_cost(cost::skipped_line * static_cast<int>(std::ranges::count_if(gap, &Token::starts_line)));
    if (std::ranges::all_of(gap, [](const Token& token) { return token.is(Lexeme::Terminator); })) {
      file.tolerate(gap[0], fmt::format("this '{}' ends no rule and is ignored", file.text_of(gap[0])));
    } else if (!report_broken_rules(gap, words, file)) {
      file.use(Feature::Prose, file.span_of(gap[0]));
      if (!file.strict()) prose.push_back(gap);
    }
  }
  for (std::size_t i = 0; i < prose.size(); ++i) {
    const Span span = file.span_of(prose[i][0]);
    std::vector<std::string> lines{lines_of(prose[i], line_of)};
    while (i >= gaps_reported_singly && i + 1 < prose.size()) lines.push_back(lines_of(prose[++i], line_of));
    const bool several = lines.size() > 1 || contains(lines[0], "-");
    file.remark_once(span, fmt::format("skipped as prose: line{} {}", several ? "s" : "", joined(lines, ", ")));
  }
}

}  // namespace ebnf2svg
