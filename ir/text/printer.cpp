// Values and blocks are numbered as they appear, so the text does not depend on their ids.
#include "ir/text/printer.h"

#include "ir/core/range.h"
#include "ir/core/runtime_functions.h"
#include "ir/text/lexer.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringExtras.h>

#include <charconv>

namespace tutti::ir {
namespace {

void printQuoted(llvm::StringRef text, llvm::raw_ostream& out) {
  out << '"';
  llvm::printEscapedString(text, out);
  out << '"';
}

void printName(llvm::StringRef prefix, llvm::StringRef name, llvm::raw_ostream& out) {
  out << prefix;
  if (!name.empty() && llvm::all_of(name, isNameCharacter))
    out << name;
  else
    printQuoted(name, out);
}

void printConstant(const Constant& constant, const Type* type, llvm::raw_ostream& out) {
  if (const auto* integer = std::get_if<llvm::APInt>(&constant)) {
    if (integer->getBitWidth() == 1)
      out << (integer->isZero() ? "false" : "true");
    else
      integer->print(out, type->isSigned() || type->isDynamic());
  } else if (const auto* number = std::get_if<double>(&constant)) {
    char digits[32];
    std::string_view text(digits, std::to_chars(digits, std::end(digits), *number).ptr);
    // A dynamic constant's form shows its type.
    out << text << (text.find_first_of(".en") == std::string_view::npos ? ".0" : "");
  } else {
    printQuoted(std::get<llvm::StringRef>(constant), out);
  }
}

void printLocation(Location location, llvm::raw_ostream& out) {
  out << " at ";
  if (location.file != 0)
    out << location.file << ':';
  out << location.line << ':' << location.column;
  if (location.inlinedAt != 0)
    out << " in #" << location.inlinedAt;
}

/// Leaves out an infinite bound, and the limit of a wide type, which has up to 308 digits.
std::string textOfRange(Range range, const Type* type) {
  Range unsaid = type->isWide() ? rangeOfType(type) : Range::everything();
  auto decimal = [](const llvm::APInt& end) { return llvm::toString(end, 10, /*Signed=*/true); };
  return (range.low() <= unsaid.low() ? "" : decimal(Range::leastOf(range.low()))) + ".." +
         (range.high() >= unsaid.high() ? "" : decimal(Range::greatestOf(range.high())));
}

llvm::SmallVector<std::string> namesOf(Kinds kinds) {
  llvm::SmallVector<std::string> names;
  for (const KindName& name : kindNames)
    if (overlaps(kinds, name.kind))
      names.emplace_back(name.text);
  return names;
}

class FunctionPrinter {
public:
  FunctionPrinter(const Function& function, llvm::raw_ostream& out)
      : function_(function), out_(out) {
    for (const Block* block : function.blocks()) {
      blockNumbers_.try_emplace(block, blockNumbers_.size());
      for (const Value* parameter : block->parameters)
        valueNumbers_.try_emplace(parameter, valueNumbers_.size());
      for (const Instruction* instruction : block->instructions)
        if (!instruction->type->isVoid())
          valueNumbers_.try_emplace(instruction, valueNumbers_.size());
    }
  }

  void printFunction() {
    if (function_.source.name != function_.name()) {
      printQuoted(function_.source.name, out_ << "named ");
      out_ << ' ';
    }
    if (function_.runsOnce)
      out_ << "once ";
    printName(function_.isMeasured ? "measured func @" : "func @", function_.name(), out_);
    printParameters(*function_.entry());
    out_ << " -> " << function_.type()->result()->text();
    printLocation(function_.location(), out_);
    out_ << " {\n";
    for (auto [index, call] : llvm::enumerate(function_.inlinedCalls))
      printInlinedCall(index + 1, call);
    for (const Block* block : function_.blocks()) {
      if (block != function_.entry()) {
        printNumber('^', blockNumbers_, block);
        if (!block->parameters.empty())
          printParameters(*block);
        out_ << ":\n";
      }
      for (const Instruction* instruction : block->instructions) {
        out_ << "  ";
        printInstruction(*instruction);
        out_ << '\n';
      }
    }
    out_ << "}\n";
  }

  void printInstruction(const Instruction& instruction) {
    if (!instruction.type->isVoid()) {
      printDefinition(&instruction);
      out_ << " = ";
    }
    out_ << instruction.operation().text;
    for (const AttributeName& name : attributeNames())
      if (instruction.has(name.attribute))
        out_ << '.' << name.text;

    separator_ = " ";
    printImmediate(instruction);
    for (const Value* operand : instruction.operands) {
      separate();
      printValue(operand);
    }
    for (const Edge& edge : instruction.edges) {
      separate();
      printEdge(edge);
    }
    printLocation(instruction.location, out_);
  }

private:
  llvm::raw_ostream& separate() { return out_ << std::exchange(separator_, ", "); }

  template <typename Entity>
  void printNumber(char sigil, const llvm::DenseMap<const Entity*, unsigned>& numbers,
                   const Entity* entity) {
    auto found = numbers.find(entity);
    out_ << sigil << (found == numbers.end() ? "?" : std::to_string(found->second));
  }

  void printValue(const Value* value) { printNumber('%', valueNumbers_, value); }

