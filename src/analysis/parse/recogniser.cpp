// For each token, a depth-first search from the last matched box finds the first box that the token passes.
// The stack of open rules is an array of frames, not the call stack, so no sentence is too deep.

#include "analysis/parse/recogniser.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>

#include "flow/patterns.h"
#include "flow/raise.h"
#include "grammar/diagnostic.h"
#include "grammar/limits.h"
#include "grammar/print.h"
#include "grammar/visible.h"

namespace ebnf2svg {
namespace {

constexpr std::size_t most_steps_for_token = 2'000'000;
constexpr std::size_t most_nested_instances = 4'000;

struct Place {
  std::size_t frame = 0;
  int point = Network::entry;

  auto operator<=>(const Place&) const = default;
};

struct Frame {
  const RuleNetwork* part = nullptr;
  std::int64_t argument = 0;
  Place caller;  ///< At the box that entered this frame.
  std::size_t first_token = 0;
  std::size_t depth_at_token = 0;  ///< How many open frames began at `first_token`.
  bool has_exited = false;
  /// Tokens that nothing after this frame can match. Without it, each token would search the whole stack again.
  std::vector<std::size_t> dead_ends;
};

/// A step of the search that is still to be taken, or a conclusion to draw once everything after it has failed.
struct Pending {
  enum class Kind { Visit, CallFailed, ReturnFailed };
  Kind kind;
  Place place;
  std::size_t path_length = 0;
};

class Recogniser {
 public:
  Recogniser(RuleNetworks& networks, std::span<const SentenceToken> sentence, const TraceRequest& request, int depth)
      : networks_(networks), sentence_(sentence), request_(request), depth_(depth) {}

  Trace run(const RuleNetwork& part) && {
    frames_.push_back({&part, request_.argument});
    for (Place place; search(place);) {
      record_path();
      const Place last = path_.back();
      trace_.accepted = point_at(last).next.empty();
      if (trace_.accepted) return std::move(trace_);
      place = {last.frame, point_at(last).next[0]};
      frames_.resize(last.frame + 1);
      ++trace_.position;
    }
    explaining_ = depth_ == 0;
    if (explaining_) explain();
    return std::move(trace_);
  }

 private:
  const NetworkPoint& point_at(Place place) const {
    return frames_[place.frame].part->network.points[static_cast<std::size_t>(place.point)];
  }
  bool at_end() const { return trace_.position == sentence_.size(); }
  bool is_exception(const Frame& frame) const {
    return &frame != frames_.data() && point_at(frame.caller).node->is<Exclusion>();
  }

  bool search(Place from) {
    start_ = from;
    const std::string key =
        at_end() ? "" : sentence_[trace_.position].text + (sentence_[trace_.position].starts_line ? "\n" : "");
    token_key_ = token_keys_.try_emplace(key, token_keys_.size()).first->second;
    older_frames_ = frames_.size();
    position_matters_ = false;
    visited_.clear();
    failed_calls_.clear();
    pending_ = {{Pending::Kind::Visit, from}};
    for (std::size_t steps = 0; !pending_.empty(); ++steps) {
      const Pending next = pending_.back();
      pending_.pop_back();
      Frame& frame = frames_[next.place.frame];
      if (steps > most_steps_for_token)
        throw LocatedError(frame.part->rule->span, "the search for one token is past the limit of 2,000,000 steps");
      if (next.kind == Pending::Kind::ReturnFailed && !position_matters_) frame.dead_ends.push_back(token_key_);
      if (next.kind == Pending::Kind::CallFailed) abandon(next.place.frame);
      if (next.kind != Pending::Kind::Visit) continue;
      path_.resize(next.path_length);
      if (visit(next.place)) return true;
    }
    return false;
  }

  void abandon(std::size_t frame) {
    if (!frames_[frame].has_exited) failed_calls_.emplace(frames_[frame].part, frames_[frame].argument);
    visited_.erase(visited_.lower_bound({frame}), visited_.end());
    frames_.resize(frame);
  }

  void go_on(std::size_t frame, int point) { pending_.push_back({Pending::Kind::Visit, {frame, point}, path_.size()}); }

