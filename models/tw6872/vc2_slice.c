/*
 * A zero costs a bit, and a slice has only about 1.5 bits for each coefficient. But a decoder reads
 * zeros past the end of a block. So rate control chooses where both blocks end, as well as qindex.
 */
#include "models/tw6872/vc2_slice.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum { LUMA, CHROMA, BLOCKS };
enum { QINDEX_BITS = 7, LARGEST_SLICE = 58, MOST_BITS = 56 };

/* An error in luma counts this many times one in chroma. The search ends after so many misses. */
enum { LUMA_PRIORITY = 4, PATIENCE = 2 };

/* How much of each group's squared error reaches the picture, by the synthesis filters' gains. */
static const int64_t group_weights[VC2_GROUPS] = {26, 20, 20, 7,  35, 35, 35, 35,
                                                  35, 35, 35, 35, 17, 17, 17, 17};

struct search {
    const struct vc2_slice_coder *coder;
    struct vc2_slice *slice;
    int room;                         /* in bits, for both blocks */
    struct vc2_costs dropped[BLOCKS]; /* of groups that are left out */
};

struct plan {
    int qindex;
    int groups[BLOCKS]; /* that are sent */
    int bits[BLOCKS];
    int64_t gain; /* over sending nothing */
};

/* Of a block that ends after so many groups. */
struct totals {
    int bits[VC2_GROUPS + 1];
    int64_t gains[VC2_GROUPS + 1];
    int needed; /* the groups after these hold only zeros */
};

struct trial {
    int qindex;
    struct totals blocks[BLOCKS];
};

struct bit_writer {
    uint8_t *next;
    uint64_t bits;
    int count;
};

void vc2_slice_coder_init(struct vc2_slice_coder *coder)
{
    coder->kernels = vc2_kernels();
    for (int qindex = 0; qindex < VC2_QINDEXES; qindex++) {
        vc2_quantiser_init(&coder->quantisers[qindex], qindex);
    }
    coder->dropper = (struct vc2_quantiser){0};
    coder->qindex = 0;
}

static int32_t prediction(const struct vc2_dc *dc)
{
    if (dc->has_left && dc->has_above) {
        const int32_t sum = dc->left + dc->above + dc->above_left + 1;
        return (sum - (sum < 0 ? 2 : 0)) / 3;
    }
    if (dc->has_left) {
        return dc->left;
    }
    return dc->has_above ? dc->above : 0;
}

/* LL is sent as its difference from a prediction, which in luma depends on the slice's qindex. */
static void predict_dc(struct vc2_slice *slice, const struct vc2_quantiser *quantiser)
{
    for (int block = 0; block < BLOCKS; block++) {
        for (int i = 0; i < 2; i++) {
            struct vc2_dc *const dc = &slice->dc[block][i];
            if (block == LUMA && i == 1) {
                dc->left = dc[-1].decoded;
            }
            const int32_t predicted = prediction(dc);
            const int32_t difference = dc->value - predicted;
            const int32_t magnitude = (int32_t)vc2_dequantise(
                quantiser, i, vc2_quantise(quantiser, i, (uint32_t)abs_int(difference)));
            slice->blocks[block][i] = difference;
            dc->decoded = predicted + (difference < 0 ? -magnitude : magnitude);
        }
    }
}

static void try_qindex(const struct search *search, int qindex, struct trial *trial)
{
    const struct vc2_quantiser *const quantiser = &search->coder->quantisers[qindex];
    predict_dc(search->slice, quantiser);
    trial->qindex = qindex;
    for (int block = 0; block < BLOCKS; block++) {
        struct totals *const totals = &trial->blocks[block];
        struct vc2_costs costs;
        int bits = 0;
        int64_t gain = 0;
        int needed = 1;
        search->coder->kernels->measure(&costs, quantiser, search->slice->blocks[block]);
        for (int i = 0; i < VC2_GROUPS; i++) {
            bits += (int)costs.bits[i];
            gain +=
                group_weights[i] * ((int64_t)search->dropped[block].errors[i] - costs.errors[i]);
            needed = costs.bits[i] > VC2_GROUP ? i + 1 : needed;
            totals->bits[i + 1] = bits;
            totals->gains[i + 1] = gain;
        }
        totals->needed = needed;
    }
}

static bool fits_whole(const struct search *search, const struct trial *trial)
{
    const struct totals *const luma = &trial->blocks[LUMA];
    const struct totals *const chroma = &trial->blocks[CHROMA];
    return luma->bits[luma->needed] + chroma->bits[chroma->needed] <= search->room;
}

