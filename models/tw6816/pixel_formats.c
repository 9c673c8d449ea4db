#include "models/tw6816/pixel_formats.h"

#include "decoder_dsp/fixed.h"
#include "decoder_dsp/scaler.h"
#include "models/common/little_endian.h"
#include "models/common/model_time.h"

#include <stddef.h>
#include <string.h>

enum { DWORD = 4, GROUP_PIXELS = 8 };
enum component { BLUE, GREEN, RED, COMPONENTS };
enum { S_BC_RGB16 = 2, S_BC_RGB15 = 3 };

/* A line as one plane to each component. */
struct rgb_line {
    uint8_t at[COMPONENTS][MAX_WIDTH];
};

static wide_int power(int base, int exponent)
{
    wide_int result = 1;
    for (int i = 0; i < exponent; i++) {
        result *= base;
    }
    return result;
}

/* 255 (x / 255)^(fifths / 5), rounded. Both sides are raised to the fifth power to stay exact. */
static void fill_gamma(uint8_t *table, int fifths)
{
    int y = 0;
    for (int x = 0; x <= UINT8_MAX; x++) {
        while (power(2 * y + 1, 5) * power(UINT8_MAX, fifths - 5) <=
               power(2, 5) * power(x, fifths)) {
            y++;
        }
        table[x] = (uint8_t)y;
    }
}

void gamma_tables_init(struct gamma_tables *tables)
{
    fill_gamma(tables->at[0], 11);
    fill_gamma(tables->at[1], 14);
}

/* BT.601 to full range, in Q13. `cb` and `cr` are doubled, and signed. */
static void convert_pixel(struct rgb_line *rgb, ptrdiff_t x, int y, int cb, int cr)
{
    const int luma = 2 * 9539 * (y - 16);
    rgb->at[RED][x] = (uint8_t)clamp_int(round_shift(luma + 13075 * cr, 14), 0, UINT8_MAX);
    rgb->at[GREEN][x] =
        (uint8_t)clamp_int(round_shift(luma - 3209 * cb - 6660 * cr, 14), 0, UINT8_MAX);
    rgb->at[BLUE][x] = (uint8_t)clamp_int(round_shift(luma + 16525 * cb, 14), 0, UINT8_MAX);
}

static void convert_line(struct rgb_line *rgb, const uint8_t *line, int width)
{
    for (ptrdiff_t x = 0; x < width; x += 2) {
        const uint8_t *const pair = line + 2 * x;
        const uint8_t *const next = x + 2 < width ? pair + 4 : pair;
        convert_pixel(rgb, x, pair[1], 2 * pair[0] - 256, 2 * pair[2] - 256);
        convert_pixel(rgb, x + 1, pair[3], pair[0] + next[0] - 256, pair[2] + next[2] - 256);
    }
}

static void make_rgb(struct rgb_line *rgb, const uint8_t *line, int width,
                     const struct pixel_format *format)
{
    convert_line(rgb, line, width);
    for (enum component c = 0; c < COMPONENTS; c++) {
        if (format->has_pattern) {
            memset(rgb->at[c], (format->rgb_sel >> c & 1) * UINT8_MAX, (size_t)width);
        }
        for (int x = 0; format->gamma != NULL && x < width; x++) {
            rgb->at[c][x] = format->gamma[rgb->at[c][x]];
        }
    }
}

/* Rounds up on as many pixels of each 2x2 block as the top `used` of the `lost` bits call for. */
static void dither_plane(uint8_t *plane, int width, int row, int lost, int used)
{
    static const int eighths[2][2] = {{0, 4}, {6, 2}};
    const int step = 1 << lost;
    for (int x = 0; x < width; x++) {
        const int fraction = plane[x] % step >> (lost - used) << (3 - used);
        if (fraction > eighths[row % 2][x % 2]) {
            plane[x] = (uint8_t)min_int(plane[x] / step * step + step, UINT8_MAX);
        }
    }
}

static void dither(struct rgb_line *rgb, int width, int row, const struct pixel_format *format)
{
    if (format->s_bc != S_BC_RGB16 && format->s_bc != S_BC_RGB15) {
        return;
    }
    for (enum component c = 0; c < COMPONENTS; c++) {
        const int lost = c == GREEN && format->s_bc == S_BC_RGB16 ? 2 : 3;
        dither_plane(rgb->at[c], width, row, lost, min_int(format->s_dm, lost));
    }
}

