#include "document/file_stems.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <unordered_set>

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t longest_stem_bytes = 120;

std::string safe_characters(std::string_view name) {
  const auto is_plain = [](char c) { return is_alnum(c) || c == '_'; };
  if (name.size() <= longest_stem_bytes && std::ranges::all_of(name, is_plain)) return std::string(name);
  std::string stem;
  for (std::size_t at = 0; at < name.size() && stem.size() <= longest_stem_bytes;) {
    const std::size_t start = at;
    const char32_t c = next_character(name, at);
    const std::string_view character = name.substr(start, at - start);
    const bool inside = start > 0 && at < name.size() && name[start - 1] != '.';
    const bool safe = c < 0x80 ? is_alnum(character[0]) || c == '+' || (c == '-' && start > 0) || (c == '.' && inside)
                               : !is_invisible(c);
    if (safe) {
      stem += character;
    } else {
      stem += c == ' ' ? '-' : '_';
    }
  }
  return stem;
}

/// A disk that ignores case folds more than a terminal does: it takes the Kelvin sign for a `k`.
std::string as_disk_sees(std::string_view stem) {
  if (std::ranges::all_of(stem, is_ascii)) return ascii_lowercase(stem);
  std::string folded;
  for (std::size_t at = 0; at < stem.size();) {
    folded += to_utf8(static_cast<char32_t>(
        utf8proc_tolower(utf8proc_toupper(static_cast<utf8proc_int32_t>(next_character(stem, at))))));
  }
  return folded;
}

/// Windows reserves these, whatever follows a dot.
bool is_device_name(std::string_view stem) {
  const std::string name = ascii_lowercase(stem.substr(0, stem.find('.')));
  const bool numbered = name.size() == 4 && is_digit(name[3]) && (name.starts_with("com") || name.starts_with("lpt"));
  return numbered || name == "con" || name == "prn" || name == "aux" || name == "nul";
}

}  // namespace

FileStems file_stems(const std::vector<std::string>& names) {
  FileStems stems(names.size());
  std::unordered_set<std::string> taken(names.size());
  std::vector<const std::string*> suffixed;
  for (const std::string& name : names) {
    std::string stem = safe_characters(name);
    const bool plain =
        stem.size() <= longest_stem_bytes && !is_device_name(stem) && taken.insert(as_disk_sees(stem)).second;
    if (!plain) suffixed.push_back(&name);
    stems.emplace(name, std::move(stem));
  }
  for (const std::string* name : suffixed) {
    std::string& stem = stems.at(*name);
    std::ranges::replace(stem, '.', '_');
    const std::uint64_t hash = stable_hash(*name);
    do {
      stem += fmt::format("-{:06x}", (hash ^ hash >> 32) & 0xFFFFFF);
    } while (!taken.insert(as_disk_sees(stem)).second);
  }
  return stems;
}

FileStems file_stems(const Grammar& grammar) {
  std::vector<std::string> names;
  names.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) names.push_back(rule.name);
  return file_stems(names);
}

}  // namespace ebnf2svg
