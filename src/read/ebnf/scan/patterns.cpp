#include "read/ebnf/scan/patterns.h"

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr auto not_found = std::string_view::npos;

/// The length of the class at the start of `rest`, or 1 if it is not closed.
std::size_t class_length(std::string_view rest) {
  for (std::size_t at = 1; at < rest.size(); at += rest[at] == '\\' ? 2U : 1U) {
    if (rest[at] == ']') return at + 1;
  }
  return 1;
}

}  // namespace

std::optional<Match> match_pattern(std::string_view rest, bool may_be_plain) {
  const std::string_view line = line_ahead(rest);
  if (line.size() < 3 || is_space(line[1])) return std::nullopt;
  const std::size_t last_closer = line.rfind(']');
  bool in_class = false;
  for (std::size_t at = 1; at < line.size() && (may_be_plain || in_class || !is_space(line[at])); ++at) {
    if (line[at] == '\\') {
      ++at;
    } else if (line[at] == '[' || line[at] == ']') {
      in_class = line[at] == '[' && last_closer != not_found && at < last_closer;
    } else if (line[at] == '/' && !in_class) {
      // Without a class, an escape or a wildcard, a/b/c is more likely three alternatives.
      const std::string_view inside = line.substr(0, at);
      if (!may_be_plain && inside.find_first_of("[\\") == not_found && !contains(inside, ".*") &&
          !contains(inside, ".+"))
        break;
      const std::string_view flags = line.substr(at + 1, word_length(line.substr(at + 1), ""));
      return Match{Lexeme::Pattern, at + 1 + (flags.find_first_not_of("gimsux") == not_found ? flags.size() : 0),
                   Feature::Patterns};
    }
  }
  return std::nullopt;
}

std::optional<Match> match_open_pattern(std::string_view rest) {
  const std::string_view line = line_ahead(rest);
  bool has_class = false;
  bool has_sign =
      line.starts_with("\"[^\"]") || line.starts_with("'[^']") || line.starts_with("^[") || line.starts_with("^(");
  const bool may_quote = has_sign;
  has_sign |= line.starts_with("-?") || line.starts_with("-*");
  std::size_t at = 0;
  for (; at < line.size() && !is_space(line[at]) && line.substr(at) != ";"; ++at) {
    if (is_one_of(line[at], "\"'`<") && !may_quote) return std::nullopt;
    const bool escapes = line[at] == '\\' && at + 1 < line.size();
    has_sign |= is_one_of(line[at], "@:=&$%") || (escapes && !is_alnum(line[at + 1]));
    has_class |= line[at] == '[' || (escapes && is_one_of(line[at + 1], "dws"));
    at += escapes ? 1 : (line[at] == '[' ? class_length(line.substr(at)) - 1 : 0);
  }
  const std::string_view after = trimmed(line.substr(at));
  const bool fills_line = after.empty() || after[0] == ';' || after == "." ||
                          match_comment(after, {Feature::SlashComments, Feature::HashComments, Feature::BlockComments,
                                                Feature::ParenComments});
  return has_class && has_sign && fills_line && line[0] != '/' && line[0] != '?'
             ? std::optional(Match{Lexeme::Pattern, at, Feature::Sentences})
             : std::nullopt;
}

}  // namespace ebnf2svg
