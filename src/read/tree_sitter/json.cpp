#include "read/tree_sitter/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "grammar/limits.h"
#include "grammar/text.h"

namespace ebnf2svg::exact {
namespace {

/// Tells how far the parser has read, which its events do not.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** reached;

  const char& operator*() const { return *at; }
  CountingIterator& operator++() {
    *reached = ++at;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

class JsonBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit JsonBuilder(const GrammarText& text) : text_(text), reached_(text.text().data()) {}

  Json build() && {
    const std::string& text = text_.text();
    nlohmann::json::sax_parse(CountingIterator{text.data(), &reached_},
                              CountingIterator{text.data() + text.size(), &reached_}, this);
    return std::move(open_[0].members[0]);
  }

  bool null() override { return add({}); }
  bool boolean(bool /*value*/) override { return add({}); }
  bool number_integer(number_integer_t value) override { return add({.text = std::to_string(value)}); }
  bool number_unsigned(number_unsigned_t value) override { return add({.text = std::to_string(value)}); }
  bool number_float(number_float_t /*value*/, const string_t& text) override { return add({.text = text}); }
  bool string(string_t& text) override { return add({.text = std::move(text), .is_string = true}); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    key_span_ = just_read(name.size() + 2);
    key_ = std::move(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view message = error.what();
    message = message.substr(0, message.find("; last read"));
    if (const std::size_t cause = message.find(" - "); cause != std::string_view::npos)
      message.remove_prefix(cause + 3);
    throw LocatedError(just_read(1), "this is not JSON: " + std::string(message));
  }

 private:
  Span just_read(std::size_t length) const {
    const std::string& text = text_.text();
    const auto end = static_cast<std::size_t>(reached_ - text.data());
    std::size_t begin = end - std::min(end, length);
    while (begin > 0 && !is_ascii(text[begin])) --begin;
    return covering(text_.at(begin), text_.at(end));
  }

  Json placed(Json value) {
    value.span = just_read(value.is_string ? value.text.size() + 2 : 1);
    value.key = std::exchange(key_, {});
    value.key_span = key_span_;
    return value;
  }

  bool add(Json value) {
    open_.back().members.push_back(placed(std::move(value)));
    return true;
  }

  bool open() {
    // A level of the grammar is an object and the array of its members.
    if (std::ssize(open_) > 2 * limits::nesting + 3)
      throw LocatedError(just_read(1), "this nests deeper than the limit of 200 levels");
    open_.push_back(placed({}));
    return true;
  }

  bool close() {
    Json value = std::move(open_.back());
    open_.pop_back();
    value.span.end = just_read(1).end;
    open_.back().members.push_back(std::move(value));
    return true;
  }

  const GrammarText& text_;
  const char* reached_;
  std::vector<Json> open_{1};
  std::string key_;
  Span key_span_;
};

}  // namespace

const Json* Json::find(std::string_view name) const {
  const auto found = std::ranges::find(members, name, &Json::key);
  return found == members.end() ? nullptr : &*found;
}

const Json& Json::at(std::string_view name) const {
  const Json* member = find(name);
  if (member == nullptr) throw LocatedError(span, fmt::format("expected an object with \"{}\"", name));
  return *member;
}

Json parse_json(const GrammarText& text) {
  return JsonBuilder(text).build();
}

}  // namespace ebnf2svg::exact
