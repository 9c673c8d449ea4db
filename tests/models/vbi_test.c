/* VBI data and copy protection, against libzvbi, hacktv and published CRC vectors. */
#include "support/inputs.h"
#include "support/stream.h"
#include "tools/sources/scene.h"
#include "tools/sources/tv_standards.h"

#include <libzvbi.h>

enum { NTSC_J = 2, PAL = 4, ZVBI_BLANK = 60, ZVBI_WHITE = 200 };

struct frames {
    int line_length;
    int lines;
    size_t count;
    int16_t *samples;
};

/* Two frames of black with one signal option. The caller frees the samples. */
static struct frames generate(int standard, const char *option, const char *value)
{
    const struct tv_scan *const scan = tv_standards[standard].scan;
    struct source_spec spec = {.kind = SOURCE_COMPOSITE,
                               .pattern = PATTERN_BLACK,
                               .standard = standard,
                               .signal = signal_options_default()};
    struct frames frames = {scan->samples, scan->lines, 2 * (size_t)scan->samples * scan->lines,
                            NULL};
    struct error error;
    for (int i = 0; signal_option_names[i] != NULL; i++) {
        assert_true(strcmp(signal_option_names[i], option) != 0 ||
                    signal_option_set(&spec.signal, i, value, &error));
    }
    struct source *const source = source_open(&spec, &error);
    frames.samples = allocate(frames.count, sizeof(int16_t));
    source->analog.read(&source->analog, 0, frames.samples, (int)frames.count);
    source_destroy(source);
    return frames;
}

static int16_t *line_of(const struct frames *frames, int frame, int number)
{
    return frames->samples + (ptrdiff_t)(frame * frames->lines + number - 1) * frames->line_length;
}

/* One line of each field, at 27 MHz from 9 us after 0H. */
enum { ZVBI_OFFSET = 243, ZVBI_SAMPLES = 1440 };

static vbi_raw_decoder sampling_of(int lines, int first, int second)
{
    vbi_raw_decoder sampling;
    vbi_raw_decoder_init(&sampling);
    sampling.scanning = lines;
    sampling.sampling_format = VBI_PIXFMT_YUV420;
    sampling.sampling_rate = 27000000;
    sampling.bytes_per_line = ZVBI_SAMPLES;
    sampling.offset = ZVBI_OFFSET;
    sampling.start[0] = first;
    sampling.start[1] = second;
    sampling.count[0] = sampling.count[1] = 1;
    sampling.interlaced = FALSE;
    sampling.synchronous = TRUE;
    return sampling;
}

/* Frees the samples. */
static void save_frames(const char *path, struct frames *frames)
{
    struct wav_writer wav;
    struct error error;
    assert_true(wav_open(&wav, path, 27000000, 1, false, (int64_t)frames->count, &error));
    wav_write_analog(&wav, frames->samples, frames->count);
    assert_true(wav_commit(&wav, &error));
    free(frames->samples);
}

static void write_zvbi_captions(const char *path)
{
    const vbi_sliced data[] = {{VBI_SLICED_CAPTION_525_F1, 21, {0xC8, 0xE9}},
                               {VBI_SLICED_CAPTION_525_F2, 284, {0x01, 0x7F}}};
    vbi_raw_decoder sampling = sampling_of(525, 21, 284);
    struct frames frames = generate(NTSC_J, "", "");
    uint8_t raw[2][ZVBI_SAMPLES];

    assert_true(
        vbi_raw_vbi_image(raw[0], sizeof raw, &sampling, ZVBI_BLANK, ZVBI_WHITE, FALSE, data, 2));
    for (int i = 0; i < 4; i++) {
        int16_t *const line = line_of(&frames, i / 2, (int)data[i % 2].line) + ZVBI_OFFSET;
        for (int x = 0; x < ZVBI_SAMPLES - 20; x++) {
            line[x] = (int16_t)((raw[i % 2][x] - ZVBI_BLANK) * ANALOG_VOLT / 1.4 /
                                (ZVBI_WHITE - ZVBI_BLANK));
        }
    }
    vbi_raw_decoder_destroy(&sampling);
    save_frames(path, &frames);
}

