#include "flow/node.h"

#include <algorithm>

#include "grammar/text.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

std::size_t mixed(std::size_t hash, std::size_t more) {
  return (hash ^ more ^ (hash >> 29)) * 0x9E3779B97F4A7C15;
}

std::size_t hash_of(const Node::Kind& kind) {
  std::size_t hash = kind.index() + 1;
  if (const auto* test = std::get_if<TestBox>(&kind)) {
    hash = mixed(stable_hash(test->label), test->guard ? static_cast<std::size_t>(test->guard->bound) : 0);
  } else if (const auto* category = std::get_if<CategoryBox>(&kind)) {
    hash = mixed(~stable_hash(category->name),
                 category->argument ? static_cast<std::size_t>(category->argument->offset) : 0);
  } else if (const auto* loop = std::get_if<Loop>(&kind)) {
    hash = mixed(mixed(hash, static_cast<std::size_t>(loop->count.least)),
                 static_cast<std::size_t>(loop->count.most.value_or(0)));
  }
  return hash;
}

std::vector<Node> flattened(std::vector<Node> parts, std::size_t kind) {
  const auto nested = [&](const Node& part) { return part.kind().index() == kind; };
  if (std::ranges::none_of(parts, nested)) return parts;
  std::vector<Node> flat;
  for (Node& part : parts) {
    if (nested(part)) {
      flat.insert(flat.end(), part.parts().begin(), part.parts().end());
    } else {
      flat.push_back(std::move(part));
    }
  }
  return flat;
}

Span span_of(const std::vector<Node>& parts) {
  const auto placed = std::ranges::find_if(parts, [](const Node& part) { return part.span().end > 0; });
  return placed == parts.end() ? Span() : placed->span();
}

}  // namespace

Node::Node() {
  // It owns nothing, so copies touch no count that threads would fight over.
  static const Data bare{.hash = hash_of(Series{})};
  data_ = std::shared_ptr<const Data>(std::shared_ptr<const Data>(), &bare);
}

Node::Node(Kind kind, std::vector<Node> parts, Span span, Marks marks) {
  const bool is_series = std::holds_alternative<Series>(kind);
  const bool is_choice = std::holds_alternative<Choice>(kind);
  if (is_series || is_choice) parts = flattened(std::move(parts), kind.index());
  if (parts.size() == 1) {
    data_ = std::move(parts[0].data_);
    return;
  }
  auto data = std::make_shared<Data>();
  data->hash = hash_of(kind);
  data->boxes = parts.empty() && !is_series ? 1 : 0;
  data->forks = is_series || parts.empty() ? 0 : parts.size() - 1;
  for (const Node& part : parts) {
    data->hash = mixed(data->hash, part.hash());
    data->boxes += part.boxes();
    data->forks += part.forks();
    data->depth = std::max(data->depth, part.depth() + 1);
  }
  if (is_series) {
    data->skippable = std::ranges::all_of(parts, &Node::skippable);
  } else if (is_choice) {
    data->skippable = std::ranges::any_of(parts, &Node::skippable);
  } else {
    data->skippable =
        !parts.empty() && parts[0].skippable() && (std::holds_alternative<Loop>(kind) || !parts[1].skippable());
  }
  if (std::holds_alternative<Loop>(kind) && data->skippable) ++data->forks;
  data->kind = std::move(kind);
  data->parts = std::move(parts);
  data->span = span;
  data->marks = marks;
  data_ = std::move(data);
}

bool Node::operator==(const Node& other) const {
  return data_ == other.data_ || (hash() == other.hash() && kind() == other.kind() && parts() == other.parts());
}

Node series(std::vector<Node> items) {
  if (items.empty()) return {};
  const Span span = span_of(items);
  return {Series{}, std::move(items), span};
}

Node series(std::span<const Node> items) {
  return series(std::vector<Node>(items.begin(), items.end()));
}

Node choice(std::vector<Node> ways) {
  const Span span = span_of(ways);
  return {Choice{}, std::move(ways), span};
}

Node loop(Node body, Node separator) {
  const Span span = body.span();
  return {Loop{}, {std::move(body), std::move(separator)}, span};
}

Node option(Node body) {
  return choice({std::move(body), Node()});
}

Node any_number(Node body) {
  return option(loop(std::move(body)));
}

std::string label_of(const Node& box) {
  if (const auto* test = box.as<TestBox>())
    return test->kind == TestKind::Token ? visible_terminal(test->label) : visible(test->label);
  const auto& [name, argument] = std::get<CategoryBox>(box.kind());
  if (!argument) return visible(name);
  // `E0` and `En`, as Richards writes them, unless name and argument would run together.
  const bool plain =
      name.size() <= 2 && !is_digit(name.back()) && argument->parameter.size() == 1 && argument->offset == 0;
  const bool number = !is_digit(name.back()) && argument->parameter.empty() && argument->offset >= 0;
  return visible(name) + (plain || number ? to_text(*argument) : "(" + to_text(*argument) + ")");
}

}  // namespace ebnf2svg
