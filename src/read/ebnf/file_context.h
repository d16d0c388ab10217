#pragma once

#include <algorithm>
#include <string>
#include <unordered_set>

#include "grammar/diagnostic.h"
#include "read/ebnf/detect/dialect.h"
#include "read/ebnf/token.h"

namespace ebnf2svg {

/// What tells against a reading. Readings are compared by the sum, in which no rule counts for more than an error.
namespace cost {
inline constexpr int error = 10;
inline constexpr int doubt = 3;  ///< Anything that is read with a warning.
inline constexpr int skipped_line = 1;
}  // namespace cost

/// One reading of one file: its text and dialect, where its diagnostics go, and what tells against it.
class FileContext {
 public:
  FileContext(std::uint32_t source, std::string_view text, Dialect dialect, bool strict, Diagnostics& diagnostics);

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
  /// Warns, unless this message has been given for this file already. Each time counts against the reading.
  void warn_once(Span span, const std::string& message);
  /// The same, for what any reading would have to say.
  void remark_once(Span span, const std::string& message);
  void note(Span span, std::string message);
  /// A mistake with just one sensible reading: a warning, or an error under `--strict`.
  void tolerate(const Token& token, std::string message);
  /// Records that the text uses `feature`. A departure from the notation is a note, or an error under `--strict`.
  void use(Feature feature, Span span);

  /// Records an error that would be none if the file's signs were terminals.
  void note_misplaced_sign() { has_misplaced_signs_ = true; }
  bool has_misplaced_signs() const { return has_misplaced_signs_; }

  int cost() const { return cost_; }
  void add_cost(int more) { cost_ += more; }
  void cap_cost(int most) { cost_ = std::min(cost_, most); }

  /// Records text that is in no box, and yet not lost: it has been reported, or is an operator in words.
  void account_for(Span span) { accounted_.push_back(span); }
  const std::vector<Span>& accounted() const { return accounted_; }

 private:
  std::uint32_t source_;
  std::string_view text_;
  Dialect dialect_;
  bool strict_;
  Diagnostics& diagnostics_;
  Features unremarkable_;
  std::unordered_set<std::string> warned_;
  std::vector<Span> accounted_;
  std::size_t errors_ = 0;
  bool has_misplaced_signs_ = false;
  int cost_ = 0;
};

}  // namespace ebnf2svg
