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
  /// Of all the used bytes, or zero if not yet known.
  uint32_t hash;
  /// How many bytes at the start are known to be ASCII.
  uint32_t asciiLength;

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

/// A signed integer of more than 64 bits, least significant limb first.
struct Wide {
  uint64_t* limbs;
  int32_t count;
};

/// The magnitude of an unbounded integer that is not small. The limbs follow, and never change.
struct BigDigits {
  /// The number of limbs, negated for a negative number.
  int64_t signedCount;

  uint64_t* limbs() { return reinterpret_cast<uint64_t*>(this + 1); }
};

/// An unbounded integer: twice its value if that fits the word, and otherwise the address of its
/// digits plus one. Small ones can be added and compared as they are.
struct Big {
  int64_t word;

  static constexpr unsigned smallBits = 63;
  bool isSmall() const { return (word & 1) == 0; }
  int64_t small() const { return word >> 1; }
  BigDigits* digits() const { return reinterpret_cast<BigDigits*>(word - 1); }
};

/// `Big` follows `Small`, so that an integer's tag is `Small` plus the low bit of its word.
enum class Tag : uint32_t { Nil, Bool, Small, Big, Float, String, List, Hash };

/// A value that carries its type, in two registers. Zeroed memory is nil.
struct Dynamic {
  /// 0 or 1, a `Big`'s word, a double's bits, or an address.
  uint64_t payload;
  Tag tag;
  /// Of a string; zero for all else, so that the second register alone identifies those types.
  int32_t length;
};

/// A growable array of dynamic values.
struct List {
  Dynamic* items;
  uint32_t length;
  uint32_t capacity;
};

struct KeySlot;

/// The keys of a hash table, in the order of insertion. They follow this header.
struct Keys {
  /// With and without the gaps that removed keys have left.
  uint32_t used;
  uint32_t size;
  /// Zero for a literal's keys, which are read-only and shared by all that it makes.
  uint32_t capacity;
  /// One more than the position of `lastKey`, or zero. A key is often read and then written.
  uint32_t lastEntry;
  /// If there is an index, `capacity` is a power of two, and this has twice as many slots.
  KeySlot* slots;
  Dynamic lastKey;

  Dynamic* items() { return reinterpret_cast<Dynamic*>(this + 1); }
};

/// Each value is at its key's position. Like a list's items, the first values follow the header.
struct Hash {
  Dynamic* values;
  Keys* keys;
};

/// A slice whose elements are dynamic values.
struct DynamicSlice {
  const Dynamic* items;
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

/// Every block's size is a multiple of this.
inline constexpr size_t heapGranule = 16;
inline constexpr size_t largestSmallBlock = 256;

/// The bytes that an allocation takes from the heap.
constexpr uint64_t blockSize(uint64_t size, uint8_t flags) {
  size += ((flags & Freeable) ? sizeof(uintptr_t) : 0) + ((flags & HoldsArray) ? 1 : 0);
  return size == 0 ? heapGranule : (size + heapGranule - 1) & ~(heapGranule - 1);
}

// A freeable block starts with one word of state. As all blocks are aligned to a granule, only
// then does the program's pointer sit one word into a granule. The state is one of these, mixed
// with that pointer so that no data can be mistaken for it.
inline constexpr uintptr_t liveMark = 0x9e3779b97f4a7c15;
inline constexpr uintptr_t freedMark = 0xc2b2ae3d27d4eb4f;

/// Small blocks are taken from the collector in batches: a list for each size in granules, without
/// and with pointers, linked through first words. The rest of a block with pointers is zero.
using FreeLists = void* [2][largestSmallBlock / heapGranule + 1];

struct OneByteLiteral {
  StringBuffer header;
  char byte;
};
struct OneByteLiterals {
  OneByteLiteral byCode[128];
};

// The runtime's data that compiled code uses in line.
extern "C" FreeLists tutti_free_lists;
/// So that indexing ASCII text allocates nothing.
extern "C" const OneByteLiterals tutti_one_byte_literals;

/// What a test report needs to know of a compared value, which reaches it as text.
enum class OperandKind : uint8_t {
  Number,
  /// With all the digits that are needed to read it back.
  Float,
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
  /// Whether it makes one call, whose arguments the harness picks through `tutti_test_choose`.
  bool isGenerated;
};

/// What `tutti_count` counts: the calls of a function, or the runs of a part of one of its lines.
struct Counter {
  const char* path;
  const char* absolutePath;
  const char* function;
  uint32_t line;
  /// The counter of a function's calls comes first, and those of its lines follow.
  bool countsCalls;
};

/// A global variable that may point into the heap.
struct Root {
  void* start;
  size_t size;
};

/// Says which calls in the source a return address stands for. codegen/debug/call_table.h writes
/// it.
struct CallTable {
  /// A function, or a copy of one that was inlined.
  struct Body {
    /// Offsets into `texts`. Top-level code has an empty name.
    uint32_t name;
    uint32_t path;
    /// Where it was inlined: one more than the index of that body, or else zero.
    uint32_t caller;
    uint32_t callerLine;
  };

  /// Describes the calls from `offset` in the code up to the next row. Each function starts one.
  struct Row {
    uint32_t offset;
    /// One more than an index, or zero in code that has no source.
    uint32_t body;
    /// Zero if it is not known.
    uint32_t line;
  };

  const char* code;
  const char* codeEnd;
  const Row* rows;
  size_t rowCount;
  const Body* bodies;
  const char* texts;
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
  /// None unless the program was compiled for coverage.
  const Counter* counters;
  size_t counterCount;
  /// Whether a pointer in the heap may point into the middle of a block.
  bool interiorPointers;
  /// Whether its calls can nest without bound. The interpreter bounds them by itself.
  bool isRecursive = false;
  /// Null in the interpreter.
  const CallTable* calls = nullptr;
};

/// A program that C code calls. Its entry runs before the first call.
struct Library {
  const Program* program;
  /// The runtime's own, and zero at first.
  Library* next;
  bool isStarted;
};

} // namespace tutti::runtime
