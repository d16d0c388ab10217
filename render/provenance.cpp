#include "render/provenance.h"

#include "render/escape.h"

namespace ebnf2svg {
namespace {

constexpr std::string_view provenance_prefix = "ebnf2svg/1/";

/// What follows `key` in `text`; nothing if it is not there.
std::string_view after(std::string_view text, std::string_view key) {
  const std::size_t at = text.find(key);
  return at == std::string_view::npos ? "" : text.substr(at + key.size());
}

std::string_view provenance_field(std::string_view file) {
  using namespace std::string_view_literals;
  if (file.starts_with("<svg ")) return after(file.substr(0, file.find('\n')), " data-mark=\"");
  if (file.starts_with("\x89PNG")) return after(file.substr(0, file.find("IDATx")), "tEXtSource\0"sv);
  const bool our_pdf = file.starts_with("%PDF") && file.find("/Producer (cairo") == file.rfind("/Producer") &&
                       !after(file, "/Creator (ebnf2svg)").empty();
  return our_pdf ? after(file, "/Keywords (") : "";
}

}  // namespace

Provenance provenance_of(std::string_view grammar, std::string_view rule, std::string_view stem) {
  return {percent_encoded(grammar), percent_encoded(rule), percent_encoded(stem)};
}

std::string to_text(const Provenance& provenance) {
  return std::string(provenance_prefix) + provenance.grammar + "/" + provenance.rule + "/" + provenance.stem + "/";
}

std::optional<Provenance> parse_provenance(std::string_view text) {
  if (!text.starts_with(provenance_prefix)) return std::nullopt;
  std::string_view rest = text.substr(provenance_prefix.size());
  Provenance provenance;
  for (std::string* field : {&provenance.grammar, &provenance.rule, &provenance.stem}) {
    const std::size_t end = rest.find('/');
    if (end == std::string_view::npos) return std::nullopt;
    *field = rest.substr(0, end);
    rest.remove_prefix(end + 1);
  }
  return provenance;
}

std::optional<Provenance> find_provenance(std::string_view file) {
  return parse_provenance(provenance_field(file));
}

}  // namespace ebnf2svg
