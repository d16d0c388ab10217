#include "read/ebnf/outline/heads.h"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "grammar/text.h"
#include "read/ebnf/outline/prose.h"

namespace ebnf2svg {
namespace {

class HeadFinder {
 public:
  HeadFinder(Tokens tokens, const FileContext& file) : tokens_(tokens), file_(file) {}

  std::optional<Head> head_before(std::size_t defines) const {
    Head head{.name_end = name_end_before(defines), .defines = defines};
    if (head.name_end == 0 || !is_word(head.name_end - 1)) return std::nullopt;
    head.name = name_start(head.name_end - 1);
    const Token& name = tokens_[head.name];
    if (!name.is(Lexeme::Name)) return std::nullopt;
    head.first = is_at(head.name - 1, Lexeme::RuleNumber) ? head.name - 1 : head.name;
    const bool usual_symbol = tokens_[defines].feature == file_.dialect().defines;
    const bool usual_name = (name.feature == Feature::AngleNames) == file_.dialect().angle_names;
    if (follows_rule(head.first) || tokens_[head.first].starts_line) {
      return usual_symbol || usual_name ? std::optional(head) : std::nullopt;
    }
    // No language has ::= as an operator, so there the next rule may start anywhere.
    const bool unmistakable =
        tokens_[defines].feature == Feature::ColonColonEquals && tokens_[head.first - 1].ends_item();
    return unmistakable && usual_name ? std::optional(head) : std::nullopt;
  }

  /// Where nothing is quoted, an indented `label : statement` is a line of the rule above.
  bool continues(const Head& above, const Head& head) const {
    const Token& first = tokens_[head.first];
    const Token& defines = tokens_[head.defines];
    const bool is_operator_too = defines.feature != Feature::ColonColonEquals;
    if (!file_.has(Feature::BareTerminals) || !is_operator_too || first.starts_paragraph || follows_rule(head.first))
      return false;
    const auto column = [&](const Token& token) { return token.begin - file_.text().rfind('\n', token.begin); };
    return indentation(first, file_.text()) > indentation(tokens_[above.first], file_.text()) &&
           column(defines) != column(tokens_[above.defines]);
  }

 private:
  bool is_at(std::size_t i, Lexeme kind) const { return i < tokens_.size() && tokens_[i].is(kind); }
  bool is_word(std::size_t i) const { return is_at(i, Lexeme::Name) || is_at(i, Lexeme::Number); }
  bool follows_rule(std::size_t i) const { return i == 0 || is_at(i - 1, Lexeme::Terminator); }

  /// Steps back over `(n)`, or REx's `?`.
  std::size_t name_end_before(std::size_t defines) const {
    if (is_at(defines - 1, Lexeme::Question) && file_.has(Feature::Rex)) return defines - 1;
    if (!is_at(defines - 1, Lexeme::CloseGroup) || !file_.has(Feature::Parameters)) return defines;
    std::size_t open = defines - 2;
    while (is_word(open) || is_at(open, Lexeme::Comma)) --open;
    return is_at(open, Lexeme::OpenGroup) && !tokens_[defines - 1].starts_line ? open : defines;
  }

  std::size_t name_start(std::size_t last) const {
    if (!file_.has(Feature::SpacedNames)) return last;
    std::size_t on_line = last;
    while (!tokens_[on_line].starts_line && is_word(on_line - 1)) --on_line;
    // The standard lets a name run over lines. Elsewhere, words on the line before are prose or the last rule's.
    std::size_t whole = on_line;
    while (!tokens_[whole].starts_paragraph && is_word(whole - 1)) --whole;
    const bool is_standard = file_.strict() || (file_.dialect().uses_commas && whole > 0);
    return is_standard && follows_rule(whole) ? whole : on_line;
  }

  Tokens tokens_;
  const FileContext& file_;
};

/// A capitalised word with a colon on it is a heading, if nothing uses it and no rule that is used is written so.
void find_headings(std::vector<Head>& heads, Tokens tokens, const FileContext& file) {
  std::unordered_map<std::string_view, int> mentions;
  for (const Token& token : tokens) ++mentions[file.text_of(token)];
  const auto is_titled = [&](const Head& head) {
    const std::string_view name = file.text_of(tokens[head.name]);
    return is_upper(name[0]) && !in_capitals(name) && file.text_of(tokens[head.defines]) == ":" &&
           tokens[head.defines].attached;
  };
  const auto is_titled_rule = [&](const Head& head) {
    return is_titled(head) && mentions[file.text_of(tokens[head.name])] > 1;
  };
  if (std::ranges::all_of(heads, is_titled) || std::ranges::any_of(heads, is_titled_rule)) return;
  std::unordered_set<std::string_view> others;
  for (const Head& head : heads) {
    if (!is_titled(head)) others.insert(file.text_of(tokens[head.name]));
  }
  for (std::size_t i = 0; i < heads.size(); ++i) {
    // The start rule is unused too, but it is made of the others.
    const std::size_t end = i + 1 < heads.size() ? heads[i + 1].first : tokens.size();
    const Tokens body = tokens.subspan(heads[i].defines + 1, end - heads[i].defines - 1);
    const auto known =
        std::ranges::count_if(body, [&](const Token& token) { return others.contains(file.text_of(token)); });
    heads[i].is_heading = is_titled(heads[i]) &&
                          3 * known < std::max<std::ptrdiff_t>(std::ranges::count(body, Lexeme::Name, &Token::kind), 1);
  }
}

}  // namespace

std::vector<Head> find_heads(Tokens tokens, const FileContext& file) {
  const HeadFinder finder(tokens, file);
  std::vector<Head> heads;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!tokens[i].is(Lexeme::Defines) && !tokens[i].is(Lexeme::DefinesMeta)) continue;
    const auto head = finder.head_before(i);
    if (head && (heads.empty() || !finder.continues(heads.back(), *head))) heads.push_back(*head);
  }
  if (file.has(Feature::Colon) && !file.strict()) find_headings(heads, tokens, file);
  return heads;
}

}  // namespace ebnf2svg