TEST(captions_from_libzvbi_arrive_on_request)
{
    write_zvbi_captions("captions.wav");
    struct rig *const rig = ak8859vn_with("dec.AGC: 0", "file: captions.wav, loop: true", 150);
    rig_expect(rig, "dec.0x16: 0, dec.CC: 0");
    rig_write(rig, "dec.0x13: 0x0F");
    rig_expect(rig, "dec.0x16: 0x03, within: 40ms");
    rig_expect(rig, "dec.0x19: [0xC8, 0xE9], dec.0x1D: [0x01, 0x7F]");
    rig_close(rig);
}

/* What libzvbi finds on one of two lines of a frame, with the first byte in the low half. */
static int zvbi_reads(const struct frames *frames, int frame, const int lines[2], unsigned service)
{
    vbi_raw_decoder decoder = sampling_of(frames->lines, lines[0], lines[1]);
    uint8_t raw[2][ZVBI_SAMPLES];
    vbi_sliced found[2] = {0};
    for (int i = 0; i < 2 * ZVBI_SAMPLES; i++) {
        const int level = line_of(frames, frame, lines[i % 2])[ZVBI_OFFSET + i / 2];
        raw[i % 2][i / 2] =
            (uint8_t)lround(ZVBI_BLANK + level * 1.4 * (ZVBI_WHITE - ZVBI_BLANK) / ANALOG_VOLT);
    }
    assert_int_equal(vbi_raw_decoder_add_services(&decoder, service, 0), service);
    assert_int_equal(vbi_raw_decode(&decoder, raw[0], found), 1);
    vbi_raw_decoder_destroy(&decoder);
    return found[0].data[0] | found[0].data[1] << 8;
}

TEST(libzvbi_reads_our_generator)
{
    struct frames frames = generate(NTSC_J, "caption", "Hi!");
    assert_int_equal(zvbi_reads(&frames, 0, (int[]){21, 284}, VBI_SLICED_CAPTION_525_F1), 0xE9C8);
    assert_int_equal(zvbi_reads(&frames, 1, (int[]){21, 284}, VBI_SLICED_CAPTION_525_F1), 0x80A1);
    free(frames.samples);
    frames = generate(PAL, "extended", "xy");
    assert_int_equal(zvbi_reads(&frames, 0, (int[]){22, 335}, VBI_SLICED_CAPTION_625_F2), 0x79F8);
    free(frames.samples);
    frames = generate(PAL, "wss", "0x2A17");
    assert_int_equal(zvbi_reads(&frames, 0, (int[]){23, 336}, VBI_SLICED_WSS_625) & 0x3FFF, 0x2A17);
    free(frames.samples);
}

TEST(vbid_carries_its_crc)
{
    static const char *const vectors[][2] = {{"0", "1000000000000000011000"},
                                             {"0b10000000000000", "1010000000000000000110"},
                                             {"0b00000011010000", "1000000011010000100111"}};
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        struct frames frames = generate(NTSC_J, "vbid", vectors[i][0]);
        char bits[23] = "";
        for (int n = 0; n < 22; n++) {
            const int level = line_of(&frames, 0, 283)[lround((11.2 + (n + 0.5) * 2.235) * 27)];
            bits[n] = level > ANALOG_VOLT / 4 ? '1' : '0';
        }
        assert_string_equal(bits, vectors[i][1]);
        free(frames.samples);
    }
}

