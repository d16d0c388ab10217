#include "cli/console.h"

#include <fmt/format.h>

#include <cstdlib>
#include <system_error>
#include <tuple>
#include <utility>

#include "cli/system/files.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

bool takes_colour(std::FILE* stream) {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return is_terminal(stream) && (no_colour == nullptr || *no_colour == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

Console::Console(Streams streams) : streams_(streams) {}

bool Console::output_is_terminal() const {
  return is_terminal(streams_.out);
}
bool Console::output_is_coloured() const {
  return takes_colour(streams_.out);
}

void Console::print(std::string_view result) const {
  if (std::fwrite(result.data(), 1, result.size(), streams_.out) != result.size() || std::fflush(streams_.out) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void Console::report(const Diagnostics& diagnostics, const Sources& sources) {
  const bool coloured = takes_colour(streams_.err);
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity >= least_) text += format_diagnostic(diagnostic, sources, coloured);
  }
  write_message(text);
}

void Console::report_all(const Diagnostics& diagnostics, const Sources& sources) {
  const Severity least = std::exchange(least_, Severity::Note);
  report(diagnostics, sources);
  least_ = least;
}

void Console::summarise(const std::string& line) {
  write_message(least_ <= Severity::Warning ? visible(line) + "\n" : "");
}

void Console::show_progress(std::size_t done, std::size_t total) {
  if (least_ > Severity::Warning || !is_terminal(streams_.err)) return;
  write_message(fmt::format("drawing {} of {}", done, total));
  progress_is_shown_ = true;
}

void Console::write_message(std::string_view text) {
  // If standard error fails there is nowhere left to say so.
  if (std::exchange(progress_is_shown_, false)) std::ignore = std::fputs("\r\x1b[K", streams_.err);
  std::ignore = std::fwrite(text.data(), 1, text.size(), streams_.err);
  std::ignore = std::fflush(streams_.err);
}

}  // namespace ebnf2svg
