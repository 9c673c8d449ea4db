#include "models/tw2868/encoder_line.h"

#include "decoder_dsp/fixed.h"
#include "models/common/signals.h"

#include <stddef.h>
#include <string.h>

enum { PIXELS = ENCODER_BYTES / 2, PAD = 32, ENVELOPE_BITS = 12 };
enum { SYNC_NS = 4700, FRONT_PORCH_NS = 1500, BURST_EDGE_NS = 510 };

/* BT.470 and SMPTE 170M. Times are nanoseconds from 0H; edges are given from end to end. */
struct timing {
    int line;
    int edge;
    int equalising;
    int broad;
    int picture_from;
    int half_line_from;
    int half_line_to;
    int first_sample;        /* of BT.601 */
    int pulses;              /* of each kind around vertical sync */
    int first_broad;         /* in half lines from the start of line 1 */
    int half_lines;          /* in a field */
    int picture_lines[2][2]; /* the first and last of each field */
    int starts_half_way;
};

static const struct timing timings[2] = {
    {63556, 237, 2300, 27100, 9400, 41300, 30600, 244, 6, 6, 525, {{21, 263}, {283, 525}}, 283},
    {64000, 339, 2350, 27300, 10500, 42500, 30350, 264, 5, 0, 625, {{23, 310}, {336, 623}}, 23},
};

struct levels {
    int sync; /* analog units */
    int black;
    int white;
    int burst; /* peak */
};

static struct levels levels_of(const struct encoder_settings *s)
{
    const bool is_system_m = !s->is_50hz && (!s->alternates || s->carrier == CARRIER_PAL_M);
    const bool is_40_ire = s->has_setup || is_system_m;
    const int white = is_40_ire ? ANALOG_VOLT * 100 / 140 : ANALOG_VOLT * 7 / 10;
    return (struct levels){
        .sync = ANALOG_VOLT - white,
        .black = s->has_setup ? white * 75 / 1000 : 0,
        .white = white,
        .burst = s->alternates ? white * 3 / 14 : (ANALOG_VOLT - white) / 2,
    };
}

/* A raised-cosine step at `at_ns`, as seen by sample `i`. */
static int step_at(int i, int at_ns, int edge_ns)
{
    const int64_t from_edge = (int64_t)(i - ENCODER_LEAD) * 1000 - at_ns * 27LL;
    const int64_t half_width = edge_ns * 27LL / 2;
    if (abs_i64(from_edge) >= half_width) {
        return from_edge > 0 ? 1 << ENVELOPE_BITS : 0;
    }
    const int32_t sine = fixed_sin((uint32_t)(from_edge * QUARTER_TURN / half_width));
    return (int)round_shift64((1LL << 30) + sine, 31 - ENVELOPE_BITS);
}

static void add_pulse(int16_t *out, int from_ns, int to_ns, int edge_ns, int height)
{
    const int first = max_int(ENCODER_LEAD + (from_ns - edge_ns) * 27 / 1000, 0);
    const int end = min_int(ENCODER_LEAD + (to_ns + edge_ns) * 27 / 1000, ENCODER_LINE_MAX);
    for (int i = first; i < end; i++) {
        const int envelope = step_at(i, from_ns, edge_ns) - step_at(i, to_ns, edge_ns);
        out[i] = (int16_t)(out[i] + round_shift(height * envelope, ENVELOPE_BITS));
    }
}

/* The width of the pulse that starts this half line; 0 if none does. */
static int pulse_width(const struct encoder_line *line, int half)
{
    const struct timing *const t = &timings[line->settings.is_50hz];
    const int field = line->settings.interlaced ? t->half_lines : t->half_lines - 1;
    const int place = (2 * (line->number - 1) + half - t->first_broad + t->pulses + field) % field;
    if (place < 3 * t->pulses) {
        return place / t->pulses == 1 ? t->broad : t->equalising;
    }
    return half == 0 ? SYNC_NS : 0;
}

