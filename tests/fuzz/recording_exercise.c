/* Any file is either refused by name, or plays the same samples each time round. */
#include "fuzz/exercises.h"
#include "tools/sources/sound_file.h"

#include <string.h>

#define PATH "exercise.recording"

enum { COUNT = 4096 };

int64_t exercise_recording(struct tape *tape)
{
    struct error error = {""};
    struct sound_file_options options = {.loops = true};
    options.is_video = tape_choice(tape, 2);
    options.finds_level = options.is_video && tape_choice(tape, 2);
    options.channel = tape_choice(tape, 3);
    options.raw_format = tape_choice(tape, 2) ? 1 + tape_choice(tape, 5) : 0;
    options.rate_hz = options.raw_format != 0 ? (options.is_video ? 13500000 : 8000) : 0;
    tape_to_file(tape, PATH);

    struct source *const source = sound_file_open(PATH, &options, &error);
    if (source == NULL) {
        PROMISE(strstr(error.text, PATH) != NULL);
        return 0;
    }
    int16_t first[COUNT];
    int16_t again[COUNT];
    source->analog.read(&source->analog, 0, first, COUNT);
    source->analog.read(&source->analog, source->length, again, COUNT);
    PROMISE(options.finds_level || source->length > COUNT ||
            memcmp(first, again, sizeof first) == 0);
    source_destroy(source);
    return COUNT;
}
