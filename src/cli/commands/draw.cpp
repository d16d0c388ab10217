#include <fmt/format.h>

#include <filesystem>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/file_report.h"
#include "cli/output/printed_figures.h"
#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// Holds the one figure of `--out -` or `--out figure.pdf`.
class LoneFigure final : public FileSink {
 public:
  /// `advice` says what to do about more figures than one.
  LoneFigure(std::string out, std::string advice) : out_(std::move(out)), advice_(std::move(advice)) {}

  void expect(const std::vector<std::string>& names) override {
    if (names.size() != 1)
      throw std::runtime_error(
          fmt::format("--out {} takes one figure, but this would make {}; {}", out_, names.size(), advice_));
  }
  void put(const std::string& /*name*/, std::string bytes) override { bytes_ = std::move(bytes); }
  const std::string& bytes() const { return bytes_; }

 private:
  std::string out_;
  std::string advice_;
  std::string bytes_;
};

Status report_drawing(const Result<Output>& result, Console& console) {
  const Status status = report(result, console);
  if (result.could_keep_going) console.summarise("to draw the rules that have no errors, pass --keep-going");
  return status;
}

/// The format that `out` asks for, if it names a file and not a folder.
std::optional<Format> format_of_file(const std::filesystem::path& out) {
  if (std::error_code absent; std::filesystem::is_directory(out, absent)) return std::nullopt;
  for (const Format format : {Format::Svg, Format::Pdf, Format::Png, Format::Text}) {
    if (ascii_lowercase(out.extension().string()) == fmt::format(".{}", extension_of(format))) return format;
  }
  return std::nullopt;
}

Status draw_to_file(const std::filesystem::path& file, Format format, Settings settings, Console& console) {
  const std::string or_folder = fmt::format("or write {}/ for a folder", file.string());
  if (!settings.formats.empty() && settings.formats != std::vector{format})
    throw std::runtime_error(fmt::format("--out {} names one file, which --format contradicts; leave that out, {}",
                                         file.string(), or_folder));
  settings.formats = {format};
  settings.prune = false;  // The folder is not ours.
  LoneFigure figure(file, "choose with --rule, " + or_folder);
  const Host host(settings, console, format == Format::Text ? nullptr : &figure);
  Result<Output> result = draw(read_inputs(settings.inputs, console), host.options(), host.services());
  const Status status = report_drawing(result, console);
  if (!result.value || result.value->files.empty()) return status;
  const std::string bytes = format == Format::Text ? joined_figures(*result.value) : figure.bytes();
  const std::string name = file.filename();
  std::vector<OutputFile>& files = result.value->files;
  files = {{.name = name, .rule = files.size() == 1 ? files[0].rule : ""}};
  FileWriter writer(file.parent_path(), settings);
  writer.expect({name});
  writer.put(name, bytes);
  return finish_files(*result.value, writer, counted(result.value->rules, "figure"), file, status, settings, console);
}

Status draw_to_standard_output(const Settings& settings, Console& console) {
  if (settings.verify || settings.prune || settings.json)
    throw std::runtime_error("--out - does not go with --verify, --prune or --json");
  const bool is_binary =
      !settings.formats.empty() && (settings.formats[0] == Format::Pdf || settings.formats[0] == Format::Png);
  if (is_binary && console.output_is_terminal())
    throw std::runtime_error("a PDF or PNG would garble the terminal; redirect it to a file");
  LoneFigure figure("-", "choose with --rule and --format");
  const Host host(for_printing(settings, console), console, settings.draws_only_text() ? nullptr : &figure);
  const Result<Output> result = draw(read_inputs(settings.inputs, console), host.options(), host.services());
  const Status status = report_drawing(result, console);
  if (result.value) console.print(settings.draws_only_text() ? joined_figures(*result.value) : figure.bytes());
  return status;
}

}  // namespace

Status draw_command(const Settings& settings, Console& console) {
  const std::string out = settings.out.value_or("figs");
  if (out == "-") return draw_to_standard_output(settings, console);
  if (const auto format = format_of_file(out)) return draw_to_file(out, *format, settings, console);
  FileWriter writer(out, settings);
  const Host host(settings, console, &writer);
  const Result<Output> result = draw(read_inputs(settings.inputs, console), host.options(), host.services());
  const Status status = report_drawing(result, console);
  if (!result.value) return status;
  return finish_files(*result.value, writer, counted(result.value->rules, "figure"), out, status, settings, console);
}

}  // namespace ebnf2svg
