#include "read/exact/templates.h"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <set>

#include "grammar/diagnostic.h"
#include "grammar/limits.h"
#include "grammar/print.h"
#include "grammar/text.h"

namespace ebnf2svg::exact {
namespace {

std::string call_text(const std::string& name, const std::vector<std::string>& arguments) {
  return name + "{" + joined(arguments, ", ") + "}";
}

class TemplateExpander {
 public:
  explicit TemplateExpander(const std::vector<Template>& templates) {
    for (const Template& each : templates) templates_.emplace(each.rule.name, &each);
  }

  void expand_all(std::vector<Rule>& rules) {
    for (Rule& rule : rules) rule.body = expanded(rule.body, {}, 0);
    for (const auto& [name, unused] : templates_) {
      if (is_recursive_.contains(unused)) continue;
      Instance instance{unused, call_text(name, unused->parameters)};
      for (const std::string& parameter : unused->parameters)
        instance.arguments[parameter] = {Reference{parameter}, unused->rule.span};
      if (instance_names_.insert(instance.name).second) instances_.push_back(std::move(instance));
    }
    for (; !instances_.empty(); instances_.pop_front()) {
      Rule& rule = rules.emplace_back(instances_.front().of->rule);
      rule.name = instances_.front().name;
      rule.body = expanded(rule.body, instances_.front().arguments, 0);
    }
  }

 private:
  using Arguments = std::map<std::string, Expression>;

  struct Instance {
    const Template* of;
    std::string name;
    Arguments arguments;
  };

  const Template* template_of(const Expression& call) const {
    const auto found = name_in(call) != nullptr ? templates_.find(*name_in(call)) : templates_.end();
    return found == templates_.end() ? nullptr : found->second;
  }

  bool is_recursive(const Template& start) {
    const auto [known, is_new] = is_recursive_.try_emplace(&start, false);
    std::set<const Template*> reached;
    for (std::vector<const Template*> open{&start}; is_new && !open.empty();) {
      const Template* caller = open.back();
      open.pop_back();
      for_each_expression(caller->rule.body, [&](const Expression& part) {
        count_item(part, 0);
        if (const Template* callee = template_of(part); callee != nullptr && reached.insert(callee).second)
          open.push_back(callee);
      });
    }
    return known->second |= reached.contains(&start);
  }

  void count_item(const Expression& item, int depth) {
    const Span span = item.span;
    if ((items_ += own_items(item)) > limits::expanded_items)
      throw LocatedError(span, "the templates expand past the limit of a million items");
    if (depth > 2 * limits::nesting) throw LocatedError(span, "the templates nest deeper than the limit of 200 levels");
  }

  Expression expanded(const Expression& expression, const Arguments& arguments, int depth) {
    // Only what templates bring in counts against the limits.
    if (!arguments.empty()) count_item(expression, depth);
    const std::string* name = name_in(expression);
    const auto argument = name != nullptr ? arguments.find(*name) : arguments.end();
    if (argument != arguments.end() && expression.parts.empty()) return copy_of(argument->second, depth);
    Expression result{argument != arguments.end() ? argument->second.form : expression.form, expression.span};
    for (const Expression& part : expression.parts) result.parts.push_back(expanded(part, arguments, depth + 1));
    return name != nullptr && !result.parts.empty() ? called(std::move(result), depth) : result;
  }

  Expression copy_of(const Expression& argument, int depth) {
    count_item(argument, depth);
    Expression copy{argument.form, argument.span};
    for (const Expression& part : argument.parts) copy.parts.push_back(copy_of(part, depth + 1));
    return copy;
  }

  Expression called(Expression call, int depth) {
    const Template* callee = template_of(call);
    if (callee == nullptr)
      throw LocatedError(call.span, fmt::format("'{}' is given arguments, but is no template", *name_in(call)));
    if (callee->parameters.size() != call.parts.size())
      throw LocatedError(
          call.span, fmt::format("'{}' takes {}", callee->rule.name, counted(callee->parameters.size(), "argument")));
    const bool needs_rule = is_recursive(*callee);
    Instance instance{callee};
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < call.parts.size(); ++i) {
      if (needs_rule) texts.push_back(print_expression(call.parts[i], callee->rule.notation));
      instance.arguments[callee->parameters[i]] = std::move(call.parts[i]);
    }
    if (!needs_rule) return expanded(callee->rule.body, instance.arguments, depth + 1);
    instance.name = call_text(callee->rule.name, texts);
    constexpr std::size_t longest_name = 1000;
    if (instance.name.size() > longest_name)
      throw LocatedError(call.span, fmt::format("'{}' calls itself with ever longer arguments", callee->rule.name));
    Expression reference{Reference{instance.name}, call.span};
    if (instance_names_.insert(instance.name).second) instances_.push_back(std::move(instance));
    return reference;
  }

  std::map<std::string, const Template*> templates_;
  std::map<const Template*, bool> is_recursive_;  ///< Of those that are called.
  std::deque<Instance> instances_;
  std::set<std::string> instance_names_;
  std::size_t items_ = 0;
};

}  // namespace

void expand_templates(std::vector<Rule>& rules, const std::vector<Template>& templates) {
  TemplateExpander(templates).expand_all(rules);
}

}  // namespace ebnf2svg::exact
