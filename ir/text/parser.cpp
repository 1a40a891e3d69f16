// Declarations, functions and instructions, each under its rule of the grammar. Names are bound at
// the end of their function or module, so a use may come first.
#include "ir/text/parser.h"

#include "ir/core/range.h"
#include "ir/core/runtime_functions.h"
#include "ir/text/reader.h"

#include <llvm/ADT/StringExtras.h>

namespace tutti::ir {
namespace {

class Parser : TextReader {
public:
  Parser(llvm::StringRef text, llvm::StringRef path, Module& module)
      : TextReader(text, module), path_(path) {}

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
      else if (at("func") || at("measured") || at("once") || at("named"))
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

  // code_location = location [ "in" "#" NUMBER ]
  Location parseCodeLocation(const TextToken& start) {
    Location location = parseLocation(start);
    if (accept("in")) {
      expect("#");
      location.inlinedAt = parseCount();
    }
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

  // global = "global" [ "scanned" ] [ "assigned_first" ] SYMBOL ":" type [ "=" "{" constants "}" ]
  void parseGlobal() {
    bool isScanned = accept("scanned");
    bool isAssignedFirst = accept("assigned_first");
    TextToken name = expectSymbol();
    expect(":");
    Global* global = module_.addGlobal(name.text, parseValueType());
    global->isScanned = isScanned;
    global->isAssignedFirst = isAssignedFirst;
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
    Kinds kinds = Kinds::Any;
    const Range* range = nullptr;
  };

  // definition = VALUE ":" type [ "{" [ claim { "," claim } ] "}" ]
  // claim = KIND | range
  Definition parseDefinition() {
    TextToken name = expect(TextToken::ValueName, "a name starting with '%'");
    expect(":");
    Definition definition{name, parseValueType()};
    bool isDynamic = definition.type->isDynamic();
    if (!hasRange(definition.type) || !at("{"))
      return definition;
    if (isDynamic)
      definition.kinds = Kinds::None;
    else
      definition.range = module_.keep(Range());
    parseList("{", "}", [&] {
      if (!isDynamic || llvm::StringRef(token_.text).contains("..")) {
        definition.range = module_.keep(parseRange());
        return;
      }
      definition.kinds |= parseKind();
    });
    return definition;
  }

  Kinds parseKind() {
    const auto* kind = llvm::find_if(kindNames, [&](auto& k) { return at(k.text); });
    if (kind == std::end(kindNames))
      expected("a kind of dynamic value");
    take();
    return kind->kind;
  }

  // range = [ NUMBER ] ".." [ NUMBER ], without spaces
  Range parseRange() {
    auto readBound = [&](llvm::StringRef text, Range::Bound ifAbsent) -> Range::Bound {
      if (text.empty())
        return ifAbsent;
      bool isNegative = text.consume_front("-");
      llvm::APInt magnitude;
      if (text.getAsInteger(10, magnitude))
        expected("a range such as 0..99");
      magnitude = magnitude.zext(magnitude.getBitWidth() + 1);
      return Range::boundOf(isNegative ? -magnitude : magnitude);
    };
    auto [low, high] = llvm::StringRef(token_.text).split("..");
    if (token_.kind != TextToken::Word || low == token_.text)
      expected("a range such as 0..99");
    Range range =
        Range::between(readBound(low, -Range::infinity), readBound(high, Range::infinity));
    take();
    return range;
  }

  void define(const Definition& definition, Value* value) {
    value->type = definition.type;
    value->kinds = definition.kinds;
    value->range = definition.range;
    values_.define(definition.name, value);
  }

  // function = [ "named" STRING ] [ "once" ] [ "measured" ] "func" SYMBOL "(" definitions ")"
  //            "->" type location "{" { inlined_call } { instruction | label } "}"
  void parseFunction() {
    TextToken start = token_;
    std::optional<std::string> sourceName;
    if (accept("named"))
      sourceName = expect(TextToken::Quoted, "the function's name in the source").text;
    bool runsOnce = accept("once");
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
    function.runsOnce = runsOnce;
    function.source.name = sourceName.value_or(name.text);
    functions_.define(name, &function);
    for (auto [definition, parameter] : llvm::zip(parameters, function.parameters()))
      define(definition, parameter);

    expect("{");
    while (at("inlined"))
      parseInlinedCall(function);
    while (!accept("}")) {
      if (token_.kind == TextToken::BlockName)
        parseLabel(function);
      else
        function.blocks().back()->instructions.push_back(parseInstruction(function));
    }
    values_.resolve();
    blocks_.resolve();
  }

  // inlined_call = "inlined" "#" NUMBER STRING ":" type location "," "called" code_location
  void parseInlinedCall(Function& function) {
    TextToken start = take();
    expect("#");
    expect(std::to_string(function.inlinedCalls.size() + 1));
    auto callee = std::make_shared<InlinedFunction>();
    callee->source.name = expect(TextToken::Quoted, "the function's name in the source").text;
    expect(":");
    if (!at("fn"))
      expected("a function's type");
    callee->type = parseType();
    callee->location = parseLocation(start);
    expect(",");
    expect("called");
    function.inlinedCalls.push_back({std::move(callee), parseCodeLocation(start)});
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

  // instruction = [ definition "=" ] OPERATION [ item { "," item } ] code_location, on one line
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
    instruction->location = parseCodeLocation(start);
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
    case ImmediateKind::Kinds:
      immediate = Kinds::None;
      parseList("{", "}", [&] { std::get<Kinds>(immediate) |= parseKind(); });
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

  llvm::StringRef path_;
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
