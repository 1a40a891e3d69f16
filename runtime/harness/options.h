// The options of a test run, shared by `tutti test` and test executables.
#pragma once

#include <cstdint>
#include <optional>

namespace tutti::runtime {

enum class ReportFormat : uint8_t { Text, Classic, Junit, Tap };

struct TestOptions {
  ReportFormat format = ReportFormat::Text;
  const char* filter = nullptr;
  double timeoutSeconds = 10;
  bool generates = false;
  const char* coveragePath = nullptr;
  /// Empty if the terminal decides.
  std::optional<bool> usesColour;
};

struct TestOption {
  const char* name;
  const char* placeholder;
  const char* help;
  /// Stores the value, which must outlive the options. Returns null, or what was expected instead.
  const char* (*set)(TestOptions& options, const char* value);

  bool isFlag() const { return *placeholder == '\0'; }
};

extern const TestOption testOptionTable[6];

/// Reads a test executable's arguments. Ends the process after `--help` or a mistake.
void parseTestOptions(int argumentCount, char** arguments, TestOptions& options);

} // namespace tutti::runtime
