#include "cli/output/json.h"

#include <nlohmann/json.hpp>
#include <optional>

namespace ebnf2svg {
namespace {

using Json = nlohmann::ordered_json;

/// In ASCII, so that no control character of any script reaches a terminal.
std::string dumped(const Json& json) {
  return json.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

Json labels_of(const std::optional<Example>& example) {
  if (!example) return nullptr;
  Json labels = Json::array();
  for (const Symbol& symbol : example->symbols) labels.push_back(symbol.label);
  return labels;
}

Json with_effect(Json json, const Effect& effect) {
  json.update({{"effect", effect_name(effect.kind())},
               {"gained", labels_of(effect.gained)},
               {"gained_text", effect.gained ? Json(effect.gained->text) : Json()},
               {"lost", labels_of(effect.lost)},
               {"lost_text", effect.lost ? Json(effect.lost->text) : Json()},
               {"loses_nothing", effect.loses_nothing}});
  return json;
}

std::string_view state_name(FileState state, bool verifying) {
  if (state == FileState::Current) return "unchanged";
  if (!verifying) return "written";
  return state == FileState::Missing ? "missing" : "stale";
}

}  // namespace

std::string to_json(const FileReport& report, bool verifying) {
  Json files = Json::array();
  for (const WrittenFile& file : report.files)
    files.push_back({{"rule", file.rule}, {"path", file.path}, {"status", state_name(file.found, verifying)}});
  for (const std::string& orphan : report.orphans)
    files.push_back({{"rule", nullptr}, {"path", orphan}, {"status", verifying ? "orphaned" : "pruned"}});
  return dumped({{"files", files}});
}

std::string to_json(const std::vector<ListedRule>& rules) {
  Json list = Json::array();
  for (const auto& [name, stem, figure] : rules)
    list.push_back({{"name", name}, {"stem", stem}, {"figure", figure ? Json(*figure) : Json()}});
  return dumped({{"rules", list}});
}

std::string to_json(const Findings& findings, const Sources& sources) {
  Json list = Json::array();
  for (const Finding& finding : findings) {
    const Source& source = sources.at(finding.span.source);
    const Position position = source.position(finding.span.begin);
    list.push_back({{"id", finding.id},
                    {"rule", finding.rule},
                    {"file", source.name()},
                    {"line", position.line},
                    {"column", position.column},
                    {"message", finding.message}});
  }
  return dumped({{"findings", list}});
}

std::string to_json(const Changes& changes) {
  Json list = Json::array();
  for (const RuleDifference& difference : changes.differences) {
    list.push_back(
        with_effect({{"name", difference.rule().name},
                     {"status", change_name(difference.change)},
                     {"old_name", difference.change == Change::Renamed ? Json(difference.old_rule->name) : Json()}},
                    difference.effect));
  }
  Json whole = with_effect({{"start", changes.whole.starts}}, changes.whole.effect);
  whole.update({{"undefined", changes.whole.newly_undefined}, {"rules", list}});
  return dumped(whole);
}

std::string to_json(const TracedSentence& traced) {
  if (traced.accepted) return dumped({{"accepted", true}, {"grouping", traced.grouping}});
  return dumped({{"accepted", false},
                 {"position", traced.position},
                 {"token", traced.token ? Json(*traced.token) : Json()},
                 {"entered", traced.entered},
                 {"expected", traced.expected}});
}

std::string to_json(const CheckedTexts& checked) {
  Json results = Json::array();
  for (const CheckedText& text : checked.texts) {
    const auto if_rejected = [&](const Json& value) { return text.accepted ? Json() : value; };
    Json edits = text.repair ? Json::array() : Json();
    for (const Repair& repair : text.repair.value_or(std::vector<Repair>()))
      edits.push_back({{"line", repair.place.line},
                       {"column", repair.place.column},
                       {"delete", repair.removed},
                       {"insert", repair.added}});
    results.push_back({{"file", text.file},
                       {"accepted", text.accepted},
                       {"line", if_rejected(text.place.line)},
                       {"column", if_rejected(text.place.column)},
                       {"expected", if_rejected(text.expected)},
                       {"repair", edits},
                       {"assumptions", text.assumptions}});
  }
  return dumped({{"results", results}});
}

}  // namespace ebnf2svg
