// The data layouts that compiled code and the runtime agree on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace tutti::runtime {

inline constexpr int runtimeErrorStatus = 70;
inline constexpr int usageErrorStatus = 2;

/// The most bytes in a string, or elements in an array.
inline constexpr int32_t maxLength = INT32_MAX;

/// Where in the source an operation stands, as the text "PATH:LINE:COL".
struct Site {
  const char* text;
};

/// Storage shared by strings. The bytes follow the header, and the first `used` never change.
struct StringBuffer {
  uint32_t used;
  /// Zero for a literal, which lives in read-only memory.
  uint32_t capacity;

  char* bytes() { return reinterpret_cast<char*>(this + 1); }
};

/// The first `length` bytes of a buffer. Zeroed memory is the empty string.
struct String {
  StringBuffer* buffer;
  int32_t length;

  std::string_view view() const {
    return length == 0 ? "" : std::string_view(buffer->bytes(), static_cast<size_t>(length));
  }
};

/// A reference to an array. Zeroed memory is the null reference.
struct Slice {
  void* elements;
  int32_t length;
};

/// Bits for `tutti_allocate`.
enum AllocationFlag : uint8_t {
  /// The collector must scan the block.
  HoldsPointers = 1,
  /// Optimised loops may keep only the address just past the block.
  HoldsArray = 2,
  /// `tutti_free` accepts the block.
  Freeable = 4,
};

/// What a test report needs to know of a compared value, which reaches it as text.
enum class OperandKind : uint8_t {
  Number,
  Character,
  Text,
  /// Has no printed form in the language; the text describes it.
  Unprintable,
};

/// Code to run. Native code ignores `context`; the interpreter finds its function through it.
struct Entry {
  int32_t (*function)(void* context);
  void* context;
};

struct TestBlock {
  /// The name of the function under test. Blocks with one subject are adjacent.
  const char* subject;
  Site site;
  Entry entry;
};

/// A global variable that may point into the heap.
struct Root {
  void* start;
  size_t size;
};

/// All that the runtime knows of a program.
struct Program {
  const char* path;
  /// Has no function in a program that consists of tests.
  Entry entry;
  const Root* roots;
  size_t rootCount;
  const TestBlock* tests;
  size_t testCount;
  /// Whether a pointer in the heap may point into the middle of a block.
  bool interiorPointers;
};

} // namespace tutti::runtime
