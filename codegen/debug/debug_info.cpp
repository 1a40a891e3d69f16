// The compile units, the functions and the globals. Types and scopes have files of their own.
#include "codegen/debug/debug_info.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

namespace tutti::codegen {
namespace {

using llvm::DINode;
using llvm::DISubprogram;

/// Of the languages that gdb knows, only in this can a script give a type operators.
constexpr unsigned language = llvm::dwarf::DW_LANG_C_plus_plus;

/// Zero if the compiler made all of the function.
uint32_t firstLineOf(const ir::Function& function) {
  for (const ir::Block* block : function.blocks())
    for (const ir::Instruction* instruction : block->instructions) {
      ir::Location location = instruction->location;
      while (const ir::InlinedCall* call = function.inlinedCallOf(location))
        location = call->location;
      if (!location.isImplicit())
        return location.line;
    }
  return 0;
}

/// Whether a debugger that goes by C's rules and the source's parameters can call the function.
bool isCalledAsInC(const ir::Function& function) {
  auto isSimple = [](const ir::Type* type) { return !type->isAggregate() && !type->isWide(); };
  llvm::ArrayRef<const ir::Type*> passed = function.type()->parameters();
  for (const ir::SourceVariable& variable : function.source.variables) {
    if (!variable.isParameter)
      continue;
    if (passed.empty() || !isSimple(passed.front()) ||
        (variable.type.views.empty() && variable.type.innermost != passed.front()))
      return false;
    passed = passed.drop_front();
  }
  return passed.empty() && isSimple(function.type()->result());
}

} // namespace

DebugInfo::DebugInfo(const ir::Module& source, llvm::Module& output, const Options& options)
    : source_(source), output_(output), isOptimised_(options.optimisationLevel != 0),
      dwarf_(output), locations_(output), types_(dwarf_, source.source) {
  llvm::SmallString<128> folder;
  if (options.hasDebugInfo)
    std::ignore = llvm::sys::fs::current_path(folder);
  for (const std::string& path : source.files) {
    // A language's own library is not on disk, so there is nothing to step through.
    isDebugged_.push_back(options.hasDebugInfo && (files_.empty() || llvm::sys::fs::exists(path)));
    files_.push_back(locations_.createFile(path, folder));
  }
  output.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  locations_.createCompileUnit(language, files_.front(), "Tutti", isOptimised_, "", 0, "",
                               llvm::DICompileUnit::NoDebug);
  if (!options.hasDebugInfo)
    return;
  output.addModuleFlag(llvm::Module::Max, "Dwarf Version", 5);
  dwarfUnit_ = dwarf_.createCompileUnit(language, files_.front(), "Tutti", isOptimised_, "", 0, "",
                                        llvm::DICompileUnit::FullDebug, 0, false, false,
                                        llvm::DICompileUnit::DebugNameTableKind::None);
  if (!options.gdbScript.empty())
    nameScript(options.gdbScript);
}

/// gdb loads the scripts that this section names. A 1 says that the path of a Python file follows.
void DebugInfo::nameScript(llvm::StringRef path) {
  llvm::Constant* entry =
      llvm::ConstantDataArray::getString(output_.getContext(), "\1" + path.str());
  auto* data = new llvm::GlobalVariable(output_, entry->getType(), /*isConstant=*/true,
                                        llvm::GlobalValue::PrivateLinkage, entry, "gdb.script");
  data->setSection(".debug_gdb_scripts");
  data->setAlignment(llvm::Align(1));
  llvm::appendToUsed(output_, data);
}

DISubprogram* DebugInfo::describe(const ir::Function& function) {
  ir::Location location = function.location();
  if (function.source.name.empty())
    location.line = firstLineOf(function);
  return describe(function.source, function.type(), location,
                  /*isCallable=*/!isOptimised_ && isCalledAsInC(function));
}

DISubprogram* DebugInfo::describe(const ir::InlinedFunction& function) {
  return describe(function.source, function.type, function.location, /*isCallable=*/false);
}

// Top-level code is marked as artificial, which is how the call table knows it.
DISubprogram* DebugInfo::describe(const ir::SourceInfo& source, const ir::Type* type,
                                  ir::Location location, bool isCallable) {
  bool isTopLevel = source.name.empty();
  DISubprogram::DISPFlags flags =
      DISubprogram::toSPFlags(/*IsLocalToUnit=*/true, /*IsDefinition=*/true, isOptimised_);

  bool isDebugged = isDebugged_[location.file];
  llvm::DISubroutineType* signature =
      isDebugged ? types_.signature(type, isCallable ? llvm::dwarf::DW_CC_normal
                                                     : llvm::dwarf::DW_CC_nocall)
                 : locations_.createSubroutineType({});
  llvm::DIFile* file = fileAt(location);
  llvm::StringRef name = isTopLevel ? llvm::StringRef("top_level") : source.name;
  // Without a linkage name, gdb would make up one in the style of C++.
  return (isDebugged ? dwarf_ : locations_)
      .createFunction(file, name, name, file, location.line, signature, location.line,
                      isTopLevel ? DINode::FlagArtificial : DINode::FlagZero, flags);
}

bool DebugInfo::canHold(const ir::Type* stored, const ir::SourceVariable& variable) {
  return variable.isIndirect || !variable.type.views.empty() || stored == variable.type.innermost;
}

llvm::DIExpression* DebugInfo::accessTo(const ir::SourceVariable& variable) {
  return variable.isIndirect ? dwarf_.createExpression(uint64_t{llvm::dwarf::DW_OP_deref})
                             : dwarf_.createExpression();
}

void DebugInfo::finish(const llvm::DenseMap<const ir::Global*, llvm::GlobalVariable*>& globals) {
  locations_.finalize();
  if (!dwarfUnit_)
    return;
  llvm::StringMap<const ir::Global*> byName;
  for (const auto& global : source_.globals)
    byName[global->name] = global.get();
  for (const auto& [variable, name] : source_.source.globals) {
    const ir::Global* global = byName.lookup(name);
    llvm::GlobalVariable* storage =
        global && canHold(global->type, variable) ? globals.lookup(global) : nullptr;
    llvm::DIGlobalVariableExpression* description = dwarf_.createGlobalVariableExpression(
        dwarfUnit_, variable.name, "", fileAt(variable.location), variable.location.line,
        types_.describe(variable.type), /*IsLocalToUnit=*/true, /*isDefined=*/true,
        storage ? accessTo(variable) : nullptr);
    if (storage)
      storage->addDebugInfo(description);
  }
  types_.finish();
  dwarf_.finalize();
}

} // namespace tutti::codegen
