#include "cli/option_table.h"

#include <algorithm>
#include <array>
#include <optional>

#include "analysis/finding.h"
#include "cli/values.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

using Value = const std::string&;

constexpr std::array<CommandSpec, 6> commands{{
    {Command::Draw, "", "GRAMMAR...", "Draw one railroad diagram for each rule of a grammar.",
     "ebnf2svg spec.ebnf --out figs/\n"
     "ebnf2svg spec.ebnf --format pdf,png --width 12cm --font-size 9pt\n"
     "ebnf2svg spec.ebnf --rule expression --out - > expression.svg"},
    {Command::Manual, "manual", "GRAMMAR...", "Write a whole reference document: .html, .pdf, .md or .tex.",
     "ebnf2svg manual spec.ebnf --out spec.html\nebnf2svg manual spec.ebnf --out spec.pdf --paper letter"},
    {Command::Diff, "diff", "OLD NEW | GRAMMAR --rev REV",
     "Show which rules changed, and what that does to the language.",
     "ebnf2svg diff old.ebnf new.ebnf --out review/\nebnf2svg diff spec.ebnf --rev main"},
    {Command::Check, "check", "GRAMMAR...", "Find undefined, unreachable and conflicting rules.",
     "ebnf2svg check spec.ebnf\nebnf2svg check spec.ebnf --ll1 --allow conflict"},
    {Command::Trace, "trace", "GRAMMAR... [SENTENCE]", "Run a sentence through the figures, as a parser would.",
     "ebnf2svg trace spec.ebnf --rule 'E(0)' --input 'name + number'\nebnf2svg trace spec.ebnf sentence.txt --out "
     "figs/"},
    {Command::List, "list", "GRAMMAR...", "Print each rule's name and the stem of its figure's file.",
     "ebnf2svg list spec.ebnf"},
}};

constexpr std::string_view formats = "svg|pdf|png";
constexpr std::string_view notations = "auto|iso|wirth|williams|w3c|bnf|abnf";
constexpr std::string_view styles = "wirth|richards";
constexpr std::string_view themes = "print|color|dark|auto";
constexpr std::string_view text_modes = "live|embed|outline";
constexpr std::string_view papers = "a4|letter";

void add_formats(Settings& settings, Value list) {
  for (const std::string_view name : split(list, ',')) {
    const auto format = parse_choice<Format>(trimmed(name), formats);
    if (std::ranges::find(settings.formats, format) == settings.formats.end()) settings.formats.push_back(format);
  }
}

void set_notation(Settings& settings, Value name) {
  const int index = parse_choice<int>(name, notations);
  settings.reading.notation = index == 0 ? std::nullopt : std::optional(static_cast<Notation>(index - 1));
}

void set_font(Settings& settings, Value font) {
  const bool tokens_only = font.starts_with("tokens=");
  const bool names_only = font.starts_with("names=");
  const std::string name = tokens_only || names_only ? font.substr(font.find('=') + 1) : font;
  if (name.empty()) throw std::invalid_argument("expected a family or a file");
  if (tokens_only || (!names_only && settings.token_font.empty())) settings.token_font = name;
  if (names_only || (!tokens_only && settings.name_font.empty())) settings.name_font = name;
}

void add_allowed(Settings& settings, Value list) {
  for (const std::string_view id : split(list, ',')) {
    parse_choice<int>(id, finding_ids);
    settings.allowed.emplace_back(id);
  }
}

template <auto Member>
void set_flag(Settings& settings, Value value) {
  settings.*Member = value == "true";
}

template <auto Member>
void set_text(Settings& settings, Value value) {
  settings.*Member = value;
}

template <auto Member>
void add_text(Settings& settings, Value value) {
  (settings.*Member).push_back(value);
}

