#include "grammar/count.h"

namespace ebnf2svg {
namespace {

std::string times(const std::string& number) {
  return number == "1" ? "once" : number + " times";
}

std::string bounds_label(const Count& count) {
  const std::string least = count.least_formula.empty() ? std::to_string(count.least) : count.least_formula;
  if (!count.most && count.most_formula.empty()) return least == "0" ? "" : "at least " + times(least);
  const std::string most = count.most_formula.empty() ? std::to_string(*count.most) : count.most_formula;
  if (least == most) return times(most);
  return least == "0" ? "at most " + times(most) : least + " to " + most + " times";
}

}  // namespace

bool is_tied(const Count& count) {
  return !count.counter.empty() || !count.least_formula.empty() || !count.most_formula.empty() || count.is_lazy;
}

bool is_free(const Count& count) {
  return count.least <= 1 && !count.most && !is_tied(count);
}

std::string count_label(const Count& count) {
  if (is_free(count)) return "";
  if (count.is_lazy) return "as few times as possible";
  std::string bounds = bounds_label(count);
  if (count.counter.empty()) return bounds;
  return bounds.empty() ? count.counter + " times" : count.counter + ": " + bounds;
}

std::string count_in_words(const Count& count) {
  return is_free(count) ? "any number of times" : count_label(count);
}

}  // namespace ebnf2svg
