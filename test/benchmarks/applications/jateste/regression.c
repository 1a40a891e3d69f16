// The twin of regression.jt.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXPERIMENTS = 80, SAMPLES = 1000, VARIABLES = 60 };

struct matrix {
  int rows, columns;
  double** at;
};

static uint32_t state = 1805;

static int below(int limit) {
  state = state * 1664525 + 1013904223;
  return abs((int32_t)state / 256) % limit;
}

static double noise(void) { return below(2001) / 1000.0 - 1; }

static struct matrix matrix(int rows, int columns) {
  struct matrix m = {rows, columns, malloc(rows * sizeof *m.at)};
  for (int i = 0; i < rows; i++)
    m.at[i] = calloc(columns, sizeof(double));
  return m;
}

static void release(struct matrix m) {
  for (int i = 0; i < m.rows; i++)
    free(m.at[i]);
  free(m.at);
}

static struct matrix measure(int samples, int variables) {
  struct matrix table = matrix(samples, variables + 1);
  for (int i = 0; i < samples; i++) {
    double shared = noise(), response = noise();
    for (int j = 0; j < variables; j++) {
      table.at[i][j] = j + shared + noise();
      response += (j % 5 - 2) * table.at[i][j];
    }
    table.at[i][variables] = response;
  }
  return table;
}

static double mean(struct matrix m, int column) {
  double sum = 0;
  for (int i = 0; i < m.rows; i++)
    sum += m.at[i][column];
  return sum / m.rows;
}

static double dot(struct matrix m, int a, int b) {
  double sum = 0;
  for (int i = 0; i < m.rows; i++)
    sum += m.at[i][a] * m.at[i][b];
  return sum;
}

static void scale(struct matrix m, int column, double factor) {
  for (int i = 0; i < m.rows; i++)
    m.at[i][column] *= factor;
}

static void subtract(struct matrix m, int target, double factor, int source) {
  for (int i = 0; i < m.rows; i++)
    m.at[i][target] -= factor * m.at[i][source];
}

static void standardise(struct matrix m) {
  for (int j = 0; j < m.columns; j++) {
    double centre = mean(m, j);
    for (int i = 0; i < m.rows; i++)
      m.at[i][j] -= centre;
    scale(m, j, 1 / sqrt(dot(m, j, j) / m.rows));
  }
}

static struct matrix decompose(struct matrix m) {
  struct matrix r = matrix(m.columns, m.columns);
  for (int j = 0; j < m.columns; j++) {
    r.at[j][j] = sqrt(dot(m, j, j));
    scale(m, j, 1 / r.at[j][j]);
    for (int k = j + 1; k < m.columns; k++) {
      r.at[j][k] = dot(m, j, k);
      subtract(m, k, r.at[j][k], j);
    }
  }
  return r;
}

static void coefficients(struct matrix r, double* x) {
  int n = r.rows - 1;
  for (int i = n - 1; i >= 0; i--) {
    double rest = r.at[i][n];
    for (int j = i + 1; j < n; j++)
      rest -= r.at[i][j] * x[j];
    x[i] = rest / r.at[i][i];
  }
}

int main(void) {
  double residuals = 0, weights = 0, x[VARIABLES];
  for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
    struct matrix table = measure(SAMPLES, VARIABLES);
    standardise(table);
    struct matrix r = decompose(table);
    coefficients(r, x);
    for (int j = 0; j < VARIABLES; j++)
      weights += x[j] * x[j];
    residuals += r.at[VARIABLES][VARIABLES];
    release(table);
    release(r);
  }
  printf("residuals: %f\nsquared weights: %f\n", residuals, weights);
}
