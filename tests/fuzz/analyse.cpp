// check, trace and parse on a grammar, and diff of that grammar with itself less a few bytes.
#include "engine/engine.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/support/random_grammars.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  const std::string text(fuzzing::text_of(data, size));
  const Version version{.inputs = {{"fuzz", text}}};
  const Version edited{.inputs = {{"fuzz", std::string(text).erase(size / 2, size % 8)}}};
  const Options options{.keep_going = true};
  const auto graphs = flow_graphs(version.inputs, options).value;
  if (!graphs || graphs->empty()) return 0;

  std::string sentence;
  for_each_node(graphs->front().root, [&](const Node& node) { sentence += node.is_box() ? label_of(node) + " " : ""; });
  check_grammar(version.inputs, {.ll1 = true}, options);
  trace_sentence(version.inputs, {"sentence", sentence}, {}, options);
  parse_texts(version.inputs, {{"text", sentence}}, {.draws_routes = size % 2 == 0}, options);
  // Instrumented code would take a minute to reach the usual limits.
  constexpr EffectLimits low{.proof_steps = 100'000, .example_steps = 100'000};
  const auto unchanged = compare_versions(version, version, {.limits = low}, options).value;
  fuzzing::require(!unchanged || unchanged->differences.empty());

  compare_versions(version, edited, {.writes_review = true, .writes_report = true, .limits = low}, options);
  return 0;
}
