/* Sine, cosine and exponential, good to 2 ulp. Lanes that are huge, infinite or NaN go to the system's library. */

/* Adding this rounds to a whole number, which then stands in the lowest bits. */
INLINE vec rounder(void) { return vsplat(6755399441055744.0); }

/* sin(x + shift pi/2), for |x| below 2^24. */
INLINE vec shifted_sine(vec x, bits shift) {
  const vec rounded = vfma(x, vsplat(0.6366197723675814), rounder());
  const vec n = rounded - rounder();
  /* Cody and Waite's reduction. The products with the first three parts of pi/2 are exact. */
  vec r = vfnma(n, vsplat(1.570796325802803), x);
  r = vfnma(n, vsplat(9.920935184482005e-10), r);
  r = vfnma(n, vsplat(6.12323399409214e-17), r);
  r = vfnma(n, vsplat(1.6446256936324258e-26), r);
  /* The minimax coefficients on [-pi/4, pi/4] are those of fdlibm. */
  const vec s = r * r;
  vec odd = vfma(s, vsplat(1.58969099521155010221e-10), vsplat(-2.50507602534068634195e-08));
  vec even = vfma(s, vsplat(-1.13596475577881948265e-11), vsplat(2.08757232129817482790e-09));
  odd = vfma(s, odd, vsplat(2.75573137070700676789e-06));
  even = vfma(s, even, vsplat(-2.75573143513906633035e-07));
  odd = vfma(s, odd, vsplat(-1.98412698298579493134e-04));
  even = vfma(s, even, vsplat(2.48015872894767294178e-05));
  odd = vfma(s, odd, vsplat(8.33333333332248946124e-03));
  even = vfma(s, even, vsplat(-1.38888888888741095749e-03));
  odd = vfma(s, odd, vsplat(-1.66666666666666324348e-01));
  even = vfma(s, even, vsplat(4.16666666666666019037e-02));
  /* Adding 0 keeps the sign of sin(-0). */
  odd = vfma(vfma(r, s, vsplat(0.0)), odd, r);
  even = vfma(s, vfma(s, even, vsplat(-0.5)), vsplat(1.0));
  const bits quadrant = vbits(rounded) + shift;
  const vec size = vselect((quadrant & vwhole(1)) - vwhole(1), odd, even);
  return vreal(vbits(size) ^ (quadrant >> 1 << 63));
}

/* exp(x), for |x| below 708: 2^n exp(r), with the Taylor series for |r| <= log(2)/2. */
INLINE vec tame_exp(vec x) {
  const vec rounded = vfma(x, vsplat(1.4426950408889634), rounder());
  const vec n = rounded - rounder();
  const vec r = vfnma(n, vsplat(1.9082149292705877e-10), vfnma(n, vsplat(0.6931471803691238), x));
  const vec s = r * r;
  vec odd = vfma(s, vsplat(1.6059043836821613e-10), vsplat(2.505210838544172e-08));
  vec even = vfma(s, vsplat(2.08767569878681e-09), vsplat(2.755731922398589e-07));
  odd = vfma(s, odd, vsplat(2.7557319223985893e-06));
  even = vfma(s, even, vsplat(2.48015873015873e-05));
  odd = vfma(s, odd, vsplat(0.0001984126984126984));
  even = vfma(s, even, vsplat(0.001388888888888889));
  odd = vfma(s, odd, vsplat(0.008333333333333333));
  even = vfma(s, even, vsplat(0.041666666666666664));
  odd = vfma(s, odd, vsplat(0.16666666666666666));
  const vec tail = vfma(r, odd, s * even) + 0.5;
  return vreal(vbits(vfma(s, tail, r) + 1.0) + (vbits(rounded) << 52));
}

enum { SIN = 0, COS = 1, EXP = 2 };

INLINE double tame_limit(idx function) { return function == EXP ? 708.0 : 16777216.0; }

LOCAL vec mend_lanes(idx function, vec x, vec value) {
  for (idx k = 0; k < LANES; k++) {
    const double a = lane(x, k);
    if (!(fabs(a) < tame_limit(function)))
      value = with_lane(value, k, function == SIN ? sin(a) : function == COS ? cos(a) : exp(a));
  }
  return value;
}

INLINE vec mended(idx function, vec x, vec value) {
  return vall_less(vfabs(x), vsplat(tame_limit(function))) ? value : mend_lanes(function, x, value);
}

INLINE vec vsin(vec x) { return mended(SIN, x, shifted_sine(x, vwhole(0))); }
INLINE vec vcos(vec x) { return mended(COS, x, shifted_sine(x, vwhole(1))); }
INLINE vec vexp(vec x) { return mended(EXP, x, tame_exp(x)); }

/* One number goes the way of a vector, so that a value does not depend on where in a grid it is computed. */
LOCAL double sine(double x) { return lane(vsin(vsplat(x)), 0); }
LOCAL double cosine(double x) { return lane(vcos(vsplat(x)), 0); }
LOCAL double exponential(double x) { return lane(vexp(vsplat(x)), 0); }

INLINE double sign(double x) { return x > 0.0 ? 1.0 : x < 0.0 ? -1.0 : x; }
INLINE vec vsign(vec x) {
  return vselect(vless(vsplat(0.0), x), vsplat(1.0), vselect(vless(x, vsplat(0.0)), vsplat(-1.0), x));
}
