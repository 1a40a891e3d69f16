#include "frontends/jateste/hints.h"

#include "frontends/jateste/ast.h"
#include "frontends/jateste/types.h"

#include <llvm/ADT/StringSwitch.h>

namespace tutti::jateste {

using Hints = llvm::StringSwitch<llvm::StringRef>;

llvm::StringRef hintForCharacter(char character) {
  switch (character) {
  case '?': return "there is no '?:' operator; use 'if' and 'else'";
  case '|': return "logical or is '||'; there are no bitwise operators";
  case '~': return "logical not is '!'; there are no bitwise operators";
  default: return "";
  }
}

llvm::StringRef hintForDirective(llvm::StringRef name) {
  return Hints(name)
      .Case("include", "'print' and 'read_int' need no include; for a JaTesté file, write "
                       "'#include_jtlib \"file.jt\"'")
      .Case("define", "there are no macros; use a variable or a function")
      .Default("the only directive is '#include_jtlib'; a comment starts with '//'");
}

llvm::StringRef hintForName(llvm::StringRef name) {
  return Hints(name)
      .Cases("printf", "puts", "putchar", "println", "cout", "System",
             "'print(x)' writes a line, and '+' joins its parts: print(\"n = \" + n)")
      .Cases("scanf", "cin", "input", "getchar", "'read_int()' reads an integer")
      .Cases("malloc", "calloc", "allocate with 'new struct S' or 'new T[n]'")
      .Cases("strlen", "sizeof", "len", "size",
             "'length(x)' gives the length of an array or a string")
      .Case("strcmp", "compare strings with '==' and '<'")
      .Cases("strcat", "strcpy", "join strings with '+', and copy them with '='")
      .Case("pow", "the power operator is '^'")
      .Case("exit", "the exit status is what 'main' returns")
      .Cases("null", "nullptr", "nil", "None", "the null value is 'NULL'")
      .Cases("this", "self", "a method names its struct's fields and methods directly")
      .Cases("long", "short", "unsigned", "size_t", "the only integer type is 'int'")
      .Cases("boolean", "_Bool", "the type of 'true' and 'false' is 'bool'")
      .Cases("var", "auto", "let",
             "a declaration names the variable's type, as in 'int count = 0;'")
      .Cases("add", "sub", "multiply", "divide", "max", "gcd",
             "a library has a function of that name: write '#include_jtlib <math.jt>'")
      .StartsWith("int_list", "it may be from a library: write '#include_jtlib <int_list.jt>'")
      .Default("");
}

llvm::StringRef hintForKeyword(llvm::StringRef word) {
  return Hints(word)
      .Case("do", "use a 'while' loop")
      .Case("switch", "use 'if' and 'else if'")
      .Cases("elif", "elseif", "write 'else if'")
      .Cases("const", "final", "static", "public", "inline", "leave it out")
      .Cases("long", "short", "unsigned", "signed", "the only integer type is 'int'")
      .Case("typedef", "a struct's type is always written 'struct Name'")
      .Cases("class", "enum", "union", "the only types that a program defines are structs")
      .Cases("def", "function", "a function is written 'func int name(int parameter) { ... }'")
      .Default("");
}

llvm::StringRef hintForConversion(const ir::Type* from, const ir::Type* to) {
  if (to->isString() && isPrintable(from))
    return "join it to an empty string: \"\" + x";
  if (isInt(to) && from->isFloat())
    return "the cast '(int)' drops the fraction";
  if (isInt(to) && isChar(from))
    return "the cast '(int)' gives a character's code";
  if (isChar(to) && isInt(from))
    return "the cast '(char)' gives the character with a code";
  if (isChar(to) && from->isString())
    return "a character stands in single quotes; 's[i]' takes one from a string";
  if (to->isFloat() && (from->isBool() || isChar(from)))
    return "convert it with the cast '(double)'";
  if (to->isBool() && isInt(from))
    return "write 'true' or 'false', or compare the number with 0";
  if (to->isNullable() && isInt(from) && !(to->isPointer() && isInt(to->pointee())))
    return "the null value is 'NULL'";
  if (to->isPointer() && isChar(to->pointee()) && from->isString())
    return "text has the type 'string'";
  if (to->isPointer() && to->pointee() == from)
    return "take its address with '&'";
  if (from->isPointer() && from->pointee() == to)
    return "follow the pointer with '*'";
  if (to->isSlice() && from->isArray() && to->element() == from->element())
    return "only an array that is stored in a variable can be referred to";
  if (to->isPointer() && (from->isSlice() || from->isArray()) && to->pointee() == from->element())
    return "a pointer is not an array; an array of any length has the type 'T[]'";
  return "";
}

llvm::StringRef hintForOperands(TokenKind op, const ir::Type* left, const ir::Type* right) {
  auto areEitherWay = [&](auto isOne, auto isOther) {
    return (std::invoke(isOne, left) && std::invoke(isOther, right)) ||
           (std::invoke(isOne, right) && std::invoke(isOther, left));
  };
  using ir::Type;
  if (areEitherWay(isChar, &Type::isNumber))
    return "a 'char' is not a number; cast it, as in (int)c - (int)'0'";
  if (areEitherWay(isChar, &Type::isString) && isComparison(op))
    return "a character stands in single quotes, and a string in double quotes";
  if (areEitherWay(&Type::isBool, &Type::isFloat))
    return "convert the 'bool' with the cast '(double)'";
  if (areEitherWay(&Type::isNullable, isInt))
    return isComparison(op) ? "the null value is 'NULL'"
                            : "there is no pointer arithmetic; index an array instead";
  if (left == right && left->isAggregate() && isComparison(op))
    return left->isStruct() ? "compare the fields one by one" : "compare the elements one by one";
  return "";
}

} // namespace tutti::jateste
