#include "tools/common/spelling.h"
#include "tools/common/units.h"
#include "tools/sources/sample_file.h"
#include "tools/sources/sound_file.h"

#include <strings.h>

enum { RATE, FORMAT, CHANNEL, LEVEL, POLARITY };

const char *const sound_file_option_names[] = {SOUND_FILE_OPTIONS, NULL};

static bool set_level(struct sound_file_options *options, const char *text, struct error *error)
{
    options->finds_level = strcasecmp(text, "auto") == 0;
    return options->finds_level ||
           parse_quantity(text, UNIT_VOLTAGE, 1e-6, 1e9, &options->full_scale, error) ||
           fail(error, "the level is auto, or the volts at full scale such as 2V, not '%.100s'",
                text);
}

bool sound_file_option_set(struct sound_file_options *options, int index, const char *text,
                           struct error *error)
{
    static const char *const polarities[] = {"normal", "inverted", "auto", NULL};
    int64_t channel = 0;
    int choice = 0;
    bool ok = false;
    if (index >= LEVEL && !options->is_video) {
        return fail(error, "'%s' is for video, not for sound", sound_file_option_names[index]);
    }
    switch (index) {
    case RATE:
        return parse_hertz(text, 1, INT32_MAX, &options->rate_hz, error);
    case FORMAT:
        ok = choose(text, raw_format_names, "format", &choice, error);
        options->raw_format = choice + 1;
        return ok;
    case CHANNEL:
        ok = parse_integer(text, 1, SAMPLE_FILE_MAX_CHANNELS, &channel, error);
        options->channel = (int)channel;
        return ok;
    case LEVEL:
        return set_level(options, text, error);
    default:
        ok = choose(text, polarities, "polarity", &choice, error);
        options->polarity = (enum polarity)(POLARITY_NORMAL + choice);
        return ok;
    }
}
