#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/expression.h"
#include "grammar/notation.h"

namespace ebnf2svg {

/// What a parser generator uses a rule for.
enum class RuleKind {
  Phrase,
  Token,     ///< Its items are characters, with nothing between them. So are the parts that tokens share.
  Skipped,   ///< It may stand between any two tokens, though no rule says so.
  Spacing,   ///< White space that the rules put between their tokens themselves.
  Recovery,  ///< It matches only mistakes, so that they get a better message.
};

struct Rule {
  std::string name;
  std::string parameter;
  Expression body;
  Span span;  ///< Of the name.
  Notation notation = Notation::Iso;
  std::string comment;                  ///< The comment that precedes the rule.
  std::vector<std::string> notes;       ///< Constraints and relations, set under the figure.
  std::vector<Span> later_definitions;  ///< Their alternatives are in `body` already.
  bool extends = false;                 ///< Written with an arrow or ABNF's `=/`, where a name often has several rules.
  bool predefined = false;              ///< One of ABNF's core rules.
  RuleKind kind = RuleKind::Phrase;
  bool is_entry = false;              ///< The lexer or parser uses it, though no rule may name it.
  bool is_partial = false;            ///< Another rule matches the start or the end of its token.
  bool argument_is_optional = false;  ///< Its parameter stands for precedence, and was not written.
  std::string given_as;               ///< The token that the parser sees in its place.
  std::string written_name;           ///< If it has been renamed.
};

/// True if it may stand between any two tokens, though no rule says so.
inline bool is_skipped(const Rule& rule) {
  return rule.kind == RuleKind::Skipped || (rule.kind == RuleKind::Spacing && rule.is_entry);
}

/// In another rule, a parameter would have no value, and a cut would give up that rule's branches.
inline bool can_be_inlined(const Rule& rule) {
  return rule.parameter.empty() && !holds_cut(rule.body);
}

/// A name in a pragma.
struct Mention {
  std::string name;
  Span span;
};

/// A token that has no rule, since a lexer elsewhere makes it.
struct DeclaredToken {
  std::string name;
  Span span;
  std::optional<Terminal> spelling;  ///< Nothing for a class of tokens.
  bool is_error = false;             ///< Yacc's `error`, which no text matches.
};

struct Comment {
  Span span;
  std::string text;  ///< Without delimiters or decoration.
  bool starts_line = true;
};

struct Pragmas {
  std::vector<Mention> tokens;
  std::vector<Mention> conditions;
  std::vector<Mention> inlined;
  std::vector<Mention> kept;
  std::vector<Mention> start;
  std::vector<Mention> caseless;
  std::vector<std::vector<std::string>> synonyms;
  /// What a generator is told of tokens that have no rules here, by their names.
  std::map<std::string, std::string> lexer_settings;
  static constexpr const char* skipped_setting = "";  ///< The key, in `lexer_settings`, of what the lexer skips.
  std::string spacing;  ///< What is assumed of white space in a text: `characters`, `words` or nothing.
};

/// One rule for each name, in order of first definition. References spell a name as its rule does.
struct Grammar {
  std::vector<Rule> rules;
  Pragmas pragmas;
  std::vector<DeclaredToken> tokens;
  std::vector<Comment> comments;        ///< All but the pragmas, in order of place.
  std::vector<std::string> unreadable;  ///< The rules that were left out for their errors.
};

/// A pragma whose operands each have a place.
struct ListPragma {
  std::string_view word;
  std::vector<Mention> Pragmas::*list;
  bool has_names = true;  ///< And not terminals.
};

inline constexpr auto list_pragmas = std::to_array<ListPragma>({
    {"start", &Pragmas::start},
    {"tokens", &Pragmas::tokens},
    {"conditions", &Pragmas::conditions},
    {"inline", &Pragmas::inlined},
    {"keep", &Pragmas::kept},
    {"caseless", &Pragmas::caseless, false},
});

/// The names that `@tokens` and `@conditions` say need no rules.
std::set<std::string> declared_names(const Pragmas& pragmas);

/// True if the grammar has Richards' parameters, without which it can have no side conditions.
bool has_parameters(const Grammar& grammar);

/// True if its lexer skips tokens that have no rules here.
bool has_borrowed_skips(const Grammar& grammar);

/// True if the rule `name` was left out for its errors.
bool has_unreadable_rule(const Grammar& grammar, std::string_view name);

/// True if the notation of some rule has this trait.
bool has_trait(const Grammar& grammar, bool NotationTraits::*trait);

inline bool is_peg(const Grammar& grammar) {
  return has_trait(grammar, &NotationTraits::has_ordered_choice);
}

}  // namespace ebnf2svg
