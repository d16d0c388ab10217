#include "tests/support/random_grammars.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <utility>

#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg::testing {
namespace {

constexpr std::array random_tokens{"a", "b", "(", ")", "if"};

/// The least sets that the rules allow. `Value` is what a part matches, and `join` puts two such after each other.
template <class Value, class Leaf, class Join>
std::set<Value> solved(const Grammar& grammar, const std::string& start, const std::set<Value>& empty, const Leaf& leaf,
                       const Join& join) {
  using Set = std::set<Value>;
  std::map<std::string, Set> known;
  const auto then = [&](const Set& a, const Set& b) {
    Set both;
    for (const Value& x : a) {
      for (const Value& y : b) {
        if (const auto joined = join(x, y)) both.insert(*joined);
      }
    }
    return both;
  };
  const std::function<Set(const Expression&)> values = [&](const Expression& e) {
    if (const auto* terminal = e.as<Terminal>()) return leaf(terminal->text);
    if (name_in(e) != nullptr) return known[*name_in(e)];
    Set all = e.as<Alternatives>() != nullptr ? Set() : empty;
    for (const Expression& part : e.parts) {
      Set inner = values(part);
      if (e.as<Sequence>() != nullptr) all = then(all, inner);
      for (std::size_t size = 0; e.as<Repetition>() != nullptr && std::exchange(size, all.size()) != all.size();)
        all.merge(then(all, inner));
      if (e.as<Sequence>() == nullptr) all.merge(inner);
    }
    return all;
  };
  for (bool grows = true; std::exchange(grows, false);) {
    for (const Rule& rule : grammar.rules) {
      const Set now = values(rule.body);
      grows |= std::exchange(known[rule.name], now).size() != now.size();
    }
  }
  return known[start];
}

}  // namespace

Grammar RandomGrammars::grammar() {
  Grammar grammar;
  for (int count = 2 + below(4); count > 0; --count)
    grammar.rules.push_back({.name = fmt::format("rule{}", names_++), .notation = Notation::Wirth});
  for (Rule& rule : grammar.rules) {
    const Expression ending{Terminal{random_tokens.at(below(5))}};
    rule.body = below(2) == 0 ? alternatives_of({expression(grammar, 2), ending}, {}) : expression(grammar, 2);
  }
  return grammar;
}

Words RandomGrammars::sentence(int longest) {
  Words words(below(longest + 1));
  for (std::string& word : words) word = random_tokens.at(below(5));
  return words;
}

Expression RandomGrammars::expression(const Grammar& grammar, int depth) {
  const int kind = below(depth == 0 ? 5 : 12);
  if (kind < 3) return {Terminal{random_tokens.at(below(5))}};
  if (kind < 5) return {Reference{grammar.rules[below(static_cast<int>(grammar.rules.size()))].name}};
  std::vector<Expression> parts;
  for (int count = kind < 10 ? 2 + below(2) : 1; count > 0; --count) parts.push_back(expression(grammar, depth - 1));
  if (kind < 10) return kind < 8 ? sequence_of(parts, {}) : alternatives_of(parts, {});
  return kind == 10 ? around(Option{}, parts[0], {}) : around(Repetition{}, parts[0], {});
}

Expression& RandomGrammars::any_part(Rule& rule) {
  std::vector<Expression*> parts;
  for_each_expression(rule.body, [&](Expression& part) { parts.push_back(&part); });
  return *parts[below(static_cast<int>(parts.size()))];
}

Expression RandomGrammars::extracted(Grammar& grammar, Expression body) {
  grammar.rules.push_back(
      {.name = fmt::format("rule{}", names_++), .body = std::move(body), .notation = Notation::Wirth});
  return {Reference{grammar.rules.back().name}};
}

