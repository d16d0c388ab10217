#include "analysis/check/ll1.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "analysis/check/lookahead.h"
#include "flow/patterns.h"
#include "flow/raise.h"
#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// What the instances of a rule have shown about one way out of one of its branch points.
struct Verdict {
  const Node* region = nullptr;
  const Node* way = nullptr;
  bool is_reached = false;
  bool is_open = false;
  bool is_taken = false;
  TokenSet contested;
  const Node* rival = nullptr;  ///< The earlier way that wins the first contested token.
};

std::string way_name(const Node* way, const Node& region) {
  if (way == nullptr) return "the way out of the loop";
  if (way->is_bare()) return "the bypass";
  if (way != &region) return "the branch " + abridged(describe(*way), most_quoted_characters);
  return "the way round to " + abridged(describe(series({region.separator(), region.body()})), most_quoted_characters);
}

void judge(const Branch& branch, std::span<Verdict> verdicts) {
  TokenSet consumed;  // An earlier way matches these, whatever follows.
  TokenSet claimed;   // An earlier way matches these or, in some context, passes to them.
  std::vector<TokenSet> claims;
  for (std::size_t i = 0; i < branch.ways.size(); ++i) {
    const auto& [node, start] = branch.ways[i];
    const TokenSet wanted = predicted(start, branch.follow);
    Verdict& verdict = verdicts[i];
    verdict.region = &branch.region;
    verdict.way = node;
    verdict.is_reached |= branch.is_reached;
    verdict.is_open |= !start.is_closed();
    verdict.is_taken |= !start.is_closed() && (wanted.empty() || wanted.shared_with(consumed) != wanted);

    const TokenSet contested = wanted.shared_with(claimed);
    if (!contested.empty() && verdict.rival == nullptr) {
      const auto rival =
          std::ranges::find_if(claims, [&](const TokenSet& claim) { return !contested.shared_with(claim).empty(); });
      verdict.rival = branch.ways[static_cast<std::size_t>(rival - claims.begin())].node;
      verdict.contested = contested.shared_with(*rival);
    }
    TokenSet& claim = claims.emplace_back(start.sure);
    if (start.surely_passes) claim.add(branch.follow);
    consumed.add(start.sure);
    claimed.add(claim);
  }
}

std::string token_list(const TokenSet& tokens, const Lookahead& lookahead) {
  constexpr std::size_t most_named = 4;
  const std::vector<int> symbols = tokens.symbols();
  std::vector<std::string> names;
  for (const int symbol : std::span(symbols).first(std::min(symbols.size(), most_named)))
    names.push_back(lookahead.symbol(symbol).text());
  if (std::ranges::any_of(symbols, [&](int symbol) { return lookahead.symbol(symbol).is_example; }))
    return joined(names, ", ") + " and more";
  return joined(names, ", ") +
         (symbols.size() > most_named ? fmt::format(" and {} more", symbols.size() - most_named) : "");
}

std::optional<Finding> finding_for(const Verdict& verdict, const Lookahead& lookahead, bool trusts_guards) {
  if (!verdict.is_reached || (verdict.is_open && verdict.rival == nullptr)) return std::nullopt;
  // The bypass of `{x}` makes the same decision as the loop's own branch, which speaks for both.
  if (repeated_part(*verdict.region) != nullptr && verdict.way->is_bare()) return std::nullopt;
  const Span span = verdict.way != nullptr && !verdict.way->is_bare() ? verdict.way->span() : verdict.region->span();
  const std::string way = way_name(verdict.way, *verdict.region);
  if (!verdict.is_open) {
    if (!trusts_guards) return std::nullopt;
    return Finding{"shadowed", "", span, way + " can never be taken: no argument that the rule is given opens it"};
  }
  const std::string rival = way_name(verdict.rival, *verdict.region);
  const std::string tokens = token_list(verdict.contested, lookahead);
  if (!verdict.is_taken)
    return Finding{"shadowed", "", span,
                   fmt::format("{} can never be taken: on {}, {} comes first", way, tokens, rival)};
  return Finding{"conflict", "", span,
                 fmt::format("on {}, only their order decides between {} and {}", tokens, rival, way)};
}

}  // namespace

Findings check_ll1(const FlowGrammar& flows, const std::vector<FlowGraph>& graphs, Diagnostics& warnings) {
  Lookahead lookahead(flows, graphs);
  const std::vector<bool> cyclic = on_cycle(lookahead.leftmost_calls());
  std::vector<bool> left_recursive(graphs.size());
  std::vector<std::vector<Verdict>> verdicts(graphs.size());
  for (std::size_t i = 0; i < cyclic.size(); ++i) {
    const Instance& instance = lookahead.instances()[i];
    if (cyclic[i]) left_recursive[instance.rule] = true;
    std::vector<Verdict>& of_rule = verdicts[instance.rule];
    std::size_t judged = 0;
    lookahead.for_each_branch(instance, [&](const Branch& branch) {
      of_rule.resize(std::max(of_rule.size(), judged + branch.ways.size()));
      judge(branch, std::span(of_rule).subspan(std::exchange(judged, judged + branch.ways.size())));
    });
  }

  Findings findings;
  // A rule that is inlined in several places would otherwise be reported for each.
  std::set<std::pair<Span, std::string>> reported;
  for (std::size_t index = 0; index < graphs.size(); ++index) {
    const Rule& rule = flows.grammar().rules[index];
    if (lookahead.is_cut_short(index))
      warnings.push_back(warning_at(rule.span, fmt::format("'{}' is checked for only the first {} of its arguments",
                                                           rule.name, limits::checked_arguments)));
    if (left_recursive[index]) {
      findings.push_back({"left-recursion", rule.name, rule.span,
                          fmt::format("'{}' can enter itself again before it has matched a token", rule.name)});
      continue;
    }
    for (const Verdict& verdict : verdicts[index]) {
      auto finding = finding_for(verdict, lookahead, !rule.parameter.empty() && !lookahead.is_cut_short(index));
      if (!finding || !reported.emplace(finding->span, finding->message).second) continue;
      finding->rule = rule.name;
      findings.push_back(std::move(*finding));
    }
  }
  return findings;
}

}  // namespace ebnf2svg
