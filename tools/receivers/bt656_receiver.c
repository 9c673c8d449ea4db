#include "tools/receivers/bt656_receiver.h"

#include "tools/receivers/bt656_parser.h"
#include "tools/receivers/weaver.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LANES = 4, SURVEY_BYTES = 32768, PICKED_BYTES = 4096 };

struct bt656_receiver {
    struct output_sink sink;
    int channel;

    uint8_t survey[SURVEY_BYTES];
    int surveyed;
    bool saw_driven_byte;
    int lanes; /* 0 until the survey has found out */
    struct bt656_parser parsers[MAX_LANES];
    unsigned ids_seen;
    int chosen; /* the lane; negative until one has the right ID */
    struct weaver weaver;
};

/* 0xFF only ever starts a sync code, so the spacing of the zeros after it shows the lanes. */
static bool has_lanes(const uint8_t *bytes, int count, ptrdiff_t lanes)
{
    int codes = 0;
    for (ptrdiff_t i = 0; i + 2 * lanes < count; i++) {
        if (bytes[i] == 0xFF && (bytes[i + lanes] != 0 || bytes[i + 2 * lanes] != 0)) {
            return false;
        }
        codes += bytes[i] == 0xFF;
    }
    return codes > 0;
}

static void take_line(struct bt656_receiver *receiver, int lane,
                      const struct bt656_parsed_line *line)
{
    const bool is_wanted = receiver->channel == 0 ? lane == 0 : line->id + 1 == receiver->channel;
    receiver->ids_seen |= 1U << line->id;
    if (receiver->chosen < 0 && is_wanted) {
        receiver->chosen = lane;
    }
    if (lane == receiver->chosen && is_wanted) {
        weaver_add_line(&receiver->weaver, line);
    } else if (lane == receiver->chosen) {
        /* The lane has gone over to another input. */
        weaver_restart(&receiver->weaver);
        receiver->chosen = -1;
    }
}

/* With a constant for `lanes`, compilers make vector code of this. */
static inline void pick(uint8_t *restrict out, const uint8_t *bytes, ptrdiff_t lanes,
                        ptrdiff_t count)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        out[i] = bytes[i * lanes];
    }
}

/* `bytes` points at the first of the lane's `count`, which are at most PICKED_BYTES. */
static void parse_lane(struct bt656_receiver *receiver, int lane, const uint8_t *bytes, int count)
{
    uint8_t picked[PICKED_BYTES];
    if (receiver->lanes == 2) {
        pick(picked, bytes, 2, count);
    } else if (receiver->lanes == MAX_LANES) {
        pick(picked, bytes, MAX_LANES, count);
    }
    const uint8_t *at = receiver->lanes == 1 ? bytes : picked;
    for (const uint8_t *const end = at + count; at < end;) {
        const struct bt656_parsed_line *const line =
            bt656_parse(&receiver->parsers[lane], &at, end);
        if (line != NULL) {
            take_line(receiver, lane, line);
        }
    }
}

static void parse(struct bt656_receiver *receiver, const uint8_t *bytes, int count, int64_t first)
{
    const int lanes = receiver->lanes;
    for (int lane = 0; lane < lanes; lane++) {
        if (receiver->chosen >= 0 && lane != receiver->chosen) {
            continue;
        }
        for (int i = (int)((lane + lanes - first % lanes) % lanes); i < count;
             i += PICKED_BYTES * lanes) {
            const int left = (count - i + lanes - 1) / lanes;
            parse_lane(receiver, lane, bytes + i, left < PICKED_BYTES ? left : PICKED_BYTES);
        }
    }
}

/* `end` is the index after the survey's last byte. */
static void finish_survey(struct bt656_receiver *receiver, int64_t end)
{
    for (int i = 0; i < SURVEY_BYTES; i++) {
        receiver->saw_driven_byte = receiver->saw_driven_byte || receiver->survey[i] != 0xFF;
    }
    for (int lanes = MAX_LANES; lanes > 0 && receiver->lanes == 0; lanes /= 2) {
        receiver->lanes = has_lanes(receiver->survey, SURVEY_BYTES, lanes) ? lanes : 0;
    }
    receiver->surveyed = 0;
    parse(receiver, receiver->survey, SURVEY_BYTES, end - SURVEY_BYTES);
}

static void take_block(struct output_sink *sink, const struct output_block *block)
{
    struct bt656_receiver *const receiver = (struct bt656_receiver *)sink;
    const uint8_t *const bytes = block->data;
    int done = 0;
    while (receiver->lanes == 0 && done < block->count) {
        receiver->survey[receiver->surveyed++] = bytes[done++];
        if (receiver->surveyed == SURVEY_BYTES) {
            finish_survey(receiver, block->first + done);
        }
    }
    parse(receiver, bytes + done, block->count - done, block->first + done);
}

struct bt656_receiver *bt656_receiver_create(int channel)
{
    struct bt656_receiver *const receiver = allocate(1, sizeof *receiver);
    receiver->sink.write = take_block;
    receiver->channel = channel;
    receiver->chosen = -1;
    return receiver;
}

void bt656_receiver_destroy(struct bt656_receiver *receiver)
{
    frame_free(&receiver->weaver.finished);
    free(receiver);
}

struct output_sink *bt656_receiver_sink(struct bt656_receiver *receiver)
{
    return &receiver->sink;
}

bool bt656_receiver_in_frame(const struct bt656_receiver *receiver)
{
    return receiver->weaver.state != WEAVER_WAITING;
}

bool bt656_receiver_take(struct bt656_receiver *receiver, struct frame *frame)
{
    *frame = receiver->weaver.finished;
    receiver->weaver.finished = (struct frame){0};
    return frame->bytes != NULL;
}

bool bt656_receiver_explain(const struct bt656_receiver *receiver, struct error *error)
{
    if (receiver->ids_seen == 0) {
        error_append(error, receiver->saw_driven_byte ? "there are no BT.656 lines on it"
                                                      : "nothing drives it");
        return false;
    }
    if (receiver->channel == 0 || (receiver->ids_seen >> (receiver->channel - 1) & 1) != 0) {
        error_append(error, "its lines never make two whole fields of picture");
        return false;
    }
    error_append(error, "it does not carry channel %d, only", receiver->channel);
    for (int id = 0; id < 16; id++) {
        if ((receiver->ids_seen >> id & 1) != 0) {
            error_append(error, " %d", id + 1);
        }
    }
    return true;
}
