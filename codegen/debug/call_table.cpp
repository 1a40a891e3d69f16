// Listens to LLVM's assembly printer: labels each call, and writes the rows at the end.
#include "codegen/debug/call_table.h"

#include "runtime/abi/layouts.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/CodeGen/AsmPrinter.h>
#include <llvm/CodeGen/AsmPrinterHandler.h>
#include <llvm/CodeGen/MachineFunction.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCStreamer.h>
#include <llvm/Target/TargetLoweringObjectFile.h>

namespace tutti::codegen {
namespace {

using llvm::MCSymbol;

constexpr llvm::StringLiteral emptyTableName = "calls.empty";

class CallTableWriter final : public llvm::AsmPrinterHandler {
public:
  CallTableWriter(llvm::Module& module, llvm::AsmPrinter& printer) : printer_(printer) {
    llvm::GlobalVariable* empty = module.getNamedGlobal(emptyTableName);
    if (empty) {
      // Declared in the IR, and defined by `endModule` as a label of the object's own.
      empty->setInitializer(nullptr);
      empty->setLinkage(llvm::GlobalValue::ExternalLinkage);
      empty->setName("\1.Ltutti.calls");
      table_ = empty;
    }
    for (llvm::Function& function : module)
      if (!function.isDeclaration())
        prepare(function);
  }

  void beginFunction(const llvm::MachineFunction* code) override {
    rows_.push_back({printer_.CurrentFnSym, ownBodies_.lookup(&code->getFunction()), 0});
    Row unknown = rows_.back();
    // A handler is not told of instructions, so the labels are left on them for the printer.
    auto& function = const_cast<llvm::MachineFunction&>(*code);
    for (llvm::MachineBasicBlock& block : function)
      for (llvm::MachineInstr& instruction : block) {
        if (!instruction.isCall())
          continue;
        const llvm::DILocation* location = instruction.getDebugLoc();
        Row row = location ? Row{nullptr, bodyAt(*location), location->getLine()} : unknown;
        if (row.body == rows_.back().body && row.line == rows_.back().line)
          continue;
        row.start = printer_.OutContext.createTempSymbol();
        instruction.setPreInstrSymbol(function, row.start);
        rows_.push_back(row);
      }
  }

  void endFunction(const llvm::MachineFunction* /*code*/) override {}

  void endModule() override {
    if (!table_)
      return;
    llvm::MCStreamer& out = *printer_.OutStreamer;
    const llvm::TargetLoweringObjectFile& sections = printer_.getObjFileLowering();
    out.switchSection(sections.getTextSection());
    MCSymbol* codeEnd = emitLabel();
    MCSymbol* code = rows_.empty() ? codeEnd : rows_.front().start;

    out.switchSection(sections.getReadOnlySection());
    out.emitValueToAlignment(llvm::Align(alignof(runtime::CallTable::Row)));
    MCSymbol* rows = emitLabel();
    for (const Row& row : rows_) {
      out.emitAbsoluteSymbolDiff(row.start, code, sizeof(uint32_t));
      out.emitInt32(row.body);
      out.emitInt32(row.line);
    }
    MCSymbol* bodies = emitLabel();
    for (auto [name, path, caller, callerLine] : llvm::make_first_range(bodies_))
      for (uint32_t member : {name, path, caller, callerLine})
        out.emitInt32(member);
    MCSymbol* texts = emitLabel();
    out.emitBytes(texts_);

    out.switchSection(sections.getDataRelROSection());
    out.emitValueToAlignment(llvm::Align(alignof(runtime::CallTable)));
    out.emitLabel(printer_.getSymbol(table_));
    for (MCSymbol* address : {code, codeEnd, rows})
      out.emitSymbolValue(address, sizeof(void*));
    out.emitIntValue(rows_.size(), sizeof(size_t));
    for (MCSymbol* address : {bodies, texts})
      out.emitSymbolValue(address, sizeof(void*));
  }

private:
  struct Row {
    MCSymbol* start;
    uint32_t body;
    uint32_t line;
  };
  /// The members of a `runtime::CallTable::Body`.
  using Body = std::tuple<uint32_t, uint32_t, uint32_t, uint32_t>;

  void prepare(llvm::Function& function) {
    // Offsets are from the first function, so cold ones must not go elsewhere.
    function.setSection(".text");
    if (llvm::DISubprogram* source = function.getSubprogram()) {
      ownBodies_[&function] = bodyOf(*source, nullptr);
      // Or LLVM would spend time on tracking variables, of which there are none.
      if (source->getUnit()->getEmissionKind() == llvm::DICompileUnit::NoDebug)
        function.setSubprogram(nullptr);
    }
    for (llvm::Instruction& instruction : llvm::instructions(function)) {
      auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
      const llvm::Function* callee = call ? call->getCalledFunction() : nullptr;
      if (!callee || callee->isIntrinsic())
        continue;
      // Two calls that share an instruction would have no one location.
      call->setCannotMerge();
      // The function in which an error happens must be on the stack.
      if (callee->isDeclaration())
        call->setTailCall(false);
    }
  }

  uint32_t bodyAt(const llvm::DILocation& location) {
    return bodyOf(*location.getScope(), location.getInlinedAt());
  }

  uint32_t bodyOf(const llvm::DILocalScope& scope, const llvm::DILocation* inlinedAt) {
    if (uint32_t known = bodiesByScope_.lookup({&scope, inlinedAt}))
      return known;
    const llvm::DISubprogram* function = scope.getSubprogram();
    Body body{offsetOf(function->isArtificial() ? "" : function->getName()),
              offsetOf(scope.getFilename()), inlinedAt ? bodyAt(*inlinedAt) : 0,
              inlinedAt ? inlinedAt->getLine() : 0};
    uint32_t number = bodies_.insert({body, bodies_.size() + 1}).first->second;
    return bodiesByScope_[{&scope, inlinedAt}] = number;
  }

  uint32_t offsetOf(llvm::StringRef text) {
    auto [entry, isNew] = textOffsets_.try_emplace(text, texts_.size());
    if (isNew)
      texts_.append(text).push_back('\0');
    return entry->second;
  }

  MCSymbol* emitLabel() {
    MCSymbol* label = printer_.OutContext.createTempSymbol();
    printer_.OutStreamer->emitLabel(label);
    return label;
  }

  llvm::AsmPrinter& printer_;
  /// Null in a library that has no exports, and so no use for one.
  llvm::GlobalVariable* table_ = nullptr;
  std::vector<Row> rows_;
  llvm::MapVector<Body, uint32_t> bodies_;
  llvm::DenseMap<std::pair<const llvm::DILocalScope*, const llvm::DILocation*>, uint32_t>
      bodiesByScope_;
  llvm::DenseMap<const llvm::Function*, uint32_t> ownBodies_;
  std::string texts_;
  llvm::StringMap<uint32_t> textOffsets_;
};

} // namespace

llvm::Constant* declareCallTable(llvm::Module& module) {
  auto* type =
      llvm::ArrayType::get(llvm::Type::getInt8Ty(module.getContext()), sizeof(runtime::CallTable));
  auto* table = new llvm::GlobalVariable(module, type, /*isConstant=*/false,
                                         llvm::GlobalValue::PrivateLinkage,
                                         llvm::Constant::getNullValue(type), emptyTableName);
  table->setAlignment(llvm::Align(alignof(runtime::CallTable)));
  table->setExternallyInitialized(true);
  return table;
}

void emitCallTable(llvm::Module& module, llvm::AsmPrinter& printer) {
  printer.addAsmPrinterHandler(std::make_unique<CallTableWriter>(module, printer));
}

} // namespace tutti::codegen
