#include "tools/common/exact_math.h"

double sin_turns(double turns)
{
    double folded = turns - (double)nearest(turns);
    if (folded > 0.25 || folded < -0.25) {
        folded = (folded > 0 ? 0.5 : -0.5) - folded;
    }
    const double x = 2 * PI * folded;
    const double x2 = x * x;
    return x * (1 + x2 * (-1.0 / 6 +
                          x2 * (1.0 / 120 +
                                x2 * (-1.0 / 5040 +
                                      x2 * (1.0 / 362880 +
                                            x2 * (-1.0 / 39916800 + x2 * (1.0 / 6227020800)))))));
}

double exponential(double x)
{
    const double small = x / 1024;
    double result = 1 + small * (1 + small * (0.5 + small * (1.0 / 6 + small / 24)));
    for (int i = 0; i < 10; i++) {
        result *= result;
    }
    return result;
}

double smooth_step(double x)
{
    if (x <= -0.5 || x >= 0.5) {
        return x > 0;
    }
    return 0.5 + 0.5 * sin_turns(x / 2);
}

double windowed_sinc(double x, double reach)
{
    if (x <= -reach || x >= reach) {
        return 0;
    }
    const double sinc = x == 0 ? 1 : sin_turns(x / 2) / (PI * x);
    return sinc * (0.5 + 0.5 * cos_turns(x / (2 * reach)));
}
