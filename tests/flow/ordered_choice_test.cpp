#include <algorithm>
#include <array>
#include <map>
#include <random>

#include "tests/support/catch.h"
#include "tests/support/grammars.h"

namespace ebnf2svg::testing {
namespace {

using End = std::optional<std::size_t>;

/// Runs a flow graph as a PEG. Its one rule may call itself, also first.
class PegRun {
 public:
  PegRun(const Node& root, std::string_view text) : root_(root), text_(text) {}

  End call(std::size_t at) {
    if (grown_.contains(at)) return grown_[at];
    grown_[at] = std::nullopt;
    for (End end = match(root_, at); end > grown_[at]; end = match(root_, at)) grown_[at] = end;
    return grown_[at];
  }

 private:
  End match(const Node& node, std::size_t at) {
    if (node.is<CategoryBox>()) return call(at);
    if (const auto* test = node.as<TestBox>())
      return text_.substr(at).starts_with(test->label) ? End(at + test->label.size()) : std::nullopt;
    if (node.is<Loop>()) {
      End end = match(node.body(), at);
      for (End more = end; end && (more = match(series({node.separator(), node.body()}), *end)) > end;) end = more;
      return end;
    }
    for (const Node& part : node.parts()) {
      const End end = match(part, at);
      if (node.is<Choice>() == end.has_value()) return end;
      at = end.value_or(at);
    }
    return node.is<Choice>() ? std::nullopt : End(at);
  }

  const Node& root_;
  std::string_view text_;
  std::map<std::size_t, End> grown_;
};

std::vector<End> ends_on_short_texts(const Node& root) {
  std::vector<End> ends;
  for (unsigned bits = 1; bits < 128; ++bits) {
    std::string text;
    for (unsigned rest = bits; rest > 1; rest /= 2) text += rest % 2 == 0 ? 'a' : 'b';
    ends.push_back(PegRun(root, text).call(0));
  }
  return ends;
}

std::string random_way(std::mt19937& random, int depth) {
  constexpr std::array items{"'a'", "'b'", "'a'", "'b'", "'ab'", "'a'*", "'b'?", "'a'+", "('a' 'b')*", "('b' 'a')*"};
  std::string way;
  for (auto count = 1 + random() % 3; count > 0; --count) {
    if (depth > 0 && random() % 5 == 0) {
      // One draw to a statement, since compilers evaluate operands in different orders.
      way += "('a' " + random_way(random, depth - 1);
      way += random() % 2 == 0 ? " / 'b'+" : " / 'b' 'a'";
      way += random() % 2 == 0 ? ")+ " : ") ";
    } else {
      way += std::string(items.at(random() % items.size())) + " ";
    }
  }
  return way;
}

std::vector<std::string> random_ways(std::mt19937& random, bool may_recurse) {
  std::vector<std::string> ways(2 + random() % 3);
  for (std::string& way : ways) {
    const auto kind = may_recurse ? random() % 8 : 7;
    way = (kind == 0 ? "s 'a' " : "") + std::string(kind == 1 ? "'b' s" : random_way(random, 1));
  }
  return ways;
}

}  // namespace

TEST_CASE("no rewrite changes what a PEG matches") {
  std::mt19937 random(1);
  int rewritten = 0;
  for (int round = 0; round < 600; ++round) {
    const std::string text = "s <- " + joined(random_ways(random, true), " / ");
    INFO(text);
    const Node written = graph_of(text, {.simplify = false}).root;
    const Node drawn = graph_of(text).root;
    rewritten += static_cast<int>(written != drawn);
    if (written != drawn) REQUIRE(ends_on_short_texts(written) == ends_on_short_texts(drawn));
  }
  CHECK(rewritten > 100);
}

TEST_CASE("a branch that is said never to be taken can be removed") {
  std::mt19937 random(2);
  int found = 0;
  for (int round = 0; round < 400; ++round) {
    std::vector<std::string> ways = random_ways(random, false);
    const std::string text = "s <- " + joined(ways, " / ");
    INFO(text);
    const Findings findings = value_of(check_grammar({{"g", text}}, {}, {}));
    const auto is_last_way = [&](const Finding& finding) {
      return finding.id == "shadowed" && finding.span.begin == text.size() - ways.back().size();
    };
    if (std::ranges::none_of(findings, is_last_way)) continue;
    ++found;
    ways.pop_back();
    REQUIRE(ends_on_short_texts(graph_of(text, {.simplify = false}).root) ==
            ends_on_short_texts(graph_of("s <- " + joined(ways, " / "), {.simplify = false}).root));
  }
  CHECK(found > 40);
}

TEST_CASE("a PEG shares the end of its branches only where their first tokens tell them apart") {
  CHECK(sketch(graph_of("s <- 'def' x y / 'async' 'def' x y").root) ==
        sketch(graph_of("s <- 'async'? 'def' x y").root));
  CHECK(graph_of("s <- a x y / b x y").root.boxes() == 6);
}

}  // namespace ebnf2svg::testing
