#pragma once

#include <functional>
#include <stdexcept>

#include "cli/workspace.h"
#include "document/draughtsman.h"
#include "document/file_stems.h"

namespace ebnf2svg {

/// The appearance that the settings ask for, and the threads that draw in it.
class Studio {
 public:
  /// Throws std::runtime_error for a font or style sheet that cannot be used.
  Studio(const Settings& settings, const Workspace& workspace, Console& console);

  /// A command may adjust this before it draws.
  Appearance& appearance() { return appearance_; }
  InstalledFonts& fonts() { return fonts_; }

  using Task = std::function<void(std::size_t index, Draughtsman& draughtsman, Diagnostics& diagnostics)>;

  /// Runs `count` tasks in parallel, and returns their diagnostics in order. A LocatedError ends only its own task.
  /// An interrupt waits for the tasks in hand.
  Diagnostics run(std::size_t count, const Task& task);

 private:
  InstalledFonts fonts_;
  Appearance appearance_;
  unsigned jobs_;
  Console& console_;
};

/// Links from the template of `--link`; nothing if that is empty. `stems` must outlive the result.
Linker template_linker(const std::string& link_template, const FileStems& stems);

}  // namespace ebnf2svg
