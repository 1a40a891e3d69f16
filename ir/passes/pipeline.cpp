// Three tables: the passes, their order, and what that order must respect. The compiler of this
// file checks them against each other.
#include "ir/passes/pipeline.h"

#include "ir/passes/passes.h"

#include <algorithm>

namespace tutti::ir {
namespace {

constexpr Pass passes[] = {
    {"remove-unreachable", removeUnreachable},
    {"promote-slots", promoteSlots},
    {"allocate-on-stack", allocateOnStack},
    {"inline-calls", inlineCalls},
    {"unroll-recursion", unrollRecursion},
    {"remove-dead-code", removeDeadCode},
    {"flatten-branches", flattenBranches},
    {"thread-conditions", threadConditions},
    {"promote-globals", promoteGlobals},
    {"specialise-calls", specialiseCalls},
    {"specialise-dynamic", specialiseDynamic},
    {"narrow-integers", narrowIntegers},
    {"fold-conversions", foldConversions},
    {"fuse-appends", fuseAppends},
    {"hoist-guards", hoistGuards},
    {"expand-guards", expandGuards},
    {"number-values", numberValues},
    {"count-lines", countLines},
    {"keep-for-c", keepForC},
    {"hold-variables-for-c", holdVariablesForC},
};

constexpr std::string_view pipeline[] = {
    // Into SSA form
    "remove-unreachable",
    "thread-conditions",
    "promote-globals",
    "promote-slots",
    "remove-dead-code",
    "inline-calls",
    "allocate-on-stack",
    "promote-slots",
    // From dynamic values to typed ones
    "specialise-calls",
    "specialise-dynamic",
    "fold-conversions",
    "remove-dead-code",
    // Loops without guards, in which more is known
    "hoist-guards",
    "promote-slots",
    "remove-dead-code",
    "specialise-dynamic",
    "fold-conversions",
    "remove-dead-code",
    // From unbounded integers to machine words, and from checks to proofs
    "flatten-branches",
    "narrow-integers",
    "fold-conversions",
    // Strings
    "fuse-appends",
    "remove-dead-code",
    // Recursion
    "unroll-recursion",
    // From operations that the runtime implements to guards and their fast paths
    "number-values",
    "expand-guards",
    "fold-conversions",
    "remove-dead-code",
};

/// Some run of `earlier` comes before some run of `later`.
struct Ordering {
  std::string_view earlier;
  std::string_view later;
};

constexpr Ordering orderings[] = {
    // The globals that become slots can then become values.
    {"promote-globals", "promote-slots"},
    // An address that is stored in a slot would count as escaping.
    {"promote-slots", "allocate-on-stack"},
    // So would one that an unused block parameter takes.
    {"remove-dead-code", "allocate-on-stack"},
    // Escape analysis also chooses the calls to inline.
    {"remove-dead-code", "inline-calls"},
    // A block that a function returns can only lie in the frame of its caller.
    {"inline-calls", "allocate-on-stack"},
    // Each copy of a helper gets facts of its own.
    {"inline-calls", "specialise-calls"},
    // What a function costs is only known once its values have their final types.
    {"narrow-integers", "unroll-recursion"},
    // The slow paths would count as much as the fast ones.
    {"unroll-recursion", "expand-guards"},
    // A block that has become a slot may become a value.
    {"allocate-on-stack", "promote-slots"},
    // Inference does not follow a value through a slot.
    {"promote-slots", "specialise-calls"},
    // Each copy of a function gets facts of its own.
    {"specialise-calls", "specialise-dynamic"},
    // Ranges are learnt from the conditions of branches, and not from those of `and` and `or`.
    {"thread-conditions", "specialise-dynamic"},
    // Only an integer that has been unboxed can be narrowed.
    {"specialise-dynamic", "narrow-integers"},
    // Narrowing converts each operand and result by itself.
    {"narrow-integers", "fold-conversions"},
    // A dynamic `add` becomes an `append` once it is known to join strings.
    {"specialise-dynamic", "fuse-appends"},
    // The kinds of values say which guards are worth hoisting, and which stores may alias.
    {"specialise-dynamic", "hoist-guards"},
    // A value that leaves a loop with two versions passes through a slot.
    {"hoist-guards", "promote-slots"},
    // The guards before a loop show the kinds and ranges of the values in it.
    {"hoist-guards", "specialise-dynamic"},
    // An operation on words needs no guard, and the analyses learn more from a whole operation.
    {"narrow-integers", "expand-guards"},
    // A repeated operation that is still whole goes with all its guards. Once expanded, its paths
    // join again, so that none of its tests decides a later one.
    {"number-values", "expand-guards"},
};

constexpr bool isRespected(Ordering ordering) {
  const std::string_view* first = std::ranges::find(pipeline, ordering.earlier);
  return std::find(first, std::end(pipeline), ordering.later) != std::end(pipeline);
}

constexpr bool namesPass(std::string_view name) {
  return std::ranges::count(passes, name, &Pass::name) == 1;
}

static_assert(std::ranges::all_of(pipeline, namesPass));
static_assert(std::ranges::all_of(orderings, isRespected));

} // namespace

llvm::ArrayRef<Pass> allPasses() { return passes; }

const Pass* findPass(std::string_view name) {
  const Pass* pass = std::ranges::find(passes, name, &Pass::name);
  return pass == std::end(passes) ? nullptr : pass;
}

llvm::ArrayRef<std::string_view> defaultPipeline() { return pipeline; }

} // namespace tutti::ir
