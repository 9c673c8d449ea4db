/*
 * Functions built from IEEE 754's four basic operations alone. libm's results differ from one
 * machine to the next; these do not, as long as the compiler fuses nothing (-ffp-contract=off).
 */
#ifndef TOOLS_COMMON_EXACT_MATH_H
#define TOOLS_COMMON_EXACT_MATH_H

#include <stdint.h>

#define PI 3.14159265358979323846

static inline int64_t round_down(double x)
{
    const int64_t whole = (int64_t)x;
    return whole - ((double)whole > x);
}

static inline int64_t nearest(double x)
{
    return round_down(x + 0.5);
}

static inline double limited(double x, double lowest, double highest)
{
    if (x < lowest) {
        return lowest;
    }
    return x > highest ? highest : x;
}

double sin_turns(double turns);

static inline double cos_turns(double turns)
{
    return sin_turns(turns + 0.25);
}

double exponential(double x);

/* A raised cosine from 0 at x = -0.5 to 1 at x = 0.5. */
double smooth_step(double x);

/* sin(pi x) / (pi x) under a Hann window that ends at |x| = `reach`. */
double windowed_sinc(double x, double reach);

#endif