  /// Returns true if the search has found the token's box or, at the end of the sentence, the exit.
  bool visit(Place place) {
    const NetworkPoint& point = point_at(place);
    if (point.node == nullptr && !first_visit(place)) return false;
    path_.push_back(place);
    if (point.next.empty()) return leave(place.frame);
    if (point.node == nullptr || point.node->is_bare()) {
      std::for_each(point.next.rbegin(), point.next.rend(), [&](int next) { go_on(place.frame, next); });
      return false;
    }
    const bool is_word = point.node->is<CategoryBox>() && request_.words.contains(point.node->as<CategoryBox>()->name);
    if (is_word || networks_.lexicon().is_leaf(*point.node)) return try_test(place, *point.node);
    enter(place, *point.node);
    return false;
  }

  bool first_visit(Place place) {
    const auto [known, is_new] = visited_.try_emplace(place, path_.size());
    if (is_new || known->second >= path_.size() || path_[known->second] != place) return is_new;
    const auto box =
        std::find_if(path_.begin() + static_cast<std::ptrdiff_t>(known->second), path_.end(), [&](Place passed) {
          return passed.frame == place.frame && point_at(passed).node != nullptr && !point_at(passed).node->is_bare();
        });
    const Rule& rule = *frames_[place.frame].part->rule;
    throw LocatedError(
        box == path_.end() ? rule.span : point_at(*box).node->span(),
        fmt::format("an empty loop in '{}' goes round without matching a token, so the parser would never end",
                    rule.name));
  }

  bool try_test(Place place, const Node& box) {
    const auto* test = box.as<TestBox>();
    if (test != nullptr && test->guard && !holds(*test->guard, frames_[place.frame].argument)) return false;
    if (!is_test(box, TestKind::Token)) trace_.tried.insert(visible(label_of(box)));
    if (!Lexicon::is_condition(box)) {
      if (explaining_) expect(is_test(box, TestKind::Token) ? quoted_terminal(test->label) : label_of(box));
      if (at_end()) return false;
      const SentenceToken& token = sentence_[trace_.position];
      return networks_.lexicon().matches(box, token.text) ||
             (!token.classes.empty() && std::ranges::count(token.classes, label_of(box)) > 0);
    }
    const std::string name = label_of(box);
    const bool at_line_start = !at_end() && sentence_[trace_.position].starts_line;
    if (explaining_ && name == "eof") expect(std::string(end_of_sentence));
    const bool fails =
        request_.false_conditions.contains(name) || (name == "eof" && !at_end()) || (name == "nonl" && at_line_start);
    if (!fails) go_on(place.frame, point_at(place).next[0]);
    if (fails && explaining_) obstacle_ = "the condition " + name + " to hold";
    return false;
  }

  void enter(Place place, const Node& box) {
    const Frame& outer = frames_[place.frame];
    Frame frame{.argument = outer.argument, .caller = place, .first_token = trace_.position};
    frame.depth_at_token = outer.first_token == trace_.position ? outer.depth_at_token + 1 : 1;
    if (const auto* call = box.as<CategoryBox>()) {
      frame.part = &networks_.network_for(*networks_.flows().find(call->name));
      frame.argument = call->argument ? value_of(*call->argument, outer.argument) : 0;
    } else {
      // A token that is never given back must not be matched only to be excluded afterwards.
      if (!at_end() && networks_.takes_one_token(box.body()) &&
          is_excluded(place, sentence_.subspan(trace_.position, 1)))
        return;
      frame.part = &networks_.part_of(*outer.part, point_at(place), false);
    }
    if (failed_calls_.contains({frame.part, frame.argument})) return;
    if (std::has_single_bit(frame.depth_at_token)) refuse_endless_descent(frame, box);
    frames_.push_back(std::move(frame));
    pending_.push_back({Pending::Kind::CallFailed, {frames_.size() - 1}});
    go_on(frames_.size() - 1, Network::entry);
  }

  void refuse_endless_descent(const Frame& frame, const Node& box) const {
    std::size_t same_rule = 0;
    for (std::size_t index = frame.caller.frame; frames_[index].first_token == trace_.position;
         index = frames_[index].caller.frame) {
      const std::string& name = frame.part->rule->name;
      if (frames_[index].part == frame.part && frames_[index].argument == frame.argument) {
        throw LocatedError(box.span(),
                           fmt::format("left recursion: '{}' enters itself again before it has matched a token; "
                                       "'ebnf2svg parse' allows that in a grammar without parameters or conditions",
                                       name));
      }
      if (frames_[index].part == frame.part && ++same_rule > most_nested_instances) {
        throw LocatedError(
            box.span(),
            fmt::format(
                "the argument of '{}' grows for ever without a token being matched, or past the limit of 4,000 calls",
                name));
      }
      if (index == 0) break;
    }
  }

