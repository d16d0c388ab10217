#include "layout/boxes.h"

#include <algorithm>

#include "flow/patterns.h"
#include "layout/ascii.h"
#include "layout/captions.h"
#include "layout/costs.h"

namespace ebnf2svg {
namespace {

int made_even(int length) {
  return length + length % 2;
}

BoxRole role_of(const Node& node) {
  const auto* test = node.as<TestBox>();
  if (test == nullptr) return BoxRole::Category;
  switch (test->kind) {
    case TestKind::Token: return BoxRole::Token;
    case TestKind::TokenClass: return BoxRole::TokenClass;
    case TestKind::CharacterSet: return BoxRole::CharacterSet;
    case TestKind::Prose: return BoxRole::Prose;
    default: return BoxRole::Condition;
  }
}

const Face& face_for(BoxRole role, const Style& style) {
  switch (role) {
    case BoxRole::Token: return *style.faces.token;
    case BoxRole::Category: return *style.faces.name;
    case BoxRole::TokenClass: return *style.faces.token_class;
    case BoxRole::CharacterSet: return *style.faces.character_set;
    default: return *style.faces.note;
  }
}

bool has_round_ends(BoxRole role, const Style& style) {
  return style.round_test_boxes && role != BoxRole::Category;
}

int padding_for(BoxRole role, const Style& style) {
  return has_round_ends(role, style) ? style.metrics.round_padding : style.metrics.text_padding;
}

/// The room for text in a box that must fit `limit` with its track.
int text_room(BoxRole role, int limit, const Style& style) {
  return limit - style.metrics.lead - style.metrics.tail - 2 * padding_for(role, style) - 1;
}

int row_width(const std::vector<Caption>& captions, const Metrics& metrics) {
  int width = -metrics.member_gap;
  for (const Caption& caption : captions) width += metrics.member_gap + caption.width;
  return width;
}

/// A token is spelt here, where it is known that its signs are the user's.
std::string shown_label(const Node& node, const Style& style) {
  return style.is_ascii && is_test(node, TestKind::Token) ? in_ascii(label_of(node), /*is_terminal=*/true)
                                                          : label_of(node);
}

std::vector<Caption> guard_of(const Fitter& fitter, const Node& node, int room) {
  const auto* test = node.as<TestBox>();
  if (test == nullptr || !test->guard) return {};
  return {
      set_caption(fitter, {TextRole::Guard, Anchor::Start}, to_text(*test->guard), *fitter.style().faces.name, room)};
}

int box_width(int text_width, int least_width, const BoxShape& box, const Style& style) {
  // From the middle of one bracket to the middle of the other, with a space inside each, and a sign if it is marked.
  if (style.has_brackets) return text_width + (box.marks == Marks() ? 3 : 4) * cell_width;
  const bool is_circle = has_round_ends(box.role, style) && text_width + 2 * style.metrics.least_padding <= least_width;
  return is_circle ? least_width : std::max(made_even(text_width + 2 * padding_for(box.role, style)), least_width);
}

BoxShape box_around(std::vector<Caption> captions, const Node& node, const Style& style) {
  const Metrics& metrics = style.metrics;
  BoxShape box{.role = role_of(node), .marks = node.marks(), .captions = std::move(captions)};
  const int least_height = box.role == BoxRole::Category ? metrics.category_height : metrics.test_height;
  const int text_width = row_width(box.captions, metrics);
  const int text_height = std::ranges::max_element(box.captions, {}, &Caption::height)->height;

  box.height = made_even(least_height + text_height - metrics.line_height);
  box.width = box_width(text_width, least_height, box, style);
  if (has_round_ends(box.role, style)) box.radius = least_height / 2;
  if (const auto* category = node.as<CategoryBox>()) {
    box.radius = metrics.category_radius;
    box.rule = category->name;
  }
  if (box.captions.size() == 1) {
    box.captions[0].anchor = Anchor::Middle;
    box.captions[0].width = box.width;
  }
  for (int x = box.captions.size() == 1 ? 0 : (box.width - text_width) / 2; Caption & caption : box.captions) {
    caption.at.x = x;
    caption.height = box.height;
    x += caption.width + metrics.member_gap;
  }
  if (box.is_guarded()) box.captions.back().anchor = Anchor::End;
  return box;
}

ShapePtr on_track(BoxShape box, const Style& style) {
  const Metrics& metrics = style.metrics;
  const int y = box.height / 2;
  Shape shape{.width = metrics.lead + box.width + metrics.tail,
              .height = box.height,
              .in = one_port(y, box.marks),
              .out = one_port(y, box.marks)};
  shape.penalty = box.captions.back().lines.size() > 1 ? costs::wrapped_label : 0;
  box.at = {metrics.lead, 0};

  shape.track(box.marks, {{0, y}, {metrics.lead, y}});
  shape.track(box.marks, {{metrics.lead + box.width, y}, {shape.width, y}});
  if (style.arrows_throughout) shape.arrows.push_back({.tip = {metrics.lead, y}, .heading = east, .marks = box.marks});
  shape.boxes.push_back(std::move(box));
  return shared(std::move(shape));
}

}  // namespace

ShapePtr fit_box(const Fitter& fitter, const Node& node, int limit) {
  const Style& style = fitter.style();
  const BoxRole role = role_of(node);
  const int room = text_room(role, limit, style);
  std::vector<Caption> captions = guard_of(fitter, node, room);
  if (const std::string label = shown_label(node, style); !label.empty() || captions.empty()) {
    const int taken = captions.empty() ? 0 : captions[0].width + style.metrics.member_gap;
    captions.push_back(set_caption(fitter, {}, label, face_for(role, style), room - taken));
  }
  return on_track(box_around(std::move(captions), node, style), style);
}

ShapePtr fit_token_set(Fitter& fitter, std::span<const Node>& tokens, int limit) {
  const Style& style = fitter.style();
  const Node& first = tokens.front();
  const int room = text_room(BoxRole::Token, std::min(limit, style.metrics.widest_set), style);
  std::vector<Caption> captions = guard_of(fitter, first, room);
  std::size_t taken = 0;
  for (; taken < tokens.size(); ++taken) {
    captions.push_back(set_caption(fitter, {}, label_of(tokens[taken]), face_for(role_of(tokens[taken]), style), room));
    if (captions.back().lines.size() > 1 || row_width(captions, style.metrics) > room) {
      captions.pop_back();
      break;
    }
  }
  tokens = tokens.subspan(std::max<std::size_t>(taken, 1));
  return taken > 1 ? on_track(box_around(std::move(captions), first, style), style) : fitter.fit(first, limit);
}

ShapePtr widened(const ShapePtr& shape, int width, const Style& style) {
  const int extra = width - shape->width;
  if (extra <= 0) return shape;
  BoxShape box = shape->boxes[0];
  box.width += extra;
  for (Caption& caption : std::span(box.captions).subspan(box.is_guarded() ? 1 : 0))
    caption.at.x += box.is_guarded() ? extra : extra / 2;
  return on_track(std::move(box), style);
}

}  // namespace ebnf2svg
