#include "document/manual/passages.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

constexpr int deepest_heading = 6;

/// As GitHub makes it, so that a specification's links to its own sections still land.
std::string anchor_for(std::string_view heading) {
  std::string anchor = ascii_lowercase(heading);
  std::erase_if(anchor, [](char c) { return is_ascii(c) && !is_alnum(c) && !is_one_of(c, "-_ "); });
  std::ranges::replace(anchor, ' ', '-');
  return anchor.empty() ? "section" : anchor;
}

class LinkResolver {
 public:
  LinkResolver(const FileStems& stems, const Manual& manual) : stems_(stems) {
    for (const ManualEntry& entry : manual.entries) {
      shown_.insert(entry.stem);
      for (const std::string& stem : entry.held) shown_.insert(stem);
    }
  }

  void resolve(RichText& rich) {
    for (RichText& part : rich.parts) resolve(part);
    if (rich.kind == RichText::Kind::Heading) {
      const std::string anchor = anchor_for(text_in(rich));
      int& count = headings_[anchor];
      do {
        rich.text = count++ == 0 ? anchor : fmt::format("{}-{}", anchor, count - 1);
      } while (shown_.contains(rich.text) || !anchors_.insert(rich.text).second);
    }
    if (rich.kind != RichText::Kind::RuleLink) return;
    const auto stem = stems_.find(rich.text);
    const bool is_shown = stem != stems_.end() && shown_.contains(stem->second);
    rich = is_shown ? RichText{rich.kind, stem->second, std::move(rich.parts)} : plain(text_in(rich));
  }

 private:
  const FileStems& stems_;
  std::unordered_set<std::string> shown_;
  std::unordered_set<std::string> anchors_;
  std::unordered_map<std::string, int> headings_;
};

}  // namespace

void place_passages(std::vector<Passage> passages, const std::vector<const Rule*>& rules, Manual& manual) {
  // The title alone has the first level.
  const auto is_top = [](const Passage& passage) {
    return passage.block.kind == RichText::Kind::Heading && passage.block.number == 1;
  };
  const int shift = std::ranges::any_of(passages, is_top) ? 1 : 0;
  int level = 1;
  auto passage = passages.begin();
  const auto take_into = [&](std::vector<RichText>& blocks) {
    RichText& block = blocks.emplace_back(std::move(passage++->block));
    if (block.kind == RichText::Kind::Heading) block.number = level = std::min(*block.number + shift, deepest_heading);
  };
  for (std::size_t i = 0; i < rules.size(); ++i) {
    while (passage != passages.end() && passage->place <= rules[i]->span) take_into(manual.entries[i].before);
    manual.entries[i].level = std::min(level + 1, deepest_heading);
  }
  while (passage != passages.end()) take_into(manual.closing);
}

void resolve_links(const FileStems& stems, Manual& manual) {
  LinkResolver resolver(stems, manual);
  for (ManualEntry& entry : manual.entries) {
    for (RichText& block : entry.before) resolver.resolve(block);
    if (entry.listing) resolver.resolve(*entry.listing);
  }
  for (RichText& block : manual.closing) resolver.resolve(block);
}

std::vector<ContentsLine> contents_of(const Manual& manual) {
  std::vector<ContentsLine> lines;
  const auto add_sections = [&](const std::vector<RichText>& blocks) {
    for (const RichText& block : blocks) {
      if (block.kind == RichText::Kind::Heading) lines.push_back({text_in(block), block.text, true});
    }
  };
  for (const ManualEntry& entry : manual.entries) {
    add_sections(entry.before);
    lines.push_back({entry.name, entry.stem});
  }
  add_sections(manual.closing);
  return lines;
}

}  // namespace ebnf2svg
