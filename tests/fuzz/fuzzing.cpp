#include "tests/fuzz/fuzzing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <map>

namespace ebnf2svg::fuzzing {
namespace {

using Target = std::function<void(std::string_view)>;

Target target_named(const std::string& name) {
  const std::map<std::string, Target> commands{{"draw", fuzz_drawing},
                                               {"condense", fuzz_condensing},
                                               {"parse", fuzz_parsing},
                                               {"diff", fuzz_comparing},
                                               {"pages", fuzz_pages}};
  const std::map<std::string, std::string> file_names{{"ebnf", "g"},    {"markdown", "g.md"}, {"html", "g.html"},
                                                      {"xml", "g.xml"}, {"rst", "g.rst"},     {"asciidoc", "g.adoc"},
                                                      {"rfc", "g.txt"}};
  if (commands.contains(name)) return commands.at(name);
  if (file_names.contains(name))
    return [file_name = file_names.at(name)](std::string_view bytes) { fuzz_reading(bytes, file_name); };
  return [notation = notation_named(name).value()](std::string_view bytes) { fuzz_generator(bytes, notation); };
}

}  // namespace

std::pair<std::string, std::string> halves_of(std::string_view bytes) {
  const std::size_t end = std::min(bytes.find('\f'), bytes.size());
  return {std::string(bytes.substr(0, end)), std::string(bytes.substr(std::min(end + 1, bytes.size())))};
}

void require(bool holds, std::string_view what) {
  if (holds) return;
  fmt::print(stderr, "failed: {}\n", what);
  std::abort();
}

void require_printable(std::string_view text) {
  require(std::ranges::none_of(
              text, [](char c) { return (static_cast<unsigned char>(c) < ' ' && c != '\n') || c == '\x7F'; }),
          "no control characters");
}

void require_located(const Diagnostics& diagnostics, const Sources& sources) {
  for (const Diagnostic& diagnostic : diagnostics) {
    require(!diagnostic.span || diagnostic.span->begin <= sources.at(diagnostic.span->source).text().size(),
            "a place in the file");
    require_printable(format_diagnostic(diagnostic, sources));
  }
}

}  // namespace ebnf2svg::fuzzing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("FUZZ_TARGET");
  static const auto target = ebnf2svg::fuzzing::target_named(name != nullptr ? name : "ebnf");
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
