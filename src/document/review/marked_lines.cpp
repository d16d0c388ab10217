#include "document/review/marked_lines.h"

#include <algorithm>
#include <array>
#include <span>

#include "grammar/diagnostic.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

using Texts = std::span<const std::string>;

/// For each item of each side, whether it is in a longest sequence that both have.
std::array<std::vector<bool>, 2> in_common(Texts a, Texts b) {
  constexpr std::size_t most_pairs = 4'000'000;
  std::array common{std::vector<bool>(a.size()), std::vector<bool>(b.size())};
  std::size_t start = 0;
  for (; start < std::min(a.size(), b.size()) && a[start] == b[start]; ++start)
    common[0][start] = common[1][start] = true;
  for (; std::min(a.size(), b.size()) > start && a.back() == b.back();
       a = a.first(a.size() - 1), b = b.first(b.size() - 1))
    common[0][a.size() - 1] = common[1][b.size() - 1] = true;
  a = a.subspan(start);
  b = b.subspan(start);
  if (a.size() * b.size() > most_pairs) return common;
  std::vector<std::vector<int>> longest(a.size() + 1, std::vector<int>(b.size() + 1));
  for (std::size_t i = a.size(); i-- > 0;) {
    for (std::size_t j = b.size(); j-- > 0;)
      longest[i][j] = a[i] == b[j] ? longest[i + 1][j + 1] + 1 : std::max(longest[i + 1][j], longest[i][j + 1]);
  }
  for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
    if (a[i] == b[j])
      common[0][start + i++] = common[1][start + j++] = true;
    else
      ++(longest[i + 1][j] >= longest[i][j + 1] ? i : j);
  }
  return common;
}

/// Names, quoted terminals and single signs. They point into the line.
std::vector<std::string_view> grammar_words(std::string_view line) {
  const auto is_in_name = [](char c) { return is_alnum(c) || c == '_' || c == '-' || !is_ascii(c); };
  std::vector<std::string_view> words;
  while (!(line = trimmed(line)).empty()) {
    const std::size_t close = is_one_of(line[0], "\"'") ? line.find(line[0], 1) : std::string_view::npos;
    const auto name = static_cast<std::size_t>(std::ranges::find_if_not(line, is_in_name) - line.begin());
    words.push_back(line.substr(0, close != std::string_view::npos ? close + 1 : std::max<std::size_t>(name, 1)));
    line.remove_prefix(words.back().size());
  }
  return words;
}

MarkedLine marked_line(char sign, std::string_view line, std::vector<bool>::const_iterator& is_common) {
  MarkedLine marked{sign};
  const auto add = [&](std::string_view text, bool is_changed) {
    if (marked.pieces.empty() || marked.pieces.back().is_changed != is_changed)
      marked.pieces.push_back({"", is_changed});
    marked.pieces.back().text += text;
  };
  std::size_t done = 0;
  for (const std::string_view word : grammar_words(line)) {
    const bool is_changed = !*is_common++;
    const auto start = static_cast<std::size_t>(word.data() - line.data());
    add(line.substr(done, start - done), is_changed && done > 0 && marked.pieces.back().is_changed);
    add(word, is_changed);
    done = start + word.size();
  }
  return marked;
}

void add_changed(std::vector<MarkedLine>& lines, const std::array<Texts, 2>& sides) {
  std::array<std::vector<std::string>, 2> words;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const std::string& line : sides.at(side)) {
      for (const std::string_view word : grammar_words(line)) words.at(side).emplace_back(word);
    }
  }
  std::array<std::vector<bool>, 2> common = in_common(words[0], words[1]);
  // Where hardly a word is kept, the signs say enough.
  const bool is_alike = 4 * std::ranges::count(common[0], true) > std::min(std::ssize(words[0]), std::ssize(words[1]));
  for (std::size_t side = 0; side < 2; ++side) {
    if (!is_alike) common.at(side).assign(words.at(side).size(), true);
    auto is_common = common.at(side).cbegin();
    for (const std::string& line : sides.at(side)) lines.push_back(marked_line("-+"[side], line, is_common));
  }
}

void add_unchanged(std::vector<MarkedLine>& lines, Texts same, bool is_last) {
  constexpr std::size_t context = 2;
  // The first line has the rule's name.
  const std::size_t before = lines.empty() ? 1 : context;
  const std::size_t after = is_last ? 0 : context;
  for (std::size_t i = 0; i < same.size(); ++i) {
    const bool is_shown = i < before || i + after >= same.size() || same.size() == before + after + 1;
    if (is_shown || i == before) lines.push_back({' ', {{is_shown ? same[i] : "  ..."}}});
  }
}

}  // namespace

std::vector<MarkedLine> marked_lines(const std::vector<std::string>& old_lines,
                                     const std::vector<std::string>& new_lines) {
  std::array<std::vector<std::string>, 2> sides{old_lines, new_lines};
  std::array<std::vector<std::string>, 2> keys;
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::string& line : sides.at(side)) {
      line = visible(with_all_replaced(line.substr(0, line.find_last_not_of(" \t") + 1), "\t", "    "));
      keys.at(side).push_back(single_spaced(line));
    }
  }
  const std::array<std::vector<bool>, 2> common = in_common(keys[0], keys[1]);
  std::vector<MarkedLine> lines;
  for (std::size_t i = 0, j = 0; i < sides[0].size() || j < sides[1].size();) {
    const auto take = [&](std::size_t side, std::size_t& at) {
      const std::size_t first = at;
      while (at < common.at(side).size() && !common.at(side)[at]) ++at;
      return Texts(sides.at(side)).subspan(first, at - first);
    };
    add_changed(lines, {take(0, i), take(1, j)});
    const std::size_t first = j;
    for (; i < sides[0].size() && j < sides[1].size() && common[0][i] && common[1][j]; ++i) ++j;
    add_unchanged(lines, Texts(sides[1]).subspan(first, j - first), i == sides[0].size() && j == sides[1].size());
  }
  return lines;
}

std::vector<std::string> to_text(const std::vector<MarkedLine>& lines, bool coloured) {
  std::vector<std::string> texts;
  for (const auto& [sign, pieces] : lines) {
    std::string text{sign, ' '};
    std::string marks = "  ";
    for (const auto& [words, is_changed] : pieces) {
      text += is_changed && coloured ? "\x1b[7m" + words + "\x1b[27m" : words;
      marks.append(cells_in(words), is_changed && !coloured ? '^' : ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    texts.push_back(painted(text, sign == '-' ? "31" : "32", coloured && sign != ' '));
    if (contains(marks, "^")) texts.push_back(marks.substr(0, marks.rfind('^') + 1));
  }
  return texts;
}

}  // namespace ebnf2svg
