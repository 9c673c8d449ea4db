/* No waveform upsets a chip, and it locks to a good one afterwards. */
#include "support/random.h"
#include "support/rig.h"
#include "tools/sources/tv_standards.h"

enum { SAMPLES = 27000 * 30, LONGEST_PIECE = 60000 };

static float any_level(uint64_t *random)
{
    const float levels[] = {NAN, INFINITY, -INFINITY, 1e38F, -1e38F, 1e-42F, 0, 4, -4, -0.3F, 0.7F};
    return levels[random_below(random, COUNT_OF(levels))];
}

/* Video, noise, any bits, or pulses of any height that come at about the line rate. */
static void fill_piece(uint64_t *random, struct source *video, int64_t first, float *piece,
                       int count)
{
    const uint32_t kind = random_below(random, 6);
    const float levels[] = {any_level(random), any_level(random)};
    const int period = 1500 + (int)random_below(random, 500);
    const int width = (int)random_below(random, kind == 4 ? 200 : 1500);
    int16_t good[LONGEST_PIECE];
    video->analog.read(&video->analog, first, good, count);
    for (int i = 0; i < count; i++) {
        const uint32_t bits = random_word(random);
        piece[i] = bits % 500 == 0 ? levels[0] : (float)good[i] / ANALOG_VOLT;
        if (kind == 2) {
            piece[i] = (float)(bits >> 16) / 8192 - 4;
        } else if (kind == 3) {
            memcpy(&piece[i], &bits, sizeof bits);
        } else if (kind > 3) {
            piece[i] = levels[i % period < width];
        }
    }
}

static void write_waveform(uint64_t random)
{
    struct error error;
    const struct source_spec spec = {.kind = SOURCE_COMPOSITE,
                                     .standard = (int)random_below(&random, 8),
                                     .signal = signal_options_default()};
    struct source *const video = source_open(&spec, &error);
    FILE *const file = fopen("wild.f32", "wb");
    float *const piece = allocate(LONGEST_PIECE, sizeof *piece);
    assert_true(video != NULL && file != NULL);
    for (int done = 0; done < SAMPLES;) {
        const int count = 1 + (int)random_below(&random, LONGEST_PIECE);
        fill_piece(&random, video, done, piece, count);
        assert_int_equal(fwrite(piece, sizeof *piece, (size_t)count, file), count);
        done += count;
    }
    assert_int_equal(fclose(file), 0);
    free(piece);
    source_destroy(video);
}

static void try_chip(uint64_t seed, const char *chip, const char *pin, const char *locked)
{
    static const char *const options[] = {"rate: 27MHz", "rate: 27MHz, level: auto",
                                          "rate: 13.5MHz, level: 100V"};
    struct rig *const rig = rig_open(chip);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        write_waveform(100 * seed + i);
        rig_connect(rig, "%s: {file: wild.f32, loop: true, %s}", pin, options[i]);
        rig_wait(rig, 40);
    }
    rig_connect(rig, "%s: {pattern: bars75, standard: ntsc}", pin);
    rig_expect(rig, "%s, within: 250ms", locked);
    rig_close(rig);
}

TEST(a_tw2867_recovers)
{
    try_chip(1, TW2867, "dec.VIN1A", "dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.MONO: 0");
}

TEST(a_tw2868_recovers)
{
    try_chip(2, TW2868, "dec.VIN1", "dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.MONO: 0");
}

TEST(a_tw6816_recovers)
{
    try_chip(3, "dec: {type: tw6816}", "dec.VIN1A",
             "dec.fn0.STATUS1.VLOCK: 1, dec.fn0.STATUS1.SLOCK: 1, dec.fn0.STATUS1.MONO: 0");
}

TEST(an_ak8859vn_recovers)
{
    try_chip(4, AK8859VN, "dec.AIN1", "dec.NOSIG: 0, dec.VLOCK: 0, dec.COLKILON: 0");
}

TEST(the_audio_path_takes_them_too)
{
    struct rig *const rig = rig_open(TW2867);
    write_waveform(5);
    rig_connect(rig, "dec.AIN1: {file: wild.f32, rate: 768kHz}");
    rig_connect(rig, "dec.ADATP: {file: wild.f32, rate: 8kHz}");
    rig_write(rig, "dec.ACLKRMASTER: 1, dec.ASYNROEN: 0");
    struct sound sound = rig_sound(rig, "from: dec.ADATR, for: 20ms");
    assert_near((double)sound.frames, 0.02 * (double)sound.rate_hz, 3);
    free(sound.samples);
    rig_close(rig);
}

RUN_TESTS(CASE(a_tw2867_recovers), CASE(a_tw2868_recovers), CASE(a_tw6816_recovers),
          CASE(an_ak8859vn_recovers), CASE(the_audio_path_takes_them_too))
