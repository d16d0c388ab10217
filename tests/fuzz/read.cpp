// Any bytes give rules or a located error, in every notation and kind of document, and none is lost.
#include <array>

#include "engine/engine.h"
#include "read/ebnf/accounting.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  // The length picks the options, so that the seeds stay plain grammars.
  Options options{.reading = {.strict = size % 7 == 0}, .keep_going = true};
  if (size % 4 == 0) options.reading.notation = all_notations()[size / 4 % all_notations().size()].notation;
  constexpr std::array names{"g", "g", "g", "g", "g", "g", "g.md", "g.html", "g.rst", "g.adoc", "g.xml"};
  const auto result = list_rules({{names.at(size % names.size()), std::string(fuzzing::text_of(data, size))}}, options);
  fuzzing::require(result.value || has_errors(result.diagnostics));
  for (const Diagnostic& diagnostic : result.diagnostics) {
    fuzzing::require(diagnostic.span && diagnostic.span->begin <= result.sources[0].text().size());
    fuzzing::require(diagnostic.message != unaccounted_message);
    fuzzing::require_printable(format_diagnostic(diagnostic, result.sources));
  }
  return 0;
}
