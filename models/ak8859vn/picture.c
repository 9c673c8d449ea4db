#include "models/ak8859vn/picture.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>

enum {
    PIXELS = AK_ACTIVE_BYTES / 2,
    /* Ringing at an edge is no overflow. */
    OVERFLOW_SAMPLES = 16,
    /* Where the picture of a half line ends and starts. */
    FIRST_HALF_ENDS_NS = 31000,
    SECOND_HALF_STARTS_NS = 41000,
};

enum content { CONTENT_BLACK, CONTENT_VBI, CONTENT_PICTURE };

/* Half lines from the start of line 1. */
#define START_OF(line) (2 * ((line)-1))
#define MIDDLE_OF(line) (START_OF(line) + 1)

/* In each field, VBIDEC governs from `vbi` to `picture`, which VBIL moves. The rest is black. */
struct field_plan {
    int vbi;
    int picture;
    int end;
};

static const struct field_plan plans[2][2] = {
    {{START_OF(10), START_OF(20), MIDDLE_OF(263)}, {MIDDLE_OF(272), MIDDLE_OF(282), START_OF(526)}},
    {{MIDDLE_OF(6), MIDDLE_OF(23), START_OF(311)}, {START_OF(319), START_OF(336), MIDDLE_OF(623)}},
};

struct ak_line ak_line_at(struct line_position position, bool is_625)
{
    /* F changes at these lines. A field that is too long stays on its last number. */
    static const int first_lines[2][3] = {{4, 266, 529}, {1, 313, 626}};
    const int *const first = first_lines[is_625] + position.is_even;
    const int number = min_int(first[0] + position.row, first[1] - 1);
    return (struct ak_line){position, is_625, !is_625 && number > 525 ? number - 525 : number};
}

static bool lies_within(int number, int first, int last)
{
    return number >= first && number <= last;
}

static bool is_active(const struct ak_line *line, int later)
{
    const int n = line->number;
    return line->is_625 ? lies_within(n, 23 + later, 310) || lies_within(n, 336 + later, 623)
                        : lies_within(n, 20 + later, 263) || lies_within(n, 283 + later, 525);
}

static int vbil(const struct register_page *page)
{
    return sign_extend(field_get(page, &AK_VBIL), 3);
}

bool ak_line_has_v(const struct ak_line *line, const struct register_page *page)
{
    return !is_active(line, line->is_625 || ak_get(page, &AK_TRSVSEL) ? 0 : -10);
}

bool ak_line_is_valid(const struct ak_line *line, const struct register_page *page)
{
    return is_active(line, vbil(page));
}

static enum content content_of(const struct ak_line *line, int half,
                               const struct register_page *page)
{
    const struct field_plan *const plan = &plans[line->is_625][line->position.is_even];
    const int place = START_OF(line->number) + half;
    if (place < plan->vbi || place >= plan->end) {
        return CONTENT_BLACK;
    }
    return place < plan->picture + 2 * vbil(page) ? CONTENT_VBI : CONTENT_PICTURE;
}

static struct sample_range range_of(const struct register_page *page)
{
    if (ak_get(page, &AK_LIMIT601)) {
        return (struct sample_range){16, 235, 240};
    }
    return ak_get(page, &AK_EAVSAVN) ? (struct sample_range){0, 255, 255}
                                     : (struct sample_range){1, 254, 254};
}

/* Some pixels of a line. */
struct stretch {
    uint8_t *bytes;
    const int16_t *raw;
    ptrdiff_t pixels; /* even */
};

static void fill(struct stretch stretch, struct flat_colour colour)
{
    for (ptrdiff_t i = 0; i < stretch.pixels; i++) {
        stretch.bytes[2 * i] = i % 2 == 0 ? colour.cb : colour.cr;
        stretch.bytes[2 * i + 1] = colour.y;
    }
}

static struct ak_overflow find_overflow(struct stretch stretch)
{
    int luma = 0;
    int chroma = 0;
    for (ptrdiff_t i = 0; i < stretch.pixels; i++) {
        chroma += stretch.bytes[2 * i] == 0 || stretch.bytes[2 * i] == UINT8_MAX;
        luma += stretch.bytes[2 * i + 1] == UINT8_MAX;
    }
    return (struct ak_overflow){luma >= OVERFLOW_SAMPLES, chroma >= OVERFLOW_SAMPLES};
}

