#pragma once

#include <optional>
#include <string_view>

#include "read/ebnf/token.h"

/// Recognisers for the longer lexemes. Each looks at the start of `rest`, the text not yet scanned.
namespace ebnf2svg {

struct Match {
  Lexeme kind = Lexeme::Stray;
  std::size_t length = 1;
  Feature feature = Feature::Common;
};

/// The rest of the line, or its first few thousand bytes: a bound that keeps looking ahead linear.
std::string_view line_ahead(std::string_view rest);
std::size_t space_length(std::string_view rest);
std::size_t word_length(std::string_view rest, std::string_view joiners);
std::size_t angle_name_length(std::string_view rest);

/// True if `line` goes on with a name and a defining symbol.
bool starts_rule(std::string_view line, Features features);

std::optional<Match> match_comment(std::string_view rest, Features features);
std::optional<Match> match_name(std::string_view rest, Features features);
std::optional<Match> match_defines(std::string_view rest, Features features);
std::optional<Match> match_rule_number(std::string_view rest, Features features);

std::optional<Match> match_relations(std::string_view rest);

/// The words of a comment, without its delimiters.
std::string_view comment_content(std::string_view comment);

}  // namespace ebnf2svg
