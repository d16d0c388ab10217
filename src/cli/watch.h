#pragma once

#include <functional>
#include <string>
#include <vector>

namespace ebnf2svg {

/// Calls `redraw` now and whenever one of `paths` has been saved, until the program is interrupted.
[[noreturn]] void watch_files(const std::vector<std::string>& paths, const std::function<void()>& redraw);

}  // namespace ebnf2svg
