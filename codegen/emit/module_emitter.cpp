// Constants are laid out member by member as the structs of runtime/abi/layouts.h.
#include "codegen/emit/module_emitter.h"

#include "codegen/debug/call_table.h"
#include "codegen/emit/export_emitter.h"
#include "codegen/emit/function_emitter.h"
#include "ir/analysis/call_graph.h"
#include "runtime/text/strings.h"

namespace tutti::codegen {
namespace {

using llvm::Attribute;
using llvm::Constant;
using llvm::ConstantStruct;
using llvm::GlobalValue;

/// Keeps a program's names apart from those of the C library, which LLVM knows and may call.
std::string symbolFor(llvm::StringRef name) { return "tutti." + name.str(); }

} // namespace

ModuleEmitter::ModuleEmitter(const ir::Module& source, llvm::Module& output, const Options& options)
    : source_(source), output_(output), options_(options), context_(output.getContext()),
      types_(context_), aliasInfo_(context_), debugInfo_(source, output, options) {}

void ModuleEmitter::emit() {
  for (const auto& global : source_.globals)
    defineGlobal(*global);
  for (const auto& function : source_.functions)
    declareFunction(*function);
  for (const auto& function : source_.functions)
    FunctionEmitter(*this, *function).emit();
  Constant* program = defineProgram();
  if (source_.isLibrary)
    defineExports(program);
  else if (options_.definesMain)
    defineMain(program);
  debugInfo_.finish(globals_);
}

void ModuleEmitter::defineGlobal(const ir::Global& global) {
  llvm::Type* type = types_.inMemory(global.type);
  std::vector<Constant*> elements;
  elements.reserve(global.elements.size());
  for (const ir::Constant& element : global.elements)
    elements.push_back(constant(element, global.type->element()));
  Constant* contents = global.isConstant()
                           ? llvm::ConstantArray::get(llvm::cast<llvm::ArrayType>(type), elements)
                           : Constant::getNullValue(type);
  globals_[&global] =
      new llvm::GlobalVariable(output_, type, global.isConstant(), GlobalValue::InternalLinkage,
                               contents, symbolFor(global.name));
}

void ModuleEmitter::declareFunction(const ir::Function& function) {
  auto* declaration =
      llvm::Function::Create(types_.signature(function.type()), GlobalValue::InternalLinkage,
                             symbolFor(function.name()), output_);
  functions_[&function] = declaration;
  declaration->setDoesNotThrow();
  declaration->setUWTableKind(llvm::UWTableKind::Default);
  // A large frame touches each of its pages, so that it cannot step over the stack's guard.
  declaration->addFnAttr("probe-stack", "inline-asm");

  auto describeCopy = [&](llvm::Argument& address, const ir::Type* type) {
    address.addAttr(Attribute::NoAlias);
    address.addAttr(Attribute::NoCapture);
    address.addAttr(Attribute::getWithDereferenceableBytes(context_, type->size()));
    address.addAttr(Attribute::getWithAlignment(context_, llvm::Align(type->alignment())));
  };
  llvm::Argument* argument = declaration->arg_begin();
  if (const ir::Type* result = function.type()->result(); types_.isIndirect(result)) {
    argument->addAttr(Attribute::Writable);
    describeCopy(*argument++, result);
  }
  for (const ir::Type* parameter : function.type()->parameters()) {
    if (types_.isIndirect(parameter)) {
      argument->addAttr(Attribute::ReadOnly);
      describeCopy(*argument, parameter);
    }
    ++argument;
  }
}

// The members are those of `runtime::Program`.
Constant* ModuleEmitter::defineProgram() {
  std::vector<Constant*> roots;
  for (const auto& global : source_.globals)
    if (global->isRoot())
      roots.push_back(
          ConstantStruct::getAnon({globalFor(global.get()), integer(64, global->type->size())}));
  std::vector<Constant*> tests;
  tests.reserve(source_.tests.size());
  for (const ir::Test& test : source_.tests)
    tests.push_back(
        ConstantStruct::getAnon({cString(test.subject), site(test.function->location()),
                                 entryFor(test.function), integer(8, test.isGenerated)}));
  std::vector<Constant*> absolutePaths(source_.files.size());
  std::vector<Constant*> counters;
  for (const ir::Counter& counter : source_.counters) {
    uint32_t file = counter.location.file;
    if (!absolutePaths[file])
      absolutePaths[file] = cString(source_.absolutePath(file));
    counters.push_back(ConstantStruct::getAnon(
        {cString(source_.files[file]), absolutePaths[file], cString(counter.function),
         integer(32, counter.location.line), integer(8, counter.countsCalls)}));
  }

  Constant* program = ConstantStruct::getAnon(
      {cString(source_.files.front()), entryFor(source_.entry), tableOf(roots, "roots"),
       integer(64, roots.size()), tableOf(tests, "tests"), integer(64, tests.size()),
       tableOf(counters, "counters"), integer(64, counters.size()),
       integer(8, source_.interiorPointers), integer(8, ir::CallGraph(source_).hasRecursion()),
       declareCallTable(output_)});
  // A C program may link several libraries.
  if (source_.isLibrary)
    return privateData(program, "program");
  return new llvm::GlobalVariable(output_, program->getType(), /*isConstant=*/true,
                                  GlobalValue::ExternalLinkage, program, programSymbol);
}

void ModuleEmitter::defineExports(Constant* program) {
  Constant* state = ConstantStruct::getAnon(
      {program, llvm::ConstantPointerNull::get(types_.pointer()), integer(8, 0)});
  auto* library = new llvm::GlobalVariable(output_, state->getType(), /*isConstant=*/false,
                                           GlobalValue::PrivateLinkage, state, "tutti.library");
  for (const ir::Export& exported : source_.exports)
    ExportEmitter(*this, exported).emit(library);
}

// An executable refers to the harness only if it has no entry, so only then is that linked in.
void ModuleEmitter::defineMain(Constant* program) {
  llvm::IRBuilder<> builder(context_);
  llvm::Type* integerType = builder.getInt32Ty();
  llvm::Type* pointer = types_.pointer();
  auto* main = llvm::Function::Create(
      llvm::FunctionType::get(integerType, {integerType, pointer}, false),
      GlobalValue::ExternalLinkage, options_.wrapsMain ? "__wrap_main" : "main", output_);
  main->setDoesNotThrow();
  builder.SetInsertPoint(llvm::BasicBlock::Create(context_, "", main));
  // A debugger starts at `main`, and ends a backtrace there.
  auto isMain = [](const auto& function) { return function->source.name == "main"; };
  if (options_.wrapsMain && source_.entry && llvm::none_of(source_.functions, isMain))
    functionFor(source_.entry)->setName("main");
  if (source_.entry) {
    builder.CreateRet(builder.CreateCall(
        output_.getOrInsertFunction("tutti_main", integerType, pointer), program));
    return;
  }
  // Like a command line, they start with the program's name.
  std::vector<Constant*> presets = {cString(source_.files.front())};
  for (const std::string& argument : options_.presetArguments)
    presets.push_back(cString(argument));
  builder.CreateRet(
      builder.CreateCall(output_.getOrInsertFunction("tutti_test_main", integerType, pointer,
                                                     integerType, pointer, integerType, pointer),
                         {program, integer(32, presets.size()), tableOf(presets, "presets"),
                          main->getArg(0), main->getArg(1)}));
}

Constant* ModuleEmitter::constant(const ir::Constant& value, const ir::Type* type) {
  if (type->isDynamic())
    return dynamicLiteral(value);
  if (const auto* bits = std::get_if<llvm::APInt>(&value))
    return type->isBig() ? bigLiteral(*bits)
                         : llvm::ConstantInt::get(context_, bits->zext(8 * type->size()));
  if (const auto* number = std::get_if<double>(&value))
    return llvm::ConstantFP::get(types_.inMemory(type), *number);
  return stringLiteral(std::get<llvm::StringRef>(value));
}

// A `runtime::String` whose `StringBuffer` has no capacity.
Constant* ModuleEmitter::stringLiteral(llvm::StringRef text) {
  if (text.empty())
    return Constant::getNullValue(types_.sequence());
  runtime::StringBuffer header = runtime::literalHeader(text);
  Constant* buffer = ConstantStruct::getAnon(
      {integer(32, header.used), integer(32, header.capacity), integer(32, header.hash),
       integer(32, header.asciiLength),
       llvm::ConstantDataArray::getString(context_, text, /*AddNull=*/false)});
  return ConstantStruct::get(types_.sequence(),
                             {privateData(buffer, "string"), integer(32, text.size())});
}

Constant* ModuleEmitter::bigLiteral(const llvm::APInt& value) {
  if (ir::isSmall(value))
    return integer(64, value.getSExtValue() * 2);
  Constant* digits = privateData(
      llvm::ConstantDataArray::get(context_, llvm::ArrayRef(ir::digitWords(value))), "digits");
  Constant* one = integer(64, 1);
  return llvm::ConstantExpr::getAdd(llvm::ConstantExpr::getPtrToInt(digits, one->getType()), one);
}

Constant* ModuleEmitter::dynamicLiteral(const ir::Constant& value) {
  using runtime::Tag;
  auto tagged = [this](Constant* payload, Tag tag, uint64_t length = 0) {
    return ConstantStruct::get(types_.dynamic(),
                               {payload, integer(64, length << 32 | static_cast<uint32_t>(tag))});
  };
  if (const auto* bits = std::get_if<llvm::APInt>(&value)) {
    if (bits->getBitWidth() == 1)
      return tagged(integer(64, bits->getZExtValue()), Tag::Bool);
    return tagged(bigLiteral(*bits), ir::isSmall(*bits) ? Tag::Small : Tag::Big);
  }
  if (const auto* number = std::get_if<double>(&value))
    return tagged(integer(64, std::bit_cast<uint64_t>(*number)), Tag::Float);
  llvm::StringRef text = std::get<llvm::StringRef>(value);
  Constant* buffer = stringLiteral(text)->getAggregateElement(addressMember);
  return tagged(llvm::ConstantExpr::getPtrToInt(buffer, llvm::Type::getInt64Ty(context_)),
                Tag::String, text.size());
}

Constant* ModuleEmitter::sharedKeys(llvm::ArrayRef<Constant*> keys) {
  Constant* count = integer(32, keys.size());
  llvm::Type* restOfHeader = llvm::ArrayType::get(
      llvm::Type::getInt8Ty(context_), sizeof(runtime::Keys) - offsetof(runtime::Keys, capacity));
  Constant* items =
      llvm::ConstantArray::get(llvm::ArrayType::get(types_.dynamic(), keys.size()), keys);
  return privateData(
      ConstantStruct::getAnon({count, count, Constant::getNullValue(restOfHeader), items}), "keys");
}

Constant* ModuleEmitter::cString(llvm::StringRef text) {
  return privateData(llvm::ConstantDataArray::getString(context_, text), "text");
}

Constant* ModuleEmitter::entryFor(const ir::Function* function) {
  Constant* null = llvm::ConstantPointerNull::get(types_.pointer());
  return ConstantStruct::getAnon({function ? functionFor(function) : null, null});
}

Constant* ModuleEmitter::tableOf(llvm::ArrayRef<Constant*> rows, llvm::StringRef name) {
  if (rows.empty())
    return llvm::ConstantPointerNull::get(types_.pointer());
  return privateData(
      llvm::ConstantArray::get(llvm::ArrayType::get(rows[0]->getType(), rows.size()), rows), name);
}

Constant* ModuleEmitter::integer(unsigned bits, uint64_t value) {
  return llvm::ConstantInt::get(llvm::Type::getIntNTy(context_, bits), value);
}

llvm::GlobalVariable* ModuleEmitter::privateData(Constant* contents, llvm::StringRef name) {
  llvm::GlobalVariable*& data = privateData_[contents];
  if (!data) {
    data = new llvm::GlobalVariable(output_, contents->getType(), /*isConstant=*/true,
                                    GlobalValue::PrivateLinkage, contents, name);
    data->setUnnamedAddr(GlobalValue::UnnamedAddr::Global);
    data->setAlignment(output_.getDataLayout().getABITypeAlign(contents->getType()));
  }
  return data;
}

} // namespace tutti::codegen
