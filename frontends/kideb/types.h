// KIDEB's types, and which of them fit together. Every value is one word.
#pragma once

#include <cstdint>
#include <string>

namespace tutti::kideb {

/// Any number of pointers to a base type, or to an array of one: `**int[]`.
struct Type {
  /// `Error` fits everything, so that one mistake gives one message.
  enum Base : uint8_t { Error, Auto, Int, Bool, Char, Var };

  Base base = Error;
  bool hasBrackets = false;
  uint32_t stars = 0;

  bool operator==(const Type&) const = default;

  bool isError() const { return base == Error; }
  bool is(Base wanted) const { return *this == Type{wanted}; }
  bool isPointer() const { return stars != 0; }
  bool isArray() const { return hasBrackets && stars == 0; }
  bool isAddress() const { return hasBrackets || stars != 0; }

  Type pointer() const { return {base, hasBrackets, stars + 1}; }
  /// What a pointer points to, or an array's element. A `var` leads to another `var`.
  Type inner() const { return isPointer() ? Type{base, hasBrackets, stars - 1} : Type{base}; }

  std::string text() const;
};

bool converts(Type from, Type to);
/// Whether, by way of a `var`, one type has an address where the other may have a number.
bool hidesAddress(Type one, Type other);

} // namespace tutti::kideb