void RandomGrammars::inline_call(Grammar& grammar) {
  const Rule callee = grammar.rules[below(static_cast<int>(grammar.rules.size()))];
  const bool is_everywhere = below(2) == 0;
  bool is_used = callee.name == grammar.rules[0].name;
  const std::function<void(Expression&)> replace = [&](Expression& part) {
    if (!is_call_of(part, callee.name)) return void(std::ranges::for_each(part.parts, replace));
    if (is_everywhere || below(2) == 0) part = callee.body;
  };
  for (Rule& rule : grammar.rules) {
    if (rule.name != callee.name) replace(rule.body);
    for_each_expression(rule.body, [&](const Expression& part) { is_used |= is_call_of(part, callee.name); });
  }
  if (!is_used) std::erase_if(grammar.rules, [&](const Rule& rule) { return rule.name == callee.name; });
}

void RandomGrammars::refactor(Grammar& grammar) {
  grammar.rules.reserve(grammar.rules.size() + 2);
  Rule& rule = grammar.rules[below(static_cast<int>(grammar.rules.size()))];
  Expression& part = any_part(rule);
  const int kind = below(4);
  if (kind == 0) part = extracted(grammar, part);
  if (kind == 1) inline_call(grammar);
  if (kind == 2 && rule.body.parts.size() > 1) {
    // Into its first part and the rest.
    Expression rest = rule.body;
    rest.parts.erase(rest.parts.begin());
    Expression first = extracted(grammar, rule.body.parts[0]);
    rule.body.parts = {std::move(first), extracted(grammar, rest.parts.size() == 1 ? rest.parts[0] : rest)};
  }
  if (kind != 3) return;
  const std::string old_name = std::exchange(rule.name, fmt::format("rule{}", names_++));
  for (Rule& user : grammar.rules) {
    for_each_expression(user.body, [&](Expression& call) {
      if (is_call_of(call, old_name)) call.form = Reference{rule.name};
    });
  }
}

void RandomGrammars::edit(Grammar& grammar) {
  Expression& part = any_part(grammar.rules[below(static_cast<int>(grammar.rules.size()))]);
  switch (below(5)) {
    case 0: part = alternatives_of({part, expression(grammar, 1)}, {}); break;
    case 1: part = around(Option{}, part, {}); break;
    case 2: part = around(Repetition{}, part, {}); break;
    default: part = part.parts.empty() ? expression(grammar, 0) : Expression(part.parts[0]);
  }
}

std::string text_of(const Grammar& grammar) {
  std::string text = "(* @notation wirth *)\n(* @start " + grammar.rules[0].name + " *)\n";
  for (const Rule& rule : grammar.rules) text += print_rule(rule) + "\n";
  return text;
}

Words tokens_of(std::string text) {
  std::erase(text, ' ');
  Words words;
  for (std::size_t at = 0; at < text.size(); at += words.back().size())
    words.push_back(text.substr(at, text[at] == 'i' ? 2 : 1));
  return words;
}

bool derives(const Grammar& grammar, const std::string& rule, const Words& sentence) {
  using Stretch = std::pair<std::size_t, std::size_t>;
  std::set<Stretch> empty;
  for (std::size_t at = 0; at <= sentence.size(); ++at) empty.emplace(at, at);
  const auto leaf = [&](const std::string& token) {
    std::set<Stretch> places;
    for (std::size_t at = 0; at < sentence.size(); ++at) {
      if (sentence[at] == token) places.emplace(at, at + 1);
    }
    return places;
  };
  const auto join = [](Stretch a, Stretch b) {
    return a.second == b.first ? std::optional(Stretch{a.first, b.second}) : std::nullopt;
  };
  return solved(grammar, rule, empty, leaf, join).contains({0, sentence.size()});
}

std::set<Words> sentences_of(const Grammar& grammar, const std::string& rule, std::size_t longest) {
  // A token is known by its first letter.
  const auto leaf = [](const std::string& token) { return std::set{token.substr(0, 1)}; };
  const auto join = [&](const std::string& a, const std::string& b) {
    return a.size() + b.size() <= longest ? std::optional(a + b) : std::nullopt;
  };
  std::set<Words> sentences;
  for (const std::string& letters : solved<std::string>(grammar, rule, {""}, leaf, join))
    sentences.insert(tokens_of(with_all_replaced(letters, "i", "if")));
  return sentences;
}

}  // namespace ebnf2svg::testing
