#pragma once

#include <set>

#include "cli/settings.h"

namespace ebnf2svg {

/// The figures in `folder` that we made from a grammar of the same file name, and that have none of the `stems`.
/// They are deleted, unless the settings only verify.
std::vector<std::string> prune(const std::string& folder, const std::set<std::string>& stems, const Settings& settings);

/// Brings the folder's record of its text figures up to date, since only that tells `prune` which are ours.
void record_text_figures(const std::string& folder, const Output& output);

}  // namespace ebnf2svg
