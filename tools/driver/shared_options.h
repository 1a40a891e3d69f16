// The parts of a command line that `tutti` and `tutti-opt` share.
#pragma once

#include "tools/driver/request.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace tutti::driver {

void addTestOptions(CLI::App& app, TestArguments& arguments, const std::string& group = "Options");

/// Returns the exit status if there is nothing more to do: after `--help`, or after a mistake,
/// which gets one line.
std::optional<int> parseArguments(CLI::App& app, std::vector<std::string> arguments);

} // namespace tutti::driver
