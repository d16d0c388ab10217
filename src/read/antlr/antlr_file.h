#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "read/reader.h"

namespace ebnf2svg::exact {

/// One `.g4` file, before its imports are followed.
struct AntlrFile {
  std::vector<Mention> imports;
  std::optional<Mention> vocabulary;  ///< The grammar that `tokenVocab` names.
  std::vector<Mention> tokens;
  std::optional<bool> ignores_case;
  std::vector<Rule> rules;
  std::map<std::string, bool> rule_ignores_case;  ///< Of the rules that have the option themselves.
};

bool has_antlr_header(const GrammarText& text);

AntlrFile parse_antlr(const GrammarText& text, ReadContext& context);

}  // namespace ebnf2svg::exact
