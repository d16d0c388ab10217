#include "write/characters.h"

#include <fmt/format.h>

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

bool can_be_quoted(char32_t c, const Target& target) {
  if (target.is_ascii_only()) return c >= ' ' && c <= '~' && c != '"';
  return c == ' ' || (!is_invisible(c) && !is_combining(c) && !is_surrogate(c));
}

std::string code_in(const Target& target, char32_t c) {
  return fmt::format(fmt::runtime(target.sets == SetForm::Codes ? "{:02X}" : "#x{:X}"), static_cast<std::uint32_t>(c));
}

Expression written_as(std::string written, Span span) {
  return {CharacterSet{.written = std::move(written)}, span};
}

Expression codes_of(CharacterRange range, const Target& target, Span span) {
  const std::string first = code_in(target, range.first);
  if (target.sets == SetForm::Class) return written_as(first, span);
  return written_as("%x" + first + (range.last > range.first ? "-" + code_in(target, range.last) : ""), span);
}

std::string class_of(const Ranges& ranges, const Target& target) {
  const bool negated = ranges.back().last == last_code_point && ranges.front().first == 0 && ranges.size() > 1;
  std::string written = negated ? "[^" : "[";
  // After a code, a hexadecimal digit would be read as a part of it.
  bool follows_code = false;
  const auto add = [&](char32_t c) {
    const bool is_plain = c > ' ' && c <= '~' && !is_one_of(static_cast<char>(c), "[]^-#\\\"'<") &&
                          !(follows_code && is_hex_digit(static_cast<char>(c)));
    written += is_plain ? to_utf8(c) : code_in(target, c);
    follows_code = !is_plain;
  };
  for (const auto& [first, last] : negated ? complement(ranges) : ranges) {
    add(first);
    if (last == first) continue;
    written += '-';
    follows_code = false;
    add(last);
  }
  return written + "]";
}

}  // namespace

std::optional<Expression> terminal_in(const Target& target, const Terminal& terminal, Span span) {
  std::vector<Expression> items;
  for (std::size_t at = 0; at < terminal.text.size();) {
    const char32_t c = next_character(terminal.text, at);
    auto* last = items.empty() ? nullptr : std::get_if<Terminal>(&items.back().form);
    // No pair of quotes holds both kinds.
    const bool clashes = last != nullptr && target.has_single_quotes &&
                         ((c == '"' && contains(last->text, "'")) || (c == '\'' && contains(last->text, "\"")));
    if (can_be_quoted(c, target) || (is_combining(c) && last != nullptr && !target.is_ascii_only())) {
      if (last == nullptr || clashes)
        last = &std::get<Terminal>(items.emplace_back(Expression{Terminal{.any_case = terminal.any_case}, span}).form);
      last->text += to_utf8(c);
    } else if (target.has_codes()) {
      items.push_back(codes_of({c, c}, target, span));
    } else {
      return std::nullopt;
    }
  }
  return sequence_of(std::move(items), span);
}

std::optional<Expression> set_in(const Target& target, const Ranges& ranges, Span span) {
  constexpr std::size_t most_members = 100;
  if (target.sets == SetForm::Class && size_of(ranges) > 1) return written_as(class_of(ranges, target), span);
  if (target.sets == SetForm::Members && size_of(ranges) > most_members) return std::nullopt;
  const auto member = [&](char32_t c) { return Terminal{to_utf8(c)}; };
  std::vector<Expression> ways;
  for (const CharacterRange& range : ranges) {
    if (target.has_codes()) {
      // ABNF's checkers take halves of UTF-16 pairs for a mistake.
      if (target.is_ascii_only() && is_surrogate(range.first) && is_surrogate(range.last)) return std::nullopt;
      ways.push_back(range.first == range.last && range.first > ' ' && range.first <= '~' &&
                             can_be_quoted(range.first, target)
                         ? Expression{member(range.first), span}
                         : codes_of(range, target, span));
      continue;
    }
    const bool is_listed = target.sets == SetForm::Members || range.last - range.first < 2;
    for (char32_t c = range.first; c <= range.last; c = is_listed || c == range.last ? c + 1 : range.last) {
      if (!can_be_quoted(c, target)) return std::nullopt;
      if (is_listed) ways.push_back({member(c), span});
    }
    if (!is_listed)
      ways.push_back(
          written_as(quoted_in(target, member(range.first)) + " … " + quoted_in(target, member(range.last)), span));
  }
  return alternatives_of(std::move(ways), span);
}

std::string quoted_in(const Target& target, const Terminal& terminal) {
  if (target.has_single_quotes && contains(terminal.text, "\"")) return "'" + terminal.text + "'";
  const bool says_case = target.traits().ignores_case && !terminal.any_case && has_letters(terminal);
  return (says_case ? "%s\"" : "\"") + with_all_replaced(terminal.text, "\"", "\"\"") + "\"";
}

}  // namespace ebnf2svg
