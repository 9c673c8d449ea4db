#include "tools/receivers/vc2_decoder.h"

#include "tools/common/error.h"

#include <stdlib.h>

enum { DEPTH = 3, BANDS = 1 + 3 * DEPTH, COMPONENTS = 3, LARGEST = 1 << 20 };

/* The bands lie side by side, LL at the top left, and grow into the picture. */
struct component {
    int32_t *values;
    ptrdiff_t width;
    ptrdiff_t height;
};

struct area {
    ptrdiff_t left;
    ptrdiff_t top;
    ptrdiff_t width;
    ptrdiff_t height;
};

struct bit_reader {
    const uint8_t *bytes;
    size_t next;
    size_t end; /* past which all bits are 1 */
};

static unsigned read_bit(struct bit_reader *reader)
{
    if (reader->next >= reader->end) {
        return 1;
    }
    const size_t at = reader->next++;
    return reader->bytes[at / 8] >> (7 - at % 8) & 1;
}

static size_t read_bits(struct bit_reader *reader, int count)
{
    size_t value = 0;
    for (int i = 0; i < count; i++) {
        value = value << 1 | read_bit(reader);
    }
    return value;
}

static int64_t factor_of(int q)
{
    const int64_t base = 1LL << q / 4;
    const int64_t factors[] = {4 * base, (503829 * base + 52958) / 105917,
                               (665857 * base + 58854) / 117708, (440253 * base + 32722) / 65444};
    return factors[q % 4];
}

/* Damaged data is held to a size that cannot overflow. */
static int32_t read_coefficient(struct bit_reader *reader, int64_t factor, int64_t offset)
{
    int64_t value = 1;
    while (read_bit(reader) == 0) {
        value = (value < LARGEST ? value : LARGEST) << 1 | read_bit(reader);
    }
    if (value == 1) {
        return 0;
    }
    value = ((value - 1) * factor + offset + 2) / 4;
    value = value < LARGEST ? value : LARGEST;
    return (int32_t)(read_bit(reader) ? -value : value);
}

/* Band 0 is LL; then come HL, LH and HH of each level. */
static struct area band_of(const struct component *component, int band)
{
    const int level = band == 0 ? 0 : (band - 1) / 3;
    const int place = band == 0 ? 0 : (band - 1) % 3 + 1;
    const ptrdiff_t width = component->width >> (DEPTH - level);
    const ptrdiff_t height = component->height >> (DEPTH - level);
    return (struct area){place % 2 * width, place / 2 * height, width, height};
}

/* Reads `count` components, whose coefficients take turns. `slice` gives its place, and how many
 * there are. */
static void read_block(struct bit_reader *reader, struct component *components, int count,
                       struct area slice, int qindex)
{
    static const int matrix[BANDS] = {4, 2, 2, 0, 4, 4, 2, 5, 5, 3};
    for (int band = 0; band < BANDS; band++) {
        const struct area area = band_of(components, band);
        const int q = qindex > matrix[band] ? qindex - matrix[band] : 0;
        const int64_t factor = factor_of(q);
        const int64_t offset = q <= 1 ? 1 + q : (factor + 1) / 2;
        const ptrdiff_t across = area.width / slice.width;
        const ptrdiff_t down = area.height / slice.height;
        for (ptrdiff_t y = area.top + slice.top * down; y < area.top + (slice.top + 1) * down;
             y++) {
            for (ptrdiff_t i = 0; i < across * count; i++) {
                components[i % count]
                    .values[y * components->width + area.left + slice.left * across + i / count] =
                    read_coefficient(reader, factor, offset);
            }
        }
    }
}

static void read_slice(const uint8_t *bytes, size_t size, struct component *components,
                       struct area slice)
{
    struct bit_reader reader = {bytes, 0, 8 * size};
    int length_bits = 0;
    while ((size_t)1 << length_bits < 8 * size - 7) {
        length_bits++;
    }
    const int qindex = (int)read_bits(&reader, 7);
    const size_t luma_bits = read_bits(&reader, length_bits);

    reader.end = reader.next + luma_bits < 8 * size ? reader.next + luma_bits : 8 * size;
    read_block(&reader, components, 1, slice, qindex);
    reader = (struct bit_reader){bytes, reader.end, 8 * size};
    read_block(&reader, components + 1, 2, slice, qindex);
}

