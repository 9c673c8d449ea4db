#include "tools/common/y4m.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

void y4m_write_header(FILE *stream, const struct frame *frame)
{
    const char order = frame->first_field_on_top ? 't' : 'b';
    (void)fprintf(stream, "YUV4MPEG2 W%d H%d F%s I%c C422 XCOLORRANGE=LIMITED\n", frame->width,
                  frame->height, frame->is_50hz ? "25:1" : "30000:1001",
                  frame->is_interlaced ? order : 'p');
}

static void write_plane(FILE *stream, const struct frame *frame, size_t first, size_t stride)
{
    const size_t size = 2 * (size_t)frame->width * (size_t)frame->height;
    for (size_t i = first; i < size; i += stride) {
        (void)putc_unlocked(frame->bytes[i], stream);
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
    const bool is_deep = colour != NULL && sampling != 0 && colour[5] == 'p' && colour[6] == '1';

    reader->width = number_after(header, " W");
    reader->height = number_after(header, " H");
    reader->chroma_width = sampling == 444 ? reader->width : reader->width / 2;
    reader->chroma_height = sampling == 420 ? reader->height / 2 : reader->height;
    if (is_deep || (sampling != 420 && sampling != 422 && sampling != 444)) {
        return fail(error, "it must be 8-bit 4:2:0, 4:2:2 or 4:4:4");
    }
    if (reader->width == 0 || reader->height == 0 || reader->width % 2 + reader->height % 2 != 0) {
        return fail(error, "its width and height must be even, and at most %d", MAX_PICTURE_SIDE);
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
           fread(reader->planes, luma_size(reader) + 2 * chroma_size(reader), 1, reader->stream) ==
               1;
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
        reader->planes = allocate(luma_size(reader) + 2 * chroma_size(reader), 1);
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

void y4m_read_frame(struct y4m_reader *reader, struct frame *frame)
{
    if (!read_planes(reader) &&
        (fseek(reader->stream, reader->first_frame, SEEK_SET) != 0 || !read_planes(reader))) {
        return;
    }
    for (int y = 0; y < reader->height; y++) {
        const uint8_t *const luma = reader->planes + (size_t)y * (size_t)reader->width;
        const size_t chroma_row = (size_t)(y * reader->chroma_height / reader->height);
        const uint8_t *const cb =
            reader->planes + luma_size(reader) + chroma_row * reader->chroma_width;
        uint8_t *out = frame_row(frame, y);
        for (int x = 0; x < reader->width; x++) {
            const size_t at = (size_t)(x / 2 * 2 * reader->chroma_width / reader->width);
            *out++ = cb[at + (x % 2 != 0 ? chroma_size(reader) : 0)];
            *out++ = luma[x];
        }
    }
}
