#include "read/ebnf/detect/dialect.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "grammar/text.h"
#include "read/ebnf/detect/evidence.h"
#include "read/ebnf/scan/scanner.h"

namespace ebnf2svg {
namespace {

constexpr std::string_view sql_braces = "braces group and ... repeats, as in the SQL standards";

struct Verdict {
  Notation notation;
  std::string_view reason;
};

Feature commonest_defining_symbol(const Evidence& evidence) {
  Feature commonest = Feature::Equals;
  int most = 0;
  for (const auto& [symbol, count] : evidence.heads_by_symbol) {
    // Prose is full of colons, so they count for less.
    const int weight = symbol == Feature::Colon ? count : count * 4;
    if (weight > most) std::tie(commonest, most) = std::pair(symbol, weight);
  }
  return commonest;
}

bool mostly_angle_names(const Evidence& e) {
  return e.angle_heads * 2 > e.heads;
}
bool mostly_commas(const Evidence& e) {
  return e.commas > e.juxtapositions;
}
bool mostly_terminated(const Evidence& e) {
  return (e.semicolons + e.periods) * 2 > e.heads;
}

Verdict among_angle_notations(const Evidence& e) {
  if (e.counters > 0 && e.quoted >= e.counters / 2) return {Notation::Williams, "rules have counters"};
  if (e.postfixes > 0 && e.braces == 0 && e.quoted >= e.unquoted && e.periods * 2 > e.heads) {
    return {Notation::Williams, "rules use postfix operators and end in periods"};
  }
  return {Notation::Bnf, "names stand in angle brackets"};
}

Verdict among_bracket_notations(const Evidence& e, const BracketVotes& votes, std::string_view hint) {
  if (e.counters > 0) return {Notation::Williams, "rules have counters"};
  if (votes.classes > votes.options && e.braces <= votes.classes)
    return {Notation::W3c, "brackets hold character classes"};
  if (e.braces > 0) return {Notation::Bnf, "rules are defined with ::= and repeat with braces"};
  if (e.periods > 0) return {Notation::Williams, "rules are defined with ::= and end in periods"};
  if (votes.options > 0 || (votes.unclear > 0 && (e.postfixes == 0 || hint == "bnf"))) {
    return {e.postfixes > 0 && !mostly_commas(e) ? Notation::Williams : Notation::Bnf,
            "rules are defined with ::= and brackets hold options"};
  }
  return {Notation::W3c, "rules are defined with ::= and no brackets hold options"};
}

Verdict among_equals_notations(const Evidence& e, std::string_view hint) {
  const bool bars_may_count = e.commas + e.braces > 0 || mostly_terminated(e);
  if (e.numeric_values > (bars_may_count ? e.bars + e.commas : 0)) return {Notation::Abnf, "rules use % values or =/"};
  if (e.commas + e.braces == 0) {
    if (!mostly_terminated(e) && e.prefix_repeats > 0) return {Notation::Abnf, "repeats stand before their items"};
    if (!mostly_terminated(e) && e.slashes > e.bars && e.postfixes == 0)
      return {Notation::Abnf, "/ separates alternatives and rules have no terminator"};
    if (hint == "abnf" && e.bars + e.periods + e.postfixes == 0)
      return {Notation::Abnf, "of the file's extension, and nothing speaks against it"};
  }
  if (mostly_commas(e)) return {Notation::Iso, "commas separate items"};
  if (e.juxtapositions == 0 && (e.spaced_heads + e.iso_operators > 0 || e.semicolons > e.periods)) {
    return {Notation::Iso, "rules are defined with = and written with ISO's symbols"};
  }
  return {Notation::Wirth, "rules are defined with = and items follow each other without commas"};
}

class Detector {
 public:
  Detector(std::string_view text, std::string_view hint) : text_(text), hint_(hint), evidence_(gather_evidence(text)) {}

  Dialect detect(std::optional<Notation> named) && {
    dialect_.defines = commonest_defining_symbol(evidence_);
    dialect_.angle_names = mostly_angle_names(evidence_);
    const Verdict verdict = named ? Verdict{*named, "--notation says so"} : likeliest_notation();
    dialect_.notation = verdict.notation;
    dialect_.features = usual_features(verdict.notation) | Features{dialect_.defines};
    dialect_.uses_commas = mostly_commas(evidence_) && dialect_.features.has(Feature::Commas);
    dialect_.decisions.push_back(
        fmt::format("read as {}, because {}", traits_of(verdict.notation).name, verdict.reason));
    if (verdict.notation == Notation::Abnf) return std::move(dialect_);

    if (verdict.notation == Notation::Bnf && dialect_.angle_names && evidence_.unquoted >= evidence_.quoted &&
        !(dialect_.uses_commas && evidence_.quoted > 0)) {
      decide_bare_operators();
    } else {
      decide_names();
      decide_terminators();
      decide_quoting();
      decide_brackets();
    }
    return std::move(dialect_);
  }

 private:
  Verdict likeliest_notation() {
    if (dialect_.angle_names) return among_angle_notations(evidence_);
    if (dialect_.defines != Feature::ColonColonEquals) return among_equals_notations(evidence_, hint_);
    const BracketVotes votes = bracket_votes(text_);
    const Verdict verdict = among_bracket_notations(evidence_, votes, hint_);
    if (votes.unclear > 0 &&
        votes.classes + votes.options + evidence_.braces + evidence_.periods + evidence_.counters == 0) {
      dialect_.doubts_about_brackets['['] =
          verdict.notation == Notation::W3c
              ? "'[ ]' is read as a character class; if it is an option, pass --notation williams"
              : "'[ ]' is read as an option; if it is a character class, pass --notation w3c";
    }
    return verdict;
  }