static int32_t held(int64_t value, int32_t lowest, int32_t highest)
{
    const int64_t floored = value < lowest ? lowest : value;
    return (int32_t)(floored > highest ? highest : floored);
}

static void undo_prediction(const struct component *component)
{
    const struct area area = band_of(component, 0);
    for (ptrdiff_t i = 1; i < area.width * area.height; i++) {
        int32_t *const at = component->values + i / area.width * component->width + i % area.width;
        int64_t predicted = i < area.width ? at[-1] : at[-component->width];
        if (i > area.width && i % area.width != 0) {
            /* The added multiple of 3 makes the division round down. */
            predicted =
                (predicted + at[-1] + at[-component->width - 1] + 1 + 3LL * LARGEST) / 3 - LARGEST;
        }
        *at = held(*at + predicted, -LARGEST, LARGEST);
    }
}

/* Interleaves the two halves of `count` items, of `size` values each, and lifts them. */
static void synthesise(int32_t *out, const int32_t *in, ptrdiff_t count, ptrdiff_t size,
                       ptrdiff_t stride)
{
    const int32_t *const high = in + count / 2 * stride;
    for (ptrdiff_t i = 0; i < count / 2; i++) {
        const int32_t *const before = high + (i > 0 ? i - 1 : 0) * stride;
        for (ptrdiff_t k = 0; k < size; k++) {
            out[2 * i * stride + k] =
                in[i * stride + k] - ((before[k] + high[i * stride + k] + 2) >> 2);
        }
    }
    for (ptrdiff_t i = 0; i < count / 2; i++) {
        const int32_t *const after = out + (2 * i + 2 < count ? 2 * i + 2 : 2 * i) * stride;
        for (ptrdiff_t k = 0; k < size; k++) {
            out[(2 * i + 1) * stride + k] =
                high[i * stride + k] + ((out[2 * i * stride + k] + after[k] + 1) >> 1);
        }
    }
}

static void undo_transform(const struct component *component, int32_t *scratch)
{
    for (int level = DEPTH - 1; level >= 0; level--) {
        const ptrdiff_t width = component->width >> level;
        const ptrdiff_t height = component->height >> level;
        synthesise(scratch, component->values, height, width, component->width);
        for (ptrdiff_t y = 0; y < height; y++) {
            int32_t *const row = component->values + y * component->width;
            synthesise(row, scratch + y * component->width, width, 1, 1);
            for (ptrdiff_t x = 0; x < width; x++) {
                row[x] = (row[x] + 1) >> 1;
            }
        }
    }
}

void vc2_decode(const uint8_t *slices, size_t size, struct frame *frame, int first, int step)
{
    const ptrdiff_t width = frame->width;
    const ptrdiff_t across = width / 16;
    const ptrdiff_t down = (frame->height / step + 7) / 8;
    const ptrdiff_t area = width * down * 8;
    const size_t count = (size_t)(across * down);
    int32_t *const memory = allocate(3 * (size_t)area, sizeof *memory);
    struct component components[COMPONENTS] = {{memory, width, down * 8},
                                               {memory + area, width / 2, down * 8},
                                               {memory + area + area / 2, width / 2, down * 8}};

    for (size_t k = 0; k < count; k++) {
        const size_t from = k * size / count;
        read_slice(slices + from, (k + 1) * size / count - from, components,
                   (struct area){(ptrdiff_t)k % across, (ptrdiff_t)k / across, across, down});
    }
    for (int i = 0; i < COMPONENTS; i++) {
        undo_prediction(&components[i]);
        undo_transform(&components[i], memory + 2 * area);
    }
    for (int y = 0; y < frame->height / step; y++) {
        uint16_t *const row = frame_deep_row(frame, first + y * step);
        for (ptrdiff_t x = 0; x < width; x++) {
            row[2 * x] = (uint16_t)(512 + held(components[1 + x % 2].values[(y * width + x) / 2],
                                               -512, 511));
            row[2 * x + 1] = (uint16_t)(512 + held(memory[y * width + x], -512, 511));
        }
    }
    free(memory);
}
