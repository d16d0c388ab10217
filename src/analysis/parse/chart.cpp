#include "analysis/parse/chart.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "analysis/parse/item_table.h"
#include "analysis/parse/route_links.h"
#include "flow/patterns.h"
#include "grammar/limits.h"

namespace ebnf2svg {

class Chart::Run {
 public:
  explicit Run(Chart& chart)
      : chart_(chart),
        automata_(chart.automata_),
        scanner_(chart.scanner_),
        items_(automata_.point_count()),
        calls_here_(automata_.count()) {}

  ChartResult run(const ChartRequest& request) {
    request_ = &request;
    result_ = {};
    calls_ = {{request.automaton, request.start}};
    callers_.clear();
    edits_.resize(1);
    excluded_ends_.clear();
    route_ = {};
    by_cost_.resize(static_cast<std::size_t>(request.most_edits) + 1);
    ahead_.clear();
    ahead_[request.start].push_back({.point = automata_.automaton(request.automaton).entry});
    for (std::size_t most_calls = least_calls_collected; !ahead_.empty();) {
      if (calls_.size() > most_calls) most_calls = std::max(most_calls, 2 * drop_dead_calls());
      auto next = ahead_.extract(ahead_.begin());
      take_position(next.key(), next.mapped());
      next.mapped().clear();
      spare_.push_back(std::move(next));
    }
    if (request.wants_route)
      result_.route = route_.points_before_goal([&](const WordOnRoute& word) { return route_in(word); });
    return std::move(result_);
  }

 private:
  struct Item {
    int point = 0;
    int call = 0;
    int edits = 0;  ///< The last of those since its call began.
    RouteLinks::Causes causes;
  };

  struct Call {
    int automaton = 0;
    std::size_t start = 0;
    int last_caller = -1;
    int empty_exit = -1;  ///< Among the callers: its exit, if that is at its start.
    int cost_before = 0;
  };

  struct Caller {
    Item item;
    int earlier = -1;
  };

  struct Edit {
    ChartEdit edit;
    int earlier = 0;
    int count = 0;
  };

  static constexpr std::size_t least_calls_collected = 20'000;

  using Ahead = std::map<std::size_t, std::vector<Item>>;

  Call& call_of(const Item& item) { return calls_[item.call]; }
  std::size_t cost_of(const Item& item) {
    return request_->most_edits == 0 ? 0
                                     : static_cast<std::size_t>(call_of(item).cost_before + edits_[item.edits].count);
  }

  /// Keeps the calls that an item ahead can return through, and returns how many those are. So memory follows the
  /// nesting of a text, and not its length.
  std::size_t drop_dead_calls() {
    std::vector<int> new_numbers(calls_.size(), -1);
    std::vector<Call> calls;
    std::vector<Caller> callers;
    const auto keep = [&](int& call) {
      if (new_numbers[call] < 0) {
        new_numbers[call] = static_cast<int>(calls.size());
        calls.push_back(calls_[call]);
      }
      call = new_numbers[call];
    };
    int root = 0;
    keep(root);
    for (auto& [position, items] : ahead_) {
      for (Item& item : items) keep(item.call);
    }
    // NOLINTNEXTLINE(modernize-loop-convert): it grows.
    for (std::size_t i = 0; i < calls.size(); ++i) {
      for (int at = std::exchange(calls[i].last_caller, -1); at >= 0; at = callers_[at].earlier) {
        callers.push_back({callers_[at].item, calls[i].last_caller});
        calls[i].last_caller = static_cast<int>(callers.size()) - 1;
        keep(callers.back().item.call);
      }
      calls[i].empty_exit = -1;
    }
    calls_ = std::move(calls);
    callers_ = std::move(callers);
    excluded_ends_.clear();
    return calls_.size();
  }

  void take_position(std::size_t at, const std::vector<Item>& items) {
    at_ = result_.furthest = at;
    items_.clear();
    calls_here_.clear();
    words_here_.clear();
    is_editable_ = std::ranges::any_of(request_->editable,
                                       [&](const auto& range) { return range.first <= at && at <= range.second; });
    is_filtered_ = !is_editable_ && request_->explained != at;
    for (const Item& item : items) add(item, at);
    for (std::vector<Item>& open : by_cost_) {
      while (!open.empty()) {
        const Item item = open.back();
        open.pop_back();
        take(item);
      }
    }
  }

  void add(const Item& item, std::size_t at) {
    scanner_.take_step(at_);
    const std::size_t cost = cost_of(item);
    if (cost >= by_cost_.size()) return;
    if (at == at_) {
      if (!is_filtered_ || chart_.may_start(item.point, at)) by_cost_[cost].push_back(item);
      return;
    }
    auto later = ahead_.find(at);
    if (later == ahead_.end() && !spare_.empty()) {
      spare_.back().key() = at;
      later = ahead_.insert(std::move(spare_.back())).position;
      spare_.pop_back();
    }
    (later == ahead_.end() ? ahead_[at] : later->second).push_back(item);
  }

