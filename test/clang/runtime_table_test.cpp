// Holds the table through which compiled code calls the runtime against the runtime's own header.
#include "codegen/runtime_declarations.h"
#include "test/clang/c_compiler.h"
#include "test/clang/placement.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/StringExtras.h>

namespace tutti::test {
namespace {

std::string spell(ir::AbiType type) {
  switch (type) {
  case ir::AbiType::Void: return "void";
  case ir::AbiType::U8: return "u8";
  case ir::AbiType::I32: return "i32";
  case ir::AbiType::U32: return "u32";
  case ir::AbiType::I64: return "i64";
  case ir::AbiType::U64: return "u64";
  case ir::AbiType::F64: return "f64";
  case ir::AbiType::Pointer: return "*void";
  case ir::AbiType::String: return "$String";
  case ir::AbiType::Wide: return "$Wide";
  case ir::AbiType::Big: return "$Big";
  case ir::AbiType::Dynamic: return "$Dynamic";
  case ir::AbiType::DynamicSlice: return "$DynamicSlice";
  case ir::AbiType::Site: return "$Site";
  }
  llvm_unreachable("every type is handled");
}

} // namespace

TEST_CASE("each runtime function is called as Clang would call it") {
  std::optional<Declarations> header =
      compileWithClang("#include \"runtime/abi/functions.h\"\n", "user.cpp");
  REQUIRE(header);
  REQUIRE(header->functions.size() == ir::runtimeFunctions().size());

  llvm::LLVMContext context;
  llvm::Module module("calls", context);
  codegen::TypeMap types(context);
  for (const ir::RuntimeFunction& function : ir::runtimeFunctions()) {
    INFO(function.symbol());
    const CFunction& declared = header->functions.at(function.symbol());
    CHECK("fn(" + llvm::join(llvm::map_range(function.parameters, spell), ", ") + ") -> " +
              spell(function.result) ==
          declared.type);
    CHECK((function.behaviour == ir::Behaviour::Failure) == declared.neverReturns);
    CHECK(placementOf(codegen::declareRuntimeFunction(function, module, types)) ==
          declared.placement);
  }
}

} // namespace tutti::test
