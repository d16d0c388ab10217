#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "document/html.h"
#include "engine/figures/output_files.h"
#include "engine/figures/placement.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "write/target.h"

namespace ebnf2svg {
namespace {

class Placer {
 public:
  Placer(const std::vector<Place>& places, Job& job) : places_(places), job_(job), rules_(places.size()) {
    for (const Place& place : places) {
      if (place.kind == Place::Kind::Rules) lists_.push_back(place.text);
    }
  }

  Placements place(const std::vector<Input>& files) && {
    if (!files.empty()) grammars_.emplace_back(read_inputs(files, job_), lists_, job_);
    load_blocks();
    find_named(Place::Kind::Rules);
    // A figure that the writer asks for by name is the one that links lead to.
    for (const Place::Kind kind : {Place::Kind::Rules, Place::Kind::Block}) choose_targets(kind);
    find_named(Place::Kind::Link);
    Placements result{.figures = draw()};
    Diagnostics errors;
    for (std::size_t place = 0; place < places_.size(); ++place) {
      for (const PlacedRule& placed : rules_[place]) {
        const Target* target = target_of(placed.grammar, placed.rule->name);
        if (places_[place].kind != Place::Kind::Link) {
          const bool is_target = target->place == place && target->placed == placed;
          result.items.push_back(
              {place, place, is_target ? target->anchor : "", file_of(placed), visible(placed.rule->name)});
        } else if (target != nullptr) {
          result.items.push_back({place, target->place, target->anchor, "", visible(placed.rule->name)});
        } else {
          errors.push_back(error_at(span_of(place),
                                    fmt::format("no page shows '{}', so nothing can link to it", placed.rule->name)));
        }
      }
    }
    job_.report(std::move(errors));
    return result;
  }

 private:
  struct Target {
    std::size_t place = 0;
    PlacedRule placed;
    std::string anchor;
  };

  Input block_at(std::size_t place) const {
    return {.name = places_[place].page,
            .bytes = places_[place].text,
            .block = BlockPlace{places_[place].line, places_[place].language}};
  }

  Span span_of(std::size_t place) {
    job_.sources().emplace_back(places_[place].page, places_[place].text, places_[place].line);
    return {static_cast<std::uint32_t>(job_.sources().size() - 1)};
  }

  /// The blocks are one grammar, but for those that define a name again: each must be drawn as it stands.
  void load_blocks() {
    std::vector<std::vector<std::size_t>> groups(1);
    std::set<std::string> defined;
    for (std::size_t place = 0; place < places_.size(); ++place) {
      if (places_[place].kind != Place::Kind::Block && places_[place].kind != Place::Kind::Definitions) continue;
      std::set<std::string> names;
      for (const Rule& rule : read_grammar({block_at(place)}, job_.options().reading).grammar.rules) {
        if (!rule.predefined) names.insert(rule.name);
      }
      const bool clashes = std::ranges::any_of(names, [&](const std::string& name) { return defined.contains(name); });
      (clashes ? groups.emplace_back() : groups[0]).push_back(place);
      if (!clashes) defined.merge(names);
    }
    for (const std::vector<std::size_t>& group : groups) {
      if (!group.empty()) load_group(group);
    }
  }

  void load_group(const std::vector<std::size_t>& group) {
    const std::size_t first_source = job_.sources().size();
    std::vector<Input> inputs;
    for (const std::size_t place : group) inputs.push_back(block_at(place));
    const PlacedGrammar& grammar = grammars_.emplace_back(read_inputs(inputs, job_), lists_, job_);
    for (const Rule* rule : grammar.rules()) {
      const std::size_t index = rule->span.source - first_source;
      if (index < group.size() && places_[group[index]].kind == Place::Kind::Block && grammar.has_figure(*rule))
        rules_[group[index]].push_back({grammars_.size() - 1, rule});
    }
  }

  void find_named(Place::Kind kind) {
    Diagnostics errors;
    for (std::size_t place = 0; place < places_.size(); ++place) {
      if (places_[place].kind != kind) continue;
      const Span span = span_of(place);
      const std::size_t earlier = errors.size();
      rules_[place] = find_rules(places_[place].text, grammars_, span, errors);
      if (errors.size() == earlier &&
          (kind == Place::Kind::Link ? rules_[place].size() != 1 : trimmed(places_[place].text).empty()))
        errors.push_back(error_at(span, "expected the name of one rule"));
    }
    job_.report(std::move(errors));
  }