  void take(Item item) {
    const auto [record, is_new] = items_.insert(item.point, item.call, route_.size());
    if (request_->wants_route) route_.add(record, item.point, item.causes);
    if (!is_new) return;
    item.causes = {record};
    const AutomatonPoint& point = automata_.point(item.point);
    if (point.kind == AutomatonPoint::Kind::Pass) {
      for (const int next : point.next) add({next, item.call, item.edits, item.causes}, at_);
    } else if (point.kind == AutomatonPoint::Kind::Exit) {
      leave(item);
    } else if (point.kind == AutomatonPoint::Kind::Match || automata_.is_word_call(item.point)) {
      scan(item);
    } else {
      enter(item);
    }
  }

  void scan(const Item& item) {
    const AutomatonPoint& point = automata_.point(item.point);
    const bool is_in_word = automata_.owner_of(item.point).is_in_word;
    const auto go_on = [&](std::size_t end, Item next) {
      next.point = point.next[0];
      if (const auto start = is_in_word || end == at_ ? end : chart_.after_gap(end)) add(next, *start);
    };
    if (request_->explained == at_) result_.expected.push_back(item.point);
    if (point.kind == AutomatonPoint::Kind::Match) {
      if (const auto end = scanner_.match(automata_.leaf_at(item.point), at_, is_in_word)) go_on(*end, item);
    } else {
      const auto [known, is_new] = words_here_.try_emplace(point.target);
      if (is_new) known->second = chart_.word_ends(point.target, at_);
      for (const std::size_t end : known->second) {
        Item next = item;
        if (request_->wants_route) next.causes.word = route_.add_word({point.target, at_, end});
        go_on(end, next);
      }
    }
    if (!is_editable_ || cost_of(item) + 1 >= by_cost_.size()) return;
    offer_deletion(item);
    if (point.kind == AutomatonPoint::Kind::Match && !automata_.leaf_at(item.point).consumes()) return;
    if (at_ < scanner_.text().size()) go_on(unit_end(), edited(item, {at_, unit_end(), item.point}));
    go_on(at_, edited(item, {at_, at_, item.point}));
  }

  std::size_t unit_end() const { return scanner_.unit_end(at_); }

  void offer_deletion(const Item& item) {
    if (is_editable_ && at_ < scanner_.text().size())
      add(edited(item, {at_, unit_end()}), chart_.after_gap(unit_end()).value_or(unit_end()));
  }

  Item edited(Item item, const ChartEdit& edit) {
    edits_.push_back({edit, item.edits, edits_[item.edits].count + 1});
    item.edits = static_cast<int>(edits_.size()) - 1;
    return item;
  }

  std::vector<ChartEdit> edits_of(const Item& item) const {
    std::vector<ChartEdit> edits;
    for (auto at = static_cast<std::size_t>(item.edits); at > 0; at = static_cast<std::size_t>(edits_[at].earlier))
      edits.insert(edits.begin(), edits_[at].edit);
    return edits;
  }

  int add_caller(const Item& item, int earlier) {
    if (callers_.size() + edits_.size() + route_.weight() > limits::parser_calls)
      throw ParseLimit(at_,
                       "the text is past the limit of 10 million rules open at once, or steps kept for the figures");
    callers_.push_back({item, earlier});
    return static_cast<int>(callers_.size()) - 1;
  }

  void enter(const Item& item) {
    const int automaton = automata_.point(item.point).target;
    const auto [number, is_new] = calls_here_.insert(automaton, 0, static_cast<int>(calls_.size()));
    if (is_new)
      calls_.push_back({.automaton = automaton, .start = at_, .cost_before = static_cast<int>(cost_of(item))});
    Call& call = calls_[number];
    call.last_caller = add_caller(item, call.last_caller);
    if (call.empty_exit >= 0) resume(item, callers_[call.empty_exit].item);
    if (is_new) add({automata_.automaton(automaton).entry, number}, at_);
  }

  void leave(const Item& item) {
    if (item.call == 0) return finish(item);
    if (is_excluded(item)) return;
    if (call_of(item).start == at_) call_of(item).empty_exit = add_caller(item, -1);
    for (int at = call_of(item).last_caller; at >= 0; at = callers_[at].earlier) resume(callers_[at].item, item);
  }

