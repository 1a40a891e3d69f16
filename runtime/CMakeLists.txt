tutti_library(tutti_runtime
  SOURCES
    dynamic/arithmetic.cpp
    dynamic/collections.cpp
    dynamic/comparison.cpp
    dynamic/conversion.cpp
    dynamic/hash.cpp
    dynamic/list.cpp
    dynamic/text.cpp
    dynamic/value.cpp
    entry/activations.cpp
    entry/c_calls.cpp
    entry/program.cpp
    errors/call_trace.cpp
    errors/errors.cpp
    errors/native_calls.cpp
    harness/checks.cpp
    harness/classic_reporter.cpp
    harness/coverage.cpp
    harness/events.cpp
    harness/generator.cpp
    harness/harness.cpp
    harness/isolation.cpp
    harness/junit_reporter.cpp
    harness/options.cpp
    harness/tap_reporter.cpp
    harness/text.cpp
    harness/text_reporter.cpp
    harness/wording.cpp
    harness/worker.cpp
    heap/heap.cpp
    io/float_output.cpp
    io/input.cpp
    io/output.cpp
    numbers/arithmetic_errors.cpp
    numbers/big.cpp
    numbers/math.cpp
    numbers/random.cpp
    numbers/wide.cpp
    system/descriptors.cpp
    system/inherited_state.cpp
    system/memory_limit.cpp
    system/output_buffer.cpp
    system/replay.cpp
    system/stack.cpp
    text/float_text.cpp
    text/number_text.cpp
    text/strings.cpp
  USES ${GC_ARCHIVE} ${GMP_ARCHIVE} Threads::Threads ${CMAKE_DL_LIBS} m)
set_target_properties(tutti_runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
# Programs link with a C compiler, so nothing here may need the C++ library.
target_compile_options(tutti_runtime PRIVATE -fno-exceptions -fno-rtti -fno-threadsafe-statics)
# With the default model for threads' variables, executables would depend on the loader's library.
target_compile_options(tutti_runtime PRIVATE -ftls-model=initial-exec)

# The archive that programs link: the runtime, the collector and the one part of the C++ library
# that the runtime uses, in a file which `tutti` finds relative to itself.
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.a
                OUTPUT_VARIABLE cxx_archive OUTPUT_STRIP_TRAILING_WHITESPACE)
tutti_without_sanitizers(program_runtime tutti_runtime)
set(archive ${PROJECT_BINARY_DIR}/lib/tutti/libtutti.a)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib/tutti)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/merge.mri
     "create merged.a\naddlib lib${program_runtime}.a\naddlib ${GC_ARCHIVE}\n"
     "addmod floating_to_chars.o\nsave\nend\n")
add_custom_command(OUTPUT ${archive}
  COMMAND ${CMAKE_AR} x ${cxx_archive} floating_to_chars.o
  COMMAND ${CMAKE_AR} -M < merge.mri
  COMMAND ${CMAKE_COMMAND} -E rename merged.a ${archive}
  DEPENDS ${program_runtime} ${GC_ARCHIVE})
add_custom_target(tutti_program_archive ALL DEPENDS ${archive})
