#include "grammar/print.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "grammar/overloaded.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

/// How tightly an expression holds together; a looser one needs parentheses.
enum class Binding { Alternatives, Sequence, Exception, Repetition, Primary };

/// Stands for the spaces at which a line may break. No label holds it, since `visible` spells out controls.
constexpr char soft_space = '\n';
constexpr std::string_view continuation = "     ";

class Printer {
 public:
  explicit Printer(Notation notation) : traits_(traits_of(notation)), spelling_(traits_.spelling) {}

  std::string print(const Expression& expression, Binding context = Binding::Alternatives) const {
    auto [text, binding] = printed(expression);
    return binding < context ? "( " + text + " )" : text;
  }

  std::string name(const std::string& name, const std::string& argument) const {
    return within(spelling_.name, visible(name)) + (argument.empty() ? "" : "(" + argument + ")");
  }

 private:
  using Printed = std::pair<std::string, Binding>;

  static std::string within(Brackets brackets, const std::string& text) {
    return std::string(brackets.open).append(text).append(brackets.close);
  }

  static Printed primary(std::string text) { return {std::move(text), Binding::Primary}; }

  Printed printed(const Expression& e) const {
    const std::string space(1, soft_space);
    return std::visit(
        Overloaded{
            [&](const Sequence&) { return list(e, std::string(spelling_.then) + space, Binding::Sequence); },
            [&](const Alternatives&) {
              return list(e, space + std::string(spelling_.bar) + " ", Binding::Alternatives);
            },
            [&](const Option&) { return enclosed(e.parts[0], spelling_.option); },
            [&](const Repetition& repetition) { return repeated(e.parts[0], repetition.count); },
            [&](const Exception& exception) {
              if (exception.looks_ahead)
                return Printed{"!" + print(e.parts[1], Binding::Primary) + std::string(spelling_.then) + " " +
                                   print(e.parts[0], Binding::Repetition),
                               Binding::Sequence};
              return Printed{print(e.parts[0], Binding::Repetition) + " - " + print(e.parts[1], Binding::Repetition),
                             Binding::Exception};
            },
            [&](const LookAhead& ahead) {
              return enclosed(e.parts[0], {ahead.is_negative ? "!" : "&", ""});
            },
            [&](const Terminal& terminal) {
              return primary(case_prefix(terminal) + quoted_terminal(terminal.text) +
                             (terminal.any_case && !traits_.ignores_case && has_letters(terminal) ? "i" : ""));
            },
            [&](const CharacterSet& set) { return primary(visible(set.written)); },
            [&](const Prose& prose) { return primary(within(spelling_.prose, visible(prose.text))); },
            [&](const Reference& call) {
              return primary(name(call.name, call.argument ? to_text(*call.argument) : ""));
            },
            [&](const SideCondition& condition) { return primary("?" + to_text(condition) + "?"); },
        },
        e.form);
  }

  std::string case_prefix(const Terminal& terminal) const {
    const bool matters = !terminal.any_case && has_letters(terminal);
    return traits_.ignores_case && matters ? "%s" : "";
  }

  Printed list(const Expression& expression, const std::string& separator, Binding binding) const {
    if (expression.parts.empty()) return primary(std::string(spelling_.empty));
    std::vector<std::string> parts;
    for (const Expression& part : expression.parts) parts.push_back(print(part, Binding::Sequence));
    return {joined(parts, separator), binding};
  }

  Printed enclosed(const Expression& body, Brackets brackets) const {
    const bool is_operator = brackets.open.empty() || brackets.close.empty();
    const bool ends_in_bracket = brackets.close.size() == 2 && !is_operator;
    return {within(brackets, print(body, is_operator ? Binding::Primary : Binding::Alternatives)),
            ends_in_bracket ? Binding::Primary
            : is_operator   ? Binding::Repetition
                            : Binding::Exception};
  }

