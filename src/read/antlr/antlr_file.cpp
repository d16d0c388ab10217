#include "read/antlr/antlr_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "grammar/text.h"
#include "read/antlr/antlr_body.h"
#include "read/exact/code.h"
#include "read/exact/cursor.h"
#include "read/exact/definitions.h"

namespace ebnf2svg::exact {
namespace {

/// False if the text does not start with `grammar Name;`.
bool take_header(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!ahead.take_word("lexer") && !ahead.take_word("parser")) ahead.take_word("tree");
  if (!ahead.take_word("grammar") || !ahead.at_name()) return false;
  ahead.take_name();
  if (!ahead.take(";")) return false;
  cursor = ahead;
  return true;
}

bool starts_antlr_rule(Cursor cursor) {
  if (cursor.take_word("fragment")) return true;
  cursor.take_name();
  return cursor.at(":") || cursor.at("[") || cursor.peek_name() == "returns";
}

std::optional<bool> case_option(const AntlrOptions& options) {
  const auto found = options.find("caseInsensitive");
  return found == options.end() ? std::nullopt : std::optional(found->second.name == "true");
}

class FileParser {
 public:
  FileParser(const GrammarText& text, ReadContext& context)
      : cursor_(text, antlr_layout, context.comments), context_(context) {}

  AntlrFile parse() && {
    take_header(cursor_);
    read_each(
        cursor_, context_.diagnostics, [&] { return read_declaration() || read_rule(); }, starts_antlr_rule);
    // After `more`, a token starts in one rule and ends in another.
    for (Rule& rule : file_.rules) rule.is_partial |= rule.is_entry && continued_modes_.contains(modes_[rule.name]);
    return std::move(file_);
  }

 private:
  bool read_declaration() {
    const Span start = cursor_.here();
    const AntlrOptions options = take_options_and_actions(cursor_);
    if (const auto found = options.find("tokenVocab"); found != options.end()) file_.vocabulary = found->second;
    if (const auto option = case_option(options)) file_.ignores_case = option;
    if (cursor_.here() != start) return true;
    Cursor ahead = cursor_;
    const std::string word = ahead.take_name("a rule");
    if ((word == "tokens" || word == "channels") && ahead.take("{")) {
      cursor_ = ahead;
      std::vector<Mention> names = take_names("}");
      if (word == "tokens") std::ranges::move(names, std::back_inserter(file_.tokens));
    } else if (word == "import" && ahead.at_name()) {
      cursor_ = ahead;
      std::ranges::move(take_names(";"), std::back_inserter(file_.imports));
    } else if (word == "mode" && ahead.at_name()) {
      cursor_ = ahead;
      mode_ = cursor_.take_name();
      cursor_.expect(";");
    }
    return cursor_.here() != start;
  }

  std::vector<Mention> take_names(std::string_view end) {
    std::vector<Mention> names;
    while (!cursor_.take(end)) {
      const Span start = cursor_.here();
      std::string name = cursor_.take_name(fmt::format("a name or '{}'", end));
      if (end == ";" && cursor_.take("=")) name = cursor_.take_name("a grammar's name");
      names.push_back({name, cursor_.since(start)});
      if (!cursor_.at(end)) cursor_.expect(",");
    }
    return names;
  }

  bool read_rule() {
    const Cursor head = cursor_;
    bool is_fragment = false;
    for (const std::string_view modifier : {"public", "private", "protected", "fragment"}) {
      if (Cursor ahead = cursor_; ahead.take_word(modifier) && ahead.at_name()) {
        is_fragment = modifier == "fragment";
        cursor_ = ahead;
      }
    }
    Rule rule = take_rule_name(cursor_, head, Notation::Antlr);
    if (starts_with_capital(rule.name)) rule.kind = RuleKind::Token;
    rule.is_entry = rule.kind == RuleKind::Token && !is_fragment;
    skip_signature();
    if (const auto option = case_option(take_options_and_actions(cursor_)))
      file_.rule_ignores_case[rule.name] = *option;
    cursor_.expect(":");
    read_antlr_body(cursor_, rule);
    cursor_.expect(";");
    skip_handlers();
    note_mode(rule);
    file_.rules.push_back(std::move(rule));
    return true;
  }

  void skip_signature() {
    while (true) {
      if (cursor_.at("[")) {
        take_code(cursor_, HostLanguage::BracesOnly);
      } else if (cursor_.take_word("throws")) {
        while (cursor_.take_name(), cursor_.take(",") || cursor_.take(".")) continue;
      } else if (!cursor_.take_word("returns") && !cursor_.take_word("locals")) {
        return;
      }
    }
  }

  void skip_handlers() {
    for (Cursor ahead = cursor_;
         (ahead.take_word("catch") && ahead.at("[")) || (ahead.take_word("finally") && ahead.at("{"));
         cursor_ = ahead) {
      if (ahead.at("[")) take_code(ahead, HostLanguage::BracesOnly);
      if (!ahead.at("{")) ahead.fail("'{'");
      take_code(ahead, HostLanguage::LikeC);
    }
  }

  void note_mode(Rule& rule) {
    if (!rule.is_entry) return;
    modes_[rule.name] = mode_;
    if (rule.is_partial) {
      const auto entered =
          std::ranges::find_if(rule.notes, [](const std::string& note) { return note.starts_with(enters_mode); });
      continued_modes_.insert(entered == rule.notes.end() ? mode_ : entered->substr(enters_mode.size()));
    }
    if (mode_ != default_mode) rule.notes.insert(rule.notes.begin(), "only in the mode " + mode_);
  }

  static constexpr std::string_view default_mode = "DEFAULT_MODE";

  Cursor cursor_;
  ReadContext& context_;
  AntlrFile file_;
  std::string mode_{default_mode};
  std::map<std::string, std::string> modes_;
  std::set<std::string> continued_modes_;
};

}  // namespace

bool has_antlr_header(const GrammarText& text) {
  try {
    std::vector<Comment> comments;
    Cursor cursor(text, antlr_layout, comments);
    return take_header(cursor);
  } catch (const LocatedError&) {
    return false;
  }
}

AntlrFile parse_antlr(const GrammarText& text, ReadContext& context) {
  return FileParser(text, context).parse();
}

}  // namespace ebnf2svg::exact
