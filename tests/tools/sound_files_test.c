/* What comes out of a sound file, sample for sample, against what was put into it. */
#include "support/check.h"
#include "tools/session/source_spec.h"
#include "tools/sources/scene.h"
#include "tools/sources/tv_standards.h"

enum { RATE_HZ = 13500000, LINE = 864, FRAME = 625 * LINE };

static struct source_spec composite(const char *standard, enum pattern pattern)
{
    struct source_spec spec = {
        .kind = SOURCE_COMPOSITE, .pattern = pattern, .signal = signal_options_default()};
    while (strcmp(tv_standard_names[spec.standard], standard) != 0) {
        spec.standard++;
    }
    spec.signal.rate = RATE_HZ;
    return spec;
}

/* The caller frees the samples. Destroys the source. */
static int16_t *take(struct source *source, int64_t first, int count)
{
    int16_t *const samples = allocate((size_t)count, sizeof *samples);
    assert_non_null(source);
    source->analog.read(&source->analog, first, samples, count);
    source_destroy(source);
    return samples;
}

static int16_t *generate(struct source_spec spec, int64_t first, int count)
{
    struct error error;
    return take(source_open(&spec, &error), first, count);
}

static void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *const file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static struct source *open_file(const char *path, struct sound_file_options options)
{
    struct error error;
    struct source *const source = sound_file_open(path, &options, &error);
    if (source == NULL) {
        fail_msg("%s", error.text);
    }
    return source;
}

static struct source *open_scaled(const int16_t *samples, int count, double gain, double offset)
{
    float *const values = allocate((size_t)count, sizeof *values);
    for (int i = 0; i < count; i++) {
        values[i] = (float)(samples[i] * gain / ANALOG_VOLT + offset);
    }
    write_file("scaled.f32", values, (size_t)count * sizeof *values);
    free(values);
    return open_file("scaled.f32",
                     (struct sound_file_options){
                         .rate_hz = RATE_HZ, .is_video = true, .loops = true, .finds_level = true});
}

/* Returns the rms error in millivolts, and frees the samples. */
static double error_after_scaling(int16_t *samples, double gain, double offset)
{
    int16_t *const played = take(open_scaled(samples, FRAME * 3 / 5, gain, offset), 0, FRAME / 2);
    double mean = 0;
    double squares = 0;
    for (int i = 0; i < FRAME / 2; i++) {
        mean += (played[i] - samples[i]) / (FRAME / 2.0);
        squares += pow(played[i] - samples[i], 2) / (FRAME / 2.0);
    }
    free(played);
    free(samples);
    return sqrt(squares - mean * mean) * 1000 / ANALOG_VOLT;
}

TEST(any_level_and_polarity_comes_back_to_the_standard)
{
    static const double gains[] = {1e-4, -1, 731, -0.02, 0.6, -3e6, 1.5};
    for (int pattern = 0; pattern_names[pattern] != NULL; pattern++) {
        const struct source_spec spec = composite(pattern % 2 ? "pal" : "secam", pattern);
        const double gain = gains[(size_t)pattern % COUNT_OF(gains)];
        int16_t *const samples = generate(spec, 40000LL * pattern, FRAME * 3 / 5);
        assert_below(error_after_scaling(samples, gain, gain * (pattern - 4)), 2);
    }
}

TEST(also_under_noise_and_hum)
{
    struct source_spec spec = composite("pal", PATTERN_BLACK);
    spec.signal.snr = 20;
    spec.signal.hum = 0.2;
    assert_below(error_after_scaling(generate(spec, 0, FRAME * 3 / 5), -0.1, 0.5), 5);
}

TEST(a_white_stripe_is_not_taken_for_inverted_sync)
{
    struct source_spec spec = composite("pal", PATTERN_WHITE);
    spec.signal.chroma = 0;
    int16_t *const samples = generate(spec, 0, FRAME * 3 / 5);
    for (int i = 0; i < FRAME * 3 / 5; i++) {
        const bool is_stripe = i % LINE >= 400 && i % LINE < 400 + 64;
        samples[i] = (int16_t)(samples[i] > 0 && !is_stripe ? 0 : samples[i]);
    }
    assert_below(error_after_scaling(samples, 0.1, 0), 2);
}