  void choose_targets(Place::Kind kind) {
    std::vector<std::vector<const Rule*>> shown(grammars_.size());
    for (std::size_t place = 0; place < places_.size(); ++place) {
      for (const PlacedRule& placed : places_[place].kind == kind ? rules_[place] : std::vector<PlacedRule>()) {
        const std::string& stem = grammars_[placed.grammar].stems().at(placed.rule->name);
        const auto [target, is_new] = targets_[placed.rule->name].try_emplace(placed.grammar);
        if (!is_new && target->second.placed == placed) continue;
        const int earlier = anchors_[stem]++;
        target->second = {place, placed, anchor_of_rule(stem) + (earlier > 0 ? fmt::format("--{}", earlier + 1) : "")};
        shown[placed.grammar].push_back(placed.rule);
      }
    }
    for (std::size_t grammar = 0; grammar < grammars_.size(); ++grammar) {
      for (const auto& [held, holder] : grammars_[grammar].flows().holders(shown[grammar]))
        targets_[held->name].try_emplace(grammar, targets_.at(holder->name).at(grammar));
    }
  }

  /// In the same grammar if that shows the rule, and else in the first that does.
  const Target* target_of(std::size_t grammar, const std::string& name) const {
    const auto found = targets_.find(name);
    if (found == targets_.end()) return nullptr;
    return found->second.contains(grammar) ? &found->second.at(grammar) : &found->second.begin()->second;
  }

  Format format() const { return job_.options().formats.empty() ? Format::Svg : job_.options().formats[0]; }

  std::string file_stem_of(const PlacedRule& placed) const {
    return fmt::format("ebnf2svg-{}-{}", placed.grammar, grammars_[placed.grammar].stems().at(placed.rule->name));
  }
  std::string file_of(const PlacedRule& placed) const {
    return fmt::format("{}.{}", file_stem_of(placed), extension_of(format()));
  }

  Output draw() {
    std::vector<FilePlan> plans(grammars_.size(), {.formats = {format()}});
    for (std::size_t place = 0; place < places_.size(); ++place) {
      for (const PlacedRule& placed :
           places_[place].kind != Place::Kind::Link ? rules_[place] : std::vector<PlacedRule>()) {
        FilePlan& plan = plans[placed.grammar];
        if (plan.stems.emplace(placed.rule->name, file_stem_of(placed)).second) plan.rules.push_back(placed.rule);
      }
    }
    Output all;
    for (std::size_t grammar = 0; grammar < plans.size(); ++grammar) {
      const Linker linker = [&](const std::string& name) {
        const Target* target = format() == Format::Svg ? target_of(grammar, name) : nullptr;
        return target != nullptr ? fmt::format("ebnf2svg:{}{}", target->place, fragment_for(target->anchor)) : "";
      };
      const std::vector<const Rule*>& rules = plans[grammar].rules;
      OutputFiles files(plans[grammar], job_);
      make_figures(rules.size(), grammars_[grammar].appearance(), job_,
                   [&](std::size_t i, FigureMaker& maker, Diagnostics& warnings) {
                     files.add_figure(i, grammars_[grammar].flows().graph(*rules[i]), linker, maker, warnings);
                   });
      std::ranges::move(std::move(files).finish().files, std::back_inserter(all.files));
    }
    return all;
  }

  const std::vector<Place>& places_;
  Job& job_;
  std::vector<std::string> lists_;
  std::vector<PlacedGrammar> grammars_;
  std::vector<std::vector<PlacedRule>> rules_;                    ///< For each place.
  std::map<std::string, std::map<std::size_t, Target>> targets_;  ///< By name, and then by grammar.
  std::map<std::string, int> anchors_;
};

}  // namespace

Result<Placements> place_figures(const std::vector<Place>& places, const std::vector<Input>& grammar, Options options,
                                 const Services& services) {
  options.theme = options.theme.value_or(Theme::Inherit);
  return Job(options, services).run<Placements>([&](Job& job, auto& result) {
    result = Placer(places, job).place(grammar);
  });
}

}  // namespace ebnf2svg