static int pack_8_bits(uint8_t *out, const struct rgb_line *rgb, int width, int size)
{
    memset(out, 0, (size_t)width * (size_t)size);
    for (ptrdiff_t x = 0; x < width; x++) {
        for (enum component c = 0; c < COMPONENTS; c++) {
            out[size * x + c] = rgb->at[c][x];
        }
    }
    return size * width;
}

static int pack_5_bits(uint8_t *out, const struct rgb_line *rgb, int width, int green_bits)
{
    for (ptrdiff_t x = 0; x < width; x++) {
        const int pixel = rgb->at[RED][x] >> 3 << (5 + green_bits) |
                          rgb->at[GREEN][x] >> (8 - green_bits) << 5 | rgb->at[BLUE][x] >> 3;
        store_little_endian(out + 2 * x, 2, (uint32_t)pixel);
    }
    return 2 * width;
}

static int pack_rgb(uint8_t *out, const uint8_t *line, int width, int row,
                    const struct pixel_format *format)
{
    const enum colorf colorf = format->colorf;
    struct rgb_line rgb = {0};
    make_rgb(&rgb, line, width, format);
    if (colorf == COLORF_RGB32 || colorf == COLORF_RGB24) {
        return pack_8_bits(out, &rgb, width, colorf == COLORF_RGB32 ? 4 : 3);
    }
    if (colorf >= COLORF_RGB16_DITHER) {
        dither(&rgb, width, row, format);
    }
    return pack_5_bits(out, &rgb, width,
                       colorf == COLORF_RGB16 || colorf == COLORF_RGB16_DITHER ? 6 : 5);
}

/* Where each byte of a group of eight pixels comes from. Chroma lies at the even places. */
#define Y(n) (2 * (n) + 1)
#define CB(n) (2 * (n))
#define CR(n) (2 * (n) + 2)

static const struct {
    int size;
    uint8_t from[2 * GROUP_PIXELS];
} layouts[] = {
    [COLORF_YUY2] = {16,
                     {Y(0), CB(0), Y(1), CR(0), Y(2), CB(2), Y(3), CR(2), Y(4), CB(4), Y(5), CR(4),
                      Y(6), CB(6), Y(7), CR(6)}},
    [COLORF_Y41P] = {12,
                     {CB(0), Y(0), CR(0), Y(1), CB(4), Y(2), CR(4), Y(3), Y(4), Y(5), Y(6), Y(7)}},
    [COLORF_Y411] = {12,
                     {CB(2), Y(0), Y(1), CR(2), Y(2), Y(3), CB(6), Y(4), Y(5), CR(6), Y(6), Y(7)}},
};

static int pack_ycbcr(uint8_t *out, const uint8_t *line, int width,
                      const struct pixel_format *format)
{
    const int size = layouts[format->colorf].size;
    const int count = width * size / GROUP_PIXELS;
    for (int i = 0; i < size; i++) {
        const int place = layouts[format->colorf].from[i];
        const bool is_chroma = place % 2 == 0;
        const uint8_t sign = is_chroma && format->uvsign ? 0x80 : 0;
        int from = is_chroma && format->uvswap ? place ^ (CB(0) ^ CR(0)) : place;
        /* A group that the line's end cuts short repeats its last pair. */
        for (int to = i; to < count; to += size, from += 2 * GROUP_PIXELS) {
            out[to] = line[from < 2 * width ? from : 2 * width - 4 + from % 4] ^ sign;
        }
    }
    return count;
}

static void swap_bytes(uint8_t *bytes, int count, int bswap)
{
    for (uint8_t *dword = bytes; bswap != 0 && dword < bytes + count; dword += DWORD) {
        const uint8_t old[DWORD] = {dword[0], dword[1], dword[2], dword[3]};
        for (int i = 0; i < DWORD; i++) {
            dword[i] = old[i ^ bswap];
        }
    }
}

int pack_pixels(uint8_t *out, const uint8_t *line, int width, int row,
                const struct pixel_format *format)
{
    const enum colorf colorf = format->colorf;
    int count = 0;
    if (colorf <= COLORF_RGB15 || colorf == COLORF_RGB16_DITHER || colorf == COLORF_RGB15_DITHER) {
        count = pack_rgb(out, line, width, row, format);
    } else if (colorf <= COLORF_Y411) {
        count = pack_ycbcr(out, line, width, format);
    }
    while (count % DWORD != 0) {
        out[count++] = 0;
    }
    swap_bytes(out, count, format->bswap);
    return count;
}
