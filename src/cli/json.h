#pragma once

#include "analysis/compare.h"
#include "analysis/finding.h"
#include "analysis/trace.h"
#include "cli/upkeep.h"

/// What `--json` prints for each command. Users script against these keys; docs/command-line.md lists them.
namespace ebnf2svg {

std::string to_json(const Upkeep& upkeep, bool verifying);
std::string to_json(const std::vector<const Rule*>& rules, const FileStems& stems);
std::string to_json(const Findings& findings, const Sources& sources);
std::string to_json(const std::vector<RuleDifference>& differences);
std::string to_json(const Trace& trace, const std::vector<SentenceToken>& sentence);

}  // namespace ebnf2svg
