# KIDEB's frontend.
tutti_embed_files(${CMAKE_CURRENT_BINARY_DIR}/library.inc ${CMAKE_CURRENT_SOURCE_DIR}/library
                  builtins/array.kib builtins/heap.kib builtins/math.kib builtins/print.kib
                  builtins/read.kib)
tutti_library(tutti_kideb
  SOURCES
    ast.cpp
    ast_outline.cpp
    check_calls.cpp
    check_expressions.cpp
    check_names.cpp
    check_statements.cpp
    checker.cpp
    constants.cpp
    entities.cpp
    frontend.cpp
    guards.cpp
    hints.cpp
    imports.cpp
    lexer.cpp
    lower_calls.cpp
    lower_expressions.cpp
    lower_memory.cpp
    lower_pointers.cpp
    lower_statements.cpp
    lower_variables.cpp
    lowering.cpp
    parse_expressions.cpp
    parse_mistakes.cpp
    parse_statements.cpp
    parser.cpp
    pointer_risks.cpp
    storage.cpp
    tam/addresses.cpp
    tam/check_instructions.cpp
    tam/instructions.cpp
    tam/lower_instructions.cpp
    tam/lower_primitives.cpp
    tam/parser.cpp
    types.cpp
    word_graph.cpp
  USES tutti_frontend_common)
target_include_directories(tutti_kideb PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
