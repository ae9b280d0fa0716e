/* The time of one call of `work`: the best of batches of about a millisecond, over 0.7 seconds. */
#include <time.h>

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static double time_of_one(void (*work)(void)) {
  double best = 1e30;
  long count = 1;
  int batches = 0;
  for (const double end = now() + 0.7; batches < 5 || now() < end; batches++) {
    const double start = now();
    for (long k = 0; k < count; k++) work();
    const double each = (now() - start) / count;
    if (each < best) best = each;
    count = 1 + (long)(1e-3 / best);
  }
  return best;
}
