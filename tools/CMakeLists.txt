add_subdirectory(gdb)
add_subdirectory(lsp)

tutti_library(tutti_driver
  SOURCES
    driver/background_job.cpp
    driver/build_tool.cpp
    driver/command_line.cpp
    driver/commands.cpp
    driver/crash_report.cpp
    driver/depfile.cpp
    driver/llvm_start.cpp
    driver/native_tier.cpp
    driver/output_file.cpp
    driver/phase_timer.cpp
    driver/plan.cpp
    driver/process.cpp
    driver/request.cpp
    driver/session.cpp
    driver/tiers.cpp
  USES tutti_codegen tutti_interpreter tutti_lsp)
target_link_libraries(tutti_driver PRIVATE CLI11::CLI11)
set_source_files_properties(driver/command_line.cpp PROPERTIES
                            COMPILE_DEFINITIONS TUTTI_VERSION="${PROJECT_VERSION}")

tutti_library(tutti_languages SOURCES driver/languages.cpp USES tutti_frontends)

tutti_command(tutti_compiler SOURCES tutti.cpp USES tutti_languages)
set_target_properties(tutti_compiler PROPERTIES OUTPUT_NAME tutti
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/tutti)

# Static where the C library allows, as loading that twice would slow every start.
add_executable(tutti launcher.cpp)
tutti_set_source_options(tutti)
target_compile_options(tutti PRIVATE -fno-sanitize=all -fno-exceptions)
check_linker_flag(CXX "-static;-fno-sanitize=all" TUTTI_HAS_STATIC_LIBC)
target_link_options(tutti PRIVATE -fno-sanitize=all LINKER:--gc-sections
                    $<$<BOOL:${TUTTI_HAS_STATIC_LIBC}>:-static>)
add_dependencies(tutti tutti_compiler)

tutti_executable(tutti-opt SOURCES tutti_opt.cpp USES tutti_driver CLI11::CLI11)
set(llvm_start_script ${CMAKE_CURRENT_SOURCE_DIR}/driver/llvm_start.ld)
target_link_options(tutti-opt PRIVATE -T${llvm_start_script})
set_target_properties(tutti-opt PROPERTIES LINK_DEPENDS ${llvm_start_script})

add_custom_target(commands DEPENDS tutti tutti-opt)
