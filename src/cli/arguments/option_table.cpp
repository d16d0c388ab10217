#include "cli/arguments/option_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "analysis/check/finding.h"
#include "cli/arguments/values.h"
#include "grammar/spelling.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

using Value = const std::string&;

constexpr std::array<CommandSpec, 10> commands{{
    {Command::Draw, "", "GRAMMAR...", "Draw one railroad diagram for each rule of a grammar.",
     "ebnf2svg spec.ebnf --out figs/\n"
     "ebnf2svg spec.ebnf --format pdf,png --width 12cm --font-size 9pt\n"
     "ebnf2svg spec.ebnf --rule expression --out - > expression.svg\n"
     "ebnf2svg spec.ebnf --rule 'select*' --format txt --out -"},
    {Command::Manual, "manual", "GRAMMAR...", "Write a whole reference document: .html, .pdf, .md or .tex.",
     "ebnf2svg manual spec.ebnf --out spec.html\nebnf2svg manual spec.ebnf --out spec.pdf --paper letter"},
    {Command::Embed, "embed", "PAGE...",
     "Put figures into Markdown pages, at <!-- ebnf2svg: RULE -->, and keep them current.",
     "ebnf2svg embed docs/*.md --grammar spec.ebnf\nebnf2svg embed SPEC.md --format txt"},
    {Command::Diff, "diff", "OLD NEW | GRAMMAR --rev REV",
     "Show which rules changed, and what that does to the language.",
     "ebnf2svg diff old.ebnf new.ebnf --out review/\nebnf2svg diff spec.ebnf --rev main"},
    {Command::Check, "check", "GRAMMAR...", "Find undefined, unreachable and conflicting rules.",
     "ebnf2svg check spec.ebnf\nebnf2svg check spec.ebnf --ll1 --allow conflict"},
    {Command::Trace, "trace", "GRAMMAR... [SENTENCE]", "Run a sentence through the figures, as a parser would.",
     "ebnf2svg trace spec.ebnf --rule 'E(0)' --input 'name + number'\nebnf2svg trace spec.ebnf sentence.txt --out "
     "figs/"},
    {Command::Parse, "parse", "GRAMMAR...", "Say whether texts conform, and how to repair those that do not.",
     "ebnf2svg parse spec.ebnf --input 'x := 1'\nebnf2svg parse spec.ebnf --file examples/*.txt --out coverage/"},
    {Command::List, "list", "GRAMMAR...", "Print each rule's name and the stem of its figure's file.",
     "ebnf2svg list spec.ebnf"},
    {Command::Convert, "convert", "GRAMMAR... --to NOTATION",
     "Write a grammar, with its comments, in another notation.",
     "ebnf2svg convert Parser.g4 --to iso --out spec.ebnf\nebnf2svg convert spec.abnf --to w3c"},
    {Command::Place, "place", "[GRAMMAR...] --out DIR", "Draw what a site's plug-in asks for on standard input.",
     "ebnf2svg place spec.ebnf --out figs/ < request.json"},
}};

constexpr std::string_view styles = "wirth|richards";
constexpr std::string_view themes = "print|color|dark|auto|inherit";
constexpr std::string_view text_modes = "live|embed|outline";
constexpr std::string_view targets = "iso|wirth|w3c|abnf|bnf";
constexpr std::string_view failures = "any|loss";
constexpr std::string_view papers = "a4|letter";

void add_formats(Settings& settings, Value list) {
  for (const std::string_view name : split(list, ',')) {
    const Format format = parse_format(trimmed(name));
    if (std::ranges::find(settings.formats, format) == settings.formats.end()) settings.formats.push_back(format);
  }
}

std::string_view notation_choices() {
  static const std::string choices = [] {
    std::string names = "auto";
    for (const NotationTraits& notation : all_notations()) names.append("|").append(notation.name);
    return names;
  }();
  return choices;
}

