#include "document/manual/latex_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

using LatexSpelling = std::pair<char32_t, std::string_view>;

constexpr auto text_spellings = std::to_array<LatexSpelling>({
    {'\\', "\\textbackslash{}"},
    {'~', "\\textasciitilde{}"},
    {'^', "\\textasciicircum{}"},
    {'<', "\\textless{}"},
    {'>', "\\textgreater{}"},
    {'|', "\\textbar{}"},
    {'`', "\\textasciigrave{}"},
    {'\'', "\\textquotesingle{}"},
    {'"', "\\texttt{\\symbol{34}}"},
    {'[', "{[}"},
    {']', "{]}"},
    {U'␣', "\\textvisiblespace{}"},
    // A typewriter font has none of these, or shows them like ASCII.
    {U'…', "\\textrm{\\dots}"},
    {U'‘', "\\textrm{\\textquoteleft}"},
    {U'’', "\\textrm{\\textquoteright}"},
    {U'“', "\\textrm{\\textquotedblleft}"},
    {U'”', "\\textrm{\\textquotedblright}"},
    {U'–', "\\textrm{\\textendash}"},
    {U'—', "\\textrm{\\textemdash}"},
});

/// Each sign, and after it the command that makes it in a formula.
constexpr std::string_view formula_spellings =
    "‹ langle › rangle ¬ neg ± pm × times ÷ div · cdot ≤ le ≥ ge ≠ ne ≡ equiv ≈ approx ∼ sim ∞ infty ∅ emptyset ∈ in ∉ "
    "notin "
    "⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ∪ cup ∩ cap ∧ wedge ∨ vee ∀ forall ∃ exists ⊤ top ⊥ bot ⊢ vdash ⊕ oplus ⊗ "
    "otimes "
    "∘ circ • bullet ∇ nabla ∂ partial √ surd ← leftarrow → rightarrow ↑ uparrow ↓ downarrow ↔ leftrightarrow ↦ mapsto "
    "⇐ Leftarrow ⇒ Rightarrow ⇔ Leftrightarrow α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ "
    "theta "
    "ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma "
    "Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";

/// LaTeX itself can set these, in the T1 encoding and its companion.
bool is_in_t1(char32_t c) {
  constexpr std::u32string_view missing = U"ĦħĸĿŀŉŦŧſ";
  constexpr std::u32string_view beyond = U"„‚†‡‰€™";
  return (c > 0xA0 && c < 0x180 && missing.find(c) == std::u32string_view::npos) ||
         beyond.find(c) != std::u32string_view::npos;
}

std::string latex_character(char32_t c) {
  if (const auto* known = std::ranges::find(text_spellings, c, &LatexSpelling::first); known != text_spellings.end())
    return std::string(known->second);
  const std::string character = to_utf8(c);
  if (c < 0x80) return (is_one_of(character[0], "#$%&_{}") ? "\\" : "") + character;
  if (const std::size_t at = formula_spellings.find(character); at != std::string_view::npos)
    return fmt::format("\\ensuremath{{\\{}}}", words_of(formula_spellings.substr(at))[1]);
  const bool in_every_encoding = c >= 0xC0 && c <= 0xFF && (c | 0x20) != U'ð' && (c | 0x20) != U'þ';
  if (in_every_encoding) return to_utf8(c);
  if (is_in_t1(c)) return fmt::format("\\ebnflatin{{{}}}", character);
  return fmt::format("\\ebnfchar{{{:04X}}}{{{}}}", static_cast<std::uint32_t>(c), character);
}

template <class Spell>
std::string spelt_for_latex(std::string_view text, const Spell& spell) {
  std::string result;
  char32_t previous = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_character(text, at);
    // Fonts join --, << and their like, and LuaTeX does so even across an empty group.
    if (c == previous && c < 0x80 && is_one_of(static_cast<char>(c), "-,<>")) result += "\\kern0pt\\relax ";
    result += spell(c, std::exchange(previous, c));
  }
  return result;
}

}  // namespace

const std::string_view latex_character_macros = R"(% A character that the font lacks is given by its code.
\ifdefined\Umathcode
  \providecommand{\ebnflatin}[1]{#1}
  \providecommand{\ebnfchar}[2]{\iffontchar\font\string"#1 #2\else[U+#1]\fi}
\else
  \providecommand{\ebnflatin}[1]{{\fontencoding{T1}\selectfont#1}}
  \providecommand{\ebnfchar}[2]{[U+#1]}
\fi
)";

std::string latex_text(std::string_view text) {
  return spelt_for_latex(text, [](char32_t c, char32_t /*previous*/) { return latex_character(c); });
}

std::string latex_code(std::string_view text) {
  return spelt_for_latex(text, [](char32_t c, char32_t previous) {
    // A typewriter font has these in their ASCII places, where the text commands would borrow from the maths font.
    if (c < 0x80 && is_one_of(static_cast<char>(c), "\\{}_\"~^<>|$"))
      return fmt::format("\\symbol{{{}}}", static_cast<int>(c));
    return c == ' ' && previous == ' ' ? std::string("\\ ") : latex_character(c);
  });
}

}  // namespace ebnf2svg
