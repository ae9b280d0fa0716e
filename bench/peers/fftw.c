/* FFTW with a measured plan, out of place, on z_j = sin(j^2 mod 1009) + i cos(j). Argument: the length. */
#include "timing.h"
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>

static fftw_plan plan;
static void work(void) { fftw_execute(plan); }

int main(int argc, char **argv) {
  const long n = atol(argv[1]);
  fftw_complex *in = fftw_alloc_complex(n), *out = fftw_alloc_complex(n);
  plan = fftw_plan_dft_1d(n, in, out, FFTW_FORWARD, FFTW_MEASURE);
  for (long j = 0; j < n; j++) in[j][0] = sin(j * j % 1009), in[j][1] = cos(j);
  printf("{\"seconds\": %g, \"early\": [", time_of_one(work));
  for (long k = 0; k < n; k++) printf("%s%.17g", k ? "," : "", out[k][0]);
  puts("]}");
}
