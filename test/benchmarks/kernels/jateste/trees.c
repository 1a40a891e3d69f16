// The twin of trees.jt.
#include <stdio.h>
#include <stdlib.h>

struct node {
  struct node *left, *right;
};

static struct node* grow(int depth) {
  struct node* tree = malloc(sizeof *tree);
  tree->left = depth > 0 ? grow(depth - 1) : NULL;
  tree->right = depth > 0 ? grow(depth - 1) : NULL;
  return tree;
}

static int count(const struct node* tree) {
  return tree ? 1 + count(tree->left) + count(tree->right) : 0;
}

static void fell(struct node* tree) {
  if (!tree)
    return;
  fell(tree->left);
  fell(tree->right);
  free(tree);
}

int main(void) {
  struct node* lasting = grow(17);
  int total = 0;
  for (int round = 0; round < 4000; round++) {
    struct node* tree = grow(8 + round % 7);
    total += count(tree);
    fell(tree);
  }
  printf("%d\n", total + count(lasting));
}