  void printDefinition(const Value* value) {
    printValue(value);
    out_ << ": " << value->type->text();
    out_ << textOfClaims(*value);
  }

  void printInlinedCall(InlinedCallNumber number, const InlinedCall& call) {
    printQuoted(call.callee->source.name, out_ << "  inlined #" << number << ' ');
    printLocation(call.callee->location, out_ << ": " << call.callee->type->text());
    printLocation(call.location, out_ << ", called");
    out_ << '\n';
  }

  void printParameters(const Block& block) {
    out_ << '(';
    llvm::interleaveComma(block.parameters, out_, [this](Value* v) { printDefinition(v); });
    out_ << ')';
  }

  void printEdge(const Edge& edge) {
    printNumber('^', blockNumbers_, edge.target);
    if (edge.arguments.empty())
      return;
    out_ << '(';
    llvm::interleaveComma(edge.arguments, out_, [this](Value* v) { printValue(v); });
    out_ << ')';
  }

  void printImmediate(const Instruction& instruction) {
    const Immediate& immediate = instruction.immediate;
    if (const auto* constant = std::get_if<Constant>(&immediate))
      printConstant(*constant, instruction.type, separate());
    else if (const auto* name = std::get_if<VariableName>(&immediate); name && !name->text.empty())
      printQuoted(name->text, separate());
    else if (const auto* field = std::get_if<FieldIndex>(&immediate))
      separate() << field->value;
    else if (Global* const* global = std::get_if<Global*>(&immediate))
      printName("@", (*global)->name, separate());
    else if (Function* const* function = std::get_if<Function*>(&immediate))
      printName("@", (*function)->name(), separate());
    else if (const auto* const* callee = std::get_if<const RuntimeFunction*>(&immediate))
      separate() << (*callee)->name;
    else if (const auto* symbol = std::get_if<SymbolName>(&immediate))
      printQuoted(symbol->text, separate());
    else if (const auto* kinds = std::get_if<Kinds>(&immediate))
      separate() << '{' << llvm::join(namesOf(*kinds), ", ") << '}';
  }

  const Function& function_;
  llvm::raw_ostream& out_;
  llvm::DenseMap<const Value*, unsigned> valueNumbers_;
  llvm::DenseMap<const Block*, unsigned> blockNumbers_;
  const char* separator_ = "";
};

void printStruct(const Type& type, llvm::raw_ostream& out) {
  out << "struct " << type.text() << " {";
  llvm::interleaveComma(type.fields(), out, [&](const Field& field) {
    out << field.name << ": " << field.type->text();
  });
  out << "}\n";
}

void printGlobal(const Global& global, llvm::raw_ostream& out) {
  out << (global.isScanned ? "global scanned " : "global ");
  printName(global.isAssignedFirst ? "assigned_first @" : "@", global.name, out);
  out << ": " << global.type->text();
  if (global.isConstant()) {
    out << " = {";
    llvm::interleaveComma(global.elements, out, [&](const Constant& element) {
      printConstant(element, global.type->element(), out);
    });
    out << '}';
  }
  out << '\n';
}

} // namespace

void print(const Module& module, llvm::raw_ostream& out) {
  for (const std::string& file : module.files) {
    printQuoted(file, out << "file ");
    out << '\n';
  }
  if (!module.interiorPointers)
    out << "no_interior_pointers\n";
  // Sorted, as the table's order depends on which struct was mentioned first.
  std::vector<const Type*> structs = module.types.structs().vec();
  std::ranges::sort(structs, std::less(), &Type::name);
  for (const Type* type : structs)
    printStruct(*type, out);
  for (const auto& global : module.globals)
    printGlobal(*global, out);
  if (module.entry) {
    printName("entry @", module.entry->name(), out);
    out << '\n';
  }
  for (const Test& test : module.tests) {
    printQuoted(test.subject, out << (test.isGenerated ? "test generated " : "test "));
    printName(" @", test.function->name(), out);
    out << '\n';
  }
  if (module.isLibrary)
    out << "library\n";
  for (const Export& exported : module.exports) {
    printQuoted(exported.symbol, out << "export ");
    out << '(';
    llvm::interleaveComma(exported.parameterNames, out,
                          [&](const std::string& name) { printQuoted(name, out); });
    printName(") @", exported.function->name(), out);
    out << '\n';
  }
  for (const Counter& counter : module.counters) {
    printQuoted(counter.function, out << (counter.countsCalls ? "counter calls " : "counter "));
    printLocation(counter.location, out);
    out << '\n';
  }
  for (const auto& function : module.functions)
    FunctionPrinter(*function, out << '\n').printFunction();
}

std::string textOfClaims(const Value& value) {
  if (value.kinds == Kinds::Any && !value.range)
    return "";
  llvm::SmallVector<std::string> claims =
      namesOf(value.type->isDynamic() ? value.kinds : Kinds::None);
  if (value.range && !value.range->isEmpty())
    claims.push_back(textOfRange(*value.range, value.type));
  return "{" + llvm::join(claims, ", ") + "}";
}

std::string textOf(const Instruction& instruction, const Function& function) {
  std::string text;
  llvm::raw_string_ostream out(text);
  FunctionPrinter(function, out).printInstruction(instruction);
  return text;
}

} // namespace tutti::ir
