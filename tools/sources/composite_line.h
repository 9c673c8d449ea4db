/* One line of composite video before it meets its subcarrier, on a grid of 27 MHz. */
#ifndef TOOLS_SOURCES_COMPOSITE_LINE_H
#define TOOLS_SOURCES_COMPOSITE_LINE_H

#include "tools/sources/scene.h"
#include "tools/sources/signal_options.h"
#include "tools/sources/source_kernels.h"
#include "tools/sources/tv_standards.h"

#include <stdint.h>

/* The grid reaches this far past both ends of the line, for interpolation. */
#define GRID_MARGIN 16
#define GRID_SIZE (1728 + 2 * GRID_MARGIN)
#define GRID_VOLT 8192

enum sync_pulse_kind { PULSE_NONE, PULSE_LINE, PULSE_EQUALISING, PULSE_BROAD };
enum data_kind { DATA_NONE, DATA_CAPTION, DATA_VBID, DATA_WSS };
enum { NO_PICTURE = -2, BLACK_ROW = -1 };

/* Everything that tells one line from another. It is compared bytewise, so it has no padding. */
struct line_plan {
    int16_t row;
    uint16_t data;
    uint8_t pulses[2]; /* at the start and in the middle */
    bool starts_half_way;
    bool has_burst;
    bool inverts_burst;
    bool has_false_syncs;
    bool is_red; /* SECAM */
    uint8_t data_kind;
};

/* The signal is y + u sin + v cos, with the sign of v left to the PAL switch. */
struct line_grid {
    int16_t y[GRID_SIZE];
    int16_t u[GRID_SIZE];
    int16_t v[GRID_SIZE];
};

/* `line` counts from 0 at line 1 of the first frame. */
struct line_plan plan_line(const struct tv_standard *standard, const struct signal_options *options,
                           int64_t line);

int frame_lines(const struct tv_standard *standard, const struct signal_options *options);

void draw_line(struct line_grid *grid, const struct line_plan *plan,
               const struct tv_standard *standard, const struct signal_options *options,
               const struct scene *scene, const struct source_kernels *kernels);

#endif
