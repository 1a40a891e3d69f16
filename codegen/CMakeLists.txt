tutti_library(tutti_codegen
  SOURCES
    native_module.cpp
    runtime_declarations.cpp
    type_map.cpp
    c/c_convention.cpp
    c/c_header.cpp
    debug/call_table.cpp
    debug/debug_info.cpp
    debug/debug_scopes.cpp
    debug/debug_types.cpp
    emit/alias_info.cpp
    emit/arithmetic.cpp
    emit/c_call.cpp
    emit/collections.cpp
    emit/dynamic.cpp
    emit/export_emitter.cpp
    emit/function_emitter.cpp
    emit/guards.cpp
    emit/memory.cpp
    emit/module_emitter.cpp
    emit/powers.cpp
    output/interruption.cpp
    output/jit.cpp
    output/linker.cpp
    output/static_library.cpp
    output/target.cpp
    passes/endless_loops.cpp
    passes/failures.cpp
    passes/inline_allocation.cpp
    passes/inlining_limits.cpp
    passes/keep_bases.cpp
    passes/loop_guard.cpp
    passes/optimiser.cpp
    passes/partition.cpp
    passes/peel_checked_loops.cpp
    passes/remove_unread_allocations.cpp
    passes/size_limits.cpp
    passes/skip_base_calls.cpp
    passes/split_function.cpp
    passes/version_loops.cpp
  USES tutti_ir tutti_runtime)
target_link_libraries(tutti_codegen PRIVATE llvm_backend)
# gdb sets breakpoints by these names, also in a `tutti` that has been stripped.
foreach(symbol __jit_debug_descriptor __jit_debug_register_code tutti_exit_after_error)
  target_link_options(tutti_codegen INTERFACE LINKER:--export-dynamic-symbol=${symbol})
endforeach()
