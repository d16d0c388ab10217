#pragma once

#include "cli/output/file_report.h"

namespace ebnf2svg {

/// What `--json` prints for each command. Users script against these keys; docs/command-line.md lists them.
std::string to_json(const FileReport& report, bool verifying);
std::string to_json(const std::vector<ListedRule>& rules);
std::string to_json(const Findings& findings, const Sources& sources);
std::string to_json(const Changes& changes);
std::string to_json(const TracedSentence& traced);
std::string to_json(const CheckedTexts& checked);

}  // namespace ebnf2svg
