#include "tools/common/y4m.h"

#include <errno.h>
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
    const size_t size = 2 * (size_t)frame->width * (size_t)frame->height;
    for (size_t i = first; i < size; i += stride) {
        (void)putc_unlocked(frame->deep != NULL ? frame->deep[i] & 0xFF : frame->bytes[i], stream);
        if (frame->deep != NULL) {
            (void)putc_unlocked(frame->deep[i] >> 8, stream);
        }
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
    *reader = (struct y4m_reader){.stream = fopen(path, "rb")};
    if (reader->stream == NULL) {
        return fail(error, "cannot read %s: %s", path, strerror(errno));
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

static void copy_sample(struct frame *frame, size_t to, const struct y4m_reader *reader,
                        size_t from)
{
    const uint8_t *const bytes = reader->planes + from * reader->sample_bytes;
    const int sample =
        reader->sample_bytes == 2 ? (bytes[0] | bytes[1] << 8) & 0x3FF : bytes[0] << 2;
    if (frame->deep != NULL) {
        frame->deep[to] = (uint16_t)sample;
    } else {
        frame->bytes[to] = (uint8_t)(sample >> 2);
    }
}

void y4m_read_frame(struct y4m_reader *reader, struct frame *frame)
{
    if (!read_planes(reader) &&
        (fseek(reader->stream, reader->first_frame, SEEK_SET) != 0 || !read_planes(reader))) {
        return;
    }
    const size_t width = (size_t)reader->width;
    const size_t chroma_step = 2 * (size_t)reader->chroma_width / width;
    for (int y = 0; y < reader->height; y++) {
        const size_t first = (size_t)y * width;
        const size_t cb = luma_size(reader) + (size_t)(y * reader->chroma_height / reader->height) *
                                                  (size_t)reader->chroma_width;
        for (size_t x = 0; x < width; x++) {
            copy_sample(frame, 2 * (first + x), reader,
                        cb + x / 2 * chroma_step + x % 2 * chroma_size(reader));
            copy_sample(frame, 2 * (first + x) + 1, reader, first + x);
        }
    }
}
