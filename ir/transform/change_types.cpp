// Changes all declarations first, and then adapts each jump, call, return, load and store to them.
#include "ir/transform/change_types.h"

#include "ir/analysis/symbol_uses.h"
#include "ir/core/for_each_function.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

/// Boxing needs no proof.
Attributes claimOfConversion(const Type* from, const Type* to) {
  if (to->isDynamic())
    return Attributes::None;
  return from->isDynamic() ? Attributes::Unbox : Attributes::Lossless;
}

class TypeChanger {
public:
  TypeChanger(Module& module, const ValueFacts& facts, TypeChoice choose)
      : module_(module), facts_(facts), choose_(choose) {}

  Changed run() {
    for (const auto& global : module_.globals)
      if (facts_.seesAllUses(global.get()))
        global->type = choose_(global->type, facts_.of(global.get()));
    forEachFunction(module_, [&](Function& function) { changeDeclarations(function); });
    forEachFunction(module_, [&](Function& function) {
      splitNarrowingEdges(function);
      rewriteInstructions(function, [&](Instruction& instruction, Rewriter& rewriter) {
        adapt(instruction, rewriter, function);
      });
    });
    return changed_;
  }

private:
  void changeDeclarations(Function& function) {
    bool mayChangeSignature = facts_.seesAllUses(&function);
    llvm::DenseMap<Value*, Value*> conversionOf;
    for (Block* block : function.blocks())
      if (mayChangeSignature || block != function.entry())
        changeParameters(function, *block, conversionOf);
    replaceUses(function, conversionOf);
    for (auto [parameter, conversion] : conversionOf)
      conversion->asInstruction()->operands = {parameter};
    if (!mayChangeSignature)
      return;
    llvm::SmallVector<const Type*> parameters;
    for (const Value* parameter : function.parameters())
      parameters.push_back(parameter->type);
    const Type* result = choose_(function.type()->result(), facts_.ofResult(&function));
    function.setType(module_.types.function(result, parameters));
  }

  void changeParameters(Function& function, Block& block,
                        llvm::DenseMap<Value*, Value*>& conversionOf) {
    std::vector<Instruction*> conversions;
    for (Value* parameter : block.parameters) {
      const Type* type = choose_(parameter->type, facts_.of(parameter));
      if (type == parameter->type)
        continue;
      Instruction* back = function.makeInstruction(Opcode::Convert, parameter->type,
                                                   block.instructions.front()->location);
      back->attributes = claimOfConversion(type, parameter->type);
      back->kinds = std::exchange(parameter->kinds, Kinds::Any);
      back->range = parameter->range;
      parameter->range = hasRange(type) ? parameter->range : nullptr;
      parameter->type = type;
      conversionOf[parameter] = conversions.emplace_back(back);
    }
    block.instructions.insert(block.instructions.begin(), conversions.begin(), conversions.end());
  }

  /// A value may fit its parameter only if the branch goes that way. Then it is converted on the
  /// edge, in a block of its own, as before the branch the conversion's claim would be false.
  void splitNarrowingEdges(Function& function) {
    auto fitsOnlyOnEdge = [&](const auto& pair) {
      auto [argument, parameter] = pair;
      const Instruction* conversion = argument->asResultOf(Opcode::Convert);
      bool isRoundTrip = conversion && conversion->operands[0]->type == parameter->type &&
                         (argument->type->isDynamic() || conversion->has(Attributes::Lossless));
      return argument->type != parameter->type && !isRoundTrip &&
             choose_(argument->type, facts_.of(argument)) != parameter->type;
    };
    for (Block* block : std::exchange(function.blocks(), {})) {
      function.blocks().push_back(block);
      const Instruction& terminator = *block->instructions.back();
      for (Edge& edge : block->edges()) {
        if (terminator.opcode != Opcode::Branch ||
            llvm::none_of(llvm::zip(edge.arguments, edge.target->parameters), fitsOnlyOnEdge))
          continue;
        Block* detour = function.blocks().emplace_back(function.makeBlock());
        Instruction* jump =
            function.makeInstruction(Opcode::Jump, terminator.type, terminator.location);
        jump->scope = terminator.scope;
        jump->edges = {std::exchange(edge, {detour})};
        detour->instructions = {jump};
        changed_ = Changed::Branches;
      }
    }
  }

  void adapt(Instruction& instruction, Rewriter& rewriter, const Function& function) {
    auto pass = [&](Value*& value, const Type* type) {
      value = rewriter.convert(value, type, claimOfConversion(value->type, type));
    };
    auto passAll = [&](llvm::MutableArrayRef<Value*> arguments, const Block* target) {
      for (auto [argument, parameter] : llvm::zip(arguments, target->parameters))
        pass(argument, parameter->type);
    };
    auto receive = [&](const Type* type) {
      if (type == instruction.type)
        return;
      Instruction* narrow = rewriter.add(instruction.opcode, type, instruction.operands);
      narrow->immediate = instruction.immediate;
      narrow->range = hasRange(type) ? instruction.range : nullptr;
      rewriter.become(Opcode::Convert, narrow, claimOfConversion(type, instruction.type));
    };

    for (Edge& edge : instruction.edges)
      passAll(edge.arguments, edge.target);
    const Global* global =
        instruction.operands.empty() ? nullptr : globalAt(instruction.operands[0]);
    if (instruction.opcode == Opcode::GlobalAddress) {
      instruction.type = module_.types.pointerTo(instruction.global()->type);
    } else if (instruction.opcode == Opcode::Load && global) {
      receive(global->type);
    } else if (instruction.opcode == Opcode::Store && global) {
      pass(instruction.operands[1], global->type);
    } else if (instruction.opcode == Opcode::Call) {
      passAll(instruction.operands, instruction.function()->entry());
      receive(instruction.function()->type()->result());
    } else if (instruction.opcode == Opcode::Return && !instruction.operands.empty()) {
      pass(instruction.operands[0], function.type()->result());
    }
  }

  Module& module_;
  const ValueFacts& facts_;
  TypeChoice choose_;
  Changed changed_ = Changed::Instructions;
};

} // namespace

Changed changeTypes(Module& module, const ValueFacts& facts, TypeChoice choose) {
  return TypeChanger(module, facts, choose).run();
}

} // namespace tutti::ir
