#include "render/text_record.h"

#include <fmt/format.h>

#include "grammar/text.h"

namespace ebnf2svg {

std::string text_record_line(std::string_view provenance, std::string_view bytes) {
  return fmt::format("{} {:016x}", provenance, stable_hash(bytes));
}

std::map<std::string, std::string> text_record_lines(std::string_view record) {
  std::map<std::string, std::string> lines;
  for (const std::string_view line : split(record, '\n')) {
    if (const std::optional<Provenance> provenance = parse_provenance(line)) lines[provenance->stem] = trimmed(line);
  }
  return lines;
}

std::optional<Provenance> recorded_provenance(std::string_view line, std::string_view bytes) {
  return line == text_record_line(line.substr(0, line.find(' ')), bytes) ? parse_provenance(line) : std::nullopt;
}

}  // namespace ebnf2svg
