#include "tools/cli/arguments.h"
#include "tools/cli/commands.h"
#include "tools/common/spelling.h"
#include "tools/common/units.h"
#include "tools/common/wav_file.h"
#include "tools/session/source_spec.h"
#include "tools/sources/scene.h"
#include "tools/sources/tv_standards.h"

#include <stdlib.h>
#include <string.h>

/* The signal options follow these. */
enum { PATTERN, IMAGE, STANDARD, OUTPUT, FOR, OWN_FLAGS, MOST_FLAGS = 64 };
enum { BLOCK = 16384 };

struct request {
    struct source_spec source;
    const char *output;
    model_time duration;
};

static size_t list_flags(struct flag *flags)
{
    size_t count = OWN_FLAGS;
    flags[PATTERN].name = "pattern";
    flags[IMAGE].name = "image";
    flags[STANDARD].name = "standard";
    flags[OUTPUT] = (struct flag){.name = "output", .letter = 'o'};
    flags[FOR].name = "for";
    for (const char *const *name = signal_option_names; *name != NULL; name++) {
        flags[count++] =
            (struct flag){.name = *name, .is_switch = strcmp(*name, "progressive") == 0};
    }
    return count;
}

static bool check_presence(const struct flag *flags, struct error *error)
{
    if ((flags[PATTERN].value == NULL) == (flags[IMAGE].value == NULL)) {
        return fail(error, "gen needs either --pattern, such as bars75, or --image");
    }
    if (flags[STANDARD].value == NULL) {
        return fail(error, "gen needs --standard, such as pal or ntsc");
    }
    if (flags[OUTPUT].value == NULL || strcmp(flags[OUTPUT].value, "-") == 0) {
        return fail(error, "gen needs -o and the name of the WAV file to write");
    }
    const char *const extension = path_extension(flags[OUTPUT].value);
    return extension[0] == '\0' || path_has_extension(flags[OUTPUT].value, ".wav") ||
           fail(error, "gen writes WAV files, so the name should end in .wav, not %s", extension);
}

static bool parse(int count, char **words, struct request *request, struct error *error)
{
    struct flag flags[MOST_FLAGS] = {0};
    struct source_spec *const source = &request->source;
    const size_t flag_count = list_flags(flags);
    if (!parse_arguments(&count, words, flags, flag_count, error) ||
        (count > 0 && !fail(error, "unexpected '%s'; the file to write follows -o", words[0])) ||
        !check_presence(flags, error)) {
        return false;
    }
    *request = (struct request){.output = flags[OUTPUT].value, .duration = SECOND};
    *source = (struct source_spec){
        .kind = SOURCE_COMPOSITE, .path = flags[IMAGE].value, .signal = signal_options_default()};
    for (size_t i = OWN_FLAGS; i < flag_count; i++) {
        if (flags[i].value != NULL &&
            !signal_option_set(&source->signal, (int)i - OWN_FLAGS, flags[i].value, error)) {
            return blame_flag(&flags[i], error);
        }
    }
    if (flags[FOR].value != NULL &&
        !(parse_time(flags[FOR].value, &request->duration, error) &&
          (request->duration > 0 || fail(error, "the time must be more than 0")))) {
        return blame_flag(&flags[FOR], error);
    }
    return choose(flags[STANDARD].value, tv_standard_names, "standard", &source->standard, error) &&
           (source->path != NULL ||
            choose(flags[PATTERN].value, pattern_names, "pattern", &source->pattern, error));
}

/* Leaves in `clips` whether a sample passed the 1 V that a 16-bit file holds. */
static void write_samples(struct wav_writer *wav, struct source *source, int64_t total, bool *clips)
{
    int16_t samples[BLOCK];
    *clips = false;
    for (int64_t done = 0; done < total && !wav->failed && !*clips; done += BLOCK) {
        const int count = (int)(total - done < BLOCK ? total - done : BLOCK);
        source->analog.read(&source->analog, done, samples, count);
        for (int i = 0; !wav->is_float && i < count; i++) {
            *clips = *clips || abs(samples[i]) > ANALOG_VOLT;
        }
        wav_write_analog(wav, samples, (size_t)count);
    }
}

static bool write_file(const struct request *request, bool is_float, bool *clips,
                       struct error *error)
{
    struct source *const source = source_open(&request->source, error);
    if (source == NULL) {
        return false;
    }
    const struct clock clock = {.hz = source->analog.rate_hz};
    const int64_t total = clock_tick_at(&clock, request->duration);
    struct wav_writer wav;
    const bool opened = wav_open(&wav, request->output, clock.hz, 1, is_float, total, error);
    if (opened) {
        write_samples(&wav, source, total, clips);
    }
    source_destroy(source);
    if (opened && *clips) {
        wav_abandon(&wav);
        return true;
    }
    return opened && wav_commit(&wav, error);
}

static enum exit_status gen(int count, char **words, struct error *error)
{
    struct request request;
    bool clips = false;
    const bool ok = parse(count, words, &request, error) &&
                    write_file(&request, false, &clips, error) &&
                    (!clips || write_file(&request, true, &clips, error));
    return ok ? EXIT_PASSED : EXIT_BAD_INPUT;
}

const struct command gen_command = {
    "gen",
    "write a composite video waveform",
    "usage: vidsim gen (--pattern P | --image F.png) --standard S -o FILE.wav [OPTIONS]\n\n"
    "Writes composite video as a 16-bit WAV file in which full scale is 1 V and blanking is 0.\n"
    "A signal that passes 1 V is written as float samples instead.\n\n"
    "  --pattern P             bars75, bars100, ramp, multiburst, zoneplate, pulsebar, staircase,\n"
    "                          black, grey or white\n"
    "  --standard S            ntsc (ntsc-m), ntsc-j, ntsc-4.43, pal (pal-bdghi), pal-n, pal-m,\n"
    "                          pal-nc, pal-60 or secam\n"
    "  --for T                 how long (1s)\n"
    "  --rate F                samples a second, 13.5MHz to 108MHz (27MHz)\n\n"
    "Departures from the standard:\n"
    "  --gain N, --offset V    of the whole signal, such as 0.5 and 200mV\n"
    "  --sync N, --chroma N, --burst N\n"
    "                          gain of one part; --burst 0 leaves the burst out\n"
    "  --snr DB, --seed N      white noise, such as 26dB\n"
    "  --hum V                 mains hum, such as 100mV\n"
    "  --line-rate-error N     such as -5%\n"
    "  --subcarrier-error F    such as 450Hz\n"
    "  --burst-shift T         moves the burst, such as 1us\n"
    "  --head-switch T         a tape's timing jump near the end of each field, such as 4us\n"
    "  --progressive           240p or 288p\n"
    "  --lines N               in a frame\n"
    "  --drop-vsync N          the field, from 1, that has no vertical sync\n"
    "  --protection N          imitates copy protection of type 1, 2 or 3\n\n"
    "S-Video and data:\n"
    "  --part y, --part c      one of S-Video's two signals\n"
    "  --caption TEXT, --extended TEXT\n"
    "                          two characters a frame, in the first or the second field\n"
    "  --vbid N, --wss N       14 bits of CGMS-A, or of wide-screen signalling\n",
    gen,
};
