#include "read/read.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/comments.h"
#include "read/decode.h"
#include "read/foreign.h"
#include "read/link.h"
#include "read/markdown.h"
#include "read/metarules.h"
#include "read/mistakes.h"
#include "read/scanner.h"

namespace ebnf2svg {
namespace {

struct ScannedFile {
  const Source& source;
  Reading reading;
  Scan scanned;
  std::vector<Head> heads;
};

std::string extension_of(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : ascii_lowercase(name.substr(dot + 1));
}

/// A no-break space in a terminal is meant, unless they also stand between symbols: then a word processor made them.
std::string with_plain_spaces(std::string text) {
  if (!contains(text, no_break_space)) return text;
  const std::vector<Token> tokens = scan(text, usual_features(Notation::Wirth)).tokens;
  const auto in_layout = [&](const Token& a, const Token& b) {
    return std::string_view(text).substr(a.end, b.begin - a.end).starts_with(no_break_space);
  };
  if (std::ranges::adjacent_find(tokens, in_layout) == tokens.end()) return text;
  return with_all_replaced(text, no_break_space, " ");
}

std::string without_comments(std::string_view text, Tokens comments) {
  std::string code(text);
  for (const Token& comment : comments) {
    std::replace_if(
        code.begin() + comment.begin, code.begin() + comment.end, [](char c) { return c != '\n'; }, ' ');
  }
  return code;
}

class GrammarReader {
 public:
  GrammarReader(const ReadOptions& options, Sources earlier)
      : options_(options), result_{.sources = std::move(earlier)} {}

  ReadResult read(const std::vector<Input>& inputs) && {
    result_.sources.reserve(result_.sources.size() + inputs.size());
    try {
      for (const Input& input : inputs) open(input);
      Definitions definitions;
      Pragmas pragmas;
      for (ScannedFile& file : files_) {
        for (const Token& comment : file.scanned.comments)
          file.reading.use(comment.feature, file.reading.span_of(comment));
        read_pragmas(file.scanned.comments, file.reading, pragmas);
        const auto texts = outline(file.scanned.tokens, file.heads, names_, file.source, file.reading);
        parse_rules(texts, file.scanned.comments, names_, file.reading, definitions);
      }
      files_.clear();
      result_.grammar =
          link(expand_metarules(std::move(definitions), names_), std::move(pragmas), names_, result_.diagnostics);
    } catch (const LocatedError& error) {
      result_.diagnostics.push_back(error.diagnostic());
    }
    sort_by_place(result_.diagnostics);
    return std::move(result_);
  }

 private:
  void say(Severity severity, std::size_t offset, std::string message) {
    const auto at = static_cast<std::uint32_t>(offset);
    result_.diagnostics.push_back(
        {severity, Span{static_cast<std::uint32_t>(result_.sources.size() - 1), at, at}, std::move(message)});
  }

  void open(const Input& input) {
    Decoded decoded = decode(input.bytes);
    const Source& source = result_.sources.emplace_back(input.name, with_plain_spaces(std::move(decoded.text)));
    const std::string& text = source.text();
    bytes_ += input.bytes.size();
    if (!decoded.problem.empty()) return say(Severity::Error, text.size(), decoded.problem);
    if (bytes_ > limits::input_bytes)
      return say(Severity::Error, 0, "the inputs together are larger than the limit of 16 MiB");
    if (trimmed(text).empty())
      return say(Severity::Error, 0, "the file is empty; expected a rule such as: name = \"text\" ;");
    if (decoded.encoding_is_guessed) {
      const auto first = static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
      say(Severity::Warning, first, "the file is not UTF-8, and is read as " + decoded.encoding);
    } else if (decoded.encoding != "UTF-8") {
      say(Severity::Note, 0, "decoded as " + decoded.encoding);
    }

    const std::string extension = extension_of(input.name);
    const bool markdown = extension == "md" || extension == "markdown" || extension == "mdx";
    // In a grammar file, a fenced block can only be an example in a comment.
    FencedGrammar fenced = extension.ends_with("bnf") ? FencedGrammar() : fenced_grammar(text);
    if (!fenced.language.empty()) {
      say(Severity::Note, 0, "only the fenced blocks of this Markdown are read");
      scan_file(source, std::move(fenced.text), fenced.language);
    } else if (markdown) {
      say(Severity::Error, 0, "this Markdown has no grammar; expected a fenced block marked ebnf, bnf or abnf");
    } else {
      scan_file(source, text, extension);
    }
  }

  void scan_file(const Source& source, std::string text, std::string_view hint) {
    Dialect dialect = detect_dialect(text, hint, options_.notation);
    if (options_.strict && dialect.notation == Notation::Iso) dialect.features.set(Feature::SpacedNames, true);
    Scan scanned = scan_deciding_escapes(text, dialect);
    if (const auto foreign =
            options_.notation ? std::nullopt : foreign_notation(without_comments(text, scanned.comments))) {
      return say(
          Severity::Error, foreign->offset,
          fmt::format(
              "this is {} grammar, which ebnf2svg does not read; expected iso, wirth, williams, w3c, bnf or abnf",
              foreign->name));
    }
    for (const std::string& decision : dialect.decisions) say(Severity::Note, 0, decision);
    Reading reading(static_cast<std::uint32_t>(result_.sources.size() - 1), std::move(text), std::move(dialect),
                    options_.strict, result_.diagnostics);
    std::vector<Head> heads = find_heads(scanned.tokens, reading);
    if (heads.empty()) return report_no_rules(scanned.tokens, reading);
    const ScannedFile& file =
        files_.emplace_back(ScannedFile{source, std::move(reading), std::move(scanned), std::move(heads)});
    for (const Head& head : file.heads) define(head, file);
  }

  void report_no_rules(Tokens tokens, const Reading& reading) {
    if (!tokens.empty() && tokens.back().is(Lexeme::UnclosedComment)) {
      return say(Severity::Error, tokens.back().begin, unexpected(tokens.back(), "", reading));
    }
    say(Severity::Error, tokens.empty() ? 0 : tokens[0].begin,
        "no rule was found; expected a name and '=' or '::=', as in: name = \"text\" ;");
  }

  void define(const Head& head, const ScannedFile& file) {
    const Tokens name = Tokens(file.scanned.tokens).subspan(head.name, head.name_end - head.name);
    if (++rules_ > limits::rules)
      throw LocatedError(file.reading.span_of(name[0]), "this rule is past the limit of 100,000 rules");
    names_.define(name_text(name, file.reading.text()), file.reading.dialect().notation,
                  head.defines > head.name_end + 1);
  }

  const ReadOptions& options_;
  ReadResult result_;
  std::deque<ScannedFile> files_;
  Names names_;
  std::size_t bytes_ = 0;
  std::size_t rules_ = 0;
};

}  // namespace

ReadResult read_grammar(const std::vector<Input>& inputs, const ReadOptions& options, Sources earlier) {
  return GrammarReader(options, std::move(earlier)).read(inputs);
}

}  // namespace ebnf2svg
