tutti_library(tutti_frontend_common
  SOURCES
    diagnostic_printer.cpp
    diagnostics.cpp
    encoding.cpp
    lowering_base.cpp
    outline.cpp
    scanner.cpp
    source.cpp
    spelling_suggester.cpp
  USES tutti_ir)
