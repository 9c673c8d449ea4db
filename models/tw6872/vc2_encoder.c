#include "models/tw6872/vc2_encoder.h"

#include "decoder_dsp/fixed.h"
#include "models/tw6872/raster.h"
#include "models/tw6872/vc2_wavelet.h"

enum {
    SIDE = 8, /* of what one LL coefficient covers, and of a slice's height */
    SLICE_WIDTH = 16,
    LUMA_COUNT = SLICE_WIDTH * SIDE,
    SLICE_COUNT = 2 * LUMA_COUNT,
    DC_WEIGHT = 4,
    QINDEX_BITS = 7,
    QUANTISERS = 84, /* the last makes every coefficient 0 */
    RECIPROCAL_BITS = 42,
};

/* The places of the LL coefficients in a slice: two of luma, then Cb and Cr. */
static const int dc_places[] = {0, 1, LUMA_COUNT, LUMA_COUNT + 1};

struct plane {
    int32_t *samples;
    ptrdiff_t width;
};

struct coder {
    struct plane planes[3];
    int64_t factors[QUANTISERS];
    uint64_t reciprocals[QUANTISERS];

    /* For each coefficient of a slice, in the order of the stream. */
    uint8_t plane_of[SLICE_COUNT];
    ptrdiff_t offsets[SLICE_COUNT];
    uint8_t weights[SLICE_COUNT];
};

struct slice {
    ptrdiff_t x; /* in slices */
    ptrdiff_t y;
    int32_t values[SLICE_COUNT]; /* LL holds differences from the prediction */
    int32_t dc[4];
};

struct bit_writer {
    uint8_t *next;
    uint64_t bits;
    int count;
};

static int64_t quantiser_factor(int q)
{
    static const int64_t terms[4][3] = {
        {4, 0, 1}, {503829, 52958, 105917}, {665857, 58854, 117708}, {440253, 32722, 65444}};
    const int64_t *const term = terms[q % 4];
    return (term[0] * (1LL << q / 4) + term[1]) / term[2];
}

/* Lists one band of a slice. Cb and Cr take turns. Returns the next free index. */
static int list_band(struct coder *coder, int index, int plane, int left, int top, int step,
                     int weight)
{
    const int together = plane == 0 ? 1 : 2;
    for (int y = top; y < SIDE; y += step) {
        for (int x = left; x < SLICE_WIDTH / together; x += step) {
            for (int i = 0; i < together; i++, index++) {
                coder->plane_of[index] = (uint8_t)(plane + i);
                coder->offsets[index] = y * coder->planes[plane].width + x;
                coder->weights[index] = (uint8_t)weight;
            }
        }
    }
    return index;
}

static void coder_init(struct coder *coder, struct vc2_encoder *encoder, int width)
{
    *coder = (struct coder){.planes = {{encoder->luma, width},
                                       {encoder->chroma[0], width / 2},
                                       {encoder->chroma[1], width / 2}}};
    for (int q = 0; q < QUANTISERS; q++) {
        coder->factors[q] = quantiser_factor(q);
        coder->reciprocals[q] = (4ULL << RECIPROCAL_BITS) / (uint64_t)coder->factors[q] + 1;
    }
    /* The default matrix: HL and LH, then HH, from the coarsest level. */
    static const int weights[3][2] = {{2, 0}, {4, 2}, {5, 3}};
    for (int plane = 0, index = 0; plane < 2; plane++) {
        index = list_band(coder, index, plane, 0, 0, SIDE, DC_WEIGHT);
        for (int level = 0; level < 3; level++) {
            const int half = SIDE / 2 >> level;
            index = list_band(coder, index, plane, half, 0, 2 * half, weights[level][0]);
            index = list_band(coder, index, plane, 0, half, 2 * half, weights[level][0]);
            index = list_band(coder, index, plane, half, half, 2 * half, weights[level][1]);
        }
    }
}

/* Rows past the picture's end repeat its last. */
static void load_planes(const struct coder *coder, const struct vc2_picture *picture,
                        ptrdiff_t height)
{
    for (ptrdiff_t y = 0; y < height; y++) {
        const uint32_t *const row =
            picture->words + clamp_i64(y, 0, picture->height - 1) * picture->stride;
        for (ptrdiff_t x = 0; x < picture->width; x++) {
            const ptrdiff_t at = y * picture->width + x;
            coder->planes[0].samples[at] = (int32_t)(row[x] & WORD_MASK) - 512;
            coder->planes[1 + x % 2].samples[at / 2] =
                (int32_t)(row[x] >> STREAM_C & WORD_MASK) - 512;
        }
    }
    for (int i = 0; i < 3; i++) {
        vc2_transform(coder->planes[i].samples, coder->planes[i].width, height);
    }
}

static int32_t *place_of(const struct coder *coder, const struct slice *slice, int index)
{
    const int plane = coder->plane_of[index];
    return coder->planes[plane].samples + slice->y * SIDE * coder->planes[plane].width +
           slice->x * (plane == 0 ? SLICE_WIDTH : SLICE_WIDTH / 2) + coder->offsets[index];
}

static uint32_t quantise(const struct coder *coder, int32_t value, int q)
{
    return (uint32_t)((uint64_t)abs_int(value) * coder->reciprocals[q] >> RECIPROCAL_BITS);
}

