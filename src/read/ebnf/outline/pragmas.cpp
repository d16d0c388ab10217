#include "read/ebnf/outline/pragmas.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/spelling.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/ebnf/scan/quotes.h"

namespace ebnf2svg {
namespace {

std::string_view pragma_word(std::string_view comment) {
  const std::string_view content = trimmed(comment_content(comment));
  return content.starts_with('@') ? content.substr(1, word_length(content.substr(1), "")) : "";
}

const std::vector<std::string_view>& pragma_words() {
  static const std::vector<std::string_view> words = [] {
    std::vector<std::string_view> all{"synonyms", "assume", "notation"};
    for (const ListPragma& pragma : list_pragmas) all.push_back(pragma.word);
    return all;
  }();
  return words;
}

/// Operands are words, quoted texts or `<names>`. With commas in the list, a name may hold spaces.
std::vector<Mention> operands_of(std::string_view list, const Token& comment, FileContext& file) {
  std::vector<Mention> operands;
  const bool commas = contains(list, ",") && list.find_first_of("\"'") == std::string_view::npos;
  while (!(list = trimmed(list)).empty()) {
    std::string name;
    std::size_t length = angle_name_length(list);
    const Span span = span_at(file.span_of(comment).source, list.data() - file.text().data());
    if (length > 0) {
      name = single_spaced(list.substr(1, length - 2));
    } else if (const auto quoted = match_quoted(list, file.dialect().features, &name)) {
      if (quoted->kind == Lexeme::UnclosedQuote)
        file.error(span, "this terminal is not closed; expected its closing quote");
      length = quoted->length;
    } else {
      length = std::min(list.find_first_of(commas ? "," : ", \t\n"), list.size());
      name = single_spaced(list.substr(0, length));
    }
    if (!name.empty()) operands.push_back({composed(name), span});
    list.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return operands;
}

void add_pragma(std::string_view word, std::vector<Mention> operands, Pragmas& pragmas) {
  if (word == "synonyms") {
    std::vector<std::string>& group = pragmas.synonyms.emplace_back();
    for (Mention& operand : operands) group.push_back(std::move(operand.name));
    return;
  }
  std::vector<Mention>& list = pragmas.*std::ranges::find(list_pragmas, word, &ListPragma::word)->list;
  list.insert(list.end(), operands.begin(), operands.end());
}

void add_assumptions(const std::vector<Mention>& settings, FileContext& file, Assumptions& assumptions) {
  for (const Mention& setting : settings) {
    try {
      add_assumption(assumptions, setting.name);
    } catch (const std::invalid_argument& error) {
      file.error(setting.span, error.what());
    }
  }
}

bool is_in_quotes(std::string_view text, std::size_t at) {
  constexpr std::size_t furthest = 200;
  const std::string_view before = text.substr(at - std::min(at, furthest), std::min(at, furthest));
  char quote = 0;
  for (const char c : before.substr(before.rfind('\n') + 1)) {
    if (is_one_of(c, "\"'") && (quote == 0 || quote == c)) quote = quote == 0 ? c : '\0';
  }
  return quote != 0;
}

}  // namespace

void read_pragmas(Tokens comments, FileContext& file, Pragmas& pragmas, Assumptions& assumptions) {
  for (const Token& comment : comments) {
    const std::string_view word = pragma_word(file.text_of(comment));
    if (word.empty()) continue;
    if (std::ranges::find(pragma_words(), word) == pragma_words().end()) {
      const std::string_view meant = closest_spelling(word, pragma_words());
      if (!meant.empty())
        file.tolerate(comment,
                      fmt::format("'@{}' is no pragma, and is read as a comment; did you mean '@{}'?", word, meant));
      continue;
    }
    const std::string_view list = trimmed(comment_content(file.text_of(comment))).substr(1 + word.size());
    std::vector<Mention> operands = operands_of(list, comment, file);
    // Without operands, these are ordinary words in a comment.
    const bool may_be_remark = word == "keep" || word == "notation" || word == "caseless";
    if (operands.size() < (word == "synonyms" ? 2 : 1) && !may_be_remark) {
      file.error(comment,
                 fmt::format("expected {} after '@{}'", word == "synonyms" ? "two or more terminals" : "a name", word));
    }
    if (word == "notation") {
      if (!operands.empty() && !declared_notation(file.text_of(comment)))
        file.tolerate(comment,
                      "this is read as a comment; as a pragma it would need iso, wirth, williams, w3c, bnf or abnf");
    } else if (word == "assume") {
      add_assumptions(operands, file, assumptions);
    } else {
      add_pragma(word, std::move(operands), pragmas);
    }
  }
}

std::optional<Notation> declared_notation(std::string_view text) {
  constexpr std::string_view word = "@notation ";
  for (std::size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    const std::string_view before = text.substr(at - std::min<std::size_t>(at, 3), std::min<std::size_t>(at, 3));
    const std::string_view after = text.substr(at + word.size());
    const std::optional<Notation> notation = notation_named(after.substr(0, word_length(after, "")));
    if (notation && !traits_of(*notation).is_generator && before.find_first_of("*;#/") != std::string_view::npos &&
        !is_in_quotes(text, at))
      return notation;
  }
  return std::nullopt;
}

bool is_pragma(std::string_view comment) {
  return std::ranges::count(pragma_words(), pragma_word(comment)) > 0;
}

}  // namespace ebnf2svg
