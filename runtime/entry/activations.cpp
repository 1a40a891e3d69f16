// The turn is one lock. The collector knows only the thread that holds it, and gets the stacks of
// the waiting activations as roots, so it never has to stop a thread with a signal.
#include "runtime/entry/activations.h"

#include "runtime/errors/errors.h"
#include "runtime/heap/heap.h"

#include <cstdlib>
#include <pthread.h>
#include <sys/single_threaded.h>
#include <utility>

namespace tutti::runtime {

/// Not on the stack, as C may leave a call by `longjmp`.
struct Activation {
  void* stackTop;
  /// While it waits.
  void* stackBottom;
  pthread_t thread;
  Activation* next;
};

namespace {

pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

/// Only the thread whose turn it is uses these.
struct Activations {
  Activation* running;
  /// The newest is first.
  Activation* all;
  Activation* spare;
  bool holdsLock;
  bool isPrepared;
  /// Has a value in each thread that has had activations, so that its end is noticed.
  pthread_key_t threadEnd;
} activations;

thread_local struct {
  /// From before it takes the lock until after it has released it.
  bool claimsTurn;
  bool isWatched;
  size_t activationCount;
} thisThread;

void takeTurn() {
  if (std::exchange(thisThread.claimsTurn, true))
    failInProgram("a library was called in the middle of compiled code, as by a signal handler");
  // Only C starts threads, and it runs between turns.
  if (__libc_single_threaded)
    return;
  pthread_mutex_lock(&turn);
  activations.holdsLock = true;
}

void giveUpTurn() {
  releaseThread();
  activations.running = nullptr;
  if (std::exchange(activations.holdsLock, false))
    pthread_mutex_unlock(&turn);
  thisThread.claimsTurn = false;
}

void run(Activation* activation) {
  activations.running = activation;
  collectOnStack(activation->stackTop);
}

/// For one of this thread's.
void remove(Activation*& link) {
  Activation* removed = std::exchange(link, link->next);
  removed->next = std::exchange(activations.spare, removed);
  --thisThread.activationCount;
}

// A thread that exits or is cancelled within a call takes its stack with it.
void onThreadEnd(void* /*value*/) {
  if (thisThread.activationCount == 0)
    return;
  if (!thisThread.claimsTurn)
    takeTurn();
  for (Activation** link = &activations.all; *link;) {
    if (pthread_equal((*link)->thread, pthread_self()))
      remove(*link);
    else
      link = &(*link)->next;
  }
  giveUpTurn();
}

void visitWaitingStacks(RootVisitor visit) {
  for (const Activation* activation = activations.all; activation; activation = activation->next)
    if (activation != activations.running)
      visit(activation->stackBottom, activation->stackTop);
}

Activation* makeActivation() {
  if (Activation* spare = activations.spare)
    return std::exchange(activations.spare, spare->next);
  void* memory = std::malloc(sizeof(Activation));
  if (!memory)
    failOutOfMemory(sizeof(Activation));
  return static_cast<Activation*>(memory);
}

} // namespace

bool beginActivation(void* stackTop) {
  takeTurn();
  if (!std::exchange(activations.isPrepared, true)) {
    setOtherStacks(visitWaitingStacks);
    if (pthread_key_create(&activations.threadEnd, onThreadEnd) != 0)
      failInProgram("out of memory: there is no key left for a thread's data");
  }
  Activation* added = makeActivation();
  *added = {stackTop, stackTop, pthread_self(), activations.all};
  activations.all = added;
  ++thisThread.activationCount;
  if (!std::exchange(thisThread.isWatched, true))
    pthread_setspecific(activations.threadEnd, &thisThread);
  run(added);
  return !added->next;
}

void endActivation() {
  Activation** link = &activations.all;
  while (*link != activations.running)
    link = &(*link)->next;
  remove(*link);
  giveUpTurn();
}

Activation* suspendActivation(void* stackBottom) {
  Activation* suspended = activations.running;
  suspended->stackBottom = stackBottom;
  giveUpTurn();
  return suspended;
}

void resumeActivation(Activation* activation) {
  takeTurn();
  run(activation);
}

} // namespace tutti::runtime
