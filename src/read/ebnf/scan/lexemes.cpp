#include "read/ebnf/scan/lexemes.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr auto nowhere = std::string_view::npos;

std::size_t word_character_length(std::string_view rest) {
  if (rest.empty()) return 0;
  if (is_ascii(rest[0])) return is_alnum(rest[0]) || rest[0] == '_' ? 1 : 0;
  std::size_t length = 0;
  const auto category = utf8proc_category(static_cast<utf8proc_int32_t>(next_character(rest, length)));
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL ? length : 0;
}

/// ABNF's `a--b` is one name.
std::size_t past_runs_of_hyphens(std::string_view rest, std::size_t length) {
  while (rest.substr(length).starts_with("--")) {
    const std::size_t after = std::min(rest.find_first_not_of('-', length), rest.size());
    const std::size_t word = word_length(rest.substr(after), "-");
    if (word == 0) break;
    length = after + word;
  }
  return length;
}

/// The standard lets a comment hold a quoted "*)". Real comments hold lone apostrophes, so only that much is honoured.
bool is_quoted_bracket(std::string_view rest) {
  return rest.size() >= 4 && is_one_of(rest[0], "\"'") && rest[3] == rest[0] &&
         (rest.substr(1, 2) == "*)" || rest.substr(1, 2) == "(*");
}

Match paren_comment(std::string_view rest) {
  if (rest.starts_with("(*)")) return {Lexeme::AmbiguousSymbol, 3};
  int depth = 0;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    const std::string_view here = rest.substr(at);
    if (is_quoted_bracket(here)) {
      at += 3;
    } else if (here.starts_with("(*)")) {
      at += 2;
    } else if (here.starts_with("(*")) {
      ++depth;
      ++at;
    } else if (here.starts_with("*)") && --depth == 0) {
      return {Lexeme::Comment, at + 2, Feature::ParenComments};
    }
  }
  return {Lexeme::UnclosedComment, rest.size()};
}

}  // namespace

std::string_view line_ahead(std::string_view rest) {
  rest = rest.substr(0, 4096);
  return rest.substr(0, rest.find('\n'));
}

std::size_t space_length(std::string_view rest) {
  if (is_ascii(rest[0])) return is_space(rest[0]) ? 1 : 0;
  std::size_t length = 0;
  const char32_t c = next_character(rest, length);
  const bool zero_width = c == 0x200B || c == 0xFEFF;
  return zero_width || utf8proc_category(static_cast<utf8proc_int32_t>(c)) == UTF8PROC_CATEGORY_ZS ? length : 0;
}

std::size_t word_length(std::string_view rest, std::string_view joiners) {
  std::size_t length = 0;
  while (length < rest.size()) {
    if (is_alnum(rest[length]) || rest[length] == '_') {
      ++length;
      continue;
    }
    const std::size_t joiner = length > 0 && is_one_of(rest[length], joiners) ? 1 : 0;
    const std::size_t step = word_character_length(rest.substr(length + joiner));
    if (step == 0) break;
    length += joiner + step;
  }
  return length;
}

std::size_t angle_name_length(std::string_view rest) {
  if (!rest.starts_with('<')) return 0;
  const std::string_view line = line_ahead(rest);
  const std::size_t close = line.find_first_of("<>|\"", 1);
  if (close == nowhere || line[close] != '>') return 0;
  const std::string_view name = trimmed(line.substr(1, close - 1));
  const bool has_word = std::ranges::any_of(name, [](char c) { return is_alnum(c) || c == '_' || !is_ascii(c); });
  return has_word && !is_one_of(name[0], "=-~?![(") ? close + 1 : 0;
}

bool starts_rule(std::string_view line, Features features) {
  const auto head = head_at(line);
  return head && features.has(feature_of(head->symbol)) && !is_digit(trimmed(line)[0]);
}

std::optional<Match> match_comment(std::string_view rest, Features features) {
  if (!is_one_of(rest[0], "(/#-;%<")) return std::nullopt;
  if (const std::size_t close = rest.starts_with("<!-- ") ? rest.substr(0, 4096).find("-->") : nowhere;
      close != nowhere && features.has(Feature::MarkupComments))
    return Match{Lexeme::Comment, close + 3, Feature::MarkupComments};
  if (rest.starts_with("(*") && features.has(Feature::ParenComments)) return paren_comment(rest);
  if (rest.starts_with("/*") && features.has(Feature::BlockComments)) {
    const std::size_t close = rest.find("*/", 2);
    return close == nowhere ? Match{Lexeme::UnclosedComment, rest.size()}
                            : Match{Lexeme::Comment, close + 2, Feature::BlockComments};
  }
  static constexpr std::array<std::pair<std::string_view, Feature>, 6> openers{{{"% ", Feature::PercentComments},
                                                                                {"%%", Feature::PercentComments},
                                                                                {"//", Feature::SlashComments},
                                                                                {"#", Feature::HashComments},
                                                                                {"--", Feature::DashComments},
                                                                                {";", Feature::SemicolonComments}}};
  const bool is_character =
      rest[0] == '#' && rest.size() > 2 &&
      ((rest.starts_with("#x") && is_hex_digit(rest[2])) || rest.starts_with("#'") || rest.starts_with("#\""));
  for (const auto& [opener, feature] : openers) {
    if (rest[0] == opener[0] && rest.starts_with(opener) && features.has(feature) && !is_character) {
      return Match{Lexeme::Comment, std::min(rest.find('\n'), rest.size()), feature};
    }
  }
  return std::nullopt;
}

