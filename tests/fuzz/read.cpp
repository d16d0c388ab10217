// Any bytes give rules or a located error, in every notation and kind of document, and none is lost.
#include "read/ebnf/accounting.h"
#include "tests/fuzz/fuzzing.h"

namespace ebnf2svg::fuzzing {

void fuzz_reading(std::string_view bytes, const std::string& file_name) {
  const std::size_t size = bytes.size();
  Options options{.reading = {.strict = size % 7 == 0}, .keep_going = true};
  if (size % 4 == 0) options.reading.notation = all_notations()[size / 4 % all_notations().size()].notation;
  const Input input{file_name, std::string(bytes)};
  const auto result = list_rules({input}, options);
  require(result.value || has_errors(result.diagnostics), "rules or an error");
  require_located(result.diagnostics, result.sources);
  for (const Diagnostic& diagnostic : result.diagnostics)
    require(diagnostic.span && diagnostic.message != unaccounted_message, diagnostic.message);
  if (result.value) require_true_pictures(input, options);
}

}  // namespace ebnf2svg::fuzzing
