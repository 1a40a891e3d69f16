#include "frontends/common/frontend.h"

namespace tutti {

void Frontend::printTokens(const SourceFile& file, llvm::raw_ostream& out) const {
  for (const Lexeme& token : tokenise(file, compilation_.diagnostics)) {
    ir::Location location = file.locate(token.range.begin);
    out << location.line << ':' << location.column << '\t' << token.info->name << '\t'
        << file.text(token.range) << '\n';
  }
}

} // namespace tutti