static int32_t reconstruct(const struct coder *coder, int32_t value, int q)
{
    const int64_t factor = coder->factors[q];
    const int64_t size = quantise(coder, value, q);
    const int64_t offset = q < 2 ? q + 1 : (factor + 1) / 2;
    const int32_t magnitude = size == 0 ? 0 : (int32_t)((size * factor + offset + 2) / 4);
    return value < 0 ? -magnitude : magnitude;
}

static int32_t prediction(const int32_t *at, ptrdiff_t width, bool has_left, bool has_above)
{
    if (has_left && has_above) {
        const int32_t sum = at[-SIDE] + at[-SIDE * width] + at[-SIDE * width - SIDE] + 1;
        return (sum - (sum < 0 ? 2 : 0)) / 3;
    }
    if (has_left) {
        return at[-SIDE];
    }
    return has_above ? at[-SIDE * width] : 0;
}

/* LL is predicted from what a decoder will have, so that goes back into the planes. */
static void predict_dc(const struct coder *coder, struct slice *slice, int qindex)
{
    for (int i = 0; i < 4; i++) {
        const int index = dc_places[i];
        int32_t *const at = place_of(coder, slice, index);
        const int32_t predicted = prediction(at, coder->planes[coder->plane_of[index]].width,
                                             slice->x > 0 || index == 1, slice->y > 0);
        slice->values[index] = slice->dc[i] - predicted;
        *at = predicted + reconstruct(coder, slice->values[index], max_int(qindex - DC_WEIGHT, 0));
    }
}

static int top_bit(uint32_t value)
{
    return 31 - __builtin_clz(value);
}

static int bits_for(const struct coder *coder, const struct slice *slice, int qindex, int from,
                    int to)
{
    int bits = 0;
    for (int i = from; i < to; i++) {
        const uint32_t size =
            quantise(coder, slice->values[i], max_int(qindex - coder->weights[i], 0));
        bits += 2 * top_bit(size + 1) + 1 + (size != 0);
    }
    return bits;
}

static bool fits(const struct coder *coder, struct slice *slice, int qindex, int room)
{
    predict_dc(coder, slice, qindex);
    return bits_for(coder, slice, qindex, 0, SLICE_COUNT) <= room;
}

/* The finest that fits. Neighbours are alike, so the search starts from the last slice's. */
static int choose_qindex(const struct coder *coder, struct slice *slice, int qindex, int room)
{
    if (fits(coder, slice, qindex, room)) {
        while (qindex > 0 && fits(coder, slice, qindex - 1, room)) {
            qindex--;
        }
    } else {
        while (++qindex < QUANTISERS - 1 && !fits(coder, slice, qindex, room)) {
        }
    }
    predict_dc(coder, slice, qindex);
    return qindex;
}

static void put_bits(struct bit_writer *writer, uint64_t value, int count)
{
    writer->bits = writer->bits << count | value;
    for (writer->count += count; writer->count >= 8; writer->count -= 8) {
        *writer->next++ = (uint8_t)(writer->bits >> (writer->count - 8));
    }
}

static void put_signed(struct bit_writer *writer, uint32_t size, bool is_negative)
{
    const int length = top_bit(size + 1);
    uint64_t code = 0;
    for (int i = length - 1; i >= 0; i--) {
        code = code << 2 | ((size + 1) >> i & 1);
    }
    if (size == 0) {
        put_bits(writer, 1, 1);
    } else {
        put_bits(writer, code << 2 | 2 | is_negative, 2 * length + 2);
    }
}

/* Returns its qindex. The luma length is exact, and the padding comes last, as ffmpeg needs. */
static int encode_slice(const struct coder *coder, struct slice *slice, int qindex,
                        struct bit_writer *writer, int bytes)
{
    const uint8_t *const end = writer->next + bytes;
    const int length_bits = top_bit(8 * (uint32_t)bytes - QINDEX_BITS - 1) + 1;
    for (int i = 0; i < SLICE_COUNT; i++) {
        slice->values[i] = *place_of(coder, slice, i);
    }
    for (int i = 0; i < 4; i++) {
        slice->dc[i] = slice->values[dc_places[i]];
    }
    qindex = choose_qindex(coder, slice, qindex, 8 * bytes - QINDEX_BITS - length_bits);

    put_bits(writer, (uint64_t)qindex, QINDEX_BITS);
    put_bits(writer, (uint64_t)bits_for(coder, slice, qindex, 0, LUMA_COUNT), length_bits);
    for (int i = 0; i < SLICE_COUNT; i++) {
        put_signed(writer,
                   quantise(coder, slice->values[i], max_int(qindex - coder->weights[i], 0)),
                   slice->values[i] < 0);
    }
    while (writer->next < end) {
        put_bits(writer, UINT8_MAX >> writer->count, 8 - writer->count);
    }
    return qindex;
}

void vc2_encode(struct vc2_encoder *encoder, const struct vc2_picture *picture, uint8_t *slices)
{
    const int64_t across = picture->width / SLICE_WIDTH;
    const int64_t down = (picture->height + SIDE - 1) / SIDE;
    struct bit_writer writer = {0};
    struct coder coder;
    int qindex = 0;

    writer.next = slices;
    coder_init(&coder, encoder, picture->width);
    load_planes(&coder, picture, down * SIDE);
    for (int64_t k = 0; k < across * down; k++) {
        struct slice slice = {.x = k % across, .y = k / across};
        const int64_t end = (k + 1) * picture->bytes / (across * down);
        qindex = encode_slice(&coder, &slice, qindex, &writer, (int)(slices + end - writer.next));
    }
}
