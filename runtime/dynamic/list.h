// Growable arrays of dynamic values. The items past a list's length are always nil.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// An empty list. Its first `capacity` items share its block, so a literal is one allocation.
List* makeList(size_t capacity);
/// Pads the list with nil up to `length`, which is larger than its own.
void lengthen(List& list, uint64_t length);
List* concatenate(const List& left, const List& right);

} // namespace tutti::runtime
