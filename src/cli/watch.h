#pragma once

#include <functional>
#include <string>
#include <vector>

namespace ebnf2svg {

/// Calls `redraw` now and whenever a file that `find_paths` names has been saved, until the program is interrupted.
[[noreturn]] void watch_files(const std::function<std::vector<std::string>()>& find_paths,
                              const std::function<void()>& redraw);

}  // namespace ebnf2svg
