#include "write/restate.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "grammar/emptiness.h"
#include "grammar/letter_case.h"
#include "grammar/overloaded.h"
#include "grammar/print.h"
#include "grammar/text.h"
#include "grammar/uses.h"
#include "grammar/visible.h"
#include "write/characters.h"
#include "write/instances.h"
#include "write/names.h"

namespace ebnf2svg {
namespace {

class Restater {
 public:
  Restater(const Grammar& grammar, const Target& target, Diagnostics& warnings)
      : grammar_(grammar), target_(target), warnings_(warnings), places_(places_of(grammar)), names_(grammar, target) {
    for (const Rule& rule : grammar.rules) {
      for_each_expression(rule.body, [&](const Expression& part) {
        if (const auto* terminal = part.as<Terminal>(); terminal != nullptr && !terminal->any_case)
          exact_terminals_.insert(terminal->text);
      });
    }
  }

  Grammar restated() && {
    for (const Rule& rule : grammar_.rules) add_rule(rule);
    const std::set<std::string> used = all_names(grammar_);
    for (const ListPragma& pragma : list_pragmas) {
      for (const auto& [name, span] : grammar_.pragmas.*pragma.list) {
        if (pragma.has_names && used.contains(name)) (result_.pragmas.*pragma.list).push_back({names_.of(name), span});
      }
    }
    std::ranges::move(added_, std::back_inserter(result_.rules));
    result_.pragmas.synonyms = grammar_.pragmas.synonyms;
    result_.pragmas.spacing = grammar_.pragmas.spacing;
    result_.comments = grammar_.comments;
    for (const auto& [what, places] : unsaid_) {
      warnings_.push_back(warning_at(
          places.first,
          fmt::format(
              "{} has no {}{}", target_.traits().name, what,
              places.second > 1 ? fmt::format("; likewise in {}", counted(places.second - 1, "more place")) : "")));
    }
    sort_by_place(warnings_);
    return std::move(result_);
  }

 private:
  void add_rule(const Rule& rule) {
    notation_ = rule.notation;
    if (traits_of(notation_).has_ordered_choice && !rule.body.parts.empty() && !std::exchange(is_ordered_, true))
      warn("ordered choice, so the result may accept more than this PEG; a comment says so", rule.span);
    Rule& result = result_.rules.emplace_back(Rule{.name = names_.of(rule.name),
                                                   .parameter = rule.parameter,
                                                   .span = rule.span,
                                                   .notation = rule.notation,
                                                   .comment = rule.comment,
                                                   .notes = rule.notes,
                                                   .predefined = rule.predefined});
    if (!rule.notes.empty()) warn("form for the note on this rule, which is written as a comment", rule.span);
    const auto* words = rule.body.as<Prose>();
    result.body =
        words != nullptr && target_.prose_needs_rule
            ? Expression{Prose{prose_text((words->is_condition ? std::string(condition_prefix) : "") + words->text)},
                         rule.body.span}
            : restated(rule.body);
    if (result.body.is_empty() && target_.empty.empty()) result.body = condition(std::string(no_condition), rule.span);
  }

  void warn(const std::string& what, Span span) { ++unsaid_.try_emplace(what, span, 0).first->second.second; }

  std::string prose_text(std::string_view words) const {
    const std::string text =
        with_all_replaced(with_all_replaced(single_spaced(visible(words)), "*/", "* /"), "/*", "/ *");
    // A question mark before a sign would be read as an operator.
    const bool needs_word = !text.empty() && is_ascii(text[0]) && !is_alnum(text[0]) && target_.not_in_prose == "?";
    std::string safe = !needs_word ? "" : (text[0] == '[' ? "one of " : "text like ");
    for (std::size_t at = 0; at < text.size();) {
      const char first = text[at];
      const char32_t c = next_character(text, at);
      const bool is_barred = is_one_of(first, target_.not_in_prose) || (!is_ascii(first) && target_.is_ascii_only());
      safe += is_barred ? fmt::format("U+{:04X}", static_cast<std::uint32_t>(c)) : to_utf8(c);
    }
    return safe;
  }

