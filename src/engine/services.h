#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fonts/font_finder.h"
#include "render/renderer.h"

namespace ebnf2svg {

/// Takes files as they are made, so that they need not all be held at once.
class FileSink {
 public:
  virtual ~FileSink() = default;

  /// Called once, before the first file, with every name that may follow. Throws std::runtime_error to refuse.
  virtual void expect(const std::vector<std::string>& names) = 0;
  /// Tasks call this side by side.
  virtual void put(const std::string& name, std::string bytes) = 0;
};

/// `worker` tells the threads apart, and is below `Services::workers`.
using Task = std::function<void(std::size_t index, std::size_t worker)>;

/// All that the engine knows of the world. Each part may be left out.
struct Services {
  /// Without it, there are only the built-in faces.
  FontFinder* fonts = nullptr;
  /// Without it, there is no PDF or PNG.
  std::function<std::unique_ptr<Renderer>()> make_renderer;
  /// Runs the tasks from 0 to `count`, and passes on an exception. Without it, they run one after another.
  std::function<void(std::size_t count, const Task& task)> run_tasks;
  std::size_t workers = 1;
  /// Without it, the result holds the files' bytes.
  FileSink* sink = nullptr;
};

}  // namespace ebnf2svg
