/*
 * Any stream into each receiver. Noise alone would never pass for a line, so the tape describes
 * runs of lines, which may have any codes, lengths and contents.
 */
#include "fuzz/exercises.h"
#include "tools/receivers/bt656_receiver.h"
#include "tools/receivers/sdi_receiver.h"
#include "tools/receivers/sound_receiver.h"
#include "tools/receivers/vc2_decoder.h"

#include <stdlib.h>

enum { LONGEST_LINE = 20000, MOST_WORDS = 1500000, TEN_BITS = 0x3FF };
enum { CODE_ONE = 0x200, CODE_F = 0x100, CODE_V = 0x80, CODE_H = 0x40 };

/* In words of ten bits, from EAV on. */
struct line {
    uint16_t words[LONGEST_LINE];
    int length;
    int streams; /* that take turns */
};

static void put(struct line *line, unsigned word, int times)
{
    for (int i = 0; i < times && line->length < LONGEST_LINE; i++) {
        line->words[line->length++] = (uint16_t)(word & TEN_BITS);
    }
}

static void put_code(struct line *line, unsigned code)
{
    put(line, TEN_BITS, line->streams);
    put(line, 0, 2 * line->streams);
    put(line, code, line->streams);
}

static unsigned with_parity(unsigned byte)
{
    return byte | (__builtin_parity(byte) ? 0x100U : 0x200U);
}

/* Of a kind that the receiver looks into, and with a good checksum. */
static void put_packet(struct line *line, struct tape *tape)
{
    static const uint8_t kinds[][2] = {{0x41, 4}, {0xE7, 24}, {0xFF, 12}, {0xF4, 16}, {0x50, 255}};
    const uint8_t *const kind = kinds[tape_choice(tape, COUNT_OF(kinds))];
    const unsigned count = tape_choice(tape, 4) == 3 ? tape_number(tape, 1) : kind[1];
    const unsigned header[] = {kind[0], 1, count};
    unsigned sum = 0;
    put(line, 0, line->streams);
    put(line, TEN_BITS, 2 * line->streams);
    for (unsigned i = 0; i < COUNT_OF(header) + count; i++) {
        const unsigned word = with_parity(i < COUNT_OF(header) ? header[i] : tape_number(tape, 1));
        put(line, word, line->streams);
        sum = (sum + word) % 0x200;
    }
    put(line, sum < 0x100 ? sum | 0x200 : sum, line->streams);
}

/* Short lines are the likeliest, as they make whole frames cheap. */
static int any_length(struct tape *tape)
{
    static const int usual[] = {4, 8, 16, 64, 280, 1440};
    const size_t kind = (size_t)tape_choice(tape, COUNT_OF(usual) + 1);
    return kind < COUNT_OF(usual) ? usual[kind] : (int)tape_value(tape, 13);
}

/* Returns how often the line is to be sent. */
static int any_line(struct tape *tape, int active, struct line *line)
{
    static const int usual_runs[] = {1, 2, 20, 243, 244, 288, 540, 720};
    const unsigned flags = tape_number(tape, 1) << 2;
    const unsigned code = CODE_ONE | (flags & ~(unsigned)CODE_H);
    const int oddity = tape_choice(tape, 16);
    line->length = 0;
    put_code(line, code | CODE_H);
    put(line, 0x200, 8 * line->streams);
    for (int i = oddity == 1 ? tape_choice(tape, 8) : 0; i > 0; i--) {
        put(line, tape_value(tape, 10), 1);
    }
    if (oddity >= 12) {
        put_packet(line, tape);
    }
    put(line, 0x200, oddity == 2 ? any_length(tape) : 0);
    put_code(line, oddity == 3 ? tape_value(tape, 10) : code);
    put(line, oddity == 4 ? tape_value(tape, 10) : 0x240,
        (oddity == 5 ? any_length(tape) : active) * line->streams);
    return oddity == 6 ? (int)tape_value(tape, 11)
                       : usual_runs[tape_choice(tape, COUNT_OF(usual_runs))];
}

static int use_frame(struct frame *frame)
{
    PROMISE(frame->width > 0 && frame->width % 2 == 0 && frame->width <= MAX_PICTURE_SIDE);
    PROMISE(frame->height > 0 && frame->height <= MAX_PICTURE_SIDE);
    struct image image = image_from_frame(frame);
    image_free(&image);
    frame_free(frame);
    return 1;
}

static int64_t feed_bt656(struct tape *tape, struct line *line)
{
    struct bt656_receiver *const receiver = bt656_receiver_create(tape_choice(tape, 8) / 4);
    struct output_sink *const sink = bt656_receiver_sink(receiver);
    uint8_t bytes[LONGEST_LINE];
    struct output_block block = {.data = bytes, .rate_hz = 27000000};
    struct error reason = {""};
    struct frame frame;
    int frames = 0;

    line->streams = 1 << tape_choice(tape, 3);
    const int active = any_length(tape);
    while (tape->left > 0 && block.first < MOST_WORDS) {
        int run = any_line(tape, active, line);
        for (block.count = 0; block.count < line->length; block.count++) {
            bytes[block.count] = (uint8_t)(line->words[block.count] >> 2);
        }
        for (; run > 0 && block.first < MOST_WORDS; run--, block.first += block.count) {
            sink->write(sink, &block);
        }
        frames += bt656_receiver_take(receiver, &frame) ? use_frame(&frame) : 0;
    }
    (void)bt656_receiver_explain(receiver, &reason);
    PROMISE(reason.text[0] != '\0');
    bt656_receiver_destroy(receiver);
    return frames;
}

