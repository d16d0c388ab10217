#pragma once

#include "read/ebnf/file_context.h"

namespace ebnf2svg {

/// A place in the tokens of one rule's body. Past the last token stands a terminator.
class Cursor {
 public:
  Cursor(Tokens tokens, const Token& before) : tokens_(tokens), before_(before) {
    const std::uint32_t end = tokens.empty() ? before.end : tokens.back().end;
    end_ = {.kind = Lexeme::Terminator, .begin = end, .end = end};
  }

  const Token& peek(std::size_t ahead = 0) const { return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead] : end_; }
  const Token& previous() const { return at_ == 0 ? before_ : tokens_[at_ - 1]; }
  Tokens rest() const { return tokens_.subspan(at_); }
  Tokens all() const { return tokens_; }
  std::size_t index() const { return at_; }
  bool at(Lexeme kind) const { return peek().is(kind); }
  bool done() const { return at_ == tokens_.size(); }

  const Token& take() { return done() ? end_ : tokens_[at_++]; }
  void skip(std::size_t count) {
    assert(at_ + count <= tokens_.size());
    at_ += count;
  }
  bool accept(Lexeme kind) {
    if (!at(kind) || done()) return false;
    ++at_;
    return true;
  }

 private:
  Tokens tokens_;
  Token before_;
  Token end_;
  std::size_t at_ = 0;
};

}  // namespace ebnf2svg