  void decide(Feature feature, bool on, std::string_view decision) {
    dialect_.features.set(feature, on);
    if (!decision.empty()) dialect_.decisions.emplace_back(decision);
  }

  void decide_names() {
    const bool iso = dialect_.notation == Notation::Iso;
    if (iso && evidence_.hyphenated_heads > 0)
      decide(Feature::HyphenatedNames, true, "a hyphen joins a name, because rules are named so");
    if (iso && evidence_.commas == 0 && evidence_.spaced_heads == 0) {
      decide(Feature::SpacedNames, false, "each word is a name, because the file has no commas");
    }
    if (dialect_.notation == Notation::Wirth && evidence_.spaced_heads > 0) {
      decide(Feature::SpacedNames, true, "a name may have several words, because rules are named so");
    }
  }

  void decide_terminators() {
    if (evidence_.semicolon_comments > evidence_.semicolons) {
      decide(Feature::SemicolonComments, true, "; opens a comment, because it mostly stands before words");
    }
    if (dialect_.notation == Notation::W3c && evidence_.periods * 2 > evidence_.heads) {
      decide(Feature::Periods, true, ". ends a rule, because most rules have one");
    }
  }

  void decide_quoting() {
    if (contains(text_, R"("""")") && !dialect_.features.has(Feature::DoubledQuotes) &&
        dialect_.notation != Notation::W3c) {
      decide(Feature::DoubledQuotes, true, R"(a doubled quote stands for one, because the file has """")");
    } else if (has_lone_triple('"') || has_lone_triple('\'')) {
      decide(Feature::TripleQuote, true, "three quotes are one, because they stand alone");
    }
  }

  bool has_lone_triple(char quote) const {
    const std::string triple(3, quote);
    if (contains(text_, triple + quote)) return false;
    for (std::size_t at = text_.find(triple); at != std::string_view::npos; at = text_.find(triple, at + 1)) {
      const bool set_off = at > 0 && is_one_of(text_[at - 1], " \t(|=") &&
                           (at + 3 == text_.size() || is_one_of(text_[at + 3], " \n)|,;."));
      if (set_off) return true;
    }
    return false;
  }

  void decide_brackets() {
    dialect_.has_classes = evidence_.classes > 0;
    dialect_.braces_only_group = dialect_.notation == Notation::Bnf && evidence_.braces_before_ellipsis > 0;
    if (dialect_.braces_only_group) dialect_.decisions.emplace_back(sql_braces);
  }

  void decide_bare_operators() {
    dialect_.uses_commas = false;
    decide(Feature::BareTerminals, true, "terminals have no quotes, because few are quoted");
    for (const Feature symbol : {Feature::Equals, Feature::ColonEquals})
      dialect_.features.set(symbol, symbol == dialect_.defines);
    for (const Feature terminator : {Feature::Semicolons, Feature::Periods}) dialect_.features.set(terminator, false);
    const BareEvidence bare = bare_evidence(text_, dialect_.features);
    const auto ends_most_rules = [&](int count) { return count > 1 && count * 4 >= evidence_.heads * 3; };
    if (ends_most_rules(bare.final_semicolons))
      decide(Feature::Semicolons, true, "; ends a rule, because most rules have one");
    if (ends_most_rules(bare.final_periods))
      decide(Feature::Periods, true, ". ends a rule, because most rules have one");

    const bool sql = bare.ellipses > bare.postfixes || (contains(text_, "!!") && bare.postfixes == 0);
    dialect_.braces_only_group = sql;
    decide(Feature::PostfixEllipsis, sql, sql ? sql_braces : "");
    decide(Feature::Postfix, !sql && bare.postfixes > 0, "");
    if (sql) return;
    if (bare.postfixes > 0)
      decide(Feature::Braces, false, "braces are terminals unless *, + or ? follows, because the file uses those");
    if (bare.plain_braces > 0) {
      dialect_.doubts_about_brackets['{'] =
          bare.postfixes > 0 ? "'{' and '}' are read as terminals unless *, + or ? follows, since this file uses those"
                             : "'{ }' is read as a repetition; where braces are terminals, quote them";
    }
    const bool other_options = bare.optional_postfixes + bare.empty_names > 0;
    decide(Feature::OptionBrackets, !other_options, "");
    if (bare.square_brackets > 0) {
      dialect_.doubts_about_brackets['['] =
          other_options ? "'[' and ']' are read as terminals, since this file writes options another way"
                        : "'[ ]' is read as an option; where brackets are terminals, quote them";
    }
  }

  std::string_view text_;
  std::string_view hint_;
  Evidence evidence_;
  Dialect dialect_;
};

}  // namespace

Dialect detect_dialect(std::string_view text, std::string_view hint, std::optional<Notation> named) {
  return Detector(text, hint).detect(named);
}

Scan scan_deciding_escapes(std::string_view text, Dialect& dialect) {
  const auto mistakes = [](const Scan& scanned) { return std::ranges::count_if(scanned.tokens, &Token::is_mistake); };
  Scan plain = scan(text, dialect.features);
  const bool may_escape = dialect.notation != Notation::Abnf && !dialect.features.has(Feature::BareTerminals) &&
                          (contains(text, "\\\"") || contains(text, "\\'"));
  if (!may_escape || mistakes(plain) == 0) return plain;
  Scan escaped = scan(text, dialect.features | Features{Feature::Escapes});
  if (mistakes(escaped) >= mistakes(plain)) return plain;
  dialect.features.set(Feature::Escapes, true);
  dialect.decisions.emplace_back("a backslash escapes, because some terminals do not close otherwise");
  return escaped;
}

}  // namespace ebnf2svg
