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
    Diagnostics warnings;
    std::string text = write_grammar(*loaded.grammar, target, warnings);
    job.report(std::move(warnings));
    result = {std::move(text), rules_of(*loaded.grammar).size(), job.omissions()};
  });
}

}  // namespace ebnf2svg
