tutti_library(tutti_ir
  SOURCES
    analysis/analyses.cpp
    analysis/call_graph.cpp
    analysis/control_flow.cpp
    analysis/dominators.cpp
    analysis/escape.cpp
    analysis/fact_families.cpp
    analysis/fact_graph.cpp
    analysis/fact_rules.cpp
    analysis/facts.cpp
    analysis/immediates.cpp
    analysis/loops.cpp
    analysis/symbol_uses.cpp
    analysis/value_facts.cpp
    core/arithmetic.cpp
    core/builder.cpp
    core/c_types.cpp
    core/function.cpp
    core/instruction.cpp
    core/module.cpp
    core/range.cpp
    core/runtime_functions.cpp
    core/runtime_mapping.cpp
    core/type.cpp
    core/typing_rules.cpp
    core/verifier.cpp
    passes/allocate_on_stack.cpp
    passes/count_lines.cpp
    passes/flatten_branches.cpp
    passes/fold_conversions.cpp
    passes/fuse_appends.cpp
    passes/hold_variables_for_c.cpp
    passes/keep_for_c.cpp
    passes/narrow_integers.cpp
    passes/pass_manager.cpp
    passes/pipeline.cpp
    passes/promote_globals.cpp
    passes/promote_slots.cpp
    passes/remove_dead_code.cpp
    passes/remove_unreachable.cpp
    passes/specialise_calls.cpp
    passes/specialise_dynamic.cpp
    passes/thread_conditions.cpp
    text/lexer.cpp
    text/parser.cpp
    text/printer.cpp
    text/reader.cpp
    transform/change_types.cpp
    transform/cloning.cpp
    transform/inlining.cpp
    transform/record_facts.cpp
    transform/rewriting.cpp
  USES llvm_support)

# The only part that runs anything, and so the only one that links the runtime.
tutti_library(tutti_interpreter
  SOURCES
    interpreter/claims.cpp
    interpreter/frame.cpp
    interpreter/interpreter.cpp
    interpreter/operations.cpp
    interpreter/runtime_calls.cpp
  USES tutti_ir tutti_runtime)
# The interpreter's frames can be larger than the stack's guard.
set_source_files_properties(interpreter/frame.cpp PROPERTIES COMPILE_OPTIONS -fstack-clash-protection)
