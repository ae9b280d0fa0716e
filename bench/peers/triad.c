/* The memory bandwidth of one thread, by a = b + 3 c. Argument: the length of each array. */
#include "timing.h"
#include <stdio.h>
#include <stdlib.h>

static long n;
static double *a, *b, *c;

static void triad(void) {
  for (long k = 0; k < n; k++) a[k] = b[k] + 3 * c[k];
  __asm__ volatile("" ::: "memory");
}

int main(int argc, char **argv) {
  n = atol(argv[1]);
  a = malloc(8 * n), b = malloc(8 * n), c = malloc(8 * n);
  for (long k = 0; k < n; k++) a[k] = b[k] = c[k] = k;
  printf("{\"seconds\": %g}\n", time_of_one(triad));
}
