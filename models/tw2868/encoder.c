#include "models/tw2868/encoder.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>
#include <string.h>

enum {
    PICTURE_SLOTS = ENCODER_DELAY_LINES + 1,
    /* How long the raster waits for a late EAV before it goes on alone. */
    PATIENCE = 256,
    FRAMES_IN_SEQUENCE = 4,
    SPARE_LINE = 14,
    CODE_F = 0x40,
    CODE_V = 0x20,
    CODE_H = 0x10,
};

static void fill(uint8_t *bytes, int count, const uint8_t ycbcr[3])
{
    for (int i = 0; i < count; i += 4) {
        memcpy(bytes + i, (const uint8_t[]){ycbcr[1], ycbcr[0], ycbcr[2], ycbcr[0]}, 4);
    }
}

/* 75 % white, yellow, cyan, green, magenta, red, blue and black. */
static const uint8_t colours[8][3] = {{180, 128, 128}, {162, 44, 142}, {131, 156, 44},
                                      {112, 72, 58},   {84, 184, 198}, {65, 100, 212},
                                      {35, 212, 114},  {16, 128, 128}};

static void draw_pattern(uint8_t *bytes, int pattern)
{
    for (ptrdiff_t bar = 0; bar < 8; bar++) {
        fill(bytes + bar * (ENCODER_BYTES / 8), ENCODER_BYTES / 8,
             colours[pattern == 0 ? bar : pattern - 1]);
    }
}

static void next_picture(struct encoder *encoder)
{
    encoder->newest = (encoder->newest + 1) % PICTURE_SLOTS;
    fill(encoder->pictures[(encoder->newest + 1) % PICTURE_SLOTS], ENCODER_BYTES, colours[7]);
    encoder->taken = -1;
}

static uint64_t carrier_step(enum encoder_carrier carrier)
{
    /* Cycles per 27 MHz clock, as exact fractions. */
    static const uint64_t ratios[4][2] = {
        {35, 264}, {709379, 4320000}, {303, 2288}, {191043, 1440000}};
    return UINT64_MAX / ratios[carrier][1] * ratios[carrier][0];
}

static int frame_lines(const struct encoder_settings *settings)
{
    const int lines = settings->is_50hz ? 625 : 525;
    return settings->interlaced ? lines : lines / 2;
}

/* Puts the colour sequence at its first frame, with the subcarrier crossing zero at line 1. */
static void restart_sequence(struct encoder *encoder)
{
    struct encoder_line *const line = &encoder->line;
    line->phase = (uint64_t)(line->number - 1) * encoder_line_length(&line->settings) * line->step;
    line->v_inverted = line->settings.alternates && line->number % 2 == 0;
    encoder->frame = 0;
}

static void number_line(struct encoder *encoder, int asked)
{
    struct encoder_line *const line = &encoder->line;
    const int lines = frame_lines(&line->settings);
    const bool repeats = encoder->owes_line && line->number == SPARE_LINE;
    const int natural = line->number >= lines ? 1 : line->number + !repeats;

    /* Without interlace each input field makes a frame, and the longer one repeats a blank line. */
    const int wanted = asked > lines ? min_int(asked - lines, lines) : asked;
    encoder->owes_line = asked != 0 ? encoder->input_field && !line->settings.interlaced
                                    : encoder->owes_line && !repeats;

    line->number = asked == 0 ? natural : wanted;
    encoder->frame = (encoder->frame + (line->number == 1)) % FRAMES_IN_SEQUENCE;
    const bool is_due = encoder->control.restarts_phase && line->settings.alternates &&
                        line->number == 1 && encoder->frame == 0;
    if (is_due || (line->number != natural && line->settings.interlaced)) {
        restart_sequence(encoder);
    }
}

static void start_line(struct encoder *encoder, int asked)
{
    const struct encoder_control *const control = &encoder->control;
    struct encoder_line *const line = &encoder->line;
    const struct encoder_settings before = line->settings;

    line->phase += (uint64_t)encoder->position * line->step;
    line->settings = control->settings;
    line->step = carrier_step(line->settings.carrier);
    line->v_inverted = line->settings.alternates && !line->v_inverted;
    number_line(encoder, asked);
    if (before.carrier != line->settings.carrier || before.is_50hz != line->settings.is_50hz ||
        before.alternates != line->settings.alternates) {
        restart_sequence(encoder);
    }

    if (control->pattern >= 0) {
        draw_pattern(line->bytes, control->pattern);
    } else {
        const int slot = (encoder->newest + PICTURE_SLOTS - line->settings.down) % PICTURE_SLOTS;
        memcpy(line->bytes, encoder->pictures[slot], ENCODER_BYTES);
    }
    encoder->position = 0;
    encoder->is_rendered = false;
}

void encoder_restart(struct encoder *encoder)
{
    const struct encoder_control control = encoder->control;
    memset(encoder, 0, sizeof *encoder);
    encoder->control = control;
    for (int i = 0; i < PICTURE_SLOTS; i++) {
        next_picture(encoder);
    }
    start_line(encoder, 0);
}

