#include "read/tree_sitter/tree_sitter_reader.h"

#include <fmt/format.h>

#include <set>
#include <span>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/exact/definitions.h"
#include "read/tree_sitter/json.h"

namespace ebnf2svg::exact {
namespace {

const std::string& string_in(const Json& node, std::string_view key) {
  const Json& value = node.at(key);
  if (!value.is_string) throw LocatedError(value.span, fmt::format("expected a string as \"{}\"", key));
  return value.text;
}

/// They shape the tree or settle conflicts, and leave the language as it is.
bool only_wraps(std::string_view type) {
  return type.starts_with("PREC") || type == "ALIAS" || type == "FIELD" || type == "RESERVED";
}

bool makes_token(std::string_view type) {
  return type == "TOKEN" || type == "IMMEDIATE_TOKEN";
}

bool is_lexical(const Json& node) {
  const std::string& type = string_in(node, "type");
  return only_wraps(type) ? is_lexical(node.at("content")) : makes_token(type) || type == "STRING" || type == "PATTERN";
}

Expression expression_from(const Json& node) {
  const std::string& type = string_in(node, "type");
  if (only_wraps(type) || makes_token(type)) return expression_from(node.at("content"));
  if (type == "SYMBOL") return {Reference{composed(string_in(node, "name"))}, node.span};
  if (type == "BLANK" || (type == "STRING" && string_in(node, "value").empty())) return {Sequence{}, node.span};
  if (type == "STRING") return {Terminal{string_in(node, "value")}, node.span};
  if (type == "PATTERN")
    return expression_of({string_in(node, "value"), node.find("flags") != nullptr ? string_in(node, "flags") : "",
                          /*shorthands_are_ascii=*/true},
                         node.span);
  if (type == "REPEAT" || type == "REPEAT1")
    return around(Repetition{{.least = type == "REPEAT" ? 0 : 1}}, expression_from(node.at("content")), node.span);
  if (type != "SEQ" && type != "CHOICE")
    throw LocatedError(node.at("type").span,
                       fmt::format("tree-sitter has no rules of the type '{}'", abridged(type, 40)));
  std::vector<Expression> parts;
  for (const Json& member : node.at("members").members) parts.push_back(expression_from(member));
  if (type == "SEQ") return sequence_of(std::move(parts), node.span);
  if (parts.empty()) throw LocatedError(node.span, "expected a member in this choice");
  if (parts.size() == 2 && parts[1].is_empty()) return around(Option{}, std::move(parts[0]), node.span);
  return alternatives_of(std::move(parts), node.span);
}

void add_levels(const Json& node, std::set<std::string>& levels) {
  const Json* type = node.find("type");
  if (type != nullptr && (type->text == "PREC_LEFT" || type->text == "PREC_RIGHT"))
    levels.insert(node.at("value").text);
  for (const Json& member : node.members) add_levels(member, levels);
}

Rule rule_from(const Json& node) {
  if (node.key.empty()) throw LocatedError(node.span, "expected a rule's name before this");
  Rule rule{.name = composed(node.key),
            .body = expression_from(node),
            .span = node.key_span,
            .notation = Notation::TreeSitter};
  std::set<std::string> levels;
  add_levels(node, levels);
  if (is_lexical(node)) {
    rule.kind = RuleKind::Token;
  } else if (levels.size() > 1) {
    rule.notes.emplace_back("operator precedence applies");
  }
  return rule;
}

std::vector<Mention> symbols_in(const Json& grammar, std::string_view key) {
  std::vector<Mention> symbols;
  const Json* list = grammar.find(key);
  for (const Json& node : list != nullptr ? std::span(list->members) : std::span<const Json>()) {
    if (string_in(node, "type") == "SYMBOL") symbols.push_back({composed(string_in(node, "name")), node.span});
  }
  return symbols;
}

void read_grammar_json(const GrammarText& text, ReadContext& context) {
  const Json grammar = parse_json(text);
  std::set<std::string> extras;
  for (const Mention& extra : symbols_in(grammar, "extras")) extras.insert(extra.name);
  for (const Json& extra : grammar.find("extras") != nullptr ? grammar.at("extras").members : std::vector<Json>()) {
    if (extra.find("value") != nullptr)
      context.pragmas.lexer_settings[Pragmas::skipped_setting] += extra.at("value").text + " ";
  }
  std::vector<Rule> rules;
  std::set<std::string> defined;
  for (const Json& node : grammar.at("rules").members) {
    try {
      Rule& rule = rules.emplace_back(rule_from(node));
      defined.insert(rule.name);
      if (rules.size() == 1) rule.kind = RuleKind::Phrase;
      if (!extras.contains(rule.name)) continue;
      mark_skipped(rule);
    } catch (const LocatedError& error) {
      context.diagnostics.push_back(error.diagnostic());
    }
  }
  for (const auto& [name, span] : symbols_in(grammar, "externals")) {
    if (!defined.contains(name)) context.tokens.push_back({name, span});
  }
  add_rules(std::move(rules), text, Notation::TreeSitter, context);
}

Confidence recognise_grammar_json(const GrammarText& grammar) {
  const std::string_view text = trimmed(grammar.text());
  const bool is_object = text.starts_with('{') && trimmed(text.substr(1)).starts_with('"');
  return is_object && (contains(text, "\"rules\"") || grammar.hint == "json") ? Confidence::Certain : Confidence::None;
}

}  // namespace

const Reader tree_sitter_reader{
    .recognise = recognise_grammar_json,
    .reads = is_notation<Notation::TreeSitter>,
    .read =
        [](std::span<const GrammarText* const> texts, ReadContext& context) {
          for (const GrammarText* text : texts) read_grammar_json(*text, context);
        },
};

}  // namespace ebnf2svg::exact
