// The base of the classes that lower a whole program, and hold what its functions share.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/common/syntax.h"

namespace tutti {

template <typename Program>
class ProgramLoweringBase {
public:
  ProgramLoweringBase(const Program& program, Compilation& compilation)
      : program_(program), compilation_(compilation) {}

  const Program& program() const { return program_; }
  const SourceManager& sources() const { return compilation_.sources; }
  ir::Module& module() const { return compilation_.module; }
  ir::Location locate(Identifier name) const { return sources().locate(name.range.begin); }

protected:
  /// Adds a function for code that stands in no function of the source.
  ir::Function* addTopLevel(llvm::StringRef name = "top.level") const {
    return module().addTopLevel(name, sources().locate(program_.source->start()));
  }

  /// Tells a debugger, if there is to be one, of a global. `storage` may be null if it has none.
  void describeGlobal(ir::SourceVariable variable, const ir::Global* storage) const {
    if (module().source.debugging != ir::Debugging::None)
      module().source.globals.emplace_back(std::move(variable), storage ? storage->name : "");
  }

  const Program& program_;
  Compilation& compilation_;
};

} // namespace tutti
