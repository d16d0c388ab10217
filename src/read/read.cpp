#include "read/read.h"

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/decode/decode.h"
#include "read/ebnf/scan/scanner.h"
#include "read/extract/extract.h"
#include "read/link/link.h"

namespace ebnf2svg {
namespace {

/// A no-break space in a terminal is meant, unless they also stand between symbols: then a word processor made them.
std::string with_plain_spaces(std::string text) {
  if (!contains(text, no_break_space)) return text;
  const std::vector<Token> tokens = scan(text, usual_features(Notation::Wirth), {}).tokens;
  const auto in_layout = [&](const Token& a, const Token& b) {
    return std::string_view(text).substr(a.end, b.begin - a.end).starts_with(no_break_space);
  };
  if (std::ranges::adjacent_find(tokens, in_layout) == tokens.end()) return text;
  return with_all_replaced(text, no_break_space, " ");
}

/// Adds `input` to the sources. False, with an error, if it is no text to read.
bool add_source(const Input& input, std::size_t bytes_so_far, const ReadOptions& options, ReadResult& result) {
  Decoded decoded = decode(input.bytes, options.encoding);
  const auto source = static_cast<std::uint32_t>(result.sources.size());
  const std::string& text = result.sources.emplace_back(input.name, with_plain_spaces(std::move(decoded.text))).text();
  const auto report = [&](Severity severity, std::size_t offset, std::string message) {
    const auto at = static_cast<std::uint32_t>(offset);
    result.diagnostics.push_back({severity, Span{source, at, at}, std::move(message)});
    return severity != Severity::Error;
  };
  if (!decoded.problem.empty()) return report(Severity::Error, text.size(), decoded.problem);
  if (bytes_so_far > limits::input_bytes)
    return report(Severity::Error, 0, "the inputs together are larger than the limit of 16 MiB");
  if (trimmed(text).empty())
    return report(Severity::Error, 0, "the file is empty; expected a rule such as: name = \"text\" ;");
  if (decoded.encoding_is_guessed) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
    return report(Severity::Warning, first,
                  "the file is not UTF-8, and is read as " + decoded.encoding + "; if that is wrong, pass --encoding");
  }
  return decoded.encoding == "UTF-8" || report(Severity::Note, 0, "decoded as " + decoded.encoding);
}

/// The readers' spans count within the extracts of documents. This makes them count within the documents.
void restore_places(const std::vector<GrammarText>& texts, ReadContext& context) {
  std::vector<const MappedText*> extracts(context.sources.size());
  for (const GrammarText& text : texts) extracts[text.source] = text.is_extract ? &text.mapped : nullptr;
  if (std::ranges::none_of(texts, &GrammarText::is_extract)) return;
  const auto restore = [&](Span& span) {
    if (extracts[span.source] == nullptr) return;
    for (std::uint32_t* offset : {&span.begin, &span.end})
      *offset = static_cast<std::uint32_t>(
          std::min(extracts[span.source]->source_offset(*offset), context.sources[span.source].text().size()));
  };
  for (Diagnostic& diagnostic : context.diagnostics) restore(*diagnostic.span);
  for (Rule& rule : context.definitions) {
    restore(rule.span);
    for_each_expression(rule.body, [&](Expression& expression) { restore(expression.span); });
  }
  Pragmas& pragmas = context.pragmas;
  for (std::vector<Mention>* mentions : {&pragmas.tokens, &pragmas.conditions, &pragmas.inlined, &pragmas.start}) {
    for (Mention& mention : *mentions) restore(mention.span);
  }
}

/// False if a limit ended the reading.
bool run_readers(const std::vector<GrammarText>& texts, ReadContext& context) {
  using Batch = std::pair<const Reader*, std::vector<const GrammarText*>>;
  std::vector<Batch> batches;
  for (const GrammarText& text : texts) {
    const Reader* reader = &reader_for(text, context.options.notation);
    auto batch = std::ranges::find(batches, reader, &Batch::first);
    if (batch == batches.end()) batch = batches.insert(batch, {reader, {}});
    batch->second.push_back(&text);
  }
  try {
    for (const auto& [reader, batch] : batches) reader->read(batch, context);
    return true;
  } catch (const LocatedError& error) {
    context.diagnostics.push_back(error.diagnostic());
    return false;
  }
}

}  // namespace

ReadResult read_grammar(const std::vector<Input>& inputs, const ReadOptions& options, Sources earlier) {
  ReadResult result{.sources = std::move(earlier)};
  std::vector<std::uint32_t> readable;
  for (std::size_t bytes = 0; const Input& input : inputs) {
    if (add_source(input, bytes += input.bytes.size(), options, result))
      readable.push_back(static_cast<std::uint32_t>(result.sources.size() - 1));
  }
  const std::vector<GrammarText> texts = extract_grammars(result.sources, readable, result.diagnostics);

  ReadContext context{options, result.sources};
  const bool complete = run_readers(texts, context);
  restore_places(texts, context);
  std::ranges::move(context.diagnostics, std::back_inserter(result.diagnostics));
  if (complete)
    result.grammar = link_definitions(std::move(context.definitions), std::move(context.pragmas), context.names,
                                      options.strict, result.diagnostics);
  sort_by_place(result.diagnostics);
  return result;
}

}  // namespace ebnf2svg
