#include "read/ebnf/ebnf_reader.h"

#include <deque>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/ebnf/constructs/metarules.h"
#include "read/ebnf/outline/comments.h"
#include "read/ebnf/outline/mistakes.h"
#include "read/ebnf/scan/name_text.h"

namespace ebnf2svg {
namespace {

struct ScannedFile {
  const Source& source;
  FileContext context;
  Scan scanned;
  std::vector<Head> heads;
};

Diagnostic no_rules_in(const ScannedFile& file) {
  const Tokens tokens = file.scanned.tokens;
  if (!tokens.empty() && tokens.back().is(Lexeme::UnclosedComment))
    return error_at(file.context.span_of(tokens.back()), unexpected(tokens.back(), "", file.context));
  return error_at(file.context.span_of(tokens.empty() ? Token() : tokens[0]),
                  "no rule was found; expected a name and '=' or '::=', as in: name = \"text\" ;");
}

ScannedFile scan_file(GrammarText text, ReadContext& context) {
  const ReadOptions& options = context.options;
  Dialect dialect = detect_dialect(text.text, text.hint, options.notation);
  if (options.strict && traits_of(dialect.notation).ignores_gaps) dialect.features.set(Feature::SpacedNames, true);
  Scan scanned = scan_deciding_escapes(text.text, dialect);
  const auto has_accent_apart = [&](const Token& token) {
    return !token.is(Lexeme::Class) && composed(token.in(text.text)) != token.in(text.text);
  };
  dialect.accents_are_apart =
      !std::ranges::all_of(text.text, is_ascii) && (std::ranges::any_of(scanned.tokens, has_accent_apart) ||
                                                    std::ranges::any_of(scanned.comments, has_accent_apart));
  for (const std::string& decision : dialect.decisions)
    context.diagnostics.push_back({Severity::Note, text.at(0), decision});
  FileContext file(text.source, std::move(text.text), std::move(dialect), options.strict, context.diagnostics);
  std::vector<Head> heads = find_heads(scanned.tokens, file);
  return {context.sources[text.source], std::move(file), std::move(scanned), std::move(heads)};
}

void define_names(const ScannedFile& file, Names& names, std::size_t& rules) {
  for (const Head& head : file.heads) {
    const Tokens name = Tokens(file.scanned.tokens).subspan(head.name, head.name_end - head.name);
    if (++rules > limits::rules)
      throw LocatedError(file.context.span_of(name[0]), "this rule is past the limit of 100,000 rules");
    names.define(name_text(name, file.context.text()), file.context.dialect().notation,
                 head.defines > head.name_end + 1);
  }
}

void read_ebnf(std::vector<GrammarText> texts, ReadContext& context) {
  // All names are defined before any rule is parsed, since a name's rule decides how its uses are read.
  std::deque<ScannedFile> files;
  std::size_t rules = context.definitions.size();
  for (GrammarText& text : texts)
    define_names(files.emplace_back(scan_file(std::move(text), context)), context.names, rules);

  Definitions definitions;
  for (ScannedFile& file : files) {
    if (file.heads.empty()) {
      context.diagnostics.push_back(no_rules_in(file));
      continue;
    }
    for (const Token& comment : file.scanned.comments) file.context.use(comment.feature, file.context.span_of(comment));
    read_pragmas(file.scanned.comments, file.context, context.pragmas);
    const auto rule_texts = outline(file.scanned.tokens, file.heads, context.names, file.source, file.context);
    parse_rules(rule_texts, file.scanned.comments, context.names, file.context, definitions);
  }
  std::ranges::move(expand_metarules(std::move(definitions), context.names), std::back_inserter(context.definitions));
}

}  // namespace

const Reader ebnf_reader{
    .recognise = [](const GrammarText& /*text*/) { return Confidence::Possible; },
    .reads = [](Notation notation) { return standard_features(notation).has(Feature::Common); },
    .read = read_ebnf,
};

}  // namespace ebnf2svg
