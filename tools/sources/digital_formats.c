#include "tools/sources/digital_formats.h"

#include <stddef.h>

static const struct digital_scan scan_525 = {525,      720, 480, {4, 266}, {{20, 263}, {283, 525}},
                                             {23, 286}};
static const struct digital_scan scan_625 = {625,      720, 576, {1, 313}, {{23, 310}, {336, 623}},
                                             {23, 336}};
static const struct digital_scan scan_720p = {750, 1280, 720, {0}, {{26, 745}}, {26}};
static const struct digital_scan scan_1080i = {
    1125, 1920, 1080, {1, 564}, {{21, 560}, {584, 1123}}, {21, 584}};
static const struct digital_scan scan_1080p = {1125, 1920, 1080, {0}, {{42, 1121}}, {42}};

#define WHOLE(hz)                                                                                  \
    {                                                                                              \
        hz, 1                                                                                      \
    }
#define SLOWED(hz)                                                                                 \
    {                                                                                              \
        (hz) * 1000LL, 1001                                                                        \
    }

const char *const sd_format_names[] = {"525i59.94", "625i50", NULL};
const char *const digital_format_names[] = {
    "525i59.94",  "625i50",  "720p50",      "720p59.94",  "720p60",  "1080i50",
    "1080i59.94", "1080i60", "1080p23.976", "1080p23.98", "1080p24", "1080p25",
    "1080p29.97", "1080p30", "1080p50",     "1080p59.94", "1080p60", NULL};

const struct digital_format digital_formats[] = {
    {&scan_525, 1716, WHOLE(27000000)},    {&scan_625, 1728, WHOLE(27000000)},
    {&scan_720p, 1980, WHOLE(74250000)},   {&scan_720p, 1650, SLOWED(74250000)},
    {&scan_720p, 1650, WHOLE(74250000)},   {&scan_1080i, 2640, WHOLE(74250000)},
    {&scan_1080i, 2200, SLOWED(74250000)}, {&scan_1080i, 2200, WHOLE(74250000)},
    {&scan_1080p, 2750, SLOWED(74250000)}, {&scan_1080p, 2750, SLOWED(74250000)},
    {&scan_1080p, 2750, WHOLE(74250000)},  {&scan_1080p, 2640, WHOLE(74250000)},
    {&scan_1080p, 2200, SLOWED(74250000)}, {&scan_1080p, 2200, WHOLE(74250000)},
    {&scan_1080p, 2640, WHOLE(148500000)}, {&scan_1080p, 2200, SLOWED(148500000)},
    {&scan_1080p, 2200, WHOLE(148500000)},
};

struct digital_line digital_line_at(const struct digital_scan *scan, int64_t index, int height)
{
    const int number = (int)(index % scan->lines) + 1;
    const bool is_interlaced = scan->first_of_field[1] != 0;
    const bool f =
        is_interlaced && (number < scan->first_of_field[0] || number >= scan->first_of_field[1]);
    const bool v = number < scan->active[f][0] || number > scan->active[f][1];
    /* A taller picture of 525 lines grows upward. */
    const int above =
        height - scan->height > 6 ? 6 : height - scan->height - (height > scan->height);
    const int row = (is_interlaced ? 2 : 1) * (number - scan->top[f]) + f + above;
    return (struct digital_line){f, v, v || row >= height ? -1 : row};
}

uint8_t digital_timing_code(struct digital_line line, bool is_eav)
{
    static const uint8_t codes[2][2][2] = {{{0x80, 0x9D}, {0xAB, 0xB6}},
                                           {{0xC7, 0xDA}, {0xEC, 0xF1}}};
    return codes[line.f][line.v][is_eav];
}
