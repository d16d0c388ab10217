#include "read/ebnf/detect/dialect.h"

#include <fmt/core.h>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

struct Verdict {
  Notation notation;
  std::string_view reason;
};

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
  Detector(const Subject& subject, const Evidence& evidence, Feature defines)
      : subject_(subject),
        text_(subject.text),
        evidence_(evidence),
        dialect_{.defines = defines,
                 .angle_names = mostly_angle_names(evidence),
                 .has_quotes = evidence.quoted > 0,
                 .has_token_section = contains(subject.text, "<?TOKENS")} {}

  Dialect detect(std::optional<Notation> given, std::optional<bool> bare) && {
    const Verdict likeliest = likeliest_notation();
    const Verdict verdict =
        given && given != likeliest.notation ? Verdict{*given, "it is named, or explains the file better"} : likeliest;
    dialect_.notation = verdict.notation;
    dialect_.features = usual_features(verdict.notation) | Features{dialect_.defines};
    dialect_.features.set(Feature::Conditions, dialect_.defines == Feature::Colon);
    dialect_.uses_commas = mostly_commas(evidence_) && dialect_.features.has(Feature::Commas);
    dialect_.decisions.push_back(
        fmt::format("read as {}, because {}", traits_of(verdict.notation).name, verdict.reason));
    if (dialect_.features.has(Feature::PrefixRepeats)) return std::move(dialect_);
    if (bare.value_or(looks_bare())) {
      decide_bare_operators();
    } else {
      decide_names();
      decide_terminators();
      decide_quoting();
      dialect_.has_classes = evidence_.classes > 0;
      if (dialect_.features.has(Feature::PostfixEllipsis) && evidence_.braces_before_ellipsis > 0) decide_on_sql_form();
    }
    return std::move(dialect_);
  }

 private:
  Verdict likeliest_notation() {
    if (dialect_.angle_names) return among_angle_notations(evidence_);
    const bool is_arrow = dialect_.defines == Feature::Arrow && !mostly_commas(evidence_);
    if (dialect_.defines != Feature::ColonColonEquals && !is_arrow)
      return among_equals_notations(evidence_, subject_.hint);
    const BracketVotes votes = bracket_votes(text_);
    dialect_.has_unclear_brackets = votes.unclear > 0;
    return among_bracket_notations(evidence_, votes, subject_.hint);
  }

  bool looks_bare() const {
    if (!dialect_.angle_names) return dialect_.defines == Feature::Arrow && evidence_.quoted == 0;
    return dialect_.features.has(Feature::BangProse) && evidence_.unquoted >= evidence_.quoted &&
           !(dialect_.uses_commas && evidence_.quoted > 0);
  }

  void decide(Feature feature, bool on, std::string_view decision) {
    dialect_.features.set(feature, on);
    dialect_.decisions.emplace_back(decision);
  }

  void decide_names() {
    const bool ignores_gaps = traits_of(dialect_.notation).ignores_gaps;
    if (ignores_gaps && evidence_.hyphenated_heads > 0)
      decide(Feature::HyphenatedNames, true, "a hyphen joins a name, because rules are named so");
    if (ignores_gaps && evidence_.commas == 0 && evidence_.spaced_heads == 0)
      decide(Feature::SpacedNames, false, "each word is a name, because the file has no commas");
    if (!ignores_gaps && traits_of(dialect_.notation).requires_terminator && evidence_.spaced_heads > 0)
      decide(Feature::SpacedNames, true, "a name may have several words, because rules are named so");
  }

  void decide_terminators() {
    if (evidence_.semicolon_comments > evidence_.semicolons)
      decide(Feature::SemicolonComments, true, "; opens a comment, because it mostly stands before words");
    if (!dialect_.features.has(Feature::Periods) && evidence_.periods * 2 > evidence_.heads)
      decide(Feature::Periods, true, ". ends a rule, because most rules have one");
  }

  void decide_quoting() {
    if (contains(text_, R"("""")") && !dialect_.features.has(Feature::DoubledQuotes) &&
        !dialect_.features.has(Feature::CharacterClasses)) {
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

  void decide_on_sql_form() {
    decide(Feature::GroupingBraces, true, "braces group and ... repeats, as in the SQL standards");
  }

  void decide_bare_operators() {
    using enum Feature;
    dialect_.uses_commas = false;
    dialect_.features = usual_features(Notation::Bnf) | Features{BareTerminals};
    if (!dialect_.angle_names) dialect_.features = dialect_.features | Features{PlainNames, UndefinedKeywords};
    for (const Feature feature : {Equals, ColonEquals, Semicolons, Periods}) dialect_.features.set(feature, false);
    dialect_.features.set(dialect_.defines, true);
    dialect_.decisions.emplace_back("terminals have no quotes");

    const BareEvidence bare = bare_evidence(text_, dialect_.features, subject_.vocabulary);
    const bool sql = bare.ellipses > bare.postfixes || (contains(text_, "!!") && bare.postfixes == 0);
    dialect_.features.set(PostfixEllipsis, sql);
    dialect_.features.set(Postfix, !sql && bare.postfixes > 0);
    if (sql) return decide_on_sql_form();
    dialect_.features.set(Braces, bare.postfixes == 0);
    dialect_.features.set(OptionBrackets, bare.optional_postfixes + bare.empty_names == 0);
  }

  const Subject& subject_;
  std::string_view text_;
  const Evidence& evidence_;
  Dialect dialect_;
};

}  // namespace

Dialect likely_dialect(const Subject& subject, const Evidence& evidence, Feature defines,
                       std::optional<Notation> notation, std::optional<bool> bare) {
  return Detector(subject, evidence, defines).detect(notation, bare);
}

}  // namespace ebnf2svg
