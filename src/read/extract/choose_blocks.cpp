#include "read/extract/choose_blocks.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_set>

#include "grammar/text.h"
#include "read/ebnf/scan/lexemes.h"
#include "read/line_heads.h"

namespace ebnf2svg {
namespace {

using NameSet = std::unordered_set<std::string_view>;

/// What the body of something like a rule is made of.
struct BodySigns {
  bool bar = false;
  bool quoted_beside_item = false;
  bool known_name = false;
  bool code = false;  ///< A number, a call, a member or arithmetic.
  int unknown_words_in_a_row = 0;
};

bool is_code_at(std::string_view rest, char before) {
  if (is_digit(rest[0]))
    return before == ' ' && !contains(rest.substr(0, 4), "*") && (rest.size() < 2 || !is_letter(rest[1]));
  const bool follows_word = is_alnum(before) && rest.size() > 1;
  return (follows_word && rest[0] == '(') || (follows_word && rest[0] == '.' && is_letter(rest[1])) ||
         (before == ' ' && (rest.starts_with("+ ") || rest.starts_with("== ")));
}

BodySigns signs_in(std::string_view body, const NameSet& defined) {
  BodySigns signs;
  enum class Last { Nothing, Name, Quoted } last = Last::Nothing;
  int unknown_words = 0;
  for (std::size_t at = 0, length = 1; at < body.size(); at += std::max<std::size_t>(length, 1)) {
    const std::string_view rest = body.substr(at);
    length = 1;
    if (is_space(rest[0])) continue;
    if (rest.starts_with("//") || rest.starts_with("# ") || rest.starts_with("(*") || rest.starts_with("/*") ||
        rest.starts_with("; ") || rest.starts_with("-- ")) {
      length = line_ahead(rest).size();
      continue;
    }
    signs.code |= is_code_at(rest, at == 0 ? ' ' : body[at - 1]);
    signs.bar |= (rest[0] == '|' && !rest.starts_with("||") && at > 0 && body[at - 1] != '|') || rest.starts_with("%x");
    const std::size_t quoted = is_one_of(rest[0], "\"'`") ? line_ahead(rest).find(rest[0], 1) + 1 : 0;
    const std::size_t angled = angle_name_length(rest);
    length = std::max({quoted, angled, word_length(rest, "-")});
    const bool known = defined.contains(angled > 0 ? trimmed(rest.substr(1, angled - 2)) : rest.substr(0, length));
    const Last now = quoted > 0 ? Last::Quoted : (length > 0 ? Last::Name : Last::Nothing);
    signs.known_name |= known;
    signs.quoted_beside_item |=
        last != Last::Nothing && now != Last::Nothing && (last == Last::Quoted || now == Last::Quoted);
    unknown_words = now == Last::Name && !known && is_lower(rest[0]) ? unknown_words + 1 : 0;
    signs.unknown_words_in_a_row = std::max(signs.unknown_words_in_a_row, unknown_words);
    last = now;
  }
  return signs;
}

/// For a rule, against one, or neither.
int vote_of(const LineHead& head, const NameSet& defined) {
  constexpr int words_in_sentence = 4;
  // No programming language writes these.
  if (head.symbol == DefiningSymbol::ColonColonEquals || (head.in_angles && head.symbol != DefiningSymbol::Equals))
    return 1;
  const BodySigns signs = signs_in(head.body, defined);
  const bool is_sentence = signs.unknown_words_in_a_row >= words_in_sentence;
  if ((signs.bar || signs.quoted_beside_item) && (!is_sentence || signs.known_name)) return 1;
  // Where nothing is quoted, a rule with an arrow has the signs of code as its terminals.
  if ((signs.code && head.symbol != DefiningSymbol::Arrow) || is_sentence) return -1;
  return signs.known_name ? 1 : 0;
}

struct Candidate {
  std::vector<LineHead> heads;
  std::map<DefiningSymbol, int> votes;
  bool tagged = false;
  int other_lines = 0;  ///< At the margin, and neither a head, a comment nor the rest of a rule.
};

Candidate candidate_of(const Block& block, const NameSet& defined) {
  const std::string_view text = block.text.text();
  Candidate candidate{.heads = line_heads(text), .tagged = !grammar_tag(block).empty()};
  for (const LineHead& head : candidate.heads) candidate.votes[head.symbol] += vote_of(head, defined);
  for (const std::string_view line : split(text, '\n'))
    candidate.other_lines +=
        !line.empty() && is_letter(line[0]) && !head_at(text.substr(offset_in(text, line))) ? 1 : 0;
  return candidate;
}

/// The symbol of the tagged blocks, or else of most rules.
std::optional<DefiningSymbol> usual_symbol(const std::vector<Candidate>& candidates) {
  std::map<DefiningSymbol, std::pair<int, int>> tagged_and_other;
  for (const Candidate& candidate : candidates) {
    for (const LineHead& head : candidate.heads) tagged_and_other[head.symbol].first += candidate.tagged ? 1 : 0;
    for (const auto& [symbol, votes] : candidate.votes) tagged_and_other[symbol].second += std::max(votes, 0);
  }
  const auto most = std::ranges::max_element(tagged_and_other, {}, [](const auto& entry) { return entry.second; });
  return most == tagged_and_other.end() ? std::nullopt : std::optional(most->first);
}

/// A line that starts with a wanted name and some kind of symbol, however mistyped.
bool seems_to_define(const Block& block, const NameSet& wanted) {
  return std::ranges::any_of(split(block.text.text(), '\n'), [&](std::string_view line) {
    line = trimmed(line);
    const std::size_t angled = angle_name_length(line);
    const std::size_t length = std::max(angled, word_length(line, "-"));
    const std::string_view after = trimmed(line.substr(length));
    return wanted.contains(angled > 0 ? line.substr(1, length - 2) : line.substr(0, length)) &&
           (match_defining_symbol(after) || after.starts_with("<-"));
  });
}

class BlockChooser {
 public:
  explicit BlockChooser(std::span<const Block* const> blocks)
      : blocks_(blocks), choice_{.roles = std::vector(blocks.size(), BlockRole::Other)} {
    NameSet all_heads;
    for (const Block* block : blocks) {
      for (const LineHead& head : line_heads(block->text.text())) {
        all_heads.insert(head.name);
        // A body is looked at word by word.
        if (!head.in_angles) std::ranges::copy(words_of(head.name), std::inserter(all_heads, all_heads.end()));
      }
    }
    for (const Block* block : blocks) candidates_.push_back(candidate_of(*block, all_heads));
    symbol_ = usual_symbol(candidates_);
  }

