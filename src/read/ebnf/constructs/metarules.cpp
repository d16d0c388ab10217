#include "read/ebnf/constructs/metarules.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

using Values = std::vector<std::string>;

/// Calls `replace` for each run of capitals in `text`, and puts what it returns in the run's place.
template <class Replace>
std::string with_metanotions(std::string_view text, const Replace& replace) {
  std::string result;
  while (!text.empty()) {
    const auto run = static_cast<std::size_t>(std::ranges::find_if_not(text, is_upper) - text.begin());
    result += run > 0 ? replace(std::string(text.substr(0, run))) : std::string(1, text[0]);
    text.remove_prefix(std::max<std::size_t>(run, 1));
  }
  return result;
}

/// Calls `visit` on each text of `rule` in which metanotions are replaced.
template <class Visit>
void for_each_hypernotion(Rule& rule, const Visit& visit) {
  visit(rule.name);
  visit(rule.comment);
  for_each_expression(rule.body, [&](Expression& expression) {
    if (auto* reference = std::get_if<Reference>(&expression.form)) visit(reference->name);
    if (auto* terminal = std::get_if<Terminal>(&expression.form)) visit(terminal->text);
  });
}

class Metanotions {
 public:
  explicit Metanotions(const std::vector<Rule>& metarules) {
    for (const Rule& rule : metarules) rules_[rule.name].push_back(&rule);
  }

  /// Nothing for a word that is no metanotion, or one with unboundedly many values.
  const Values* values_of(const std::string& word) {
    if (!rules_.contains(word)) return nullptr;
    if (const auto known = values_.find(word); known != values_.end()) return known->second ? &*known->second : nullptr;
    std::optional<Values>& slot = values_[word];  // Empty while it is worked out, so recursion finds it unbounded.
    std::optional<Values> all = Values();
    for (const Rule* rule : rules_[word]) add(all, expand(rule->body));
    slot = std::move(all);
    return slot ? &*slot : nullptr;
  }

 private:
  static void add(std::optional<Values>& all, const std::optional<Values>& more) {
    if (!more) all.reset();
    if (all) all->insert(all->end(), more->begin(), more->end());
  }

  void extend(std::optional<Values>& starts, const std::optional<Values>& ends, Span span) {
    if (!ends) starts.reset();
    if (!starts) return;
    Values product;
    for (const std::string& start : *starts) {
      for (const std::string& end : *ends) {
        product.push_back(single_spaced(std::string(start).append(" ").append(end)));
        bytes_ += product.back().size() + sizeof(std::string);
        if (bytes_ > limits::input_bytes)
          throw LocatedError(span, "the values of this metanotion are past the limit of 16 MiB");
      }
    }
    starts = std::move(product);
  }

  std::optional<Values> expand(const Expression& expression) {
    if (++depth_ > limits::nesting)
      throw LocatedError(expression.span, "metarules nest deeper than the limit of 200 levels");
    std::optional<Values> result = Values{""};
    if (const auto* reference = expression.as<Reference>()) {
      for (const std::string_view part : words_of(reference->name)) {
        const std::string word(part);
        const Values* values = values_of(word);
        if (values == nullptr && rules_.contains(word)) result.reset();
        extend(result, values != nullptr ? *values : Values{word}, expression.span);
      }
    } else if (const auto* terminal = expression.as<Terminal>()) {
      result = {terminal->text};
    } else if (expression.as<Sequence>() != nullptr) {
      for (const Expression& part : expression.parts) extend(result, expand(part), expression.span);
    } else if (expression.as<Alternatives>() != nullptr || expression.as<Option>() != nullptr) {
      if (expression.as<Alternatives>() != nullptr) result->clear();
      for (const Expression& part : expression.parts) add(result, expand(part));
    } else {
      result.reset();
    }
    --depth_;
    return result;
  }

  std::map<std::string, std::vector<const Rule*>> rules_;
  std::map<std::string, std::optional<Values>> values_;
  std::size_t bytes_ = 0;
  int depth_ = 0;
};

