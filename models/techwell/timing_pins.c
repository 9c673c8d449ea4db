#include "models/techwell/timing_pins.h"

enum {
    /* The datasheet gives no origin. This one makes the reset values start HS at 0H. */
    COUNT_AT_SYNC = 0x140,
    OVSDLY_AT_HS = 0x44,
    VS_HALF_LINES = 6,
};

/* Where a line's signals can change, in ticks. */
struct line_edges {
    int64_t hs_begin;
    int64_t hs_end;
    int64_t vs[2]; /* where VS counts the next half line */
    int vs_halves; /* how far its count is behind the line's at EAV */
};

static int setting(const struct tw_channel *channel, const struct field_spec *field)
{
    return (int)field_get(channel->chip_page, field);
}

static int64_t wrap(const struct tw_line_record *line, int64_t tick)
{
    const int64_t length = line->end - line->eav;
    return line->eav + ((tick - line->eav) % length + length) % length;
}

static struct line_edges edges_of(const struct tw_channel *channel,
                                  const struct tw_line_record *line)
{
    const int64_t half = (line->end - line->eav) / 2;
    const int64_t hs_begin = line->sync + setting(channel, &TW_HSBEGIN) - COUNT_AT_SYNC;
    const int64_t hs_end = line->sync + setting(channel, &TW_HSEND) - COUNT_AT_SYNC;
    const int64_t origin = setting(channel, &TW_VSMODE) ? line->active : hs_begin;
    const int64_t vs = wrap(line, origin + 2LL * (setting(channel, &TW_OVSDLY) - OVSDLY_AT_HS));
    const bool is_late = vs >= line->eav + half;
    const int64_t first = is_late ? vs - half : vs;
    return (struct line_edges){
        wrap(line, hs_begin), wrap(line, hs_end), {first, first + half}, 1 + is_late};
}

static bool in_hs(const struct tw_channel *channel, const struct line_edges *edges, int64_t tick)
{
    if (setting(channel, &TW_SYOUT) && !channel->status.has_video) {
        return false;
    }
    return edges->hs_begin <= edges->hs_end ? tick >= edges->hs_begin && tick < edges->hs_end
                                            : tick >= edges->hs_begin || tick < edges->hs_end;
}

static bool in_vs(const struct tw_channel *channel, const struct tw_line_record *line,
                  const struct line_edges *edges, int64_t tick)
{
    const int half_line = 2 * line->position.row - edges->vs_halves + (tick >= edges->vs[0]) +
                          (tick >= edges->vs[1]) - line->position.starts_mid_line -
                          setting(channel, &TW_VSHT);
    return half_line >= 0 && half_line < VS_HALF_LINES + 2 * setting(channel, &TW_OVSEND);
}

bool tw_timing_level(const struct tw_channel *channel, enum mpp_mode mode, int64_t tick)
{
    const struct tw_line_record *const line = tw_output_line_at(&channel->output, tick);
    if (mode == MPP_NO_VIDEO) {
        return !channel->status.has_video;
    }
    if (line == NULL) {
        return mode == MPP_HS || mode == MPP_VS;
    }
    const struct line_edges edges = edges_of(channel, line);
    const bool h_active = tick >= line->active;
    switch (mode) {
    case MPP_HS:
        return !in_hs(channel, &edges, tick);
    case MPP_VS:
        return !in_vs(channel, line, &edges, tick);
    case MPP_FIELD:
        return line->position.row < setting(channel, &TW_OFDLY) ? line->position.follows_even
                                                                : line->position.is_even;
    case MPP_H_ACTIVE:
        return h_active && (line->kind != LINE_BLANK || setting(channel, &TW_HA_EN));
    default:
        return h_active && line->kind == LINE_PICTURE;
    }
}

int64_t tw_timing_next_change(const struct tw_channel *channel, int64_t tick)
{
    const struct tw_line_record *const line = tw_output_line_at(&channel->output, tick);
    if (line == NULL) {
        return tick + 1;
    }
    const struct line_edges edges = edges_of(channel, line);
    const int64_t changes[] = {edges.hs_begin, edges.hs_end, edges.vs[0],
                               edges.vs[1],    line->active, tw_channel_due(channel)};
    int64_t next = line->end;
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        next = changes[i] > tick && changes[i] < next ? changes[i] : next;
    }
    return next;
}
