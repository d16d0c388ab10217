// Any bytes give rules or a located error in a generator's notation, and what is read can be converted.
#include <array>

#include "tests/fuzz/fuzzing.h"

namespace ebnf2svg::fuzzing {

void fuzz_generator(std::string_view bytes, Notation notation) {
  const std::size_t size = bytes.size();
  // The second half is the file that any import finds.
  const std::pair halves = halves_of(bytes);
  const Input input{"g", halves.first, [&](const std::string& path) { return Input{path, halves.second}; }};
  const Options options{
      .reading = {.notation = notation}, .keep_going = true, .verbatim = size % 3 == 0, .compact = size % 4 == 0};
  const auto rules = list_rules({input}, options);
  require(rules.value || has_errors(rules.diagnostics), "rules or an error");
  require_located(rules.diagnostics, rules.sources);
  if (has_errors(rules.diagnostics)) return;
  require_true_pictures(input, options);
  check_grammar({input}, {}, options);
  constexpr std::array targets{Notation::Iso, Notation::Wirth, Notation::W3c, Notation::Bnf, Notation::Abnf};
  const auto converted = convert({input}, targets.at(size % targets.size()), options);
  if (!converted.value) return;
  require_printable(converted.value->text);
  require(!has_errors(list_rules({{"converted", converted.value->text}}, {.reading = {.strict = true}}).diagnostics),
          converted.value->text);
}

}  // namespace ebnf2svg::fuzzing
