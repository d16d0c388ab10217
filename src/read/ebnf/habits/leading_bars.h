#pragma once

#include "read/ebnf/outline/outline.h"
#include "read/ebnf/parse/rule_context.h"

namespace ebnf2svg {

/// Whether a bar before the first alternative is layout or an empty alternative. Choices that run down the page and
/// choices on one line each have a habit of their own.
class LeadingBars {
 public:
  explicit LeadingBars(const std::vector<RuleText>& rules);

  /// For the bar at the cursor. Warns, unless the file or the user leaves no doubt.
  bool is_layout(RuleContext& context) const;

 private:
  struct Tally {
    int led = 0;
    int plain = 0;
  };

  Tally down_the_page_;
  Tally all_;
};

}  // namespace ebnf2svg
