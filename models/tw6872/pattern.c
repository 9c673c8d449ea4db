#include "models/tw6872/pattern.h"

#include <string.h>

enum patsel { PATSEL_RP219, PATSEL_RP198, PATSEL_BARS };
enum { BARS = 9, STEPS = 11, GREY = 512 };

struct colour {
    uint16_t y;
    uint16_t cb;
    uint16_t cr;
};

#define LUMA(y)                                                                                    \
    {                                                                                              \
        y, GREY, GREY                                                                              \
    }

/* By the picture's width: 720, 1280 and 1920. The first is the last, scaled. */
static const int bar_widths[3][BARS] = {{90, 78, 76, 78, 76, 78, 76, 78, 90},
                                        {160, 140, 136, 136, 136, 136, 136, 140, 160},
                                        {240, 206, 206, 206, 204, 206, 206, 206, 240}};
static const int step_widths[3][STEPS] = {{90, 116, 154, 64, 26, 26, 24, 26, 26, 78, 90},
                                          {160, 206, 274, 114, 46, 44, 46, 44, 46, 140, 160},
                                          {240, 308, 412, 170, 68, 70, 68, 70, 68, 206, 240}};

struct canvas {
    struct tx_line *line;
    int width;
    int size; /* indexes the tables above */
};

static void paint(const struct canvas *canvas, int x, struct colour colour)
{
    uint32_t *const active = canvas->line->words + canvas->line->active;
    const uint32_t chroma = x % 2 == 0 ? colour.cb : colour.cr;
    if (canvas->line->is_hd) {
        active[x] = chroma << STREAM_C | colour.y;
    } else {
        active[2 * (ptrdiff_t)x] = chroma;
        active[2 * (ptrdiff_t)x + 1] = colour.y;
    }
}

/* The widths are even. */
static void paint_band(const struct canvas *canvas, const int *widths, const struct colour *colours,
                       int count)
{
    const bool is_hd = canvas->line->is_hd;
    uint32_t *words = canvas->line->words + canvas->line->active;
    for (int i = 0; i < count; i++) {
        const struct colour colour = colours[i];
        if (is_hd) {
            tx_fill(words, widths[i] / 2, (uint32_t)colour.cb << STREAM_C | colour.y,
                    (uint32_t)colour.cr << STREAM_C | colour.y);
        }
        for (int x = 0; !is_hd && x < 2 * widths[i]; x += 4) {
            memcpy(words + x, (const uint32_t[]){colour.cb, colour.y, colour.cr, colour.y},
                   4 * sizeof *words);
        }
        words += is_hd ? widths[i] : 2 * widths[i];
    }
}

/* Here and below, SD has BT.601's values and HD has BT.709's. */
static void paint_bars(const struct canvas *canvas)
{
    static const struct colour bars[2][BARS] = {{LUMA(414),
                                                 LUMA(721),
                                                 {646, 176, 567},
                                                 {525, 625, 176},
                                                 {450, 289, 231},
                                                 {335, 735, 793},
                                                 {260, 399, 848},
                                                 {139, 848, 457},
                                                 LUMA(414)},
                                                {LUMA(414),
                                                 LUMA(721),
                                                 {674, 176, 543},
                                                 {581, 589, 176},
                                                 {534, 253, 207},
                                                 {251, 771, 817},
                                                 {204, 435, 848},
                                                 {111, 848, 481},
                                                 LUMA(414)}};
    paint_band(canvas, bar_widths[canvas->size], bars[canvas->line->is_hd], BARS);
}

static void paint_patches(const struct canvas *canvas, struct colour left, struct colour patch,
                          struct colour right)
{
    const int *const bars = bar_widths[canvas->size];
    const int widths[] = {bars[0], bars[1], canvas->width - 2 * bars[0] - bars[1], bars[0]};
    paint_band(canvas, widths, (const struct colour[]){left, patch, LUMA(721), right}, 4);
}

static void paint_ramp(const struct canvas *canvas)
{
    static const int slopes[3] = {243, 137, 91}; /* in 128ths of a code */
    const int *const bars = bar_widths[canvas->size];
    const int from = bars[0] + bars[1];
    for (int x = from; x < canvas->width - bars[0]; x++) {
        const int y = (255 * 32 + (x - from) * slopes[canvas->size] + 64) / 128;
        paint(canvas, x, (struct colour)LUMA((uint16_t)(y < 940 ? y : 940)));
    }
}

static void paint_rp219(const struct canvas *canvas, int twelfth, int option)
{
    /* Cyan, blue, yellow and red, at 100 %. */
    static const struct colour sides[2][4] = {
        {{678, 663, 64}, {164, 960, 439}, {840, 64, 585}, {326, 361, 960}},
        {{754, 615, 64}, {127, 960, 471}, {877, 64, 553}, {250, 409, 960}}};
    static const struct colour patch_a[2][4] = {
        {LUMA(721), LUMA(940), {257, 400, 634}, {232, 624, 390}},
        {LUMA(721), LUMA(940), {245, 412, 629}, {244, 612, 395}}};
    static const struct colour patch_b[2][4] = {{LUMA(64), LUMA(64), LUMA(64), {177, 685, 591}},
                                                {LUMA(64), LUMA(64), LUMA(64), {141, 697, 606}}};
    static const struct colour steps[STEPS] = {LUMA(195), LUMA(64), LUMA(940), LUMA(64),
                                               LUMA(46),  LUMA(64), LUMA(82),  LUMA(64),
                                               LUMA(99),  LUMA(64), LUMA(195)};
    const bool is_hd = canvas->line->is_hd;
    if (twelfth < 7) {
        paint_bars(canvas);
    } else if (twelfth == 7) {
        paint_patches(canvas, sides[is_hd][0], patch_a[is_hd][option], sides[is_hd][1]);
    } else if (twelfth == 8) {
        paint_patches(canvas, sides[is_hd][2], patch_b[is_hd][option], sides[is_hd][3]);
        paint_ramp(canvas);
    } else {
        paint_band(canvas, step_widths[canvas->size], steps, STEPS);
    }
}

/* One changed word in alternate frames turns the serial signal's polarity over. */
static void paint_rp198(const struct canvas *canvas, bool is_upper, bool flips)
{
    const struct colour colour =
        is_upper ? (struct colour){0x198, 0x300, 0x300} : (struct colour){0x110, 0x200, 0x200};
    paint_band(canvas, &canvas->width, &colour, 1);
    if (flips) {
        paint(canvas, 0, (struct colour){0x190, 0x300, 0x300});
    }
}

void tx_pattern_line(struct tx_line *line, const struct register_page *page, int64_t index)
{
    const struct tx_raster *const raster = tx_raster_of(tx_get(page, &TX_FORMAT));
    tx_blank_line(line, raster, (int)(index % raster->lines) + 1);
    if (line->v) {
        return;
    }
    const int width = line->is_hd ? raster->active : raster->active / 2;
    const struct canvas canvas = {line, width, width / 640 - 1};
    const int *const picture = raster->picture[line->f];
    const int twelfth = 12 * (line->number - picture[0]) / (picture[1] - picture[0] + 1);

    switch (tx_get(page, &TX_PATSEL)) {
    case PATSEL_RP219:
        paint_rp219(&canvas, twelfth, tx_get(page, &TX_RP219OPT));
        break;
    case PATSEL_RP198:
        paint_rp198(&canvas, twelfth < 6,
                    line->number == raster->picture[0][0] && index / raster->lines % 2 != 0);
        break;
    case PATSEL_BARS:
        paint_bars(&canvas);
        break;
    default:
        break;
    }
}
