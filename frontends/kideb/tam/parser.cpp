// Reads characters, not tokens. An error ends only its own line, and shows how the instruction is
// written.
#include "frontends/kideb/tam/parser.h"

#include "frontends/common/error_recovery.h"
#include "frontends/common/lexer_base.h"
#include "frontends/common/spelling_suggester.h"
#include "frontends/kideb/messages.h"

namespace tutti::kideb::tam {
namespace {

constexpr llvm::StringRef mnemonics[] = {
#define INSTRUCTION(Name, mnemonic, operands) mnemonic,
#include "frontends/kideb/tam/instructions.def"
};
constexpr llvm::StringRef forms[] = {
#define INSTRUCTION(Name, mnemonic, operands) mnemonic operands,
#include "frontends/kideb/tam/instructions.def"
};
constexpr llvm::StringRef primitives[] = {
#define PRIMITIVE(Name, name, pops, pushes) name,
#include "frontends/kideb/tam/instructions.def"
};

class Parser {
public:
  Parser(const SourceFile& file, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics) {}

  // code = line { NEWLINE line }
  std::optional<std::vector<Instruction>> run(SourceRange literal) {
    for (llvm::StringRef line : llvm::split(file_.text(literal).drop_front().drop_back(), '\n')) {
      if (diagnostics_.isMuted())
        return std::nullopt;
      rest_ = line.take_front(line.find(';'));
      try {
        parseLine();
      } catch (const SyntaxError&) {
        isValid_ = false;
      }
    }
    // A line with an error may have been meant to define a label.
    if (isValid_)
      resolveJumps();
    return isValid_ ? std::optional(std::move(code_)) : std::nullopt;
  }

private:
  // line = { NAME ":" } [ MNEMONIC operands ] [ ";" comment ]
  void parseLine() {
    form_ = "";
    while (!atEndOfLine()) {
      Identifier word = expectWord("a label or a mnemonic");
      if (accept(":")) {
        defineLabel(word);
        continue;
      }
      size_t index = lookUp(word, mnemonics, "instruction");
      form_ = forms[index];
      Instruction instruction{static_cast<Opcode>(index), word.range};
      parseOperands(instruction);
      instruction.range.end = std::max(word.range.end, offset());
      if (!atEndOfLine())
        failExpecting("the end of the line");
      code_.push_back(instruction);
    }
  }

  void parseOperands(Instruction& instruction) {
    auto parseCount = [&] { instruction.count = parseInParentheses(0, maxCount); };
    switch (instruction.opcode) {
    case Opcode::LoadLiteral: instruction.number = parseNumber(INT64_MIN, INT64_MAX); break;
    case Opcode::Load:
    case Opcode::Store: parseCount(); [[fallthrough]];
    case Opcode::LoadAddress: parseAddress(instruction); break;
    case Opcode::LoadIndirect:
    case Opcode::StoreIndirect: parseCount(); break;
    case Opcode::Pop: parseCount(); [[fallthrough]];
    case Opcode::Push: instruction.number = parseNumber(0, maxDepth); break;
    case Opcode::JumpIf:
      instruction.number = parseInParentheses(INT64_MIN, INT64_MAX);
      [[fallthrough]];
    case Opcode::Jump:
      instruction.operand = expectWord("a label");
      parseRegister({"CB"}, "a jump goes to 'label[CB]', within its block");
      break;
    case Opcode::Call:
      instruction.operand = expectWord("the name of a primitive");
      instruction.primitive =
          static_cast<Primitive>(lookUp(instruction.operand, primitives, "primitive"));
      break;
    case Opcode::Halt:
    case Opcode::Label: break;
    }
  }

  // address = number "[" ( "LB" | "ST" ) "]"
  void parseAddress(Instruction& instruction) {
    skipSpace();
    SourceOffset start = offset();
    instruction.number = parseNumber(-maxDepth, maxDepth);
    llvm::StringRef base = parseRegister(
        {"LB", "ST"}, "'-k[LB]' is a parameter, and '-k[ST]' a word of the block's own stack");
    instruction.base = base == "LB" ? Register::Parameters : Register::Stack;
    SourceRange range{start, offset()};
    instruction.operand = {file_.text(range), range};
  }

  llvm::StringRef parseRegister(std::initializer_list<llvm::StringRef> allowed,
                                llvm::StringRef advice) {
    expect("[");
    Identifier name = expectWord("a register");
    if (!llvm::is_contained(allowed, name.text)) {
      diagnostics_.report(messages::tamBadRegister, name.range, name.text).help(advice);
      throw SyntaxError{};
    }
    expect("]");
    return name.text;
  }

  int64_t parseInParentheses(int64_t lowest, int64_t highest) {
    expect("(");
    int64_t number = parseNumber(lowest, highest);
    expect(")");
    return number;
  }

