#include "read/commentary/markdown_text.h"

#include <algorithm>
#include <utility>

#include "grammar/text.h"
#include "grammar/visible.h"
#include "read/extract/blocks.h"
#include "read/extract/markdown_events.h"

namespace ebnf2svg {
namespace {

using RichKind = RichText::Kind;

/// Without a scheme, or with one that runs nothing.
bool is_safe_url(std::string_view url) {
  const std::size_t end = url.find_first_of(":/?#");
  if (url.empty() || visible(url) != url || contains(url.substr(0, end), "&")) return false;
  const std::string scheme = ascii_lowercase(url.substr(0, end));
  return end == no_place || url[end] != ':' || scheme == "http" || scheme == "https" || scheme == "mailto";
}

std::string text_of(const MD_ATTRIBUTE& attribute) {
  std::string text;
  for (std::size_t i = 0; attribute.size > 0 && attribute.substr_offsets[i] < attribute.size; ++i) {
    const std::string_view piece(attribute.text + attribute.substr_offsets[i],
                                 attribute.text + attribute.substr_offsets[i + 1]);
    text += attribute.substr_types[i] == MD_TEXT_ENTITY ? decoded_entity(piece) : std::string(piece);
  }
  return text;
}

std::optional<RichText> block_for(MD_BLOCKTYPE type, const void* detail) {
  switch (type) {
    case MD_BLOCK_P: return RichText{RichKind::Paragraph};
    case MD_BLOCK_H:
      return RichText{.kind = RichKind::Heading,
                      .number = static_cast<int>(static_cast<const MD_BLOCK_H_DETAIL*>(detail)->level)};
    case MD_BLOCK_UL: return RichText{RichKind::List};
    case MD_BLOCK_OL:
      return RichText{.kind = RichKind::List,
                      .number = static_cast<int>(static_cast<const MD_BLOCK_OL_DETAIL*>(detail)->start)};
    case MD_BLOCK_LI: return RichText{RichKind::Item};
    case MD_BLOCK_QUOTE: return RichText{RichKind::Quote};
    case MD_BLOCK_CODE: return RichText{RichKind::Listing};
    case MD_BLOCK_HR: return RichText{RichKind::Ruler};
    case MD_BLOCK_TABLE: return RichText{RichKind::Table};
    case MD_BLOCK_TR: return RichText{RichKind::Row};
    case MD_BLOCK_TH: return RichText{.kind = RichKind::Cell, .number = 1};
    case MD_BLOCK_TD: return RichText{RichKind::Cell};
    default: return std::nullopt;
  }
}

RichText span_for(MD_SPANTYPE type, const void* detail) {
  const auto link_to = [](const MD_ATTRIBUTE& url) { return RichText{RichKind::Link, text_of(url)}; };
  switch (type) {
    case MD_SPAN_EM: return {RichKind::Emphasis};
    case MD_SPAN_STRONG: return {RichKind::Strong};
    case MD_SPAN_DEL: return {RichKind::Struck};
    case MD_SPAN_CODE: return {RichKind::Code};
    case MD_SPAN_A: return link_to(static_cast<const MD_SPAN_A_DETAIL*>(detail)->href);
    case MD_SPAN_IMG: return link_to(static_cast<const MD_SPAN_IMG_DETAIL*>(detail)->src);
    default: return {};
  }
}

class MarkdownReader {
 public:
  explicit MarkdownReader(const NamePlaces& names) : names_(names) {}

  MarkdownText read(std::string_view text) && {
    MarkdownEvents events;
    events.flags |= MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH | MD_FLAG_PERMISSIVEURLAUTOLINKS;
    events.on_block = [&](MD_BLOCKTYPE type, const void* detail, bool enters) {
      if (std::optional<RichText> block = block_for(type, detail)) enters ? open(std::move(*block)) : close_block();
    };
    events.on_span = [&](MD_SPANTYPE type, const void* detail, bool enters) {
      enters ? open(span_for(type, detail)) : close_span();
    };
    events.on_text = [&](MD_TEXTTYPE type, std::string_view piece, std::size_t offset) { add(type, piece, offset); };
    events.parse(text);
    // A block without text goes with the next one.
    auto next = static_cast<std::uint32_t>(text.size());
    std::for_each(result_.blocks.rbegin(), result_.blocks.rend(),
                  [&](Passage& block) { next = block.place.begin = std::min(block.place.begin, next); });
    return std::move(result_);
  }

