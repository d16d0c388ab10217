// Prints the rules of a grammar as JSON, as they are under --verbatim.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "flow/adapt/adapt.h"
#include "grammar/overloaded.h"
#include "read/read.h"

namespace {

using namespace ebnf2svg;
using Json = nlohmann::json;

std::optional<Input> input_at(const std::filesystem::path& path) {
  const std::ifstream file(path);
  if (!file) return std::nullopt;
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return Input{path, bytes.str(), [path](const std::string& import) { return input_at(path.parent_path() / import); }};
}

Json json_of(const Expression& e) {
  Json json =
      std::visit(Overloaded{
                     [](const Sequence&) { return Json::array({"sequence"}); },
                     [](const Alternatives&) { return Json::array({"choice"}); },
                     [](const Option&) { return Json::array({"option"}); },
                     [](const Repetition& repetition) {
                       const Count& count = repetition.count;
                       return Json::array({"repeat", count.least, count.most.value_or(-1), count.is_lazy});
                     },
                     [](const Exception&) { return Json::array({"except"}); },
                     [](const LookAhead& ahead) { return Json::array({ahead.is_negative ? "not" : "and"}); },
                     [](const Terminal& terminal) {
                       return Json::array({"text", terminal.text, terminal.any_case});
                     },
                     [](const CharacterSet& set) {
                       Json ranges = Json::array();
                       for (const auto& [first, last] : set.ranges) ranges.push_back({first, last});
                       return Json::array({"set", ranges, set.written});
                     },
                     [](const Prose& prose) { return Json::array({prose.is_condition ? "condition" : "prose"}); },
                     [](const Reference& call) {
                       return Json::array({"name", call.name});
                     },
                     [](const SideCondition&) { return Json::array({"condition"}); },
                 },
                 e.form);
  for (const Expression& part : e.parts) json.push_back(json_of(part));
  return json;
}

}  // namespace

int main(int count, char** arguments) try {
  ReadResult read = read_grammar({input_at(arguments[count - 1]).value()});
  for (const Diagnostic& diagnostic : read.diagnostics) {
    if (diagnostic.severity == Severity::Error) std::cerr << format_diagnostic(diagnostic, read.sources);
  }
  Omissions omissions;
  const Grammar grammar = adapt(std::move(read.grammar),
                                {.spells_tokens = false, .drops_recovery = false, .drops_spacing = false}, omissions);
  Json rules = Json::object();
  for (const Rule& rule : grammar.rules) rules[rule.name] = json_of(rule.body);
  std::cout << rules;
  return has_errors(read.diagnostics) ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
