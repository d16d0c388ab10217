// Any bytes give rules or a located error, in every notation.

#include "read/read.h"

#include <optional>

#include "grammar/print.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  // The length picks the options, so that the seeds stay plain grammars.
  const auto named = size % 4 == 0 ? std::optional(static_cast<Notation>(size / 4 % 6)) : std::nullopt;
  const ReadResult result = read_grammar({{"fuzz", std::string(fuzzing::text_of(data, size))}}, {named, size % 7 == 0});
  fuzzing::require(!result.grammar.rules.empty() || has_errors(result.diagnostics));
  for (const Diagnostic& diagnostic : result.diagnostics) {
    fuzzing::require(diagnostic.span && diagnostic.span->begin <= result.sources[0].text().size());
    fuzzing::require_printable(format_diagnostic(diagnostic, result.sources));
  }
  for (const Rule& rule : result.grammar.rules) fuzzing::require_printable(print_rule_neatly(rule, 60));
  return 0;
}
