#include "read/exact/token_names.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "grammar/text.h"

namespace ebnf2svg::exact {
namespace {

using Words = std::set<std::string_view, std::less<>>;

Words word_set(std::string_view list) {
  const std::vector<std::string_view> words = words_of(list);
  return {words.begin(), words.end()};
}

bool names_a_class(std::string_view name) {
  static const Words classes = word_set(
      "id ident identifier name word symbol variable label num number numeral numeric digit digits letter integer real "
      "str string text literal lit constant value val comment regex regexp operator op space whitespace ws newline nl "
      "eol eof indent dedent");
  const std::vector<std::string> words = words_in_name(name);
  const std::string& last = words.back();
  const auto ends_in = [&](std::string_view end) { return last.ends_with(end) && (last != end || words.size() > 1); };
  return classes.contains(last) || (words.size() > 1 && (words[0] == "literal" || words[0] == "lit")) ||
         std::ranges::any_of(std::array{"const", "ident", "literal", "number"}, ends_in);
}

/// `LPAREN` and `LESS_EQUALS` are not typed so, and the file does not say how they are.
bool names_a_sign(std::string_view name) {
  static const Words signs = word_set(
      "lp rp lparen rparen paren lpar rpar lbrace rbrace brace lbracket rbracket bracket lbrack rbrack lcurly rcurly "
      "curly comma semi semicolon colon dot period star asterisk slash backslash plus minus percent caret tilde pipe "
      "bar "
      "amp ampersand bang question arrow ellipsis eq equal equals ne neq lt gt le ge leq geq assign lshift rshift");
  return signs.contains(words_in_name(name).back());
}

bool is_common_keyword(std::string_view name) {
  static const Words keywords = word_set("if then else while for do return begin end select from where and or not");
  return keywords.contains(ascii_lowercase(name));
}

/// The `T_` of `T_IF`, or the `k` of `kIF`.
std::string_view prefix_of(std::string_view name) {
  const auto lower = static_cast<std::size_t>(std::ranges::find_if_not(name, is_lower) - name.begin());
  if (lower > 0 && lower < name.size() && in_capitals(name.substr(lower)) && name[lower] != '_')
    return name.substr(0, lower);
  const std::size_t end = name.find('_');
  return end != std::string_view::npos && end + 1 < name.size() ? name.substr(0, end + 1) : "";
}

std::string_view suffix_of(std::string_view name) {
  const std::size_t start = name.rfind('_');
  return start != std::string_view::npos && start > 0 ? name.substr(start) : "";
}

/// What keeps the names of tokens apart from others in a program, and is no part of a keyword.
class Affixes {
 public:
  explicit Affixes(const std::vector<TokenFacts>& tokens) : tokens_(tokens.size()) {
    for (const TokenFacts& token : tokens) {
      ++prefixes_[std::string(prefix_of(token.name))];
      ++suffixes_[std::string(suffix_of(token.name))];
    }
  }

  std::string_view stripped(std::string_view name) const {
    const std::string_view prefix = prefix_of(name);
    const std::string_view suffix = suffix_of(name);
    if (is_marker(prefix, prefixes_)) return name.substr(prefix.size());
    return is_marker(suffix, suffixes_) ? name.substr(0, name.size() - suffix.size()) : name;
  }

 private:
  using Counts = std::map<std::string, std::size_t, std::less<>>;

  /// `CURRENT_` and `_TIME` are shared too, but not by most.
  bool is_marker(std::string_view affix, const Counts& counts) const {
    static const Words usual = word_set("t k p kw tk tok token sym keyword la");
    constexpr std::size_t least_to_tell = 4;
    if (affix.empty()) return false;
    const std::size_t count = counts.find(affix)->second;
    const std::string word = words_in_name(affix)[0];
    if (word.empty() || usual.contains(word)) return true;
    return count >= least_to_tell && 2 * count > tokens_;
  }