static void adjust(struct stretch stretch, const struct register_page *page)
{
    const struct sample_range range = range_of(page);
    const int contrast = ak_get(page, &AK_CONT);
    const int pivot = ak_get(page, &AK_CONTSEL) ? 0 : 128;
    const int offset = pivot + 2 * sign_extend(field_get(page, &AK_BR), 7);
    const int saturation = ak_get(page, &AK_SAT);
    for (ptrdiff_t i = 0; i < stretch.pixels; i++) {
        const int chroma = 128 + round_shift((stretch.bytes[2 * i] - 128) * saturation, 6);
        const int luma = offset + round_shift((stretch.bytes[2 * i + 1] - pivot) * contrast, 6);
        stretch.bytes[2 * i] = (uint8_t)clamp_int(chroma, range.lowest, range.highest_chroma);
        stretch.bytes[2 * i + 1] = (uint8_t)clamp_int(luma, range.lowest, range.highest_luma);
    }
}

static void show_luma(struct stretch stretch, const struct register_page *page, int white)
{
    const struct sample_range range = range_of(page);
    for (ptrdiff_t i = 0; i < stretch.pixels; i++) {
        const int luma = 16 + round_shift(stretch.raw[i] * 219 * 16 / white, 4);
        stretch.bytes[2 * i] = 128;
        stretch.bytes[2 * i + 1] = (uint8_t)clamp_int(luma, range.lowest, range.highest_luma);
    }
}

/* H and L go out as they are, even if they are the codes that BT.656 keeps for itself. */
static void show_slices(struct stretch stretch, const struct register_page *page, int white)
{
    const int level = white / (ak_get(page, &AK_SLLVL) ? 2 : 4);
    const uint8_t high = (uint8_t)ak_get(page, &AK_H);
    const uint8_t low = (uint8_t)ak_get(page, &AK_L);
    for (ptrdiff_t i = 0; i < stretch.pixels; i++) {
        stretch.bytes[2 * i] = stretch.bytes[2 * i + 1] = stretch.raw[i] > level ? high : low;
    }
}

static void finish_stretch(struct stretch stretch, enum content content,
                           const struct register_page *page, bool has_signal, int white)
{
    static const struct flat_colour black = {16, 128, 128};
    static const struct flat_colour blue = {41, 240, 110};
    const bool shows_input = has_signal || ak_get(page, &AK_NSIGMD) == NSIGMD_INPUT;
    const bool shows_vbi = content == CONTENT_VBI && shows_input;

    if (content == CONTENT_PICTURE && shows_input) {
        adjust(stretch, page);
    } else if (shows_vbi && ak_get(page, &AK_VBIDEC) == VBIDEC_MONOCHROME) {
        show_luma(stretch, page, white);
    } else if (shows_vbi && ak_get(page, &AK_VBIDEC) == VBIDEC_SLICED) {
        show_slices(stretch, page, white);
    } else {
        const bool is_blue = content == CONTENT_PICTURE && ak_get(page, &AK_NSIGMD) == NSIGMD_BLUE;
        fill(stretch, is_blue ? blue : black);
    }
}

struct ak_overflow ak_finish_line(struct decoded_line *decoded, const struct ak_line *line,
                                  const struct register_page *page, bool has_signal, int white)
{
    const struct raster *const raster = raster_for(line->is_625, false);
    const int16_t *const raw =
        decoded->raw + raster->first_pixel + sign_extend(field_get(page, &AK_ACTSTA), 3);
    const enum content first = content_of(line, 0, page);
    const enum content second = content_of(line, 1, page);
    const int split_ns = first == CONTENT_PICTURE ? FIRST_HALF_ENDS_NS : SECOND_HALF_STARTS_NS;
    const ptrdiff_t split =
        first == second ? 0 : (raster_pixel_at(raster, split_ns) - raster->first_pixel) & ~1;

    const bool is_all_picture = first == CONTENT_PICTURE && second == CONTENT_PICTURE;
    const struct ak_overflow overflow =
        find_overflow((struct stretch){decoded->bytes, raw, is_all_picture ? PIXELS : 0});

    finish_stretch((struct stretch){decoded->bytes, raw, split}, first, page, has_signal, white);
    finish_stretch((struct stretch){decoded->bytes + 2 * split, raw + split, PIXELS - split},
                   second, page, has_signal, white);
    return overflow;
}
