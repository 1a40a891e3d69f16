// TIR lays types out as C does.
#include "ir/core/type.h"

#include <catch2/catch.hpp>

using namespace tutti::ir;

TEST_CASE("a struct is padded as in C") {
  struct Mixed {
    uint8_t tag;
    double weight;
    int32_t counts[3];
    bool flag;
  };
  TypeTable types;
  const Type* mixed = types.structNamed("Mixed");
  types.setFields(mixed, {{"tag", types.u8()},
                          {"weight", types.f64()},
                          {"counts", types.arrayOf(types.i32(), 3)},
                          {"flag", types.boolean()}});
  CHECK(mixed->fieldOffset(1) == offsetof(Mixed, weight));
  CHECK(mixed->fieldOffset(2) == offsetof(Mixed, counts));
  CHECK(mixed->fieldOffset(3) == offsetof(Mixed, flag));
  CHECK(mixed->size() == sizeof(Mixed));
  CHECK(mixed->alignment() == alignof(Mixed));
  CHECK(types.arrayOf(mixed, 2)->size() == 2 * sizeof(Mixed));
  CHECK_FALSE(mixed->holdsPointers());
}

TEST_CASE("equal types are one object") {
  TypeTable types;
  const Type* triple = types.arrayOf(types.i32(), 3);
  CHECK(types.arrayOf(types.i32(), 3) == triple);
  CHECK(types.arrayOf(types.i32(), 4) != triple);
}

TEST_CASE("the collector must scan whatever holds a pointer at any depth") {
  TypeTable types;
  const Type* named = types.structNamed("Named");
  types.setFields(named, {{"id", types.i32()}, {"name", types.string()}});
  CHECK(types.arrayOf(named, 2)->holdsPointers());
}

TEST_CASE("a huge size does not wrap around") {
  TypeTable types;
  const Type* row = types.arrayOf(types.f64(), uint64_t{1} << 32);
  CHECK(types.arrayOf(row, uint64_t{1} << 32)->size() > maxTypeSize);
}

TEST_CASE("a struct contains itself through an array, but not through a pointer") {
  TypeTable types;
  const Type* node = types.structNamed("Node");
  types.setFields(node, {{"next", types.pointerTo(node)}, {"children", types.arrayOf(node, 2)}});
  std::vector<StructCycle> cycles = types.findStructCycles();
  REQUIRE(cycles.size() == 1);
  CHECK(cycles[0].fieldIndex == 1);
}