/// A metarule that nothing uses as a metanotion would vanish, so it is read as the plain rule that was likely meant.
void demote_unused(Definitions& definitions, Diagnostics& diagnostics) {
  std::set<std::string> used;
  for (Rule& rule : definitions.rules) {
    for_each_hypernotion(rule, [&](const std::string& text) {
      with_metanotions(text, [&](const std::string& word) { return used.insert(word), std::string(); });
    });
  }
  for (const Rule& metarule : definitions.metarules) {
    for_each_expression(metarule.body, [&](const Expression& expression) {
      const auto* reference = expression.as<Reference>();
      for (const std::string_view word : words_of(reference != nullptr ? std::string_view(reference->name) : "")) {
        if (in_capitals(word)) used.emplace(word);
      }
    });
  }
  const auto unused = std::stable_partition(definitions.metarules.begin(), definitions.metarules.end(),
                                            [&](const Rule& rule) { return used.contains(rule.name); });
  for (const Rule& rule : std::span(unused, definitions.metarules.end())) {
    diagnostics.push_back(
        warning_at(rule.span, "nothing uses '" + rule.name + "' as a metanotion, so its '==' is read as '='"));
    definitions.rules.push_back(rule);
  }
  definitions.metarules.erase(unused, definitions.metarules.end());
}

using Choices = std::map<std::string, const Values*>;

void instantiate(Rule& rule, const Choices& choices, std::size_t& bytes, std::vector<Rule>& rules) {
  std::size_t combinations = 1;
  for (const auto& [word, values] : choices) combinations = std::min(combinations * values->size(), limits::rules + 1);
  if (rules.size() + combinations > limits::rules)
    throw LocatedError(rule.span, "the metanotions of this rule take the grammar past the limit of 100,000 rules");
  for (std::size_t combination = 0; combination < combinations; ++combination) {
    std::map<std::string, std::string> chosen;
    std::size_t digits = combination;
    for (auto choice = choices.rbegin(); choice != choices.rend(); digits /= choice++->second->size()) {
      chosen[choice->first] = choice->second->at(digits % choice->second->size());
    }
    Rule& instance = rules.emplace_back(rule);
    for_each_expression(instance.body, [&](const Expression& part) {
      if (name_in(part) == nullptr && part.as<Terminal>() == nullptr) bytes += own_bytes(part) + 1;
    });
    for_each_hypernotion(instance, [&](std::string& text) {
      text =
          with_metanotions(text, [&](const std::string& word) { return chosen.contains(word) ? chosen[word] : word; });
      bytes += text.size() + 4;
      if (bytes > limits::input_bytes)
        throw LocatedError(rule.span, "the metanotions of this rule take the grammar past the limit of 16 MiB");
    });
  }
}

}  // namespace

std::vector<Rule> expand_metarules(Definitions definitions, Names& names, Diagnostics& diagnostics) {
  if (definitions.metarules.empty()) return std::move(definitions.rules);
  // With no rule to stand in, they are ordinary rules whose author writes == for =.
  if (definitions.rules.empty()) return std::move(definitions.metarules);
  demote_unused(definitions, diagnostics);
  Metanotions metanotions(definitions.metarules);
  std::vector<Rule> rules;
  std::size_t bytes = 0;
  for (Rule& rule : definitions.rules) {
    Choices choices;
    for_each_hypernotion(rule, [&](const std::string& text) {
      if (&text == &rule.comment) return;
      with_metanotions(text, [&](const std::string& word) {
        if (const Values* values = metanotions.values_of(word)) choices[word] = values;
        return std::string();
      });
    });
    instantiate(rule, choices, bytes, rules);
  }
  for (const Rule& metarule : definitions.metarules) {
    if (metanotions.values_of(metarule.name) == nullptr) rules.push_back(metarule);
  }
  for (Rule& rule : rules) {
    if (trimmed(rule.name).empty())
      throw LocatedError(rule.span, "the metanotions of this rule leave it without a name");
    rule.name = names.define(single_spaced(rule.name), rule.notation, !rule.parameter.empty());
  }
  for (Rule& rule : rules) {
    for_each_expression(rule.body, [&](Expression& expression) {
      auto* reference = std::get_if<Reference>(&expression.form);
      if (reference != nullptr) reference->name = names.spelling(single_spaced(reference->name), rule.notation);
      const auto* terminal = expression.as<Terminal>();
      if ((reference != nullptr && reference->name.empty()) || (terminal != nullptr && terminal->text.empty()))
        expression.form = Sequence{};
    });
  }
  return rules;
}

}  // namespace ebnf2svg