TEST(vbid_with_a_bad_crc_is_not_stored)
{
    struct frames frames = generate(NTSC_J, "vbid", "0x2001");
    struct error error;
    for (int i = 0; i < 4; i++) {
        int16_t *const line = line_of(&frames, i / 2, i % 2 == 0 ? 20 : 283);
        memcpy(line + 604, line + 302, 60 * sizeof *line); /* the reference bit over bit 4 */
    }
    for (size_t i = 0; i < frames.count; i++) {
        frames.samples[i] *= 4;
    }
    assert_true(wav_write_sound(
        "bad.wav", &(struct sound){27000000, 1, frames.count, frames.samples, NULL}, &error));
    free(frames.samples);

    struct rig *const rig = ak8859vn_with("dec.VBIDRQ: 1", "file: bad.wav, loop: true", 150);
    rig_expect(rig, "dec.VLOCK: 0, dec.VBIDDET: 0, dec.VBID: 0");
    rig_connect(rig, "dec.AIN1: {pattern: black, standard: ntsc, vbid: 0x2001}");
    rig_expect(rig, "dec.VBIDDET: 1, within: 250ms");
    rig_expect(rig, "dec.0x1F: [0x20, 0x01]");
    rig_close(rig);
}

TEST(each_request_takes_the_next_pair_through_noise)
{
    static const int pairs[] = {0x6261, 0x64E3, 0xE6E5}; /* "abcdef" with odd parity */
    struct rig *const rig = ak8859vn_with(
        "dec.AGC: 0", "pattern: bars75, standard: ntsc, caption: abcdef, snr: 26dB, gain: 0.7",
        195);
    for (int i = 0; i < 9; i++) {
        rig_write(rig, "dec.0x13: 0x0F");
        rig_expect(rig, "dec.CCDET: 0");
        rig_expect(rig, "dec.0x16: 0x01, within: 40ms");
        rig_expect(rig, "dec.CC: %d", pairs[i % 3]);
    }
    rig_wait(rig, 40);
    rig_expect(rig, "dec.CC: %d", pairs[2]);
    rig_close(rig);
}

static void check_hacktv(const char *name, const char *settings, int wss, int is_protected)
{
    char source[1024];
    (void)snprintf(source, sizeof source, REFERENCES "/hacktv-%s.wav", name);
    require_file(source);
    struct rig *const rig = rig_open(AK8859VN ", tw: {type: tw2867}");
    rig_connect(rig, "dec.AIN1: {file: \"%s\"}, tw.VIN1A: {file: \"%s\"}", source, source);
    rig_write(rig, "%s, dec.0x05: 0, dec.0x13: 0x0F, dec.AGC: 1", settings);
    rig_wait(rig, 200);
    rig_expect(rig, "dec.0x16: %d, dec.WSS: %d, dec.0x17: %d", wss != 0 ? 8 : 0, wss, is_protected);
    rig_expect(rig, "tw.CH1.MVCSN: %d, tw.CH1.CSTRIPE: 0, tw.CH1.VCR: 0, tw.CH1.HLOCK: 1",
               is_protected);
    rig_expect(rig, "dec.0x15: 0x10");
    assert_below(rig_bars_error(rig), 3);
    rig_close(rig);
}

/* In WSS, 16:9 anamorphic is 7. */
TEST(hacktv_wss_and_copy_protection)
{
    check_hacktv("pal-wss-acp", AK_PAL, 7, 1);
    check_hacktv("ntsc-acp", "dec.SETUP: 1", 0, 1);
    check_hacktv("pal", AK_PAL, 0, 0);
    check_hacktv("ntsc", "dec.SETUP: 1", 0, 0);
}

TEST(colour_stripes_and_their_type)
{
    static const int status[] = {0, 1, 3, 7};
    for (int type = 1; type <= 3; type++) {
        struct rig *const rig = rig_open(AK8859VN);
        rig_connect(rig, "dec.AIN1: {pattern: bars75, standard: ntsc, protection: %d}", type);
        rig_wait(rig, 200);
        rig_expect(rig, "dec.0x17: %d, dec.0x15: 0x10", status[type]);
        rig_close(rig);
    }
}

/* The burst runs from sample 143 to 211. */
TEST(stripes_on_part_of_the_burst_and_pulses_on_a_weak_signal)
{
    for (int end = 168; end <= 178; end += 10) {
        struct frames frames = generate(NTSC_J, "protection", "1");
        for (int line = 0; line < 2 * 525; line++) {
            const int row = line % 525 % 263;
            for (int x = 135; row > 30 && row < 250 && row % 17 < 2 && x < end; x++) {
                line_of(&frames, 0, line + 1)[x] *= -1;
            }
        }
        save_frames("stripes.wav", &frames);
        struct rig *const rig = ak8859vn_with("dec.ACC: 1", "file: stripes.wav, loop: true", 120);
        rig_expect(rig, "dec.0x17: 3");
        rig_close(rig);
    }
    struct rig *const rig = ak8859vn_with(
        "dec.AGC: 0", "pattern: black, standard: ntsc, protection: 1, gain: 0.4", 120);
    rig_expect(rig, "dec.AGCDET: 1");
    rig_close(rig);
}

