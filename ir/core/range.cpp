// Converts between integers and the bounds that stand for them.
#include "ir/core/range.h"

#include "runtime/abi/layouts.h"

namespace tutti::ir {

// Negative integers mirror the others as in two's complement, so that -2^n starts a bound just as
// 2^n - 1 ends one.
template <unsigned Bits>
auto RangeOf<Bits>::boundOf(const llvm::APInt& value) -> Bound {
  if (value.isNegative())
    return ~boundOf(~value);
  if (value.isIntN(Bits))
    return value.getZExtValue();
  unsigned dropped = value.getActiveBits() - Bits;
  return dropped * boundsPerDoubling + value.extractBitsAsZExtValue(Bits, dropped);
}

template <unsigned Bits>
llvm::APInt RangeOf<Bits>::leastOf(Bound bound) {
  if (bound < 0)
    return -leastOf(-bound);
  // With room for the infinities and for the sign.
  constexpr unsigned productBits = 2 * (widestBits + 2);
  auto dropped = static_cast<unsigned>(isExact(bound) ? 0 : bound / boundsPerDoubling - 1);
  auto leading = static_cast<uint64_t>(bound - dropped * boundsPerDoubling);
  return llvm::APInt(productBits, leading) << dropped;
}

template struct RangeOf<64>;
template struct RangeOf<3>;

Range rangeOfType(const Type* type) {
  return type->isInteger() ? Range::ofBits(type->bits(), type->isSigned()) : Range::everything();
}

Range rangeOfConstant(const llvm::APInt& value, bool isSigned) {
  bool needsSignBit = !isSigned && value.isNegative();
  return Range::exactly(needsSignBit ? Range::boundOf(value.zext(value.getBitWidth() + 1))
                                     : Range::boundOf(value));
}

Range smallIntegerRange() { return Range::ofBits(runtime::Big::smallBits, true); }

} // namespace tutti::ir
