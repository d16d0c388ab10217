#include "read/ebnf/ebnf_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "grammar/limits.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "read/comment_text.h"
#include "read/ebnf/accounting.h"
#include "read/ebnf/constructs/metarules.h"
#include "read/ebnf/detect/choose.h"
#include "read/ebnf/outline/pragmas.h"
#include "read/ebnf/scan/lexemes.h"

namespace ebnf2svg {
namespace {

/// Habits show in this much of a file, and trying each on all of a huge one would take long.
constexpr std::size_t sample_bytes = 1 << 19;

struct FileReading {
  ReadingTask task;
  Attempt attempt;
  Diagnostics close_calls;
  bool is_of_sample = false;
};

FileReading choose_reading(const GrammarText& grammar, std::span<const LineHead> heads, Vocabulary& vocabulary,
                           const ReadContext& context) {
  const std::string_view text = grammar.text();
  FileReading file{.task = {grammar, context.sources[grammar.source], {text, grammar.hint, vocabulary}},
                   .is_of_sample = text.size() > sample_bytes};
  const std::optional<Notation> notation =
      context.options.notation ? context.options.notation : declared_notation(text);
  ReadingTask sample = file.task;
  if (file.is_of_sample) sample.subject.text = text.substr(0, std::min(text.rfind('\n', sample_bytes), sample_bytes));
  file.attempt = best_reading(sample, heads, notation, context.options.assumptions, file.close_calls);

  // The first reading shows the file's own pragmas, and the rules that start in the middle of a line.
  Assumptions assumptions = context.options.assumptions;
  assumptions.merge(file.attempt.assumptions);
  bool knows_more = assumptions != context.options.assumptions;
  for (const RuleText& rule : file.attempt.rule_texts) {
    if (rule.name.size() == 1 && rule.name[0].feature != Feature::AngleNames)
      knows_more |= vocabulary.names.insert(rule.name[0].in(text)).second;
  }
  if (knows_more) file.attempt = best_reading(sample, heads, notation, assumptions, file.close_calls);
  return file;
}

/// Hundreds of errors say less than one: the file is in a notation of its own.
void summarise_errors(Attempt& attempt) {
  constexpr std::size_t few_errors = 5;
  constexpr std::size_t rules_for_each_typo = 12;
  if (attempt.errors <= few_errors || attempt.errors * rules_for_each_typo < attempt.rule_texts.size()) return;
  sort_by_place(attempt.diagnostics);
  const std::size_t broken =
      attempt.rule_texts.size() - attempt.definitions.rules.size() - attempt.definitions.metarules.size();
  bool is_first = true;
  for (Diagnostic& diagnostic : attempt.diagnostics) {
    if (diagnostic.severity == Severity::Error && std::exchange(is_first, false)) {
      diagnostic.message = fmt::format(
          "this file seems to have a notation of its own: {} of its {} cannot be read, and --verbose lists all {}; the "
          "first: {}",
          broken, counted(attempt.rule_texts.size(), "rule"), counted(attempt.errors, "error"), diagnostic.message);
    } else {
      diagnostic.severity = Severity::Note;
    }
  }
}

/// One habit that is not understood makes the same error again and again.
void fold_repeated_errors(Diagnostics& diagnostics, const LineFinder& line_of) {
  constexpr std::size_t most_shown_apart = 3;
  std::map<std::string, std::vector<Diagnostic*>> by_message;
  for (Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity == Severity::Error) by_message[diagnostic.message].push_back(&diagnostic);
  }
  for (const auto& [message, errors] : by_message) {
    if (errors.size() <= most_shown_apart) continue;
    std::vector<std::string> lines;
    for (Diagnostic* error : std::span(errors).subspan(1)) {
      lines.push_back(std::to_string(line_of(error->span->begin)));
      error->severity = Severity::Note;
    }
    errors[0]->message += "; likewise in lines " + abridged(joined(lines, ", "), 200);
  }
}

/// A document often gives a rule where it is explained, and again in a summary.
void drop_repeated_rules(std::vector<Rule>& rules) {
  std::set<std::string> seen;
  std::erase_if(rules, [&](const Rule& rule) { return !seen.insert(print_rule(rule)).second; });
}

template <class Item>
void move_to_end(std::vector<Item>& all, std::vector<Item>& more) {
  if (all.empty()) return all.swap(more);
  std::ranges::move(more, std::back_inserter(all));
}

void add_reading(FileReading& file, Definitions& definitions, ReadContext& context) {
  Attempt& attempt = file.attempt;
  const GrammarText& grammar = file.task.grammar;
  for (const std::string& decision : attempt.dialect.decisions)
    context.diagnostics.push_back({Severity::Note, grammar.at(0), decision});
  if (const auto lost = first_unaccounted(grammar.text(), attempt))
    attempt.diagnostics.push_back(warning_at(grammar.at(*lost), std::string(unaccounted_message)));
  move_to_end(attempt.diagnostics, file.close_calls);
  if (!context.options.strict) {
    summarise_errors(attempt);
    fold_repeated_errors(attempt.diagnostics, file.task.line_finder());
  }
  if (grammar.is_extract) drop_repeated_rules(attempt.definitions.rules);

  move_to_end(context.diagnostics, attempt.diagnostics);
  move_to_end(definitions.rules, attempt.definitions.rules);
  move_to_end(definitions.metarules, attempt.definitions.metarules);
  for (const ListPragma& pragma : list_pragmas) move_to_end(context.pragmas.*pragma.list, attempt.pragmas.*pragma.list);
  for (const Token& comment : attempt.scanned.comments) {
    const std::string_view written = comment.in(grammar.text());
    if (!is_pragma(written) && comment.feature != Feature::Rex)
      context.comments.push_back({{grammar.source, comment.begin, comment.end},
                                  std::string(trimmed(comment_text(comment_content(written)))),
                                  comment.starts_line});
  }
  if (attempt.assumptions.contains("spacing")) context.pragmas.spacing = attempt.assumptions.at("spacing");
  move_to_end(context.pragmas.synonyms, attempt.pragmas.synonyms);
  if (definitions.rules.size() > limits::rules)
    throw LocatedError(definitions.rules[limits::rules].span, too_many_rules);
}

void read_ebnf(std::span<const GrammarText* const> texts, ReadContext& context) {
  Vocabulary vocabulary;
  std::vector<std::vector<LineHead>> heads;
  for (const GrammarText* grammar : texts)
    add_to_vocabulary(vocabulary, grammar->text(), heads.emplace_back(line_heads(grammar->text())));
  std::vector<FileReading> files;
  for (std::size_t i = 0; i < texts.size(); ++i)
    files.push_back(choose_reading(*texts[i], heads[i], vocabulary, context));

  // Each file has its own dialect, but may use the names of any other.
  const bool has_other_files = files.size() > 1 || !context.names.empty();
  if (has_other_files) {
    for (const FileReading& file : files)
      context.names = attempt_reading(file.task, file.attempt.dialect, std::move(context.names)).names;
  }
  Definitions definitions;
  for (FileReading& file : files) {
    if (has_other_files || file.is_of_sample || context.options.strict)
      file.attempt = attempt_reading(file.task, file.attempt.dialect, std::move(context.names), context.options.strict);
    add_reading(file, definitions, context);
    context.names = std::move(file.attempt.names);
  }
  std::vector<Rule> rules = expand_metarules(std::move(definitions), context.names, context.diagnostics);
  move_to_end(context.definitions, rules);
}

}  // namespace

const Reader ebnf_reader{
    .recognise =
        [](const GrammarText& text) {
          return declared_notation(text.text()) ? Confidence::Certain : Confidence::Possible;
        },
    .reads = [](Notation notation) { return !traits_of(notation).is_generator; },
    .read = read_ebnf,
};

}  // namespace ebnf2svg
