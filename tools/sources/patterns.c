#include "tools/sources/patterns.h"

#include "tools/common/exact_math.h"

#define PIXEL_MHZ 13.5

const char *const pattern_names[] = {"bars75",    "bars100",  "ramp",      "multiburst",
                                     "zoneplate", "pulsebar", "staircase", "black",
                                     "grey",      "white",    NULL};

/* 1 between two pixel positions, with edges four pixels long. */
static double between(double x, double from, double to)
{
    return smooth_step((x - from) / 4) - smooth_step((x - to) / 4);
}

static void bars(struct scene_row *row, int i, double x, double level)
{
    static const bool lit[7][3] = {{1, 1, 1}, {1, 1, 0}, {0, 1, 1}, {0, 1, 0},
                                   {1, 0, 1}, {1, 0, 0}, {0, 0, 1}};
    double rgb[3] = {0, 0, 0};
    for (int bar = 0; bar < 7; bar++) {
        const double share = between(x, bar == 0 ? -8 : 90 * bar - 0.5, 90 * bar + 89.5);
        for (int c = 0; c < 3; c++) {
            rgb[c] += lit[bar][c] * level * share;
        }
    }
    scene_row_set_rgb(row, i, rgb);
}

static double multiburst(double x)
{
    static const double megahertz[] = {0.5, 1, 2, 3, 4, 5, 6};
    double y = 0.5 + 0.3 * (between(x, 20, 50) - between(x, 50, 80));
    for (int i = 0; i < 7; i++) {
        const double from = 90 + 88 * i;
        y += 0.3 * between(x, from, from + 80) * sin_turns((x - from) * megahertz[i] / PIXEL_MHZ);
    }
    return y;
}

/* The frequency rises with the distance from the centre, to half the pixel rate at the sides. */
static double zone_plate(double x, int y, int height)
{
    const double across = x - 359.5;
    const double down = y - (height - 1) / 2.0;
    return 0.5 + 0.4 * cos_turns((across * across + down * down) / 1440);
}

static double pulse_and_bar(double x, int height)
{
    const double two_t = (height == 576 ? 0.2 : 0.25) * PIXEL_MHZ;
    const double from_peak = (x - 200) / two_t;
    const double pulse = from_peak > -1 && from_peak < 1 ? 0.5 + 0.5 * cos_turns(from_peak / 2) : 0;
    return pulse + between(x, 360, 630);
}

/* Five steps that carry subcarrier in the phase of NTSC's burst, 0.4 of white from peak to peak. */
static void staircase(struct scene_row *row, int i, double x, int height)
{
    for (int step = 1; step <= 5; step++) {
        row->y[i] += (height == 576 ? 0.2 : 0.18) * between(x, 60 + 100 * step, 660);
    }
    row->blue[i] = -0.2 / 0.493 * between(x, 60, 660);
}

void pattern_draw_row(enum pattern pattern, int y, int height, struct scene_row *row)
{
    for (int i = 0; i < SCENE_SAMPLES; i++) {
        const double x = i / 2.0;
        switch (pattern) {
        case PATTERN_BARS75:
        case PATTERN_BARS100:
            bars(row, i, x, pattern == PATTERN_BARS75 ? 0.75 : 1);
            break;
        case PATTERN_RAMP:
            row->y[i] = limited((x - 40) / 640, 0, 1);
            break;
        case PATTERN_MULTIBURST:
            row->y[i] = multiburst(x);
            break;
        case PATTERN_ZONE_PLATE:
            row->y[i] = zone_plate(x, y, height);
            break;
        case PATTERN_PULSE_BAR:
            row->y[i] = pulse_and_bar(x, height);
            break;
        case PATTERN_STAIRCASE:
            staircase(row, i, x, height);
            break;
        case PATTERN_BLACK:
        case PATTERN_GREY:
        case PATTERN_WHITE:
            row->y[i] = (pattern - PATTERN_BLACK) / 2.0;
            break;
        }
    }
}
