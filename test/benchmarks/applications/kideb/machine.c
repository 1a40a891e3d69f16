// The twin of machine.kib.
#include <stdio.h>
#include <stdlib.h>

enum { PUSH, LOAD, STORE, FETCH, PUT, ADD, MUL, MOD, LESS, JUMP, JUMPZ, CALL, RETURN, OUT, HALT };
enum { COUNT = 1500 };

static long code[256];
static int size;

static int emit(long word) {
  code[size] = word;
  return size++;
}

static int emit_with(int operation, long operand) {
  emit(operation);
  return emit(operand);
}

static void patch(int place) { code[place] = size; }

static int begin_loop(int variable, long limit) {
  int top = size;
  emit_with(LOAD, variable), emit_with(PUSH, limit), emit(LESS), emit_with(JUMPZ, 0);
  return top;
}

static void end_loop(int variable, int top) {
  emit_with(LOAD, variable), emit_with(PUSH, 1), emit(ADD), emit_with(STORE, variable);
  emit_with(JUMP, top);
  patch(top + 6);
}

static int assemble_gcd(void) {
  int entry = size;
  emit_with(LOAD, 1);
  int done = emit_with(JUMPZ, 0);
  emit_with(LOAD, 1), emit_with(LOAD, 0), emit_with(LOAD, 1), emit(MOD);
  emit_with(CALL, entry), emit(2), emit(RETURN);
  patch(done);
  emit_with(LOAD, 0), emit(RETURN);
  return entry;
}

static int assemble_main(int gcd, int count) {
  enum { SEED, I, J, SUM };
  int entry = size;
  emit_with(PUSH, 42), emit_with(PUSH, 0), emit_with(PUSH, 0), emit_with(PUSH, 0);

  int fill = begin_loop(I, count);
  emit_with(LOAD, SEED), emit_with(PUSH, 48271), emit(MUL);
  emit_with(PUSH, 2147483647), emit(MOD), emit_with(STORE, SEED);
  emit_with(LOAD, SEED), emit_with(PUSH, 100000), emit(MOD), emit_with(LOAD, I), emit(PUT);
  end_loop(I, fill);

  emit_with(PUSH, 0), emit_with(STORE, I);
  int outer = begin_loop(I, count);
  emit_with(LOAD, I), emit_with(STORE, J);
  int inner = begin_loop(J, count);
  emit_with(LOAD, I), emit(FETCH), emit_with(LOAD, J), emit(FETCH);
  emit_with(CALL, gcd), emit(2);
  emit_with(LOAD, SUM), emit(ADD), emit_with(STORE, SUM);
  end_loop(J, inner);
  end_loop(I, outer);

  emit_with(LOAD, SEED), emit(OUT), emit_with(LOAD, SUM), emit(OUT), emit(HALT);
  return entry;
}

static long run(long pc, int memory_size) {
  long* memory = calloc(memory_size, sizeof *memory);
  long stack[1024], returns_to[256], frames[256];
  long top = 0, frame = 0, depth = 0;
  for (long steps = 1;; steps++) {
    switch (code[pc++]) {
    case PUSH: stack[top++] = code[pc++]; break;
    case LOAD: stack[top++] = stack[frame + code[pc++]]; break;
    case STORE: stack[frame + code[pc++]] = stack[--top]; break;
    case FETCH: stack[top - 1] = memory[stack[top - 1]]; break;
    case PUT:
      top -= 2;
      memory[stack[top + 1]] = stack[top];
      break;
    case ADD:
      top--;
      stack[top - 1] += stack[top];
      break;
    case MUL:
      top--;
      stack[top - 1] *= stack[top];
      break;
    case MOD:
      top--;
      stack[top - 1] %= stack[top];
      break;
    case LESS:
      top--;
      stack[top - 1] = stack[top - 1] < stack[top];
      break;
    case JUMP: pc = code[pc]; break;
    case JUMPZ: pc = stack[--top] == 0 ? code[pc] : pc + 1; break;
    case CALL:
      frames[depth] = frame;
      returns_to[depth++] = pc + 2;
      frame = top - code[pc + 1];
      pc = code[pc];
      break;
    case RETURN:
      stack[frame] = stack[top - 1];
      top = frame + 1;
      frame = frames[--depth];
      pc = returns_to[depth];
      break;
    case OUT: printf("%ld\n", stack[--top]); break;
    default: free(memory); return steps;
    }
  }
}

int main(void) {
  int entry = assemble_main(assemble_gcd(), COUNT);
  printf("%ld\n", run(entry, COUNT));
}
