#include "tools/report/line_plot.h"

#include "tools/common/error.h"

#include <stdlib.h>

/* In microseconds. */
enum { SKIPPED = 8000, SEARCHED = 70, LEAD = 3, SHOWN = 72, SYNC = 4, TIME_GRID = 10 };

/* In pixels. */
enum { WIDTH = 720, HEIGHT = 200, MARGIN = 56 };

struct scale {
    int lowest_mv;
    int highest_mv;
    int grid_mv;
};

static int millivolts(int sample)
{
    return sample * 1000 / ANALOG_VOLT;
}

/* Where `length` samples in a row have their lowest sum. */
static int find_sync(const int16_t *samples, int count, int length)
{
    int64_t sum = 0;
    int64_t lowest = 0;
    int place = 0;
    for (int i = 1; i < count; i++) {
        sum += samples[i + length - 1] - samples[i - 1];
        place = sum < lowest ? i : place;
        lowest = sum < lowest ? sum : lowest;
    }
    return place;
}

static struct scale scale_for(const int16_t *samples, int count)
{
    int lowest = 0;
    int highest = 0;
    for (int i = 0; i < count; i++) {
        lowest = samples[i] < lowest ? samples[i] : lowest;
        highest = samples[i] > highest ? samples[i] : highest;
    }
    const int grid = highest - lowest > 2 * ANALOG_VOLT ? 1000 : 200;
    return (struct scale){(millivolts(lowest) / grid - 1) * grid,
                          (millivolts(highest) / grid + 1) * grid, grid};
}

static int height_of(struct scale scale, int mv)
{
    return (scale.highest_mv - mv) * HEIGHT / (scale.highest_mv - scale.lowest_mv);
}

static void draw_grid(FILE *stream, struct scale scale)
{
    for (int mv = scale.lowest_mv; mv <= scale.highest_mv; mv += scale.grid_mv) {
        const int y = height_of(scale, mv);
        (void)fprintf(stream,
                      "<path d='M0 %dH%d'/><text x='-6' y='%d' text-anchor='end'>%d mV</text>", y,
                      WIDTH, y + 4, mv);
    }
    for (int us = 0; us < SHOWN - LEAD; us += TIME_GRID) {
        const int x = (us + LEAD) * WIDTH / SHOWN;
        (void)fprintf(stream,
                      "<path d='M%d 0V%d'/><text x='%d' y='%d' text-anchor='middle'>%d us</text>",
                      x, HEIGHT, x, HEIGHT + 16, us);
    }
}

void line_plot(FILE *stream, struct analog_source *source)
{
    const double per_us = (double)source->rate_hz / 1e6;
    const int lead = (int)(LEAD * per_us);
    const int searched = (int)(SEARCHED * per_us);
    const int shown = (int)(SHOWN * per_us);
    int16_t *const samples = allocate((size_t)searched + (size_t)shown, sizeof *samples);
    source->read(source, (int64_t)(SKIPPED * per_us), samples, searched + shown);
    const int16_t *const line = samples + find_sync(samples + lead, searched, (int)(SYNC * per_us));
    const struct scale scale = scale_for(line, shown);

    (void)fprintf(stream, "<svg role='img' viewBox='%d -10 %d %d'>", -MARGIN, WIDTH + MARGIN + 8,
                  HEIGHT + 32);
    draw_grid(stream, scale);
    (void)fputs("<polyline points='", stream);
    for (int i = 0; i < shown; i++) {
        (void)fprintf(stream, "%.1f,%d ", (double)i * WIDTH / shown,
                      height_of(scale, millivolts(line[i])));
    }
    (void)fputs("'/></svg>", stream);
    free(samples);
}
