"""Small mistakes that someone could make in the analyses and passes, one expression each."""

from dataclasses import dataclass


@dataclass
class Fault:
    path: str
    description: str
    # The first occurrence of this expression, whatever its spacing, becomes `wrong`.
    right: str
    wrong: str
    # Where the generators look for it: in a mode of differential.py, or with loops.py.
    language: str
    mode: str = "passes"


RANGES = "ir/analysis/domains/range_domain.cpp"
POINTS_TO = "ir/analysis/domains/points_to_domain.cpp"

FAULTS = [
    Fault(RANGES, "an infinite bound is added as a number",
          "a.isInfinite() || b.isInfinite()", "false", "jypa"),
    Fault(RANGES, "a floored remainder has its dividend's sign",
          "rounding == Attributes::Floored ? b.low() : a.low()", "a.low()", "jypa"),
    Fault(RANGES, "a negative number is divided like a positive one",
          "a.low() < 0", "false", "jypa"),
    Fault(RANGES, "`<` excludes one value too many",
          "sum(right, Element::exactly(-1))", "sum(right, Element::exactly(-2))", "iml"),
    Fault(RANGES, "nothing wraps",
          "!exact.isWithin(rangeOfType(instruction.type))", "false", "jateste"),
    Fault("ir/analysis/domains/facts.cpp", "nil does not count as 0",
          "overlaps(others, Kinds::Nil)", "false", "openj"),
    Fault("ir/analysis/domains/facts.cpp", "a float that is compared counts as absent",
          "overlaps(other.others, uninformative)", "false", "openj"),
    Fault("ir/analysis/conditions.cpp", "a condition still holds where two ways meet",
          "dominators.predecessors(&block).size() == 1", "true", "kideb"),
    Fault("ir/analysis/constraint_builder.cpp", "a global does not start as zero",
          "!facts_.isAssignedFirst(&global)", "false", "openj"),
    Fault("ir/analysis/constraint_builder.cpp", "`a < b` also says `b < a`",
          "mirrorOf(relation)", "relation", "jypa"),
    Fault(POINTS_TO, "two records have a field at the same position",
          "other.index == field.index", "true", "openj"),
    Fault(POINTS_TO, "a removal leaves fields where they were",
          "keepCertain(pointee, [](ItemKey, const Field&) { return false; })", "void()", "openj"),
    Fault(POINTS_TO, "joining lists moves no item",
          "!std::exchange(pointee->hasShiftedItems, true)", "false", "openj"),
    Fault("ir/analysis/symbol_uses.cpp", "a store under a condition surely comes first",
          "furthestJump <= position", "true", "openj"),
    Fault("ir/analysis/escape.cpp", "a stored address does not escape",
          "escape(instruction.operands[1])", "void()", "jateste"),
    Fault("ir/analysis/escape.cpp", "an address does not escape through a callee",
          "escape(argument)", "void()", "kideb"),
    Fault("ir/analysis/escape.cpp", "an argument does not escape as its call's result",
          "flow(argument, call)", "void()", "jateste"),
    Fault("ir/analysis/call_graph.cpp", "a function that a loop calls runs once",
          "blocksOutsideLoops(*found[next])", "reversePostOrder(*found[next])", "openj"),
    Fault("ir/analysis/call_graph.cpp", "only direct recursion counts",
          "component.hasCycle()", "component->size() == 1 && component.hasCycle()", "jateste",
          "jit2"),
    Fault("ir/analysis/order_facts.cpp", "an array's length is a valid index",
          "index + 1", "index", "jateste"),
    Fault("ir/passes/narrow_integers.cpp", "whatever fits a word is a small integer",
          "range.isWithin(smallIntegerRange())", "true", "jypa"),
    Fault("ir/passes/specialise_dynamic.cpp", "every word is exact as a float",
          "std::numeric_limits<double>::digits", "64", "openj"),
    Fault("ir/passes/specialise_dynamic.cpp", "dividing integers gives an integer",
          "!mayGiveFloat", "true", "openj"),
    Fault("ir/passes/fold_conversions.cpp", "any conversion can be undone",
          "losesNothing(*earlier)", "true", "jateste"),
    Fault("ir/passes/fuse_appends.cpp", "a string in the middle of a chain has no other use",
          "uses[start->id] == 1", "true", "jypa"),
    Fault("ir/passes/remove_dead_code.cpp", "an unused operation cannot fail",
          "instruction.hasAnyOf(observable)",
          "instruction.hasAnyOf(observable) && (instruction.type->isVoid() || "
          "instruction.effects() != Effects::MayFail)", "iml"),
    Fault("ir/passes/flatten_branches.cpp", "an overflow on the false side counts for the true one",
          "side == &ifTrue", "true", "iml"),
    Fault("ir/passes/flatten_branches.cpp", "a claim holds on the side that is not taken",
          "dropClaims(instruction)", "void()", "iml"),
    Fault("ir/passes/thread_conditions.cpp", "a branch decides any value that it passes on",
          "last.operands[0] != condition", "false", "jypa"),
    Fault("ir/passes/number_values/available_values.cpp", "no write changes what a read gives",
          "mayOverwrite(*writer, instruction)", "false", "openj"),
    Fault("ir/passes/number_values/available_values.cpp", "a loop's writes come after its reads",
          "!loop", "true", "openj"),
    Fault("ir/passes/number_values/known_conditions.cpp", "a test of kinds always passes",
          "~test->testedKinds()", "test->testedKinds()", "openj"),
    Fault("ir/passes/number_values/number_values.cpp", "a join knows the first way's condition",
          "entrances.size() == 1", "!entrances.empty()", "openj"),
    Fault("ir/passes/promote_globals.cpp", "a global whose address is kept moves into a frame",
          "escaped.contains(global)", "false", "jateste"),
    Fault("ir/passes/hoist_guards/preheader.cpp", "a list's length is a valid index",
          "Opcode::Lt", "Opcode::Le", "openj"),
    Fault("ir/passes/hoist_guards/bounds.cpp", "a difference grows with what is taken away",
          "arithmetic.opcode == Opcode::Add ? side : opposite(side)", "side", "openj"),
    Fault("ir/passes/hoist_guards/hoist_guards.cpp", "no store replaces a row",
          "mayOverwrite(writer, reader)", "false", "openj"),
    Fault("ir/analysis/induction.cpp", "a counter may move both ways",
          "rises && falls", "false", "openj"),
    Fault("ir/passes/expand_guards/unbounded.cpp", "the fast division takes any dividend",
          "compareSmall(Opcode::Ge, left, instruction_.has(Attributes::FloatIfLess) ? right : "
          "zero())", "nullptr", "jypa"),
    Fault("codegen/passes/loop_guard.cpp", "a guard covers only the first iteration",
          "builder_.CreateICmp(predicate, left.last, right.last)", "atFirst", "kideb", "jit2"),
    Fault("codegen/passes/loop_guard.cpp", "a total grows by one at most in each iteration",
          "builder_.getInt64(total->largestStep)", "builder_.getInt64(1)", "iml", "loops"),
    Fault("codegen/passes/version_loops.cpp", "a load is hoisted past a store",
          "!staysTheSame(*load)", "false", "kideb", "jit2"),
    Fault("codegen/passes/skip_base_calls.cpp", "effects before the first test are repeated",
          "instruction.mayHaveSideEffects()", "false", "kideb", "jit2"),
    Fault("codegen/passes/keep_bases.cpp", "only loops that collect need their bases",
          "lastUse > collectionsSoFar_.lookup(base)", "false", "jateste", "jit2"),
    Fault("codegen/passes/remove_unread_allocations.cpp", "a block that is stored away is unread",
          "store->getPointerOperand()->stripInBoundsOffsets() != &allocation", "false", "openj",
          "jit2"),
    Fault("codegen/passes/inline_allocation.cpp", "only the first word of a new block is cleared",
          "isScanned ? sizeof(void*) : total", "sizeof(void*)", "jateste", "jit2"),
    Fault("codegen/passes/inlining_limits.cpp", "any frame may be inlined",
          "std::to_string(largestInlinedFrame)", "std::to_string(1 << 30)", "jateste", "jit2"),
    Fault("codegen/passes/endless_loops.cpp", "every inner loop ends",
          "!hasInnerCycle(*loop)", "true", "kideb", "jit2"),
]
