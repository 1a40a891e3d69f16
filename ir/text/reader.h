// The lower half of the parser of TIR text: tokens, names, types and constants.
#pragma once

#include "ir/core/module.h"
#include "ir/text/lexer.h"

#include <llvm/ADT/Twine.h>

#include <functional>

namespace tutti::ir {

struct ParseError {
  TextToken token;
  std::string message;
};

/// The things of one kind that the text names. A use may come before the definition.
template <typename T>
class Names {
public:
  void define(const TextToken& name, T* entity) {
    if (!defined_.try_emplace(name.text, entity).second)
      throw ParseError{name, "'" + name.text + "' is defined twice"};
  }

  void use(TextToken name, std::function<void(T*)> bind) {
    uses_.emplace_back(std::move(name), std::move(bind));
  }

  void resolve() {
    for (auto& [name, bind] : uses_) {
      T* entity = defined_.lookup(name.text);
      if (!entity)
        throw ParseError{name, "'" + name.text + "' is not defined"};
      bind(entity);
    }
    *this = {};
  }

private:
  llvm::StringMap<T*> defined_;
  std::vector<std::pair<TextToken, std::function<void(T*)>>> uses_;
};

/// Throws a `ParseError` at the first mistake.
class TextReader {
protected:
  TextReader(llvm::StringRef text, Module& module)
      : lexer_(text), token_(lexer_.next()), module_(module), types_(module.types) {}

  [[noreturn]] void expected(const llvm::Twine& what) const;
  TextToken take();
  bool at(llvm::StringRef text) const;
  bool accept(llvm::StringRef text);
  void expect(llvm::StringRef text);
  TextToken expect(TextToken::Kind kind, llvm::StringRef what);
  TextToken expectSymbol();
  uint32_t parseCount();
  void parseList(llvm::StringRef open, llvm::StringRef close, llvm::function_ref<void()> parseItem);

  const Type* parseType(unsigned depth = 0);
  const Type* parseValueType(unsigned depth = 0);
  const Type* parseSimpleType();
  Constant parseConstant(const Type* type);
  std::optional<Constant> readNumber(const Type* type) const;

  TextLexer lexer_;
  TextToken token_;
  Module& module_;
  TypeTable& types_;
  Names<const Type> structs_;
};

} // namespace tutti::ir
