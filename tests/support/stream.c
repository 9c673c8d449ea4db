#include "support/stream.h"

static int next_code(const uint8_t *bytes, int from, int count)
{
    while (from + 4 <= count && memcmp(bytes + from, "\xFF\0\0", 3) != 0) {
        from++;
    }
    return from + 4 <= count ? from : -1;
}

struct stream stream_of(const struct recording *recording, int lane, int lanes)
{
    const int count = ((int)recording->count - lane) / lanes;
    uint8_t *const bytes = allocate((size_t)count, 1);
    struct stream stream = {bytes, allocate((size_t)count / 8, sizeof *stream.lines), 0};
    for (int i = 0; i < count; i++) {
        bytes[i] = recording->bytes[lane + i * lanes];
    }
    int eav = -1;
    int sav = -1;
    for (int at = next_code(bytes, 0, count); at >= 0; at = next_code(bytes, at + 4, count)) {
        if ((bytes[at + 3] & XY_H) == 0) {
            sav = at;
            continue;
        }
        if (eav >= 0 && sav > eav) {
            stream.lines[stream.count++] = (struct stream_line){
                bytes[eav + 3], bytes[sav + 3], {bytes[sav - 2], bytes[sav - 1]},
                at - eav,       at - sav - 4,   bytes + sav + 4};
        }
        eav = at;
    }
    return stream;
}

struct stream rig_stream(struct rig *rig, const char *port, double milliseconds)
{
    const struct recording recording = rig_record(rig, port, milliseconds);
    const struct stream stream = stream_of(&recording, 0, 1);
    free(recording.bytes);
    return stream;
}

void stream_free(struct stream *stream)
{
    free(stream->bytes);
    free(stream->lines);
}

static int next_frame(const struct stream *stream, int after)
{
    for (int i = after + 1; i < stream->count; i++) {
        if ((stream->lines[i - 1].sav & XY_F) != 0 && (stream->lines[i].sav & XY_F) == 0) {
            return i;
        }
    }
    fail_msg("F does not fall");
    return 0;
}

int stream_frame_start(const struct stream *stream)
{
    return next_frame(stream, 0);
}

void assert_frame_runs(const struct stream *stream, const char *runs)
{
    const int first = stream_frame_start(stream);
    const int end = next_frame(stream, first);
    struct error found = {""};
    int length = 0;
    for (int i = first; i < end; i++) {
        const int flags = stream->lines[i].sav & (XY_F | XY_V);
        length++;
        if (flags != (stream->lines[i + 1].sav & (XY_F | XY_V))) {
            error_append(&found, "%sF%dV%d:%d", found.text[0] != '\0' ? " " : "",
                         (flags & XY_F) != 0, (flags & XY_V) != 0, length);
            length = 0;
        }
    }
    assert_string_equal(found.text, runs);
}

const struct stream_line *stream_picture_line(const struct stream *stream)
{
    int run = 0;
    for (int i = 0; i < stream->count; i++) {
        run = (stream->lines[i].sav & XY_V) == 0 ? run + 1 : 0;
        if (run == 10) {
            return &stream->lines[i - 4];
        }
    }
    fail_msg("there is no picture");
    return stream->lines;
}
