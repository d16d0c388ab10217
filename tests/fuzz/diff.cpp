// diff of the two halves or, without a second, of a grammar with itself less a few bytes.
#include "tests/fuzz/fuzzing.h"

namespace ebnf2svg::fuzzing {

void fuzz_comparing(std::string_view bytes) {
  const std::size_t size = bytes.size();
  auto [old_text, new_text] = halves_of(bytes);
  if (new_text.empty()) new_text = std::string(old_text).erase(old_text.size() / 2, size % 8);
  const Version before{.inputs = {{"fuzz", old_text}}};
  const Version after{.inputs = {{"fuzz", new_text}}};
  const Options options{.keep_going = true, .condense = size % 5 == 0};
  // Instrumented code would take a minute to reach the usual limits.
  constexpr EffectLimits low{.proof_steps = 100'000, .example_steps = 100'000};

  const auto forward =
      compare_versions(before, after, {.writes_review = true, .writes_report = true, .limits = low}, options).value;
  if (!forward) return;
  require_printable(forward->report);
  const Effect& effect = forward->whole.effect;
  require(!(effect.loses_nothing && effect.lost) && !(effect.gains_nothing && effect.gained),
          "no example against a proof");
  const auto unchanged = compare_versions(after, after, {.limits = low}, options).value;
  require(!unchanged || unchanged->differences.empty(), "no difference from itself");
}

}  // namespace ebnf2svg::fuzzing
