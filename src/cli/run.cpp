#include "cli/run.h"

#include <algorithm>
#include <stdexcept>

#include "cli/arguments/arguments.h"
#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/watch.h"

namespace ebnf2svg {
namespace {

Status dispatch(const Settings& settings, Console& console) {
  switch (settings.command) {
    case Command::Draw: return draw_command(settings, console);
    case Command::Manual: return manual_command(settings, console);
    case Command::Diff: return diff_command(settings, console);
    case Command::Check: return check_command(settings, console);
    case Command::Trace: return trace_command(settings, console);
    case Command::Parse: return parse_command(settings, console);
    case Command::Convert: return convert_command(settings, console);
    case Command::Embed: return embed_command(settings, console);
    case Command::Place: return place_command(settings, console);
    default: return list_command(settings, console);
  }
}

template <class Work>
Status reporting_failure(Console& console, const Work& work) {
  try {
    return work();
  } catch (const Interrupted&) {
    return Status::Error;
  } catch (const std::bad_alloc&) {
    console.error("out of memory");
  } catch (const std::exception& error) {
    console.error(error.what());
  }
  return Status::Error;
}

[[noreturn]] void watch(const Settings& settings, Console& console) {
  if (std::ranges::find(settings.inputs, "-") != settings.inputs.end() || settings.out == "-" || settings.verify) {
    throw std::runtime_error("--watch does not go with standard input, standard output or --verify");
  }
  const auto paths = [&] {
    std::vector<std::string> all = with_imports(settings.inputs, settings.reading);
    std::ranges::copy(with_imports(settings.grammars, settings.reading), std::back_inserter(all));
    all.push_back(settings.css_file);
    return all;
  };
  console.summarise("watching for changes; press Ctrl-C to stop");
  watch_files(paths, [&] { reporting_failure(console, [&] { return dispatch(settings, console); }); });
}

}  // namespace

int run(const std::vector<std::string>& arguments, Streams streams) {
  Console console(streams);
  return static_cast<int>(reporting_failure(console, [&] {
    const auto [settings, answer, sources, diagnostics] = parse_arguments(arguments);
    if (answer) {
      console.print(*answer);
      return Status::Success;
    }
    if (settings.quiet || settings.verbose) console.show_from(settings.verbose ? Severity::Note : Severity::Error);
    console.report(diagnostics, sources);
    if (has_errors(diagnostics)) return Status::Error;
    if (settings.watch) watch(settings, console);
    return dispatch(settings, console);
  }));
}

}  // namespace ebnf2svg
