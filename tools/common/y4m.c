#include "tools/common/y4m.h"

#include "cpu/cpu.h"
#include "tools/common/files.h"

#include <stdlib.h>
#include <string.h>

void y4m_write_header(FILE *stream, const struct frame *frame)
{
    const char order = frame->first_field_on_top ? 't' : 'b';
    const int sd_rates[2][2] = {{30000, 1001}, {25, 1}};
    const int *const rate = frame->rate[1] != 0 ? frame->rate : sd_rates[frame->is_50hz];
    (void)fprintf(stream, "YUV4MPEG2 W%d H%d F%d:%d I%c C422%s XCOLORRANGE=LIMITED\n", frame->width,
                  frame->height, rate[0], rate[1], frame->is_interlaced ? order : 'p',
                  frame->deep != NULL ? "p10" : "");
}

static void write_plane(FILE *stream, const struct frame *frame, size_t first, size_t stride)
{
    const size_t count = 2 * (size_t)frame->width / stride;
    uint8_t bytes[2 * MAX_PICTURE_SIDE];
    for (int y = 0; y < frame->height; y++) {
        for (size_t i = 0; frame->deep != NULL && i < count; i++) {
            const uint16_t sample = frame_deep_row(frame, y)[first + i * stride];
            bytes[2 * i] = (uint8_t)sample;
            bytes[2 * i + 1] = (uint8_t)(sample >> 8);
        }
        for (size_t i = 0; frame->deep == NULL && i < count; i++) {
            bytes[i] = frame_row(frame, y)[first + i * stride];
        }
        (void)fwrite(bytes, frame->deep != NULL ? 2 : 1, count, stream);
    }
}

void y4m_write_frame(FILE *stream, const struct frame *frame)
{
    (void)fputs("FRAME\n", stream);
    write_plane(stream, frame, 1, 2);
    write_plane(stream, frame, 0, 4);
    write_plane(stream, frame, 2, 4);
}

static int number_after(const char *header, const char *tag)
{
    const char *const at = strstr(header, tag);
    const long value = at != NULL ? strtol(at + strlen(tag), NULL, 10) : 0;
    return value > 0 && value <= MAX_PICTURE_SIDE ? (int)value : 0;
}

static bool read_header(struct y4m_reader *reader, struct error *error)
{
    char header[256];
    if (fgets(header, sizeof header, reader->stream) == NULL ||
        strncmp(header, "YUV4MPEG2 ", 10) != 0) {
        return fail(error, "it is not a Y4M file");
    }
    const char *const colour = strstr(header, " C");
    const int sampling = colour != NULL ? number_after(header, " C") : 420;
    const int bits =
        colour != NULL && sampling >= 100 && colour[5] == 'p' ? number_after(colour, "p") : 0;

    reader->width = number_after(header, " W");
    reader->height = number_after(header, " H");
    reader->chroma_width = sampling == 444 ? reader->width : reader->width / 2;
    reader->chroma_height = sampling == 420 ? reader->height / 2 : reader->height;
    reader->sample_bytes = bits == 10 ? 2 : 1;
    if ((bits != 0 && bits != 10) || (sampling != 420 && sampling != 422 && sampling != 444)) {
        return fail(error, "it must be 4:2:0, 4:2:2 or 4:4:4, with 8 or 10 bits");
    }
    if (reader->width == 0 || reader->height == 0 || reader->width % 2 != 0 ||
        (sampling == 420 && reader->height % 2 != 0)) {
        return fail(error, "its sides must be at most %d, and even where chroma is halved",
                    MAX_PICTURE_SIDE);
    }
    return true;
}

static size_t luma_size(const struct y4m_reader *reader)
{
    return (size_t)reader->width * (size_t)reader->height;
}

static size_t chroma_size(const struct y4m_reader *reader)
{
    return (size_t)reader->chroma_width * (size_t)reader->chroma_height;
}

static bool read_planes(struct y4m_reader *reader)
{
    char header[256];
    return fgets(header, sizeof header, reader->stream) != NULL &&
           strncmp(header, "FRAME", 5) == 0 &&
           fread(reader->planes,
                 (luma_size(reader) + 2 * chroma_size(reader)) * reader->sample_bytes, 1,
                 reader->stream) == 1;
}

bool y4m_open(struct y4m_reader *reader, const char *path, struct error *error)
{
    *reader = (struct y4m_reader){.stream = regular_file_open(path, error)};
    if (reader->stream == NULL) {
        return false;
    }
    bool ok = read_header(reader, error);
    if (ok) {
        reader->first_frame = ftell(reader->stream);
        reader->planes =
            allocate(luma_size(reader) + 2 * chroma_size(reader), reader->sample_bytes);
        ok = (read_planes(reader) && fseek(reader->stream, reader->first_frame, SEEK_SET) == 0) ||
             fail(error, "it has no whole frame");
    }
    if (!ok) {
        error_prefix(error, "cannot use %s: ", path);
        y4m_close(reader);
    }
    return ok;
}

void y4m_close(struct y4m_reader *reader)
{
    if (reader->stream != NULL) {
        (void)fclose(reader->stream);
    }
    free(reader->planes);
    *reader = (struct y4m_reader){0};
}

void y4m_next_frame(struct y4m_reader *reader)
{
    if (!read_planes(reader) && fseek(reader->stream, reader->first_frame, SEEK_SET) == 0) {
        (void)read_planes(reader);
    }
}

static inline uint16_t sample_at(const uint8_t *bytes, size_t index, size_t size)
{
    uint16_t sample = 0;
    if (size == 1) {
        return (uint16_t)(bytes[index] << 2);
    }
    memcpy(&sample, bytes + 2 * index, sizeof sample);
    return (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? sample : __builtin_bswap16(sample)) & 0x3FF;
}

/* Samples have `size` bytes, and every `step`-th of chroma is taken. */
__attribute__((always_inline)) static inline void
interleave(const struct y4m_reader *reader, int y, uint16_t *restrict row, size_t size, size_t step)
{
    const size_t pairs = (size_t)reader->width / 2;
    const size_t chroma_row = (size_t)(y * reader->chroma_height / reader->height);
    const uint8_t *const luma = reader->planes + 2 * pairs * (size_t)y * size;
    const uint8_t *const cb =
        reader->planes + (luma_size(reader) + chroma_row * step * pairs) * size;
    const uint8_t *const cr = cb + chroma_size(reader) * size;
    for (size_t i = 0; i < pairs; i++) {
        row[4 * i] = sample_at(cb, i * step, size);
        row[4 * i + 1] = sample_at(luma, 2 * i, size);
        row[4 * i + 2] = sample_at(cr, i * step, size);
        row[4 * i + 3] = sample_at(luma, 2 * i + 1, size);
    }
}

/* With constants for the usual layouts, the compiler can vectorise them. */
CPU_CLONED static void read_row(const struct y4m_reader *reader, int y, uint16_t *row)
{
    if (reader->chroma_width == reader->width) {
        interleave(reader, y, row, reader->sample_bytes, 2);
    } else if (reader->sample_bytes == 2) {
        interleave(reader, y, row, 2, 1);
    } else {
        interleave(reader, y, row, 1, 1);
    }
}

void y4m_read_row(const struct y4m_reader *reader, int y, uint16_t *row)
{
    read_row(reader, y, row);
}
