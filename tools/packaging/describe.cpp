// Writes the man page and the shell completions from the option table, into the working directory.

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "cli/arguments/help.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

std::string with_backslash_before(std::string_view text, std::string_view signs) {
  std::string escaped;
  for (const char c : text) escaped.append(is_one_of(c, signs) ? "\\" : "").push_back(c);
  return escaped;
}

std::string roff(std::string_view text) {
  return with_backslash_before(text, "-");
}

std::string man_page() {
  std::string page = ".TH EBNF2SVG 1 \"\" \"ebnf2svg " EBNF2SVG_VERSION
                     "\"\n.ad l\n.SH NAME\nebnf2svg \\- draw railroad diagrams from grammars\n.SH SYNOPSIS\n.nf\n";
  for (const CommandSpec& command : command_specs()) page += roff(usage_line(command)) + "\n";
  page +=
      ".fi\n.SH DESCRIPTION\nReads ISO 14977, Wirth's, Williams', W3C, BNF and ABNF grammars, also from inside "
      "documents, and "
      "those of ANTLR, Bison, Lemon, PEG generators, Lark and tree-sitter. It tells them apart by their content.\n"
      "A grammar named \\- is standard input.\n";
  for (const CommandSpec& command : command_specs()) {
    page += fmt::format(".SS {}\n{}\n.PP\n.EX\n{}\n.EE\n", roff(usage_line(command)), roff(command.summary),
                        roff(command.examples));
  }
  page += ".SH OPTIONS\nDefaults are in brackets.\n";
  for (const OptionSpec& option : option_specs()) {
    std::vector<std::string> users;
    for (const CommandSpec& command : command_specs()) {
      if (option.applies_to(command.command)) users.emplace_back(command.name.empty() ? "drawing" : command.name);
    }
    page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", roff(joined(option.spellings(), ", ")),
                        with_all_replaced(std::string(option.value), "|", "|\\:"), roff(option.help));
    if (users.size() < command_specs().size()) page += "For " + joined(users, ", ") + ".\n";
  }
  return page +
         ".TP\n\\fB\\-\\-config\\fR \\fIFILE\\fR\nRead options from this TOML file.\n"
         ".SH EXIT STATUS\n0 for success; 1 for a negative answer: grammars differ, there are findings, the sentence "
         "is\n"
         "rejected, or figures are stale; 2 for an error.\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf set, messages are not "
         "coloured.\n.SH SEE ALSO\nThe manual starts at " EBNF2SVG_DOCS
         "/README.md, under the folder that ebnf2svg is installed in.\n";
}

std::string choices_of(const OptionSpec& option) {
  std::string choices(contains(option.value, "|") ? option.value : "");
  std::ranges::replace(choices, '|', ' ');
  return choices;
}

std::string command_names() {
  std::vector<std::string> names;
  for (const CommandSpec& command : command_specs().subspan(1)) names.emplace_back(command.name);
  return joined(names, " ");
}

/// The arms of a shell `case` on the command, each made by `arm`. Drawing has no name, so it comes last.
template <class Arm>
std::string command_arms(const Arm& arm) {
  std::string arms;
  for (const CommandSpec& command : command_specs()) {
    std::vector<const OptionSpec*> options;
    for (const OptionSpec& option : option_specs()) {
      if (option.applies_to(command.command)) options.push_back(&option);
    }
    arms.insert(0, fmt::format("    {}) {} ;;\n", command.name.empty() ? "*" : command.name, arm(options)));
  }
  return arms;
}

std::string bash_completion() {
  std::string values;
  for (const OptionSpec& option : option_specs()) {
    if (!choices_of(option).empty())
      values += fmt::format("    {}) words='{}' ;;\n", joined(option.spellings(), "|"), choices_of(option));
  }
  const std::string arms = command_arms([](const std::vector<const OptionSpec*>& options) {
    std::string words = "--config --help --version";
    for (const OptionSpec* option : options) words += " " + joined(option->spellings(), " ");
    return "options='" + words + "'";
  });
  return fmt::format(R"(_ebnf2svg() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words='' options
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD > 1)) || words='{}'
  case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{}  esac
  [[ $current != -* ]] || words=$options
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  ((COMP_CWORD > 1)) || mapfile -t -O ${{#COMPREPLY[@]}} COMPREPLY < <(compgen -f -- "$current")
}}
complete -o default -o filenames -F _ebnf2svg ebnf2svg
)",
                     arms, command_names(), values);
}

std::string zsh_completion() {
  const std::string arms = command_arms([](const std::vector<const OptionSpec*>& options) {
    std::string specs = "options=(";
    for (const OptionSpec* option : options) {
      const std::string action = choices_of(*option).empty() ? "_files" : "(" + choices_of(*option) + ")";
      for (const std::string& name : option->spellings()) {
        specs += fmt::format("\n      \"*{}[{}]{}\"", name, with_backslash_before(option->help, "[]"),
                             option->value.empty() ? "" : ":value:" + action);
      }
    }
    return specs + ")";
  });
  return fmt::format(R"(#compdef ebnf2svg
local -a options
case $words[2] in
{}esac
((CURRENT > 2)) || compadd {}
_arguments $options '--config[Read options from this TOML file]:file:_files' --help --version '*:grammar:_files'
)",
                     arms, command_names());
}

bool write(const char* name, const std::string& text) {
  return (std::ofstream(name) << text << std::flush).good();
}

}  // namespace
}  // namespace ebnf2svg

int main() {
  using namespace ebnf2svg;
  return write("ebnf2svg.1", man_page()) && write("ebnf2svg.bash", bash_completion()) &&
                 write("_ebnf2svg", zsh_completion())
             ? 0
             : 1;
}
