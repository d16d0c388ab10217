#include "read/link/core_rules.h"

#include <algorithm>
#include <array>
#include <set>

#include "grammar/text.h"
#include "read/ebnf/constructs/character_sets.h"

namespace ebnf2svg {
namespace {

struct CoreRule {
  std::string_view name;
  std::string_view alternatives;
};

constexpr auto core_rules = std::to_array<CoreRule>({
    {"ALPHA", "%x41-5A %x61-7A"},
    {"BIT", "%x30-31"},
    {"CHAR", "%x01-7F"},
    {"CR", "%x0D"},
    {"CRLF", "%x0D.0A"},
    {"CTL", "%x00-1F %x7F"},
    {"DIGIT", "%x30-39"},
    {"DQUOTE", "%x22"},
    {"HEXDIG", "%x30-39 %x41-46 %x61-66"},
    {"HTAB", "%x09"},
    {"LF", "%x0A"},
    {"LWSP", ""},
    {"OCTET", "%x00-FF"},
    {"SP", "%x20"},
    {"VCHAR", "%x21-7E"},
    {"WSP", "%x20 %x09"},
});

Rule rule_of(const CoreRule& core) {
  Expression body{Alternatives{}};
  for (const std::string_view code : words_of(core.alternatives)) body.parts.push_back({code_from(code, {})});
  if (body.parts.empty()) body.parts.push_back({Prose{"any amount of white space, which may fold over lines"}});
  if (body.parts.size() == 1) body = Expression(body.parts[0]);
  return {.name = std::string(core.name), .body = std::move(body), .notation = Notation::Abnf, .predefined = true};
}

}  // namespace

void add_core_rules(Grammar& grammar, const Names& names) {
  std::set<const CoreRule*> used;
  for (Rule& rule : grammar.rules) {
    if (!traits_of(rule.notation).has_core_rules) continue;
    for_each_expression(rule.body, [&](Expression& expression) {
      auto* reference = std::get_if<Reference>(&expression.form);
      if (reference == nullptr || names.find(reference->name, rule.notation) != nullptr) return;
      const auto* core = std::ranges::find(core_rules, ascii_lowercase(reference->name),
                                           [](const CoreRule& c) { return ascii_lowercase(c.name); });
      if (core == core_rules.end()) return;
      reference->name = core->name;
      used.insert(core);
    });
  }
  for (const CoreRule* core : used) {
    grammar.rules.push_back(rule_of(*core));
    grammar.pragmas.tokens.push_back({.name = std::string(core->name)});
  }
}

}  // namespace ebnf2svg
