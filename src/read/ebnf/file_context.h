#pragma once

#include <string>
#include <string_view>

#include "grammar/diagnostic.h"
#include "read/ebnf/detect/dialect.h"
#include "read/ebnf/token.h"

namespace ebnf2svg {

/// One file on its way to becoming rules: its text and dialect, and where its diagnostics go.
class FileContext {
 public:
  FileContext(std::uint32_t source, std::string text, Dialect dialect, bool strict, Diagnostics& diagnostics);

  std::string_view text() const { return text_; }
  std::string_view text_of(const Token& token) const { return token.in(text_); }
  Span span_of(const Token& token) const { return {source_, token.begin, token.end}; }
  const Dialect& dialect() const { return dialect_; }
  const NotationTraits& traits() const { return traits_of(dialect_.notation); }
  bool has(Feature feature) const { return dialect_.features.has(feature); }
  bool strict() const { return strict_; }
  std::size_t error_count() const { return errors_; }

  void error(Span span, std::string message);
  void error(const Token& token, std::string message) { error(span_of(token), std::move(message)); }
  void warn(Span span, std::string message);
  /// Warns, unless this message has been given for this file already.
  void warn_once(Span span, const std::string& message);
  void note(Span span, std::string message);
  /// A mistake with just one sensible reading: a warning, or an error under `--strict`.
  void tolerate(const Token& token, std::string message);
  /// Records that the text uses `feature`. A departure from the notation is a note, or an error under `--strict`.
  void use(Feature feature, Span span);

 private:
  std::uint32_t source_;
  std::string text_;
  Dialect dialect_;
  bool strict_;
  Diagnostics& diagnostics_;
  Features unremarkable_;
  std::vector<std::string> warned_;
  std::size_t errors_ = 0;
};

}  // namespace ebnf2svg