  Printed repeated(const Expression& body, const Count& count) const {
    if (is_free(count)) return enclosed(body, count.least == 0 ? spelling_.any : spelling_.some);
    if (count.is_lazy) return enclosed(body, {"", count.least == 0 ? "*?" : "+?"});
    const std::string least = count.least_formula.empty() ? std::to_string(count.least) : count.least_formula;
    std::string most = count.most_formula;
    if (most.empty() && count.most) most = std::to_string(*count.most);
    if (spelling_.count == CountForm::Prefix) return enclosed(body, {least == most ? least : least + "*" + most, ""});
    if (!count.counter.empty()) return enclosed(body, {"", "↑" + count.counter});
    if (least == most && spelling_.count == CountForm::Multiple) return enclosed(body, {least + " * ", ""});
    return enclosed(body, {"", "{" + (least == most ? least : least + "," + most) + "}"});
  }

  const NotationTraits& traits_;
  const Spelling& spelling_;
};

std::string on_one_line(std::string text) {
  std::ranges::replace(text, soft_space, ' ');
  return text;
}

std::string head_of(const Rule& rule) {
  return Printer(rule.notation).name(rule.name, rule.parameter) + " " +
         std::string(traits_of(rule.notation).spelling.defines);
}

/// Appends `text` to the last line, going on to indented lines where it does not fit.
void fill(std::vector<std::string>& lines, std::string_view text, std::size_t columns) {
  const std::vector<std::string_view> words = split(text, soft_space);
  const auto starts_alternative = [](std::string_view word) {
    return word.starts_with("| ") || word.starts_with("/ ");
  };
  for (auto word = words.begin(); word != words.end(); ++word) {
    // An alternative is kept on one line if any line can hold it.
    std::size_t needed = 1 + character_count(*word);
    std::size_t whole = needed;
    for (auto next = word + 1;
         starts_alternative(*word) && next != words.end() && !starts_alternative(*next) && whole < columns; ++next) {
      whole += 1 + character_count(*next);
    }
    if (whole + continuation.size() <= columns) needed = whole;
    if (word != words.begin() && character_count(lines.back()) + needed > columns) lines.emplace_back(continuation);
    lines.back().append(" ").append(*word);
  }
}

}  // namespace

std::string quoted_terminal(std::string_view text) {
  const char quote = contains(text, "\"") && !contains(text, "'") ? '\'' : '"';
  std::string result(1, quote);
  for (const char c : visible(text)) result.append(c == quote ? 2 : 1, c);
  return result + quote;
}

std::string print_expression(const Expression& expression, Notation notation) {
  return on_one_line(Printer(notation).print(expression));
}

std::string print_rule(const Rule& rule) {
  const Spelling& spelling = traits_of(rule.notation).spelling;
  return fmt::format("{} {}{}{}{}", head_of(rule), spelling.body.open, print_expression(rule.body, rule.notation),
                     spelling.body.close, spelling.ends);
}

std::string print_rule_neatly(const Rule& rule, std::size_t columns) {
  if (std::string line = print_rule(rule); character_count(line) <= columns) return line;
  const Printer printer(rule.notation);
  const Spelling& spelling = traits_of(rule.notation).spelling;
  const bool all_simple =
      std::ranges::all_of(rule.body.parts, [](const Expression& e) { return e.as<Terminal>() != nullptr; });
  std::vector<std::string> lines{std::string(trimmed(head_of(rule) + " " + std::string(spelling.body.open)))};
  if (rule.body.as<Alternatives>() == nullptr || all_simple) {
    lines.emplace_back("   ");
    fill(lines, printer.print(rule.body), columns);
  } else {
    for (const Expression& alternative : rule.body.parts) {
      lines.push_back(lines.size() == 1 ? "   " : "  " + std::string(spelling.bar));
      fill(lines, printer.print(alternative, Binding::Sequence), columns);
    }
  }
  return joined(lines, "\n").append(spelling.body.close).append(spelling.ends);
}

std::string look_ahead_text(LookAhead ahead, const Expression& part, Notation notation) {
  if (is_any_character(part)) return ahead.is_negative ? "end of input" : "not at the end of input";
  return (ahead.is_negative ? "not followed by " : "followed by ") + print_expression(part, notation);
}

}  // namespace ebnf2svg
