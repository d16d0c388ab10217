#include "grammar/print.h"

#include <algorithm>
#include <span>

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

  Printer& add(std::string_view text) {
    text_ += text;
    return *this;
  }

  Printer& add(const Expression& expression, Binding context = Binding::Alternatives) {
    const std::size_t start = text_.size();
    if (add_bare(expression) < context) text_.insert(start, "( ").append(" )");
    return *this;
  }

  Printer& add_head(const Rule& rule) { return add_name(rule.name, rule.parameter).add(" ").add(spelling_.defines); }

  std::string take() { return std::move(text_); }

 private:
  Printer& add_name(const std::string& name, const std::string& argument) {
    add(spelling_.name.open).add(visible(name)).add(spelling_.name.close);
    return argument.empty() ? *this : add("(").add(argument).add(")");
  }

  Binding add_bare(const Expression& e) {
    return std::visit(Overloaded{
                          [&](const Sequence&) { return add_list(e, Binding::Sequence); },
                          [&](const Alternatives&) { return add_list(e, Binding::Alternatives); },
                          [&](const Option&) { return add_enclosed(e.parts[0], spelling_.option); },
                          [&](const Repetition& repetition) { return add_repeated(e.parts[0], repetition.count); },
                          [&](const Exception& exception) { return add_exception(e, exception); },
                          [&](const LookAhead& ahead) {
                            return add_enclosed(e.parts[0], {ahead.is_negative ? "!" : "&", ""});
                          },
                          [&](const auto& leaf) {
                            add_leaf(leaf);
                            return Binding::Primary;
                          },
                      },
                      e.form);
  }

  void add_leaf(const Terminal& terminal) {
    const bool is_unusual = terminal.any_case != traits_.ignores_case && has_letters(terminal);
    if (is_unusual && traits_.ignores_case) add("%s");
    add(quoted_terminal(terminal.text));
    if (is_unusual && !traits_.ignores_case) add("i");
  }
  void add_leaf(const CharacterSet& set) { add(visible(set.written)); }
  void add_leaf(const Prose& prose) { add(spelling_.prose.open).add(visible(prose.text)).add(spelling_.prose.close); }
  void add_leaf(const Reference& call) { add_name(call.name, call.argument ? to_text(*call.argument) : ""); }
  void add_leaf(const SideCondition& condition) { add("?").add(to_text(condition)).add("?"); }

  Binding add_exception(const Expression& e, Exception exception) {
    if (exception.looks_ahead) {
      add("!").add(e.parts[1], Binding::Primary).add(spelling_.then).add(" ").add(e.parts[0], Binding::Repetition);
      return Binding::Sequence;
    }
    add(e.parts[0], Binding::Repetition).add(" - ").add(e.parts[1], Binding::Repetition);
    return Binding::Exception;
  }

  Binding add_list(const Expression& list, Binding binding) {
    if (list.parts.empty()) {
      add(spelling_.empty);
      return Binding::Primary;
    }
    const std::string_view space(&soft_space, 1);
    add(list.parts[0], Binding::Sequence);
    for (const Expression& part : std::span(list.parts).subspan(1)) {
      binding == Binding::Sequence ? add(spelling_.then).add(space) : add(space).add(spelling_.bar).add(" ");
      add(part, Binding::Sequence);
    }
    return binding;
  }

  Binding add_enclosed(const Expression& body, Brackets brackets) {
    const bool is_operator = brackets.open.empty() || brackets.close.empty();
    add(brackets.open).add(body, is_operator ? Binding::Primary : Binding::Alternatives).add(brackets.close);
    if (is_operator) return Binding::Repetition;
    const bool ends_in_bracket = brackets.close.size() == 2;
    return ends_in_bracket ? Binding::Primary : Binding::Exception;
  }

  Binding add_repeated(const Expression& body, const Count& count) {
    if (is_free(count)) return add_enclosed(body, count.least == 0 ? spelling_.any : spelling_.some);
    if (count.is_lazy) return add_enclosed(body, {"", count.least == 0 ? "*?" : "+?"});
    const std::string least = count.least_formula.empty() ? std::to_string(count.least) : count.least_formula;
    std::string most = count.most_formula;
    if (most.empty() && count.most) most = std::to_string(*count.most);
    if (spelling_.count == CountForm::Prefix)
      return add_enclosed(body, {least == most ? least : least + "*" + most, ""});
    if (!count.counter.empty()) return add_enclosed(body, {"", "↑" + count.counter});
    if (least == most && spelling_.count == CountForm::Multiple) return add_enclosed(body, {least + " * ", ""});
    return add_enclosed(body, {"", "{" + (least == most ? least : least + "," + most) + "}"});
  }

  const NotationTraits& traits_;
  const Spelling& spelling_;
  std::string text_;
};

std::string on_one_line(std::string text) {
  std::ranges::replace(text, soft_space, ' ');
  return text;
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
  for (const char c : visible(text)) {
    if (c == quote) result += c;
    result += c;
  }
  result += quote;
  return result;
}

std::string print_expression(const Expression& expression, Notation notation) {
  return on_one_line(Printer(notation).add(expression).take());
}

std::string print_rule(const Rule& rule) {
  const Spelling& spelling = traits_of(rule.notation).spelling;
  Printer printer(rule.notation);
  printer.add_head(rule).add(" ").add(spelling.body.open).add(rule.body).add(spelling.body.close).add(spelling.ends);
  return on_one_line(printer.take());
}

std::string print_rule_neatly(const Rule& rule, std::size_t columns) {
  if (std::string line = print_rule(rule); character_count(line) <= columns) return line;
  const Spelling& spelling = traits_of(rule.notation).spelling;
  const bool all_simple =
      std::ranges::all_of(rule.body.parts, [](const Expression& e) { return e.as<Terminal>() != nullptr; });
  const std::string head = Printer(rule.notation).add_head(rule).add(" ").add(spelling.body.open).take();
  std::vector<std::string> lines{std::string(trimmed(head))};
  if (rule.body.as<Alternatives>() == nullptr || all_simple) {
    lines.emplace_back("   ");
    fill(lines, Printer(rule.notation).add(rule.body).take(), columns);
  } else {
    for (const Expression& alternative : rule.body.parts) {
      lines.push_back(lines.size() == 1 ? "   " : "  " + std::string(spelling.bar));
      fill(lines, Printer(rule.notation).add(alternative, Binding::Sequence).take(), columns);
    }
  }
  return joined(lines, "\n").append(spelling.body.close).append(spelling.ends);
}

std::string look_ahead_text(LookAhead ahead, const Expression& part, Notation notation) {
  if (is_any_character(part)) return ahead.is_negative ? "end of input" : "not at the end of input";
  return (ahead.is_negative ? "not followed by " : "followed by ") + print_expression(part, notation);
}

}  // namespace ebnf2svg
