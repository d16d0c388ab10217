#include "read/read.h"

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/decode/decode.h"
#include "read/ebnf/scan/scanner.h"
#include "read/extract/markdown.h"
#include "read/link.h"
#include "read/reader.h"

namespace ebnf2svg {
namespace {

std::string extension_of(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : ascii_lowercase(name.substr(dot + 1));
}

/// A no-break space in a terminal is meant, unless they also stand between symbols: then a word processor made them.
std::string with_plain_spaces(std::string text) {
  if (!contains(text, no_break_space)) return text;
  const std::vector<Token> tokens = scan(text, usual_features(Notation::Wirth)).tokens;
  const auto in_layout = [&](const Token& a, const Token& b) {
    return std::string_view(text).substr(a.end, b.begin - a.end).starts_with(no_break_space);
  };
  if (std::ranges::adjacent_find(tokens, in_layout) == tokens.end()) return text;
  return with_all_replaced(text, no_break_space, " ");
}

/// Adds `input` to the sources. Nothing if it holds no grammar, which is reported.
std::optional<GrammarText> open_input(const Input& input, std::size_t bytes_so_far, ReadResult& result) {
  Decoded decoded = decode(input.bytes);
  GrammarText grammar{.source = static_cast<std::uint32_t>(result.sources.size()), .hint = extension_of(input.name)};
  const std::string& text = result.sources.emplace_back(input.name, with_plain_spaces(std::move(decoded.text))).text();
  const auto report = [&](Severity severity, std::size_t offset, std::string message) {
    result.diagnostics.push_back({severity, grammar.at(offset), std::move(message)});
    return std::nullopt;
  };
  if (!decoded.problem.empty()) return report(Severity::Error, text.size(), decoded.problem);
  if (bytes_so_far > limits::input_bytes)
    return report(Severity::Error, 0, "the inputs together are larger than the limit of 16 MiB");
  if (trimmed(text).empty())
    return report(Severity::Error, 0, "the file is empty; expected a rule such as: name = \"text\" ;");
  if (decoded.encoding_is_guessed) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
    report(Severity::Warning, first, "the file is not UTF-8, and is read as " + decoded.encoding);
  } else if (decoded.encoding != "UTF-8") {
    report(Severity::Note, 0, "decoded as " + decoded.encoding);
  }

  // In a grammar file, a fenced block can only be an example in a comment.
  FencedGrammar fenced = grammar.hint.ends_with("bnf") ? FencedGrammar() : fenced_grammar(text);
  if (!fenced.language.empty()) {
    report(Severity::Note, 0, "only the fenced blocks of this Markdown are read");
    return GrammarText{grammar.source, std::move(fenced.text), fenced.language};
  }
  if (grammar.hint == "md" || grammar.hint == "markdown" || grammar.hint == "mdx")
    return report(Severity::Error, 0, "this Markdown has no grammar; expected a fenced block marked ebnf, bnf or abnf");
  grammar.text = text;
  return grammar;
}

}  // namespace

ReadResult read_grammar(const std::vector<Input>& inputs, const ReadOptions& options, Sources earlier) {
  ReadResult result{.sources = std::move(earlier)};
  using Batch = std::pair<const Reader*, std::vector<GrammarText>>;
  std::vector<Batch> batches;
  std::size_t bytes = 0;
  for (const Input& input : inputs) {
    std::optional<GrammarText> text = open_input(input, bytes += input.bytes.size(), result);
    if (!text) continue;
    const Reader* reader = &reader_for(*text, options.notation);
    auto batch = std::ranges::find(batches, reader, &Batch::first);
    if (batch == batches.end()) batch = batches.insert(batch, {reader, {}});
    batch->second.push_back(std::move(*text));
  }

  ReadContext context{options, result.sources, result.diagnostics};
  try {
    for (auto& [reader, texts] : batches) reader->read(std::move(texts), context);
    result.grammar =
        link_definitions(std::move(context.definitions), std::move(context.pragmas), context.names, result.diagnostics);
  } catch (const LocatedError& error) {
    result.diagnostics.push_back(error.diagnostic());
  }
  sort_by_place(result.diagnostics);
  return result;
}

}  // namespace ebnf2svg
