/* The composite standards as a signal generator knows them: ITU-R BT.470 and SMPTE 170M. */
#ifndef TOOLS_SOURCES_TV_STANDARDS_H
#define TOOLS_SOURCES_TV_STANDARDS_H

#include <stdbool.h>

/* Times are microseconds from 0H, and edges are given from 10 to 90 %. */
struct tv_scan {
    int lines;
    int samples;      /* in a line, at 27 MHz */
    int first_sample; /* of BT.601's active line */
    int height;
    int first_broad;   /* in half lines from the start of line 1 */
    int pulses;        /* of each kind around vertical sync */
    int picture[2][2]; /* the first and last line of each field's picture */
    int top[2];        /* the lines that show the top two rows */
    int starts_half_way;
    double edge;
    double equalising;
    double broad;
    double picture_from;
    double half_line_from;
    double half_line_to;
};

enum tv_colour { TV_NTSC, TV_PAL, TV_SECAM };

/* Levels are volts. */
struct tv_standard {
    const struct tv_scan *scan;
    enum tv_colour colour;
    double sync;
    double black;
    double white;
    double carrier_hz; /* SECAM: the centre of the bell */
    double burst_from;
    int burst_cycles;
    double burst; /* peak to peak */
};

/* Ends with a null. The index of a name is that of its standard. */
extern const char *const tv_standard_names[];
extern const struct tv_standard tv_standards[];

#endif
