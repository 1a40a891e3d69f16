// Input is kept as a list of the reads that gave it. Of output, a count of bytes is enough.
#include "runtime/system/replay.h"

#include <algorithm>
#include <cstdlib>

namespace tutti::runtime {

constinit Replay replay;

void Replay::restart() {
  isRecording_ = false;
  ++run_;
  for (Stream* stream : {&output_, &prompts_})
    stream->toSkip = stream->written;
}

bool Replay::recordInput(std::string_view bytes) {
  if (!isRecording_)
    return true;
  auto* chunk = static_cast<Chunk*>(std::malloc(sizeof(Chunk) + bytes.size()));
  if (!chunk)
    return false;
  *chunk = {nullptr, bytes.size()};
  std::ranges::copy(bytes, reinterpret_cast<char*>(chunk + 1));
  last_ = (last_ ? last_->next : first_) = chunk;
  return true;
}

std::optional<std::string_view> Replay::nextInput() {
  if (isRecording_ || !first_)
    return std::nullopt;
  Chunk* chunk = first_;
  first_ = chunk->next;
  return std::string_view(reinterpret_cast<char*>(chunk + 1), chunk->size);
}

std::string_view Replay::Stream::skipRepeated(std::string_view bytes) {
  size_t repeated = std::min<uint64_t>(toSkip, bytes.size());
  toSkip -= repeated;
  written += bytes.size() - repeated;
  bytes.remove_prefix(repeated);
  return bytes;
}

} // namespace tutti::runtime
