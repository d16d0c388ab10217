#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Every figure file carries a provenance, by which `--prune` knows it for ours. Its format is fixed, since users keep
/// the files.
namespace ebnf2svg {

/// The fields are percent-encoded, as they are in the provenance.
struct Provenance {
  std::string grammar;  ///< The file's name, without its folder.
  std::string rule;
  std::string stem;  ///< A copy under another name is the user's own file.

  bool operator==(const Provenance&) const = default;
};

Provenance provenance_of(std::string_view grammar, std::string_view rule, std::string_view stem);

/// `ebnf2svg/1/<grammar>/<rule>/<stem>/`
std::string to_text(const Provenance& provenance);

/// The provenance that `text` starts with.
std::optional<Provenance> parse_provenance(std::string_view text);

/// The provenance of a figure file, if it stands where we put it: a document that merely contains our figure has none.
std::optional<Provenance> find_provenance(std::string_view file);

}  // namespace ebnf2svg
