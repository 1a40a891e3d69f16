tutti_library(tutti_codegen
  SOURCES
    alias_info.cpp
    c_convention.cpp
    c_header.cpp
    emit_arithmetic.cpp
    emit_c_call.cpp
    emit_memory.cpp
    emit_unbounded.cpp
    export_emitter.cpp
    function_emitter.cpp
    jit.cpp
    linker.cpp
    module_emitter.cpp
    native_module.cpp
    optimiser.cpp
    peel_checked_loops.cpp
    runtime_declarations.cpp
    size_limits.cpp
    static_library.cpp
    target.cpp
    type_map.cpp
    unroll_recursion.cpp
  USES tutti_ir)
target_link_libraries(tutti_codegen PRIVATE llvm_backend)
