#include "write/write.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "grammar/text.h"
#include "grammar/uses.h"
#include "write/characters.h"
#include "write/restate.h"
#include "write/rule_text.h"
#include "write/target.h"
#include "write/unused_rules.h"

namespace ebnf2svg {
namespace {

std::uint32_t end_of(const Rule& rule) {
  std::uint32_t end = rule.span.end;
  for_each_expression(rule.body, [&](const Expression& part) {
    if (part.span.source == rule.span.source && part.span.begin > rule.span.begin) end = std::max(end, part.span.end);
  });
  return end;
}

/// The comments that go before a rule, and those that stood in it or at the end of its last line.
struct RuleComments {
  std::vector<const Comment*> before;
  std::vector<const Comment*> within;
};

/// One entry for each rule, and one more for the comments after the last.
std::vector<RuleComments> comments_by_rule(const Grammar& grammar) {
  std::map<Span, std::size_t> places;
  for (const Rule& rule : grammar.rules) {
    if (rule.span.end > 0) places.emplace(rule.span, index_in(grammar, rule));
  }
  std::vector<std::uint32_t> ends;
  for (const Rule& rule : grammar.rules) ends.push_back(end_of(rule));
  std::set<Span> bodies;
  for (const Rule& rule : grammar.rules) bodies.insert(rule.body.span);
  std::vector<RuleComments> comments(grammar.rules.size() + 1);
  // A file's header stays at the top, whichever rule goes first.
  const auto is_header = [&](const Comment& comment, auto next) {
    return next == places.begin() && !contains(grammar.rules[next->second].comment, trimmed(comment.text));
  };
  for (const Comment& comment : grammar.comments) {
    // It has been read as the prose of a rule.
    if (bodies.contains(comment.span)) continue;
    const auto next = places.upper_bound(comment.span);
    const auto last =
        next != places.begin() && std::prev(next)->first.source == comment.span.source ? std::prev(next) : places.end();
    if (last != places.end() && (!comment.starts_line || comment.span.begin < ends[last->second])) {
      comments[last->second].within.push_back(&comment);
    } else if (next == places.end()) {
      comments.back().before.push_back(&comment);
    } else {
      comments[is_header(comment, next) ? 0 : next->second].before.push_back(&comment);
    }
  }
  return comments;
}

/// Comments on neighbouring lines become one.
std::vector<std::string> comment_blocks(const std::vector<const Comment*>& comments, const Target& target) {
  std::vector<std::string> texts;
  const Comment* before = nullptr;
  for (const Comment* comment : comments) {
    const bool goes_on =
        before != nullptr && before->span.source == comment->span.source && comment->span.begin - before->span.end <= 1;
    (goes_on ? texts.back().append("\n") : texts.emplace_back()).append(comment->text);
    before = comment;
  }
  std::vector<std::string> blocks;
  for (const std::string& text : texts) {
    if (!trimmed(text).empty()) blocks.push_back(comment_in(target, trimmed(text)));
  }
  return blocks;
}

std::string pragmas_text(const Grammar& grammar, const Target& target) {
  const auto quoted = [&](const std::string& text) { return quoted_in(target, {text, true}); };
  std::string text = pragma_in(target, "notation", {std::string(target.traits().name)});
  for (const auto& [word, list, has_names] : list_pragmas) {
    std::vector<std::string> operands;
    for (const Mention& mention : grammar.pragmas.*list)
      operands.push_back(!has_names || contains(mention.name, " ") ? quoted(mention.name) : mention.name);
    text += pragma_in(target, word, operands);
  }
  for (const std::vector<std::string>& group : grammar.pragmas.synonyms) {
    std::vector<std::string> operands;
    std::ranges::transform(group, std::back_inserter(operands), quoted);
    text += pragma_in(target, "synonyms", operands);
  }
  bool has_terminal = false;
  bool has_backslash = false;
  for (const Rule& rule : grammar.rules) {
    for_each_expression(rule.body, [&](const Expression& part) {
      has_terminal |= part.as<Terminal>() != nullptr;
      has_backslash |= part.as<Terminal>() != nullptr && contains(part.as<Terminal>()->text, "\\");
    });
  }
  // Habits are told from what a file has, and these would be in doubt.
  std::vector<std::string> habits;
  if (!has_terminal && target.notation == Notation::Bnf) habits.emplace_back("terminals=quoted");
  if (has_backslash && !target.is_ascii_only()) habits.emplace_back("backslash=character");
  if (!grammar.pragmas.spacing.empty()) habits.push_back("spacing=" + grammar.pragmas.spacing);
  return text + pragma_in(target, "assume", habits);
}

}  // namespace

std::string write_grammar(Grammar grammar, Notation notation, Diagnostics& warnings) {
  const Target& target = target_for(notation);
  const bool is_ordered = is_peg(grammar);
  grammar = restate(std::move(grammar), target, warnings);
  if (target.needs_every_rule_used) use_every_rule(grammar);
  const std::vector<RuleComments> comments = comments_by_rule(grammar);
  std::vector<std::string> blocks;
  if (is_ordered)
    blocks.push_back(comment_in(
        target, "This is a PEG: the first alternative that matches is taken, and a repetition takes all that it can."));
  for (const Rule& rule : grammar.rules) {
    const auto& [before, within] = comments[index_in(grammar, rule)];
    std::string text = joined(comment_blocks(before, target), "\n") + rule_text(rule, target);
    std::vector<std::string> remarks = comment_blocks(within, target);
    for (const std::string& note : rule.notes) remarks.push_back(comment_in(target, note));
    // In the rule's last line, they are not taken for the description of the next. Prose may run to that line's end.
    const bool has_room = rule.body.as<Prose>() == nullptr || !target.spelling().prose.close.empty();
    if (!remarks.empty() && has_room) text.back() = ' ';
    blocks.push_back(text + joined(remarks, "    "));
  }
  std::ranges::move(comment_blocks(comments.back().before, target), std::back_inserter(blocks));
  blocks.push_back(pragmas_text(grammar, target));
  return joined(blocks, "\n");
}

}  // namespace ebnf2svg
