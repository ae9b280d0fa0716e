/* Leapfrog for the ring soliton with reflecting walls. Arguments: the intervals, the step size, and the steps to report. */
#include "timing.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static int n;
static double h, *u, *old;

static void row(double *restrict out, const double *up, const double *at, const double *down, double a, double c, double r) {
  const int last = n - 1;
  out[0] = 2 * at[0] - a * out[0] + r * (up[0] + down[0] + 2 * at[1] - 4 * at[0]) - c * sin(at[0]);
  for (int j = 1; j < last; j++)
    out[j] = 2 * at[j] - a * out[j] + r * (up[j] + down[j] + at[j - 1] + at[j + 1] - 4 * at[j]) - c * sin(at[j]);
  out[last] = 2 * at[last] - a * out[last] + r * (up[last] + down[last] + 2 * at[last - 1] - 4 * at[last]) - c * sin(at[last]);
}

/* The new level overwrites the oldest. */
static void advance(double c) {
  const double dx = 14.0 / (n - 1);
  for (int i = 0; i < n; i++)
    row(old + i * n, u + (i > 0 ? i - 1 : 1) * n, u + i * n, u + (i < n - 1 ? i + 1 : n - 2) * n, 1, c, c / (dx * dx));
  double *held = u;
  u = old;
  old = held;
}

static void step(void) { advance(h * h); }

int main(int argc, char **argv) {
  n = atoi(argv[1]) + 1;
  h = atof(argv[2]);
  u = malloc(8 * n * n);
  old = malloc(8 * n * n);
  for (int k = 0; k < n * n; k++)
    u[k] = old[k] = 4 * atan(exp(3 - hypot(k / n * 14.0 / (n - 1) - 7, k % n * 14.0 / (n - 1) - 7)));
  advance(h * h / 2);
  for (int k = 1; k < atoi(argv[3]); k++) step();
  printf("{\"early\": [");
  for (int k = 0; k < n * n; k++) printf("%s%.17g", k ? "," : "", u[k]);
  printf("], \"seconds\": %g}\n", time_of_one(step));
}