std::vector<OptionSpec> make_option_specs() {
  using enum Command;
  const std::vector all{Draw, Manual, Diff, Check, Trace, List};
  const std::vector drawing{Draw, Manual, Diff, Trace};
  const std::vector selecting{Draw, Manual, Diff, List};
  constexpr std::string_view output = "Output";
  constexpr std::string_view input = "Reading";
  constexpr std::string_view rules = "Rules";
  constexpr std::string_view looks = "Appearance";
  constexpr std::string_view build = "In a build";
  constexpr std::string_view own = "This command";
  return {
      {"--rev",
       "REV",
       "Compare with this git revision, or compare the two of A..B",
       own,
       {Diff},
       set_text<&Settings::revision>},
      {"--ll1,!--no-ll1",
       "",
       "Also check that one token decides each branch [for a grammar with parameters]",
       own,
       {Check},
       set_flag<&Settings::ll1>},
      {"--allow", "ID", "Do not report this kind of finding", own, {Check}, add_allowed, true},
      {"--input",
       "TOKENS",
       "The sentence, with white space between its tokens [a file, or standard input]",
       own,
       {Trace},
       set_text<&Settings::sentence>},
      {"--false", "NAME", "A condition that does not hold", own, {Trace}, add_text<&Settings::false_conditions>, true},
      {"-r,--rule",
       "CALL",
       "The rule to start from, such as Prog or E(0) [the start rule]",
       own,
       {Trace},
       add_text<&Settings::rules>},
      {"--paper",
       papers,
       "The page size of a PDF [a4]",
       own,
       {Manual},
       [](Settings& s, Value v) { s.paper = parse_choice<Paper>(v, papers); }},

      {"-o,--out",
       "DIR",
       "Folder for the figures, or - for standard output [figs]",
       output,
       {Draw},
       set_text<&Settings::out>},
      {"-o,--out", "FILE", "The document; its extension gives the format", output, {Manual}, set_text<&Settings::out>},
      {"-o,--out", "DIR", "Also write marked figures to this folder", output, {Diff, Trace}, set_text<&Settings::out>},
      {"-f,--format", formats, "One or more, with commas [svg]", output, drawing, add_formats, true},
      {"--json", "", "Print the result as JSON", output, {Draw, Diff, Check, Trace, List}, set_flag<&Settings::json>},
      {"-q,--quiet", "", "Print no warnings and no summary", output, all, set_flag<&Settings::quiet>},
      {"-v,--verbose", "", "Say what was decided about each file, and why", output, all, set_flag<&Settings::verbose>},

      {"--notation", notations, "How the grammar is written [auto]", input, all, set_notation},
      {"--strict", "", "Refuse any departure from the notation", input, all,
       [](Settings& s, Value v) { s.reading.strict = v == "true"; }},
      {"--keep-going",
       "",
       "Use the rules that can be read, and still exit with 2",
       input,
       {Draw, Manual, Check, List},
       set_flag<&Settings::keep_going>},

      {"-r,--rule", "GLOB", "Only these rules", rules, selecting, add_text<&Settings::rules>, true},
      {"--exclude", "GLOB", "Leave out these rules", rules, selecting, add_text<&Settings::excluded>, true},
      {"--inline", "GLOB", "Draw these rules inside their users", rules, all, add_text<&Settings::inlined>, true},
      {"--simplify,!--no-simplify", "", "Fold lists, recursion and common parts [on]", rules, all,
       set_flag<&Settings::simplify>},
      {"--compact", "", "Fold each precedence ladder into one figure", rules, all, set_flag<&Settings::compact>},

      {"--style", styles, "Whose hand [richards for a grammar with parameters, else wirth]", looks, all,
       [](Settings& s, Value v) { s.hand = parse_choice<Hand>(v, styles); }},
      {"--width", "LENGTH", "Wrap to this width, in px, pt, mm, cm or in [720px]", looks, drawing,
       [](Settings& s, Value v) { s.width = parse_length(v, 1, 1e6); }},
      {"--height", "LENGTH", "Keep within this height where the width leaves room", looks, drawing,
       [](Settings& s, Value v) { s.height = parse_length(v, 1, 1e6); }},
      {"--font-size", "LENGTH", "The size of labels, and with it of all else [14px]", looks, drawing,
       [](Settings& s, Value v) { s.font_size = parse_length(v, 4, 1000); }},
      {"--title,!--no-title", "", "Set the rule's name in its figure [on for wirth]", looks, drawing,
       set_flag<&Settings::title>},
      {"--theme", themes, "Colours; auto follows the reader's scheme [print]", looks, drawing,
       [](Settings& s, Value v) { s.theme = parse_choice<Theme>(v, themes); }},
      {"--transparent", "", "Leave out the background", looks, drawing,
       [](Settings& s, Value v) { s.render.transparent = v == "true"; }},
      {"--css", "FILE", "Style the figures with this sheet, in every format", looks, drawing,
       set_text<&Settings::css_file>},
      {"--font", "FONT", "A family or a file; tokens=FONT or names=FONT sets just those", looks, drawing, set_font,
       true},
      {"--text", text_modes, "How an SVG carries its text [live]", looks, drawing,
       [](Settings& s, Value v) { s.render.text = parse_choice<TextMode>(v, text_modes); }},
      {"--dpi", "NUMBER", "The resolution of a PNG [192]", looks, drawing,
       [](Settings& s, Value v) { s.render.dpi = parse_number(v, 10, 10'000); }},
      {"--link",
       "URL",
       "Link category boxes; {rule} is the file stem and {name} the name",
       looks,
       {Draw, Trace},
       set_text<&Settings::link>},

      {"--verify",
       "",
       "Write nothing; list missing and stale files, and exit with 1 if any",
       build,
       {Draw, Manual},
       set_flag<&Settings::verify>},
      {"--prune",
       "",
       "Delete our own figures of rules that are gone",
       build,
       {Draw, Manual},
       set_flag<&Settings::prune>},
      {"--watch", "", "Redraw whenever the grammar is saved", build, {Draw, Manual}, set_flag<&Settings::watch>},
      {"-j,--jobs", "NUMBER", "Threads to use [one for each core]", build, all,
       [](Settings& s, Value v) { s.jobs = parse_count(v, 1024); }},
  };
}

}  // namespace

std::span<const CommandSpec> command_specs() {
  return commands;
}

bool OptionSpec::applies_to(Command command) const {
  return std::ranges::find(commands, command) != commands.end();
}

std::vector<std::string> OptionSpec::spellings() const {
  std::vector<std::string> result;
  for (const std::string_view name : split(names, ',')) result.emplace_back(name.substr(name.find('-')));
  return result;
}

const std::vector<OptionSpec>& option_specs() {
  static const std::vector<OptionSpec> specs = make_option_specs();
  return specs;
}

}  // namespace ebnf2svg
