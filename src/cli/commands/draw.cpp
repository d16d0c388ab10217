#include <fmt/core.h>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/file_report.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// Holds the one figure of `--out -`.
class LoneFigure final : public FileSink {
 public:
  void expect(const std::vector<std::string>& names) override {
    if (names.size() != 1)
      throw std::runtime_error(fmt::format(
          "--out - takes one figure, but this would make {}; choose with --rule and --format", names.size()));
  }
  void put(const std::string& /*name*/, std::string bytes) override { bytes_ = std::move(bytes); }
  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

Status draw_to_standard_output(const Settings& settings, Console& console) {
  if (settings.verify || settings.prune || settings.json)
    throw std::runtime_error("--out - does not go with --verify, --prune or --json");
  if (!settings.formats.empty() && settings.formats[0] != Format::Svg && console.output_is_terminal())
    throw std::runtime_error("a PDF or PNG would garble the terminal; redirect it to a file");
  LoneFigure figure;
  const Host host(settings, console, &figure);
  const Result<Output> result = draw(read_inputs(settings.inputs, console), host.options(), host.services());
  const Status status = report(result, console);
  if (result.value) console.print(figure.bytes());
  return status;
}

}  // namespace

Status draw_command(const Settings& settings, Console& console) {
  const std::string out = settings.out.value_or("figs");
  if (out == "-") return draw_to_standard_output(settings, console);
  FileWriter writer(out, settings);
  const Host host(settings, console, &writer);
  const Result<Output> result = draw(read_inputs(settings.inputs, console), host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  return finish_files(*result.value, writer, counted(result.value->rules, "figure"), out, status, settings, console);
}

}  // namespace ebnf2svg
