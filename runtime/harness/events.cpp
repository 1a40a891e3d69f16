// On the pipe, an event is its own bytes followed by those of its texts.
#include "runtime/harness/events.h"

#include "runtime/heap/heap.h"
#include "runtime/io/output.h"
#include "runtime/system/descriptors.h"

#include <array>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

namespace tutti::runtime {
namespace {

constexpr size_t readSize = size_t{1} << 16;

int eventPipe = -1;

template <typename SomeEvent>
auto textsOf(SomeEvent& event) {
  return std::array{&event.site,       &event.text, &event.normalisedText, &event.left.text,
                    &event.right.text, &event.call, &event.replay};
}

} // namespace

void setEventPipe(int descriptor) { eventPipe = descriptor; }

// Sent at once, so that nothing is lost if the block is killed; and in one write if it is small.
void sendEvent(Event event) {
  event.rawOutputSize = isOutputSharedWithC() ? lseek(STDOUT_FILENO, 0, SEEK_CUR) : 0;
  char packet[4096];
  std::memcpy(packet, &event, sizeof event);
  size_t size = sizeof event;
  for (const std::string_view* text : textsOf(event)) {
    if (text->size() > sizeof packet - size) {
      writeFully(eventPipe, {packet, size});
      writeFully(eventPipe, *text);
      size = 0;
    } else if (!text->empty()) {
      std::memcpy(packet + size, text->data(), text->size());
      size += text->size();
    }
  }
  writeFully(eventPipe, {packet, size});
}

EventReader::~EventReader() {
  std::free(buffer_);
  close(descriptor_);
}

bool EventReader::receive() {
  if (start_ != 0) {
    std::memmove(buffer_, buffer_ + start_, end_ - start_);
    end_ -= start_;
    start_ = 0;
  }
  if (capacity_ - end_ < readSize) {
    capacity_ = 2 * (end_ + readSize);
    void* larger = std::realloc(buffer_, capacity_);
    if (!larger)
      failOutOfMemory(capacity_);
    buffer_ = static_cast<char*>(larger);
  }
  size_t count = readSome(descriptor_, {buffer_ + end_, capacity_ - end_}).value_or(0);
  end_ += count;
  return count > 0;
}

bool EventReader::next(Event& event) {
  if (end_ - start_ < sizeof event)
    return false;
  std::memcpy(&event, buffer_ + start_, sizeof event);
  size_t position = start_ + sizeof event;
  for (std::string_view* text : textsOf(event)) {
    if (text->size() > end_ - position)
      return false;
    *text = {buffer_ + position, text->size()};
    position += text->size();
  }
  start_ = position;
  return true;
}

} // namespace tutti::runtime
