#include "read/extract/extract.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "grammar/text.h"
#include "read/extract/choose_blocks.h"

namespace ebnf2svg {
namespace {

struct DocumentKind {
  std::string_view name;
  std::string_view extensions;
  /// For a file whose extension says nothing. `start` is its beginning, in lower case.
  bool (*is_plain_to_see)(std::string_view start, std::string_view whole);
  Blocks (*blocks)(std::string_view document);
  /// Where rules may also stand outside any block.
  MappedText (*prose)(std::string_view document);
};

MappedText whole_of(std::string_view document) {
  MappedText text;
  text.append(document, 0);
  return text;
}

using View = std::string_view;

constexpr auto document_kinds = std::to_array<DocumentKind>({
    {"HTML", "html htm xhtml",
     [](View start, View /*whole*/) { return start.starts_with("<!doctype html") || start.starts_with("<html>\n"); },
     html_blocks, nullptr},
    {"XML", "xml", [](View start, View /*whole*/) { return start.starts_with("<?xml "); }, xml_blocks, nullptr},
    {"RFC", "",
     [](View start, View whole) { return contains(whole, "[Page 1]") || contains(start, "\nrequest for comments: "); },
     [](View /*document*/) { return Blocks(); }, rfc_prose},
    {"reStructuredText", "rst rest",
     [](View /*start*/, View whole) {
       return contains(whole, ".. productionlist::") || contains(whole, ".. code-block::");
     },
     restructured_text_blocks, whole_of},
    {"AsciiDoc", "adoc asciidoc asc", [](View /*start*/, View whole) { return contains(whole, "]\n----\n"); },
     asciidoc_blocks, whole_of},
    {"Markdown", "md markdown mdx",
     [](View start, View whole) {
       return start.starts_with("```") || contains(whole, "\n```") || contains(whole, "\n~~~ebnf");
     },
     markdown_blocks, markdown_prose},
});

struct DocumentPage {
  std::uint32_t source = 0;
  std::string extension;
  const DocumentKind* kind = nullptr;  ///< Nothing for a plain grammar.
  Blocks blocks;
};

std::size_t rules_among(const Blocks& blocks) {
  std::vector<const Block*> all;
  for (const Block& block : blocks) all.push_back(&block);
  return choose_blocks(all).rules;
}

/// As what `convert` writes does. Any markup is then only in its comments.
bool ends_with_pragma(std::string_view text, const Blocks& blocks) {
  const std::size_t pragma = text.rfind(" @notation ");
  return pragma != std::string_view::npos && !contains(trimmed(text.substr(pragma)), "\n\n") &&
         (blocks.empty() || blocks.back().text.source_offset(blocks.back().text.text().size()) < pragma);
}

DocumentPage page_of(const Source& source, std::uint32_t index) {
  const std::string_view name = file_name_of(source.name());
  DocumentPage page{.source = index,
                    .extension = contains(name, ".") ? ascii_lowercase(name.substr(name.rfind('.') + 1)) : ""};
  // In a grammar file, a fenced block can only be an example in a comment.
  if (page.extension.ends_with("bnf") && !trimmed(source.text()).starts_with("```")) return page;
  const auto* kind = std::ranges::find_if(
      document_kinds, [&](const DocumentKind& k) { return is_among(page.extension, k.extensions); });
  const bool is_guessed = kind == document_kinds.end();
  const std::string start = ascii_lowercase(trimmed(source.text()).substr(0, 1000));
  if (is_guessed)
    kind = std::ranges::find_if(document_kinds,
                                [&](const DocumentKind& k) { return k.is_plain_to_see(start, source.text()); });
  if (kind == document_kinds.end()) return page;

  page.kind = kind;
  page.blocks = kind->blocks(source.text());
  if (is_guessed && ends_with_pragma(source.text(), page.blocks)) return {.source = index, .extension = page.extension};
  const bool has_tagged_block =
      std::ranges::any_of(page.blocks, [](const Block& block) { return !grammar_tag(block).empty(); });
  if (kind->prose == nullptr || has_tagged_block) return page;
  Blocks paragraphs = paragraphs_with_rules(kind->prose(source.text()));
  // The running text has the code blocks' rules too, and a few sentences that only look like rules.
  if (2 * rules_among(paragraphs) <= 3 * rules_among(page.blocks)) return page;
  if (is_guessed && !kind->extensions.empty()) return {.source = index, .extension = page.extension};
  page.blocks = std::move(paragraphs);
  return page;
}

Span span_in(std::uint32_t source, std::size_t offset) {
  return {source, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(offset)};
}

Diagnostic no_grammar_in(const DocumentPage& page, std::string_view text) {
  const std::size_t tex = text.find("\\begin{");
  const std::string_view cause = tex != std::string_view::npos
                                     ? "has no grammar but what it may typeset in TeX, which ebnf2svg does not read"
                                     : "has no grammar";
  return error_at(span_in(page.source, tex != std::string_view::npos ? tex : 0),
                  fmt::format("this {} {}; expected a block of rules such as: name = \"text\" ;",
                              page.kind != nullptr ? page.kind->name : "file", cause));
}

GrammarText grammar_of(const DocumentPage& page, std::span<const BlockRole> roles, Diagnostics& diagnostics) {
  GrammarText grammar{.source = page.source, .is_extract = true};
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const Block& block = page.blocks[i];
    const Span start = span_in(page.source, block.text.source_offset(0));
    if (roles[i] == BlockRole::Doubtful) {
      diagnostics.push_back(warning_at(start,
                                       "this block seems to hold rules, but is not written like the rest and is not "
                                       "read; to have it read, tag it as ebnf"));
    } else if (roles[i] == BlockRole::Other) {
      diagnostics.push_back({Severity::Note, start, "this block is not read, since it does not look like rules"});
    }
    if (roles[i] != BlockRole::Grammar) continue;
    if (grammar.hint.empty()) grammar.hint = grammar_tag(block);
    if (!grammar.mapped.text().empty()) grammar.mapped.append(std::string{'\n', block_separator, '\n', '\n'});
    grammar.mapped.append(block.text);
  }
  return grammar;
}

}  // namespace

