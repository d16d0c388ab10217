#include "read/source_set.h"

#include <fmt/format.h>

#include <algorithm>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/decode/decode.h"
#include "read/ebnf/scan/scanner.h"
#include "read/extract/extract.h"

namespace ebnf2svg {
namespace {

/// A no-break space in a terminal is meant, unless they also stand between symbols: then a word processor made them.
std::string with_plain_spaces(std::string text) {
  if (!contains(text, no_break_space)) return text;
  const std::vector<Token> tokens = scan(text, usual_features(Notation::Wirth), {}).tokens;
  const auto in_layout = [&](const Token& a, const Token& b) {
    return std::string_view(text).substr(a.end, b.begin - a.end).starts_with(no_break_space);
  };
  if (std::ranges::adjacent_find(tokens, in_layout) == tokens.end()) return text;
  return with_all_replaced(text, no_break_space, " ");
}

std::string path_beside(std::string_view file, const std::string& path) {
  return std::string(file.substr(0, file.size() - file_name_of(file).size())) + path;
}

}  // namespace

std::vector<const GrammarText*> SourceSet::add_inputs(const std::vector<Input>& inputs) {
  std::vector<std::uint32_t> readable;
  std::vector<const GrammarText*> texts;
  for (const Input& input : inputs) {
    if (!add_source(input)) continue;
    input.block ? texts.push_back(&last_source_whole(ascii_lowercase(input.block->language)))
                : readable.push_back(static_cast<std::uint32_t>(sources_.size() - 1));
  }
  for (GrammarText& text : extract_grammars(sources_, readable, options_.expects_rules_in_each_page, diagnostics_))
    texts.push_back(&(texts_[text.source] = std::move(text)));
  return inputs_ = texts;
}

const GrammarText* SourceSet::text_named(const std::string& name) const {
  const auto found =
      std::ranges::find_if(texts_, [&](const auto& text) { return sources_[text.first].name() == name; });
  return found == texts_.end() ? nullptr : &found->second;
}

const GrammarText& SourceSet::last_source_whole(std::string hint) {
  const auto source = static_cast<std::uint32_t>(sources_.size() - 1);
  GrammarText& text = texts_[source] = {.source = source, .hint = std::move(hint)};
  text.mapped.append(sources_[source].text(), 0);
  return text;
}

const GrammarText* SourceSet::import(const GrammarText& importer, const std::string& path, Span where) {
  if (path.find('\0') != std::string::npos) return nullptr;
  if (const GrammarText* known = text_named(path_beside(sources_[importer.source].name(), path))) return known;
  // The user may have named it, since it lies in another folder.
  for (const GrammarText* text : inputs_) {
    const std::string& name = sources_[text->source].name();
    if ((name == path || name.ends_with("/" + path)) && text != &importer) return text;
  }
  const auto& open = openers_[importer.source];
  const std::optional<Input> input = open ? open(path) : std::nullopt;
  if (!input) return nullptr;
  // A name need not be a path: from git, it starts with a revision.
  if (const GrammarText* known = text_named(input->name)) return known;
  if (++imports_ > limits::imported_files) throw LocatedError(where, "this import is past the limit of 1,000 files");
  if (!add_source(*input)) throw LocatedError(where, fmt::format("'{}' cannot be imported", input->name));
  return &last_source_whole("");
}

void SourceSet::restore_place(Span& span) const {
  const auto text = texts_.find(span.source);
  if (text == texts_.end() || !text->second.is_extract) return;
  for (std::uint32_t* offset : {&span.begin, &span.end})
    *offset = static_cast<std::uint32_t>(
        std::min(text->second.mapped.source_offset(*offset), sources_[span.source].text().size()));
}

/// False, with an error, if `input` is no text to read.
bool SourceSet::add_source(const Input& input) {
  Decoded decoded = decode(input.bytes, options_.encoding);
  const auto source = static_cast<std::uint32_t>(sources_.size());
  const std::string& text = sources_
                                .emplace_back(input.name, with_plain_spaces(std::move(decoded.text)),
                                              input.block ? input.block->first_line : 1)
                                .text();
  openers_[source] = input.open_import;
  bytes_ += input.bytes.size();
  const auto report = [&](Severity severity, std::size_t offset, std::string message) {
    diagnostics_.push_back({severity, span_at(source, offset), std::move(message)});
    return severity != Severity::Error;
  };
  if (!decoded.problem.empty()) return report(Severity::Error, text.size(), decoded.problem);
  if (bytes_ > limits::input_bytes)
    return report(Severity::Error, 0, "the inputs together are larger than the limit of 16 MiB");
  if (trimmed(text).empty())
    return report(Severity::Error, 0, "the file is empty; expected a rule such as: name = \"text\" ;");
  if (decoded.encoding_is_guessed) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
    return report(Severity::Warning, first,
                  "the file is not UTF-8, and is read as " + decoded.encoding + "; if that is wrong, pass --encoding");
  }
  return decoded.encoding == "UTF-8" || report(Severity::Note, 0, "decoded as " + decoded.encoding);
}

}  // namespace ebnf2svg
