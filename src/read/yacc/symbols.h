#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "read/exact/token_names.h"
#include "read/reader.h"

namespace ebnf2svg::exact {

enum class Associativity { Left, Right, None, Unstated };

/// What the declarations of a Yacc or Lemon grammar say, and its productions.
class YaccGrammar {
 public:
  explicit YaccGrammar(Notation notation) : notation_(notation) {}

  /// Declares the token if it is new.
  TokenFacts& token(const std::string& name, Span span);
  void add_alias(const std::string& name, const std::string& alias) { aliases_.emplace(alias, name); }

  /// Each call is a level that binds more tightly than those before.
  void add_level(Associativity associativity, std::vector<Expression> symbols);

  /// `rule` has one production as its body. `like` is the symbol whose precedence it takes.
  void add_production(Rule rule, std::optional<Expression> like);

  /// Joins the productions into rules, and hands them and the tokens over.
  void finish(const GrammarText& text, ReadContext& context) &&;

 private:
  struct Level {
    int number = 0;
    Associativity associativity = Associativity::Unstated;
  };

  struct Production {
    Rule rule;
    std::optional<Expression> like;
  };

  void resolve_aliases(Expression& expression) const;
  const Level* level_of(const Expression& symbol) const;
  const Level* level_of(const Production& production) const;
  void add_precedence(Production& production) const;
  void declare_tokens(const std::vector<Rule>& rules, ReadContext& context);

  Notation notation_;
  std::vector<TokenFacts> tokens_;
  std::unordered_map<std::string, std::size_t> token_places_;
  std::unordered_map<std::string, std::string> aliases_;
  std::vector<std::pair<Associativity, std::vector<Expression>>> declared_levels_;
  std::unordered_map<std::string, Level> levels_;
  std::vector<Production> productions_;
  std::unordered_map<std::string, std::size_t> rule_places_;
};

}  // namespace ebnf2svg::exact
