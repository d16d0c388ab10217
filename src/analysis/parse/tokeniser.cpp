#include "analysis/parse/tokeniser.h"

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {

Tokeniser::Tokeniser(const Automata& automata, Chart& chart, TextScanner& scanner)
    : automata_(automata), chart_(chart), scanner_(scanner) {
  for (int point = 0; point < automata.point_count(); ++point) {
    if (automata.is_word_call(point)) kinds_.emplace(automata.callee_at(point).rule->name, point);
    if (automata.point(point).kind != AutomatonPoint::Kind::Match || automata.owner_of(point).is_in_word) continue;
    const Leaf& leaf = automata.leaf_at(point);
    if (leaf.kind == Leaf::Kind::Condition) conditions_.push_back(&leaf);
    if (leaf.consumes()) kinds_.emplace(leaf.shown(), point);
  }
  const std::string_view text = scanner.text();
  for (std::size_t at = *chart.after_gap(0), last = at; at < text.size(); at = *chart.after_gap(last)) {
    add_token(at, contains(text.substr(last, at - last), "\n"));
    last = at + tokens_.back().text.size();
  }
}

std::vector<std::size_t> Tokeniser::ends_of(int point, std::size_t at) {
  if (automata_.is_word_call(point)) return chart_.word_ends(automata_.point(point).target, at);
  const std::optional<std::size_t> end = scanner_.match(automata_.leaf_at(point), at, false);
  return end ? std::vector{*end} : std::vector<std::size_t>();
}

void Tokeniser::add_token(std::size_t at, bool starts_line) {
  std::map<std::size_t, std::vector<std::string>> names_by_end;
  for (const auto& [name, point] : kinds_) {
    for (const std::size_t end : ends_of(point, at)) names_by_end[end].push_back(name);
  }
  names_by_end.erase(at);
  if (names_by_end.empty()) names_by_end[scanner_.token_end(at)];
  const auto& [end, names] = *names_by_end.rbegin();
  if (names_by_end.size() > 1) deciding_kinds_.insert(names.begin(), names.end());
  const std::string token(scanner_.text().substr(at, end - at));
  // A keyword is no name, or the left branch would take it for one.
  const bool is_keyword = starts_with_letter(token) && scanner_.table().is_spelling(token);
  tokens_.push_back(
      {token, static_cast<std::uint32_t>(at), starts_line, is_keyword ? std::vector<std::string>() : names});
}

void Tokeniser::assume_only(const std::set<std::string>& tried) {
  if (!scanner_.assumed().empty()) {
    scanner_.forget_assumptions();

    for (const auto& [name, point] : kinds_) {
      if (!tried.contains(visible(name)) && !deciding_kinds_.contains(name)) continue;
      for (const SentenceToken& token : tokens_) ends_of(point, token.offset);
    }
  }
  for (const Leaf* condition : conditions_) {
    if (tried.contains(condition->shown())) scanner_.assume(*condition);
  }
}

}  // namespace ebnf2svg