struct scrambler {
    unsigned history; /* the newest bit highest, of nine */
    unsigned level;
};

/* ST 259: x^9 + x^4 + 1, five bits at a time, and then NRZI. */
static uint16_t scramble(struct scrambler *scrambler, unsigned word)
{
    unsigned changes = 0;
    for (int at = 0; at < 10; at += 5) {
        const unsigned bits = (word >> at ^ scrambler->history ^ scrambler->history >> 4) & 0x1F;
        scrambler->history = scrambler->history >> 5 | bits << 4;
        changes |= bits << at;
    }
    for (int span = 1; span < 10; span *= 2) {
        changes ^= changes << span;
    }
    const unsigned levels = (scrambler->level != 0 ? ~changes : changes) & TEN_BITS;
    scrambler->level = levels >> 9;
    return (uint16_t)levels;
}

static int use_sdi_frame(struct sdi_receiver *receiver)
{
    const uint32_t payload_id = (uint32_t)receiver->report.found[FOUND_payload_id];
    for (int field = 0; field < 2; field++) {
        free(vc2_slices_in(&receiver->frame, field, payload_id).bytes);
    }
    return use_frame(&receiver->frame);
}

static int64_t feed_sdi(struct tape *tape, struct line *line)
{
    struct sdi_receiver *const receiver = sdi_receiver_create();
    uint16_t groups[LONGEST_LINE];
    struct output_block block = {.data = groups, .rate_hz = 1 + tape_value(tape, 28)};
    struct scrambler scrambler = {0};
    int frames = 0;

    receiver->packets.keeps_sound = true;
    line->streams = 1 + tape_choice(tape, 2);
    const int active = any_length(tape);
    while (tape->left > 0 && block.first < MOST_WORDS) {
        int run = any_line(tape, active, line);
        for (; run > 0 && block.first < MOST_WORDS; run--, block.first += block.count) {
            for (block.count = 0; block.count < line->length; block.count++) {
                groups[block.count] = scramble(&scrambler, line->words[block.count]);
            }
            receiver->sink.write(&receiver->sink, &block);
        }
        frames += receiver->frame.deep != NULL ? use_sdi_frame(receiver) : 0;
    }
    sdi_receiver_destroy(receiver);
    return frames;
}

/* Bits as they come, for the checks of PRBS and ASI and the hunt for words. */
static void feed_cable(struct tape *tape)
{
    struct sdi_receiver *const receiver = sdi_receiver_create();
    receiver->raw.transport_stream = fopen("/dev/null", "wb");
    PROMISE(receiver->raw.transport_stream != NULL);
    for (int64_t first = 0; tape->left > 0; first++) {
        const uint16_t group = (uint16_t)(tape_number(tape, 2) & TEN_BITS);
        receiver->sink.write(&receiver->sink, &(struct output_block){&group, 1, first, 27000000});
    }
    raw_conclude(&receiver->raw, &receiver->report);
    (void)fclose(receiver->raw.transport_stream);
    sdi_receiver_destroy(receiver);
}

/* The picture is small, so that the tape can fill its slices. */
static void feed_vc2(struct tape *tape)
{
    const int width = 16 * (1 + tape_choice(tape, 4));
    const int fields = 1 + tape_choice(tape, 2);
    struct frame frame = frame_create_deep(width, 16 * fields);
    if (tape->left >= (size_t)width) {
        vc2_decode(tape->bytes, tape->left, &frame, fields - 1, fields);
    }
    for (int i = 0; i < 2 * frame.width * frame.height; i++) {
        PROMISE(frame.deep[i] <= TEN_BITS);
    }
    frame_free(&frame);
}

static void feed_sound(struct tape *tape)
{
    static const struct chip_type type = {0};
    static const struct pin_spec data = {.clock = "", .sync = ""};
    struct serial_format format = {.slots = 1 + tape_choice(tape, SOUND_MAX_SLOTS)};
    format.bits = 8 + tape_choice(tape, 9);
    format.coding = (enum audio_coding)tape_choice(tape, CODING_A_LAW + 1);
    format.packed = tape_choice(tape, 2);

    struct sound_receiver receiver;
    struct chip chip = {.type = &type};
    model_time time = 0;
    sound_receiver_init(&receiver, (struct board_pin){&chip, &data}, format);
    while (tape->left > 0 && time < MOST_WORDS / 16) {
        receiver.probe.levels[1] = tape_choice(tape, 3) - 1;
        receiver.probe.levels[2] = tape_choice(tape, 3) - 1;
        for (uint32_t edges = tape_value(tape, 12); edges > 0; edges--) {
            receiver.probe.levels[0] = (int)(time % 2);
            receiver.probe.report(&receiver.probe, time++);
        }
    }
    PROMISE(sound_receiver_rate(&receiver) >= 0);
    sound_receiver_free(&receiver);
}

int64_t exercise_receivers(struct tape *tape)
{
    static void (*const others[])(struct tape *) = {feed_cable, feed_vc2, feed_sound};
    const size_t choice = (size_t)tape_choice(tape, COUNT_OF(others) + 2);
    if (choice < COUNT_OF(others)) {
        others[choice](tape);
        return 0;
    }
    struct line line;
    return choice == COUNT_OF(others) ? feed_bt656(tape, &line) : feed_sdi(tape, &line);
}
