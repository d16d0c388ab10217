#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.h"

namespace ebnf2svg::exact {

/// A rule with parameters that stand for expressions. A call has its arguments as the parts of its reference.
struct Template {
  Rule rule;
  std::vector<std::string> parameters;
};

/// Puts each template's body in the place of its calls. A template that leads back to itself gets a rule for each list
/// of arguments instead, and one that nothing calls keeps a rule with its parameters.
/// Throws LocatedError for a wrong call, or past a limit.
void expand_templates(std::vector<Rule>& rules, const std::vector<Template>& templates);

}  // namespace ebnf2svg::exact