 private:
  /// What nests deeper keeps its words, and loses its structure.
  static constexpr std::size_t deepest = 24;

  void open(RichText part) {
    if (open_.size() == deepest) return void(++(part.is_block() ? blocks_too_deep_ : spans_too_deep_));
    if (part.kind == RichKind::Listing) code_begin_ = no_place;
    open_.push_back(std::move(part));
  }

  /// md4c's spans do not always balance.
  void close_span() {
    if (spans_too_deep_ > 0) return void(--spans_too_deep_);
    if (!open_.empty() && !open_.back().is_block()) close();
  }

  void close_block() {
    spans_too_deep_ = 0;
    if (blocks_too_deep_ > 0) return void(--blocks_too_deep_);
    while (!open_.back().is_block()) close();
    close();
  }

  void close() {
    RichText part = finished(std::move(open_.back()));
    open_.pop_back();
    if (!open_.empty()) return open_.back().parts.push_back(std::move(part));
    const auto begin = static_cast<std::uint32_t>(std::exchange(block_begin_, no_place));
    result_.blocks.push_back({{.begin = begin}, std::move(part)});
  }

  RichText finished(RichText part) const {
    if (part.kind == RichKind::Listing) return listing_of(std::move(part.parts));
    if (part.kind == RichKind::Code) return {RichKind::Code, text_in(part)};
    if (part.kind != RichKind::Link) return part;
    const auto is_in_link = std::ranges::count(open_.begin(), open_.end() - 1, RichKind::Link, &RichText::kind) > 0;
    if (is_in_link) return {.parts = std::move(part.parts)};
    if (!is_safe_url(part.text)) {
      part.parts.push_back(plain(" (" + visible(part.text) + ")"));
      return {.parts = std::move(part.parts)};
    }
    if (part.parts.empty()) part.parts.push_back(plain(part.text));
    return part;
  }

  void add(MD_TEXTTYPE type, std::string_view piece, std::size_t offset) {
    std::vector<RichText>& parts = open_.back().parts;
    block_begin_ = std::min(block_begin_, offset);
    if (open_.back().kind == RichKind::Listing) {
      if (offset == no_place) return parts.push_back(plain(std::string(piece)));
      code_begin_ = std::min(code_begin_, offset);
      result_.code[code_begin_] = offset + piece.size();
      return add_linked(parts, piece, offset, names_);
    }
    if (type == MD_TEXT_BR) return parts.push_back({RichKind::Break});
    std::string text = type == MD_TEXT_ENTITY ? decoded_entity(piece) : std::string(piece);
    std::ranges::replace_if(text, is_space, ' ');
    if (parts.empty() || parts.back().kind != RichKind::Text) parts.push_back(plain(""));
    parts.back().text += visible(with_all_replaced(text, no_break_space, " "));
  }

  const NamePlaces& names_;
  MarkdownText result_;
  std::vector<RichText> open_;
  std::size_t blocks_too_deep_ = 0;
  std::size_t spans_too_deep_ = 0;
  std::size_t block_begin_ = no_place;
  std::size_t code_begin_ = no_place;
};

}  // namespace

void add_linked(std::vector<RichText>& parts, std::string_view text, std::size_t offset, const NamePlaces& names) {
  std::size_t done = 0;
  for (auto name = names.lower_bound(offset); name != names.end() && name->first < offset + text.size(); ++name) {
    const std::size_t begin = name->first - offset;
    const auto& [length, rule] = name->second;
    if (begin < done || length == 0 || begin + length > text.size()) continue;
    parts.push_back(plain(std::string(text.substr(done, begin - done))));
    parts.push_back({RichKind::RuleLink, rule, {plain(std::string(text.substr(begin, length)))}});
    done = begin + length;
  }
  parts.push_back(plain(std::string(text.substr(done))));
}

MarkdownText read_markdown(std::string_view text, const NamePlaces& names) {
  return MarkdownReader(names).read(text);
}

}  // namespace ebnf2svg
