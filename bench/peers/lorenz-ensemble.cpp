// A loop over Boost odeint's classical Runge-Kutta method. Arguments: the trajectories, the steps, and their size.
#include "timing.h"
#include <array>
#include <boost/numeric/odeint.hpp>
#include <cstdio>
#include <cstdlib>
#include <vector>

using State = std::array<double, 3>;
static std::vector<double> ends;
static long steps;
static double h;

static void work() {
  const auto lorenz = [](const State &y, State &out, double) {
    out = {10.0 * (y[1] - y[0]), y[0] * (28.0 - y[2]) - y[1], y[0] * y[1] - 8.0 / 3.0 * y[2]};
  };
  boost::numeric::odeint::runge_kutta4<State> stepper;
  for (size_t member = 0; member < ends.size(); member++) {
    State y = {1 + double(member) / ends.size(), 1, 1};
    for (long k = 0; k < steps; k++) stepper.do_step(lorenz, y, k * h, h);
    ends[member] = y[0];
  }
}

int main(int, char **argv) {
  ends.resize(std::atol(argv[1]));
  steps = std::atol(argv[2]);
  h = std::atof(argv[3]);
  std::printf("{\"seconds\": %g, \"early\": [", time_of_one(work));
  for (size_t k = 0; k < ends.size(); k++) std::printf("%s%.17g", k ? "," : "", ends[k]);
  std::puts("]}");
}
