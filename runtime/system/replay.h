// Lets a program be started again unnoticed. It then reads what it read before and draws the same
// random numbers, and what it has already written is not written twice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace tutti::runtime {

class Replay {
public:
  /// Call before the first run.
  void startRecording() { isRecording_ = true; }
  void restart();

  /// Keeps what one read of standard input gave, which is nothing at its end. Returns false if
  /// there is no memory for it.
  [[nodiscard]] bool recordInput(std::string_view bytes);
  std::optional<std::string_view> nextInput();

  /// The part of the bytes that this run is the first to write.
  std::string_view unwrittenOutput(std::string_view bytes) { return output_.skipRepeated(bytes); }
  std::string_view unwrittenPrompt(std::string_view bytes) { return prompts_.skipRepeated(bytes); }

  /// Changes with each restart, so that other state can tell that it is stale.
  unsigned run() const { return run_; }

private:
  struct Stream {
    uint64_t written = 0;
    uint64_t toSkip = 0;

    std::string_view skipRepeated(std::string_view bytes);
  };

  /// The bytes follow.
  struct Chunk {
    Chunk* next;
    size_t size;
  };

  bool isRecording_ = false;
  unsigned run_ = 0;
  Stream output_;
  Stream prompts_;
  Chunk* first_ = nullptr;
  Chunk* last_ = nullptr;
};

extern constinit Replay replay;

} // namespace tutti::runtime
