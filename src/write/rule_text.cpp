#include "write/rule_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "write/characters.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t columns = 100;

/// What stays together on a line.
using Words = std::vector<std::string>;

/// How tightly an expression holds together; a looser one needs brackets.
enum class Strength { Alternatives, Sequence, Exception, Repetition, Primary };

class RuleWriter {
 public:
  explicit RuleWriter(const Target& target) : target_(target), spelling_(target.spelling()) {}

  Words words(const Expression& e, Strength needed) const {
    auto [result, strength] = written(e);

    return strength < needed ? within({"( ", " )"}, std::move(result)) : result;
  }

 private:
  using Written = std::pair<Words, Strength>;

  static Words within(Brackets brackets, Words inner) {
    inner.front().insert(0, brackets.open);
    inner.back().append(brackets.close);
    return inner;
  }

  static Written word(std::string text) { return {{std::move(text)}, Strength::Primary}; }

  Written written(const Expression& e) const {
    if (e.is_empty()) return word(std::string(target_.empty));
    if (e.as<Sequence>() != nullptr) return {list(e, spelling_.then, "", Strength::Exception), Strength::Sequence};
    if (e.as<Alternatives>() != nullptr)
      return {list(e, "", spelling_.bar, Strength::Sequence), Strength::Alternatives};
    if (e.as<Exception>() != nullptr)
      return {list(e, "", "-", Strength::Primary),
              target_.spelling().then.empty() ? Strength::Alternatives : Strength::Exception};
    if (e.as<Option>() != nullptr) return enclosed(e.parts[0], spelling_.option);
    if (const auto* repetition = e.as<Repetition>()) return repeated(e.parts[0], repetition->count);
    if (const auto* terminal = e.as<Terminal>()) return word(quoted_in(target_, *terminal));
    if (const auto* set = e.as<CharacterSet>())
      return {{set->written}, contains(set->written, " … ") ? Strength::Repetition : Strength::Primary};
    if (const auto* prose = e.as<Prose>())
      return word(std::string(spelling_.prose.open) + prose->text + std::string(spelling_.prose.close));
    if (const auto* condition = e.as<SideCondition>()) return word("?" + to_text(*condition) + "?");
    const auto& [name, argument] = std::get<Reference>(e.form);
    return word(name_text(name, target_) + (argument ? "(" + to_text(*argument) + ")" : ""));
  }

  Words list(const Expression& e, std::string_view after_each, std::string_view before_each, Strength needed) const {
    Words all;
    for (const Expression& part : e.parts) {
      Words more = words(part, needed);
      if (!all.empty()) all.back().append(after_each);
      if (!all.empty() && !before_each.empty()) more.front().insert(0, std::string(before_each) + " ");
      std::ranges::move(more, std::back_inserter(all));
    }
    return all;
  }

  Written enclosed(const Expression& part, Brackets brackets) const {
    if (brackets.open.empty() || brackets.close.empty())
      return {within(brackets, words(part, Strength::Primary)), Strength::Repetition};
    return {within(brackets, words(part, Strength::Alternatives)),
            brackets.close.ends_with('-') ? Strength::Exception : Strength::Primary};
  }

  Written repeated(const Expression& part, const Count& count) const {
    if (is_free(count)) return enclosed(part, count.least == 0 ? spelling_.any : spelling_.some);
    const std::string least = std::to_string(count.least);
    if (spelling_.count == CountForm::Multiple) return enclosed(part, {least + " * ", ""});
    return enclosed(
        part, {count.most == count.least ? least : least + "*" + (count.most ? std::to_string(*count.most) : ""), ""});
  }

  const Target& target_;
  const Spelling& spelling_;
};

/// Goes on in lines that start with `indent`.
void fill(std::string& text, const Words& words, std::string_view indent) {
  std::size_t width = character_count(std::string_view(text).substr(text.rfind('\n') + 1));
  for (const std::string& word : words) {
    const std::size_t more = 1 + character_count(word);
    if (width + more > columns && &word != words.data()) {
      text.append("\n").append(indent);
      width = indent.size();
    }
    text.append(" ").append(word);
    width += more;
  }
}

std::string framed(const Target& target, std::string_view text) {
  const auto& [open, close] = target.comment;
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, '\n')) {
    const std::string_view start = lines.empty() || close.empty() ? open : "  ";
    lines.push_back(line.empty() && start != open ? "" : fmt::format("{}{}{}", start, line.empty() ? "" : " ", line));
  }
  return joined(lines, "\n") + (close.empty() ? "" : " ") + std::string(close) + "\n";
}

}  // namespace

std::string name_text(const std::string& name, const Target& target) {
  return fmt::format("{}{}{}", target.spelling().name.open, name, target.spelling().name.close);
}

std::string rule_text(const Rule& rule, const Target& target) {
  const Spelling& spelling = target.spelling();
  const RuleWriter writer(target);
  const std::string head = name_text(rule.name, target) + (rule.parameter.empty() ? "" : "(" + rule.parameter + ")") +
                           " " + std::string(spelling.defines);
  std::string text = head;
  fill(text, writer.words(rule.body, Strength::Alternatives), "     ");
  const auto is_short = [](const Expression& way) { return way.parts.empty(); };
  if (contains(text, "\n") && rule.body.ways().size() > 1 && !std::ranges::all_of(rule.body.parts, is_short)) {
    text = head;
    for (const Expression& way : rule.body.parts) {
      text.append("\n  ").append(&way == rule.body.parts.data() ? " " : spelling.bar);
      fill(text, writer.words(way, Strength::Sequence), "     ");
    }
  }
  return text.append(spelling.ends).append("\n");
}

std::string comment_in(const Target& target, std::string_view text) {
  std::string safe = text.starts_with('@') ? "- " : "";
  for (const std::string_view line : split(text, '\n')) {
    const std::string shown = visible(with_all_replaced(with_all_replaced(line, "\t", "  "), "\u00A0", " "));
    if (target.comment.close.empty() && trimmed(line).starts_with('@') && safe != "- ") safe += "- ";
    for (std::size_t at = 0; at < shown.size();) {
      const char32_t c = next_character(shown, at);
      safe += c > '~' && target.is_ascii_only() ? fmt::format("U+{:04X}", static_cast<std::uint32_t>(c)) : to_utf8(c);
    }
    safe += '\n';
  }
  for (const std::string_view sign : {target.comment.open, target.comment.close}) {
    if (sign.size() == 2) safe = with_all_replaced(safe, sign, std::string{sign[0], ' ', sign[1]});
  }
  return framed(target, trimmed(safe));
}

std::string pragma_in(const Target& target, std::string_view word, const std::vector<std::string>& operands) {
  if (operands.empty()) return "";
  std::string text = "@" + std::string(word);
  // A comment that ends with its line needs the word in each.
  fill(text, operands, target.comment.close.empty() ? text : "");
  return framed(target, text);
}

}  // namespace ebnf2svg
