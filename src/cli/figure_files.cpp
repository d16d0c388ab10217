#include "cli/figure_files.h"

#include "render/provenance.h"

namespace ebnf2svg {
namespace {

std::string file_name(const std::string& stem, Format format) {
  return (stem + ".").append(extension_of(format));
}

}  // namespace

std::vector<std::string> files_read(const Settings& settings) {
  std::vector<std::string> files = settings.inputs;
  files.insert(files.end(), {settings.css_file, settings.token_font, settings.name_font});
  return files;
}

std::vector<Format> chosen_formats(const Settings& settings) {
  return settings.formats.empty() ? std::vector{Format::Svg} : settings.formats;
}

std::string mark_for(const Rule& rule, const FileStems& stems, std::string_view grammar_file) {
  return grammar_file.empty() ? "" : to_mark(provenance_of(grammar_file, rule.name, stems.at(rule.name)));
}

std::string grammar_file_of(const Rule& rule, const Workspace& workspace) {
  return file_name_of(workspace.sources.at(rule.span.source).name());
}

FigureFiles::FigureFiles(const std::string& folder, const std::vector<const Rule*>& rules, const FileStems& stems,
                         const Settings& settings, std::vector<std::string> others)
    : rules_(rules),
      stems_(stems),
      formats_(chosen_formats(settings)),
      folder_(folder, file_names(std::move(others)), files_read(settings), settings.verify),
      reports_(rules.size() * formats_.size()) {}

std::vector<std::string> FigureFiles::file_names(std::vector<std::string> others) const {
  for (const Rule* rule : rules_) {
    for (const Format format : formats_) others.push_back(file_name(stems_.at(rule->name), format));
  }
  return others;
}

void FigureFiles::put(std::size_t index, const Figure& figure, Draughtsman& draughtsman,
                      std::string_view grammar_file) {
  const Rule& rule = *rules_[index];
  const std::string mark = mark_for(rule, stems_, grammar_file);
  for (std::size_t i = 0; i < formats_.size(); ++i) {
    const std::string name = file_name(stems_.at(rule.name), formats_[i]);
    const FileState found = folder_.put(name, draughtsman.render(figure, rule, formats_[i], mark));
    reports_[index * formats_.size() + i] = {rule.name, folder_.path_of(name), found};
  }
}

std::vector<FileReport> FigureFiles::reports() const {
  std::vector<FileReport> done = reports_;
  std::erase_if(done, [](const FileReport& report) { return report.path.empty(); });
  return done;
}

}  // namespace ebnf2svg
