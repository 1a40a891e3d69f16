#include "ir/text/parser.h"

#include "ir/runtime_functions.h"
#include "ir/text/lexer.h"

#include <llvm/ADT/StringExtras.h>

#include <charconv>
#include <functional>

namespace tutti::ir {
namespace {

constexpr unsigned maxTypeDepth = 10'000;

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

class Parser {
public:
  Parser(llvm::StringRef text, llvm::StringRef path, Module& module)
      : lexer_(text), token_(lexer_.next()), path_(path), module_(module), types_(module.types) {}

  // module = { "file" STRING } { declaration }
  // declaration = "no_interior_pointers" | "library" | struct | global | entry | test | export
  //             | counter | function
  void parseModule() {
    while (accept("file"))
      module_.files.push_back(expect(TextToken::Quoted, "a path").text);
    while (token_.kind != TextToken::End) {
      if (accept("no_interior_pointers"))
        module_.interiorPointers = false;
      else if (accept("struct"))
        parseStruct();
      else if (accept("global"))
        parseGlobal();
      else if (accept("entry"))
        functions_.use(expectSymbol(), [this](Function* function) { module_.entry = function; });
      else if (accept("test"))
        parseTest();
      else if (accept("library"))
        module_.isLibrary = true;
      else if (accept("export"))
        parseExport();
      else if (at("counter"))
        parseCounter();
      else if (at("func") || at("measured") || at("named"))
        parseFunction();
      else
        expected("a declaration");
    }
    structs_.resolve();
    globals_.resolve();
    functions_.resolve();
    if (module_.files.empty())
      ownFile();
  }

private:
  [[noreturn]] void expected(const llvm::Twine& what) const {
    throw ParseError{token_, ("expected " + what).str()};
  }

  TextToken take() { return std::exchange(token_, lexer_.next()); }

  bool at(llvm::StringRef text) const {
    return (token_.kind == TextToken::Word || token_.kind == TextToken::Punctuation) &&
           token_.text == text;
  }

  bool accept(llvm::StringRef text) {
    if (!at(text))
      return false;
    take();
    return true;
  }

  void expect(llvm::StringRef text) {
    if (!accept(text))
      expected("'" + text + "'");
  }

  TextToken expect(TextToken::Kind kind, llvm::StringRef what) {
    if (token_.kind != kind)
      expected(what);
    return take();
  }

  TextToken expectSymbol() { return expect(TextToken::SymbolName, "a name starting with '@'"); }

  uint32_t parseCount() {
    uint32_t count = 0;
    if (token_.kind != TextToken::Word || llvm::StringRef(token_.text).getAsInteger(10, count))
      expected("a number");
    take();
    return count;
  }

  void parseList(llvm::StringRef open, llvm::StringRef close,
                 llvm::function_ref<void()> parseItem) {
    expect(open);
    if (accept(close))
      return;
    do
      parseItem();
    while (accept(","));
    expect(close);
  }

  // type = "*" type | "[" [NUMBER] "]" type | "fn" "(" types ")" "->" type | STRUCT | WORD
  const Type* parseType(unsigned depth = 0) {
    if (depth > maxTypeDepth)
      expected("a simpler type");
    if (accept("*"))
      return types_.pointerTo(parseValueType(depth + 1));
    if (accept("[")) {
      if (accept("]"))
        return types_.sliceOf(parseValueType(depth + 1));
      uint32_t length = parseCount();
      expect("]");
      return types_.arrayOf(parseValueType(depth + 1), length);
    }
    if (accept("fn")) {
      llvm::SmallVector<const Type*> parameters;
      parseList("(", ")", [&] { parameters.push_back(parseValueType(depth + 1)); });
      expect("->");
      return types_.function(parseType(depth + 1), parameters);
    }
    if (token_.kind == TextToken::StructName) {
      structs_.use(token_, [](const Type*) {});
      return types_.structNamed(take().text);
    }
    return parseSimpleType();
  }