void set_notation(Settings& settings, Value name) {
  settings.reading.notation = notation_named(parse_choice(name, notation_choices()));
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
    settings.check.allowed.emplace_back(parse_choice(id, finding_ids));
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

template <auto Member>
void add_pair(Settings& settings, Value pair) {
  const std::size_t equals = pair.find('=');
  if (equals == 0 || equals == std::string::npos || equals + 1 == pair.size())
    throw std::invalid_argument(fmt::format("expected a name, '=' and a text, found '{}'", pair));
  (settings.*Member)[pair.substr(0, equals)] = composed(pair.substr(equals + 1));
}

std::vector<OptionSpec> make_option_specs() {
  using enum Command;
  const std::vector all{Draw, Manual, Diff, Check, Trace, Parse, List, Convert, Embed, Place};
  const std::vector inlining{Draw, Manual, Diff, Check, Trace, List, Embed, Place};
  const std::vector graphing{Draw, Manual, Diff, Check, Trace, Parse, List, Embed, Place};
  const std::vector drawing{Draw, Manual, Diff, Trace, Parse, Embed, Place};
  const std::vector selecting{Draw, Manual, Diff, List};
  const std::vector condensing{Draw, Manual, Diff, List, Embed, Place};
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
      {"--fail-on",
       failures,
       "Exit with 1 on any difference, or only if something is lost or may be [any]",
       own,
       {Diff},
       [](Settings& s, Value v) { s.fails_only_on_loss = parse_choice(v, failures) == "loss"; }},
      {"--ll1,!--no-ll1",
       "",
       "Also check that one token decides each branch [if a rule takes an argument]",
       own,
       {Check},
       [](Settings& s, Value v) { s.check.ll1 = v == "true"; }},
      {"--allow", "ID", "Do not report this kind of finding; each ends in its id", own, {Check}, add_allowed, true},
      {"--input",
       "TOKENS",
       "The sentence, with white space between its tokens [a file, or standard input]",
       own,
       {Trace},
       set_text<&Settings::sentence>},
      {"--input", "TEXT", "The text to parse [standard input]", own, {Parse}, set_text<&Settings::sentence>},
      {"--file", "FILE...", "Files of text to parse", own, {Parse}, add_text<&Settings::text_files>, true},
      {"--false",
       "NAME",
       "This name from the grammar's @conditions does not hold",
       own,
       {Trace},
       [](Settings& s, Value v) { s.trace.false_conditions.push_back(v); },
       true},
      {"-r,--rule",
       "RULE",
       "The rule to start from, with its argument if it takes one: Prog, or E(0) [the start rule]",
       own,
       {Trace, Parse},
       [](Settings& s, Value v) { s.trace.start = v; }},
      {"--to",
       targets,
       "The notation to write",
       own,
       {Convert},
       [](Settings& s, Value v) { s.target = notation_named(parse_choice(v, targets)); }},
      {"--grammar",
       "FILE",
       "Where the rules are; repeat it for several files [the pages' own blocks]",
       own,
       {Embed},
       add_text<&Settings::grammars>,
       true},
      {"--heading",
       "TEXT",
       "The title [that of a Markdown specification, or Syntax of and the file's name]",
       own,
       {Manual},
       [](Settings& s, Value v) { s.manual.heading = v; }},
      {"--paper",
       papers,
       "The page size of a PDF [a4]",
       own,
       {Manual},
       [](Settings& s, Value v) {
         s.manual.paper = parse_choice(v, papers, {Paper::A4, Paper::Letter});
       }},

      {"-o,--out",
       "DIR",
       "Folder for the figures; for one figure or for text, also a file or - for standard output [figs]",
       output,
       {Draw},
       set_text<&Settings::out>},
      {"-o,--out", "FILE", "The document; its extension gives the format", output, {Manual}, set_text<&Settings::out>},
      {"-o,--out",
       "DIR",
       "Also write marked figures to this folder; without it, --format txt prints them",
       output,
       {Diff, Trace, Parse},
       set_text<&Settings::out>},
      {"-o,--out", "FILE", "The file to write [standard output]", output, {Convert}, set_text<&Settings::out>},
      {"-o,--out",
       "DIR",
       "Folder for the images [figs, beside the topmost page]",
       output,
       {Embed},
       set_text<&Settings::out>},
      {"-o,--out", "DIR", "Folder for the figures", output, {Place}, set_text<&Settings::out>},
      {"-f,--format",
       format_choices,
       "One or more, with commas [svg]",
       output,
       {Draw, Manual, Diff, Trace, Parse},
       add_formats,
       true},
      {"-f,--format",
       "svg|png|txt",
       "An image, or a block of text; with --theme inherit, an SVG stands in the page [svg]",
       output,
       {Embed},
       add_formats},
      {"--json",
       "",
       "Print the result as JSON",
       output,
       {Draw, Diff, Check, Trace, Parse, List, Embed},
       set_flag<&Settings::json>},
      {"-q,--quiet", "", "Print no warnings and no summary", output, all, set_flag<&Settings::quiet>},
      {"-v,--verbose", "", "Say what was decided about each file, and why", output, all, set_flag<&Settings::verbose>},

      {"--notation", notation_choices(), "How the grammar is written [auto]", input, all, set_notation},
      {"--assume", "KEY=VALUE", "Settle a doubtful reading; each warning names its key", input, all,
       [](Settings& s, Value v) { add_assumption(s.reading.assumptions, v); }, true},
      {"--encoding", "NAME", "The grammar's encoding, such as Windows-1251 [told from its bytes]", input, all,
       [](Settings& s, Value v) { s.reading.encoding = v; }},
      {"--strict", "", "Refuse any departure from the notation", input, all,
       [](Settings& s, Value v) { s.reading.strict = v == "true"; }},
      {"--keep-going",
       "",
       "Use the rules that can be read, and still exit with 2",
       input,
       {Draw, Manual, Check, List, Embed},
       set_flag<&Settings::keep_going>},

      {"-r,--rule", "GLOB", "Only these rules", rules, selecting, add_text<&Settings::rules>, true},
      {"--exclude",
       "GLOB",
       "Leave out these rules",
       rules,
       {Draw, Manual, Diff, List, Embed},
       add_text<&Settings::excluded>,
       true},
      {"--inline", "GLOB", "Draw these rules inside their users", rules, inlining, add_text<&Settings::inlined>, true},
      {"--condense", "", "Draw few, rich figures in place of one for each rule", rules, condensing,
       set_flag<&Settings::condense>},
      {"--keep", "GLOB", "With --condense, these rules get figures", rules, condensing, add_text<&Settings::kept>,
       true},
      {"--hide", "GLOB", "Drop the branches that need these names, and the rules left empty", rules, all,
       add_text<&Settings::hidden>, true},
      {"--spell", "NAME=TEXT", "Draw this token as it is typed", rules, all, add_pair<&Settings::spellings>, true},
      {"--rename", "OLD=NEW", "Show this rule or token under another name", rules, all, add_pair<&Settings::new_names>,
       true},
      {"--verbatim", "", "Leave nothing out of a generator's grammar, and show its tokens by name", rules, all,
       set_flag<&Settings::verbatim>},
      {"--simplify,!--no-simplify", "", "Fold lists, recursion and common parts [on]", rules, graphing,
       set_flag<&Settings::simplify>},
      {"--compact", "", "Draw all the levels of operator precedence as one figure", rules, all,
       set_flag<&Settings::compact>},
      {"--style", styles, "As in Wirth's report or Richards' manual [richards if a rule takes an argument, else wirth]",
       looks, graphing,
       [](Settings& s, Value v) {
         s.style = parse_choice(v, styles, {StyleName::Wirth, StyleName::Richards});
       }},
      {"--width", "LENGTH", "Wrap to this width, in px, pt, mm, cm or in [720px]", looks, drawing,
       [](Settings& s, Value v) { s.width = parse_length(v, 1, 1e6); }},
      {"--height", "LENGTH", "Keep within this height where the width leaves room", looks, drawing,
       [](Settings& s, Value v) { s.height = parse_length(v, 1, 1e6); }},
      {"--font-size", "LENGTH", "The size of labels, and with it of all else [14px]", looks, drawing,
       [](Settings& s, Value v) { s.font_size = parse_length(v, 4, 1000); }},
      {"--title,!--no-title", "", "Set the rule's name in its figure [on for wirth, but not in a manual]", looks,
       drawing, set_flag<&Settings::title>},
      {"--theme", themes,
       "Colours; auto follows the reader's scheme, and inherit the page that holds an SVG [print; auto for embed]",
       looks, drawing,
       [](Settings& s, Value v) {
         s.theme = parse_choice(v, themes, {Theme::Print, Theme::Colour, Theme::Dark, Theme::Auto, Theme::Inherit});
       }},
      {"--transparent", "", "Leave out the background", looks, drawing, set_flag<&Settings::transparent>},
      {"--css", "FILE", "Style the figures with this sheet, in every format", looks, drawing,
       set_text<&Settings::css_file>},
      {"--font", "FONT", "A family or a file; tokens=FONT or names=FONT sets just those", looks, drawing, set_font,
       true},
      {"--text", text_modes, "How an SVG carries its text [live]", looks, drawing,
       [](Settings& s, Value v) {
         s.text = parse_choice(v, text_modes, {TextMode::Live, TextMode::Embed, TextMode::Outline});
       }},
      {"--dpi", "NUMBER", "The resolution of a PNG [192]", looks, drawing,
       [](Settings& s, Value v) { s.dpi = parse_number(v, 10, 10'000); }},
      {"--columns", "NUMBER", "Wrap text figures to this width [80]", looks, drawing,
       [](Settings& s, Value v) { s.characters.columns = parse_count(v, 20, 10'000); }},
      {"--ascii", "", "Draw text figures in plain ASCII", looks, drawing,
       [](Settings& s, Value v) { s.characters.is_ascii = v == "true"; }},
      {"--link",
       "URL",
       "Link each box that names a rule; {rule} is the file stem and {name} the name",
       looks,
       {Draw, Trace, Parse, Embed},
       set_text<&Settings::link>},

      {"--verify",
       "",
       "Write nothing; list missing and stale files, and exit with 1 if any",
       build,
       {Draw, Manual, Convert, Embed},
       set_flag<&Settings::verify>},
      {"--prune",
       "",
       "Delete our own figures of rules that are gone",
       build,
       {Draw, Manual, Embed},
       set_flag<&Settings::prune>},
      {"--watch", "", "Redraw whenever the grammar is saved", build, {Draw, Manual, Embed}, set_flag<&Settings::watch>},
      {"-j,--jobs", "NUMBER", "Threads to use [one for each core, up to 16]", build, all,
       [](Settings& s, Value v) { s.jobs = parse_count(v, 1, 1024); }},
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

const OptionSpec* option_spelt(const std::string& name, std::optional<Command> command) {
  const auto found = std::ranges::find_if(option_specs(), [&](const OptionSpec& option) {
    return (!command || option.applies_to(*command)) && std::ranges::count(option.spellings(), name) > 0;
  });
  return found == option_specs().end() ? nullptr : &*found;
}

std::string option_suggestion(const std::string& name, Command command) {
  std::vector<std::string> names{"--config", "--help", "--version"};
  for (const OptionSpec& option : option_specs()) {
    if (option.applies_to(command)) std::ranges::move(option.spellings(), std::back_inserter(names));
  }
  if (std::string typo = did_you_mean(name, {names.begin(), names.end()}); !typo.empty()) return typo;
  // Such as --output for --out, or --keep for --keep-going.
  const auto longer_or_shorter = std::ranges::find_if(names, [&](const std::string& known) {
    return std::min(known.size(), name.size()) > 3 && (name.starts_with(known) || known.starts_with(name));
  });
  return longer_or_shorter == names.end() ? "; --help lists the options"
                                          : "; did you mean '" + *longer_or_shorter + "'?";
}

}  // namespace ebnf2svg
