# What all frontends build on.
tutti_library(tutti_frontend_common
  SOURCES
    diagnostic_printer.cpp
    diagnostics.cpp
    encoding.cpp
    frontend.cpp
    literals.cpp
    lowering_base.cpp
    name_index.cpp
    outline.cpp
    scanner.cpp
    source.cpp
    spelling_suggester.cpp
  USES tutti_ir tutti_runtime)