  Expression prose(const std::string& words, Span span) {
    Expression text{Prose{prose_text(words)}, span};
    if (!target_.prose_needs_rule) return text;
    const auto [name, is_new] = prose_names_.try_emplace(words);
    if (is_new) {
      name->second = names_.fresh(words.starts_with(condition_prefix) ? "condition" : "prose");
      added_.push_back({.name = name->second, .body = std::move(text)});
      result_.pragmas.inlined.push_back({name->second});
    }
    return {Reference{name->second}, span};
  }

  /// ABNF's checkers want a rule for every name, and a name without one could be taken for a core rule.
  void define_in_prose(const std::string& name) {
    if (!described_.insert(name).second) return;
    added_.push_back({.name = names_.of(name), .body = {Prose{"defined elsewhere"}}});
    if (!declared_.contains(name)) result_.pragmas.tokens.push_back({names_.of(name)});
  }

  Expression condition(const std::string& words, Span span) {
    return prose(std::string(condition_prefix) + words, span);
  }

  Expression restated(const Expression& e) {
    return std::visit(Overloaded{
                          [&](const Sequence&) { return sequence_of(restated_parts(e), e.span); },
                          [&](const Alternatives&) { return alternatives(restated_parts(e), e.span); },
                          [&](const Option&) { return optional(restated(e.parts[0]), e.span); },
                          [&](const Repetition& repetition) { return repeated(e.parts[0], repetition.count, e.span); },
                          [&](const Exception& exception) { return excepted(e, exception); },
                          [&](const LookAhead& ahead) {
                            warn("look-ahead, so this is written as prose", e.span);
                            return condition(look_ahead_text(ahead, e.parts[0], notation_), e.span);
                          },
                          [&](const Terminal& terminal) { return quoted(terminal, e.span); },
                          [&](const CharacterSet& set) {
                            if (set.meaning) return restated(*set.meaning);
                            return set.ranges.empty() ? set_as_prose(set.label, e.span)
                                                      : members(set.ranges, set.label, e.span);
                          },
                          [&](const Prose& words) {
                            if (traits_of(notation_).is_generator)
                              warn("form for this, so it is written as prose", e.span);
                            return words.is_condition ? condition(words.text, e.span) : prose(words.text, e.span);
                          },
                          [&](const Reference& call) {
                            const bool is_keyword = in_capitals(call.name) && !places_.contains(call.name) &&
                                                    !declared_.contains(call.name);
                            if (is_keyword) return quoted({call.name}, e.span);
                            if (target_.traits().has_core_rules && !places_.contains(call.name))
                              define_in_prose(call.name);
                            return Expression{Reference{names_.of(call.name), call.argument}, e.span};
                          },
                          [&](const SideCondition&) { return e; },
                      },
                      e.form);
  }

  std::vector<Expression> restated_parts(const Expression& e) {
    std::vector<Expression> parts;
    for (const Expression& part : e.parts) parts.push_back(restated(part));
    return parts;
  }

  static Expression optional(Expression part, Span span) {
    if (auto* repetition = std::get_if<Repetition>(&part.form); repetition != nullptr && is_free(repetition->count))
      repetition->count.least = 0;
    return part.is_empty() || (part.as<Repetition>() != nullptr && may_be_left_out(part))
               ? part
               : around(Option{}, std::move(part), span);
  }

  static Expression alternatives(const std::vector<Expression>& parts, Span span) {
    std::vector<Expression> ways;
    for (const Expression& part : parts) std::ranges::copy(part.ways(), std::back_inserter(ways));
    const bool has_empty = std::erase_if(ways, [](const Expression& way) { return way.is_empty(); }) > 0;
    if (ways.empty()) return {Sequence{}, span};
    return has_empty ? optional(alternatives_of(std::move(ways), span), span) : alternatives_of(std::move(ways), span);
  }