  BlockChoice choose() && {
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      if (candidates_[i].tagged || votes_for(i) > 0) take(i);
    }
    // A block that is neither here nor there belongs if it has what the grammar wants, and then may want more.
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) {
      for (std::size_t i = 0; i < blocks_.size(); ++i) {
        if (choice_.roles[i] != BlockRole::Grammar && is_wanted(i)) take(i);
      }
    }
    std::erase_if(used_, [&](std::string_view name) { return defined_.contains(name); });
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      if (choice_.roles[i] != BlockRole::Grammar && (may_hold_rules(i) || seems_to_define(*blocks_[i], used_)))
        choice_.roles[i] = BlockRole::Doubtful;
    }
    return std::move(choice_);
  }

 private:
  int votes_for(std::size_t i) const {
    const Candidate& candidate = candidates_[i];
    const auto votes = symbol_ ? candidate.votes.find(*symbol_) : candidate.votes.end();
    if (votes == candidate.votes.end()) return 0;
    const bool unmistakable = symbol_ == DefiningSymbol::ColonColonEquals;
    return unmistakable || 2 * votes->second > candidate.other_lines ? votes->second : 0;
  }

  bool is_used(std::string_view name) const {
    return used_.contains(name) ||
           std::ranges::all_of(words_of(name), [&](std::string_view word) { return used_.contains(word); });
  }

  /// More of it speaks for rules than against, or nothing tells it from the blocks that are read.
  bool may_hold_rules(std::size_t i) const {
    const Candidate& candidate = candidates_[i];
    return std::ranges::any_of(candidate.votes, [&](const auto& entry) {
      const auto& [symbol, votes] = entry;
      if (symbol == symbol_ && choice_.rules > 0 && blocks_[i]->language.empty() && candidate.other_lines == 0)
        return votes >= 0;
      return votes > candidate.other_lines + (symbol == DefiningSymbol::Colon ? 1 : 0);
    });
  }

  bool is_wanted(std::size_t i) const {
    const std::vector<LineHead>& heads = candidates_[i].heads;
    // Tokens often have a symbol of their own.
    const bool lists_tokens = std::ranges::all_of(heads, [](const LineHead& head) {
      return trimmed(head.body).starts_with('"') || trimmed(head.body).starts_with('\'');
    });
    const auto wanted = std::ranges::count_if(heads, [&](const LineHead& head) {
      return (head.symbol == symbol_ || lists_tokens) && is_used(head.name) && !defined_.contains(head.name);
    });
    const bool is_spare_token = blocks_[i]->is_paragraph && lists_tokens && choice_.rules > 0 && !heads.empty() &&
                                heads[0].symbol == symbol_ && symbol_ != DefiningSymbol::Colon && may_hold_rules(i);
    return is_spare_token || (wanted > 0 && 2 * wanted >= std::ssize(heads));
  }

  void take(std::size_t i) {
    choice_.roles[i] = BlockRole::Grammar;
    choice_.rules += candidates_[i].heads.size();
    for (const LineHead& head : candidates_[i].heads) {
      defined_.insert(head.name);
      for (const std::string_view name : names_in(head.body)) used_.insert(name);
    }
  }

  std::span<const Block* const> blocks_;
  std::vector<Candidate> candidates_;
  std::optional<DefiningSymbol> symbol_;
  NameSet defined_;
  NameSet used_;
  BlockChoice choice_;
};

}  // namespace

std::string_view grammar_tag(const Block& block) {
  for (const std::string_view word : names_in(block.language)) {
    for (const std::string_view part : split(word, '-')) {
      if (part.ends_with("bnf") || part.starts_with("abnf") || part == "grammar" || part == "wsn") return part;
    }
  }
  return "";
}

BlockChoice choose_blocks(std::span<const Block* const> blocks) {
  return BlockChooser(blocks).choose();
}

}  // namespace ebnf2svg