TEST(a_sine_is_not_taken_for_wss)
{
    struct frames frames = generate(PAL, "", "");
    for (int x = 280; x < 1100; x++) {
        line_of(&frames, 0, 23)[x] = (int16_t)(ANALOG_VOLT / 4.0 * (1 + sin(x * acos(-1) / 16.2)));
    }
    save_frames("sine.wav", &frames);
    struct rig *const rig =
        ak8859vn_with(AK_PAL ", dec.WSSRQ: 1", "file: sine.wav, loop: true", 200);
    rig_expect(rig, "dec.WSSDET: 0");
    rig_connect(rig, "dec.AIN1: {pattern: black, standard: pal, wss: 0x2018, snr: 30dB}");
    rig_expect(rig, "dec.WSS1-3: 1, dec.WSS2-4: 1, dec.WSS3-8: 0, dec.WSS4-13: 1, within: 200ms");
    rig_close(rig);
}

/* The chroma and luma bytes of one pixel on a line of 625. */
static void assert_pixel(const struct stream *stream, int number, int x, int chroma, int luma)
{
    const uint8_t *const pixel =
        stream->lines[stream_frame_start(stream) + number - 1].data + 2 * (ptrdiff_t)x;
    assert_int_equal(pixel[0], chroma);
    assert_near(pixel[1], luma, luma == chroma || luma == 16 ? 0 : 6);
}

static struct stream stream_with(struct rig *rig, const char *settings)
{
    rig_write(rig, "%s", settings);
    return rig_stream(rig, "dec.DATA", 81);
}

/* WSS is at 500 mV on pixel 22 of line 23, and VBID's first bit at 70 % on pixel 34 of line 20. */
TEST(the_vertical_interval_is_black_monochrome_or_sliced)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL, "pattern: grey, standard: pal, wss: 8, vbid: 0", 60);
    struct stream stream = stream_with(rig, "dec.VBIDEC: 0");
    assert_pixel(&stream, 23, 22, 128, 16);
    assert_pixel(&stream, 23, 600, 128, 126);
    assert_pixel(&stream, 336, 22, 128, 126);
    stream_free(&stream);

    stream = stream_with(rig, "dec.VBIDEC: 1");
    assert_pixel(&stream, 23, 22, 128, 16 + 219 * 5 / 7);
    assert_pixel(&stream, 20, 34, 128, 16 + 219 * 7 / 10);
    stream_free(&stream);

    stream = stream_with(rig, "dec.VBIDEC: 2, dec.H: 200, dec.L: 30, dec.VBIL: 2");
    assert_pixel(&stream, 23, 22, 200, 200);
    assert_pixel(&stream, 19, 22, 30, 30);
    assert_pixel(&stream, 337, 22, 200, 200);
    assert_pixel(&stream, 338, 22, 128, 126);
    assert_pixel(&stream, 5, 22, 128, 16);
    stream_free(&stream);
    rig_close(rig);
}

RUN_TESTS(CASE(captions_from_libzvbi_arrive_on_request), CASE(libzvbi_reads_our_generator),
          CASE(vbid_carries_its_crc), CASE(vbid_with_a_bad_crc_is_not_stored),
          CASE(each_request_takes_the_next_pair_through_noise),
          CASE(hacktv_wss_and_copy_protection), CASE(colour_stripes_and_their_type),
          CASE(stripes_on_part_of_the_burst_and_pulses_on_a_weak_signal),
          CASE(a_sine_is_not_taken_for_wss),
          CASE(the_vertical_interval_is_black_monochrome_or_sliced))
