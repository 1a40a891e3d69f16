// The harness knows nothing of types. The compiler lists each parameter's values, simplest first,
// and a call is a choice of an index into each list; the lower their sum, the simpler the call.
#include "runtime/harness/generator.h"

#include "runtime/harness/text.h"

#include <numeric>

namespace tutti::runtime {
namespace {

constexpr size_t mostCalls = 1000;
/// How long one function's calls may take, besides one time-out.
constexpr double spareSeconds = 10;
/// Once a call has timed out, another that is slow would tell nothing new.
constexpr double hastySeconds = 0.1;

using Choices = std::span<int32_t>;

/// What became of one call.
class Outcome final : public EventSink {
public:
  void report(const Event& event) override {
    if (event.kind == EventKind::Choice) {
      choiceCounts.add(event.choiceCount);
    } else if (event.kind == EventKind::Announcement) {
      call << event.call;
      replay << event.replay;
    } else if (event.isCrash()) {
      kind = event.kind;
      site << event.site;
      message << event.text;
    }
  }

  bool hasFailed() const { return kind != EventKind::CheckPassed; }

  Event event() const {
    return {.kind = kind,
            .site = site.view(),
            .text = message.view(),
            .call = call.view(),
            .replay = replay.view()};
  }

  EventKind kind = EventKind::CheckPassed;
  bool hasTimedOut = false;
  Vector<int32_t> choiceCounts;
  Text call;
  Text replay;
  Text site;
  Text message;
};

class Search {
public:
  Search(Isolator& isolator, const TestBlock& block, double timeoutSeconds, EventSink& sink)
      : isolator_(isolator), block_(block), timeoutSeconds_(timeoutSeconds), sink_(sink),
        deadline_(secondsNow() + timeoutSeconds + spareSeconds) {}

  void run() {
    Outcome simplest;
    attempt({}, timeoutSeconds_, simplest);
    counts_.addAll(simplest.choiceCounts);
    plan();
    consider(planned(order_[0]), simplest);
    size_t made = 1;
    for (; made < order_.size() && hasTime(); ++made) {
      Choices choices = planned(order_[made]);
      Outcome outcome;
      attempt(choices, hasTimedOut_ ? std::min(timeoutSeconds_, hastySeconds) : timeoutSeconds_,
              outcome);
      consider(choices, outcome);
    }

    Text summary;
    summary << made << (made == 1 ? " generated call" : " generated calls");
    if (made < order_.size()) {
      Text note;
      note << block_.site.text << ": note: the time for '" << block_.subject << "' ran out after "
           << summary.view() << "\n";
      sink_.report({.text = note.view()});
    }
    if (seenFailures_.size() == 0)
      sink_.report({.kind = EventKind::CheckPassed,
                    .site = block_.site.text,
                    .text = summary.view(),
                    .normalisedText = summary.view()});
  }

private:
  bool hasTime() const { return secondsNow() < deadline_; }
  Choices planned(size_t call) const { return {&choices_[call * counts_.size()], counts_.size()}; }

  void attempt(Choices choices, double seconds, Outcome& outcome) const {
    outcome.hasTimedOut = !isolator_.run(block_, seconds, outcome, choices);
  }

  /// Every combination if there are few enough, and otherwise a sample; the simplest first.
  void plan() {
    size_t combinations = 1;
    for (int32_t count : counts_)
      combinations = std::min(combinations * count, mostCalls + 1);
    isSample_ = combinations > mostCalls;
    // Room for `planned` to point at, even if there are no parameters.
    if (counts_.size() == 0)
      choices_.add(0);
    unsigned short seed[3] = {};
    for (size_t call = 0; call < std::min(combinations, mostCalls); ++call) {
      order_.add(call);
      for (size_t digits = call; int32_t count : counts_) {
        choices_.add(isSample_ ? sample(call, count, seed) : static_cast<int32_t>(digits % count));
        digits /= count;
      }
    }
    auto rank = [this](size_t call) {
      Choices choices = planned(call);
      return std::pair(std::accumulate(choices.begin(), choices.end(), 0), call);
    };
    std::ranges::sort(order_, std::less(), rank);
  }

  /// The first calls give all parameters the same index, so that equal arguments are tried.
  int32_t sample(size_t call, int32_t count, unsigned short* seed) const {
    bool isUniform = call < static_cast<size_t>(std::ranges::max(counts_));
    return static_cast<int32_t>((isUniform ? call : nrand48(seed)) % count);
  }

  /// A failure is known by its place or, if it has none of its own, by its kind of message.
  void identify(const Outcome& outcome, Text& identity) const {
    std::string_view message = outcome.message.view();
    identity << "\n" << outcome.site.view();
    if (outcome.hasTimedOut)
      identity << " time-out";
    else if (outcome.site.view() == block_.site.text)
      identity << (outcome.kind == EventKind::Aborted ? message
                                                      : startOf(message, message.find(':')));
    identity << "\n";
  }

  void consider(Choices choices, const Outcome& outcome) {
    if (!outcome.hasFailed())
      return;
    Text identity;
    identify(outcome, identity);
    if (seenFailures_.view().find(identity.view()) != std::string_view::npos)
      return;
    seenFailures_ << identity.view();
    hasTimedOut_ |= outcome.hasTimedOut;
    if (isSample_)
      shrinkAndReport(choices, 0, outcome, identity);
    else
      sink_.report(outcome.event());
  }

  /// Makes each argument from `first` on as simple as it can be while the failure stays the same.
  void shrinkAndReport(Choices choices, size_t first, const Outcome& best, const Text& identity) {
    for (size_t index = first; index < choices.size(); ++index) {
      int32_t original = choices[index];
      for (choices[index] = 0; choices[index] < original && hasTime(); ++choices[index]) {
        Outcome outcome;
        attempt(choices, timeoutSeconds_, outcome);
        Text other;
        identify(outcome, other);
        if (other.view() == identity.view())
          return shrinkAndReport(choices, index + 1, outcome, identity);
      }
      choices[index] = original;
    }
    sink_.report(best.event());
  }

  Isolator& isolator_;
  const TestBlock& block_;
  double timeoutSeconds_;
  EventSink& sink_;
  double deadline_;
  /// For each parameter, the number of its values.
  Vector<int32_t> counts_;
  /// Of all planned calls, one after the other.
  Vector<int32_t> choices_;
  Vector<size_t> order_;
  bool isSample_ = false;
  bool hasTimedOut_ = false;
  Text seenFailures_;
};

} // namespace

void runGenerated(Isolator& isolator, const TestBlock& block, double timeoutSeconds,
                  EventSink& sink) {
  Search(isolator, block, timeoutSeconds, sink).run();
}

} // namespace tutti::runtime
