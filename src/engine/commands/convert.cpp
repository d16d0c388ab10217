#include "analysis/language/spacing.h"
#include "engine/engine.h"
#include "engine/job.h"
#include "engine/load.h"
#include "engine/order.h"
#include "engine/selection.h"
#include "write/write.h"

namespace ebnf2svg {

Result<Conversion> convert(const std::vector<Input>& inputs, Notation target, const Options& options) {
  return Job(options, {}).run<Conversion>([&](Job& job, auto& result) {
    const LoadedGrammar loaded = load_grammar(inputs, Purpose::Figures, job);
    Grammar grammar = *loaded.grammar;
    // ABNF is read character by character, and the others by words, unless a pragma says otherwise.
    const bool by_characters = job.omissions().spacing_rules == 0 && spacing_of(*loaded.flows).by_characters;
    if (by_characters != traits_of(target).has_core_rules)
      grammar.pragmas.spacing = by_characters ? "characters" : "words";
    Diagnostics warnings;
    std::string text = write_grammar(std::move(grammar), target, warnings);
    job.report(std::move(warnings));
    result = {std::move(text), rules_of(*loaded.grammar).size(), job.omissions()};
  });
}

}  // namespace ebnf2svg