  Expression set_as_prose(const std::string& label, Span span) {
    warn("form for these characters, so they are written as prose", span);
    return prose(label, span);
  }

  Expression members(const Ranges& ranges, const std::string& label, Span span) {
    std::optional<Expression> set = set_in(target_, ranges, span);
    return set ? std::move(*set) : set_as_prose(label, span);
  }

  Expression quoted(const Terminal& terminal, Span span) {
    if (terminal.any_case && !says_any_case(terminal.text)) {
      if (!suits_pragma(terminal.text)) return letter_by_letter(terminal.text, span);
      warn("terminals that match in any case, so a comment lists them", span);
      if (caseless_.insert(terminal.text).second) result_.pragmas.caseless.push_back({terminal.text, span});
    }
    std::optional<Expression> written = terminal_in(target_, terminal, span);
    return written ? std::move(*written) : set_as_prose(visible_terminal(terminal.text), span);
  }

  /// True if `@caseless` can name `text`: it is a keyword, and nowhere matches in just one case.
  bool suits_pragma(const std::string& text) const {
    if (target_.is_ascii_only() || character_count(text) < 2 || exact_terminals_.contains(text)) return false;
    for (std::size_t at = 0; at < text.size();) {
      const bool is_sign = is_one_of(text[at], "_-.:=@$%&+! ");
      if (!is_word_character(next_character(text, at)) && !is_sign) return false;
    }
    return true;
  }

  /// True if quotes are enough for `text` in any case. ABNF's ignore only the case of ASCII's letters.
  bool says_any_case(std::string text) const {
    if (target_.traits().ignores_case) std::erase_if(text, is_ascii);
    return !has_cased_letters(text);
  }

  Expression letter_by_letter(std::string_view text, Span span) {
    std::vector<Expression> items;
    std::string others;
    for (std::size_t at = 0; at < text.size();) {
      const char32_t c = next_character(text, at);
      const bool is_plain = says_any_case(to_utf8(c));
      if (is_plain) others += to_utf8(c);
      if (!others.empty() && (!is_plain || at == text.size()))
        items.push_back(quoted({std::exchange(others, {}), true}, span));
      if (!is_plain) items.push_back(members(ranges_for(c, true), "", span));
    }
    return sequence_of(std::move(items), span);
  }

  /// As `characters_of`, but it looks into rules.
  std::optional<Ranges> characters_in(const Expression& e, int depth = 0) const {
    constexpr int deepest = 6;
    if (const auto callee = callee_in(places_, e))
      return depth < deepest ? characters_in(grammar_.rules[*callee].body, depth + 1) : std::nullopt;
    if (e.as<Alternatives>() == nullptr && e.as<Exception>() == nullptr) return characters_of(e);
    std::optional<Ranges> all = characters_in(e.parts[0], depth);
    for (const Expression& part : std::span(e.parts).subspan(1)) {
      const std::optional<Ranges> more = all ? characters_in(part, depth + 1) : std::nullopt;
      if (!more) return std::nullopt;
      all = e.as<Exception>() != nullptr ? without(*all, *more) : united(*all, *more);
    }
    return all;
  }

  Expression excepted(const Expression& e, Exception exception) {
    const Expression& base = e.parts[0];
    const Expression& excluded = e.parts[1];
    const bool is_one_or_more =
        excluded.is_empty() && base.as<Repetition>() != nullptr && is_free(base.as<Repetition>()->count);
    if (is_one_or_more && !can_be_empty(base.parts[0], rules_that_can_be_empty_))
      return repeated(base.parts[0], {.least = 1}, e.span);
    if (target_.has_exceptions && !exception.looks_ahead) return {Exception{}, e.span, restated_parts(e)};
    if (const auto characters = characters_in(e); characters && !characters->empty()) {
      if (auto set = set_in(target_, *characters, e.span)) return std::move(*set);
    }
    warn(exception.looks_ahead ? "look-ahead, so this is written as prose"
                               : "exceptions, so this one is written as prose",
         e.span);
    if (exception.looks_ahead)
      return sequence_of({condition(look_ahead_text({true}, excluded, notation_), e.span), restated(base)}, e.span);
    return sequence_of(
        {restated(base),
         condition(excluded.is_empty() ? "but not empty" : "but not " + print_expression(excluded, notation_), e.span)},
        e.span);
  }

