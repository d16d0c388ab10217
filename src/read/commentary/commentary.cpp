#include "read/commentary/commentary.h"

#include <algorithm>
#include <iterator>
#include <span>
#include <utility>

#include "grammar/visible.h"
#include "read/commentary/definitions.h"
#include "read/commentary/markdown_text.h"
#include "read/commentary/remarks.h"
#include "read/extract/extract.h"
#include "read/extract/markdown_events.h"

namespace ebnf2svg {
namespace {

/// In comments, only a banner starts a section.
RichText without_headings(RichText rich) {
  if (rich.kind == RichText::Kind::Heading)
    return {RichText::Kind::Paragraph, "", {{RichText::Kind::Strong, "", std::move(rich.parts)}}};
  for (RichText& part : rich.parts) part = without_headings(std::move(part));
  return rich;
}

void add_blocks(std::vector<RichText>& blocks, std::string_view markdown) {
  for (Passage& passage : read_markdown(with_meant_breaks(markdown)).blocks)
    blocks.push_back(without_headings(std::move(passage.block)));
}

/// With its settings for a site generator blanked.
std::string without_front_matter(std::string page) {
  const std::size_t end = page.starts_with("---\n") ? page.find("\n---\n") : std::string::npos;
  if (end != std::string::npos) page.replace(0, end + 4, end + 4, '\n');
  return page;
}

class CommentaryReader {
 public:
  CommentaryReader(const Grammar& grammar, const Sources& sources, const std::set<std::string>& shown, bool keeps_text)
      : grammar_(grammar),
        sources_(sources),
        shown_(shown),
        keeps_text_(keeps_text),
        definitions_(written_definitions(grammar, sources)),
        names_(sources.size()) {
    for (const Rule& rule : grammar.rules) {
      for_each_expression(rule.body, [&](const Expression& part) {
        if (name_in(part) != nullptr && !rule.predefined && part.span.end > part.span.begin)
          names_[part.span.source][part.span.begin] = {part.span.end - part.span.begin, *name_in(part)};
      });
    }
  }

  Commentary read() && {
    for (std::uint32_t source = 0; source < sources_.size(); ++source) {
      const auto first_of = [&](std::uint32_t wanted) {
        return std::ranges::lower_bound(definitions_, wanted, {},
                                        [](const WrittenDefinition& definition) { return definition.span.source; });
      };
      const Definitions definitions(first_of(source), first_of(source + 1));
      switch (kind_of(sources_[source])) {
        case SourceKind::Grammar: read_grammar_file(source, definitions); break;
        case SourceKind::Markdown: read_specification(source, definitions); break;
        default: read_comments_alone(definitions);
      }
    }
    return std::move(result_);
  }

 private:
  using Definitions = std::span<const WrittenDefinition>;

  std::span<const Comment> comments_in(std::uint32_t source, std::uint32_t begin, std::uint32_t end) const {
    const auto first_from = [&](std::uint32_t at) {
      return std::ranges::lower_bound(grammar_.comments, Span{source, at}, {}, &Comment::span);
    };
    return {first_from(begin), first_from(std::max(begin, end))};
  }

  void read_specification(std::uint32_t source, Definitions definitions) {
    MarkdownText page = read_markdown(as_commonmark(without_front_matter(sources_[source].text())), names_[source]);
    for (Passage& passage : page.blocks) {
      passage.place.source = source;
      const bool is_title = source == 0 && &passage == page.blocks.data() &&
                            passage.block.kind == RichText::Kind::Heading && passage.block.number == 1;
      is_title ? void(result_.title = text_in(passage.block)) : result_.passages.push_back(std::move(passage));
    }
    for (const WrittenDefinition& definition : definitions) {
      for (const Rule* rule : definition.rules) {
        const auto after = page.code.upper_bound(rule->span.begin);
        result_.rules[rule->name].is_in_passage |=
            after != page.code.begin() && std::prev(after)->second > rule->span.begin;
      }
    }
  }

  /// In HTML and the like, a rule's lines are full of markup.
  void read_comments_alone(Definitions definitions) {
    for (const WrittenDefinition& definition : definitions) {
      for (const Rule* rule : definition.rules) {
        if (!result_.rules.contains(rule->name)) add_blocks(result_.rules[rule->name].description, rule->comment);
      }
    }
  }

