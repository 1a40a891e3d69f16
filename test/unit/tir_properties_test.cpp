// TIR that is printed parses back to the same module, whatever it was made from.
#include "ir/text/parser.h"
#include "ir/text/printer.h"
#include "test/fuzz/parsers/checks.h"
#include "test/fuzz/parsers/mutation.h"
#include "test/unit/property.h"
#include "tools/driver/languages.h"

#include <llvm/Support/MemoryBuffer.h>

#include <filesystem>

using namespace tutti;
using namespace tutti::test;

namespace {

ir::Constant anyConstantOf(const ir::Type* type, ir::Module& module) {
  if (type->isFloat())
    return *anyDouble();
  if (type->isString())
    return module.intern(*rc::gen::arbitrary<std::string>());
  std::vector<uint64_t> words = *rc::gen::container<std::vector<uint64_t>>(16, anyWord());
  llvm::APInt bits(type->size() * 8, words);
  // Few random numbers would be near zero or an end of the range.
  unsigned shift = *between(0, static_cast<int>(bits.getBitWidth()) - 1);
  return *between(0, 1) == 0 ? bits.ashr(shift) : bits.shl(shift);
}

bool isSame(const ir::Constant& left, const ir::Constant& right) {
  const auto* number = std::get_if<double>(&left);
  return left == right && (!number || std::signbit(*number) == std::signbit(get<double>(right)));
}

std::vector<std::string> examplesIn(const Language& language) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(std::filesystem::path(TUTTI_ROOT) /
                                                               "examples" / language.name.str()))
    if (entry.path().extension() == language.extension.str())
      paths.push_back(entry.path());
  std::ranges::sort(paths);
  return paths;
}

} // namespace

TEST_CASE("TIR's text") {
  property("keeps every name and constant", [] {
    ir::Module module;
    ir::TypeTable& types = module.types;
    const ir::Type* choices[] = {types.u8(),  types.i32(),    types.i64(),
                                 types.f64(), types.string(), types.integer(1024, true)};
    for (const std::string& name : several(rc::gen::nonEmpty<std::string>())) {
      const ir::Type* type = choices[*between(0, std::size(choices) - 1)];
      module.addGlobal(name, types.arrayOf(type, 1))->elements = {anyConstantOf(type, module)};
    }
    std::string text;
    llvm::raw_string_ostream out(text);
    ir::print(module, out);
    RC_LOG() << text;

    ir::Module copy;
    RC_ASSERT(toString(ir::parse(text, "printed.tir", copy)) == "");
    RC_ASSERT(copy.globals.size() == module.globals.size());
    for (auto [before, after] : llvm::zip(module.globals, copy.globals)) {
      RC_ASSERT(after->name == before->name);
      RC_ASSERT(after->type->text() == before->type->text());
      RC_ASSERT(isSame(after->elements.at(0), before->elements.at(0)));
    }
  });

  for (const Language& language : driver::languages()) {
    int validCount = 0;
    bool hasRun = false;
    property("keeps what a changed example lowers to, in " + language.name.str(), [&] {
      hasRun = true;
      auto file = llvm::MemoryBuffer::getFile(*rc::gen::elementOf(examplesIn(language)));
      std::string text = fuzz::mutate(file.get()->getBuffer(), *anyWord());
      RC_LOG() << text;
      llvm::Expected<bool> isValid = fuzz::checkSource(language, text);
      RC_ASSERT(toString(isValid.takeError()) == "");
      validCount += *isValid;
    });
    // Catch runs this body once for each property.
    if (hasRun)
      CHECK(validCount >= 10);
  }
}
