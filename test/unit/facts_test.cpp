// The facts of a result hold what the runtime, or TIR's reference arithmetic, computes. So do its
// kinds when they are computed without ranges.
#include "ir/analysis/domains/facts.h"

#include "ir/analysis/domains/kind_domain.h"
#include "ir/core/arithmetic.h"
#include "ir/core/runtime_functions.h"
#include "runtime/abi/functions.h"
#include "runtime/dynamic/text.h"
#include "runtime/dynamic/value.h"
#include "runtime/errors/errors.h"
#include "runtime/numbers/big.h"
#include "runtime/text/strings.h"
#include "test/unit/property.h"

#include <llvm/ADT/StringExtras.h>

#include <csetjmp>

using namespace tutti::ir;
using namespace tutti::runtime;

namespace {

constexpr Site site{"test"};

std::jmp_buf afterError;

/// Nothing if it ends in a runtime error.
template <typename Operation>
std::optional<Dynamic> attempt(Operation operation, Dynamic left, Dynamic right) {
  setErrorHandler([](Site, const char*) { std::longjmp(afterError, 1); });
  std::optional<Dynamic> result;
  if (setjmp(afterError) == 0)
    result = operation(left, right, site);
  setErrorHandler(nullptr);
  return result;
}

Facts factsOf(Dynamic value) {
  switch (value.tag) {
  case Tag::Nil: return {Kinds::Nil};
  case Tag::Bool: return {Kinds::Bool};
  case Tag::Float: return {Kinds::Float};
  case Tag::String: return {Kinds::String};
  case Tag::List: return {Kinds::List};
  case Tag::Hash: return {Kinds::Hash};
  case Tag::Small:
  case Tag::Big: break;
  }
  return {Kinds::None, rangeOfConstant(llvm::APInt(256, appendText({}, value).view(), 10), true)};
}

bool holds(const Facts& facts, const Facts& value) { return (facts | value) == facts; }

Dynamic integer(const char* digits) { return box(parseBig(digits, site)); }

/// Of every kind, with integers on both sides of the limits of a small integer and of a range.
auto samples() {
  tutti::test::useRuntimeHeap();
  return std::array{Dynamic{},
                    box(false),
                    integer("0"),
                    integer("1"),
                    integer("-1"),
                    integer("7"),
                    integer("4611686018427387903"),
                    integer("4611686018427387904"),
                    integer("-4611686018427387904"),
                    integer("-4611686018427387905"),
                    integer("18446744073709551616"),
                    integer("-18446744073709551617"),
                    box(0.0),
                    box(7.0),
                    box(std::nan("")),
                    box(append({}, "12")),
                    box(append({}, "a")),
                    tutti_list_of({}),
                    tutti_hash_of({}, site)};
}

/// Calls `visit` with the facts of a value alone, and with those of it or any one other sample.
template <typename Visitor>
void forEachDescription(Dynamic value, llvm::ArrayRef<Facts> others, Visitor visit) {
  Facts exact = factsOf(value);
  for (const Facts& other : others)
    visit(exact | other);
}

/// `expected` gives the facts that must hold for two values, or nothing; `found` is under test.
template <typename OnValues, typename OnFacts>
void checkOnSamples(OnValues expected, OnFacts found) {
  const auto values = samples();
  const auto facts = llvm::to_vector(llvm::map_range(values, factsOf));
  size_t tried = 0;
  for (Dynamic a : values)
    for (Dynamic b : values) {
      std::optional<Facts> result = expected(a, b);
      if (!result)
        continue;
      ++tried;
      size_t misses = 0;
      forEachDescription(a, facts, [&](const Facts& left) {
        forEachDescription(
            b, facts, [&](const Facts& right) { misses += !holds(found(left, right), *result); });
      });
      CAPTURE(appendLiteral({}, a).view(), appendLiteral({}, b).view());
      CHECK(misses == 0);
    }
  CHECK(tried >= values.size() / 2);
}

Instruction instructionOf(Opcode opcode, const Type* type, Attributes attributes) {
  Instruction instruction;
  instruction.opcode = opcode;
  instruction.type = type;
  instruction.attributes = attributes;
  return instruction;
}

/// All the values of those kinds, where one kind of integer counts for all three.
Facts anyOf(Kinds kinds) {
  return {kinds & ~Kinds::Integer, overlaps(kinds, Kinds::Integer) ? Range::everything() : Range()};
}

template <typename Operation>
void checkResults(const Instruction& instruction, Operation operation) {
  CAPTURE(instruction.operation().text.str());
  auto expected = [&](Dynamic a, Dynamic b) {
    std::optional<Dynamic> result = attempt(operation, a, b);
    return result ? std::optional(factsOf(*result)) : std::nullopt;
  };
  checkOnSamples(expected, [&](const Facts& left, const Facts& right) {
    return factsOfResult(instruction, left, right);
  });
  if (instruction.opcode != Opcode::CallRuntime)
    checkOnSamples(expected, [&](const Facts& left, const Facts& right) {
      return anyOf(KindDomain::arithmetic(instruction.opcode, instruction.attributes, left.kinds(),
                                          right.kinds()));
    });
}

/// Those near zero and near the type's limits.
std::vector<llvm::APSInt> valuesOf(const Type* type) {
  std::vector<llvm::APSInt> values;
  for (int offset : {-2, -1, 0, 1, 2})
    for (const llvm::APInt& middle :
         {llvm::APInt::getZero(type->bits()), llvm::APInt::getSignedMinValue(type->bits())})
      values.emplace_back(middle + llvm::APInt(type->bits(), offset, true), !type->isSigned());
  return values;
}

Facts factsOf(const llvm::APSInt& value) {
  return {Kinds::None, rangeOfConstant(value, value.isSigned())};
}

std::vector<const Type*> sizedTypes(TypeTable& types) {
  return {types.u8(),
          types.i32(),
          types.integer(32, false),
          types.i64(),
          types.integer(64, false),
          types.integer(128, true),
          types.integer(1024, true)};
}

} // namespace