std::vector<GrammarText> extract_grammars(const Sources& sources, std::span<const std::uint32_t> chosen,
                                          bool expects_rules_in_each, Diagnostics& diagnostics) {
  std::vector<DocumentPage> pages;
  for (const std::uint32_t source : chosen) {
    try {
      pages.push_back(page_of(sources[source], source));
    } catch (const DocumentError& error) {
      diagnostics.push_back(
          error_at(span_in(source, std::min(error.offset, sources[source].text().size())), error.message));
    }
  }
  std::vector<const Block*> blocks;
  for (const DocumentPage& page : pages) {
    for (const Block& block : page.blocks) blocks.push_back(&block);
  }
  const std::vector<BlockRole> roles = choose_blocks(blocks).roles;

  std::vector<GrammarText> grammars;
  Diagnostics empty_pages;
  for (std::span rest(roles); const DocumentPage& page : pages) {
    GrammarText grammar = grammar_of(page, rest.first(page.blocks.size()), diagnostics);
    rest = rest.subspan(page.blocks.size());
    if (page.kind == nullptr)
      grammar = {.source = page.source, .mapped = whole_of(sources[page.source].text()), .hint = page.extension};
    const std::string kind(page.kind != nullptr ? page.kind->name : "");
    if (trimmed(grammar.text()).empty()) {
      empty_pages.push_back(no_grammar_in(page, sources[page.source].text()));
      continue;
    }
    if (grammar.is_extract)
      diagnostics.push_back(
          {Severity::Note, span_in(page.source, 0), "only the blocks of rules in this " + kind + " are read"});
    grammars.push_back(std::move(grammar));
  }
  // A manual's pages are named by a glob, and not each has rules.
  for (Diagnostic& diagnostic : empty_pages) {
    if (!grammars.empty()) diagnostic.severity = expects_rules_in_each ? Severity::Warning : Severity::Note;
    diagnostics.push_back(std::move(diagnostic));
  }
  return grammars;
}

SourceKind kind_of(const Source& source) {
  try {
    const DocumentKind* kind = page_of(source, 0).kind;
    if (kind == nullptr) return SourceKind::Grammar;
    return kind->blocks == markdown_blocks ? SourceKind::Markdown : SourceKind::OtherDocument;
  } catch (const DocumentError&) {
    return SourceKind::OtherDocument;
  }
}

}  // namespace ebnf2svg
