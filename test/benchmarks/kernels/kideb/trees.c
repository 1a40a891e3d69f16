// Builds and walks many binary trees, to time the heap.
#include <stdio.h>
#include <stdlib.h>

struct node {
  struct node *left, *right;
};

static struct node* build(long depth) {
  struct node* node = malloc(sizeof *node);
  node->left = depth > 0 ? build(depth - 1) : NULL;
  node->right = depth > 0 ? build(depth - 1) : NULL;
  return node;
}

static long size(const struct node* node) {
  return node->left ? 1 + size(node->left) + size(node->right) : 1;
}

static void release(struct node* node) {
  if (node->left) {
    release(node->left);
    release(node->right);
  }
  free(node);
}

int main(void) {
  long total = 0;
  for (long round = 0; round < 750; round++) {
    struct node* tree = build(12 + round % 4);
    total += size(tree);
    release(tree);
  }
  printf("%ld\n", total);
}
