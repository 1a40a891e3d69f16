// What Clang, through libTooling, makes of a header.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tutti::test {

// Types are spelt as TIR spells them.
struct CField {
  std::string type;
  uint64_t offset;
};

struct CStruct {
  uint64_t size;
  uint64_t alignment;
  std::vector<CField> fields;
};

struct CFunction {
  std::string type;
  bool neverReturns;
  /// As `placementOf` gives it.
  std::string placement;
};

struct Declarations {
  std::map<std::string, CStruct> structs;
  /// Those with C's linkage, by their symbols.
  std::map<std::string, CFunction> functions;
};

/// Compiles `code` as the file `name`, whose extension picks the language, and describes what it
/// declares outside the system's headers. Gives nothing if there is an error or a warning.
std::optional<Declarations> compileWithClang(const std::string& code, const std::string& name);

} // namespace tutti::test
