/* Any file is either refused by name, or plays the same samples each time round. */
#include "fuzz/exercises.h"
#include "tools/sources/sound_file.h"

#include <stdio.h>
#include <string.h>

#define PATH "exercise.recording"

enum { COUNT = 4096, MOST_SAMPLES = 1000000, RAW_U8 = 1 };

/* Noise would never pass for video, so here the tape describes runs of lines or of broad pulses. */
static void write_pulses(struct tape *tape)
{
    FILE *const file = fopen(PATH, "wb");
    const size_t line = 300 + 8 * (size_t)tape_choice(tape, 128);
    uint8_t samples[2048];
    PROMISE(file != NULL);
    for (size_t written = 0; tape->left > 0 && written < MOST_SAMPLES;) {
        const int kind = tape_choice(tape, 8);
        const bool is_broad = kind < 3;
        const size_t period = kind == 7 ? 1 + tape_value(tape, 11) : line / (1 + is_broad);
        memset(samples, kind == 6 ? (int)tape_number(tape, 1) : 128, period);
        memset(samples, 90, is_broad ? period * 85 / 100 : period * 74 / 1000);
        for (int run = tape_choice(tape, is_broad ? 8 : 255); run > 0; run--) {
            written += fwrite(samples, 1, period, file);
        }
    }
    PROMISE(fclose(file) == 0);
}

static struct sound_file_options any_recording(struct tape *tape)
{
    struct sound_file_options options = {.loops = true, .is_video = tape_choice(tape, 2)};
    options.finds_level = options.is_video && tape_choice(tape, 2);
    options.is_for_one_picture = options.finds_level && tape_choice(tape, 2);
    options.channel = tape_choice(tape, 3);
    options.raw_format = tape_choice(tape, 2) ? 1 + tape_choice(tape, 5) : 0;
    if (options.raw_format != 0) {
        options.rate_hz = options.is_video ? VIDEO_SLOWEST_HZ : 8000;
    }
    if (options.finds_level && options.raw_format == RAW_U8) {
        write_pulses(tape);
    } else {
        tape_to_file(tape, PATH);
    }
    return options;
}

int64_t exercise_recording(struct tape *tape)
{
    struct error error = {""};
    const struct sound_file_options options = any_recording(tape);
    struct source *const source = sound_file_open(PATH, &options, &error);
    if (source == NULL) {
        PROMISE(strstr(error.text, PATH) != NULL);
        return 0;
    }
    int16_t first[COUNT];
    int16_t again[COUNT];
    source->analog.read(&source->analog, 0, first, COUNT);

    const int64_t length = source->length;
    const struct clock clock = {.hz = source->analog.rate_hz};
    const struct loop_timing loop = sound_file_loop(source);
    const int64_t end = clock_tick_at(&clock, loop.first_end);
    const int64_t period = clock_tick_at(&clock, loop.period);
    PROMISE(end >= 0 && period >= 0 && period <= source->length);
    source->analog.read(&source->analog, end, first, COUNT);
    source->analog.read(&source->analog, end + period, again, COUNT);
    /* A damaged file may prove shorter on the way. */
    PROMISE(source->length != length || memcmp(first, again, sizeof first) == 0);
    source_destroy(source);
    return COUNT;
}
