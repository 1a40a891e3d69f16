// Random numbers. With the integer in TUTTI_SEED they are those that Python's `random.seed` gives,
// so a program translated to Python draws the same.
#include "runtime/abi/functions.h"
#include "runtime/system/replay.h"
#include "runtime/text/strings.h"

#include <cstdlib>
#include <optional>
#include <random>
#include <unistd.h>

namespace tutti::runtime {
namespace {

/// Fills the Mersenne Twister's state as its authors' `init_by_array` does.
struct Seed {
  using result_type = uint32_t;

  void generate(uint32_t* state, uint32_t* end) const {
    const auto size = static_cast<uint32_t>(end - state);
    auto previous = [state](uint32_t i) { return state[i - 1] ^ state[i - 1] >> 30; };
    state[0] = 19650218;
    for (uint32_t i = 1; i < size; ++i)
      state[i] = previous(i) * 1812433253 + i;

    uint32_t i = 1;
    auto mix = [&](uint32_t factor, uint32_t addend) {
      state[i] = (state[i] ^ previous(i) * factor) + addend;
      if (++i == size) {
        state[0] = state[size - 1];
        i = 1;
      }
    };
    uint32_t words = value >> 32 == 0 ? 1 : 2;
    for (uint32_t step = 0; step < size; ++step)
      mix(1664525, static_cast<uint32_t>(value >> (32 * (step % words))) + step % words);
    for (uint32_t step = 1; step < size; ++step)
      mix(1566083941, -i);
    state[0] = 0x80000000;
  }

  uint64_t value;
};

uint64_t chooseSeed() {
  const char* chosen = std::getenv("TUTTI_SEED");
  uint64_t seed = 0;
  if (!chosen)
    return getentropy(&seed, sizeof seed) == 0 ? seed : getpid();
  char* end = nullptr;
  seed = std::strtoull(chosen + (*chosen == '-'), &end, 10);
  return *end == '\0' ? seed : hashBytes(chosen);
}

struct Generator {
  Seed seed;
  unsigned run;
  std::mt19937 numbers{seed};
};
std::optional<Generator> generator;

} // namespace

double tutti_random() {
  if (!generator || generator->run != replay.run())
    generator = Generator{generator ? generator->seed : Seed{chooseSeed()}, replay.run()};
  uint64_t high = generator->numbers() >> 5;
  return static_cast<double>(high << 26 | generator->numbers() >> 6) * 0x1p-53;
}

} // namespace tutti::runtime
