#include "cli/studio.h"

#include <algorithm>
#include <chrono>
#include <deque>
#include <iterator>

#include "cli/interrupts.h"
#include "cli/style_sheet.h"
#include "cli/workers.h"
#include "grammar/text.h"
#include "render/escape.h"

namespace ebnf2svg {
namespace {

struct Interrupted : std::exception {};

void choose_fonts(Style& style, const Settings& settings, InstalledFonts& fonts) {
  const bool wirth = style.hand == Hand::Wirth;
  Lettering& lettering = style.lettering;
  if (!settings.token_font.empty()) {
    lettering.token = &fonts.open(settings.token_font, wirth ? FontVariant::Bold : FontVariant::Regular);
    lettering.character_set = &fonts.open(settings.token_font, FontVariant::Regular);
    lettering.token_class = &fonts.open(settings.token_font, wirth ? FontVariant::Italic : FontVariant::Regular);
  }
  if (!settings.name_font.empty()) {
    lettering.name = lettering.title = &fonts.open(settings.name_font, FontVariant::Regular);
    lettering.remark = &fonts.open(settings.name_font, FontVariant::Italic);
  }
}

}  // namespace

Studio::Studio(const Settings& settings, const Workspace& workspace, Console& console)
    : appearance_{{.style = style_of(workspace.hand),
                   .font_size = settings.font_size,
                   .height = settings.height,
                   .title = settings.title.value_or(workspace.hand == Hand::Wirth),
                   .order = has_richards_constructs(*workspace.grammar) ? Order::Significant : Order::Free},
                  settings.render},
      jobs_(settings.jobs),
      console_(console) {
  appearance_.layout.width = settings.width.value_or(appearance_.layout.width);
  appearance_.render.theme = settings.theme.value_or(Theme::Print);
  if (!settings.css_file.empty()) appearance_.render.css = read_style_sheet(settings.css_file, console);
  if (!appearance_.render.css.empty()) InstalledFonts::offer_default_faces();
  choose_fonts(appearance_.layout.style, settings, fonts_);
  // A page follows the reader's scheme, and so do its figures unless the user fixes their theme.
  RenderOptions& in_page = appearance_.in_page = appearance_.render;
  in_page.in_page = true;
  in_page.theme = settings.theme.value_or(Theme::Auto);
  in_page.transparent |= in_page.theme == Theme::Auto;
}

Diagnostics Studio::run(std::size_t count, const Task& task) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds between_looks_up{20};
  constexpr std::chrono::milliseconds first_progress{500};
  const std::size_t workers = worker_count(jobs_, count);
  std::deque<Draughtsman> draughtsmen;
  for (std::size_t i = 0; i < workers; ++i) draughtsmen.emplace_back(appearance_, fonts_);
  std::vector<Diagnostics> said(count);
  const Clock::time_point start = Clock::now();
  std::vector<Clock::time_point> next_look_up(workers, start + between_looks_up);

  const DeferredInterrupts interrupts;
  const auto perform = [&](std::size_t index, std::size_t worker) {
    if (const Clock::time_point now = Clock::now(); now > next_look_up[worker]) {
      next_look_up[worker] = now + between_looks_up;
      if (interrupts.pending()) throw Interrupted();
      if (worker == 0 && now > start + first_progress) console_.show_progress(index, count);
    }
    try {
      task(index, draughtsmen[worker], said[index]);
    } catch (const LocatedError& error) {
      said[index].push_back(error.diagnostic());
    }
  };
  try {
    run_in_parallel(count, workers, perform);
  } catch (const Interrupted&) {
    console_.error("interrupted; no file is left half written");
    throw AlreadyReported();
  }
  Diagnostics all;
  for (Diagnostics& some : said) std::ranges::move(some, std::back_inserter(all));
  return all;
}

Linker template_linker(const std::string& link_template, const FileStems& stems) {
  if (link_template.empty()) return nullptr;
  return [pattern = percent_encoded(link_template, "{}%:/?#[]@!$&'()*+,;="), &stems](const std::string& rule) {
    const auto stem = stems.find(rule);
    if (stem == stems.end()) return std::string();
    return with_all_replaced(with_all_replaced(pattern, "{rule}", percent_encoded(stem->second)), "{name}",
                             percent_encoded(rule));
  };
}

}  // namespace ebnf2svg
