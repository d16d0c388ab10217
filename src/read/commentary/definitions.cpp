#include "read/commentary/definitions.h"

#include <algorithm>
#include <map>
#include <set>

#include "grammar/text.h"
#include "read/commentary/remarks.h"

namespace ebnf2svg {
namespace {

std::size_t start_of_line(const Source& source, std::size_t at) {
  return static_cast<std::size_t>(source.line(source.line_number(at)).data() - source.text().data());
}

class DefinitionFinder {
 public:
  DefinitionFinder(const Grammar& grammar, const Sources& sources) : grammar_(grammar), sources_(sources) {
    for (const Rule& rule : grammar.rules) {
      if (!rule.predefined && rule.span.end > 0) add(rule.span, rule);
    }
    for (const Rule& rule : grammar.rules) {
      if (!rule.predefined && rule.span.end > 0) add_parts(rule);
    }
  }

  std::vector<WrittenDefinition> definitions() && {
    std::vector<WrittenDefinition> all;
    for (auto& [head, definition] : by_head_) {
      const auto line = static_cast<std::uint32_t>(start_of_line(sources_[head.source], head.begin));
      const bool shares_line = !all.empty() && all.back().span.source == head.source && all.back().span.end > line;
      if (!shares_line) definition.span.begin = line;
      all.push_back(std::move(definition));
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
      Span& span = all[i].span;
      const bool has_next = i + 1 < all.size() && all[i + 1].span.source == span.source;
      span.end = static_cast<std::uint32_t>(end_of(span, has_next ? all[i + 1].span.begin : std::string_view::npos));
      const NotationTraits& traits = traits_of(all[i].rules[0]->notation);
      all[i].has_code = traits.is_generator && !contains(traits.spelling.body.open, "{") && has_braces(all[i]);
    }
    return all;
  }

 private:
  WrittenDefinition& add(Span head, const Rule& rule) {
    WrittenDefinition& definition =
        by_head_.try_emplace({head.source, head.begin}, WrittenDefinition{head}).first->second;
    if (members_.emplace(&definition, &rule).second) definition.rules.push_back(&rule);
    return definition;
  }

  /// A part that follows another rule's head is in a further definition.
  void add_parts(const Rule& rule) {
    for_each_expression(rule.body, [&](const Expression& part) {
      if (part.span.end <= part.span.begin || !part.parts.empty()) return;
      const auto after = by_head_.upper_bound({part.span.source, part.span.begin});
      WrittenDefinition* definition = after == by_head_.begin() ? nullptr : &std::prev(after)->second;
      if (definition == nullptr || definition->span.source != part.span.source ||
          !members_.contains({definition, &rule})) {
        const std::optional<Span> head = head_before(part.span, rule, definition);
        if (!head) return;
        definition = &add(*head, rule);
      }
      definition->span.end = std::max(definition->span.end, part.span.end);
    });
  }

  std::optional<Span> head_before(Span part, const Rule& rule, const WrittenDefinition* earlier) const {
    constexpr std::size_t furthest = 200;
    const std::string text = ascii_lowercase(std::string_view(sources_[part.source].text())
                                                 .substr(part.begin - std::min<std::size_t>(part.begin, furthest),
                                                         std::min<std::size_t>(part.begin, furthest)));
    const std::size_t name = text.rfind(ascii_lowercase(rule.name));
    if (name == std::string::npos) return std::nullopt;
    const auto begin = static_cast<std::uint32_t>(part.begin - text.size() + name);
    const bool overlaps = earlier != nullptr && earlier->span.source == part.source && earlier->span.end > begin;
    return overlaps ? std::nullopt : std::optional(Span{part.source, begin, part.end});
  }

  const Comment* comment_from(std::uint32_t source, std::size_t at) const {
    const auto found =
        std::ranges::lower_bound(grammar_.comments, Span{source, static_cast<std::uint32_t>(at)}, {}, &Comment::span);
    return found != grammar_.comments.end() && found->span.source == source ? &*found : nullptr;
  }

  /// Comments that have a blank line below them, but none above, go with what is above.
  bool trails_rule(const Comment& first, std::string_view text) const {
    constexpr std::ptrdiff_t most_comments = 12;
    const Comment* end = &first + std::min(most_comments, grammar_.comments.data() + grammar_.comments.size() - &first);
    end = std::find_if(&first, end, [&](const Comment& comment) {
      return comment.span.source != first.span.source || comment.span.end > text.size();
    });
    const std::vector<Remark> remarks = remarks_in({&first, end}, sources_[first.span.source].text());
    return !remarks.empty() && remarks[0].span.begin == first.span.begin && remarks[0].stands_apart &&
           !remarks[0].is_framed;
  }

  /// The rest of the last line, and each further one that only closes the rule or goes on with its comment.
  std::size_t end_of(Span span, std::size_t limit) const {
    const std::string_view text = std::string_view(sources_[span.source].text()).substr(0, limit);
    const std::size_t margin =
        text.find_first_not_of(" \t", span.begin) - start_of_line(sources_[span.source], span.begin);
    for (std::size_t at = std::min<std::size_t>(span.end, text.size());;) {
      const std::size_t line_end = std::min(text.find('\n', at), text.size());
      const Comment* comment = comment_from(span.source, at);
      if (comment != nullptr && comment->span.begin < line_end && comment->span.end <= text.size()) {
        at = std::max<std::size_t>(comment->span.end - 1, comment->span.begin + 1);
        continue;
      }
      const std::size_t next = text.find_first_not_of(" \t", line_end + 1);
      if (next == std::string_view::npos || text[next] == '\n') return line_end;
      const std::size_t comment_begin = comment != nullptr ? comment->span.begin : std::string_view::npos;
      const std::string_view signs = text.substr(next, std::min(text.find('\n', next), comment_begin) - next);
      const bool goes_on = signs.empty() ? next - line_end - 1 > margin || trails_rule(*comment, text)
                                         : signs.find_first_not_of(")]}*+?;.| \t") == std::string_view::npos;
      if (!goes_on) return line_end;
      at = next;
    }
  }

  bool has_braces(const WrittenDefinition& definition) const {
    const Span span = definition.span;
    std::string text = sources_[span.source].text().substr(span.begin, span.end - span.begin);
    const auto blank = [&](Span part) {
      if (part.source == span.source && part.begin >= span.begin && part.end <= span.end && part.begin < part.end)
        text.replace(part.begin - span.begin, part.end - part.begin, part.end - part.begin, ' ');
    };
    for_each_expression(definition.rules[0]->body, [&](const Expression& part) {
      if (part.parts.empty() && !part.is_empty()) blank(part.span);
    });
    for (const Comment* comment = comment_from(span.source, span.begin);
         comment != nullptr && comment->span.begin < span.end;
         comment = comment_from(span.source, comment->span.begin + 1))
      blank(comment->span);
    // An action may also start the next line.
    const std::string_view after = std::string_view(sources_[span.source].text()).substr(span.end);
    return text.find_first_of("{}") != std::string::npos || trimmed(after).starts_with('{');
  }

  const Grammar& grammar_;
  const Sources& sources_;
  std::map<Span, WrittenDefinition> by_head_;
  std::set<std::pair<const WrittenDefinition*, const Rule*>> members_;
};

}  // namespace

std::vector<WrittenDefinition> written_definitions(const Grammar& grammar, const Sources& sources) {
  return DefinitionFinder(grammar, sources).definitions();
}

}  // namespace ebnf2svg
