#include "analysis/parse/trace.h"

#include "analysis/parse/recogniser.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {

std::vector<SentenceToken> split_sentence(std::string_view text) {
  std::vector<SentenceToken> tokens;
  std::size_t previous_end = 0;
  for (const std::string_view word : words_of(text)) {
    const auto offset = static_cast<std::size_t>(word.data() - text.data());
    const bool starts_line = !tokens.empty() && contains(text.substr(previous_end, offset - previous_end), "\n");
    tokens.push_back({std::string(word), static_cast<std::uint32_t>(offset), starts_line});
    previous_end = offset + word.size();
  }
  return tokens;
}

Trace trace(const FlowGrammar& flows, const std::vector<SentenceToken>& sentence, const TraceRequest& request) {
  RuleNetworks networks(flows);
  Trace result = recognise(networks, networks.network_for(*request.start), sentence, request);
  result.routes = networks.travelled_graphs();
  result.travelled = networks.travelled();
  for (const auto& [rule, graph] : result.routes) {
    bool tied = false;
    for_each_node(graph.root, [&](const Node& node) { tied |= node.is<Loop>() && is_tied(node.as<Loop>()->count); });
    if (tied) result.unchecked_relations.push_back(rule);
  }
  return result;
}

std::string bracketed(const std::vector<SentenceToken>& sentence, const Trace& trace) {
  std::vector<std::size_t> opening(sentence.size());
  std::vector<std::size_t> closing(sentence.size());
  for (const auto& [begin, end] : trace.phrases) {
    ++opening[begin];
    ++closing[end - 1];
  }
  std::string text;
  for (std::size_t i = 0; i < sentence.size(); ++i) {
    text.append(i > 0 ? " " : "").append(opening[i], '(').append(visible(sentence[i].text)).append(closing[i], ')');
  }
  return text;
}

}  // namespace ebnf2svg
