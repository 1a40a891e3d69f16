// Owns the nodes of a syntax tree, and frees them all at once: a deep tree needs no recursion.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Allocator.h>

namespace tutti {

class Arena {
public:
  template <typename Node, typename... Arguments>
  Node* make(Arguments&&... arguments) {
    static_assert(std::is_trivially_destructible_v<Node>, "destructors are never run");
    return new (memory_.Allocate<Node>()) Node{std::forward<Arguments>(arguments)...};
  }

  template <typename Container>
  llvm::ArrayRef<typename Container::value_type> copy(const Container& items) {
    return llvm::ArrayRef(items).copy(memory_);
  }

  llvm::StringRef copyText(llvm::StringRef text) { return text.copy(memory_); }

private:
  llvm::BumpPtrAllocator memory_;
};

} // namespace tutti
