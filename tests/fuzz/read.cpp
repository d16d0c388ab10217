// Any bytes give rules or a located error, in every notation.
#include "engine/engine.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  // The length picks the options, so that the seeds stay plain grammars.
  Options options{.reading = {.strict = size % 7 == 0}, .keep_going = true};
  if (size % 4 == 0) options.reading.notation = all_notations()[size / 4 % all_notations().size()].notation;
  const auto result = list_rules({{"fuzz", std::string(fuzzing::text_of(data, size))}}, options);
  fuzzing::require(result.value || has_errors(result.diagnostics));
  for (const Diagnostic& diagnostic : result.diagnostics) {
    fuzzing::require(diagnostic.span && diagnostic.span->begin <= result.sources[0].text().size());
    fuzzing::require_printable(format_diagnostic(diagnostic, result.sources));
  }
  return 0;
}
