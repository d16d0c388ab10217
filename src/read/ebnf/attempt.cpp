#include "read/ebnf/attempt.h"

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/ebnf/detect/cost.h"
#include "read/ebnf/outline/mistakes.h"
#include "read/ebnf/outline/name_text.h"
#include "read/ebnf/outline/pragmas.h"

namespace ebnf2svg {
namespace {

bool has_accents_apart(const Scan& scanned, std::string_view text) {
  const auto has_one = [&](const Token& token) {
    return !token.is(Lexeme::Class) && composed(token.in(text)) != token.in(text);
  };
  return !std::ranges::all_of(text, is_ascii) &&
         (std::ranges::any_of(scanned.tokens, has_one) || std::ranges::any_of(scanned.comments, has_one));
}

void report_no_rules(Tokens tokens, FileContext& file) {
  if (!tokens.empty() && tokens.back().is(Lexeme::UnclosedComment))
    return file.error(tokens.back(), unexpected(tokens.back(), "", file));
  file.error(tokens.empty() ? Token() : tokens[0],
             "no rule was found; expected a name and '=', '::=', ':' or '->', as in: name = \"text\" ;");
}

void define_names(const std::vector<Head>& heads, Tokens tokens, const FileContext& file, Names& names) {
  for (std::size_t count = 0; const Head& head : heads) {
    if (head.is_heading) continue;
    const Tokens name = tokens.subspan(head.name, head.name_end - head.name);
    if (++count > limits::rules) throw LocatedError(file.span_of(name[0]), too_many_rules);
    names.define(name_text(name, file.text()), file.dialect().notation, head.defines > head.name_end + 1);
  }
}

}  // namespace

int Attempt::cost() const {
  if (!gain) gain = gain_of_links(definitions.rules, names, dialect.notation);
  return objections + oddness - *gain;
}

LineFinder ReadingTask::line_finder() const {
  return [this](std::size_t offset) {
    return source.position(std::min(grammar.mapped.source_offset(offset), source.text().size())).line;
  };
}

Attempt attempt_reading(const ReadingTask& task, Dialect dialect, Names names, bool strict) {
  const std::string_view text = task.subject.text;
  if (strict) {
    if (traits_of(dialect.notation).ignores_gaps) dialect.features.set(Feature::SpacedNames, true);
    dialect.features.set(Feature::Sentences, false);
  }
  Attempt attempt{.scanned = scan(text, dialect.features, task.subject.vocabulary), .names = std::move(names)};
  dialect.accents_are_apart = has_accents_apart(attempt.scanned, text);
  attempt.dialect = dialect;
  FileContext file(task.grammar.source, text, std::move(dialect), strict, attempt.diagnostics);
  const auto& [tokens, comments] = attempt.scanned;

  for (const Token& comment : comments) file.use(comment.feature, file.span_of(comment));
  read_pragmas(comments, file, attempt.pragmas, attempt.assumptions);
  // All names are defined before any rule is parsed, since a name's rule decides how its uses are read.
  const std::vector<Head> heads = find_heads(tokens, file);
  define_names(heads, tokens, file, attempt.names);
  if (heads.empty()) {
    report_no_rules(tokens, file);
    file.account_for(file.span_of({.end = static_cast<std::uint32_t>(text.size())}));
    file.add_cost(cost::error * static_cast<int>(std::ranges::count_if(tokens, &Token::starts_line)));
  } else {
    attempt.rule_texts = outline(tokens, heads, attempt.names, task.line_finder(), file);
    parse_rules(attempt.rule_texts, comments, attempt.names, file, attempt.definitions);
  }
  attempt.accounted = file.accounted();
  attempt.errors = file.error_count();
  attempt.has_misplaced_signs = file.has_misplaced_signs();
  attempt.objections = file.cost();
  attempt.oddness = cost_of_rules(attempt.definitions.rules, file);
  return attempt;
}

}  // namespace ebnf2svg
