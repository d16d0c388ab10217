// E(n) = x { ?n<1? "+" E(1) } ;   →   E 0 = x { "+" E 1 } ;  E 1 = x ;
#include "write/instances.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "grammar/diagnostic.h"
#include "grammar/limits.h"
#include "grammar/uses.h"

namespace ebnf2svg {
namespace {

class Instances {
 public:
  explicit Instances(const Grammar& grammar)
      : grammar_(grammar), places_(places_of(grammar)), taken_(all_names(grammar)), made_(grammar.rules.size()) {}

  std::vector<Rule> rules() && {
    for (const Rule& rule : grammar_.rules) {
      if (rule.parameter.empty()) name_for(index_in(grammar_, rule), 0);
    }
    finish_open();
    for (const Rule& rule : grammar_.rules) {
      if (made_[index_in(grammar_, rule)].empty()) name_for(index_in(grammar_, rule), 0);
      finish_open();
    }
    std::vector<Rule> rules;
    for (auto& instances : made_) {
      for (auto& [argument, rule] : instances) rules.push_back(std::move(rule));
    }
    return rules;
  }

 private:
  const std::string& name_for(std::size_t place, std::int64_t argument) {
    constexpr std::size_t most_arguments = 1000;
    const Rule& rule = grammar_.rules[place];
    if (const auto known = made_[place].find(argument); known != made_[place].end()) return known->second.name;
    if (made_[place].size() == most_arguments || ++count_ > limits::rules)
      throw LocatedError(
          rule.span,
          fmt::format("'{}' is called with more than 1,000 arguments, and only iso and wirth have parameters",
                      rule.name));
    Rule& instance = made_[place][argument] = rule;
    open_.emplace_back(&instance, argument);
    if (std::exchange(instance.parameter, "").empty()) return instance.name;
    instance.name += fmt::format("_{}{}", argument < 0 ? "minus" : "", std::abs(argument));
    while (!taken_.insert(instance.name).second) instance.name += "_x";
    return instance.name;
  }

  void finish_open() {
    for (; !open_.empty(); open_.pop_front()) {
      auto [rule, argument] = open_.front();
      // A rule that only calls itself matches nothing.
      if (!decide(rule->body, argument)) rule->body = {Reference{rule->name}, rule->span};
    }
  }

  /// False if no route through `e` is open.
  bool decide(Expression& e, std::int64_t argument) {
    if (const auto* condition = e.as<SideCondition>()) {
      const bool is_open = holds(*condition, argument);
      e.form = Sequence{};
      return is_open;
    }
    if (const auto callee = callee_in(places_, e)) {
      const std::optional<Argument>& passed = e.as<Reference>()->argument;
      e.form = Reference{name_for(*callee, passed ? value_of(*passed, argument) : 0)};
    }
    if (e.as<Alternatives>() != nullptr) {
      std::vector<Expression> ways;
      for (Expression& way : e.parts) {
        if (decide(way, argument)) ways.push_back(std::move(way));
      }
      if (ways.empty()) return false;
      e = alternatives_of(std::move(ways), e.span);
      return true;
    }
    if (e.as<Exception>() != nullptr) {
      if (!decide(e.parts[0], argument)) return false;
      if (!decide(e.parts[1], argument)) e = Expression(std::move(e.parts[0]));
      return true;
    }
    if (std::ranges::all_of(e.parts, [&](Expression& part) { return decide(part, argument); })) return true;
    const bool is_optional = may_be_left_out(e);
    e = {Sequence{}, e.span};
    return is_optional;
  }

  const Grammar& grammar_;
  RulePlaces places_;
  std::set<std::string> taken_;
  std::vector<std::map<std::int64_t, Rule>> made_;
  std::deque<std::pair<Rule*, std::int64_t>> open_;
  std::size_t count_ = 0;
};

}  // namespace

void instantiate_parameters(Grammar& grammar) {
  grammar.rules = Instances(grammar).rules();
}

}  // namespace ebnf2svg
