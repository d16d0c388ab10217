#include "read/ebnf/features.h"

namespace ebnf2svg {

Feature feature_of(DefiningSymbol symbol) {
  switch (symbol) {
    case DefiningSymbol::ColonColonEquals: return Feature::ColonColonEquals;
    case DefiningSymbol::ColonEquals: return Feature::ColonEquals;
    case DefiningSymbol::Colon: return Feature::Colon;
    case DefiningSymbol::Arrow: return Feature::Arrow;
    default: return Feature::Equals;
  }
}

Features standard_features(Notation notation) {
  using enum Feature;
  switch (notation) {
    case Notation::Iso:
      return {Common,  ParenComments,   SingleQuotes,   SpecialSequences, SpacedNames, Commas,     Bars,
              Slashes, TableTwoSymbols, OptionBrackets, Braces,           Multiples,   Exceptions, EmptySequences,
              Equals,  Semicolons,      Periods,        Metarules,        Parameters};
    case Notation::Wirth:
      // Comments and special sequences are here because Richards' constructs travel in them.
      return {Common, ParenComments,  DoubledQuotes, Ranges, SpecialSequences, HyphenatedNames, Juxtaposition,
              Bars,   OptionBrackets, Braces,        Equals, Periods,          Parameters};
    case Notation::Williams:
      return {Common, SingleQuotes,   DoubledQuotes, AngleNames, HyphenatedNames,  UnderscoredNames, Juxtaposition,
              Bars,   OptionBrackets, Postfix,       Counters,   ColonColonEquals, Periods,          Unterminated};
    case Notation::W3c:
      // A comment as the body of a rule is how its own specifications write prose.
      return {Common,           BlockComments,    CommentBodies, SingleQuotes, CharacterClasses, HexCharacters,
              HyphenatedNames,  UnderscoredNames, Juxtaposition, Bars,         Postfix,          Exceptions,
              ColonColonEquals, Unterminated,     RuleNumbers,   Constraints};
    case Notation::Bnf:
      // It has no standard, and comments and pragmas must travel in something.
      return {Common,           BlockComments,    SingleQuotes, BangProse,      AngleNames, HyphenatedNames,
              UnderscoredNames, Juxtaposition,    Bars,         OptionBrackets, Braces,     PostfixEllipsis,
              EmptySequences,   ColonColonEquals, Unterminated};
    case Notation::Abnf:
      return {Common,  SemicolonComments, NumericValues, ProseValues, HyphenatedNames, Juxtaposition,
              Slashes, OptionBrackets,    PrefixRepeats, Equals,      Unterminated};
    default: return {};
  }
}

Features usual_features(Notation notation) {
  using enum Feature;
  const Features anywhere{Prose,  CurlyQuotes,      UnderscoredNames, Juxtaposition, Bars,         EmptySequences,
                          Equals, ColonColonEquals, ColonEquals,      Unterminated,  SingleQuotes, Patterns};
  const Features outside_abnf{
      ParenComments, BlockComments, SlashComments, HashComments,  DashComments,     PercentComments,  CommentBodies,
      Backticks,     BareEscapes,   Ranges,        HexCharacters, Postfix,          PostfixCounts,    Exceptions,
      Semicolons,    RuleNumbers,   AngleNames,    Commas,        OptionBrackets,   SpecialSequences, CaseFlags,
      WordLists,     Sentences,     Negations,     OperatorWords, EscapedOperators, MarkupComments,   EndOfInput};
  const Features usual = standard_features(notation) | anywhere;
  switch (notation) {
    case Notation::Iso: return usual | outside_abnf;
    case Notation::Wirth: return usual | outside_abnf | Features{Slashes, Multiples, Metarules};
    case Notation::Williams: return usual | outside_abnf | Features{Braces};
    case Notation::W3c: return usual | outside_abnf | Features{Slashes, Rex, Directives, Braces};
    case Notation::Bnf: return usual | outside_abnf | Features{Periods};
    default: return usual;
  }
}

std::string_view feature_phrase(Feature feature) {
  using enum Feature;
  switch (feature) {
    case Common: return "this";
    case ParenComments: return "a (* *) comment";
    case BlockComments: return "a /* */ comment";
    case SlashComments: return "a // comment";
    case HashComments: return "a # comment";
    case DashComments: return "a -- comment";
    case SemicolonComments: return "a ; comment";
    case MarkupComments: return "a <!-- --> comment";
    case CommentBodies: return "a comment as the body of a rule";
    case Prose: return "prose between rules";
    case SingleQuotes: return "a terminal in single quotes";
    case Backticks: return "a terminal in backticks";
    case CurlyQuotes: return "a terminal in curly quotes";
    case DoubledQuotes: return "a doubled quote";
    case TripleQuote: return "a quote written as three quotes";
    case Escapes: return "a backslash escape";
    case BareTerminals: return "a terminal without quotes";
    case BareEscapes: return "a backslash code without quotes";
    case Ranges: return "a range";
    case CharacterClasses: return "a character class";
    case HexCharacters: return "a #x character";
    case NumericValues: return "a % value";
    case Patterns: return "a regular expression";
    case SpecialSequences: return "a special sequence";
    case ProseValues: return "a prose value";
    case BangProse: return "!! prose";
    case AngleNames: return "a name in angle brackets";
    case HyphenatedNames: return "a hyphen in a name";
    case UnderscoredNames: return "an underscore in a name";
    case SpacedNames: return "a space in a name";
    case Commas: return "a comma between items";
    case Juxtaposition: return "a sequence without commas";
    case Bars: return "| between alternatives";
    case Slashes: return "/ between alternatives";
    case TableTwoSymbols: return "an alternative symbol of ISO's table 2";
    case OptionBrackets: return "an option in brackets";
    case Braces: return "a repetition in braces";
    case Postfix: return "a postfix operator";
    case PostfixEllipsis: return "a postfix ellipsis";
    case PostfixCounts: return "a count in braces";
    case Multiples: return "a count before *";
    case PrefixRepeats: return "a prefix repeat";
    case Counters: return "a counter";
    case Exceptions: return "an exception";
    case EmptySequences: return "an empty sequence";
    case Rex: return "a REx extension";
    case Equals: return "= as the defining symbol";
    case ColonColonEquals: return "::= as the defining symbol";
    case ColonEquals: return ":= as the defining symbol";
    case Colon: return ": as the defining symbol";
    case Semicolons: return "; at the end of a rule";
    case Periods: return ". at the end of a rule";
    case Unterminated: return "a rule without a terminator";
    case RuleNumbers: return "a rule number";
    case Directives: return "an @ directive";
    case Constraints: return "a constraint note";
    case Metarules: return "a metarule";
    case Parameters: return "a parameter";
    case PercentComments: return "a % comment";
    case Annotations: return "a list of parameters in brackets";
    case CaseFlags: return "a flag after a terminal";
    case WordLists: return "a list after 'one of'";
    case Sentences: return "prose inside a rule";
    case Conditions: return "a condition in brackets";
    case PlainNames: return "a name without angle brackets";
    case UndefinedKeywords:
    case UndefinedTerminals: return "a keyword without quotes";
    case GroupingBraces: return "a group in braces";
    case GroupingBrackets: return "a group in square brackets";
    case EndOfInput: return "$ as the end of the input";
    case JoiningPlus: return "+ between items";
    case Negations: return "a negation";
    case OperatorWords: return "an operator in words";
    case EscapedOperators: return "a backslash before an operator";

    case LineAlternatives: return "a line as an alternative";
    case RepeatedSymbols: return "a defining symbol before each alternative";
    case LeadingBarIsLayout:
    case LeadingBarIsEmpty: return "a bar before the first alternative";
    case Arrow: return "-> as the defining symbol";
    case End: break;
  }
  return {};
}

}  // namespace ebnf2svg
