// Lowers calls, and the giving and taking of their results in each ResultForm.
#include "frontends/openj/builtins.h"
#include "frontends/openj/lowering.h"

namespace tutti::openj {
namespace {

ResultForm formOf(const Call& call) {
  return call.function ? resultFormOf(*call.function) : ResultForm::Single;
}

} // namespace

ir::Value* FunctionLowering::lowerCall(const Call& call) {
  Values arguments = valuesOf(call.arguments);
  at(call);
  if (call.builtin)
    return builder_.callRuntime(call.builtin->implementation, arguments);
  return builder_.call(shared_.functionFor(call.function), arguments);
}

/// Nil past the last.
ir::Value* FunctionLowering::resultAt(const Call& call, Value* results, size_t index) {
  if (index >= (call.function ? call.function->resultCount : 1))
    return nil();
  if (formOf(call) == ResultForm::Single)
    return results;
  if (formOf(call) == ResultForm::Struct)
    return builder_.extract(results, index);
  return builder_.getItem(results, integer(index));
}

void FunctionLowering::printResults(const Call& call, Value* results) {
  // An array prints as its elements would one by one.
  if (formOf(call) != ResultForm::Struct)
    return builder_.print(results);
  auto most = static_cast<unsigned>(call.function->resultCount);
  Value* count = builder_.extract(results, most);
  builder_.print(builder_.extract(results, 0));
  for (unsigned index = 1; index < most; ++index)
    lowerIf(builder_.compare(ir::Opcode::Gt, count, builder_.integer(types_.i32(), index)),
            [&] { builder_.print(builder_.extract(results, index)); });
}

void FunctionLowering::lowerReturn(llvm::ArrayRef<Expr*> values, SourceOffset place) {
  at(place);
  ResultForm form = resultFormOf(function_);
  if (form == ResultForm::Array) {
    Value* items = values.empty()
                       ? builder_.slice(builder_.slot(types_.arrayOf(types_.dynamic(), 1)))
                       : lowerItems(values);
    return leaveFunction(at(place).callRuntime(ir::RuntimeId::list_of, items));
  }

  Values results = valuesOf(values);
  at(place);
  if (results.size() < function_.resultCount)
    results.resize(function_.resultCount, nil());
  if (form == ResultForm::Single)
    return leaveFunction(results.front());
  results.push_back(builder_.integer(types_.i32(), static_cast<int64_t>(values.size())));
  leaveFunction(builder_.make(builder_.function().type()->result(), results));
}

} // namespace tutti::openj
