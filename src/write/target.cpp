#include "write/target.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace ebnf2svg {
namespace {

constexpr Brackets paren_comment{"(*", "*)"};
constexpr Brackets block_comment{"/*", "*/"};

constexpr auto targets = std::to_array<Target>({
    {.notation = Notation::Iso,
     .name_gap = ' ',
     .comment = paren_comment,
     .empty = "()",
     .has_exceptions = true,
     .has_parameters = true,
     .not_in_prose = "?"},
    {.notation = Notation::Wirth,
     .comment = paren_comment,
     .sets = SetForm::Ranges,
     .has_single_quotes = false,
     .has_one_or_more = false,
     .has_parameters = true,
     .not_in_prose = "?"},
    {.notation = Notation::W3c,
     .name_gap = '_',
     .name_signs = "_-",
     .comment = block_comment,
     .empty = "\"\"",
     .sets = SetForm::Class,
     .has_exceptions = true,
     .prose_needs_rule = true},
    {.notation = Notation::Bnf,
     .name_gap = '_',
     .name_signs = "_- ",
     .comment = block_comment,
     .empty = "\"\"",
     .prose_needs_rule = true},
    {.notation = Notation::Abnf,
     .comment = {";", ""},
     .empty = "\"\"",
     .sets = SetForm::Codes,
     .has_single_quotes = false,
     .needs_every_rule_used = true,
     .not_in_prose = "<>"},
});

}  // namespace

const Target& target_for(Notation notation) {
  const auto* target = std::ranges::find(targets, notation, &Target::notation);
  if (target == targets.end())
    throw std::runtime_error(fmt::format("ebnf2svg does not write {}", traits_of(notation).name));
  return *target;
}

}  // namespace ebnf2svg
