#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <stdexcept>

#include "cli/commands/commands.h"
#include "cli/commands/host.h"
#include "cli/input/inputs.h"
#include "cli/output/file_writer.h"
#include "cli/output/json.h"
#include "cli/output/printed_figures.h"
#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::vector<Input> texts_to_parse(const Settings& settings, const Console& console) {
  const std::vector<std::string> paths =
      settings.text_files.empty() && !settings.sentence ? std::vector<std::string>{"-"} : settings.text_files;
  if (std::ranges::count(paths, "-") > 0 && std::ranges::count(settings.inputs, "-") > 0)
    throw std::runtime_error("the grammar and the text cannot both be standard input; use --input or --file");
  std::vector<Input> texts;
  if (settings.sentence) texts.push_back({"<input>", *settings.sentence});
  for (const std::string& path : paths) texts.push_back(read_inputs({path}, console)[0]);
  return texts;
}

}  // namespace

Status parse_command(const Settings& settings, Console& console) {
  const bool prints = prints_figures(settings);
  const std::vector<Input> inputs = read_inputs(settings.inputs, console);
  FileWriter writer(settings.out.value_or(""), settings);
  const Host host(prints ? for_printing(settings, console) : settings, console, prints ? nullptr : &writer);
  const auto result = parse_texts(inputs, texts_to_parse(settings, console),
                                  {settings.trace.start, prints || settings.out}, host.options(), host.services());
  const Status status = report(result, console);
  if (!result.value) return status;
  const auto& [texts, routes, uncovered] = *result.value;
  if (settings.json) console.print(to_json(*result.value));
  for (const CheckedText& text : settings.json ? std::span<const CheckedText>() : texts) {
    console.print(visible(text.file) + (text.accepted ? ": accepted\n" : ": rejected\n"));
    console.report_all(text.rejection, result.sources);
  }
  if (routes && prints) console.print("\n" + joined_figures(*routes));
  if (routes) {
    constexpr std::size_t most_characters = 200;
    console.summarise(
        fmt::format("drew {}{}; {}", counted(routes->rules, "figure"), prints ? "" : " in " + *settings.out,
                    uncovered.empty() ? "the texts cover all their track"
                                      : fmt::format("{} with track that no text covers: {}", uncovered.size(),
                                                    abridged(joined(uncovered, ", "), most_characters))));
  }
  return with_answer(status, std::ranges::all_of(texts, &CheckedText::accepted));
}

}  // namespace ebnf2svg
