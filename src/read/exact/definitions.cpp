#include "read/exact/definitions.h"

#include <fmt/format.h>

#include <unordered_set>

#include "grammar/text.h"
#include "read/line_heads.h"
#include "read/lines.h"

namespace ebnf2svg::exact {

Rule take_rule_name(Cursor& cursor, const Cursor& head, Notation notation) {
  Rule rule{.span = cursor.here(), .notation = notation, .comment = head.leading_comment()};
  rule.name = cursor.take_name("a rule's name");
  rule.span = cursor.since(rule.span);
  return rule;
}

Expression take_reference(Cursor& cursor) {
  const Span start = cursor.here();
  std::string name = cursor.take_name();
  return {Reference{std::move(name)}, cursor.since(start)};
}

void add_rules(std::vector<Rule> rules, const GrammarText& text, Notation notation, ReadContext& context) {
  const std::string_view name = traits_of(notation).name;
  context.diagnostics.push_back({Severity::Note, text.at(0), fmt::format("read as {}", name)});
  if (rules.empty() && !has_errors(context.diagnostics))
    context.diagnostics.push_back(error_at(text.at(0), fmt::format("this file is read as {}, and has no rule", name)));
  for (Rule& rule : rules) {
    if (context.definitions.size() == limits::rules) throw LocatedError(rule.span, too_many_rules);
    context.names.define(rule.name, notation, false);
    context.definitions.push_back(std::move(rule));
  }
}

std::vector<Mention> undefined_names(const std::vector<Rule>& rules) {
  std::unordered_set<std::string_view> known;
  for (const Rule& rule : rules) known.insert(rule.name);
  std::vector<Mention> undefined;
  for (const Rule& rule : rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      const std::string* name = name_in(part);
      if (name != nullptr && known.insert(*name).second) undefined.push_back({*name, part.span});
    });
  }
  return undefined;
}

Confidence confidence_in(const GrammarText& text, std::string_view extensions, bool has_signature) {
  const bool is_named = text.has_extension(extensions);
  if (has_signature) return is_named ? Confidence::Certain : Confidence::ByContent;
  return is_named ? Confidence::ByName : Confidence::None;
}

std::string missing_import(std::string_view path) {
  return fmt::format("there is no '{}' beside this file; if it lies elsewhere, name it as well", path);
}

std::string circular_import(std::string_view path) {
  return fmt::format("these imports run in a cycle: '{}' leads back to this file", path);
}

Confidence confidence_in_colon_rules(const GrammarText& text, std::string_view extensions, bool has_signature) {
  const Confidence confidence = confidence_in(text, extensions, has_signature);
  if (confidence != Confidence::ByName) return confidence;
  const std::vector<LineHead> heads = line_heads(text.text());
  const auto has_colon = [](std::string_view line) {
    return contains(line.substr(0, line.find('=')), ":") && !contains(line, ":=");
  };
  return heads.empty() || find_line(text.text(), has_colon) ? confidence : Confidence::None;
}

void mark_skipped(Rule& rule) {
  rule.kind = RuleKind::Skipped;
  rule.is_entry = true;
  rule.notes.emplace_back(skipped_note);
}

}  // namespace ebnf2svg::exact