  void read_grammar_file(std::uint32_t source, Definitions definitions) {
    const std::string& text = sources_[source].text();
    const bool allows_prose = !definitions.empty() && !traits_of(definitions[0].rules[0]->notation).is_generator;
    const auto remarks_between = [&](std::uint32_t begin, std::uint32_t end) {
      const std::span<const Comment> comments = comments_in(source, begin, end);
      return allows_prose ? remarks_in(with_bare_prose(comments, {source, begin, end}, text), text)
                          : remarks_in(comments, text);
    };
    std::uint32_t done = 0;
    section_ = {.first_passage = result_.passages.size(), .is_wanted = source == 0};
    for (const WrittenDefinition& definition : definitions) {
      const std::vector<Remark> remarks = remarks_between(done, definition.span.begin);
      add_definition(definition, description_among(remarks, &definition == definitions.data()));
      done = std::max(done, definition.span.end);
    }
    for (const Remark& remark : remarks_between(done, static_cast<std::uint32_t>(text.size()))) {
      if (!add_banner(remark)) add_passage(remark.span, remark.text);
    }
    end_section();
  }

  /// The rest become passages: the file's header, banners, and what stands apart after those.
  std::string description_among(const std::vector<Remark>& remarks, bool is_first_rule) {
    std::string description;
    bool is_in_opening = is_first_rule;
    for (const Remark& remark : remarks) {
      const bool is_header = is_first_rule && &remark == remarks.data() && remark.stands_apart &&
                             (remarks.size() > 1 || !remark.is_framed);
      const bool opens_section = !is_header && banner_in(remark);
      if (opens_section) {
        add_passage(remark.span, std::exchange(description, ""));
        add_banner(remark);
      } else if (is_in_opening && remark.stands_apart) {
        add_passage(remark.span, remark.text);
      } else {
        description += remark.text + "\n\n";
      }
      is_in_opening |= opens_section;
    }
    return description;
  }

  void add_passage(Span place, std::string_view markdown) {
    std::vector<RichText> blocks;
    add_blocks(blocks, markdown);
    for (RichText& block : blocks) result_.passages.push_back({place, std::move(block)});
  }

  bool add_banner(const Remark& remark) {
    const std::optional<Banner> banner = banner_in(remark);
    if (!banner) return false;
    end_section();
    section_ = {.first_passage = result_.passages.size()};
    result_.passages.push_back({remark.span, {RichText::Kind::Heading, "", {plain(visible(banner->title))}, 2}});
    add_passage(remark.span, banner->rest);
    return true;
  }

  void end_section() {
    if (section_.has_rules && !section_.is_wanted) result_.passages.resize(section_.first_passage);
  }

  void add_definition(const WrittenDefinition& definition, std::string description) {
    const auto [source, begin, end] = definition.span;
    const bool is_reprinted = definition.has_code || !keeps_text_;
    for (const Comment& comment : is_reprinted ? comments_in(source, begin, end) : std::span<const Comment>())
      description += comment.text + "\n\n";
    section_.has_rules = true;
    for (const Rule* rule : definition.rules) {
      section_.is_wanted |= shown_.contains(rule->name);
      const auto [known, is_first] = result_.rules.try_emplace(rule->name);
      RuleWords& words = known->second;
      add_blocks(words.description, description);
      if (is_reprinted || (!is_first && !words.as_written)) {
        words.as_written.reset();
        continue;
      }
      std::vector<RichText> parts;
      add_linked(parts, std::string_view(sources_[source].text()).substr(begin, end - begin), begin, names_[source]);
      RichText listing = listing_of(std::move(parts));
      if (is_first) {
        words.as_written = std::move(listing);
      } else {
        words.as_written->parts.push_back(plain("\n"));
        std::ranges::move(listing.parts, std::back_inserter(words.as_written->parts));
      }
    }
  }

  struct Section {
    std::size_t first_passage = 0;
    bool has_rules = false;
    bool is_wanted = false;
  };

  const Grammar& grammar_;
  const Sources& sources_;
  const std::set<std::string>& shown_;
  bool keeps_text_;
  std::vector<WrittenDefinition> definitions_;
  std::vector<NamePlaces> names_;  ///< For each source.
  Section section_;
  Commentary result_;
};

}  // namespace

Commentary read_commentary(const Grammar& grammar, const Sources& sources, const std::set<std::string>& shown,
                           bool keeps_text) {
  return CommentaryReader(grammar, sources, shown, keeps_text).read();
}

}  // namespace ebnf2svg
