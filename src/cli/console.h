#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <system_error>

#include "grammar/diagnostic.h"

namespace ebnf2svg {

struct Streams {
  std::FILE* in = stdin;
  std::FILE* out = stdout;
  std::FILE* err = stderr;
};

/// Results go to standard output, and everything else to standard error.
class Console {
 public:
  explicit Console(Streams streams);

  /// Diagnostics below `least` are not shown, and summaries only if warnings are.
  void show_from(Severity least) { least_ = least; }

  std::FILE* input() const { return streams_.in; }
  bool output_is_terminal() const;
  bool output_is_coloured() const;

  /// Throws std::system_error if the output is closed or full.
  void print(std::string_view result) const;
  void report(const Diagnostics& diagnostics, const Sources& sources);
  /// For notes that belong to an error, and so are always shown.
  void report_all(const Diagnostics& diagnostics, const Sources& sources);
  void error(const std::string& message) { report({{Severity::Error, std::nullopt, message}}, {}); }
  void summarise(const std::string& line);
  /// On a terminal, a line that the next message replaces.
  void show_progress(std::size_t done, std::size_t total);

 private:
  void write_message(std::string_view text);

  Streams streams_;
  Severity least_ = Severity::Warning;
  bool progress_is_shown_ = false;
};

}  // namespace ebnf2svg