/* With no subcarrier, every frame of the generator's is the same. */
TEST(a_loop_of_whole_frames_goes_on_as_the_camera_would)
{
    static const int cuts[][2] = {
        {0, FRAME},       {0, FRAME + LINE}, {123456, FRAME + 9999},      {400000, 2 * FRAME},
        {77777, 1234567}, {300001, 900000},  {500000, 3 * FRAME + 300000}};
    struct source_spec spec = composite("pal", PATTERN_BLACK);
    spec.signal.chroma = 0;
    int16_t *const frame = generate(spec, 0, FRAME);
    for (size_t n = 0; n < COUNT_OF(cuts); n++) {
        int16_t *const cut = generate(spec, cuts[n][0], cuts[n][1]);
        int16_t *const played = take(open_scaled(cut, cuts[n][1], 1, 0), 20LL * FRAME, FRAME);
        int worst = 0;
        for (int i = 0; i < FRAME; i++) {
            const int difference = abs(played[i] - frame[(cuts[n][0] + i) % FRAME]);
            worst = difference > worst ? difference : worst;
        }
        assert_below(worst, 1);
        free(cut);
        free(played);
    }
    free(frame);
}

/* Three samples of half, minus half and a quarter of full scale, in a file made by hand. */
static void assert_plays(const char *path, const char *bytes, size_t size, const char *note)
{
    const int16_t wanted[] = {ANALOG_VOLT / 2, -ANALOG_VOLT / 2, ANALOG_VOLT / 4, 0};
    write_file(path, bytes, size);
    struct source *const source = open_file(path, (struct sound_file_options){.rate_hz = 8000});
    int32_t pair[2];
    assert_true(note == NULL ? source->note == NULL : strstr(source->note, note) != NULL);
    assert_int_equal(source->length, 3);
    source->read_pair(source, 1, 8000, pair);
    assert_int_equal(pair[0], INT32_MIN / 2);
    int16_t *const played = take(source, 0, COUNT_OF(wanted));
    assert_memory_equal(played, wanted, sizeof wanted);
    free(played);
}

#define PLAYS(path, bytes, note) assert_plays(path, bytes, sizeof(bytes) - 1, note)
#define RIFF "RIFF\0\0\0\0WAVE"
#define UNKNOWN "\xFF\xFF\xFF\xFF"
#define MONO_8KHZ "\1\0\x40\x1F\0\0\0\0\0\0"
#define PCM_16 "fmt \x10\0\0\0\1\0" MONO_8KHZ "\2\0\x10\0"
#define S16 "\0\x40\0\xC0\0\x20"

TEST(wav_headers_as_recorders_leave_them)
{
    PLAYS("a.wav", RIFF PCM_16 "data\6\0\0\0" S16 "LIST\4\0\0\0INFO", NULL);
    PLAYS("a.wav", RIFF PCM_16 "data\0\0\0\0" S16, NULL);
    PLAYS("a.wav", "RIFF" UNKNOWN "WAVE" PCM_16 "data" UNKNOWN S16, NULL);
    PLAYS("a.wav", RIFF PCM_16 "data\0\xF0\xFF\x7F" S16, NULL);
    PLAYS("a.wav", RIFF PCM_16 "data\0\1\0\0" S16 "\1", "cut off");
    PLAYS("a.wav",
          RIFF "JUNK\3\0\0\0abc\0" PCM_16 "note\1\0\0\0x"
               "data\6\0\0\0" S16,
          NULL);
    PLAYS("a.u8", RIFF PCM_16 "data\6\0\0\0" S16, NULL);
    PLAYS("a.wav",
          "RF64" UNKNOWN "WAVEds64\x10\0\0\0"
          "\0\0\0\0\0\0\0\0"
          "\6\0\0\0\0\0\0\0" PCM_16 "data" UNKNOWN S16 "id3 \0\0\0\0",
          NULL);
    PLAYS("a.wav",
          RIFF "fmt \x1A\0\0\0\xFE\xFF" MONO_8KHZ "\3\0\x18\0\x16\0\x14\0\0\0\0\0\1\0"
               "data\0\0\0\0"
               "\0\0\x40\0\0\xC0\0\0\x20",
          NULL);
    PLAYS("a.wav",
          RIFF "fmt \x10\0\0\0\1\0" MONO_8KHZ "\1\0\x08\0"
               "data\3\0\0\0\xC0\x40\xA0",
          NULL);
}

TEST(the_extension_gives_the_format)
{
    PLAYS("a.u8", "\xC0\x40\xA0", NULL);
    PLAYS("a.S8", "\x40\xC0\x20", NULL);
    PLAYS("a.u16", "\0\xC0\0\x40\0\xA0", NULL);
    PLAYS("a.s16", S16 "\1", NULL);
    PLAYS("a.f32", "\0\0\0\x3F\0\0\0\xBF\0\0\x80\x3E", NULL);
}

RUN_TESTS(CASE(any_level_and_polarity_comes_back_to_the_standard), CASE(also_under_noise_and_hum),
          CASE(a_white_stripe_is_not_taken_for_inverted_sync),
          CASE(a_loop_of_whole_frames_goes_on_as_the_camera_would),
          CASE(wav_headers_as_recorders_leave_them), CASE(the_extension_gives_the_format))
