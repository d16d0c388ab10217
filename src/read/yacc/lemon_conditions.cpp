#include "read/yacc/lemon_conditions.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/text.h"
#include "read/exact/cursor.h"

namespace ebnf2svg::exact {
namespace {

constexpr Layout condition_layout{.slash_comments = true};

/// Names with `!`, `&&`, `||` and parentheses. Lemon gives `&&` no precedence over `||`, but stops as soon as it can.
bool holds(Cursor& cursor, const std::vector<std::string_view>& defined) {
  bool negated = false;
  while (cursor.take("!")) negated = !negated;
  const bool is_group = cursor.take("(");
  const bool value = negated != (is_group ? cursor.nested([&] { return holds(cursor, defined); })
                                          : std::ranges::count(defined, cursor.take_name()) > 0);
  if (is_group) cursor.expect(")");
  const bool is_either = cursor.take("||");
  if (!is_either && !cursor.take("&&")) return value;
  const bool rest = cursor.nested([&] { return holds(cursor, defined); });
  return is_either ? value || rest : value && rest;
}

bool condition_holds(const GrammarText& text, std::size_t begin, std::size_t end,
                     const std::vector<std::string_view>& defined) {
  std::vector<Comment> comments;
  try {
    Cursor cursor(text, std::string_view(text.text()).substr(begin, end - begin), condition_layout, comments);
    return holds(cursor, defined);
  } catch (const LocatedError& error) {
    throw LocatedError(text.at(begin + error.diagnostic().span->begin),
                       with_all_replaced(error.what(), "the file", "the line"));
  }
}

struct Block {
  std::size_t offset = 0;
  bool is_within_kept = true;
  bool holds = true;
};

}  // namespace

std::string without_conditions(const GrammarText& text, ReadContext& context) {
  const auto assumed = context.options.assumptions.find("defined");
  const std::vector<std::string_view> defined =
      assumed == context.options.assumptions.end() ? std::vector<std::string_view>() : split(assumed->second, ',');
  std::string code = text.text();
  std::vector<Block> open;
  const auto is_kept = [&] { return open.empty() || (open.back().is_within_kept && open.back().holds); };
  for (const std::string_view line : split(text.text(), '\n')) {
    const auto offset = static_cast<std::size_t>(line.data() - text.text().data());
    const std::string_view word = line.substr(0, line.find_first_not_of("%abcdefghijklmnopqrstuvwxyz_"));
    const bool opens = word == "%if" || word == "%ifdef" || word == "%ifndef";
    const bool follows = word == "%else" || word == "%endif";
    if (follows && open.empty())
      throw LocatedError(text.at(offset), fmt::format("this {} has no %ifdef before it", word));
    const bool was_kept = is_kept();
    if (opens)
      open.push_back(
          {offset, was_kept,
           condition_holds(text, offset + word.size(), offset + line.size(), defined) != (word == "%ifndef")});
    if (word == "%else") open.back().holds = !open.back().holds;
    if (word == "%endif") open.pop_back();
    if (was_kept && !is_kept())
      context.diagnostics.push_back(
          {Severity::Note, text.at(offset), "these lines are not read; --assume defined=NAME defines a name"});
    if (opens || follows || !is_kept()) code.replace(offset, line.size(), line.size(), ' ');
  }
  if (!open.empty()) throw LocatedError(text.at(open.back().offset), "this condition is not closed; expected %endif");
  return code;
}

}  // namespace ebnf2svg::exact
