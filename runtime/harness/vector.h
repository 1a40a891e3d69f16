// A growable array of plain values. std::vector would need the C++ library.
#pragma once

#include "runtime/heap/heap.h"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <span>

namespace tutti::runtime {

template <typename T>
class Vector {
public:
  Vector() = default;
  Vector(const Vector&) = delete;
  Vector& operator=(const Vector&) = delete;
  ~Vector() { std::free(static_cast<void*>(items_)); }

  T* begin() const { return items_; }
  T* end() const { return items_ + size_; }
  size_t size() const { return size_; }
  T& operator[](size_t index) const { return items_[index]; }

  void clear() { size_ = 0; }
  void add(T item) { addAll({&item, 1}); }

  /// `items` must lie elsewhere.
  void addAll(std::span<const T> items) {
    if (size_ + items.size() > capacity_) {
      capacity_ = 2 * (size_ + items.size());
      void* larger = std::realloc(static_cast<void*>(items_), capacity_ * sizeof(T));
      if (!larger)
        failOutOfMemory(capacity_ * sizeof(T));
      items_ = static_cast<T*>(larger);
    }
    std::ranges::copy(items, end());
    size_ += items.size();
  }

private:
  T* items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

} // namespace tutti::runtime