  const Type* parseValueType(unsigned depth = 0) {
    if (at("void"))
      expected("a type other than void");
    return parseType(depth);
  }

  const Type* parseSimpleType() {
    for (const Type* type : {types_.voidType(), types_.boolean(), types_.f64(), types_.string(),
                             types_.bigInteger(), types_.dynamic()})
      if (accept(type->text()))
        return type;
    llvm::StringRef word = token_.text;
    unsigned bits = 0;
    bool isSigned = word.consume_front("i");
    if (token_.kind != TextToken::Word || (!isSigned && !word.consume_front("u")) ||
        word.getAsInteger(10, bits) || !TypeTable::hasInteger(bits, isSigned))
      expected("a type");
    take();
    return types_.integer(bits, isSigned);
  }

  Constant parseConstant(const Type* type) {
    if (type->isString() || (type->isDynamic() && token_.kind == TextToken::Quoted))
      return module_.intern(expect(TextToken::Quoted, "a string").text);
    if ((type->isBool() || type->isDynamic()) && (at("true") || at("false")))
      return llvm::APInt(1, take().text == "true");
    std::optional<Constant> number =
        token_.kind == TextToken::Word ? readNumber(type) : std::nullopt;
    if (!number)
      expected("a constant of type " + type->text());
    take();
    return *number;
  }

  std::optional<Constant> readNumber(const Type* type) const {
    llvm::StringRef text = token_.text;
    if (type->isFloat() ||
        (type->isDynamic() && text.find_first_of(".en") != llvm::StringRef::npos)) {
      double value = 0;
      auto [end, error] = std::from_chars(text.begin(), text.end(), value);
      return error == std::errc() && end == text.end() ? std::optional<Constant>(value)
                                                       : std::nullopt;
    }
    bool isNegative = text.consume_front("-");
    llvm::APInt value;
    if (text.getAsInteger(10, value))
      return std::nullopt;
    value = value.zext(value.getBitWidth() + 1);
    if (isNegative)
      value.negate();
    if (type->isBig() || type->isDynamic())
      return value;
    if (!type->isInteger() || (type->isSigned() ? !value.isSignedIntN(type->bits())
                                                : isNegative || !value.isIntN(type->bits())))
      return std::nullopt;
    return value.sextOrTrunc(type->bits());
  }

  // location = [ "at" [FILE ":"] LINE ":" COLUMN ]
  Location parseLocation(const TextToken& start) {
    if (!accept("at"))
      return {ownFile(), start.line, start.column};
    uint32_t first = parseCount();
    expect(":");
    uint32_t second = parseCount();
    Location location =
        accept(":") ? Location{first, second, parseCount()} : Location{0, first, second};
    if (location.file >= module_.files.size())
      throw ParseError{start, "the location's file is not declared"};
    return location;
  }

  uint32_t ownFile() {
    if (module_.files.empty() || module_.files.back() != path_)
      module_.files.push_back(path_.str());
    return module_.files.size() - 1;
  }

  // struct = "struct" STRUCT "{" [ WORD ":" type { "," WORD ":" type } ] "}"
  void parseStruct() {
    TextToken name = expect(TextToken::StructName, "a name starting with '$'");
    const Type* type = types_.structNamed(name.text);
    structs_.define(name, type);
    std::vector<Field> fields;
    parseList("{", "}", [&] {
      std::string fieldName = expect(TextToken::Word, "a field").text;
      expect(":");
      fields.push_back({fieldName, parseValueType()});
    });
    types_.setFields(type, std::move(fields));
  }

  // global = "global" [ "scanned" ] SYMBOL ":" type [ "=" "{" constants "}" ]
  void parseGlobal() {
    bool isScanned = accept("scanned");
    TextToken name = expectSymbol();
    expect(":");
    Global* global = module_.addGlobal(name.text, parseValueType());
    global->isScanned = isScanned;
    globals_.define(name, global);
    if (global->type->isArray() && accept("="))
      parseList("{", "}",
                [&] { global->elements.push_back(parseConstant(global->type->element())); });
  }

