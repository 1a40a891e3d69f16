#include "test/clang/placement.h"

#include <llvm/IR/Module.h>

namespace tutti::test {
namespace {

class Registers {
public:
  Registers(std::vector<std::string> general, unsigned floatingCount)
      : general_(std::move(general)), floatingCount_(floatingCount) {}

  std::string take(const llvm::Type* type) {
    if (type->isStructTy() || type->isVoidTy()) {
      std::string places;
      for (const llvm::Type* member : type->subtypes())
        places += take(member);
      return places;
    }
    if (type->isDoubleTy() && nextFloating_ < floatingCount_)
      return " xmm" + std::to_string(nextFloating_++);
    if (!type->isDoubleTy() && nextGeneral_ < general_.size())
      return " " + general_[nextGeneral_++];
    return " stack[8]";
  }

private:
  std::vector<std::string> general_;
  unsigned floatingCount_;
  unsigned nextGeneral_ = 0;
  unsigned nextFloating_ = 0;
};

} // namespace

std::string placementOf(const llvm::Function* function) {
  if (!function)
    return "missing";
  const llvm::DataLayout& layout = function->getParent()->getDataLayout();
  Registers arguments({"rdi", "rsi", "rdx", "rcx", "r8", "r9"}, 8);
  std::string places;
  for (const llvm::Argument& argument : function->args()) {
    if (llvm::Type* copied = argument.getParamByValType())
      places += " stack[" +
                std::to_string(llvm::alignTo(layout.getTypeAllocSize(copied).getFixedValue(), 8)) +
                "]";
    else
      places += arguments.take(argument.getType());
    places += argument.hasStructRetAttr() ? "(result)" : "";
    places += argument.hasSExtAttr() ? "(signed)" : argument.hasZExtAttr() ? "(unsigned)" : "";
  }
  return places + " ->" + Registers({"rax", "rdx"}, 2).take(function->getReturnType());
}

} // namespace tutti::test