/* The line that an EAV closes goes out next, so the output is one line behind the input. */
static void take_eav(struct encoder *encoder, bool field)
{
    const bool is_50hz = encoder->control.settings.is_50hz;
    next_picture(encoder);
    if (!encoder->control.free_runs) {
        /* F changes at lines 1 and 313, or 4 and 266. These are the lines before. */
        static const int closed[2][2] = {{3, 265}, {625, 312}};
        const int from_eav_to_0h = is_50hz ? 24 : 32;
        encoder->asked_number = field != encoder->input_field ? closed[is_50hz][field] : 0;
        encoder->countdown = from_eav_to_0h - ENCODER_LEAD - 3;
        encoder->follows_input = true;
    }
    encoder->input_field = field;
}

static void take_byte(struct encoder *encoder, uint8_t byte)
{
    encoder->recent = encoder->recent << 8 | byte;
    if (encoder->recent >> 8 == 0xFF0000) {
        if ((byte & CODE_H) != 0) {
            take_eav(encoder, (byte & CODE_F) != 0);
        } else {
            encoder->taken = (byte & CODE_V) != 0 ? -1 : 0;
        }
    } else if (byte == 0xFF) {
        encoder->taken = -1;
    } else if (encoder->taken >= 0 && encoder->taken < ENCODER_BYTES) {
        encoder->pictures[(encoder->newest + 1) % PICTURE_SLOTS][encoder->taken++] = byte;
    }
}

static void emit(struct encoder *encoder, int16_t *luma, int16_t *chroma, int count,
                 const struct decoder_tables *tables)
{
    if (!encoder->is_rendered) {
        encoder_render(encoder->luma, encoder->chroma, &encoder->line, tables);
        encoder->is_rendered = true;
    }
    const int from = min_int(encoder->position, ENCODER_LINE_MAX);
    const int rendered = min_int(count, ENCODER_LINE_MAX - from);
    memcpy(luma, encoder->luma + from, (size_t)rendered * sizeof *luma);
    memcpy(chroma, encoder->chroma + from, (size_t)rendered * sizeof *chroma);
    for (int i = rendered; i < count; i++) {
        luma[i] = encoder->luma[ENCODER_LINE_MAX - 1];
        chroma[i] = encoder->chroma[ENCODER_LINE_MAX - 1];
    }
}

/* Takes as many bytes as come before anything that take_byte() must see, and returns how many. */
static int take_plain_bytes(struct encoder *encoder, const uint8_t *bytes, int count)
{
    const uint32_t recent = encoder->recent;
    if (count <= 0 || (recent & 0xFF) == 0xFF || (recent & 0xFFFF) == 0xFF00 ||
        (recent & 0xFFFFFF) == 0xFF0000) {
        return 0;
    }
    const uint8_t *const code = memchr(bytes, 0xFF, (size_t)count);
    const int plain = code != NULL ? (int)(code - bytes) : count;
    if (encoder->taken >= 0) {
        const int kept = min_int(plain, ENCODER_BYTES - encoder->taken);
        memcpy(encoder->pictures[(encoder->newest + 1) % PICTURE_SLOTS] + encoder->taken, bytes,
               (size_t)kept);
        encoder->taken += kept;
    }
    encoder->recent = 0;
    return plain;
}

/* Takes input until the present line ends, or for `count` clocks. Returns how many that was. */
static int run_to_line_end(struct encoder *encoder, const uint8_t *bytes, int count, bool *ended)
{
    const int length = encoder_line_length(&encoder->line.settings);
    for (int i = 0; i < count; i++) {
        if (bytes == NULL && encoder->countdown == 0 && !encoder->follows_input) {
            *ended = encoder->position + count >= length;
            return clamp_int(length - encoder->position, i + 1, count);
        }
        if (bytes != NULL && encoder->countdown == 0) {
            const int left = length + encoder->follows_input * PATIENCE - encoder->position;
            i += take_plain_bytes(encoder, bytes + i, min_int(count, left) - i - 1);
        }
        const bool is_asked = encoder->countdown > 0 && --encoder->countdown == 0;
        take_byte(encoder, bytes != NULL ? bytes[i] : 0xFF);
        *ended =
            is_asked || encoder->position + i + 1 >= length + encoder->follows_input * PATIENCE;
        if (*ended) {
            encoder->follows_input = is_asked;
            return i + 1;
        }
    }
    return count;
}

void encoder_run(struct encoder *encoder, const uint8_t *bytes, int16_t *luma, int16_t *chroma,
                 int count, const struct decoder_tables *tables)
{
    for (int done = 0; done < count;) {
        bool ended = false;
        const int run =
            run_to_line_end(encoder, bytes != NULL ? bytes + done : NULL, count - done, &ended);
        if (luma != NULL) {
            emit(encoder, luma + done, chroma + done, run, tables);
        }
        encoder->position += run;
        done += run;
        if (ended && bytes == NULL) {
            next_picture(encoder);
        }
        if (ended) {
            start_line(encoder, encoder->follows_input ? encoder->asked_number : 0);
        }
    }
}
