// Parses commands.
#include "frontends/iml/lexer.h"
#include "frontends/iml/messages.h"
#include "frontends/iml/parser.h"

namespace tutti::iml {

// body = "do" commands, and then the keyword that closes `opener`
Commands Parser::parseBody(const Token& opener) {
  expectKeyword(Do);
  Commands commands = parseCommands(opener);
  blocks_.closeBlock(opener);
  return commands;
}

// commands = command { ";" command } [ ";" ]
Commands Parser::parseCommands(const Token& opener, bool endsAtElse) {
  auto atLast = [&] {
    return (endsAtElse && (at(Else) || atElseIf())) || blocks_.atEndOfBlock(opener);
  };
  std::vector<Stmt*> commands;
  if (atLast())
    reportExpected("a command").help("the command that does nothing is 'skip'");
  while (!atLast()) {
    if (blocks_.skipStrayCloser(opener))
      continue;
    size_t start = position();
    SourceRange first = peek().range;
    Stmt* command = nullptr;
    bool isWhole = parseOrSkip(
        [&] {
          command = parseCommand();
          if (!atLast() && !blocks_.atCloser())
            expectSeparator(atCommand() || peek().startsLine);
        },
        [&] {
          bool atNext = atCommand() && (peek().startsLine || atAnyOf({If, While}));
          return position() > start &&
                 (previous().kind == Semicolon || atNext || blocks_.atCloser() || atLast());
        });
    commands.push_back(isWhole ? command : make<SkipStmt>(first));
  }
  return arena_.copy(commands);
}

/// Whether a command surely starts here.
bool Parser::atCommand() const {
  return atAnyOf({Skip, If, While, Call, DebugIn, DebugOut})
             ? !atAnyOf({Colon, Equal}, 1)
             : at(Name) && previous().kind != Colon &&
                   (at(Becomes, 1) || (at(Init, 1) && at(Becomes, 2)));
}

// command = "skip" | assignment | if | while | call | input | output
Stmt* Parser::parseCommand() {
  switch (peek().kind) {
  case Skip: return make<SkipStmt>(take().range);
  case If: return parseIf();
  case While: return parseWhile();
  case Call: return parseCall();
  case DebugIn: return parseInput();
  case DebugOut: return parseOutput();
  default: rejectForeignCommand(); return parseAssignment();
  }
}

// assignment = expression ":=" expression
// The checker says which expressions are stores.
Stmt* Parser::parseAssignment() {
  Expr* target = at(Name) && atAnyOf({Equal, Init}, 1) ? parseNamed() : parseExpression();
  if (at(Equal)) {
    diagnostics_.report(messages::equalsAsAssignment, take().range).replacement = ":=";
  } else if (llvm::isa<FunctionCall>(target) && !at(Becomes)) {
    diagnostics_.report(messages::missingCall, target->range).replacement = "call";
    throw SyntaxError{};
  } else {
    expect(Becomes);
  }
  Expr* value = parseExpression();
  auto* assignment = make<Assignment>(target->range);
  assignment->target = target;
  assignment->value = value;
  return assignment;
}

// if = "if" expression "then" commands [ "else" commands ] "endif"
Stmt* Parser::parseIf() {
  const Token& opener = take();
  Nesting::Level level(statementNesting_, opener.range);
  Expr* condition = parseCondition(Then);
  Conditional::Branch ifTrue{previous().range, parseCommands(opener, /*endsAtElse=*/true)};
  while (atElseIf()) {
    recovery_.markStructureUnreliable();
    diagnostics_.report(messages::foreignKeyword, peek().range, textOf(peek()))
        .help("write 'else if', and an 'endif' for each 'if'");
    take();
    parseCondition(Then);
    std::ignore = parseCommands(opener, /*endsAtElse=*/true);
  }
  if (at(Else) && at(If, 1) && !peek(1).startsLine)
    blocks_.noteElseIf();
  Conditional::Branch ifFalse{peek().range, accept(Else) ? parseCommands(opener) : Commands()};
  blocks_.closeBlock(opener);

  auto* conditional = make<Conditional>(opener.range);
  conditional->keyword = opener.range;
  conditional->condition = condition;
  conditional->ifTrue = ifTrue;
  conditional->ifFalse = ifFalse;
  return conditional;
}

// while = "while" expression "do" commands "endwhile"
Stmt* Parser::parseWhile() {
  const Token& opener = take();
  Nesting::Level level(statementNesting_, opener.range);
  Expr* condition = parseCondition(Do);
  Commands body = parseCommands(opener);
  blocks_.closeBlock(opener);

  auto* loop = make<Loop>(opener.range);
  loop->keyword = opener.range;
  loop->condition = condition;
  loop->body = body;
  return loop;
}

/// Also takes the keyword after it. Null after an error.
Expr* Parser::parseCondition(TokenKind keyword) {
  auto atBody = [this] {
    bool isNegation = textOf(peek()) == "!" && !peek().startsLine;
    return atAnyOf({Then, Do}) || blocks_.atCloser() ||
           (atCommand() && !isNegation && (peek().startsLine || !at(Name)));
  };
  Expr* condition = nullptr;
  bool isWhole = parseOrSkip(
      [&] {
        condition = parseExpression();
        if (at(Becomes)) {
          reportExpected(describe(keyword)).help("equality is '='");
          throw SyntaxError{};
        }
        if (!atBody() && !atCommand() && !(at(Semicolon) && at(Do, 1)))
          failExpecting(describe(keyword));
      },
      atBody);
  expectKeyword(keyword);
  return isWhole ? condition : nullptr;
}

// call = "call" NAME arguments [ "init" NAME { "," NAME } ]
Stmt* Parser::parseCall() {
  SourceRange start = take().range;
  Invocation invocation{parseName(), parseArguments()};
  std::vector<StoreName*> initialised;
  if (accept(Init)) {
    do {
      Identifier name = parseName();
      initialised.push_back(make<StoreName>(name.range));
      initialised.back()->name = name;
      initialised.back()->hasInit = true;
    } while (accept(Comma));
  }
  auto* call = make<ProcedureCall>(start);
  call->invocation = invocation;
  call->initialised = arena_.copy(initialised);
  return call;
}

// input = "debugin" expression
Stmt* Parser::parseInput() {
  SourceRange start = take().range;
  Expr* target = parseExpression();
  rejectSecondOperand("debugin");
  auto* input = make<Input>(start);
  input->target = target;
  return input;
}

// output = "debugout" expression
Stmt* Parser::parseOutput() {
  SourceRange start = take().range;
  size_t first = position();
  Expr* value = parseExpression();
  rejectSecondOperand("debugout");
  auto* output = make<Output>(start);
  output->value = value;
  output->label = arena_.copyText(normalisedText(tokensSince(first), file_));
  return output;
}

} // namespace tutti::iml
