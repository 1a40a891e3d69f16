# What `cmake --install` puts under its prefix. No installed file names the prefix, so the tree can
# be moved. `tutti` looks for lib/tutti/ beside its own folder, so those two names are fixed.

set(documents share/doc/tutti)

install(TARGETS tutti DESTINATION bin)
install(TARGETS tutti_compiler DESTINATION lib/tutti)
install(FILES ${PROJECT_BINARY_DIR}/lib/tutti/libtutti.a DESTINATION lib/tutti)

configure_file(tools/package/tutti.1 tutti.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tutti.1 DESTINATION share/man/man1)
install(FILES tools/package/completion.bash DESTINATION share/bash-completion/completions
        RENAME tutti)

install(FILES README.md CONTRIBUTING.md tools/package/copyright DESTINATION ${documents})
# Without what has been built from the examples.
install(DIRECTORY docs examples DESTINATION ${documents} FILES_MATCHING
        REGEX "(\\.[a-z]+|/Makefile)$" REGEX "(\\.(a|d|info|o|so)|/\\.[^/]*)$" EXCLUDE)

# The notices of the libraries that are linked in, from the Debian packages that they came in.
set(linked_packages libc6-dev libcli11-dev libgc-dev libgmp-dev libzstd-dev llvm-19-dev zlib1g-dev)
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.a
                OUTPUT_VARIABLE cxx_archive OUTPUT_STRIP_TRAILING_WHITESPACE)
if(cxx_archive MATCHES "/([0-9]+)/libstdc")
  list(APPEND linked_packages libstdc++-${CMAKE_MATCH_1}-dev)
endif()
foreach(package ${linked_packages})
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${documents}/notices
          RENAME ${package}.txt OPTIONAL)
endforeach()

# For `tools/dev package`.
list(JOIN linked_packages " " linked_packages)
file(CONFIGURE OUTPUT package-facts
     CONTENT "version=${PROJECT_VERSION}\nlinked_packages=(${linked_packages})\n")
