#include <fmt/format.h>

#include <set>
#include <stdexcept>

#include "analysis/network.h"
#include "analysis/parse/text_parser.h"
#include "engine/figures/output_files.h"
#include "engine/selection.h"
#include "engine/start_rule.h"
#include "grammar/limits.h"
#include "grammar/uses.h"
#include "grammar/visible.h"
#include "read/decode/decode.h"

namespace ebnf2svg {
namespace {

/// Line ends count in a protocol, so UTF-8 is taken as it is.
std::string text_of(const Input& input, bool keeps_line_ends) {
  Decoded decoded = decode(input.bytes);
  if (!decoded.problem.empty())
    throw std::runtime_error(fmt::format("cannot parse '{}': {}", input.name, decoded.problem));
  if (!keeps_line_ends || decoded.encoding != "UTF-8") return std::move(decoded.text);
  return input.bytes.substr(input.bytes.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

std::string in_words(const Repair& repair) {
  const auto quoted = [](const std::string& text) { return "'" + abridged(visible_terminal(text), 40) + "'"; };
  if (repair.removed.empty()) return "insert " + quoted(repair.added);
  return repair.added.empty() ? "delete " + quoted(repair.removed)
                              : "replace " + quoted(repair.removed) + " with " + quoted(repair.added);
}

class TextChecker {
 public:
  TextChecker(const LoadedGrammar& loaded, const ParseOptions& options, Job& job)
      : job_(job),
        spacing_(spacing_of(*loaded.flows)),
        start_(start_for(options.start, *loaded.flows)),
        parser_(*loaded.flows, {start_},
                {.spacing = spacing_, .order = loaded.ordering.comparison, .wants_routes = options.draws_routes}) {
    job.report({{Severity::Note, std::nullopt, fmt::format("starting from '{}'", start_.first->name)},
                {Severity::Note, std::nullopt, to_text(spacing_)}});
  }

  CheckedText check(const Input& input) {
    const auto source = static_cast<std::uint32_t>(job_.sources().size());
    const std::string whole = text_of(input, spacing_.by_characters);
    job_.sources().emplace_back(input.name, whole);
    try {
      return check(whole, source);
    } catch (const ParseLimit& limit) {
      throw LocatedError(span_at(source, limit.at), limit.what());
    }
  }

  const Travelled& travelled() const { return travelled_; }

 private:
  static ParseStart start_for(const std::string& call, const FlowGrammar& flows) {
    if (call.empty())
      return {&flows.grammar().rules.at(main_rules(flows.grammar(), rule_uses(flows.grammar())).at(0)), 0};
    const TraceRequest request = start_named(call, flows);
    return {request.start, request.argument};
  }

  CheckedText check(std::string_view text, std::uint32_t source) {
    ParsedText parsed = parser_.parse(text, start_);
    // The line end that closes a file is no part of a text that cannot have one.
    if (const std::size_t last = text.size() - (text.ends_with("\r\n") ? 2 : 1);
        !parsed.verdict.accepted && text.ends_with('\n') && parsed.verdict.offset <= last) {
      text = text.substr(0, last);
      if (parsed.verdict.offset == last) parsed = parser_.parse(text, start_);
    }
    CheckedText checked{.file = job_.sources()[source].name(), .accepted = parsed.verdict.accepted};
    for (Diagnostic& assumption : parsed.assumptions) {
      checked.assumptions.push_back(assumption.message);
      if (reported_.insert(assumption.message).second) job_.report({std::move(assumption)});
    }
    for (auto& [rule, leaves] : parsed.verdict.travelled) travelled_[rule].merge(leaves);
    if (!checked.accepted) explain(checked, text, source, parsed.verdict);
    return checked;
  }

  void explain(CheckedText& checked, std::string_view text, std::uint32_t source, const Recognition& verdict) const {
    const Source& file = job_.sources()[source];
    // After the last token, and not on a line of its own.
    const auto shown_at = [&](std::size_t offset) {
      return offset == text.size() && spacing_.skips_space() ? text.find_last_not_of(" \t\r\n") + 1 : offset;
    };
    checked.place = file.position(shown_at(verdict.offset));
    checked.expected = verdict.expected;
    const std::string found =
        verdict.offset == text.size()
            ? "the text ends too soon"
            : fmt::format("'{}' is rejected", abridged(visible_terminal(parser_.unit_at(text, verdict.offset)), 40));
    checked.rejection.push_back(
        error_at(span_at(source, shown_at(verdict.offset)),
                 found + (verdict.expected.empty() ? "; a condition or an exception rules out what comes before"
                                                   : "; expected " + shortened_list(verdict.expected, ", "))));

    if (verdict.offset == 0)
      checked.rejection.push_back(
          {Severity::Note, std::nullopt,
           fmt::format("parsing starts from '{}'; --rule chooses another", start_.first->name)});
    const auto edits = parser_.repair(text, start_, verdict.offset);
    if (!edits)
      return checked.rejection.push_back(
          {Severity::Note, std::nullopt,
           fmt::format("no repair is found within the limits of {} edits and 20 million steps", limits::repair_edits)});
    checked.repair.emplace();
    for (const auto& [begin, end, added] : *edits) {
      checked.repair->push_back({file.position(shown_at(begin)), std::string(text.substr(begin, end - begin)), added});
      const std::string step =
          edits->size() == 1 ? "" : fmt::format(" ({} of {})", checked.repair->size(), edits->size());
      checked.rejection.push_back({Severity::Note, span_at(source, shown_at(begin)),
                                   fmt::format("to repair it{}, {}", step, in_words(checked.repair->back()))});
    }
  }

  Job& job_;
  Spacing spacing_;
  ParseStart start_;
  TextParser parser_;
  std::set<std::string> reported_;
  Travelled travelled_;
};

/// Every figure, also those that no text enters.
void draw_coverage(CheckedTexts& checked, const Travelled& travelled, const LoadedGrammar& loaded, Job& job) {
  Selection chosen = select_rules(*loaded.flows, job);
  for (std::size_t i = 0; i < chosen.rules.size(); ++i) {
    const auto found = travelled.find(chosen.rules[i]);
    Node& root = chosen.graphs[i].root;
    root = with_route(root, found == travelled.end() ? std::set<int>() : found->second);
    bool is_covered = true;
    for_each_node(root, [&](const Node& node) { is_covered &= node.marks().on_route || node.is<Exclusion>(); });
    if (!is_covered) checked.uncovered.push_back(chosen.rules[i]->name);
  }
  const FileStems stems = file_stems(*loaded.grammar);
  const auto graph_of = [&](std::size_t i) { return chosen.graphs[i]; };
  checked.routes = draw_files({.rules = chosen.rules, .stems = stems, .formats = job.options().formats}, graph_of,
                              appearance_for(loaded, job), template_linker(job.options().link, stems), job);
}

}  // namespace

Result<CheckedTexts> parse_texts(const std::vector<Input>& inputs, const std::vector<Input>& texts,
                                 const ParseOptions& parsing, const Options& options, const Services& services) {
  return Job(options, services).run<CheckedTexts>([&](Job& job, auto& result) {
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Text, job);
    TextChecker checker(loaded, parsing, job);
    result.emplace();
    for (const Input& text : texts) result->texts.push_back(checker.check(text));
    if (parsing.draws_routes) draw_coverage(*result, checker.travelled(), loaded, job);
  });
}

}  // namespace ebnf2svg
