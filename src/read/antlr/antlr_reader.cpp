#include "read/antlr/antlr_reader.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <span>
#include <unordered_map>
#include <utility>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/antlr/antlr_file.h"
#include "read/exact/definitions.h"
#include "read/exact/literals.h"
#include "read/exact/token_names.h"
#include "read/lines.h"

namespace ebnf2svg::exact {
namespace {

/// ANTLR goes by a range's ends: it adds the range in the other case only if both have one, equally far away.
Ranges with_shifted_ranges(const Ranges& members) {
  const Ranges beyond_ascii = without(members, {{0, last_ascii}});
  // Neighbouring ranges have been joined, so in ASCII, where signs adjoin the letters, the ends say too little.
  Ranges others = in_any_case(without(members, beyond_ascii));
  for (const auto& [first, last] : beyond_ascii) {
    const CharacterRange shifted{other_case(first), other_case(last)};
    if (shifted.last - shifted.first == last - first) others.push_back(shifted);
  }
  return united(members, others);
}

/// A grammar with all that it imports, and its lexer.
class AntlrGrammar {
 public:
  explicit AntlrGrammar(ReadContext& context) : context_(context) {}

  void read(std::span<const GrammarText* const> texts) {
    for (const GrammarText* text : texts) load(*text, 0);
    // ANTLR ignores the options of an imported grammar. Without a lexer, the tokens still have their names.
    for (const GrammarText* text : texts) {
      Loaded& loaded = files_.at(text);
      if (loaded.file.vocabulary && !imported_.contains(text))
        loaded.lexer = follow(*text, *loaded.file.vocabulary, Severity::Warning, 0);
    }
    // A file that another imports gives way to it, in whatever order they were named.
    for (const bool is_imported : {false, true}) {
      for (const GrammarText* text : texts) {
        if (imported_.contains(text) != is_imported) continue;
        defined_.clear();
        add(*text, std::nullopt);
      }
    }
    match_literals_with_tokens();
    mark_entries();
    declare_tokens();
    add_rules(std::move(rules_), *texts[0], Notation::Antlr, context_);
  }

 private:
  struct Loaded {
    AntlrFile file;
    std::vector<const GrammarText*> imports;
    const GrammarText* lexer = nullptr;

    bool is_open = true;
    bool is_added = false;
  };

  void load(const GrammarText& text, int depth) {
    if (files_.contains(&text)) return;
    Loaded& loaded = files_[&text] = {.file = parse_antlr(text, context_)};
    for (const Mention& name : loaded.file.imports) {
      if (const GrammarText* import = follow(text, name, Severity::Error, depth)) loaded.imports.push_back(import);
    }
    loaded.is_open = false;
  }

  const GrammarText* follow(const GrammarText& importer, const Mention& name, Severity if_missing, int depth) {
    const std::string file_name = std::string(file_name_of(name.name)) + ".g4";
    const GrammarText* text = context_.import(importer, file_name, name.span);
    if (text == nullptr) {
      context_.diagnostics.push_back({if_missing, name.span, missing_import(file_name)});
      return nullptr;
    }
    if (const auto known = files_.find(text); known != files_.end() && known->second.is_open) {
      context_.diagnostics.push_back(error_at(name.span, circular_import(file_name)));
      return nullptr;
    }
    if (depth >= limits::nesting) throw LocatedError(name.span, imports_too_deep);
    imported_.insert(text);
    load(*text, depth + 1);
    return text;
  }

  /// The first definition of a name counts, and an importer's options count for what it imports.
  void add(const GrammarText& text, std::optional<bool> ignores_case) {
    Loaded& loaded = files_.at(&text);
    if (std::exchange(loaded.is_added, true)) return;
    if (!ignores_case) ignores_case = loaded.file.ignores_case;
    std::set<std::string> own;
    for (Rule& rule : loaded.file.rules) {
      if (defined_.contains(rule.name)) continue;
      own.insert(rule.name);
      const auto option = loaded.file.rule_ignores_case.find(rule.name);
      if (option != loaded.file.rule_ignores_case.end() ? option->second : ignores_case.value_or(false))
        ignore_case(rule.body, with_shifted_ranges);
      rules_.push_back(std::move(rule));
    }
    defined_.merge(own);
    std::ranges::copy(loaded.file.tokens, std::back_inserter(tokens_));
    for (const GrammarText* import : loaded.imports) add(*import, ignores_case);
    if (loaded.lexer != nullptr) add(*loaded.lexer, std::nullopt);
  }

  /// A literal in a parser's rule stands for the token that is just that literal, and so has its case.
  void match_literals_with_tokens() {
    std::unordered_map<std::string, bool> any_case;
    for (const Rule& rule : rules_) {
      if (const auto* terminal = rule.body.as<Terminal>(); terminal != nullptr && rule.is_entry)
        any_case.try_emplace(terminal->text, terminal->any_case);
    }
    for (Rule& rule : rules_) {
      if (rule.kind != RuleKind::Phrase) continue;
      for_each_expression(rule.body, [&](Expression& part) {
        auto* terminal = std::get_if<Terminal>(&part.form);
        if (terminal != nullptr && any_case.contains(terminal->text)) terminal->any_case = any_case.at(terminal->text);
      });
    }
  }

  /// A parser can start at any rule. Those meant for it end the input.
  void mark_entries() {
    for (Rule& rule : rules_) {
      if (rule.kind != RuleKind::Phrase) continue;
      rule.is_entry = std::ranges::all_of(rule.body.ways(), [](const Expression& way) {
        return !way.is_empty() && is_call_of(way.items().back(), "EOF");
      });
    }
  }

  void declare_tokens() {
    std::set<std::string_view> known;
    for (const Rule& rule : rules_) known.insert(rule.name);
    const bool has_lexer =
        std::ranges::any_of(rules_, [](const Rule& rule) { return rule.kind == RuleKind::Token && rule.is_entry; });
    std::ranges::move(undefined_names(rules_), std::back_inserter(tokens_));
    std::vector<TokenFacts> facts;
    for (const Mention& token : tokens_) {
      if (starts_with_capital(token.name) && known.insert(token.name).second)
        facts.push_back({.name = token.name, .span = token.span, .is_class = has_lexer});
    }
    std::ranges::move(declared_tokens(std::move(facts), rules_), std::back_inserter(context_.tokens));
  }

  ReadContext& context_;
  std::map<const GrammarText*, Loaded> files_;
  std::set<const GrammarText*> imported_;
  std::set<std::string> defined_;
  std::vector<Rule> rules_;
  std::vector<Mention> tokens_;
};

bool looks_like_antlr(const GrammarText& text) {
  const auto skips = [](std::string_view line) { return line.ends_with("-> skip;") || line.ends_with("-> skip ;"); };
  return has_antlr_header(text) || (contains(text.text(), "-> skip") && find_line(text.text(), skips));
}

}  // namespace

const Reader antlr_reader{
    .recognise = [](const GrammarText& text) { return confidence_in_colon_rules(text, "g4", looks_like_antlr(text)); },
    .reads = is_notation<Notation::Antlr>,
    .read = [](std::span<const GrammarText* const> texts, ReadContext& context) { AntlrGrammar(context).read(texts); },
};

}  // namespace ebnf2svg::exact
