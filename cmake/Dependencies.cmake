# Finds LLVM, the collector, GMP and CLI11. Everything is linked statically, because loading
# shared libraries would take longer than compiling and running a small program.

find_program(LLVM_CONFIG NAMES llvm-config-19 llvm-config HINTS /usr/lib/llvm-19/bin REQUIRED)

function(tutti_ask_llvm result)
  execute_process(COMMAND ${LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE answer
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  separate_arguments(answer UNIX_COMMAND "${answer}")
  set(${result} ${answer} PARENT_SCOPE)
endfunction()

tutti_ask_llvm(LLVM_VERSION --version)
if(NOT LLVM_VERSION MATCHES "^19\\.")
  message(FATAL_ERROR "Tutti needs LLVM 19 (package llvm-19-dev), but found ${LLVM_VERSION}")
endif()
tutti_ask_llvm(LLVM_INCLUDE_DIR --includedir)
tutti_ask_llvm(LLVM_TOOLS_DIR --bindir)
tutti_ask_llvm(LLVM_SUPPORT_LIBRARIES --link-static --libfiles support)
tutti_ask_llvm(LLVM_BACKEND_LIBRARIES --link-static --libfiles asmparser passes orcjit nativecodegen)

find_library(ZLIB_ARCHIVE libz.a REQUIRED)
find_library(ZSTD_ARCHIVE libzstd.a REQUIRED)
find_library(GC_ARCHIVE libgc.a REQUIRED)
find_library(GMP_ARCHIVE libgmp.a REQUIRED)
find_package(Threads REQUIRED)
find_package(CLI11 REQUIRED)

# Containers, text and files: for every folder but runtime/.
add_library(llvm_support INTERFACE)
target_include_directories(llvm_support SYSTEM INTERFACE ${LLVM_INCLUDE_DIR})
target_link_libraries(llvm_support INTERFACE ${LLVM_SUPPORT_LIBRARIES} ${ZLIB_ARCHIVE}
                                             ${ZSTD_ARCHIVE} Threads::Threads ${CMAKE_DL_LIBS})

# LLVM's IR, optimiser, JIT and native target: for codegen/ alone.
add_library(llvm_backend INTERFACE)
target_link_libraries(llvm_backend INTERFACE ${LLVM_BACKEND_LIBRARIES} llvm_support)
