// A forward data-flow analysis: it follows each path until the kinds at the labels stay the same.
#include "frontends/kideb/tam/addresses.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

namespace tutti::kideb::tam {
namespace {

using enum WordKind;

WordKind join(WordKind one, WordKind other) { return one == other ? one : Either; }

WordKind kindOfSum(WordKind left, WordKind right) {
  return left == Address || right == Address ? Address : join(left, right);
}

WordKind kindOfDifference(WordKind left, WordKind right) {
  if (left == Number || right == Address)
    return Number;
  return right == Number ? left : Either;
}

/// The kinds of the words near the top. All below are `Either`, which keeps the time linear.
class KindStack {
public:
  /// Counts from the top, which is 1.
  WordKind at(int64_t position) const {
    return isKept(position) ? kinds_.end()[-position] : Either;
  }

  void set(int64_t position, WordKind kind) {
    if (isKept(position))
      kinds_.end()[-position] = kind;
  }

  void push(WordKind kind, int64_t count = 1) {
    kinds_.append(std::min(count, wordsKept), kind);
    if (std::ssize(kinds_) > wordsKept)
      kinds_.erase(kinds_.begin(), kinds_.end() - wordsKept);
  }

  void drop(int64_t count) { kinds_.pop_back_n(std::min<size_t>(count, kinds_.size())); }

  /// For a store that may have changed any word.
  void joinEach(WordKind kind) {
    for (WordKind& word : kinds_)
      word = join(word, kind);
  }

  /// Returns whether anything changed.
  bool joinWith(const KindStack& other) {
    bool changed = false;
    for (int64_t position = 1; isKept(position); ++position) {
      WordKind joined = join(at(position), other.at(position));
      changed |= joined != at(position);
      set(position, joined);
    }
    return changed;
  }

private:
  static constexpr int64_t wordsKept = 256;

  bool isKept(int64_t position) const { return position <= std::ssize(kinds_); }

  llvm::SmallVector<WordKind, 16> kinds_;
};

/// The kinds of the words that a block does not compute itself.
struct Assumptions {
  WordKind intParameter;
  WordKind varParameter;
  WordKind memory;
};

class Analysis {
public:
  Analysis(const Tam& block, Assumptions assumed)
      : block_(block), assumed_(assumed), isStackAddressed_(block.takesAddressIn(Register::Stack)),
        result_{std::vector<Addresses::Operands>(block.code.size())} {
    for (const Instruction& instruction : block.code)
      if (instruction.opcode == Opcode::Store && instruction.base == Register::Parameters)
        for (int64_t word = 0; word < instruction.count; ++word)
          overwritten_.insert(block.parameterAt(instruction.number + word));
  }

  void run() {
    follow(0, {});
    while (!pending_.empty()) {
      size_t label = pending_.pop_back_val();
      follow(label + 1, atLabels_[label]);
    }
  }

  Addresses takeResult() { return std::move(result_); }
  bool hidesAddress() const { return hidesAddress_; }

private:
  /// Goes from an instruction to the next label.
  void follow(size_t index, KindStack stack) {
    for (; index < block_.code.size(); ++index) {
      const Instruction& instruction = block_.code[index];
      if (instruction.opcode == Opcode::Label)
        return arrive(index, stack);
      result_.operands[index] = {stack.at(2), stack.at(1)};
      apply(instruction, stack);
      if (instruction.isJump())
        arrive(instruction.target, stack);
      if (!instruction.fallsThrough())
        return;
    }
    if (block_.depths.back().value_or(0) > 0)
      result_.result = stack.at(1);
    hidesAddress_ |= result_.result != Number && !block_.type.isAddress();
  }

  void arrive(size_t label, const KindStack& stack) {
    auto [entry, isNew] = atLabels_.try_emplace(label, stack);
    if (isNew || entry->second.joinWith(stack))
      pending_.push_back(label);
  }

  void apply(const Instruction& instruction, KindStack& stack) {
    const KindStack before = stack;
    int64_t count = instruction.count;
    auto [pops, pushes] = effectOf(instruction);
    if (instruction.opcode == Opcode::Store || instruction.opcode == Opcode::StoreIndirect)
      for (int64_t word = 0; word < count; ++word)
        store(instruction, word, before.at(pops - word), stack);
    stack.drop(pops);

    switch (instruction.opcode) {
    case Opcode::Load:
      for (int64_t offset = instruction.number; offset < instruction.number + count; ++offset)
        stack.push(instruction.base == Register::Stack ? before.at(-offset)
                                                       : kindOf(block_.parameterAt(offset)));
      break;
    case Opcode::Pop:
      for (int64_t position = count; position > 0; --position)
        stack.push(before.at(position));
      break;
    case Opcode::LoadAddress: stack.push(Address); break;
    case Opcode::LoadIndirect: stack.push(assumed_.memory, count); break;
    case Opcode::Call:
      if (isStackAddressed_ && instruction.followsAddress())
        stack.joinEach(Number);
      stack.push(resultOf(instruction.primitive, before.at(2), before.at(1)), pushes);
      break;
    default: stack.push(Number, pushes);
    }
  }

  void store(const Instruction& instruction, int64_t word, WordKind kind, KindStack& stack) {
    int64_t offset = instruction.number + word;
    if (instruction.base == Register::Stack) {
      stack.set(-offset, kind);
    } else if (instruction.base == Register::Parameters) {
      const Variable* parameter = block_.parameterAt(offset);
      hidesAddress_ |= kind != Number && parameter && !parameter->type.isAddress();
    } else {
      hidesAddress_ |= kind != Number;
      if (isStackAddressed_)
        stack.joinEach(kind);
    }
  }

  WordKind kindOf(const Variable* parameter) const {
    if (!parameter)
      return Number;
    if (parameter->type.isAddress())
      return overwritten_.contains(parameter) ? Either : Address;
    return parameter->type.is(Type::Var) ? assumed_.varParameter : assumed_.intParameter;
  }

  static WordKind resultOf(Primitive primitive, WordKind left, WordKind right) {
    switch (primitive) {
    case Primitive::New: return Address;
    case Primitive::Succ:
    case Primitive::Pred: return right;
    case Primitive::Add: return kindOfSum(left, right);
    case Primitive::Sub: return kindOfDifference(left, right);
    default: return Number;
    }
  }

  const Tam& block_;
  Assumptions assumed_;
  bool isStackAddressed_;
  Addresses result_;
  bool hidesAddress_ = false;
  /// The parameters that the block stores to, perhaps as scratch space.
  llvm::DenseSet<const Variable*> overwritten_;
  llvm::DenseMap<size_t, KindStack> atLabels_;
  llvm::SmallVector<size_t> pending_;
};

} // namespace

Addresses findAddresses(const Tam& block, bool intsMayBeAddresses) {
  Analysis analysis(block, {intsMayBeAddresses ? Either : Number, Either, Either});
  analysis.run();
  return analysis.takeResult();
}

bool hidesAddress(const Tam& block) {
  // While nothing is hidden, an address is found only where a type says so, or on the stack.
  bool pointsToParameters = block.takesAddressIn(Register::Parameters);
  auto leadsToAddress = [&](const Variable* parameter) {
    return (pointsToParameters ? parameter->type : parameter->type.inner()).isAddress();
  };
  bool loadsAddresses =
      block.takesAddressIn(Register::Stack) || llvm::any_of(block.parameters, leadsToAddress);
  Analysis analysis(block, {Number, Number, loadsAddresses ? Either : Number});
  analysis.run();
  return analysis.hidesAddress();
}

} // namespace tutti::kideb::tam
