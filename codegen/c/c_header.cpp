// Spells types as C does, renames what is a keyword there, and defines each struct before its use.
#include "codegen/c/c_header.h"

#include "codegen/c/c_target.h"
#include "ir/core/c_types.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/xxhash.h>
#include <llvm/TargetParser/Host.h>

namespace tutti::codegen {
namespace {

/// The keywords of C and C++, and the macros that a program is likely to have.
constexpr llvm::StringRef reservedWords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " restrict return short signed sizeof static static_assert static_cast struct switch template"
    " this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned"
    " using virtual void volatile wchar_t while xor xor_eq _Alignas _Alignof _Atomic _Bool _Complex"
    " _Generic _Imaginary _Noreturn _Static_assert _Thread_local EOF NULL errno linux unix ";

/// `class` becomes `class_`, and so that the two stay apart, `class_` becomes `class__`.
std::string identifier(llvm::StringRef name) {
  bool isReserved = reservedWords.contains((" " + name.rtrim('_') + " ").str());
  return name.str() + (isReserved ? "_" : "");
}

std::string baseName(const ir::Type* type) {
  if (type->isStruct())
    return "struct " + identifier(type->name());
  if (type->isString())
    return "const char";
  if (!type->isInteger())
    return type->isFloat() ? "double" : type->text();
  if (type->bits() == 8)
    return "char";
  return std::string(type->isSigned() ? "" : "unsigned ") + (type->bits() == 16   ? "short"
                                                             : type->bits() == 32 ? "int"
                                                                                  : "long");
}

/// C's declarations read from the name outwards.
std::string declaration(const ir::Type* type, std::string declarator) {
  for (; type->isPointer() || type->isArray(); type = type->element()) {
    if (type->isArray())
      declarator += "[" + std::to_string(type->length()) + "]";
    else
      declarator = type->pointee()->isArray() ? "(*" + declarator + ")" : "*" + declarator;
  }
  return baseName(type) + (type->isString() ? " *" : " ") + declarator;
}

class HeaderWriter {
public:
  std::string write(const ir::Module& module) {
    std::string functions;
    for (const ir::Export& exported : module.exports)
      functions += prototype(exported);
    // Defining one struct may mention more.
    for (size_t i = 0; i < mentioned_.size(); ++i)
      define(mentioned_[i]);

    std::string body;
    for (const ir::Type* type : mentioned_)
      body += baseName(type) + ";\n";
    body += definitions_ + (body.empty() ? "" : "\n") + functions;
    // From the contents, so that the headers of two sources with one name can both be included.
    std::string guard = "TUTTI_LIBRARY_" + llvm::utohexstr(llvm::xxh3_64bits(body));
    return "/* Made by Tutti from " + llvm::sys::path::filename(module.files.front()).str() +
           ". Do not edit. */\n#ifndef " + guard + "\n#define " + guard +
           "\n\n#ifdef __cplusplus\nextern \"C\" {\n#else\n#include <stdbool.h>\n#endif\n\n" +
           body + "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n";
  }

private:
  std::string declare(const ir::Type* type, std::string declarator) {
    const ir::Type* base = type;
    while (base->isPointer() || base->isArray())
      base = base->element();
    if (base->isStruct())
      mentioned_.insert(base);
    return declaration(type, std::move(declarator));
  }

  std::string prototype(const ir::Export& exported) {
    const ir::Type* type = exported.function->type();
    std::vector<std::string> parameters;
    for (auto [parameter, name] : llvm::zip(type->parameters(), exported.parameterNames))
      parameters.push_back(declare(parameter, identifier(name)));
    std::string name = identifier(exported.symbol);
    std::string list = parameters.empty() ? "void" : llvm::join(parameters, ", ");
    return declare(type->result(), name + "(" + list + ")") +
           (name == exported.symbol ? "" : " __asm__(\"" + exported.symbol + "\")") + ";\n";
  }

  /// The struct that must be complete before `type` is declared, or null.
  static const ir::Type* prerequisite(const ir::Type* type) {
    bool isNeeded = true;
    for (; type->isPointer() || type->isArray(); type = type->element())
      isNeeded = type->isArray();
    return isNeeded && type->isStruct() ? type : nullptr;
  }

  /// A struct that C cannot express stays incomplete, and is used through pointers.
  void define(const ir::Type* type) {
    if (!defined_.insert(type).second || !ir::isCData(type))
      return;
    std::string fields = type->fields().empty() ? "  char unused;\n" : "";
    for (const ir::Field& field : type->fields()) {
      if (const ir::Type* inner = prerequisite(field.type))
        define(inner);
      fields += "  " + declare(field.type, identifier(field.name)) + ";\n";
    }
    definitions_ += "\n" + baseName(type) + " {\n" + fields + "};\n";
  }

  llvm::SetVector<const ir::Type*> mentioned_;
  llvm::DenseSet<const ir::Type*> defined_;
  std::string definitions_;
};

} // namespace

llvm::Expected<std::string> cHeaderFor(const ir::Module& module) {
  if (llvm::Error error = requireCConvention(llvm::Triple(llvm::sys::getProcessTriple())))
    return error;
  return HeaderWriter().write(module);
}

} // namespace tutti::codegen
