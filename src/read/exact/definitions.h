#pragma once

#include <string_view>
#include <vector>

#include "read/exact/cursor.h"
#include "read/reader.h"

namespace ebnf2svg::exact {

inline constexpr std::string_view skipped_note = "skipped between tokens";

/// Makes it a rule that may stand between any two tokens.
void mark_skipped(Rule& rule);

/// Starts a rule with the name at the cursor, and the comment before `head`, which is at the rule's first token.
Rule take_rule_name(Cursor& cursor, const Cursor& head, Notation notation);

Expression take_reference(Cursor& cursor);

/// Hands a reader's rules over. Throws LocatedError if there are too many; it is an error if there are none.
void add_rules(std::vector<Rule> rules, const GrammarText& text, Notation notation, ReadContext& context);

/// Each name that `rules` use and do not define, at its first use.
std::vector<Mention> undefined_names(const std::vector<Rule>& rules);

std::string missing_import(std::string_view path);
std::string circular_import(std::string_view path);
inline constexpr const char* imports_too_deep = "these imports nest deeper than the limit of 200 levels";

/// For `Reader::recognise`. `extensions` has spaces between. A block in a document goes only by its content, since its
/// tag is often chosen for the colours that it gives.
Confidence confidence_in(const GrammarText& text, std::string_view extensions, bool has_signature);

/// For `Reader::reads`.
template <Notation Own>
bool is_notation(Notation notation) {
  return notation == Own;
}

/// For a notation that defines with `:`. A file of its name that has only other rules is in another notation.
Confidence confidence_in_colon_rules(const GrammarText& text, std::string_view extensions, bool has_signature);

}  // namespace ebnf2svg::exact
