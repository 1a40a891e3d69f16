// Holds a library of random structs and functions against what Clang makes of its header.
#include "ir/text/parser.h"
#include "test/clang/c_compiler.h"
#include "test/clang/placement.h"

#include <catch2/catch.hpp>
#include <llvm/AsmParser/Parser.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/SourceMgr.h>

#include <fstream>
#include <random>

namespace tutti::test {
namespace {

constexpr unsigned structCount = 400;

/// Most structs are small, as the rules for those of up to 16 bytes are the intricate ones.
class RandomLibrary {
public:
  std::string source() {
    std::string text;
    for (unsigned index = 0; index < structCount; ++index) {
      text += structName(index) + " {";
      for (unsigned field = 1 + below(below(4) == 0 ? 6 : 3); field > 0; --field)
        text += " " + fieldType(index) + " f" + std::to_string(field) + ";";
      text += " };\n" + function(index);
    }
    return text;
  }

private:
  unsigned below(unsigned limit) { return random_() % limit; }
  static std::string structName(unsigned index) { return "struct s" + std::to_string(index); }

  std::string scalarType() {
    constexpr const char* types[] = {"int", "double", "double", "char", "bool", "int*", "char[3]*"};
    return types[below(std::size(types))];
  }

  std::string fieldType(unsigned owner) {
    if (below(12) == 0)
      return structName(below(structCount)) + "*";
    std::string type = owner > 0 && below(6) == 0 ? structName(below(owner)) : scalarType();
    return below(6) == 0 ? type + "[" + std::to_string(1 + below(3)) + "]" : type;
  }

  /// With enough parameters to use up either kind of register.
  std::string function(unsigned index) {
    std::string parameters;
    for (unsigned count = below(3) == 0 ? below(9) : 0; count > 0; --count)
      parameters += "double d" + std::to_string(count) + ", ";
    for (unsigned count = below(12); count > 0; --count) {
      parameters += below(2) == 0   ? structName(below(structCount))
                    : below(8) == 0 ? "string"
                                    : scalarType();
      parameters += " p" + std::to_string(count) + ", ";
    }
    return "func " + structName(index) + " f" + std::to_string(index) + "(" + parameters +
           structName(index) + " last) { return last; }\n";
  }

  std::mt19937 random_{2016};
};

std::string emit(llvm::StringRef kind, const std::string& source) {
  llvm::SmallString<128> input;
  llvm::SmallString<128> output;
  REQUIRE(!llvm::sys::fs::createTemporaryFile("library", "jt", input));
  llvm::FileRemover removeInput(input);
  REQUIRE(!llvm::sys::fs::createTemporaryFile("library", "out", output));
  llvm::FileRemover removeOutput(output);
  std::ofstream(input.c_str()) << source;
  REQUIRE(llvm::sys::ExecuteAndWait(TUTTI_COMMAND, {"tutti", "build", input, "--no-warnings", "-O0",
                                                    "--library", "--emit", kind, "-o", output}) ==
          0);
  return (*llvm::MemoryBuffer::getFile(output))->getBuffer().str();
}

void compareLayouts(const ir::Module& ours, const Declarations& theirs) {
  REQUIRE(ours.types.structs().size() == structCount);
  for (const ir::Type* type : ours.types.structs()) {
    INFO(type->text());
    const CStruct& expected = theirs.structs.at(type->name().str());
    CHECK(type->size() == expected.size);
    CHECK(type->alignment() == expected.alignment);
    REQUIRE(type->fields().size() == expected.fields.size());
    for (auto [index, field] : llvm::enumerate(expected.fields)) {
      CHECK(type->fields()[index].type->text() == field.type);
      CHECK(type->fieldOffset(index) == field.offset);
    }
  }
}

} // namespace

TEST_CASE("a library's structs and functions are as Clang takes them to be") {
  std::string source = RandomLibrary().source();
  std::string file = GENERATE("user.c", "user.cpp");
  INFO(file);
  std::optional<Declarations> theirs = compileWithClang(emit("c-header", source), file);
  REQUIRE(theirs);

  ir::Module ours;
  REQUIRE(toString(ir::parse(emit("tir", source), "library.tir", ours)).empty());
  compareLayouts(ours, *theirs);

  llvm::LLVMContext context;
  llvm::SMDiagnostic problem;
  auto code = llvm::parseAssemblyString(emit("llvm", source), problem, context);
  REQUIRE(code);
  REQUIRE(ours.exports.size() == structCount);
  REQUIRE(theirs->functions.size() == structCount);
  std::string allPlacements;
  for (const ir::Export& exported : ours.exports) {
    const CFunction& expected = theirs->functions.at(exported.symbol);
    INFO(exported.symbol << ": " << expected.type);
    CHECK(exported.function->type()->text() == expected.type);
    CHECK(placementOf(code->getFunction(exported.symbol)) == expected.placement);
    allPlacements += expected.placement;
  }
  // The sample must reach the hard cases.
  for (const char* place : {"-> rax xmm0", "-> xmm0 rax", "-> xmm0 xmm1", "-> rax rdx", "(result)",
                            "xmm7", "stack[16]", "stack[24]"})
    CHECK_THAT(allPlacements, Catch::Contains(place));
}

} // namespace tutti::test