  // number = [ "-" | "+" ] DIGITS
  int64_t parseNumber(int64_t lowest, int64_t highest) {
    skipSpace();
    SourceOffset start = offset();
    bool isNegative = accept("-");
    if (!isNegative)
      accept("+");
    skipSpace();
    llvm::StringRef digits = rest_.take_while(llvm::isDigit);
    if (digits.empty())
      failExpecting("a number");
    rest_ = rest_.drop_front(digits.size());
    int64_t number = 0;
    std::string text = (isNegative ? "-" : "") + digits.str();
    if (!llvm::to_integer(text, number, 10) || number < lowest || number > highest) {
      diagnostics_.report(messages::tamBadNumber, SourceRange{start, offset()}, lowest, highest);
      throw SyntaxError{};
    }
    return number;
  }

  size_t lookUp(Identifier word, llvm::ArrayRef<llvm::StringRef> known, llvm::StringRef noun) {
    if (const auto* found = llvm::find(known, word.text); found != known.end())
      return found - known.begin();
    llvm::StringRef meant = closestOf(word.text, known);
    const auto* inOtherCase = llvm::find_if(
        known, [&](llvm::StringRef candidate) { return candidate.equals_insensitive(word.text); });
    diagnostics_.report(messages::tamUnknown, word.range, word.text, noun)
        .suggest(inOtherCase != known.end() ? *inOtherCase : meant)
        .help("the " + noun + "s are " + llvm::join(known, " "));
    throw SyntaxError{};
  }

  void defineLabel(Identifier name) {
    auto [entry, isNew] = labels_.try_emplace(name.text, code_.size());
    if (!isNew) {
      diagnostics_.report(messages::tamRepeatedLabel, name.range, name.text)
          .note(code_[entry->second].range, "it is first defined here");
      throw SyntaxError{};
    }
    code_.push_back({.opcode = Opcode::Label, .range = name.range, .operand = name});
  }

  void resolveJumps() {
    for (Instruction& instruction : code_) {
      if (!instruction.isJump())
        continue;
      Identifier label = instruction.operand;
      if (auto found = labels_.find(label.text); found != labels_.end()) {
        instruction.target = found->second;
        continue;
      }
      isValid_ = false;
      if (diagnostics_.isMuted())
        return;
      SpellingSuggester suggester(label.text);
      for (const Instruction& other : code_)
        if (other.opcode == Opcode::Label)
          suggester.consider(other.operand.text);
      diagnostics_.report(messages::tamUnknownLabel, label.range, label.text)
          .suggest(suggester.best());
    }
  }

  SourceOffset offset() const { return file_.start() + (rest_.data() - file_.text().data()); }

  void skipSpace() {
    do
      rest_ = rest_.ltrim();
    while (rest_.consume_front("\u00A0") || rest_.consume_front("\u202F"));
  }

  bool atEndOfLine() {
    skipSpace();
    return rest_.empty();
  }

  /// Takes nothing, not even space, unless the symbol follows.
  bool accept(llvm::StringRef symbol) {
    llvm::StringRef before = rest_;
    skipSpace();
    if (rest_.consume_front(symbol))
      return true;
    rest_ = before;
    return false;
  }

  void expect(llvm::StringRef symbol) {
    if (!accept(symbol))
      failExpecting("'" + symbol.str() + "'");
  }

  Identifier expectWord(llvm::StringRef what) {
    skipSpace();
    SourceOffset start = offset();
    llvm::StringRef word = rest_.take_while(isNameCharacter);
    if (word.empty())
      failExpecting(what);
    rest_ = rest_.drop_front(word.size());
    return {word, {start, offset()}};
  }

  [[noreturn]] void failExpecting(llvm::StringRef what) {
    SourceRange place = SourceRange::at(offset());
    if (!atEndOfLine())
      place = {offset(), static_cast<SourceOffset>(offset() + rest_.rtrim().size())};
    Diagnostic& diagnostic = diagnostics_.report(messages::tamExpected, place, what);
    if (!form_.empty())
      diagnostic.help("it is written '" + form_ + "', on a line of its own");
    throw SyntaxError{};
  }

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  /// Of the current line, up to its comment.
  llvm::StringRef rest_;
  /// How the current instruction is written.
  llvm::StringRef form_;
  std::vector<Instruction> code_;
  llvm::StringMap<size_t> labels_;
  bool isValid_ = true;
};

} // namespace

std::optional<std::vector<Instruction>> parse(const SourceFile& file, SourceRange literal,
                                              Diagnostics& diagnostics) {
  return Parser(file, diagnostics).run(literal);
}

} // namespace tutti::kideb::tam
