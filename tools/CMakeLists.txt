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
    driver/process.cpp
    driver/request.cpp
    driver/session.cpp
    driver/tiers.cpp
  USES tutti_codegen tutti_lsp)
target_link_libraries(tutti_driver PRIVATE CLI11::CLI11)
set_source_files_properties(driver/command_line.cpp PROPERTIES
                            COMPILE_DEFINITIONS TUTTI_VERSION="${PROJECT_VERSION}")

tutti_library(tutti_languages SOURCES driver/languages.cpp USES tutti_frontends)

tutti_command(tutti SOURCES tutti.cpp USES tutti_languages)
tutti_executable(tutti-opt SOURCES tutti_opt.cpp USES tutti_driver CLI11::CLI11)

set(llvm_start_script ${CMAKE_CURRENT_SOURCE_DIR}/driver/llvm_start.ld)
foreach(command tutti tutti-opt)
  target_link_options(${command} PRIVATE -T${llvm_start_script})
  set_target_properties(${command} PROPERTIES LINK_DEPENDS ${llvm_start_script})
endforeach()

add_custom_target(commands DEPENDS tutti tutti-opt)