TEST_CASE("the facts of dynamic arithmetic hold its result", "[soundness]") {
  TypeTable types;
  auto check = [&](Opcode opcode, auto operation, Attributes attributes = Attributes::None) {
    checkResults(instructionOf(opcode, types.dynamic(), attributes), operation);
  };
  check(Opcode::Add, tutti_dynamic_add);
  check(Opcode::Sub, tutti_dynamic_subtract);
  check(Opcode::Mul, tutti_dynamic_multiply);
  check(Opcode::Div, tutti_dynamic_divide);
  check(Opcode::Div, tutti_dynamic_fraction, Attributes::FloatIfLess);
  check(Opcode::Rem, tutti_dynamic_remainder);

  // An operation with one operand is given its facts twice.
  auto checkUnary = [](const Instruction& instruction, auto operation) {
    checkOnSamples(
        [&](Dynamic a, Dynamic b) {
          auto result = attempt([&](Dynamic x, Dynamic, Site) { return operation(x, site); }, a, b);
          return result ? std::optional(factsOf(*result)) : std::nullopt;
        },
        [&](const Facts& operand, const Facts&) {
          return factsOfResult(instruction, operand, operand);
        });
  };
  checkUnary(instructionOf(Opcode::Neg, types.dynamic(), Attributes::None), tutti_dynamic_negate);

  Instruction call = instructionOf(Opcode::CallRuntime, types.dynamic(), Attributes::None);
  call.immediate = &runtimeFunction(RuntimeId::dynamic_quotient);
  checkResults(call, tutti_dynamic_quotient);
  call.immediate = &runtimeFunction(RuntimeId::dynamic_integer);
  checkUnary(call, tutti_dynamic_integer);
}

TEST_CASE("a comparison of dynamic values keeps them, whichever way it goes", "[soundness]") {
  auto check = [](Opcode relation, auto compare) {
    auto boxed = [&](Dynamic a, Dynamic b, Site) { return box(compare(a, b, site) != 0); };
    for (bool outcome : {true, false}) {
      CAPTURE(operations()[static_cast<size_t>(relation)].text.str(), outcome);
      auto expected = [&](Dynamic a, Dynamic b) {
        std::optional<Dynamic> result = attempt(boxed, a, b);
        return result && isTruthy(*result) == outcome ? std::optional(factsOf(a)) : std::nullopt;
      };
      Opcode known = outcome ? relation : oppositeOf(relation);
      checkOnSamples(expected, [&](const Facts& left, const Facts& right) {
        return left.satisfying(known, right);
      });
      checkOnSamples(expected, [&](const Facts& left, const Facts& right) {
        return anyOf(KindDomain::satisfying(left.kinds(), known, right.kinds()));
      });
    }
  };
  check(Opcode::Eq, [](Dynamic a, Dynamic b, Site) { return tutti_dynamic_eq(a, b); });
  check(Opcode::Ne, [](Dynamic a, Dynamic b, Site) { return tutti_dynamic_ne(a, b); });
  check(Opcode::Lt, tutti_dynamic_lt);
  check(Opcode::Le, tutti_dynamic_le);
  check(Opcode::Gt, tutti_dynamic_gt);
  check(Opcode::Ge, tutti_dynamic_ge);
}

TEST_CASE("the kinds of an integer follow from its range", "[soundness]") {
  for (Dynamic value : samples()) {
    if (!isInteger(value))
      continue;
    CAPTURE(appendText({}, value).view());
    CHECK(factsOf(value).kinds() == (value.tag == Tag::Big ? Kinds::Big
                                     : value.payload == 0  ? Kinds::Zero
                                                           : Kinds::Small));
  }
}

TEST_CASE("the facts of sized arithmetic hold its result, wrapped or checked", "[soundness]") {
  TypeTable types;
  for (const Type* type : sizedTypes(types))
    for (Opcode opcode :
         {Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Div, Opcode::Rem, Opcode::Pow})
      for (Attributes overflow : {Attributes::None, Attributes::Checked})
        for (Attributes rounding : {Attributes::None, Attributes::Floored, Attributes::Euclidean}) {
          if (type->isWide() && opcode == Opcode::Pow)
            continue;
          Instruction instruction = instructionOf(opcode, type, overflow | rounding);
          size_t misses = 0;
          for (const llvm::APSInt& a : valuesOf(type))
            for (const llvm::APSInt& b : valuesOf(type)) {
              auto outcome = evaluateInteger(opcode, instruction.attributes, a, b);
              if (const auto* result = std::get_if<llvm::APSInt>(&outcome))
                misses +=
                    !holds(factsOfResult(instruction, factsOf(a), factsOf(b)), factsOf(*result));
            }
          CAPTURE(type->text(), instruction.operation().text.str(), instruction.attributes);
          CHECK(misses == 0);
        }
}

TEST_CASE("the facts of a conversion hold the wrapped value", "[soundness]") {
  TypeTable types;
  for (const Type* from : sizedTypes(types))
    for (const Type* to : sizedTypes(types))
      for (const llvm::APSInt& value : valuesOf(from)) {
        Instruction conversion = instructionOf(Opcode::Convert, to, Attributes::None);
        CAPTURE(from->text(), to->text(), llvm::toString(value, 10, value.isSigned()));
        CHECK(holds(factsOfResult(conversion, factsOf(value), factsOf(value)),
                    factsOf(wrapTo(value, to))));
      }
}