  bool is_excluded(Place at_exclusion, std::span<const SentenceToken> tokens) {
    if (depth_ == limits::nested_exceptions)
      throw LocatedError(
          point_at(at_exclusion).node->span(),
          "this exception depends on itself, or on others past the limit of 32 levels, so it cannot be decided");
    const Frame& frame = frames_[at_exclusion.frame];
    TraceRequest request = request_;
    request.argument = frame.argument;
    const RuleNetwork& excluded = networks_.part_of(*frame.part, point_at(at_exclusion), true);
    Trace inner = recognise(networks_, excluded, tokens, request, depth_ + 1);
    trace_.tried.merge(inner.tried);
    if (!inner.accepted) return false;
    if (explaining_) obstacle_ = describe(*point_at(at_exclusion).node);
    return true;
  }

  bool leave(std::size_t index) {
    if (index == 0) {
      if (explaining_) expect(std::string(end_of_sentence));
      return at_end();
    }
    Frame& frame = frames_[index];
    frame.has_exited = true;
    if (!explaining_ && std::ranges::count(frame.dead_ends, token_key_) > 0) return false;
    if (is_exception(frame) &&
        is_excluded(frame.caller, sentence_.subspan(frame.first_token, trace_.position - frame.first_token))) {
      position_matters_ = true;
      return false;
    }
    if (index < older_frames_) pending_.push_back({Pending::Kind::ReturnFailed, {index}});
    go_on(frame.caller.frame, point_at(frame.caller).next[0]);
    return false;
  }

  void record_path() {
    for (const Place place : depth_ == 0 ? std::span(path_) : std::span<Place>()) {
      const Frame& frame = frames_[place.frame];
      const NetworkPoint& point = point_at(place);
      if (point.node != nullptr && point.node->parts().empty()) frame.part->travelled->insert(point.leaf);
      if (point.next.empty() && !is_exception(frame) && trace_.position - frame.first_token > 1)
        trace_.phrases.emplace(frame.first_token, trace_.position);
    }
  }

  void expect(const std::string& what) {
    if (expected_.insert(what).second) trace_.expected.push_back(what);
  }

  /// Searches once more, this time noting every box that is met.
  void explain() {
    search(start_);
    if (trace_.expected.empty() && !obstacle_.empty()) expect(obstacle_);
    for (std::size_t index = start_.frame;; index = frames_[index].caller.frame) {
      const Frame& frame = frames_[index];
      const Rule& rule = *frame.part->rule;
      if (!is_exception(frame))
        trace_.entered.push_back(rule.name + (rule.parameter.empty() ? "" : fmt::format("({})", frame.argument)));
      if (index == 0) break;
    }
    std::ranges::reverse(trace_.entered);
  }

  RuleNetworks& networks_;
  std::span<const SentenceToken> sentence_;
  const TraceRequest& request_;
  int depth_;
  Trace trace_;
  std::vector<Frame> frames_;
  std::unordered_map<std::string, std::size_t> token_keys_;
  bool explaining_ = false;
  std::set<std::string> expected_;
  std::string obstacle_;  ///< The last condition or exception that closed a route.

  // The search for one token.
  Place start_;
  std::size_t token_key_ = 0;
  std::size_t older_frames_ = 0;
  bool position_matters_ = false;
  std::vector<Pending> pending_;
  std::vector<Place> path_;
  std::map<Place, std::size_t> visited_;  ///< Each with its place on the path at the time.
  std::set<std::pair<const RuleNetwork*, std::int64_t>> failed_calls_;
};

}  // namespace

Trace recognise(RuleNetworks& networks, const RuleNetwork& part, std::span<const SentenceToken> sentence,
                const TraceRequest& request, int depth) {
  return Recogniser(networks, sentence, request, depth).run(part);
}

}  // namespace ebnf2svg
