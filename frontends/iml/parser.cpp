// Parses the program and its declarations.
#include "frontends/iml/parser.h"

#include "frontends/common/spelling_suggester.h"
#include "frontends/iml/hints.h"
#include "frontends/iml/lexer.h"
#include "frontends/iml/messages.h"

#include <llvm/Support/SaveAndRestore.h>

namespace tutti::iml {

bool parseProgram(Program& program, Compilation& compilation) {
  Diagnostics& diagnostics = compilation.diagnostics;
  LexedFile lexed = lex(*program.source, diagnostics);
  return lexed.isWorthParsing(diagnostics) &&
         Parser(program, lexed.tokens, diagnostics).parseFile();
}

Parser::Parser(iml::Program& program, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics)
    : ParserBase(program, *program.source, tokens, diagnostics), program_(program),
      blocks_(*this, diagnostics, recovery_, [this] { return atDeclaration(); }) {}

bool Parser::parseFile() {
  try {
    parseProgram();
  } catch (const ParsingAbandoned&) {
    return false;
  }
  if (!atEnd() && !recovery_.wouldCascade())
    diagnostics_.report(messages::textAfterProgram, peek().range);
  return recovery_.isStructureReliable();
}

// program = "program" NAME [ parameters ] [ "global" declarations ] body "endprogram"
void Parser::parseProgram() {
  skipInvalid();
  if (!at(Program)) {
    reportExpected("'program'").help("the shortest program is 'program p do skip endprogram'");
    throw ParsingAbandoned{};
  }
  const Token& opener = take();
  bool isHeaderWhole = parseOrSkip(
      [this] {
        program_.name = parseName();
        if (at(LeftParen))
          program_.globals =
              parseParameters(Store::Role::ProgramParameter, {"a program's parameter", true});
        if (at(Semicolon) && !at(Do, 1)) {
          reportExpected("'global' or 'do'").help("remove this ';'");
          throw SyntaxError{};
        }
      },
      [this] { return atAnyOf({Global, Do, Fun, Proc}) || atCommand(); });
  if (!isHeaderWhole)
    recovery_.markStructureUnreliable();
  parseSection(Global, [this] { parseGlobalDeclaration(); });
  program_.body = parseBody(opener);
  program_.end = previous().range;
}

// section      = [ keyword declarations ]
// declarations = declaration { ";" declaration } [ ";" ]
void Parser::parseSection(TokenKind keyword, Action parseDeclaration) {
  skipInvalid();
  if (!atAnyOf({Global, Local}) && !atStoreDeclaration() && !(keyword == Global && atDeclaration()))
    return;
  if (!accept(keyword)) {
    reportExpected(describe(keyword)).replacement = spelling(keyword);
    if (atAnyOf({Global, Local}))
      take();
  }
  auto atLast = [this] { return at(Do) || atBegin() || blocks_.atCloser() || atCommand(); };
  auto atNext = [this] { return atAnyOf({Fun, Proc}) || (peek().startsLine && atDeclaration()); };
  skipInvalid();
  if (atLast())
    reportExpected("a declaration").help("leave " + describe(keyword) + " out if there is none");
  while (!atLast()) {
    size_t start = position();
    parseOrSkip(
        [&] {
          parseDeclaration();
          if (!atLast())
            expectSeparator(atDeclaration());
        },
        [&] {
          return position() > start && (atLast() || atNext() || previous().kind == Semicolon);
        });
    skipInvalid();
  }
}

bool Parser::atStoreDeclaration() const {
  return atAnyOf({Var, Const}) || (at(Name) && at(Colon, 1) && !at(Equal, 2)) ||
         (atType() && at(Name, 1));
}

// declaration = store | routine
void Parser::parseGlobalDeclaration() {
  if (atAnyOf({Fun, Proc}))
    return parseRoutine();
  if (size_t name = atType() ? 1 : 0; at(Name, name) && at(LeftParen, name + 1)) {
    diagnostics_.report(messages::missingRoutineKeyword, peek().range);
    throw ParsingAbandoned{};
  }
  parseStoreDeclaration(Store::Role::Global, program_.globals);
}

// routine = ( "fun" | "proc" ) signature [ "local" declarations ] body ( "endfun" | "endproc" )
void Parser::parseRoutine() {
  const Token& opener = take();
  Routine& routine = program_.routines.emplace_back();
  routine.isFunction = opener.kind == Fun;
  routine.range = opener.range.through(file_.whole());
  routine.hasBrokenHeader =
      !parseOrSkip([&] { parseSignature(routine); },
                   [this] { return atAnyOf({Local, Do}) || blocks_.atCloser() || atCommand(); });
  if (routine.name.text.empty())
    recovery_.markStructureUnreliable();
  parseSection(Local, [&] {
    if (!atAnyOf({Fun, Proc}))
      return parseStoreDeclaration(Store::Role::Local, routine.locals);
    diagnostics_.report(messages::nestedRoutine, peek().range)
        .help("move it to the program's 'global' section");
    throw ParsingAbandoned{};
  });
  llvm::SaveAndRestore inRoutine(result_, routine.result);
  routine.body = parseBody(opener);
  routine.end = previous().range;
  routine.range = rangeFrom(opener.range);
}

// signature = NAME parameters [ "returns" store ] [ "global" import { "," import } ]
void Parser::parseSignature(Routine& routine) {
  routine.name = parseName();
  routine.parameters =
      parseParameters(Store::Role::Parameter, {"a parameter", true, true, !routine.isFunction});
  if (routine.isFunction) {
    if (!accept(Returns)) {
      reportExpected("'returns'").help("a function names its result: 'returns r:int32'");
      throw SyntaxError{};
    }
    if (atType() && !at(Name, 1)) {
      reportExpected("the result's name").help("write 'returns r:" + textOf(peek()) + "'");
      throw SyntaxError{};
    }
    routine.result = parseStore(Store::Role::Result, {"a result"});
  } else if (at(Returns)) {
    diagnostics_.report(messages::procedureWithResult, peek().range)
        .help("declare it with 'fun', or give it an 'out' parameter");
    throw SyntaxError{};
  }
  if (accept(Global)) {
    do
      routine.imports.push_back(parseImport());
    while (accept(Comma));
  }
  if (at(Semicolon) && !at(Do, 1) && !routine.imports.empty())
    failExpecting("',', 'local' or 'do'");
  bool canGoOn = atAnyOf({Local, Do, Invalid}) || atBegin() || (at(Semicolon) && at(Do, 1));
  if (!canGoOn && !atStoreDeclaration() && !atCommand())
    failExpecting("'do'");
}

// parameters = "(" [ store { "," store } ] ")"
llvm::ArrayRef<Store*> Parser::parseParameters(Store::Role role, const ModeRules& rules) {
  return parseList(LeftParen, RightParen, [&] {
    Store* parameter = parseStore(role, rules);
    if (at(Semicolon) && atAnyOf({In, Out, InOut, Copy, Ref, Var, Const, Name}, 1)) {
      reportExpected("',' or ')'").help("commas stand between parameters");
      throw SyntaxError{};
    }
    return parameter;
  });
}

// import = modes NAME
Import Parser::parseImport() {
  Modes modes = parseModes({"an import", true});
  Identifier name = parseName();
  if (at(Colon)) {
    diagnostics_.report(messages::importWithType, peek().range)
        .help("it has the global's; a routine's own stores stand after 'local'");
    throw SyntaxError{};
  }
  return {modes, name};
}

void Parser::parseStoreDeclaration(Store::Role role, std::vector<Store*>& into) {
  if (at(Name) && !atAnyOf({Colon, Comma}, 1) && !atType(1))
    rejectWord(hintForDeclaration(textOf(peek())), {"var", "const", "fun", "proc", "do"});
  if (!atAnyOf({Name, Var, Const, In, Out, InOut, Copy, Ref}) && !atType() && !at(Colon, 1))
    failExpecting("a declaration");
  Store* store = parseStore(role, {role == Store::Role::Global ? "a global" : "a local"});
  into.push_back(store);
  if (atAnyOf({Becomes, Equal, Init})) {
    diagnostics_.report(messages::initialValue, take().range)
        .help("write '" + store->name.text + " init := …' after 'do'");
    accept(Becomes);
    throw SyntaxError{};
  }
}

// store = modes NAME ":" type
Store* Parser::parseStore(Store::Role role, const ModeRules& rules) {
  Modes modes = parseModes(rules);
  if (atType() && at(Name, 1)) {
    diagnostics_.report(messages::typeBeforeName, peek().range.through(peek(1).range)).replacement =
        (textOf(peek(1)) + ":" + textOf(peek())).str();
    throw SyntaxError{};
  }
  Identifier name = parseName();
  rejectBrackets();
  if (at(Comma) && at(Name, 1)) {
    diagnostics_.report(messages::severalNames, peek().range).help("give each name its own type");
    throw SyntaxError{};
  }
  expect(Colon);
  TokenKind type = parseType();
  rejectBrackets();
  return arena_.make<Store>(role, modes, name, type);
}

// modes = [ "in" | "out" | "inout" ] [ "copy" | "ref" ] [ "var" | "const" ]
Modes Parser::parseModes(const ModeRules& rules) {
  Modes modes;
  bool hasFlow = false;
  // A mode that is followed by a colon was meant as a name.
  for (int lastRank = 0; atAnyOf({In, Out, InOut, Copy, Ref, Var, Const}) && !at(Colon, 1);) {
    int rank = atAnyOf({Var, Const}) ? 3 : atAnyOf({Copy, Ref}) ? 2 : 1;
    if ((rank == 1 && !rules.hasFlow) || (rank == 2 && !rules.hasMechanism)) {
      diagnostics_.report(messages::modeNotAllowed, peek().range, rules.subject, textOf(peek()))
          .help(rank == 1 ? "remove it: only parameters and imports have a flow mode"
                          : "remove it: only a routine's parameters have a mechanism mode");
      take();
      continue;
    }
    if (rank <= lastRank)
      diagnostics_.report(messages::modeOrder, peek().range, textOf(peek()), textOf(previous()))
          .help("write at most one mode of each kind, in the order of 'inout ref var'");
    lastRank = rank;
    if (rank == 1) {
      hasFlow = true;
      modes.flow = at(In) ? Flow::In : at(Out) ? Flow::Out : Flow::InOut;
    }
    modes.isRef |= at(Ref);
    modes.isConst |= at(Const);
    take();
  }
  if (rules.hasFlowlessRef && modes.isRef && !hasFlow && !modes.isConst)
    modes.flow = Flow::Flowless;
  return modes;
}

// type = "bool" | "int32" | "nat32" | "int64" | "int1024"
TokenKind Parser::parseType() {
  if (atType())
    return take().kind;
  if (!at(Name) || peek().startsLine)
    failExpecting("a type");
  llvm::StringRef word = textOf(peek());
  llvm::StringRef meant = closestOf(word, {"bool", "int32", "nat32", "int64", "int1024"});
  diagnostics_.report(messages::unknownType, peek().range, word)
      .suggest(meant)
      .help(meant.empty() ? hintForType(word) : "");
  throw SyntaxError{};
}

Identifier Parser::parseName() {
  // '?' and '!' are keywords, but no words.
  if (atAnyOf({DebugIn, DebugOut}) && textOf(peek()).size() == 1)
    failExpecting("a name");
  Identifier name = expectName();
  if (name.text.contains('\''))
    name.text = arena_.copyText(canonicalName(name.text));
  return name;
}

} // namespace tutti::iml
