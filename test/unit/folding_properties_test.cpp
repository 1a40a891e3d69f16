// Arithmetic on constants, which a frontend, a pass or LLVM works out at compile time, gives the
// results and runtime errors of the code that is generated for unknown operands.
#include "test/unit/property.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Program.h>

using namespace tutti::test;

namespace {

using Words = std::vector<std::string>;

/// Just enough of a language to print arithmetic. Each has an identity function, `id`.
struct Arithmetic {
  const char* language;
  /// Formats, of the statements and of a variable's number and value.
  const char* program;
  const char* statement;
  Words operators;
  Words numbers;
};

const Words numbers32 = {"31", "46341", "65536", "2147483646", "2147483647"};
const Words numbers64 = {"62",
                         "63",
                         "3037000500",
                         "4294967296",
                         "4611686018427387903",
                         "4611686018427387904",
                         "9223372036854775807"};
const Words floats = {"0.0", "0.1", "2.5", "9007199254740993.0"};
const Words operators = {"+", "-", "*", "/", "%"};

Words join(Words first, const Words& second) {
  llvm::append_range(first, second);
  return first;
}

const Arithmetic languages[] = {
    {"iml",
     "program p global fun id(n:int32) returns r:int32 do r init := n endfun; var v:int32\n"
     "do v init := 0;\n{0}skip endprogram",
     "v := {1}; debugout v;\n",
     {"+", "-", "*", "divE", "divF", "divT", "modE", "modF", "modT"},
     numbers32},
    {"kideb", "func id(int n) returns int {{ return n; }\n{0}", "int v{0} = {1}; print(v{0});\n",
     join(operators, {"^"}), numbers64},
    {"jateste", "func int id(int n) {{ return n; }\nfunc int main() {{\n{0}return 0; }",
     "print({1});\n", join(operators, {"^"}), numbers32},
    {"jypa", "function id(Integer n) {{ return Integer n; }\n{0}", "print({1});\n", operators,
     numbers64},
    {"openj", "def id(n) {{ return n }\ndef main() {{\n{0}}", "print {1}\n", operators,
     join(numbers64, floats)},
};

/// With each number as the argument of `id`.
std::string anyExpression(const Arithmetic& arithmetic, int depth) {
  if (depth == 0) {
    // Zero comes from arithmetic, as dividing by a literal one can be a compile error.
    std::string number = *between(0, 1) == 0 ? std::to_string(*between(1, 3))
                                             : *rc::gen::elementOf(arithmetic.numbers);
    return (*between(0, 2) == 0 ? "(-id(" : "(id(") + number + "))";
  }
  std::string text = "(" + anyExpression(arithmetic, *between(0, depth - 1));
  text += " " + *rc::gen::elementOf(arithmetic.operators) + " ";
  return text + anyExpression(arithmetic, *between(0, depth - 1)) + ")";
}

/// Removes the calls, and keeps the columns that errors name.
std::string withoutCalls(std::string statements) {
  for (size_t at = 0; (at = statements.find("id(", at)) != std::string::npos;)
    statements.replace(at, 2, "  ");
  return statements;
}

class TemporaryFile {
public:
  explicit TemporaryFile(llvm::StringRef contents) {
    int descriptor = -1;
    RC_ASSERT_FALSE(bool(llvm::sys::fs::createTemporaryFile("folding", "", descriptor, path)));
    remover_.setFile(path);
    llvm::raw_fd_ostream(descriptor, /*shouldClose=*/true) << contents;
  }

  llvm::SmallString<128> path;

private:
  llvm::FileRemover remover_;
};

/// The output, and the runtime error if there is one.
std::string run(const Arithmetic& arithmetic, const std::string& statements, const char* level) {
  std::string program = llvm::formatv(arithmetic.program, statements);
  TemporaryFile source(program);
  TemporaryFile log("");
  int status = llvm::sys::ExecuteAndWait(
      TUTTI_COMMAND, {"tutti", "-", "--lang", arithmetic.language, "--no-warnings", level},
      std::nullopt, {source.path.str(), log.path.str(), log.path.str()});
  std::string output = llvm::MemoryBuffer::getFile(log.path).get()->getBuffer().str();
  RC_LOG() << program << '\n' << output;
  RC_ASSERT(status == 0 || status == tutti::runtime::runtimeErrorStatus);
  return output;
}

} // namespace

TEST_CASE("constant folding") {
  property("agrees with the generated code", [] {
    const Arithmetic& arithmetic = languages[*between(0, std::size(languages) - 1)];
    std::string statements;
    for (int count = *between(1, 8); count > 0; --count)
      statements += llvm::formatv(arithmetic.statement, count, anyExpression(arithmetic, 2));
    std::string expected = run(arithmetic, statements, "-O0");
    RC_ASSERT(run(arithmetic, withoutCalls(statements), "-O2") == expected);
  });
}