/* Tries each end for luma, with all the chroma that then fits. Returns whether `best` changed. */
static bool improve(const struct search *search, const struct trial *trial, struct plan *best)
{
    const struct totals *const luma = &trial->blocks[LUMA];
    const struct totals *const chroma = &trial->blocks[CHROMA];
    bool is_better = false;
    for (int y = 1, c = chroma->needed; y <= luma->needed; y++) {
        while (c > 0 && luma->bits[y] + chroma->bits[c] > search->room) {
            c--;
        }
        if (c == 0) {
            break;
        }
        const int64_t gain = LUMA_PRIORITY * luma->gains[y] + chroma->gains[c];
        if (gain >= best->gain) {
            *best = (struct plan){trial->qindex, {y, c}, {luma->bits[y], chroma->bits[c]}, gain};
            is_better = true;
        }
    }
    return is_better;
}

/* From a qindex at which nothing need be cut, goes on to finer ones for as long as cutting pays. */
static struct plan choose_plan(const struct search *search, int *start)
{
    struct plan best = {.gain = INT64_MIN};
    struct trial trial;
    try_qindex(search, *start, &trial);
    while (!fits_whole(search, &trial) && trial.qindex < VC2_QINDEXES - 1) {
        try_qindex(search, min_int(trial.qindex + 2, VC2_QINDEXES - 1), &trial);
    }
    *start = trial.qindex;
    for (int misses = 0;; try_qindex(search, trial.qindex - 1, &trial)) {
        const bool is_whole = fits_whole(search, &trial);
        *start = is_whole ? trial.qindex : *start;
        misses = improve(search, &trial, &best) || is_whole ? 0 : misses + 1;
        if (misses == PATIENCE || trial.qindex == 0) {
            return best;
        }
    }
}

/* From 1 to MOST_BITS bits; the rest of `value` is clear. It writes eight bytes, to spare a branch.
 */
static void put_bits(struct bit_writer *writer, uint64_t value, int count)
{
    writer->bits = writer->bits << count | value;
    writer->count += count;
    const uint64_t waiting = writer->bits << (64 - writer->count);
    uint8_t *const next = writer->next;
    writer->next += (unsigned)writer->count / 8;
    writer->count &= 7;
    for (int i = 0; i < 8; i++) {
        next[i] = (uint8_t)(waiting >> (56 - 8 * i));
    }
}

static void put_zeros(struct bit_writer *writer, int count)
{
    for (; count > 0; count -= 32) {
        put_bits(writer, UINT32_MAX >> (32 - min_int(count, 32)), min_int(count, 32));
    }
}

/* Returns the writer, which is passed by value so that it can stay in registers. */
static struct bit_writer put_block(struct bit_writer writer, const struct vc2_slice_coder *coder,
                                   int qindex, const int32_t *block, int groups)
{
    struct vc2_codes codes;
    coder->kernels->encode(&codes, &coder->quantisers[qindex], block, groups * VC2_GROUP);
    for (int i = 0; i < groups * VC2_GROUP; i += 2) {
        const int length = (int)(codes.lengths[i] + codes.lengths[i + 1]);
        if (length <= MOST_BITS) {
            put_bits(&writer,
                     (uint64_t)codes.values[i] << codes.lengths[i + 1] | codes.values[i + 1],
                     length);
        } else {
            put_bits(&writer, codes.values[i], (int)codes.lengths[i]);
            put_bits(&writer, codes.values[i + 1], (int)codes.lengths[i + 1]);
        }
    }
    return writer;
}

void vc2_code_slice(struct vc2_slice_coder *coder, struct vc2_slice *slice, uint8_t *bytes,
                    int size)
{
    const int length_bits = 32 - __builtin_clz(8 * (unsigned)size - QINDEX_BITS - 1);
    struct search search = {
        .coder = coder, .slice = slice, .room = 8 * size - QINDEX_BITS - length_bits};
    for (int block = 0; block < BLOCKS; block++) {
        coder->kernels->measure(&search.dropped[block], &coder->dropper, slice->blocks[block]);
    }
    const struct plan plan = choose_plan(&search, &coder->qindex);

    /* Luma is cut no shorter than it must be, and never padded: ffmpeg would misread chroma. */
    const int spare = search.room - plan.bits[LUMA] - plan.bits[CHROMA];
    const int luma_zeros = min_int(spare, VC2_BLOCK - VC2_GROUP * plan.groups[LUMA]);
    uint8_t buffer[LARGEST_SLICE + 8];
    struct bit_writer writer = {.next = buffer};
    predict_dc(slice, &coder->quantisers[plan.qindex]);
    put_bits(&writer, (unsigned)plan.qindex, QINDEX_BITS);
    put_bits(&writer, (unsigned)(plan.bits[LUMA] + luma_zeros), length_bits);
    writer = put_block(writer, coder, plan.qindex, slice->blocks[LUMA], plan.groups[LUMA]);
    put_zeros(&writer, luma_zeros);
    writer = put_block(writer, coder, plan.qindex, slice->blocks[CHROMA], plan.groups[CHROMA]);
    put_zeros(&writer, spare - luma_zeros);
    memcpy(bytes, buffer, (size_t)size);
}
