#include "test/clang/c_compiler.h"

#include "test/clang/placement.h"

#include <clang/AST/Attr.h>
#include <clang/AST/RecordLayout.h>
#include <clang/CodeGen/CodeGenAction.h>
#include <clang/Frontend/ASTUnit.h>
#include <clang/Tooling/Tooling.h>
#include <llvm/IR/Module.h>

namespace tutti::test {
namespace {

std::string spell(clang::QualType written, const clang::ASTContext& context) {
  clang::QualType type = written.getCanonicalType();
  if (type->isPointerType())
    return type->getPointeeType() == context.CharTy.withConst()
               ? "str"
               : "*" + spell(type->getPointeeType(), context);
  if (const clang::ConstantArrayType* array = context.getAsConstantArrayType(type))
    return "[" + std::to_string(array->getZExtSize()) + "]" +
           spell(array->getElementType(), context);
  if (const clang::RecordDecl* record = type->getAsRecordDecl())
    return "$" + record->getNameAsString();
  if (const auto* function = type->getAs<clang::FunctionProtoType>()) {
    std::string parameters;
    for (clang::QualType parameter : function->getParamTypes())
      parameters += (parameters.empty() ? "" : ", ") + spell(parameter, context);
    return "fn(" + parameters + ") -> " + spell(function->getReturnType(), context);
  }
  if (type->isBooleanType())
    return "bool";
  if (type->isFloatingType())
    return "f" + std::to_string(context.getTypeSize(type));
  if (type->isIntegerType())
    return (type->isSignedIntegerType() && type != context.CharTy ? "i" : "u") +
           std::to_string(context.getTypeSize(type));
  return type.getAsString();
}

CStruct describe(const clang::RecordDecl& record) {
  const clang::ASTContext& context = record.getASTContext();
  const clang::ASTRecordLayout& layout = context.getASTRecordLayout(&record);
  CStruct described{static_cast<uint64_t>(layout.getSize().getQuantity()),
                    static_cast<uint64_t>(layout.getAlignment().getQuantity()),
                    {}};
  for (const clang::FieldDecl* field : record.fields())
    described.fields.push_back(
        {spell(field->getType(), context), layout.getFieldOffset(field->getFieldIndex()) / 8});
  return described;
}

/// Also adds each function's address to `uses`, as Clang emits only what is used.
void collect(const clang::DeclContext& scope, Declarations& found, std::string& uses) {
  for (const clang::Decl* declaration : scope.decls()) {
    const clang::ASTContext& context = declaration->getASTContext();
    if (declaration->isImplicit() ||
        context.getSourceManager().isInSystemHeader(declaration->getLocation()))
      continue;
    if (llvm::isa<clang::NamespaceDecl, clang::LinkageSpecDecl>(declaration))
      collect(*llvm::cast<clang::DeclContext>(declaration), found, uses);
    if (const auto* record = llvm::dyn_cast<clang::RecordDecl>(declaration);
        record && record->isCompleteDefinition())
      found.structs[record->getNameAsString()] = describe(*record);
    if (const auto* function = llvm::dyn_cast<clang::FunctionDecl>(declaration);
        function && function->isExternC()) {
      found.functions[function->getNameAsString()] = {spell(function->getType(), context),
                                                      function->isNoReturn(), ""};
      uses += "(void (*)(void))" + function->getQualifiedNameAsString() + ",\n";
    }
  }
}

class PlaceArguments : public clang::EmitLLVMOnlyAction {
public:
  explicit PlaceArguments(Declarations& declarations) : declarations_(declarations) {}

  void EndSourceFileAction() override {
    EmitLLVMOnlyAction::EndSourceFileAction();
    if (std::unique_ptr<llvm::Module> module = takeModule())
      for (auto& [name, function] : declarations_.functions)
        function.placement = placementOf(module->getFunction(name));
  }

private:
  Declarations& declarations_;
};

} // namespace

std::optional<Declarations> compileWithClang(const std::string& code, const std::string& name) {
  std::vector<std::string> flags = {name.ends_with(".c") ? "-std=c99" : "-std=c++20",
                                    "-I",
                                    TUTTI_ROOT,
                                    "-Wall",
                                    "-Wpedantic",
                                    "-Werror"};
  std::unique_ptr<clang::ASTUnit> unit =
      clang::tooling::buildASTFromCodeWithArgs(code, flags, name, CLANG);
  if (!unit || unit->getDiagnostics().hasErrorOccurred())
    return std::nullopt;
  Declarations found;
  std::string uses;
  collect(*unit->getASTContext().getTranslationUnitDecl(), found, uses);
  if (!clang::tooling::runToolOnCodeWithArgs(std::make_unique<PlaceArguments>(found),
                                             code + "void (*uses[])(void) = {" + uses + "};\n",
                                             flags, name, CLANG))
    return std::nullopt;
  return found;
}

} // namespace tutti::test