static void add_sync(int16_t *luma, const struct encoder_line *line)
{
    const struct timing *const t = &timings[line->settings.is_50hz];
    const int depth = round_shift(levels_of(&line->settings).sync * line->settings.sync_gain, 7);
    for (int half = 0; half < 2; half++) {
        const int from = half * t->line / 2;
        add_pulse(luma, from, from + pulse_width(line, half), t->edge, -depth);
    }
}

/* PAL blanks the burst so that each field's first and last have V upright (Bruch). */
static bool has_burst(const struct encoder_line *line)
{
    const int n = line->number;
    const bool early_frame = line->v_inverted == (n % 2 == 0);
    if (pulse_width(line, 0) != SYNC_NS) {
        return false;
    }
    if (!line->settings.alternates || !line->settings.interlaced) {
        return true;
    }
    if (line->settings.is_50hz) {
        return early_frame ? n > 6 && (n < 310 || n > 318) && n < 622
                           : n > 5 && (n < 311 || n > 319) && n < 623;
    }
    return early_frame ? n > 10 && (n < 262 || n > 272) : n > 11 && (n < 263 || n > 273) && n < 525;
}

static void add_burst(int16_t *u, int16_t *v, const struct encoder_line *line)
{
    static const int nanoseconds[] = {[CARRIER_NTSC] = 2514,
                                      [CARRIER_PAL] = 2255,
                                      [CARRIER_PAL_M] = 2517,
                                      [CARRIER_PAL_NC] = 2513};
    const struct encoder_settings *const s = &line->settings;
    const bool is_late = s->is_50hz || (s->alternates && s->carrier == CARRIER_PAL);
    const int from = is_late ? 5600 : 5308;
    const int to = from + nanoseconds[s->carrier];
    const int peak = round_shift(levels_of(s).burst * s->burst_gain, 7);
    const int diagonal = round_shift(peak * 23170, 15);

    add_pulse(u, from, to, BURST_EDGE_NS, s->alternates ? -diagonal : -peak);
    add_pulse(v, from, to, BURST_EDGE_NS, s->alternates ? diagonal : 0);
}

/* Where this line has picture, with ENVELOPE_BITS. Returns false if it has none. */
static bool picture_envelope(int16_t *envelope, const struct encoder_line *line)
{
    const struct timing *const t = &timings[line->settings.is_50hz];
    const int n = line->number;
    const int *const lines = t->picture_lines[n >= t->picture_lines[1][0]];
    if (n < lines[0] || n > lines[1] || pulse_width(line, 0) != SYNC_NS) {
        return false;
    }
    const bool ends_half_way = pulse_width(line, 1) != 0;
    memset(envelope, 0, ENCODER_LINE_MAX * sizeof *envelope);
    add_pulse(envelope, n == t->starts_half_way ? t->half_line_from : t->picture_from,
              ends_half_way ? t->half_line_to : t->line - FRONT_PORCH_NS, t->edge,
              1 << ENVELOPE_BITS);
    return true;
}

/* Scales every `stride`th byte about `zero`, with the ends repeated into the padding. */
static void unpack(int16_t *out, const uint8_t *bytes, int stride, int zero, int gain_q8,
                   int offset)
{
    const int count = ENCODER_BYTES / stride;
    for (int i = -PAD; i < count + PAD; i++) {
        const int code = bytes[(ptrdiff_t)clamp_int(i, 0, count - 1) * stride];
        out[i] = saturate16(round_shift((code - zero) * gain_q8, 8) + offset);
    }
}

static void place(int16_t *out, const int16_t *picture, int first, const int16_t *envelope)
{
    for (int i = max_int(first, 0); i < min_int(first + ENCODER_BYTES, ENCODER_LINE_MAX); i++) {
        out[i] = saturate16(out[i] + round_shift(picture[i - first] * envelope[i], ENVELOPE_BITS));
    }
}

