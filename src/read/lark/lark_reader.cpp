#include "read/lark/lark_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <iterator>
#include <map>
#include <set>
#include <span>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/exact/definitions.h"
#include "read/exact/templates.h"
#include "read/lark/lark_file.h"
#include "read/lines.h"

namespace ebnf2svg::exact {
namespace {

/// The definitions of a file, and those that it imports.
struct Module {
  std::vector<Template> definitions;
  std::vector<Mention> tokens;  ///< Those that have no rule.
  std::set<std::string> ignored;
  std::map<std::string, std::string>
      origins;  ///< What Lark itself calls those of its tokens that have another name here.
};

using NewNames = std::map<std::string, std::string>;

class LarkModules {
 public:
  explicit LarkModules(ReadContext& context) : context_(context) {}

  const Module& module_of(const GrammarText& text) {
    if (const auto known = modules_.find(&text); known != modules_.end()) return known->second;
    open_.insert(&text);
    LarkFile file = parse_lark(text, context_);
    Module module{std::move(file.definitions), std::move(file.declared)};
    for (const LarkImport& import : joined_imports(file.imports)) {
      try {
        add_import(text, import, module);
      } catch (const LocatedError& error) {
        context_.diagnostics.push_back(error.diagnostic());
      }
    }
    std::map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < module.definitions.size(); ++i) places.emplace(module.definitions[i].rule.name, i);
    for (Template& later : file.overrides) change(module, places, std::move(later), /*extends=*/false);
    for (Template& later : joined_extensions(std::move(file.extensions)))
      change(module, places, std::move(later), /*extends=*/true);
    for (std::size_t i = 0; i < file.ignored.size(); ++i) ignore(module, std::move(file.ignored[i]), i);
    open_.erase(&text);
    return modules_[&text] = std::move(module);
  }

  bool is_imported(const GrammarText& text) const { return imported_.contains(&text); }

 private:
  /// Names from one module may use each other, and then do so by their new names.
  static std::vector<LarkImport> joined_imports(const std::vector<LarkImport>& imports) {
    std::vector<LarkImport> joined;
    std::map<std::string, std::size_t> places;
    for (const LarkImport& import : imports) {
      if (const auto [place, is_new] = places.try_emplace(import.module, joined.size()); is_new) {
        joined.push_back(import);
      } else {
        std::ranges::copy(import.names, std::back_inserter(joined[place->second].names));
      }
    }
    return joined;
  }

  /// One for each rule, with the ways of later extensions first.
  static std::vector<Template> joined_extensions(std::vector<Template> extensions) {
    std::map<std::string, std::vector<Expression>> ways;
    std::vector<Template> joined;
    std::ranges::reverse(extensions);
    for (Template& extension : extensions) {
      const auto [place, is_new] = ways.try_emplace(extension.rule.name);
      std::ranges::copy(extension.rule.body.ways(), std::back_inserter(place->second));
      if (is_new) joined.push_back(std::move(extension));
    }
    for (Template& extension : joined)
      extension.rule.body = alternatives_of(std::move(ways.at(extension.rule.name)), extension.rule.body.span);
    std::ranges::reverse(joined);
    return joined;
  }

  void add_import(const GrammarText& importer, const LarkImport& import, Module& module) {
    const std::string path = with_all_replaced(import.module, ".", "/") + ".lark";
    const bool comes_with_lark = !import.is_relative && is_among(import.module, "common lark python unicode");
    const GrammarText* text = comes_with_lark ? nullptr : context_.import(importer, path, import.span);
    if (text == nullptr && !comes_with_lark) throw LocatedError(import.span, missing_import(path));
    if (text == nullptr) {
      for (const auto& [name, alias] : import.names) {
        module.tokens.push_back({alias, name.span});
        if (alias != name.name) module.origins[alias] = import.module + "." + name.name;
      }
      return;
    }
    if (open_.contains(text)) throw LocatedError(import.span, circular_import(path));
    if (std::ssize(open_) > limits::nesting) throw LocatedError(import.span, imports_too_deep);
    imported_.insert(text);
    copy_with_uses(module_of(*text), import, module);
  }

  /// What an imported rule uses comes along, with the module's name before its own, as in Lark.
  void copy_with_uses(const Module& from, const LarkImport& import, Module& module) {
    std::map<std::string_view, const Template*> definitions;
    for (const Template& each : from.definitions) definitions[each.rule.name] = &each;
    NewNames names;
    std::deque<Mention> open;
    for (const auto& [name, alias] : import.names) {
      if (!definitions.contains(name.name) && std::ranges::count(from.tokens, name.name, &Mention::name) == 0)
        throw LocatedError(name.span, fmt::format("'{}' has no rule named '{}'", import.module, name.name));
      if (names.try_emplace(name.name, alias).second) open.push_back(name);
    }
    for (; !open.empty(); open.pop_front()) {
      const auto found = definitions.find(open.front().name);
      if (found == definitions.end()) {
        module.tokens.push_back({names.at(open.front().name), open.front().span});
        if (from.origins.contains(open.front().name))
          module.origins[module.tokens.back().name] = from.origins.at(open.front().name);
        continue;
      }
      Template& copy = module.definitions.emplace_back(*found->second);
      copy.rule.name = names.at(copy.rule.name);
      for_each_expression(copy.rule.body, [&](Expression& part) {
        if ((copied_ += own_items(part)) > limits::expanded_items)
          throw LocatedError(import.span, "the imports expand past the limit of a million items");
        auto* use = std::get_if<Reference>(&part.form);
        if (use == nullptr || std::ranges::count(copy.parameters, use->name) > 0) return;
        const auto [name, is_new] = names.try_emplace(use->name, prefixed(use->name, import.module));
        if (is_new) open.push_back({use->name, part.span});
        use->name = name->second;
      });
    }
  }

