// Any bytes give rules or a located error in the notation that FUZZED_NOTATION names, and what is read can be
// converted.
#include <algorithm>
#include <array>

#include "engine/engine.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ebnf2svg;
  static const char* const name = std::getenv("FUZZED_NOTATION");
  static const Notation notation = notation_named(name != nullptr ? name : "antlr").value();
  // What follows a form feed is the file that any import finds.
  const std::string_view text = fuzzing::text_of(data, size);
  const std::size_t end = std::min(text.find('\f'), size);
  const Input input{"g", std::string(text.substr(0, end)), [&](const std::string& path) {
                      return Input{path, std::string(text.substr(end))};
                    }};
  // The length picks the options, so that the seeds stay plain grammars.
  const Options options{
      .reading = {.notation = notation}, .keep_going = true, .verbatim = size % 3 == 0, .compact = size % 4 == 0};
  const auto graphs = flow_graphs({input}, options);
  fuzzing::require(graphs.value || has_errors(graphs.diagnostics));
  for (const Diagnostic& diagnostic : graphs.diagnostics) {
    fuzzing::require(!diagnostic.span ||
                     diagnostic.span->begin <= graphs.sources.at(diagnostic.span->source).text().size());
    fuzzing::require_printable(format_diagnostic(diagnostic, graphs.sources));
  }
  if (has_errors(graphs.diagnostics)) return 0;
  check_grammar({input}, {}, options);
  constexpr std::array targets{Notation::Iso, Notation::Wirth, Notation::W3c, Notation::Bnf, Notation::Abnf};
  const auto converted = convert({input}, targets.at(size % targets.size()), options);
  if (!converted.value) return 0;
  fuzzing::require_printable(converted.value->text);
  fuzzing::require(
      !has_errors(list_rules({{"converted", converted.value->text}}, {.reading = {.strict = true}}).diagnostics));
  return 0;
}
