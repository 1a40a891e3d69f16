// The twin of avl.kib.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { OPERATIONS = 2000000, KEYS = 50000 };

struct node {
  int key, value, height;
  struct node *left, *right;
};

static uint64_t seed = 1962;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int max(int a, int b) { return a > b ? a : b; }

static struct node* new_node(int key, int value) {
  struct node* node = malloc(sizeof *node);
  *node = (struct node){.key = key, .value = value, .height = 1};
  return node;
}

static int height(const struct node* node) { return node ? node->height : 0; }

static struct node* update_height(struct node* node) {
  node->height = 1 + max(height(node->left), height(node->right));
  return node;
}

static int tilt(const struct node* node) { return height(node->left) - height(node->right); }

static struct node* rotate_right(struct node* node) {
  struct node* pivot = node->left;
  node->left = pivot->right;
  pivot->right = update_height(node);
  return update_height(pivot);
}

static struct node* rotate_left(struct node* node) {
  struct node* pivot = node->right;
  node->right = pivot->left;
  pivot->left = update_height(node);
  return update_height(pivot);
}

static struct node* rebalance(struct node* node) {
  int lean = tilt(node);
  if (lean > 1) {
    if (tilt(node->left) < 0)
      node->left = rotate_left(node->left);
    return rotate_right(node);
  }
  if (lean < -1) {
    if (tilt(node->right) > 0)
      node->right = rotate_right(node->right);
    return rotate_left(node);
  }
  return update_height(node);
}

static struct node* insert(struct node* node, int key, int value) {
  if (!node)
    return new_node(key, value);
  if (key < node->key)
    node->left = insert(node->left, key, value);
  else if (key > node->key)
    node->right = insert(node->right, key, value);
  else
    node->value = value;
  return rebalance(node);
}

static struct node* leftmost(struct node* node) {
  while (node->left)
    node = node->left;
  return node;
}

static struct node* erase(struct node* node, int key) {
  if (!node)
    return NULL;
  if (key < node->key) {
    node->left = erase(node->left, key);
  } else if (key > node->key) {
    node->right = erase(node->right, key);
  } else if (!node->left || !node->right) {
    struct node* child = node->left ? node->left : node->right;
    free(node);
    return child;
  } else {
    struct node* successor = leftmost(node->right);
    node->key = successor->key;
    node->value = successor->value;
    node->right = erase(node->right, successor->key);
  }
  return rebalance(node);
}

static int lookup(const struct node* node, int key) {
  while (node) {
    if (key == node->key)
      return node->value;
    node = key < node->key ? node->left : node->right;
  }
  return 0;
}

static long sum_between(const struct node* node, int low, int high) {
  if (!node)
    return 0;
  if (node->key < low)
    return sum_between(node->right, low, high);
  if (node->key > high)
    return sum_between(node->left, low, high);
  return sum_between(node->left, low, high) + node->value + sum_between(node->right, low, high);
}

static int count(const struct node* node) {
  return node ? count(node->left) + 1 + count(node->right) : 0;
}

int main(void) {
  struct node* root = NULL;
  long found = 0, ranges = 0;
  for (int i = 0; i < OPERATIONS; i++) {
    int choice = draw(10), key = draw(KEYS);
    if (choice < 4)
      root = insert(root, key, draw(1000));
    else if (choice < 6)
      root = erase(root, key);
    else if (choice < 9)
      found += lookup(root, key);
    else
      ranges += sum_between(root, key, key + 30);
  }
  printf("%d\n%d\n%ld\n%ld\n", count(root), height(root), found, ranges);
}
