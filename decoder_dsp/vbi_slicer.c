#include "decoder_dsp/vbi_slicer.h"

#include "decoder_dsp/fixed.h"

/* Times are nanoseconds from 0H. */
enum {
    PIXEL_NS = 74,

    CAPTION_BIT_NS = 1986,
    CAPTION_RUN_IN_NS = 12000, /* five of its cycles follow, however early or late it is */
    CAPTION_START_NS = 27382,

    VBID_BIT_NS = 2235,
    VBID_START_NS = 11200,
    VBID_BITS = 20,
    VBID_CRC_BITS = 6,

    WSS_ELEMENT_NS = 200,
    WSS_START_NS = 11000,
    WSS_RUN_IN_ELEMENTS = 29,
    WSS_PREAMBLE_ELEMENTS = WSS_RUN_IN_ELEMENTS + 24,
    WSS_MOST_WRONG = 3, /* of the start code's elements */
    WSS_BITS = 14,
};

static const uint64_t wss_preamble = 0x1F1C71C7ULL << 24 | 0x1E3C1F;

static int level_at(const int16_t *line, int ns)
{
    const int position = ns * 3456 / 1000; /* in 256ths of a pixel */
    const int16_t *const pair = line + position / 256;
    return round_shift(pair[0] * (256 - position % 256) + pair[1] * (position % 256), 8);
}

static int mean_over(const int16_t *line, int from_ns, int length_ns)
{
    int sum = 0;
    int count = 0;
    for (int ns = from_ns; ns < from_ns + length_ns || count == 0; ns += PIXEL_NS) {
        sum += level_at(line, ns);
        count++;
    }
    return sum / count;
}

/* Over the middle half of a bit, which keeps its edges and most of the noise out. */
static int bit_level(const int16_t *line, int start_ns, int bit_ns, int index)
{
    return mean_over(line, start_ns + index * bit_ns + bit_ns / 4, bit_ns / 2);
}

/* Where the level rises most from one half bit to the next, within `reach_ns` of `around_ns`. */
static int find_rise(const int16_t *line, int around_ns, int reach_ns, int bit_ns)
{
    int best_ns = around_ns;
    int best = 0;
    for (int ns = around_ns - reach_ns; ns <= around_ns + reach_ns; ns += PIXEL_NS) {
        const int rise = mean_over(line, ns, bit_ns / 2) - mean_over(line, ns - bit_ns, bit_ns);
        best_ns = rise > best ? ns : best_ns;
        best = max_int(best, rise);
    }
    return best_ns;
}

/* The peak of the sine at the bit rate, to within a factor of 1.5. */
static int run_in_amplitude(const int16_t *line)
{
    int quarters[4] = {0};
    for (int i = 0; i < 5 * 4; i++) {
        quarters[i % 4] +=
            mean_over(line, CAPTION_RUN_IN_NS + i * CAPTION_BIT_NS / 4, CAPTION_BIT_NS / 4);
    }
    return (abs_int(quarters[0] - quarters[2]) + abs_int(quarters[1] - quarters[3])) / (2 * 5);
}

bool vbi_read_caption(const int16_t *line, int white, uint16_t *data)
{
    const int slice = mean_over(line, CAPTION_RUN_IN_NS, 5 * CAPTION_BIT_NS);
    const int start = find_rise(line, CAPTION_START_NS, 3 * CAPTION_BIT_NS / 4, CAPTION_BIT_NS);
    const int margin = white / 16;
    const bool has_preamble = run_in_amplitude(line) > white / 12 &&
                              bit_level(line, start, CAPTION_BIT_NS, -2) < slice - margin &&
                              bit_level(line, start, CAPTION_BIT_NS, -1) < slice - margin &&
                              bit_level(line, start, CAPTION_BIT_NS, 0) > slice + margin;
    *data = 0;
    for (int i = 0; i < 16; i++) {
        *data |= (uint16_t)((bit_level(line, start, CAPTION_BIT_NS, 1 + i) > slice) << i);
    }
    return has_preamble;
}

bool vbi_read_vbid(const int16_t *line, int white, uint16_t *data)
{
    const int start = find_rise(line, VBID_START_NS, VBID_BIT_NS / 3, VBID_BIT_NS);
    const int high = bit_level(line, start, VBID_BIT_NS, 0);
    const int low = bit_level(line, start, VBID_BIT_NS, 1);
    unsigned bits = 0;
    unsigned remainder = (1U << VBID_CRC_BITS) - 1;

    /* Dividing by x^6 + x + 1 leaves nothing once the CRC has gone in too. */
    for (int i = 0; i < VBID_BITS; i++) {
        const unsigned bit = 2 * bit_level(line, start, VBID_BIT_NS, 2 + i) > high + low;
        const unsigned feedback = bit ^ remainder >> (VBID_CRC_BITS - 1);
        remainder = (remainder << 1 ^ feedback * 3) % (1U << VBID_CRC_BITS);
        bits = bits << 1 | bit;
    }
    *data = (uint16_t)(bits >> VBID_CRC_BITS);
    return high - low > white / 4 && remainder == 0;
}

static int wss_element(const int16_t *line, int start_ns, int index)
{
    return level_at(line, start_ns + index * WSS_ELEMENT_NS + WSS_ELEMENT_NS / 2);
}

/* The mean of the preamble's high elements, less that of its low ones. */
static int wss_swing(const int16_t *line, int start_ns)
{
    int sums[2] = {0, 0};
    int counts[2] = {0, 0};
    for (int i = 0; i < WSS_PREAMBLE_ELEMENTS; i++) {
        const int is_high = (int)(wss_preamble >> (WSS_PREAMBLE_ELEMENTS - 1 - i) & 1);
        sums[is_high] += wss_element(line, start_ns, i);
        counts[is_high]++;
    }
    return sums[1] / max_int(counts[1], 1) - sums[0] / max_int(counts[0], 1);
}

/* A plain sine can pass for the run-in, but not for this. */
static bool has_start_code(const int16_t *line, int start_ns)
{
    const int slice = mean_over(line, start_ns + 5 * WSS_ELEMENT_NS, 24 * WSS_ELEMENT_NS);
    int wrong = 0;
    for (int i = WSS_RUN_IN_ELEMENTS; i < WSS_PREAMBLE_ELEMENTS; i++) {
        const bool is_high = (wss_preamble >> (WSS_PREAMBLE_ELEMENTS - 1 - i) & 1) != 0;
        wrong += (wss_element(line, start_ns, i) > slice) != is_high;
    }
    return wrong <= WSS_MOST_WRONG;
}

bool vbi_read_wss(const int16_t *line, int white, uint16_t *data)
{
    int start = WSS_START_NS;
    int swing = 0;
    for (int ns = WSS_START_NS - 700; ns <= WSS_START_NS + 700; ns += PIXEL_NS / 2) {
        const int here = wss_swing(line, ns);
        start = here > swing ? ns : start;
        swing = max_int(swing, here);
    }

    /* A bit is three elements at one level and three at the other. */
    bool is_clear = swing > white / 4 && has_start_code(line, start);
    *data = 0;
    for (int i = 0; i < WSS_BITS; i++) {
        int step = 0;
        for (int k = 0; k < 3; k++) {
            step += wss_element(line, start, WSS_PREAMBLE_ELEMENTS + 6 * i + k) -
                    wss_element(line, start, WSS_PREAMBLE_ELEMENTS + 6 * i + 3 + k);
        }
        is_clear = is_clear && abs_int(step) > swing;
        *data |= (uint16_t)((step > 0) << i);
    }
    return is_clear;
}