  void resume(Item caller, const Item& exit) {
    if (exit.edits != 0 && caller.edits != 0) {
      if (cost_of(caller) + static_cast<std::size_t>(edits_[exit.edits].count) >= by_cost_.size()) return;
      for (const ChartEdit& edit : edits_of(exit)) caller = edited(caller, edit);
    }
    add({automata_.point(caller.point).next[0],
         caller.call,
         caller.edits != 0 ? caller.edits : exit.edits,
         {caller.causes.first, exit.causes.first}},
        at_);
  }

  /// What has been edited is checked only once the whole repair is known.
  bool is_excluded(const Item& exit) {
    const Call call = call_of(exit);
    const std::optional<int> excluded = automata_.automaton(call.automaton).excluded;
    if (!excluded || exit.edits != 0 || !chart_.may_start(automata_.automaton(*excluded).entry, call.start))
      return false;
    const auto [known, is_new] = excluded_ends_.try_emplace(exit.call);
    if (is_new) known->second = chart_.run({*excluded, call.start}).ends;
    return std::ranges::binary_search(known->second, at_);
  }

  void finish(const Item& item) {
    if (request_->explained == at_) result_.expected.push_back(item.point);
    if (request_->goal.value_or(at_) != at_) return offer_deletion(item);
    result_.ends.push_back(at_);
    result_.edits = edits_of(item);
    route_.set_goal(item.causes.first);
  }

  std::set<int> route_in(const WordOnRoute& word) {
    return chart_.run({.automaton = word.automaton, .start = word.begin, .goal = word.end, .wants_route = true}).route;
  }

  Chart& chart_;
  const Automata& automata_;
  TextScanner& scanner_;
  const ChartRequest* request_ = nullptr;
  ChartResult result_;
  std::vector<Call> calls_;
  std::vector<Caller> callers_;
  std::vector<Edit> edits_;
  std::unordered_map<int, std::vector<std::size_t>> excluded_ends_;
  RouteLinks route_;
  Ahead ahead_;
  std::vector<Ahead::node_type> spare_;

  // At one position.
  std::size_t at_ = 0;
  bool is_editable_ = false;
  bool is_filtered_ = true;
  std::vector<std::vector<Item>> by_cost_;
  ItemTable items_;
  ItemTable calls_here_;
  std::map<int, std::vector<std::size_t>> words_here_;
};

Chart::Chart(const Automata& automata, const FirstSets& sets, const std::vector<int>& skipped, TextScanner& scanner)
    : automata_(automata), sets_(sets), skipped_(skipped), scanner_(scanner) {}

Chart::~Chart() = default;

ChartResult Chart::run(const ChartRequest& request) {
  if (depth_ == limits::nested_exceptions)
    throw ParseLimit(
        request.start,
        "an exception depends on itself here, or on others past the limit of 32 levels, so it cannot be decided");
  if (depth_ == runs_.size()) runs_.push_back(std::make_unique<Run>(*this));
  ChartResult result = runs_[depth_++]->run(request);
  --depth_;
  return result;
}

std::vector<std::size_t> Chart::word_ends(int automaton, std::size_t at) {
  const RuleAutomaton& word = automata_.automaton(automaton);
  const TokenTable& table = scanner_.table();
  std::vector<std::size_t> ends = may_start(word.entry, at) ? run({automaton, at}).ends : std::vector<std::size_t>();
  if (ends.empty()) return ends;
  const std::size_t best = word.is_lazy ? ends.front() : ends.back();
  // A lexer takes all that it can. Without one, it is enough that no name or number is cut in two.
  std::erase_if(ends, [&](std::size_t end) {
    return end != best && (table.has_lexer || (end > at && scanner_.is_inside_word(end)));
  });
  const std::string_view text = scanner_.text().substr(at, best - at);
  const bool has_many_spellings = word.is_lazy || word.graph.forks() > word.graph.ways().size() - 1 ||
                                  !is_test(word.graph.ways()[0], TestKind::Token);
  if (table.reserves_keywords && has_many_spellings && starts_with_letter(text) && table.is_spelling(text))
    ends.clear();
  return ends;
}

std::optional<std::size_t> Chart::after_gap(std::size_t at) {
  if (at == last_gap_.first) return last_gap_.second;
  std::optional<std::size_t> end = scanner_.after_space(at);
  for (std::size_t before = std::string_view::npos;
       !skipped_.empty() && scanner_.table().separation == Separation::Space && *end != before;) {
    before = *end;
    for (const int automaton : skipped_) {
      for (const std::size_t one : word_ends(automaton, before)) end = std::max(*end, one);
    }
  }
  if (end) last_gap_ = {at, *end};
  return end;
}

bool Chart::may_start(int point, std::size_t at) const {
  const auto index = static_cast<std::size_t>(point);
  return sets_.may_be_empty[index] ||
         (at < scanner_.text().size() && sets_.first[index][static_cast<unsigned char>(scanner_.text()[at])]);
}

}  // namespace ebnf2svg
