# With TUTTI_SANITIZE, one build serves both the test suite and the fuzzers.

option(TUTTI_SANITIZE "Build with AddressSanitizer and UBSan, and build the fuzzer" OFF)
if(NOT TUTTI_SANITIZE)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR "TUTTI_SANITIZE needs Clang")
endif()

set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -fno-omit-frame-pointer")
# Generated functions lack the signature that -fsanitize=function reads in front of a callee.
set(sanitizers -fsanitize=address,undefined -fno-sanitize=function -fno-sanitize-recover=all)
add_compile_options(${sanitizers})
add_link_options(${sanitizers})

add_library(sanitizer_support OBJECT tools/sanitizer_support.cpp)