  static std::string prefixed(const std::string& name, const std::string& module) {
    const std::string prefix = with_all_replaced(module, ".", "__") + "__";
    return name.starts_with('_') ? "_" + prefix + name.substr(1) : prefix + name;
  }

  void change(Module& module, std::map<std::string, std::size_t>& places, Template later, bool extends) {
    Template* earlier = places.contains(later.rule.name) ? &module.definitions[places.at(later.rule.name)] : nullptr;
    const bool is_from_lark =
        std::erase_if(module.tokens, [&](const Mention& token) { return token.name == later.rule.name; }) > 0;
    if (earlier == nullptr && !is_from_lark) {
      context_.diagnostics.push_back(error_at(
          later.rule.span, fmt::format("there is no '{}' to {}", later.rule.name, extends ? "extend" : "override")));
      return;
    }
    if (extends) {
      std::vector<Expression> ways(later.rule.body.ways().begin(), later.rule.body.ways().end());
      Expression before = earlier != nullptr
                              ? std::move(earlier->rule.body)
                              : Expression{Prose{"what Lark's own " + later.rule.name + " matches"}, later.rule.span};
      std::ranges::move(before.as<Alternatives>() != nullptr ? std::span(before.parts) : std::span(&before, 1),
                        std::back_inserter(ways));
      later.rule.body = alternatives_of(std::move(ways), later.rule.body.span);
    }
    places.emplace(later.rule.name, module.definitions.size());
    (earlier != nullptr ? *earlier : module.definitions.emplace_back()) = std::move(later);
  }

  static void ignore(Module& module, Expression ignored, std::size_t number) {
    if (name_in(ignored) != nullptr) {
      module.ignored.insert(*name_in(ignored));
      return;
    }
    Rule rule{.name = fmt::format("__IGNORE_{}", number),
              .span = ignored.span,
              .notation = Notation::Lark,
              .notes = {std::string(skipped_note)},
              .kind = RuleKind::Spacing,
              .is_entry = true};
    rule.body = std::move(ignored);
    module.definitions.push_back({std::move(rule)});
  }

  ReadContext& context_;
  std::map<const GrammarText*, Module> modules_;
  std::set<const GrammarText*> open_;
  std::set<const GrammarText*> imported_;
  std::size_t copied_ = 0;
};

void read_lark(std::span<const GrammarText* const> texts, ReadContext& context) {
  LarkModules modules(context);
  for (const GrammarText* text : texts) modules.module_of(*text);
  std::vector<Rule> rules;
  std::vector<Template> templates;
  for (const GrammarText* text : texts) {
    if (modules.is_imported(*text)) continue;
    const Module& module = modules.module_of(*text);
    for (const Template& each : module.definitions) {
      if (!each.parameters.empty()) {
        templates.push_back(each);
        continue;
      }
      Rule& rule = rules.emplace_back(each.rule);
      if (rule.name == "start") context.pragmas.start.push_back({rule.name, rule.span});
      if (!module.ignored.contains(rule.name)) continue;
      mark_skipped(rule);
    }
    std::string& skipped = context.pragmas.lexer_settings[Pragmas::skipped_setting];
    for (const auto& [name, span] : module.tokens) {
      context.tokens.push_back({name, span});
      context.pragmas.lexer_settings[name] = module.origins.contains(name) ? module.origins.at(name) : name;
      if (module.ignored.contains(name)) skipped += name + " ";
    }
  }
  expand_templates(rules, templates);
  add_rules(std::move(rules), *texts[0], Notation::Lark, context);
}

bool is_lark_line(std::string_view line) {
  if (line.starts_with("%ignore ") || line.starts_with("%declare ")) return true;
  if (line.starts_with("%import ")) return contains(line, ".") && !contains(line, "\"");
  return line.starts_with("?start:") || line.starts_with("?start :");
}

}  // namespace

const Reader lark_reader{
    .recognise =
        [](const GrammarText& text) {
          return confidence_in_colon_rules(text, "lark", find_line(text.text(), is_lark_line).has_value());
        },
    .reads = is_notation<Notation::Lark>,
    .read = read_lark,
};

}  // namespace ebnf2svg::exact