static int first_sample(const struct encoder_settings *s)
{
    return ENCODER_LEAD + timings[s->is_50hz].first_sample + s->right;
}

static void add_luma(int16_t *luma, const struct encoder_line *line, const int16_t *envelope,
                     const struct kernels *kernels)
{
    const struct encoder_settings *const s = &line->settings;
    const struct levels levels = levels_of(s);
    int16_t pixels[PIXELS + 2 * PAD];
    int16_t samples[ENCODER_BYTES];

    unpack(pixels + PAD, line->bytes + 1, 2, 16,
           (levels.white - levels.black) * s->luma_gain * 2 / 219, levels.black);
    kernels->fir_upsample(samples, pixels + PAD, PIXELS);
    place(luma, samples, first_sample(s) + s->luma_delay, envelope);
}

/* `per_code_q24` is the U or V of one Cb or Cr code, as a share of black to white. */
static void add_chroma(int16_t *out, const struct encoder_line *line, int first_byte,
                       int64_t per_code_q24, const int16_t *envelope,
                       const struct decoder_tables *tables)
{
    static const enum lowpass filters[] = {LOWPASS_800KHZ, LOWPASS_1300KHZ, LOWPASS_1600KHZ,
                                           LOWPASS_2100KHZ};
    const struct encoder_settings *const s = &line->settings;
    const struct levels levels = levels_of(s);
    const int gain = (int)((per_code_q24 * (levels.white - levels.black) * s->chroma_gain) >> 23);
    int16_t pairs[PIXELS / 2 + 2 * PAD];
    int16_t pixels[PIXELS + 2 * PAD];
    int16_t filtered[PIXELS + PAD];
    int16_t samples[ENCODER_BYTES];

    unpack(pairs + PAD, line->bytes + first_byte, 4, 128, gain, 0);
    tables->kernels->fir_upsample(pixels, pairs + PAD / 2, PIXELS / 2 + PAD);
    tables->kernels->fir_filter(filtered, pixels + PAD / 2, PIXELS + PAD, 1,
                                tables->lowpass[filters[s->chroma_bandwidth]]);
    tables->kernels->fir_upsample(samples, filtered + PAD / 2, PIXELS);
    place(out, samples, first_sample(s), envelope);
}

static void modulate(int16_t *chroma, const int16_t *u, const int16_t *v,
                     const struct encoder_line *line, const struct decoder_tables *tables)
{
    const int v_sign = line->v_inverted ? -1 : 1;
    uint64_t phase = line->phase - ENCODER_LEAD * line->step;
    for (int i = 0; i < ENCODER_LINE_MAX; i++, phase += line->step) {
        const struct sine_pair carrier = sine_at(tables, (uint32_t)(phase >> 32));
        chroma[i] = saturate16(round_shift(u[i] * carrier.sin + v_sign * v[i] * carrier.cos, 15));
    }
}

void encoder_render(int16_t *luma, int16_t *chroma, const struct encoder_line *line,
                    const struct decoder_tables *tables)
{
    const int64_t u_per_cb = 65431; /* 0.493 x 1.772 / 224 */
    const int64_t v_per_cr = 92091; /* 0.877 x 1.402 / 224 */
    int16_t envelope[ENCODER_LINE_MAX];
    int16_t u[ENCODER_LINE_MAX] = {0};
    int16_t v[ENCODER_LINE_MAX] = {0};
    const bool has_picture = picture_envelope(envelope, line);

    memset(luma, 0, ENCODER_LINE_MAX * sizeof *luma);
    add_sync(luma, line);
    if (has_picture) {
        add_luma(luma, line, envelope, tables->kernels);
    }
    if (line->settings.has_colour && has_picture) {
        add_chroma(u, line, 0, u_per_cb, envelope, tables);
        add_chroma(v, line, 2, v_per_cr, envelope, tables);
    }
    if (line->settings.has_colour && has_burst(line)) {
        add_burst(u, v, line);
    }
    modulate(chroma, u, v, line, tables);
}
