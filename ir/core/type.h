// TIR's types and their layout in memory, which is C's. Types are interned, so equal types are
// equal pointers.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringRef.h>

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace tutti::ir {

enum class TypeKind : uint8_t {
  Void,
  Bool,
  Integer,
  /// An integer of any size.
  BigInteger,
  Float,
  /// Immutable bytes.
  String,
  /// Nil, a bool, a number, a string, a list or a hash, with a tag that says which.
  Dynamic,
  Pointer,
  /// A reference to an array whose length is known at run time.
  Slice,
  /// A function's address.
  Function,
  Array,
  Struct,
};

/// The most bytes in one value, and in all of a module's globals together.
inline constexpr uint64_t maxTypeSize = uint64_t{1} << 30;

class Type;

struct Field {
  std::string name;
  const Type* type;
};

class Type {
public:
  TypeKind kind() const { return kind_; }
  bool isVoid() const { return kind_ == TypeKind::Void; }
  bool isBool() const { return kind_ == TypeKind::Bool; }
  bool isInteger() const { return kind_ == TypeKind::Integer; }
  /// An integer that does not fit a register.
  bool isWide() const { return isInteger() && count_ > 64; }
  bool isBig() const { return kind_ == TypeKind::BigInteger; }
  bool isDynamic() const { return kind_ == TypeKind::Dynamic; }
  bool isFloat() const { return kind_ == TypeKind::Float; }
  bool isString() const { return kind_ == TypeKind::String; }
  bool isPointer() const { return kind_ == TypeKind::Pointer; }
  bool isSlice() const { return kind_ == TypeKind::Slice; }
  bool isFunction() const { return kind_ == TypeKind::Function; }
  bool isArray() const { return kind_ == TypeKind::Array; }
  bool isStruct() const { return kind_ == TypeKind::Struct; }
  /// Of a fixed size.
  bool isNumber() const { return isInteger() || isFloat(); }
  bool isAggregate() const { return isArray() || isStruct(); }
  bool isNullable() const { return isPointer() || isSlice() || isFunction(); }
  bool isPointerTo(TypeKind kind) const { return isPointer() && inner_->kind_ == kind; }

  /// Of an integer, or 1 for a bool.
  unsigned bits() const { return static_cast<unsigned>(count_); }
  bool isSigned() const { return isSigned_; }
  const Type* pointee() const { return inner_; }
  /// Of an array or a slice.
  const Type* element() const { return inner_; }
  uint64_t length() const { return count_; }
  const Type* result() const { return inner_; }
  llvm::ArrayRef<const Type*> parameters() const { return parameters_; }
  llvm::StringRef name() const { return name_; }
  llvm::ArrayRef<Field> fields() const { return fields_; }
  std::optional<unsigned> findField(llvm::StringRef name) const;

  // Layout. The structs that the type contains must have their fields, and not contain themselves.
  /// Saturates above `maxTypeSize`.
  uint64_t size() const { return layout().size; }
  uint64_t alignment() const { return layout().alignment; }
  uint64_t fieldOffset(unsigned index) const { return layout().offsets[index]; }
  /// Whether a value may point into the heap.
  bool holdsPointers() const { return layout().holdsPointers; }
  bool holdsArray() const { return layout().holdsArray; }

  /// The type as TIR text spells it.
  std::string text() const;

private:
  friend class TypeTable;

  struct Layout {
    uint64_t size = 0;
    uint64_t alignment = 1;
    bool holdsPointers = false;
    bool holdsArray = false;
    std::vector<uint64_t> offsets = {};
  };

  const Layout& layout() const;
  Layout computeLayout() const;
  Layout computeStructLayout() const;

  TypeKind kind_ = TypeKind::Void;
  bool isSigned_ = false;
  uint64_t count_ = 0;
  const Type* inner_ = nullptr;
  std::vector<const Type*> parameters_;
  std::string name_;
  std::vector<Field> fields_;
  llvm::StringMap<unsigned> fieldIndices_;
  mutable std::optional<Layout> layout_;
};

/// A field through which a struct contains itself, and so has no layout.
struct StructCycle {
  const Type* structType;
  unsigned fieldIndex;
};

/// Makes and owns the types of one module.
class TypeTable {
public:
  TypeTable();
  TypeTable(const TypeTable&) = delete;
  TypeTable& operator=(const TypeTable&) = delete;

  const Type* voidType() const { return void_; }
  const Type* boolean() const { return bool_; }
  const Type* u8() const { return u8_; }
  const Type* i32() const { return i32_; }
  const Type* i64() const { return i64_; }
  const Type* f64() const { return f64_; }
  const Type* string() const { return string_; }
  const Type* bigInteger() const { return big_; }
  const Type* dynamic() const { return dynamic_; }

  static bool hasInteger(unsigned bits, bool isSigned);
  const Type* integer(unsigned bits, bool isSigned);
  const Type* pointerTo(const Type* pointee);
  const Type* sliceOf(const Type* element);
  const Type* arrayOf(const Type* element, uint64_t length);
  const Type* function(const Type* result, llvm::ArrayRef<const Type*> parameters);

  /// A struct is identified by its name, and can be referred to before it has fields.
  const Type* structNamed(llvm::StringRef name);
  void setFields(const Type* structType, std::vector<Field> fields);
  llvm::ArrayRef<const Type*> structs() const { return structs_; }
  /// Without the fields returned, no struct contains itself.
  std::vector<StructCycle> findStructCycles() const;

private:
  const Type* intern(TypeKind kind, const Type* inner = nullptr, uint64_t count = 0,
                     bool isSigned = false, llvm::ArrayRef<const Type*> parameters = {});

  using Key = std::tuple<TypeKind, const Type*, uint64_t, bool, std::vector<const Type*>>;
  std::deque<Type> storage_;
  std::map<Key, const Type*> interned_;
  llvm::StringMap<Type*> structsByName_;
  std::vector<const Type*> structs_;
  const Type *void_, *bool_, *u8_, *i32_, *i64_, *f64_, *string_, *big_, *dynamic_;
};

} // namespace tutti::ir
