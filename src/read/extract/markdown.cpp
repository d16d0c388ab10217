#include "read/extract/markdown.h"

#include <md4c.h>

#include <algorithm>
#include <functional>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

struct Extraction {
  std::string_view document;
  FencedGrammar result;
  bool in_grammar_block = false;
};

int enter_markdown_block(MD_BLOCKTYPE type, void* detail, void* state) {
  if (type != MD_BLOCK_CODE) return 0;
  auto& extraction = *static_cast<Extraction*>(state);
  const MD_ATTRIBUTE& tag = static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang;
  std::string language = ascii_lowercase({tag.text, tag.size});
  std::erase_if(language, [](char c) { return is_one_of(c, "{.}"); });
  extraction.in_grammar_block = language == "ebnf" || language == "bnf" || language == "abnf";
  if (extraction.in_grammar_block && extraction.result.language.empty()) extraction.result.language = language;
  return 0;
}

int leave_markdown_block(MD_BLOCKTYPE /*type*/, void* /*detail*/, void* state) {
  static_cast<Extraction*>(state)->in_grammar_block = false;
  return 0;
}

int keep_grammar_text(MD_TEXTTYPE /*type*/, const MD_CHAR* text, MD_SIZE size, void* state) {
  auto& extraction = *static_cast<Extraction*>(state);
  const std::string_view document = extraction.document;
  // md4c hands over indentation and line ends from buffers of its own.
  const bool in_document =
      !std::less<>()(text, document.data()) && std::less<>()(text, document.data() + document.size());
  if (extraction.in_grammar_block && in_document) {
    std::copy_n(text, size, extraction.result.text.begin() + (text - document.data()));
  }
  return 0;
}

}  // namespace

FencedGrammar fenced_grammar(std::string_view document) {
  if (!contains(document, "```") && !contains(document, "~~~")) return {};
  Extraction extraction{document, {.text = std::string(document)}};
  std::ranges::replace_if(
      extraction.result.text, [](char c) { return c != '\n'; }, ' ');
  const auto ignore_span = [](MD_SPANTYPE, void*, void*) { return 0; };
  const MD_PARSER parser{.flags = MD_FLAG_NOHTML,
                         .enter_block = enter_markdown_block,
                         .leave_block = leave_markdown_block,
                         .enter_span = ignore_span,
                         .leave_span = ignore_span,
                         .text = keep_grammar_text};
  if (md_parse(document.data(), static_cast<MD_SIZE>(document.size()), &parser, &extraction) != 0)
    throw std::bad_alloc();
  return std::move(extraction.result);
}

}  // namespace ebnf2svg
