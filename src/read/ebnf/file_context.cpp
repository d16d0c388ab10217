#include "read/ebnf/file_context.h"

#include <fmt/core.h>

#include "grammar/limits.h"

namespace ebnf2svg {

FileContext::FileContext(std::uint32_t source, std::string_view text, Dialect dialect, bool strict,
                         Diagnostics& diagnostics)
    : source_(source),
      text_(text),
      dialect_(std::move(dialect)),
      strict_(strict),
      diagnostics_(diagnostics),
      unremarkable_(standard_features(dialect_.notation)) {}

void FileContext::error(Span span, std::string message) {
  cost_ += cost::error;
  // A file that is no grammar at all could fill the memory with errors.
  if (++errors_ == limits::errors) message = too_many_errors;
  if (errors_ <= limits::errors) diagnostics_.push_back(error_at(span, std::move(message)));
}

void FileContext::warn(Span span, std::string message) {
  cost_ += cost::doubt;
  diagnostics_.push_back(warning_at(span, std::move(message)));
}

void FileContext::warn_once(Span span, const std::string& message) {
  cost_ += cost::doubt;
  remark_once(span, message);
}

void FileContext::remark_once(Span span, const std::string& message) {
  if (warned_.insert(message).second) diagnostics_.push_back(warning_at(span, message));
}

void FileContext::note(Span span, std::string message) {
  diagnostics_.push_back({Severity::Note, span, std::move(message)});
}

void FileContext::tolerate(const Token& token, std::string message) {
  if (strict_) {
    error(token, std::move(message));
  } else {
    warn(span_of(token), std::move(message));
  }
}

void FileContext::use(Feature feature, Span span) {
  if (unremarkable_.has(feature)) return;
  std::string message =
      fmt::format("{} is not part of the {} notation", feature_phrase(feature), traits_of(dialect_.notation).name);
  if (strict_) {
    error(span, std::move(message));
  } else {
    unremarkable_.set(feature, true);
    note(span, message + ", but is accepted throughout this file");
  }
}

}  // namespace ebnf2svg
