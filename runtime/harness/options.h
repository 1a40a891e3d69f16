// The options of a test run, shared by `tutti test` and test executables.
#pragma once

#include <cstdint>

namespace tutti::runtime {

enum class ReportFormat : uint8_t { Text, Classic };

struct TestOptions {
  ReportFormat format = ReportFormat::Text;
  const char* filter = nullptr;
  double timeoutSeconds = 10;
};

struct TestOption {
  const char* name;
  const char* placeholder;
  const char* help;
  /// Stores the value, which must outlive the options. Returns null, or what was expected instead.
  const char* (*set)(TestOptions& options, const char* value);
};

extern const TestOption testOptionTable[3];

/// Reads a test executable's arguments. Ends the process after `--help` or a mistake.
TestOptions parseTestOptions(int argumentCount, char** arguments);

} // namespace tutti::runtime
