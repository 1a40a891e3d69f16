// What sorts of thing a dynamic value may be.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/BitmaskEnum.h>
#include <llvm/ADT/StringRef.h>

namespace tutti::ir {

LLVM_ENABLE_BITMASK_ENUMS_IN_NAMESPACE();

enum class Kinds : uint16_t {
  None = 0,
  Nil = 1,
  Bool = 2,
  /// The integer 0. It counts apart because it has the bits of nil and of 0.0, so a sum that starts
  /// at 0 and then takes floats can be computed as a float throughout.
  Zero = 4,
  /// Any other integer that fits the word of a `runtime::Big`.
  Small = 8,
  Big = 16,
  Float = 32,
  String = 64,
  List = 128,
  Hash = 256,

  /// Those whose payload is the word of a small integer. They share a tag.
  SmallInteger = Zero | Small,
  Integer = SmallInteger | Big,
  Number = Integer | Float,
  /// What arithmetic takes as an integer.
  Whole = Nil | Integer,
  Numeric = Whole | Float,
  /// Those whose payload, read as a float, is their value in arithmetic.
  FloatBits = Nil | Zero | Float,
  Collection = List | Hash,
  Any = Numeric | Bool | String | Collection,
  LLVM_MARK_AS_BITMASK_ENUM(Hash)
};

inline bool overlaps(Kinds a, Kinds b) { return (a & b) != Kinds::None; }
inline bool isWithin(Kinds kinds, Kinds allowed) { return !overlaps(kinds, ~allowed); }

struct KindName {
  Kinds kind;
  llvm::StringLiteral text;
};
inline constexpr KindName kindNames[] = {
    {Kinds::Nil, "nil"},       {Kinds::Bool, "bool"}, {Kinds::Zero, "zero"},
    {Kinds::Small, "small"},   {Kinds::Big, "big"},   {Kinds::Float, "float"},
    {Kinds::String, "string"}, {Kinds::List, "list"}, {Kinds::Hash, "hash"},
};

} // namespace tutti::ir
