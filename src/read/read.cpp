#include "read/read.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "grammar/limits.h"
#include "read/link/link.h"
#include "read/source_set.h"

namespace ebnf2svg {
namespace {

void restore_places(const SourceSet& files, ReadContext& context) {
  for (Diagnostic& diagnostic : context.diagnostics) files.restore_place(*diagnostic.span);
  for (Rule& rule : context.definitions) {
    files.restore_place(rule.span);
    for_each_expression(rule.body, [&](Expression& expression) { files.restore_place(expression.span); });
  }
  for (const ListPragma& pragma : list_pragmas) {
    for (Mention& mention : context.pragmas.*pragma.list) files.restore_place(mention.span);
  }
  for (DeclaredToken& token : context.tokens) files.restore_place(token.span);
  for (Comment& comment : context.comments) files.restore_place(comment.span);
}

std::vector<std::string> names_without_rules(const Names& defined, const Grammar& grammar) {
  std::set<std::string> names = defined.all();
  for (const Rule& rule : grammar.rules) names.erase(rule.name);
  return {names.begin(), names.end()};
}

/// False if an error ended the reading.
bool run_readers(const std::vector<const GrammarText*>& texts, ReadContext& context) {
  using Batch = std::pair<const Reader*, std::vector<const GrammarText*>>;
  std::vector<Batch> batches;
  for (const GrammarText* text : texts) {
    const Reader* reader = &reader_for(*text, context.options.notation);
    auto batch = std::ranges::find(batches, reader, &Batch::first);
    if (batch == batches.end()) batch = batches.insert(batch, {reader, {}});
    batch->second.push_back(text);
  }
  try {
    for (const auto& [reader, batch] : batches) reader->read(batch, context);
    return true;
  } catch (const LocatedError& error) {
    context.diagnostics.push_back(error.diagnostic());
    return false;
  }
}

void drop_surplus_errors(Diagnostics& diagnostics) {
  std::map<std::uint32_t, std::size_t> counts;
  Diagnostics kept;
  for (Diagnostic& diagnostic : diagnostics) {
    const bool is_counted = diagnostic.severity == Severity::Error && diagnostic.span;
    const std::size_t count = is_counted ? ++counts[diagnostic.span->source] : 0;
    if (count == limits::errors) diagnostic.message = too_many_errors;
    if (count <= limits::errors) kept.push_back(std::move(diagnostic));
  }
  diagnostics = std::move(kept);
}

}  // namespace

ReadResult read_grammar(const std::vector<Input>& inputs, const ReadOptions& options, Sources earlier) {
  ReadResult result{.sources = std::move(earlier)};
  SourceSet files(options, result.sources, result.diagnostics);
  ReadContext context{options, result.sources, [&](const GrammarText& importer, const std::string& path, Span where) {
                        return files.import(importer, path, where);
                      }};
  const std::vector<const GrammarText*> texts = files.add_inputs(inputs);
  const bool complete = run_readers(texts, context);
  if (std::ranges::any_of(texts, &GrammarText::is_extract)) restore_places(files, context);
  std::ranges::move(context.diagnostics, std::back_inserter(result.diagnostics));
  if (complete) {
    result.grammar = link_definitions(std::move(context.definitions), std::move(context.pragmas), context.names,
                                      options.strict, result.diagnostics);
    result.grammar.tokens = std::move(context.tokens);
    result.grammar.comments = std::move(context.comments);
    std::ranges::sort(result.grammar.comments, {}, &Comment::span);
    if (options.assumptions.contains("spacing")) result.grammar.pragmas.spacing = options.assumptions.at("spacing");
    if (has_errors(result.diagnostics)) result.grammar.unreadable = names_without_rules(context.names, result.grammar);
  }
  sort_by_place(result.diagnostics);
  drop_surplus_errors(result.diagnostics);
  return result;
}

}  // namespace ebnf2svg
