tutti_library(tutti_ir
  SOURCES
    builder.cpp
    c_types.cpp
    function.cpp
    instruction.cpp
    module.cpp
    runtime_functions.cpp
    runtime_mapping.cpp
    type.cpp
    typing_rules.cpp
    verifier.cpp
    analysis/call_graph.cpp
    analysis/control_flow.cpp
    analysis/dominators.cpp
    analysis/dynamic_types.cpp
    analysis/escape.cpp
    interpreter/arithmetic.cpp
    interpreter/frame.cpp
    interpreter/interpreter.cpp
    passes/allocate_on_stack.cpp
    passes/count_lines.cpp
    passes/flatten_branches.cpp
    passes/keep_for_c.cpp
    passes/pass_manager.cpp
    passes/promote_slots.cpp
    passes/remove_dead_code.cpp
    passes/remove_unreachable.cpp
    passes/specialise_dynamic.cpp
    text/lexer.cpp
    text/parser.cpp
    text/printer.cpp
  USES llvm_support tutti_runtime)
# The interpreter's frames can be larger than the stack's guard.
set_source_files_properties(interpreter/frame.cpp PROPERTIES COMPILE_OPTIONS -fstack-clash-protection)
