#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "grammar/source.h"

namespace ebnf2svg {

enum class Severity { Note, Warning, Error };

struct Diagnostic {
  Severity severity = Severity::Error;
  std::optional<Span> span;
  std::string message;
};

using Diagnostics = std::vector<Diagnostic>;

inline Diagnostic error_at(Span span, std::string message) {
  return {Severity::Error, span, std::move(message)};
}
inline Diagnostic warning_at(Span span, std::string message) {
  return {Severity::Warning, span, std::move(message)};
}

inline constexpr std::string_view too_many_errors = "too many errors; the rest of this file's are not shown";

bool has_errors(const Diagnostics& diagnostics);
void sort_by_place(Diagnostics& diagnostics);

/// `text` for a terminal, in the colour with these ANSI codes if it is to be `coloured`.
std::string painted(std::string_view text, std::string_view colour, bool coloured);

/// `file:line:column: severity: message`, then the source line and a caret. Holds no raw control characters.
std::string format_diagnostic(const Diagnostic& diagnostic, const Sources& sources, bool coloured = false);

/// An error, at a place in a grammar, after which the work in hand cannot go on.
class LocatedError : public std::runtime_error {
 public:
  LocatedError(Span span, const std::string& message) : std::runtime_error(message), span_(span) {}
  Diagnostic diagnostic() const { return error_at(span_, what()); }

 private:
  Span span_;
};

}  // namespace ebnf2svg
