#include "read/ebnf/accounting.h"

#include <algorithm>

#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {

std::optional<std::size_t> first_unaccounted(std::string_view text, const Attempt& attempt) {
  std::string left(text);
  const auto account_for = [&](auto place) {
    std::fill(left.begin() + place.begin, left.begin() + std::max(place.begin, place.end), ' ');
  };
  std::ranges::for_each(attempt.scanned.comments, account_for);
  std::ranges::for_each(attempt.accounted, account_for);

  const Tokens tokens = attempt.scanned.tokens;
  for (const RuleText& rule : attempt.rule_texts) {
    for (auto token = std::ranges::lower_bound(tokens, rule.begin, {}, &Token::begin);
         token != tokens.end() && token->begin < rule.end; ++token) {
      const bool is_operator = !token->is_item() && !token->is_mistake() &&
                               !token->is_any(Lexeme::Number, Lexeme::Remark, Lexeme::Relations);
      if (is_operator) account_for(*token);
    }
  }
  for (const std::vector<Rule>* rules : {&attempt.definitions.rules, &attempt.definitions.metarules}) {
    for (const Rule& rule : *rules) {
      account_for(rule.span);
      for_each_expression(rule.body, [&](const Expression& expression) {
        if (expression.parts.empty()) account_for(expression.span);
      });
    }
  }

  for (std::size_t at = 0; at < left.size();) {
    const std::size_t space = left[at] == ' ' || left[at] == block_separator ? 1 : space_length(text.substr(at));
    if (space == 0) return at;
    at += space;
  }
  return std::nullopt;
}

}  // namespace ebnf2svg