std::optional<Match> match_name(std::string_view rest, Features features) {
  if (is_digit(rest[0])) return std::nullopt;
  const std::string_view joiners = features.has(Feature::Rex) && !features.has(Feature::Periods) ? "-." : "-";
  const std::size_t length = word_length(rest, features.has(Feature::HyphenatedNames) ? joiners : "");
  if (length == 0) return std::nullopt;
  const bool is_abnf = features.has(Feature::PrefixRepeats) && !features.has(Feature::DashComments);
  const std::string_view name = rest.substr(0, is_abnf ? past_runs_of_hyphens(rest, length) : length);
  if (name.find('_') != nowhere) return Match{Lexeme::Name, name.size(), Feature::UnderscoredNames};
  return Match{Lexeme::Name, name.size(), name.find('-') != nowhere ? Feature::HyphenatedNames : Feature::Common};
}

std::optional<Match> match_defines(std::string_view rest, Features features) {
  const auto match = match_defining_symbol(rest);
  const bool is_allowed = match && features.has(feature_of(match->symbol));
  if (is_allowed && match->symbol == DefiningSymbol::Arrow)
    return Match{Lexeme::Defines, match->length, Feature::Arrow};
  if (rest.starts_with("===")) return Match{Lexeme::Stray, std::min(rest.find_first_not_of('='), rest.size())};
  if (rest.starts_with("==") && features.has(Feature::Rex)) return Match{Lexeme::Declaration, 2, Feature::Rex};
  if (rest.starts_with("==") && features.has(Feature::Metarules))
    return Match{Lexeme::DefinesMeta, 2, Feature::Metarules};
  if (rest.starts_with("=/") && features.has(Feature::NumericValues) && !rest.starts_with("=/*")) {
    return Match{Lexeme::Defines, 2, Feature::NumericValues};
  }
  return is_allowed ? std::optional(Match{Lexeme::Defines, match->length, feature_of(match->symbol)}) : std::nullopt;
}

std::optional<Match> match_rule_number(std::string_view rest, Features features) {
  const bool bracketed = is_one_of(rest[0], "[(");
  const std::string_view number = rest.substr(bracketed ? 1 : 0);
  if (number.empty() || !is_digit(number[0])) return std::nullopt;
  std::size_t length = word_length(number, ".") + (bracketed ? 1 : 0);
  const bool closed = length < rest.size() && is_one_of(rest[length], bracketed ? "])" : ".)");
  if (closed) ++length;
  if ((bracketed && !closed) || !starts_rule(line_ahead(rest.substr(length)), features)) return std::nullopt;
  return Match{Lexeme::RuleNumber, length, Feature::RuleNumbers};
}

std::optional<Match> match_relations(std::string_view rest) {
  std::size_t end = 1;
  for (bool more = true; more;) {
    const std::size_t start = std::min(rest.find_first_not_of(" \t\n", end), rest.size());
    std::string_view line = line_ahead(rest.substr(start));
    line = trimmed(
        line.substr(0, std::min({line.find_first_of(".;#\""), line.find("(*"), line.find("/*"), line.find("//")})));
    if ((!contains(line, "<=") && !contains(line, "≤")) || contains(line, ":=")) break;
    end = start + line.size();
    more = line.ends_with(',') || trimmed(rest.substr(end, 256)).starts_with(',');
  }
  if (end == 1) return std::nullopt;
  return Match{Lexeme::Relations, end, Feature::Counters};
}

std::string_view comment_content(std::string_view comment) {
  if (comment.starts_with("(*") || comment.starts_with("/*")) return comment.substr(2, comment.size() - 4);
  if (comment.starts_with('[')) return "";
  if (comment.starts_with("<!--")) return comment.substr(4, comment.size() - 7);
  return comment.substr(std::min(comment.find_first_not_of(comment[0]), comment.size()));
}

}  // namespace ebnf2svg