  Expression repeated(const Expression& written, const Count& count, Span span) {
    if (is_tied(count)) {
      warn("such count, so it is written as prose", span);
      return sequence_of({repeated(written, {count.least, count.most}, span), condition(count_label(count), span)},
                         span);
    }
    Expression part = restated(written);
    if (part.is_empty() || count.most == 0) return {Sequence{}, span};
    // In BNF, `{ x }...` would be one or more.
    if (is_free(count) && part.as<Repetition>() != nullptr && part.as<Repetition>()->count == Count{}) return part;
    if (count.most == 1) return count.least == 0 ? optional(std::move(part), span) : part;
    const bool can_say_one_or_more = target_.has_one_or_more && !(target_.traits().has_iso_exceptions &&
                                                                  can_be_empty(written, rules_that_can_be_empty_));
    if (target_.spelling().count == CountForm::Prefix || (is_free(count) && (count.least == 0 || can_say_one_or_more)))
      return around(Repetition{count}, std::move(part), span);
    return unrolled(part, count, span);
  }

  // x{2,4}   →   x x [ x [ x ] ]
  Expression unrolled(const Expression& part, const Count& count, Span span) {
    constexpr std::size_t most_items = 2000;
    constexpr std::int64_t most_options = 64;
    const std::int64_t more = count.most ? *count.most - count.least : 1;
    const auto times = [&](std::int64_t number, Expression item) {
      return number == 1 ? item : around(Repetition{{number, number}}, std::move(item), span);
    };
    const bool has_multiples = target_.traits().ignores_gaps;
    const bool is_too_long =
        has_multiples
            ? items_in(part) > most_items
            : more > most_options || static_cast<std::size_t>(count.least + more) * items_in(part) > most_items;
    if (is_too_long) {
      warn("count as large as this, so it is written as prose", span);
      return sequence_of(
          {around(Repetition{}, part, span), condition(is_free(count) ? "at least once" : count_label(count), span)},
          span);
    }
    std::vector<Expression> items(has_multiples ? 0 : static_cast<std::size_t>(count.least), part);
    if (has_multiples && count.least > 0) items.push_back(times(count.least, part));
    Expression rest{Sequence{}, span};
    if (!count.most) {
      rest = around(Repetition{}, part, span);
    } else if (has_multiples && more > 0) {
      rest = times(more, optional(part, span));
    } else {
      for (std::int64_t i = 0; i < more; ++i) rest = optional(sequence_of({part, std::move(rest)}, span), span);
    }
    items.push_back(std::move(rest));
    return sequence_of(std::move(items), span);
  }

  const Grammar& grammar_;
  const Target& target_;
  Diagnostics& warnings_;
  RulePlaces places_;
  std::set<std::string> rules_that_can_be_empty_ = rules_that_can_be_empty(grammar_);
  NewNames names_;
  std::set<std::string> exact_terminals_, caseless_, described_;
  std::set<std::string> declared_ = declared_names(grammar_.pragmas);
  std::map<std::string, std::string> prose_names_;
  std::map<std::string, std::pair<Span, std::size_t>> unsaid_;
  Notation notation_ = Notation::Iso;
  bool is_ordered_ = false;
  std::vector<Rule> added_;
  Grammar result_;
};

}  // namespace

Grammar restate(Grammar grammar, const Target& target, Diagnostics& warnings) {
  if (has_parameters(grammar) && !target.has_parameters) instantiate_parameters(grammar);
  return Restater(grammar, target, warnings).restated();
}

}  // namespace ebnf2svg
