#include "tools/sources/tv_standards.h"

#include <stddef.h>

static const struct tv_scan scan_525 = {
    525,  1716, 244,  480, 6,    6,   {{21, 263}, {283, 525}}, {23, 286}, 283,
    0.14, 2.3,  27.1, 9.4, 41.3, 30.6};
static const struct tv_scan scan_625 = {
    625, 1728, 264,  576,  0,    5,    {{23, 310}, {336, 623}}, {23, 336}, 23,
    0.2, 2.35, 27.3, 10.5, 42.5, 30.35};

#define IRE (1.0 / 140)
#define NTSC_HZ (315e6 / 88)
#define PAL_HZ 4433618.75

const char *const tv_standard_names[] = {"ntsc",      "ntsc-m",  "ntsc-j", "ntsc-4.43", "pal",
                                         "pal-bdghi", "pal-n",   "pal-m",  "pal-nc",    "pal-60",
                                         "secam",     "ntsc-50", NULL};

const struct tv_standard tv_standards[] = {
    {&scan_525, TV_NTSC, -40 * IRE, 7.5 * IRE, 100 * IRE, NTSC_HZ, 5.308, 9, 40 * IRE},
    {&scan_525, TV_NTSC, -40 * IRE, 7.5 * IRE, 100 * IRE, NTSC_HZ, 5.308, 9, 40 * IRE},
    {&scan_525, TV_NTSC, -40 * IRE, 0, 100 * IRE, NTSC_HZ, 5.308, 9, 40 * IRE},
    {&scan_525, TV_NTSC, -40 * IRE, 7.5 * IRE, 100 * IRE, PAL_HZ, 5.308, 11, 40 * IRE},
    {&scan_625, TV_PAL, -0.3, 0, 0.7, PAL_HZ, 5.6, 10, 0.3},
    {&scan_625, TV_PAL, -0.3, 0, 0.7, PAL_HZ, 5.6, 10, 0.3},
    {&scan_625, TV_PAL, -40 * IRE, 7.5 * IRE, 100 * IRE, PAL_HZ, 5.6, 10, 0.306},
    {&scan_525, TV_PAL, -40 * IRE, 7.5 * IRE, 100 * IRE, 909.0 / 4 * 4.5e6 / 286, 5.308, 9, 0.306},
    {&scan_625, TV_PAL, -0.3, 0, 0.7, 3582056.25, 5.6, 9, 0.3},
    {&scan_525, TV_PAL, -0.3, 0, 0.7, PAL_HZ, 5.6, 10, 0.3},
    {&scan_625, TV_SECAM, -0.3, 0, 0.7, 4286000, 5.6, 0, 0.161},
    {&scan_625, TV_NTSC, -40 * IRE, 0, 100 * IRE, NTSC_HZ, 5.6, 9, 40 * IRE},
};
