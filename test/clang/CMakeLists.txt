# These tests load Clang, which brings LLVM as a shared library. A second, static LLVM would abort
# the process, so Tutti's libraries are linked as plain files, without what they depend on.
tutti_ask_llvm(llvm_library_dir --libdir)
find_library(CLANG_LIBRARY clang-cpp PATHS ${llvm_library_dir} NO_DEFAULT_PATH)
find_library(LLVM_SHARED_LIBRARY LLVM PATHS ${llvm_library_dir} NO_DEFAULT_PATH)
if(NOT CLANG_LIBRARY OR NOT LLVM_SHARED_LIBRARY
   OR NOT EXISTS ${LLVM_INCLUDE_DIR}/clang/Tooling/Tooling.h)
  message(NOTICE "The tests against Clang are left out: they need libclang-19-dev and "
                 "libclang-cpp19-dev")
  return()
endif()

add_executable(tutti-clang-tests c_compiler.cpp library_test.cpp placement.cpp
                                 runtime_table_test.cpp)
add_dependencies(tutti-clang-tests tutti)
target_include_directories(tutti-clang-tests PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(tutti-clang-tests SYSTEM PRIVATE ${LLVM_INCLUDE_DIR})
target_compile_options(tutti-clang-tests PRIVATE -O0)
target_compile_definitions(tutti-clang-tests PRIVATE TUTTI_ROOT="${PROJECT_SOURCE_DIR}"
                           TUTTI_COMMAND="$<TARGET_FILE:tutti>" CLANG="${LLVM_TOOLS_DIR}/clang")
target_link_libraries(tutti-clang-tests PRIVATE tutti_test_main $<TARGET_FILE:tutti_codegen>
                      $<TARGET_FILE:tutti_ir> tutti_runtime ${CLANG_LIBRARY} ${LLVM_SHARED_LIBRARY})
add_test(NAME clang COMMAND tutti-clang-tests)
