#include "tools/receivers/sdi_frames.h"

#include "tools/common/error.h"
#include "tools/receivers/vc2_decoder.h"

#include <stdlib.h>
#include <string.h>

enum { SD_ROW_WORDS = 1440, SHORTEST_PROGRESSIVE = 720 };

static int lines_around(int height)
{
    if (height <= 576) {
        return height <= 500 ? 525 : 625;
    }
    return height == 720 ? 750 : 1125;
}

static void set_rate(struct frame *frame, double hz)
{
    const int whole = (int)(hz + 0.5);
    const bool is_slowed = hz < whole * 0.9995 && whole % 25 != 0;
    frame->rate[0] = is_slowed ? 1000 * whole : whole;
    frame->rate[1] = is_slowed ? 1001 : 1;
    frame->is_50hz = whole % 25 == 0;
}

static struct frame weave(const struct sdi_weaver *weaver, const struct sdi_line *line,
                          int64_t words_per_second)
{
    const int height = weaver->counts[0] + weaver->counts[1];
    struct frame frame = frame_create_deep((int)weaver->row_words / 2, height);
    frame.is_hd = line->streams == 2;
    frame.is_interlaced = weaver->counts[1] > 0;
    frame.first_field_on_top = weaver->counts[0] >= weaver->counts[1];
    set_rate(&frame, (double)words_per_second / (double)(line->length * lines_around(height)));

    int next[2] = {0, weaver->counts[0]};
    for (int y = 0; y < height; y++) {
        const int turn = (y + !frame.first_field_on_top) % 2;
        const int field = next[0] < weaver->counts[0] && (turn == 0 || next[1] == height) ? 0 : 1;
        memcpy(frame_deep_row(&frame, y), weaver->rows + next[field]++ * weaver->row_words,
               (size_t)weaver->row_words * sizeof *weaver->rows);
    }
    return frame;
}

static void collect(struct sdi_weaver *weaver, const struct sdi_line *line)
{
    const ptrdiff_t words = line->length - line->active;
    if (weaver->was_blank && !line->f) {
        *weaver =
            (struct sdi_weaver){.rows = weaver->rows, .row_words = words, .is_collecting = true};
    }
    const int row = weaver->counts[0] + weaver->counts[1];
    weaver->is_collecting = weaver->is_collecting && words == weaver->row_words && words > 0 &&
                            words % 4 == 0 && words / 2 <= SDI_WIDEST && row < SDI_TALLEST &&
                            (line->f || weaver->counts[1] == 0);
    if (weaver->is_collecting) {
        weaver->rows = weaver->rows != NULL
                           ? weaver->rows
                           : allocate((size_t)SDI_WIDEST * SDI_TALLEST, 2 * sizeof *weaver->rows);
        memcpy(weaver->rows + row * words, line->words + line->active,
               (size_t)words * sizeof *line->words);
        weaver->counts[line->f]++;
    }
}

bool sdi_weave(struct sdi_weaver *weaver, const struct sdi_line *line, int64_t words_per_second,
               struct frame *frame)
{
    weaver->is_collecting = weaver->is_collecting && line->follows_line;
    weaver->was_blank = weaver->was_blank && line->follows_line;
    const bool is_whole = weaver->is_collecting && line->v &&
                          (weaver->counts[1] > 0 || weaver->counts[0] >= SHORTEST_PROGRESSIVE);
    if (is_whole) {
        *frame = weave(weaver, line, words_per_second);
        weaver->is_collecting = false;
    }
    if (!line->v) {
        collect(weaver, line);
    }
    weaver->was_blank = line->v;
    return is_whole;
}

/* The mapping is vidsim's own: see map_to_words() in the TW6872's model. */
struct vc2_slices vc2_slices_in(const struct frame *carrier, int field, uint32_t payload_id)
{
    const int rows = carrier->height / 2;
    const int first = field == 0 ? carrier->height % 2 * 2 : 1;
    struct vc2_slices slices = {.size = (size_t)rows * SD_ROW_WORDS,
                                .is_1080 = (payload_id >> 16 & 0xF) < 9,
                                .is_50hz = rows == 288};
    if (carrier->width != SD_ROW_WORDS / 2 || (carrier->height != 576 && carrier->height != 487) ||
        frame_deep_row(carrier, first)[1] >> 8 != 2) {
        return slices;
    }
    slices.bytes = allocate(slices.size, 1);
    for (size_t i = 0; i < slices.size; i++) {
        slices.bytes[i] =
            (uint8_t)frame_deep_row(carrier, first + 2 * (int)(i / SD_ROW_WORDS))[i % SD_ROW_WORDS];
    }
    return slices;
}

struct frame vc2_frame_from(const struct vc2_slices *pictures)
{
    const int count = pictures->is_1080 ? 2 : 1;
    struct frame frame =
        pictures->is_1080 ? frame_create_deep(1920, 1080) : frame_create_deep(1280, 720);
    frame.is_hd = true;
    set_rate(&frame, (pictures->is_50hz ? 50 : 59.94) / count);
    for (int i = 0; i < count; i++) {
        vc2_decode(pictures[i].bytes, pictures[i].size, &frame, i, count);
    }
    return frame;
}
