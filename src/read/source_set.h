#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "read/reader.h"

namespace ebnf2svg {

/// The files of one grammar: those that are named, and those that they import.
class SourceSet {
 public:
  SourceSet(const ReadOptions& options, Sources& sources, Diagnostics& diagnostics)
      : options_(options), sources_(sources), diagnostics_(diagnostics) {}

  /// Decodes the inputs, and finds the grammar in each. What is no text to read gets an error.
  std::vector<const GrammarText*> add_inputs(const std::vector<Input>& inputs);

  /// As `ReadContext::import`.
  const GrammarText* import(const GrammarText& importer, const std::string& path, Span where);

  /// Makes a span that counts within the extract of a document count within the document.
  void restore_place(Span& span) const;

 private:
  bool add_source(const Input& input);
  const GrammarText* text_named(const std::string& name) const;
  const GrammarText& last_source_whole(std::string hint);

  const ReadOptions& options_;
  Sources& sources_;
  Diagnostics& diagnostics_;
  std::size_t bytes_ = 0;
  std::size_t imports_ = 0;
  std::map<std::uint32_t, GrammarText> texts_;
  std::vector<const GrammarText*> inputs_;
  std::map<std::uint32_t, decltype(Input::open_import)> openers_;
};

}  // namespace ebnf2svg
