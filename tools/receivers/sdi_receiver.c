#include "tools/receivers/sdi_receiver.h"

#include "tools/common/error.h"

#include <stdlib.h>

static void name_format(struct sdi_receiver *receiver)
{
    const struct frame *const frame = &receiver->frame;
    const int sd_lines = frame->is_50hz ? 625 : 525;
    const double hz = (frame->is_interlaced ? 2.0 : 1.0) * frame->rate[0] / frame->rate[1];
    (void)snprintf(receiver->format, sizeof receiver->format, "%d%c%.4g",
                   frame->is_hd ? frame->height : sd_lines, frame->is_interlaced ? 'i' : 'p', hz);
    receiver->report.found[FOUND_width] = frame->width;
    receiver->report.found[FOUND_height] = frame->height;
}

static void take_line(struct sdi_deserialiser *deserialiser, const struct sdi_line *line)
{
    struct sdi_receiver *const receiver = (struct sdi_receiver *)deserialiser;
    struct frame frame;
    sdi_check_line(&receiver->checks, line, &receiver->report);
    sdi_read_packets(&receiver->packets, line, receiver->checks.number, &receiver->report);
    if (sdi_weave(&receiver->weaver, line, receiver->words_per_second, &frame)) {
        frame_free(&receiver->frame);
        receiver->frame = frame;
        name_format(receiver);
    }
}

static void take_bits(struct output_sink *sink, const struct output_block *block)
{
    struct sdi_receiver *const receiver =
        (struct sdi_receiver *)((char *)sink - offsetof(struct sdi_receiver, sink));
    receiver->words_per_second = block->rate_hz;
    receiver->report.found[FOUND_kbit_per_s] = block->rate_hz / 100;
    sdi_deserialise(&receiver->deserialiser, block->data, block->count);
    if (receiver->report.found[FOUND_lines] == 0) {
        raw_check(&receiver->raw, block->data, block->count, &receiver->report);
    }
}

struct sdi_receiver *sdi_receiver_create(void)
{
    struct sdi_receiver *const receiver = allocate(1, sizeof *receiver);
    receiver->deserialiser.take_line = take_line;
    receiver->sink.write = take_bits;
    return receiver;
}

void sdi_receiver_destroy(struct sdi_receiver *receiver)
{
    frame_free(&receiver->frame);
    free(receiver->weaver.rows);
    free(receiver->packets.samples);
    free(receiver);
}