  // test = "test" [ "generated" ] STRING SYMBOL
  void parseTest() {
    bool isGenerated = accept("generated");
    std::string subject = expect(TextToken::Quoted, "the test's subject").text;
    functions_.use(expectSymbol(), [this, subject, isGenerated](Function* function) {
      module_.tests.push_back({subject, function, isGenerated});
    });
  }

  // export = "export" STRING "(" [ STRING { "," STRING } ] ")" SYMBOL
  void parseExport() {
    std::string symbol = expect(TextToken::Quoted, "a name for C").text;
    std::vector<std::string> names;
    parseList("(", ")", [&] { names.push_back(expect(TextToken::Quoted, "a parameter").text); });
    functions_.use(expectSymbol(), [this, symbol, names](Function* function) {
      module_.exports.push_back({symbol, function, names});
    });
  }

  // counter = "counter" [ "calls" ] STRING location
  void parseCounter() {
    TextToken start = take();
    bool countsCalls = accept("calls");
    std::string function = expect(TextToken::Quoted, "a function's name").text;
    module_.counters.push_back({function, parseLocation(start), countsCalls});
  }

  struct Definition {
    TextToken name;
    const Type* type;
    Kinds kinds;
  };

  // definition = VALUE ":" type [ "{" [ KIND { "," KIND } ] "}" ]
  Definition parseDefinition() {
    TextToken name = expect(TextToken::ValueName, "a name starting with '%'");
    expect(":");
    const Type* type = parseValueType();
    if (!type->isDynamic() || !at("{"))
      return {name, type, Kinds::Any};
    Kinds kinds = Kinds::None;
    parseList("{", "}", [&] {
      const auto* kind = llvm::find_if(kindNames, [&](auto& k) { return at(k.text); });
      if (kind == std::end(kindNames))
        expected("a kind of dynamic value");
      take();
      kinds |= kind->kind;
    });
    return {name, type, kinds};
  }

  void define(const Definition& definition, Value* value) {
    value->type = definition.type;
    value->kinds = definition.kinds;
    values_.define(definition.name, value);
  }

  // function = [ "named" STRING ] [ "measured" ] "func" SYMBOL "(" definitions ")" "->" type
  //            location "{" { instruction | label } "}"
  void parseFunction() {
    TextToken start = token_;
    std::optional<std::string> sourceName;
    if (accept("named"))
      sourceName = expect(TextToken::Quoted, "the function's name in the source").text;
    bool isMeasured = accept("measured");
    expect("func");
    TextToken name = expectSymbol();
    std::vector<Definition> parameters;
    std::vector<const Type*> parameterTypes;
    parseList("(", ")",
              [&] { parameterTypes.push_back(parameters.emplace_back(parseDefinition()).type); });
    expect("->");
    const Type* type = types_.function(parseType(), parameterTypes);
    Function& function = *module_.addFunction(name.text, type, parseLocation(start));
    function.isMeasured = isMeasured;
    function.source.name = sourceName.value_or(name.text);
    functions_.define(name, &function);
    for (auto [definition, parameter] : llvm::zip(parameters, function.parameters()))
      define(definition, parameter);

    expect("{");
    while (!accept("}")) {
      if (token_.kind == TextToken::BlockName)
        parseLabel(function);
      else
        function.blocks().back()->instructions.push_back(parseInstruction(function));
    }
    values_.resolve();
    blocks_.resolve();
  }

  // label = BLOCK [ "(" definitions ")" ] ":"
  void parseLabel(Function& function) {
    Block* block = function.blocks().emplace_back(function.makeBlock());
    blocks_.define(take(), block);
    if (at("("))
      parseList("(", ")", [&] {
        Definition definition = parseDefinition();
        define(definition, function.addParameter(block, definition.type));
      });
    expect(":");
  }