  std::size_t tokens_;
  Counts prefixes_;
  Counts suffixes_;
};

/// A grammar whose keywords may serve as names lists them, one to a branch.
void mark_listed_keywords(std::vector<TokenFacts>& tokens, const std::vector<Rule>& rules) {
  constexpr std::size_t least_in_list = 15;
  std::unordered_map<std::string_view, TokenFacts*> by_name;
  for (TokenFacts& token : tokens) by_name[token.name] = &token;
  for (const Rule& rule : rules) {
    std::vector<TokenFacts*> listed;
    for (const Expression& way : rule.body.ways()) {
      const auto token = name_in(way) != nullptr ? by_name.find(*name_in(way)) : by_name.end();
      if (token != by_name.end()) listed.push_back(token->second);
    }
    const auto signs = std::ranges::count_if(
        listed, [](const TokenFacts* token) { return names_a_sign(token->name) || names_a_class(token->name); });
    if (listed.size() < least_in_list || 4 * static_cast<std::size_t>(signs) > listed.size()) continue;
    for (TokenFacts* token : listed) token->is_keyword = true;
  }
}

bool is_in_quotes(std::string_view alias) {
  return alias.size() > 2 && is_one_of(alias[0], "'\"`") && is_one_of(alias.back(), "'\"`");
}

bool is_description(const TokenFacts& token, bool values_are_rare) {
  const std::string& alias = token.alias;
  if (std::ranges::none_of(alias, is_letter)) return contains(alias, "...") && alias.size() > 3;
  if (contains(alias, "...") || (contains(alias, "<") && contains(alias, ">"))) return true;
  if (token.is_keyword || in_capitals(alias)) return false;
  const bool repeats_name = words_in_name(alias) == words_in_name(token.name);
  if (contains(alias, " ") && !repeats_name) return true;
  const bool is_word = is_letter(alias[0]) && is_alnum(alias.back());
  return is_word && (names_a_class(alias) || (values_are_rare && !token.type.empty() && !is_common_keyword(alias)));
}

/// Returns how many words are spelt.
std::size_t spell_from_aliases(std::vector<TokenFacts>& tokens) {
  const auto count_where = [&](const auto& test) { return std::ranges::count_if(tokens, test); };
  const auto aliases = count_where([](const TokenFacts& token) { return !token.alias.empty(); });
  // Where spellings have quotes of their own, what has none is a description.
  const bool uses_quotes = 2 * count_where([](const TokenFacts& token) { return is_in_quotes(token.alias); }) > aliases;
  const bool values_are_rare =
      2 * count_where([](const TokenFacts& token) { return !token.alias.empty() && !token.type.empty(); }) <= aliases;
  for (TokenFacts& token : tokens) {
    if (token.alias.empty() || token.is_class || token.spelling) continue;
    if (is_in_quotes(token.alias)) {
      token.spelling = token.alias.substr(1, token.alias.size() - 2);
    } else if ((uses_quotes && std::ranges::any_of(token.alias, is_letter)) || is_description(token, values_are_rare)) {
      token.is_class = true;
    } else {
      token.spelling = token.alias;
    }
  }
  return static_cast<std::size_t>(count_where(
      [](const TokenFacts& token) { return token.spelling && std::ranges::any_of(*token.spelling, is_letter); }));
}

/// The types that keywords have, as in a grammar that keeps their text. Any other says that a token has many spellings.
std::set<std::string> keyword_types(const std::vector<TokenFacts>& tokens, const Affixes& affixes) {
  std::set<std::string> types{""};
  for (const TokenFacts& token : tokens) {
    if (token.is_keyword || is_common_keyword(affixes.stripped(token.name))) types.insert(token.type);
  }
  return types;
}

void spell_from_names(std::vector<TokenFacts>& tokens) {
  const Affixes affixes(tokens);
  const std::set<std::string> types = keyword_types(tokens, affixes);
  std::unordered_set<std::string_view> names;
  for (const TokenFacts& token : tokens) names.insert(token.name);
  const auto listed = static_cast<std::size_t>(std::ranges::count_if(tokens, &TokenFacts::is_keyword));
  const bool all_are_listed = 100 * listed >= 85 * tokens.size();
  for (TokenFacts& token : tokens) {
    if (token.is_class || token.spelling) continue;
    const std::string_view word = affixes.stripped(token.name);
    const bool has_affix = word != token.name;
    // `NOT_LA` is NOT where the lexer has looked ahead, but `JOIN_KW` beside `JOIN` is something else.
    if (token.name.ends_with("_LA")) token.spelling = word;
    if (token.spelling || (has_affix && names.contains(word))) continue;
    const bool looks_like_keyword = (in_capitals(word) || has_affix || is_common_keyword(word)) &&
                                    types.contains(token.type) && !names_a_class(word) && !names_a_sign(word);
    if (token.is_keyword || (looks_like_keyword && !all_are_listed)) token.spelling = word;
  }
}

}  // namespace

std::vector<DeclaredToken> declared_tokens(std::vector<TokenFacts> tokens, const std::vector<Rule>& rules) {
  mark_listed_keywords(tokens, rules);
  const std::size_t spelt = spell_from_aliases(tokens);
  const auto unknown = static_cast<std::size_t>(
      std::ranges::count_if(tokens, [](const TokenFacts& token) { return !token.spelling && !token.is_class; }));
  // An author who spells most keywords has left out only what has no spelling.
  if (spelt <= unknown) spell_from_names(tokens);
  std::vector<DeclaredToken> declared;
  for (const TokenFacts& token : tokens)
    declared.push_back(
        {token.name, token.span,
         token.spelling && !token.spelling->empty() ? std::optional(Terminal{*token.spelling}) : std::nullopt});
  return declared;
}

}  // namespace ebnf2svg::exact
