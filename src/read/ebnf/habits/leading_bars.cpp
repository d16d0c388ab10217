#include "read/ebnf/habits/leading_bars.h"

#include <algorithm>

#include "read/ebnf/outline/comments.h"

namespace ebnf2svg {
namespace {

/// The bars of the choice that `tokens` start with.
struct ChoiceBars {
  int count = 0;
  bool start_lines = false;
};

ChoiceBars bars_of_choice(Tokens tokens) {
  ChoiceBars bars;
  int depth = 0;
  for (const Token& token : tokens) {
    depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
    if (depth < 0) break;
    bars.count += depth == 0 && token.is(Lexeme::Bar) ? 1 : 0;
    bars.start_lines |= depth == 0 && token.is(Lexeme::Bar) && token.starts_line;
  }
  return bars;
}

}  // namespace

LeadingBars::LeadingBars(const std::vector<RuleText>& rules) {
  const auto count = [&](Tokens choice) {
    const ChoiceBars bars = bars_of_choice(choice);
    const bool is_led = bars.count > 0 && choice[0].is(Lexeme::Bar);
    if (bars.count <= (is_led ? 1 : 0)) return;
    ++(is_led ? all_.led : all_.plain);
    if (bars.start_lines) ++(is_led ? down_the_page_.led : down_the_page_.plain);
  };
  for (const RuleText& rule : rules) {
    count(rule.body);
    if (rule.body.size() > 1 && rule.body[0].opens() && rule.body[1].starts_line) count(rule.body.subspan(1));
  }
}

bool LeadingBars::is_layout(RuleContext& context) const {
  FileContext& file = context.file;
  const Token& bar = context.cursor.peek();
  const Tokens comments = comments_between(context.comments, context.cursor.previous().end, bar.begin);
  const bool is_said_empty =
      std::ranges::any_of(comments, [&](const Token& comment) { return says_empty(file.text_of(comment)); });
  if (file.strict() || is_said_empty || bar.feature == Feature::RepeatedSymbols || file.has(Feature::LeadingBarIsEmpty))
    return false;
  if (file.has(Feature::LeadingBarIsLayout)) return true;

  // One choice that really starts empty must not make a habit of it, so it takes three in four.
  const bool runs_down = bars_of_choice(context.cursor.rest()).start_lines && down_the_page_.led > 0;
  const Tally& tally = runs_down ? down_the_page_ : all_;
  const bool layout = runs_down ? tally.led > tally.plain : tally.led > 0 && tally.led >= 3 * tally.plain;
  constexpr int beyond_doubt = 3;
  if (layout && runs_down && tally.plain == 0 && tally.led >= beyond_doubt) return true;
  file.remark_once(
      file.span_of(bar),
      layout ? "a leading '|' is read as layout; if it follows an empty alternative, pass --assume leading-bar=empty"
             : "a leading '|' is read as following an empty alternative; if it is layout, pass --assume "
               "leading-bar=layout");
  return layout;
}

}  // namespace ebnf2svg