  // instruction = [ definition "=" ] OPERATION [ item { "," item } ] location, on one line
  Instruction* parseInstruction(Function& function) {
    TextToken start = token_;
    Instruction* instruction = function.makeInstruction(Opcode::Zero, types_.voidType(), {});
    if (token_.kind == TextToken::ValueName) {
      define(parseDefinition(), instruction);
      expect("=");
    }
    parseOperation(*instruction);
    bool hasMore = parseImmediate(*instruction)
                       ? accept(",")
                       : token_.line == start.line && !at("at") && !at("}");
    for (; hasMore; hasMore = accept(","))
      parseOperandOrEdge(instruction);
    instruction->location = parseLocation(start);
    return instruction;
  }

  void parseOperation(Instruction& instruction) {
    llvm::SmallVector<llvm::StringRef> parts;
    llvm::StringRef(token_.text).split(parts, '.');
    const auto* operation =
        llvm::find_if(operations(), [&](auto& o) { return o.text == parts[0]; });
    if (token_.kind != TextToken::Word || operation == operations().end())
      expected("an operation");
    instruction.opcode = operation->opcode;
    for (llvm::StringRef part : llvm::drop_begin(parts)) {
      const auto* name = llvm::find_if(attributeNames(), [&](auto& a) { return a.text == part; });
      if (name == attributeNames().end())
        expected("an attribute, not '" + part + "'");
      instruction.attributes |= name->attribute;
    }
    take();
  }

  /// Returns whether the operation has one.
  bool parseImmediate(Instruction& instruction) {
    Immediate& immediate = instruction.immediate;
    auto bind = [&immediate](auto* symbol) { immediate = symbol; };
    switch (instruction.operation().immediate) {
    case ImmediateKind::None: return false;
    case ImmediateKind::Constant: immediate = parseConstant(instruction.type); break;
    case ImmediateKind::Name:
      immediate = VariableName{token_.kind == TextToken::Quoted ? module_.intern(take().text) : ""};
      break;
    case ImmediateKind::Symbol:
      immediate = SymbolName{module_.intern(expect(TextToken::Quoted, "a C function").text)};
      break;
    case ImmediateKind::Field: immediate = FieldIndex{parseCount()}; break;
    case ImmediateKind::Global: globals_.use(expectSymbol(), bind); break;
    case ImmediateKind::Function: functions_.use(expectSymbol(), bind); break;
    case ImmediateKind::Runtime: {
      const auto* callee = llvm::find_if(runtimeFunctions(), [&](auto& f) { return at(f.name); });
      if (callee == runtimeFunctions().end())
        expected("a runtime function");
      take();
      immediate = callee;
    }
    }
    return true;
  }

  // item = VALUE | BLOCK [ "(" values ")" ]
  void parseOperandOrEdge(Instruction* instruction) {
    if (token_.kind != TextToken::BlockName) {
      values_.use(expect(TextToken::ValueName, "an operand"),
                  [instruction](Value* value) { instruction->operands.push_back(value); });
      return;
    }
    size_t index = instruction->edges.size();
    instruction->edges.push_back({nullptr});
    blocks_.use(take(), [=](Block* block) { instruction->edges[index].target = block; });
    if (at("("))
      parseList("(", ")", [&] {
        values_.use(expect(TextToken::ValueName, "an argument"),
                    [=](Value* value) { instruction->edges[index].arguments.push_back(value); });
      });
  }

  TextLexer lexer_;
  TextToken token_;
  llvm::StringRef path_;
  Module& module_;
  TypeTable& types_;
  Names<const Type> structs_;
  Names<Global> globals_;
  Names<Function> functions_;
  Names<Value> values_;
  Names<Block> blocks_;
};

} // namespace

llvm::Error parse(llvm::StringRef text, llvm::StringRef path, Module& module) {
  try {
    Parser(text, path, module).parseModule();
    return llvm::Error::success();
  } catch (const ParseError& error) {
    return llvm::createStringError(path + ":" + llvm::Twine(error.token.line) + ":" +
                                   llvm::Twine(error.token.column) + ": error: " + error.message);
  }
}

} // namespace tutti::ir
