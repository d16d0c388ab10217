#include "cli/commands/host.h"

#include <chrono>
#include <mutex>

#include "cli/system/files.h"
#include "cli/system/signals.h"
#include "cli/system/threads.h"
#include "fonts/default_faces.h"
#include "grammar/limits.h"
#include "render/cairo/cairo_renderer.h"

namespace ebnf2svg {
namespace {

void prepare_fonts_for_librsvg() {
  static std::once_flag once;
  std::call_once(once, [] {
    using enum DefaultFace;
    for (const DefaultFace which : {Serif, SerifItalic, Sans, SansBold, Mono, MonoItalic, Signs})
      InstalledFonts::add_file(temporary_file(default_face(which).bytes()));
    InstalledFonts::turn_off_ligatures();
  });
}

}  // namespace

Host::Host(const Settings& settings, Console& console, FileSink* sink)
    : console_(console),
      options_(settings),
      services_{.fonts = &fonts_,
                .make_renderer = make_cairo_renderer,
                .run_tasks = [this](std::size_t count, const Task& task) { run_tasks(count, task); },
                .workers = worker_count(settings.jobs),
                .sink = sink} {
  if (settings.css_file.empty()) return;
  options_.style_sheet = {settings.css_file, read_file(settings.css_file, limits::input_bytes)};
  prepare_fonts_for_librsvg();
}

void Host::run_tasks(std::size_t count, const Task& task) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds between_checks{20};
  constexpr std::chrono::milliseconds first_progress{500};
  const Clock::time_point start = Clock::now();
  std::vector<Clock::time_point> next_check(services_.workers, start + between_checks);

  const DeferredInterrupts interrupts;
  try {
    run_in_parallel(count, services_.workers, [&](std::size_t index, std::size_t worker) {
      if (const Clock::time_point now = Clock::now(); now > next_check[worker]) {
        next_check[worker] = now + between_checks;
        if (interrupts.pending()) throw Interrupted();
        if (worker == 0 && now > start + first_progress) console_.show_progress(index, count);
      }
      task(index, worker);
    });
  } catch (const Interrupted&) {
    console_.error("interrupted; no file is left half written");
    throw;
  }
}

}  // namespace ebnf2svg
