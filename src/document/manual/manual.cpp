#include "document/manual/manual.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "document/manual/passages.h"
#include "document/manual/rule_listing.h"
#include "flow/patterns.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::string members_of(const Rule& rule) {
  const auto members = rule.body.ways();
  std::vector<std::string> labels;
  for (const Expression& member : members) {
    const auto* terminal = member.as<Terminal>();
    const auto* prose = member.as<Prose>();
    if (prose != nullptr && members.size() == 1) return visible(prose->text);
    if (terminal == nullptr || contains(terminal->text, " ")) return print_expression(rule.body, rule.notation);
    labels.push_back(visible(terminal->text));
  }
  return joined(labels, " ");
}

std::vector<ManualTable> tables_of(const FlowGrammar& flows) {
  const Pragmas& pragmas = flows.grammar().pragmas;
  ManualTable labels{"Labels", "Label", "Possible symbols or condition"};
  std::set<std::string> listed;
  for (const auto& [mentions, kind] :
       {std::pair{&pragmas.tokens, "a class of tokens"}, {&pragmas.conditions, "a condition"}}) {
    for (const Mention& mention : *mentions) {
      const Rule* rule = flows.find(mention.name);
      if (listed.insert(mention.name).second)
        labels.rows.emplace_back(visible(mention.name), rule != nullptr ? members_of(*rule) : kind);
    }
  }
  ManualTable synonyms{"Synonyms", "Symbol", "Possible synonyms"};
  for (const std::vector<std::string>& group : pragmas.synonyms) {
    if (group.size() > 1)
      synonyms.rows.emplace_back(visible(group[0]), visible(joined({group.begin() + 1, group.end()}, " ")));
  }
  std::vector<ManualTable> tables{std::move(labels), std::move(synonyms)};
  std::erase_if(tables, [](const ManualTable& table) { return table.rows.empty(); });
  return tables;
}

/// The rule, and then each rule that is drawn inside it.
std::vector<const Rule*> with_inlined(const Rule& rule, const FlowGrammar& flows) {
  std::vector<const Rule*> shown{&rule};
  std::set<const Rule*> seen{&rule};
  for (std::size_t i = 0; i < shown.size(); ++i) {
    for_each_expression(shown[i]->body, [&](const Expression& expression) {
      const Rule* used = expression.as<Reference>() != nullptr ? flows.find(expression.as<Reference>()->name) : nullptr;
      const bool inlined = used != nullptr && flows.is_only_inlined(*used);
      if (inlined && seen.insert(used).second) shown.push_back(used);
    });
  }
  return shown;
}

ManualEntry entry_for(const Rule& rule, const Commentary& commentary, const FlowGrammar& flows, const FileStems& stems,
                      std::size_t columns) {
  ManualEntry entry{visible(rule.name), stems.at(rule.name)};
  for (const Rule* shown : with_inlined(rule, flows)) {
    const auto found = commentary.rules.find(shown->written_name.empty() ? shown->name : shown->written_name);
    const RuleWords words = found != commentary.rules.end() ? found->second : RuleWords();
    std::ranges::copy(words.description, std::back_inserter(entry.description));
    // A rule that stands for several has their comments.
    const std::string comments = found == commentary.rules.end() ? with_all_replaced(shown->comment, "\n\n", "\f") : "";
    for (const std::string_view paragraph : split(comments, '\f')) {
      if (!trimmed(paragraph).empty())
        entry.description.push_back({RichText::Kind::Paragraph, "", {plain(visible(single_spaced(paragraph)))}});
    }
    if (words.is_in_passage) continue;
    RichText listing = words.as_written ? *words.as_written : reprinted(*shown, columns);
    if (entry.listing) entry.listing->parts.push_back(plain("\n"));
    if (!entry.listing) entry.listing = {RichText::Kind::Listing};
    std::ranges::move(listing.parts, std::back_inserter(entry.listing->parts));
  }
  return entry;
}

/// A token's label, or those of the members of a token class.
std::vector<std::string> terminals_of(const Node& box, const FlowGrammar& flows) {
  if (is_test(box, TestKind::Token)) return {label_of(box)};
  const Rule* rule = is_test(box, TestKind::TokenClass) ? flows.find(label_of(box)) : nullptr;
  if (rule == nullptr || rule->predefined) return {};
  std::vector<std::string> labels;
  const Node members = flows.as_written(*rule);
  for (const Node& member : members.ways()) {
    if (is_test(member, TestKind::Token)) labels.push_back(label_of(member));
  }
  return labels;
}

void add_once(std::vector<std::size_t>& entries, std::size_t entry) {
  if (entries.empty() || entries.back() != entry) entries.push_back(entry);
}

}  // namespace

Manual compile_manual(Commentary commentary, const FlowGrammar& flows, const std::vector<const Rule*>& rules,
                      const std::vector<FlowGraph>& graphs, const FileStems& stems, std::size_t columns) {
  Manual manual{.title = visible(commentary.title), .tables = tables_of(flows)};
  std::unordered_map<std::string_view, std::size_t> places;
  for (const Rule* rule : rules) {
    places[rule->name] = manual.entries.size();
    manual.entries.push_back(entry_for(*rule, commentary, flows, stems, columns));
  }
  const auto holders = flows.holders(rules);
  for (const Rule& rule : flows.grammar().rules) {
    if (holders.contains(&rule) && !places.contains(rule.name))
      manual.entries[places.at(holders.at(&rule)->name)].held.push_back(stems.at(rule.name));
  }
  place_passages(std::move(commentary.passages), rules, manual);
  resolve_links(stems, manual);
  // Signs come before words, and words ignore case.
  std::map<std::tuple<bool, std::string, std::string>, std::vector<std::size_t>> terminals;
  for (std::size_t entry = 0; entry < graphs.size(); ++entry) {
    for_each_node(graphs[entry].root, [&](const Node& node) {
      for (const std::string& label : terminals_of(node, flows)) {
        add_once(terminals[{is_alnum(label[0]), ascii_lowercase(label), label}], entry);
      }
      const auto used = node.is<CategoryBox>() ? places.find(node.as<CategoryBox>()->name) : places.end();
      if (used != places.end() && used->second != entry) add_once(manual.entries[used->second].used_by, entry);
    });
  }
  for (auto& [key, entries] : terminals) manual.index.push_back({std::get<2>(key), std::move(entries)});
  return manual;
}

}  // namespace ebnf2svg
