// Turns the arguments into a request, and words the mistakes in them. This also implements
// shared_options.h, so that the driver compiles CLI11 once.
#include "tools/driver/command_line.h"

#include "codegen/native_module.h"
#include "codegen/output/linker.h"
#include "frontends/common/spelling_suggester.h"
#include "runtime/harness/options.h"
#include "runtime/system/inherited_state.h"
#include "tools/driver/commands.h"
#include "tools/driver/output_file.h"
#include "tools/driver/process.h"
#include "tools/driver/shared_options.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Process.h>

#include <sstream>
#include <variant>

namespace tutti::driver {
namespace {

template <typename T>
using Choices = std::vector<std::pair<std::string, T>>;

/// Adds an option whose value is one of a few words.
template <typename T>
CLI::Option* addChoice(CLI::App& app, const std::string& name, T& result, Choices<T> choices,
                       const std::string& help) {
  std::string words = llvm::join(llvm::make_first_range(choices), "|");
  auto choose = [&result, name, words, choices = std::move(choices)](const std::string& word) {
    auto choice = llvm::find_if(choices, [&](const auto& known) {
      return llvm::StringRef(known.first).equals_insensitive(word);
    });
    if (choice == choices.end())
      throw CLI::ValidationError(name, "expected " + words + ", not '" + word + "'");
    result = choice->second;
  };
  return app.add_option_function<std::string>(name, choose, help)->type_name(words);
}

bool terminalWantsColour() {
  return llvm::sys::Process::StandardErrIsDisplayed() &&
         llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty() &&
         llvm::sys::Process::GetEnv("TERM") != "dumb";
}

/// Adds a command that has only the options which say how a source file is read.
CLI::App& addBareCommand(CLI::App& app, Request& request, Command command, const char* name,
                         const char* help) {
  CLI::App& options = *app.add_subcommand(name, help);
  options.preparse_callback([&request, command](size_t) { request.command = command; });
  options.option_defaults()->take_last();
  Choices<const Language*> names;
  for (const Language& language : request.languages)
    names.emplace_back(language.name, &language);
  addChoice(options, "--lang", request.language, names, "The language, if not the extension's");
  options.add_flag_callback(
      "--no-warnings",
      [&request] {
        if (request.warnings == WarningPolicy::Show)
          request.warnings = WarningPolicy::Hide;
      },
      "Hide warnings");
  options.add_flag_callback(
      "--strict", [&request] { request.warnings = WarningPolicy::AsErrors; },
      "Make warnings errors");
  options.add_flag("--allow-globals", request.allowGlobals,
                   "Let JaTesté functions use top-level variables");
  return options;
}

CLI::App& addCommand(CLI::App& app, Request& request, Command command, const char* name,
                     const char* help) {
  CLI::App& options = addBareCommand(app, request, command, name, help);
  options
      .add_option("FILE", request.files,
                  command == Command::Check
                      ? "Source files, or - for standard input"
                      : "A source file, or - for standard input; then any C objects and libraries")
      ->take_all()
      ->type_name("");
  addChoice(options, "--color", request.usesColour,
            {{"auto", terminalWantsColour()}, {"always", true}, {"never", false}},
            "Colour in diagnostics and test reports")
      ->each([&request](const std::string& word) { request.tests["color"] = word; });
  addChoice(options, "-O", request.optimisationLevel, {{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}},
            "The optimisation level, as in -O0");
  options.add_flag("--time", request.showsTimes, "Show the time that each phase took");
  if (command != Command::Check)
    options.add_flag("-g", request.hasDebugInfo, "Describe the source for a debugger");
  return options;
}

void addBuildOptions(CLI::App& build, Request& request) {
  build.add_option("-o,--output", request.output, "The file to write, or - for standard output")
      ->type_name("PATH");
  build.add_flag("--tests", request.buildsTests, "Build the tests instead of the program");
  build.add_flag("--library", request.buildsLibrary,
                 "Compile as for --emit lib, whatever is emitted");
  build.add_option("--cpu", request.cpu, "The processor to require (default: any of this kind)")
      ->type_name("NAME|native");
  build.add_flag("--static", request.linksStatically,
                 "Make an executable that needs no shared library");
  build.add_option("--depfile", request.depfile, "Also list the inputs there, for Make or Ninja")
      ->type_name("PATH");
  addChoice(build, "--emit", request.artefact,
            {{"exe", Artefact::Executable},
             {"obj", Artefact::Object},
             {"lib", Artefact::Library},
             {"c-header", Artefact::CHeader},
             {"asm", Artefact::Assembly},
             {"llvm", Artefact::Llvm},
             {"tir", Artefact::Tir},
             {"ast", Artefact::Ast},
             {"ast-dot", Artefact::AstDot},
             {"tokens", Artefact::Tokens},
             {"python", Artefact::Python}},
            "What to make (default: exe)");
  addTestOptions(build, request.tests, "With --tests, the executable's defaults");
}

/// Moves the command to the front, as options may precede it; `tutti FILE` means `tutti run FILE`.
/// Returns what is wrong, or "".
std::string putCommandFirst(const CLI::App& app, std::vector<std::string>& arguments) {
  auto commands = app.get_subcommands([](const CLI::App*) { return true; });
  auto takesValue = [&](const std::string& argument) {
    return argument.starts_with('-') && llvm::any_of(commands, [&](const CLI::App* command) {
             const CLI::Option* option = command->get_option_no_throw(argument);
             return option && option->get_expected_min() > 0;
           });
  };
  auto word = arguments.begin();
  while (word != arguments.end() && word->starts_with('-') && *word != "-" && *word != "--")
    word += takesValue(*word) && word + 1 != arguments.end() ? 2 : 1;
  if (word == arguments.end()) {
    bool asksAboutTutti = llvm::any_of(
        arguments, [&](const std::string& argument) { return app.get_option_no_throw(argument); });
    if (!asksAboutTutti)
      arguments.insert(arguments.begin(), "run");
    return "";
  }

  SpellingSuggester suggester(*word);
  for (const CLI::App* command : commands) {
    if (command->get_name() == *word) {
      std::rotate(arguments.begin(), word, word + 1);
      return "";
    }
    suggester.consider(command->get_name());
  }
  if (word->empty() || !llvm::all_of(*word, llvm::isAlpha) || llvm::sys::fs::exists(*word)) {
    arguments.insert(arguments.begin(), "run");
    return "";
  }
  if (*word == "help") {
    *word = "--help";
    return putCommandFirst(app, arguments);
  }
  return "there is no command or file '" + *word + "'; " +
         (suggester.best().empty() ? "the commands are run, build, test, check and lsp"
                                   : "did you mean '" + suggester.best().str() + "'?");
}

bool isLibraryPath(llvm::StringRef path) {
  return path.ends_with(".o") || path.ends_with(".a") || codegen::isSharedLibrary(path);
}

/// Moves the libraries out of the files. Returns what is wrong with the files, or "".
std::string separateLibraries(Request& request) {
  std::vector<std::string>& files = request.files;
  llvm::copy_if(files, std::back_inserter(request.libraries), isLibraryPath);
  std::erase_if(files, isLibraryPath);
  if (files.empty())
    return "no source file given; see 'tutti --help'";
  if (files.size() > 1 && request.command != Command::Check)
    return "expected one source file, but '" + files[1] + "' follows '" + files[0] + "'" +
           (files[1].ends_with(".c") ? "; compile it first, with 'cc -c'" : "");
  for (const std::string& library : request.libraries) {
    if (request.artefact == Artefact::Object || request.artefact == Artefact::Library)
      return "'" + library + "' can be linked only into an executable";
    if (std::error_code error = llvm::sys::fs::access(library, llvm::sys::fs::AccessMode::Exist))
      return "cannot read '" + library + "': " + error.message();
  }
  return "";
}

/// Returns which options do not go together, or "".
std::string findConflict(const Request& request) {
  if (request.buildsTests && request.wantsLibrary())
    return "a library has no tests; leave out --tests";
  if (request.linksStatically && request.artefact != Artefact::Executable)
    return "--static is only for executables";
  for (const std::string& library : request.libraries)
    if (request.linksStatically && codegen::isSharedLibrary(library))
      return "--static cannot link the shared library '" + library + "'; pass an archive";
  for (const auto& [name, value] : request.tests)
    if (request.command == Command::Build && !request.buildsTests && name != "color")
      return "the option '--" + name + "' needs --tests";
  return "";
}

std::string describeUnknownArgument(const CLI::App& app) {
  const CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  std::vector<std::string> extras = app.remaining(/*recurse=*/true);
  std::erase(extras, "--");
  const std::string& argument = extras.front();
  if (!argument.starts_with('-'))
    return "unexpected argument '" + argument + "'";

  std::string name = argument.substr(0, argument.find('='));
  // Search backwards, so that an option of both `build` and `test` is said to belong to `test`.
  auto commands = app.get_subcommands([](const CLI::App*) { return true; });
  for (const CLI::App* other : llvm::reverse(commands))
    if (other != &command && other->get_option_no_throw(name))
      return "the option '" + name + "' belongs to '" + app.get_name() + " " + other->get_name() +
             "'";
  SpellingSuggester suggester(llvm::StringRef(name).ltrim('-'));
  for (const CLI::Option* option : command.get_options())
    for (const std::string& known : option->get_lnames())
      suggester.consider(known);
  std::string meant = "--" + suggester.best().str();
  if (command.get_option_no_throw("-" + name))
    meant = "-" + name;
  return "unknown option '" + name + "'" + (meant == "--" ? "" : "; did you mean '" + meant + "'?");
}

/// Returns the request, or the exit status if the command line has been dealt with.
std::variant<Request, int> parseCommandLine(int argumentCount, char** arguments,
                                            llvm::ArrayRef<Language> languages) {
  Request request;
  request.languages = languages;
  request.usesColour = terminalWantsColour();
  CLI::App app("An optimising compiler for teaching languages. 'tutti FILE' is 'tutti run FILE'.",
               "tutti");
  app.set_version_flag("--version",
                       "tutti " TUTTI_VERSION " (LLVM " + codegen::llvmVersion().str() + ")");
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  addCommand(app, request, Command::Run, "run", "Compile a program in memory and run it");
  addBuildOptions(
      addCommand(app, request, Command::Build, "build", "Compile a program to an executable"),
      request);
  addTestOptions(addCommand(app, request, Command::Test, "test", "Run a JaTesté file's tests"),
                 request.tests);
  addCommand(app, request, Command::Check, "check", "Report errors and warnings only");
  addBareCommand(app, request, Command::Lsp, "lsp", "Serve an editor, as a language server")
      .add_flag("--stdio")
      ->description("Use standard input and output, as it always does");

  std::vector<std::string> words(arguments + 1, arguments + argumentCount);
  // CLI11 hands what follows "--" to the wrong command, and it can only be files.
  auto separator = llvm::find(words, "--");
  std::vector<std::string> files(separator + (separator != words.end()), words.end());
  if (std::string problem = putCommandFirst(app, words); !problem.empty())
    return refuse(problem);
  words.erase(llvm::find(words, "--"), words.end());
  if (std::optional<int> status = parseArguments(app, std::move(words)))
    return *status;
  if (request.command == Command::Lsp && !files.empty())
    return refuse("unexpected argument '" + files.front() + "'");
  if (request.command == Command::Lsp)
    return request;
  llvm::append_range(request.files, files);
  if (request.buildsLibrary && request.artefact == Artefact::Executable)
    request.artefact = Artefact::Library;
  if (std::string problem = separateLibraries(request); !problem.empty())
    return refuse(problem);
  if (std::string problem = findConflict(request); !problem.empty())
    return refuse(problem);
  // For `build`, the colour is that of this run's diagnostics, and no default of the executable.
  if (request.command == Command::Build)
    request.tests.erase("color");
  return request;
}

} // namespace

void addTestOptions(CLI::App& app, TestArguments& arguments, const std::string& group) {
  for (const runtime::TestOption& option : runtime::testOptionTable) {
    std::string name = std::string("--") + option.name;
    if (app.get_option_no_throw(name))
      continue;
    if (option.isFlag()) {
      app.add_flag_callback(
             name, [&arguments, &option] { arguments[option.name]; }, option.help)
          ->group(group);
      continue;
    }
    auto keep = [&arguments, &option, name](const std::string& value) {
      runtime::TestOptions trial;
      if (const char* expected = option.set(trial, value.c_str()))
        throw CLI::ValidationError(name,
                                   std::string("expected ") + expected + ", not '" + value + "'");
      arguments[option.name] = value;
    };
    app.add_option_function<std::string>(name, keep, option.help)
        ->type_name(option.placeholder)
        ->group(group);
  }
}

std::optional<int> parseArguments(CLI::App& app, std::vector<std::string> arguments) {
  // CLI11 takes its arguments from the back.
  std::ranges::reverse(arguments);
  try {
    app.parse(arguments);
    return std::nullopt;
  } catch (const CLI::Success& answer) {
    std::ostringstream text;
    app.exit(answer, text);
    llvm::Error error = writeOutput("-", text.view());
    return error ? refuse(std::move(error), app.get_name()) : 0;
  } catch (const CLI::ExtrasError&) {
    return refuse(describeUnknownArgument(app), app.get_name());
  } catch (const CLI::ArgumentMismatch& error) {
    // CLI11 says "--output: 1 required PATH missing".
    auto [option, problem] = llvm::StringRef(error.what()).split(": ");
    if (problem.consume_front("1 required ") && problem.consume_back(" missing"))
      return refuse(option + " needs a value: " + problem, app.get_name());
    return refuse(error.what(), app.get_name());
  } catch (const CLI::ParseError& error) {
    return refuse(error.what(), app.get_name());
  }
}

int runCommandLine(int argumentCount, char** arguments, llvm::ArrayRef<Language> languages) {
  runtime::resetInheritedState();
  std::variant<Request, int> parsed = parseCommandLine(argumentCount, arguments, languages);
  const Request* request = std::get_if<Request>(&parsed);
  return request ? execute(*request) : std::get<int>(parsed);
}

} // namespace tutti::driver
