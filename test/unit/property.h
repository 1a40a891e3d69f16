// What the property tests share: a fixed seed, a heap for the runtime, and awkward numbers.
#pragma once

#include "runtime/heap/heap.h"

#include <rapidcheck/catch.h>

#include <bit>
#include <cmath>
#include <cstdlib>
#include <pthread.h>

namespace tutti::test {

/// Checks `testable` on the same 100 cases in every run, unless RC_PARAMS asks for others.
template <typename Testable>
void property(const std::string& description, Testable testable) {
  setenv("RC_PARAMS", "seed=1", /*overwrite=*/0);
  rc::prop(description, testable);
}

/// Lets the runtime allocate. The collector sees only what is on the stack, so keep its values out
/// of containers.
inline void useRuntimeHeap() {
  static const runtime::Program program{};
  pthread_attr_t attributes;
  pthread_getattr_np(pthread_self(), &attributes);
  void* bottom = nullptr;
  size_t size = 0;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  runtime::setProgramRoots(program);
  runtime::collectOnStack(static_cast<char*>(bottom) + size);
}

/// From `low` to `high` inclusive, also in the first cases, which RapidCheck keeps small.
inline rc::Gen<int> between(int low, int high) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

inline rc::Gen<uint64_t> anyWord() {
  return rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<uint64_t>());
}

/// Any bits but a NaN's, or a short decimal, or a neighbour of one.
inline rc::Gen<double> anyDouble() {
  return rc::gen::exec([] {
    if (*between(0, 2) == 0) {
      auto value = std::bit_cast<double>(*anyWord());
      return std::isnan(value) ? -0.0 : value;
    }
    std::string text = std::to_string(*rc::gen::oneOf(between(-1, 1), between(-9999, 9999)));
    text += "e" + std::to_string(*rc::gen::oneOf(between(-8, 24), between(-330, 310)));
    double value = std::strtod(text.c_str(), nullptr);
    return std::nextafter(value, *rc::gen::element(value, HUGE_VAL, -HUGE_VAL));
  });
}

/// Many at a time, as a case is cheap.
template <typename T>
std::vector<T> several(rc::Gen<T> generator) {
  return *rc::gen::container<std::vector<T>>(std::move(generator));
}

} // namespace tutti::test
