// A module for a test, from TIR's text.
#pragma once

#include "ir/text/parser.h"
#include "ir/verifier/verifier.h"

#include <catch2/catch.hpp>

namespace tutti::test {

struct ParsedModule : ir::Module {
  explicit ParsedModule(llvm::StringRef text) {
    REQUIRE(toString(ir::parse(text, "test.tir", *this)).empty());
    REQUIRE(toString(ir::verify(*this)).empty());
  }

  ir::Function& function(llvm::StringRef name) const {
    return **llvm::find_if(functions, [&](const auto& found) { return found->name() == name; });
  }
};

} // namespace tutti::test
