// Lowers functions and statements.
#include "frontends/jypa/lowering.h"

namespace tutti::jypa {
namespace {

using llvm::cast;

const ir::Type* heldType(const Holder& holder, ir::TypeTable& types) {
  const ir::Type* plain = loweredType(holder.type, types);
  if (!holder.mayBeNull)
    return plain;
  const ir::Type* pair = types.structNamed("Nullable" + spelling(holder.type).str());
  if (pair->fields().empty())
    types.setFields(pair, {{"value", plain}, {"isNull", types.boolean()}});
  return pair;
}

const ir::Type* functionType(const Function& function, ir::TypeTable& types) {
  std::vector<const ir::Type*> parameters;
  for (const Variable* parameter : function.parameters) {
    parameters.push_back(loweredType(parameter->type, types));
    if (parameter->mayBeNull)
      parameters.push_back(types.boolean());
  }
  return types.function(heldType(function.result, types), parameters);
}

} // namespace

const ir::Type* loweredType(Type type, ir::TypeTable& types) {
  switch (type) {
  case Type::Void: return types.voidType();
  case Type::Integer: return types.bigInteger();
  case Type::Double: return types.f64();
  case Type::String: return types.string();
  case Type::Boolean: return types.boolean();
  default: llvm_unreachable("nothing holds a value of this type");
  }
}

void lowerProgram(const Program& program, Compilation& compilation) {
  ir::Module& module = compilation.module;
  const SourceFile& file = *program.source;
  module.files.push_back(file.path());
  module.interiorPointers = false;
  for (Type type : {Type::Integer, Type::Double, Type::String, Type::Boolean})
    module.source.typeNames[loweredType(type, module.types)] = spelling(type);

  FunctionMap functions;
  for (const Function* function : program.functions)
    functions[function] =
        module.addFunction(function->name.text, functionType(*function, module.types),
                           file.locate(function->name.range.begin));
  for (const Function* function : program.functions)
    FunctionLowering(compilation, functions, *functions[function]).lowerBody(*function);

  // No function sees a top-level variable, so they are all the entry's own.
  module.entry = module.addTopLevel("top.level", file.locate(file.start()));
  FunctionLowering entry(compilation, functions, *module.entry);
  entry.lowerStatements(program.statements);
  entry.finishTopLevel();
}

void FunctionLowering::lowerBody(const Function& function) {
  function_ = &function;
  Value* const* argument = builder_.function().parameters().begin();
  for (const Variable* parameter : function.parameters) {
    Value* value = *argument++;
    declare(*parameter, {value, parameter->mayBeNull ? *argument++ : nullptr},
            /*isParameter=*/true);
  }
  endPrologue();
  lowerStatements(function.body->statements);
  if (builder_.isTerminated())
    return;
  // If there is a result, nothing reaches this block, but it needs an end.
  const Type* result = builder_.function().type()->result();
  at(function.body->range.end - 1);
  builder_.returnValue(result->isVoid() ? nullptr : builder_.zero(result));
}

void FunctionLowering::lowerStatements(llvm::ArrayRef<Stmt*> statements) {
  for (const Stmt* statement : statements)
    lowerStatement(*statement);
}

void FunctionLowering::lowerStatement(const Stmt& statement) {
  at(statement.range.begin);
  switch (statement.kind) {
  case Stmt::Kind::Broken:
  case Stmt::Kind::Function: return;
  case Stmt::Kind::Declaration: {
    const auto& declaration = cast<Declaration>(statement);
    return declare(*declaration.variable,
                   declaration.value ? evaluate(*declaration.value) : null());
  }
  case Stmt::Kind::Assignment: {
    const auto& assignment = cast<Assignment>(statement);
    Nullable value = evaluate(*assignment.value);
    at(statement.range.begin);
    return store(*assignment.target->variable, value);
  }
  case Stmt::Kind::Call: lowerCall(*cast<CallStmt>(statement).call); return;
  case Stmt::Kind::Block:
    return inScope([&] { lowerStatements(cast<Block>(statement).statements); });
  case Stmt::Kind::If: return lowerIfStatement(cast<If>(statement));
  case Stmt::Kind::Loop: return inScope([&] { lowerLoopStatement(cast<Loop>(statement)); });
  case Stmt::Kind::Return: return lowerReturn(cast<Return>(statement));
  }
}

void FunctionLowering::declare(const Variable& variable, Nullable initial, bool isParameter) {
  at(variable.name.range.begin);
  Nullable& slots = slots_[&variable];
  const Type* type = loweredType(variable.type, types_);
  ir::SourceVariable description{
      variable.name.text.str(), builder_.location(), {type}, isParameter};
  // A debugger needs the value and its flag side by side.
  Value* whole = nullptr;
  if (variable.mayBeNull && keepsVariables()) {
    whole = builder_.slot(heldType(variable, types_), variable.name.text);
    slots = {builder_.field(whole, 0), builder_.field(whole, 1)};
    description.type.views.push_back(ir::SourceType::View::Nullable);
  } else {
    slots.value = builder_.slot(type, variable.name.text);
    if (variable.mayBeNull)
      slots.isNull = builder_.slot(types_.boolean(), variable.name.text.str() + ".isNull");
  }
  store(variable, initial);
  describe(std::move(description), variable.mayBeNull ? whole : slots.value);
}

void FunctionLowering::store(const Variable& variable, Nullable value) {
  Nullable slots = slots_.at(&variable);
  value = fit(value, variable);
  builder_.store(slots.value, value.value);
  if (slots.isNull)
    builder_.store(slots.isNull, value.isNull);
}

void FunctionLowering::lowerIfStatement(const If& statement) {
  auto otherwise = [&] { lowerStatement(*statement.otherwise->body); };
  lowerIfChain(
      statement.arms.size(),
      [&](size_t arm) { return valueOf(*statement.arms[arm].condition, "if"); },
      [&](size_t arm) { lowerStatement(*statement.arms[arm].body); },
      statement.otherwise ? Action(otherwise) : nullptr);
}

void FunctionLowering::lowerLoopStatement(const Loop& loop) {
  if (loop.start)
    lowerStatement(*loop.start);
  auto step = [&] { lowerStatement(*loop.step); };
  at(loop.range.begin);
  lowerLoop([&] { return valueOf(*loop.condition, spelling(loop.keyword)); },
            [&] { lowerStatement(*loop.body); }, loop.step ? Action(step) : nullptr);
}

void FunctionLowering::lowerReturn(const Return& statement) {
  if (!statement.value)
    return builder_.returnValue(nullptr);
  auto [value, isNull] = fit(evaluate(*statement.value), function_->result);
  at(statement.range.begin);
  if (isNull)
    value = builder_.make(builder_.function().type()->result(), {value, isNull});
  builder_.returnValue(value);
}

} // namespace tutti::jypa
