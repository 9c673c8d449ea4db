/* The TW6872 from its pins and registers to the receiver on SDO. */
#include "support/measure.h"
#include "support/random.h"
#include "tools/common/y4m.h"
#include "tools/receivers/sdi_receiver.h"
#include "tools/sources/digital_formats.h"

#define TW6872 "tx: {type: tw6872}"
#define HD_AUDIO "tx.AUDEN: 1, tx.AUDHDMODE: 1, tx.AUD_DID: 0x2E7"
#define AT_48KHZ "tx.AFAUTO: 1, tx.AFMD: 4"
#define NO_ERRORS                                                                                  \
    "tx.SDO.crc_errors: 0, tx.SDO.edh_errors: 0, tx.SDO.checksum_errors: 0, tx.SDO.line_errors: 0"

enum { NOISE_FRAMES = 1000 };

/* The caller frees it. */
static struct frame save_noise(const char *path, int width, int height)
{
    struct frame frame = frame_create_deep(width, height);
    FILE *const file = fopen(path, "wb");
    uint64_t seed = 1;
    for (int i = 0; i < 2 * width * height; i++) {
        frame.deep[i] = (uint16_t)random_between(&seed, 4, 1019);
    }
    assert_non_null(file);
    y4m_write_header(file, &frame);
    y4m_write_frame(file, &frame);
    assert_int_equal(fclose(file), 0);
    return frame;
}

/* Runs until the receiver has a frame, or for that long. */
static struct sdi_receiver *receive(struct rig *rig, double milliseconds)
{
    struct sdi_receiver *const receiver = sdi_receiver_create();
    const struct board_pin pin = rig_pin(rig, "tx.SDO");
    receiver->packets.keeps_sound = true;
    chip_attach(pin.chip, pin.pin, &receiver->sink);
    for (int i = 0; i < 2 * milliseconds && receiver->frame.deep == NULL; i++) {
        rig_wait(rig, 0.5);
    }
    chip_detach(pin.chip, pin.pin, &receiver->sink);
    return receiver;
}

/* Noise, in a loop. Every sample that came must follow the one before it there. */
static void assert_sound(const struct sdi_packets *packets, const int32_t *sent, uint32_t mask)
{
    size_t at = 0;
    assert_above((double)packets->frames, 700);
    while (((uint32_t)sent[2 * at] & mask) != (uint32_t)packets->samples[16]) {
        assert_true(++at < NOISE_FRAMES);
    }
    for (size_t i = 16; i < 2 * packets->frames; i++) {
        assert_int_equal((uint32_t)packets->samples[i],
                         (uint32_t)sent[(2 * at + i - 16) % (2 * (size_t)NOISE_FRAMES)] & mask);
    }
}

static void check_format(int index, int code, const int32_t *sound)
{
    const struct digital_format *const format = &digital_formats[index];
    const bool is_hd = digital_format_is_hd(format);
    const int64_t hz = format->clock.ticks / format->clock.seconds;
    struct frame sent =
        save_noise("noise.y4m", format->scan->width, index == 0 ? 487 : format->scan->height);
    struct rig *const rig = rig_open(TW6872);

    rig_write(rig, "tx.0x010: [%d, %d, 0, 0x70], tx.0x109: 0x67", code << 4,
              is_hd ? 2 * (hz > 100000000) : 1);
    rig_write(rig, is_hd ? HD_AUDIO : "tx.0x100: 5");
    rig_connect(rig, "tx.VD: {file: noise.y4m, format: %s}, tx.ADAT: {file: noise.wav, loop: true}",
                digital_format_names[index]);
    struct sdi_receiver *const receiver = receive(rig, 50);
    const int64_t *const found = receiver->report.found;

    assert_string_equal(receiver->format, digital_format_names[index]);
    assert_int_equal(found[FOUND_kbit_per_s], hz * (is_hd ? 2 : 1) / 100);
    assert_true(
        receiver->frame.height == sent.height && receiver->frame.deep != NULL &&
        memcmp(receiver->frame.deep, sent.deep, 4 * (size_t)sent.width * (size_t)sent.height) == 0);
    assert_int_equal(found[FOUND_crc_errors] + found[FOUND_edh_errors] +
                         found[FOUND_checksum_errors] + found[FOUND_line_errors],
                     0);
    /* One in each field of the frame, and one more if a field went by before it. */
    assert_in_range(found[FOUND_edh_packets], is_hd ? 0 : 2, is_hd ? 0 : 3);
    assert_sound(&receiver->packets, sound, is_hd ? 0xFFFFFF00 : 0xFFFFF000);
    assert_null(session_explain(rig->session, &(struct target){.pin = rig_pin(rig, "tx.SDO").pin}));
    sdi_receiver_destroy(receiver);
    frame_free(&sent);
    rig_close(rig);
}

TEST(video_and_audio_come_back_bit_for_bit_in_every_format)
{
    static const int codes[] = {8, 9, 1, 0, 0, 3, 2, 2, -1, 7, 7, 7, 6, 6, 5, 4, 4};
    int32_t sound[2 * NOISE_FRAMES];
    uint64_t seed = 7;
    struct error error;
    for (size_t i = 0; i < COUNT_OF(sound); i++) {
        sound[i] = (int32_t)random_word(&seed);
    }
    assert_true(
        wav_write_sound("noise.wav", &(struct sound){48000, 2, NOISE_FRAMES, NULL, sound}, &error));
    for (int i = 0; digital_format_names[i] != NULL; i++) {
        if (codes[i] >= 0) {
            check_format(i, codes[i], sound);
        }
    }
}

/* Spoils one bit in every so many groups, and passes them on three bits late. */
struct bad_cable {
    struct output_sink sink;
    struct sdi_receiver *receiver;
    int64_t period;
    int64_t groups;
    unsigned held;
};

static void pass_on(struct output_sink *sink, const struct output_block *block)
{
    struct bad_cable *const cable = (struct bad_cable *)sink;
    for (int i = 0; i < block->count; i++) {
        cable->held = cable->held >> 10 |
                      (((const uint16_t *)block->data)[i] ^ (++cable->groups % cable->period == 0))
                          << 3;
        cable->receiver->sink.write(
            &cable->receiver->sink,
            &(struct output_block){&(uint16_t){~cable->held & 0x3FF}, 1, 0, block->rate_hz});
    }
}

static int64_t errors_on_cable(const char *settings, int64_t period, double milliseconds,
                               enum link_finding finding)
{
    struct rig *const rig = rig_open(TW6872);
    struct bad_cable cable = {
        .sink.write = pass_on, .receiver = sdi_receiver_create(), .period = period};
    rig_write(rig, "tx.PATGENEN: 1, %s", settings);
    chip_attach(rig->session->chips[0], rig_pin(rig, "tx.SDO").pin, &cable.sink);
    rig_wait(rig, milliseconds);
    raw_conclude(&cable.receiver->raw, &cable.receiver->report);
    const int64_t count = cable.receiver->report.found[finding];
    sdi_receiver_destroy(cable.receiver);
    rig_close(rig);
    return count;
}

TEST(the_receiver_finds_its_way_on_an_inverted_cable_and_counts_errors)
{
    assert_above((double)errors_on_cable("tx.PATGEN: 1", INT64_MAX, 1, FOUND_lines), 35);
    assert_int_equal(errors_on_cable("tx.PATGEN: 1", INT64_MAX, 1, FOUND_crc_errors), 0);
    assert_above((double)errors_on_cable("tx.PATGEN: 1", 20011, 1, FOUND_crc_errors), 3);
    assert_above(
        (double)errors_on_cable("tx.0x010: [0x91, 1, 0, 0x70]", 200003, 62, FOUND_edh_errors), 1);
    assert_int_equal(errors_on_cable("tx.PRBSEN: 1", 10000, 1, FOUND_prbs_errors), 14);
    assert_int_equal(errors_on_cable("tx.0x016: 0x1C", 10000, 1, FOUND_prbs_errors), 2);
}

static void assert_pixel(const struct frame *frame, int x, int y, int luma, int cb, int cr)
{
    const uint16_t *const pair = frame_deep_row(frame, y) + 2 * (ptrdiff_t)x;
    assert_true(frame->deep != NULL && pair[0] == cb && pair[1] == luma && pair[2] == cr);
}

TEST(patterns)
{
    struct rig *const rig = rig_open(TW6872);
    rig_write(rig, "tx.0x015: 0xC1, tx.0x010: 0x61");
    struct sdi_receiver *receiver = receive(rig, 40);
    assert_pixel(&receiver->frame, 238, 0, 414, 512, 512);
    assert_pixel(&receiver->frame, 446, 629, 674, 176, 543);
    assert_pixel(&receiver->frame, 240, 630, 244, 612, 395);
    assert_pixel(&receiver->frame, 240, 720, 141, 697, 606);
    assert_pixel(&receiver->frame, 446 + 128, 809, 155, 512, 512);
    assert_pixel(&receiver->frame, 1130, 810, 46, 512, 512);
    sdi_receiver_destroy(receiver);

    rig_write(rig, "tx.PATGEN_CTRL_0.PATSEL: 1, tx.FORMAT: 0");
    for (int i = 0; i < 2; i++) {
        receiver = receive(rig, 40);
        assert_pixel(&receiver->frame, 0, 0, i == 0 ? 0x198 : 0x190, 0x300, 0x300);
        assert_pixel(&receiver->frame, 2, 359, 0x198, 0x300, 0x300);
        assert_pixel(&receiver->frame, 2, 360, 0x110, 0x200, 0x200);
        sdi_receiver_destroy(receiver);
    }
    rig_close(rig);
}

TEST(patterns_have_bt601_colours_in_sd)
{
    struct rig *const rig = rig_open(TW6872);
    rig_write(rig, "tx.PATGENEN: 1, tx.0x010: [0x91, 1]");
    struct sdi_receiver *const receiver = receive(rig, 45);
    assert_pixel(&receiver->frame, 200, 0, 646, 176, 567);
    assert_pixel(&receiver->frame, 0, 360, 678, 663, 64);
    assert_pixel(&receiver->frame, 700, 400, 326, 361, 960);
    sdi_receiver_destroy(receiver);
    rig_close(rig);
}

TEST(a_cameras_bars_reach_the_receiver_through_a_tw2867)
{
    /* BT.601's yellow, in eight bits. */
    static const int yellow[] = {44, 162, 142};
    struct rig *const rig = rig_open(TW2867 ", " TW6872);
    rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: pal}, tx.VD: {from: dec.VD1}");
    rig_write(rig, "dec.OE: 1, dec.CH1.VDELAY: 0x17, tx.0x010: [0x90, 1, 0, 0x70]");
    rig_wait(rig, 400);
    struct sdi_receiver *const receiver = receive(rig, 90);
    assert_string_equal(receiver->format, "625i50");
    for (int i = 0; receiver->frame.deep != NULL && i < 3; i++) {
        assert_near(frame_deep_row(&receiver->frame, 300)[2 * 136 + i] / 4.0, yellow[i], 2);
    }
    assert_above((double)receiver->report.found[FOUND_edh_packets], 2);
    assert_int_equal(receiver->report.found[FOUND_edh_errors], 0);
    sdi_receiver_destroy(receiver);
    rig_close(rig);
}

/* PRBS23 has runs of seven zeros, from which PRBS7 would never get away. */
TEST(a_change_of_polynomial_restarts_the_prbs)
{
    struct rig *const rig = rig_open(TW6872);
    struct chip *const chip = rig->session->chips[0];
    rig_wait(rig, 1);
    for (int i = 0; i < 300; i++) {
        chip->type->write(chip, 0x016, 0x14);
        rig_wait(rig, i * 1e-4);
        chip->type->write(chip, 0x016, 0x1C);
        rig_capture(rig, "from: tx.SDO, for: 5us");
        assert_int_equal(rig_read(rig, "tx.SDO.prbs"), 7);
    }
    rig_close(rig);
}

/* A frame is enough, wherever in the input's frame the transmitter starts. */
static void assert_cause(const char *source, const char *settings, const char *wanted)
{
    struct rig *const rig = rig_open(TW6872);
    rig_connect(rig, "tx.VD: {pattern: black, format: %s}", source);
    rig_write(rig, "tx.TXRST: 1, %s", settings);
    rig_wait(rig, 45);
    rig_write(rig, "tx.TXRST: 0");
    rig_wait(rig, 0.3);
    const char *const cause =
        session_explain(rig->session, &(struct target){.pin = rig_pin(rig, "tx.SDO").pin});
    if (wanted == NULL ? cause != NULL : cause == NULL || strstr(cause, wanted) == NULL) {
        fail_msg("%s with %s: %s", source, settings, cause != NULL ? cause : "no cause");
    }
    rig_close(rig);
}

TEST(a_wrong_set_up_names_its_register)
{
    assert_cause("1080i50", "tx.FORMAT: 3", NULL);
    assert_cause("525i59.94", "tx.FORMAT: 8, tx.RATE: 1", NULL);
    assert_cause("1080i50", "tx.FORMAT: 7", "FORMAT does not fit");
    assert_cause("1080p25", "tx.FORMAT: 3", "FORMAT does not fit");
    assert_cause("720p50", "tx.FORMAT: 0", "FORMAT does not fit");
    assert_cause("625i50", "tx.FORMAT: 8, tx.RATE: 1", "FORMAT does not fit");
    assert_cause("1080p60", "tx.FORMAT: 4", "RATE");
    assert_cause("720p60", "tx.VC2ENABLE: 1, tx.RATE: 1", "74.25/1.001");
    assert_cause("720p60, swap: true", "tx.FORMAT: 0", "SWAP");
    assert_cause("720p60", "tx.INPLL_PD: 1", "INPLL_PD");
    assert_cause("720p60", "tx.IFPLL_REFSEL: 3", "IFPLL_REFSEL");
}

struct digest {
    struct output_sink sink;
    uint64_t hash;
    unsigned inversion;
};

static void add_to_digest(struct output_sink *sink, const struct output_block *block)
{
    struct digest *const digest = (struct digest *)sink;
    for (int i = 0; i < block->count; i++) {
        digest->hash = (digest->hash ^ ((const uint16_t *)block->data)[i] ^ digest->inversion) *
                       0x100000001B3U;
    }
}

static uint64_t hash_in_steps(const char *settings, const char *pin_name, int longest_ps)
{
    struct rig *const rig = rig_open(TW6872);
    const struct board_pin pin = rig_pin(rig, pin_name);
    struct digest digest = {{add_to_digest, NULL}, 1, pin.pin->index != 0 ? 0x3FF : 0};
    uint64_t seed = 1;
    rig_connect(rig, "tx.VD: {pattern: ramp, format: 720p59.94}, tx.AIN0: {tone: 1kHz}");
    rig_write(rig, AT_48KHZ ", tx.AUDSRC: 1, tx.ADC_RST_CLK: 1, %s", settings);
    chip_attach(pin.chip, pin.pin, &digest.sink);
    for (model_time left = 32 * MILLISECOND, step = 0; left > 0; left -= step) {
        step = longest_ps != 0 ? earlier(left, random_between(&seed, 1, longest_ps)) : left;
        bench_wait(rig->session->bench, step);
    }
    rig_close(rig);
    assert_true(digest.hash != 1);
    return digest.hash;
}

TEST(any_steps_give_the_same_bits_and_sdob_their_inverse)
{
    static const char *const settings[] = {HD_AUDIO,
                                           "tx.0x100: 5, tx.EDH: 1, tx.VC2ENABLE: 1, tx.RATE: 1"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const uint64_t whole = hash_in_steps(settings[i], "tx.SDO", 0);
        assert_true(hash_in_steps(settings[i], "tx.SDO", 3 * MICROSECOND) == whole);
        assert_true(hash_in_steps(settings[i], "tx.SDOb", 200 * MICROSECOND) == whole);
    }
}

TEST(locks_clocks_and_swing)
{
    struct rig *const rig = rig_open(TW6872);
    rig_expect(
        rig,
        "tx.0x0FF: 0x1A, tx.0x08F: 7, tx.0x013: 0x30, tx.0x214: [0x23, 0x48, 0x07], tx.0xFFF: 0");
    assert_near(rig_pulses(rig, "tx.CLKO", 0.01).hz, 74.25e6, 100);
    assert_near(rig_pulses(rig, "tx.CLK108", 0.01).hz, 108e6, 100);
    rig_write(rig, "tx.INPLL_REFSEL: 1, tx.IFPLL_REFSEL: 1");
    rig_expect(rig, "tx.0x08F: 0");
    assert_int_equal(rig_pulses(rig, "tx.CLKO", 0.01).rises, 0);
    rig_connect(rig, "tx.VD: {pattern: black, format: 720p59.94}");
    rig_expect(rig, "tx.0x08F: 7, within: 1ms");
    assert_near(rig_pulses(rig, "tx.CLKO", 0.01).hz, 74.25e6 / 1.001, 100);
    rig_write(rig, "tx.VC2ENABLE: 1, tx.ISPCLK_DIV10_SEL: 1, tx.PREEMPH: 15");
    assert_near(rig_pulses(rig, "tx.CLKO", 0.01).hz, 27e6 / 1.001, 100);

    rig_capture(rig, "from: tx.SDO, for: 1us");
    assert_near(
        decibels(1.0 * rig_read(rig, "tx.SDO.transition_mv") / rig_read(rig, "tx.SDO.settled_mv")),
        11.5, 0.05);
    rig_write(rig, "tx.PLL_RESET: 1");
    rig_expect(rig, "tx.0x08F: 4");
    struct sdi_receiver *const receiver = receive(rig, 1);
    assert_int_equal(receiver->words_per_second, 0);
    sdi_receiver_destroy(receiver);
    rig_close(rig);
}

/* Of one channel over 6 ms, as a share of full scale. */
static double amplitude(struct rig *rig, const char *settings, int channel, double hz)
{
    rig_write(rig, "%s", settings);
    rig_wait(rig, 1);
    struct sound sound = rig_sound(rig, "from: tx.SDO, for: 6ms");
    const struct tone tone = sound_tone(&sound, channel, hz);
    assert_near((double)sound.frames, 288, 5);
    assert_below(tone.residue, 40);
    free(sound.samples);
    return tone.amplitude / 32768;
}

TEST(tones_adcs_and_i2s_master)
{
    struct rig *const rig = rig_open(TW6872);
    rig_write(rig, "tx.PATGEN: 1, tx.PATGENEN: 1, " HD_AUDIO ", " AT_48KHZ ", tx.ACLKSEL: 1");
    assert_near(amplitude(rig, "tx.AUDPAT: 0xC1", 0, 1000), 0.25, 0.0001);
    assert_near(amplitude(rig, "tx.I2SPAT: 1, tx.AUDSWAP: 1", 0, 500), 0.5, 0.0001);
    assert_near(amplitude(rig, "tx.AUDMUTE1: 1", 1, 1000), 0, 0);

    rig_connect(rig, "tx.ADAT: {tone: 2kHz}, tx.AIN1: {tone: 3kHz, peak: 350mV}");
    assert_near(amplitude(rig, "tx.AUD_FLAG: 3, tx.AUDPAT: 0, tx.I2SMASTER: 1", 1, 2000), 0.25,
                0.0001);
    assert_near(rig_pulses(rig, "tx.WCLK", 1).hz, 48000, 0.1);
    rig_expect(rig, "tx.IRQ: 1");

    /* 256 x 48 kHz from 36 MHz. */
    rig_write(rig, "tx.I2SMASTER: 0, tx.AFAUTO: 0, tx.ACKI: 2863312, tx.MASCKMD: 0");
    assert_near(amplitude(rig, "tx.AUDSRC: 1, tx.ADC_RST_CLK: 1", 1, 3000), 0.5, 0.005);
    assert_near(amplitude(rig, "tx.ADC1GAIN: 4", 1, 3000), 0.25, 0.005);
    rig_expect(rig, "tx.IRQ: 0");
    rig_close(rig);
}

TEST(audio_flags)
{
    struct rig *const rig = rig_open(TW6872);
    rig_write(rig, "tx.0x010: [0x91, 1], tx.PATGENEN: 1, tx.0x100: 5, tx.SDBLANKMASK: 0");
    rig_expect(rig, "tx.IRQ: 0, within: 41ms");
    rig_expect(rig, "tx.AUDFIFO: 0x28, tx.AUDBLANK: 1, tx.IRQ: 1");
    rig_write(rig, "tx.AUDPAT: 1, tx.ACLKSEL: 1, " AT_48KHZ);
    rig_expect(rig, "tx.AUDFIFO: 0, within: 2ms");
    rig_connect(rig, "tx.ADAT: {tone: 1kHz, fs: 96kHz}");
    rig_write(rig, "tx.AUDPAT: 0");
    rig_expect(rig, "tx.AUDFIFO: 0x14, within: 9ms");
    rig_close(rig);
}

TEST(ancillary_fifos)
{
    static const int payload[] = {0x41, 0x01, 4, 0x84, 0x4B, 0x00, 0x01};
    struct rig *const rig = rig_open(TW6872);
    for (size_t i = 0; i < COUNT_OF(payload); i++) {
        rig_write(rig, "tx.ANCDAT2: %d", payload[i]);
    }
    rig_write(rig, "tx.PATGEN: 1, tx.PATGENEN: 1, tx.ANCLINE2: 10, tx.FIFO2CNT: 7, tx.ANC2EN: 1, "
                   "tx.ANCHDTXERRMASK2: 0");
    rig_capture(rig, "from: tx.SDO, for: 17ms");
    rig_expect(rig, "tx.SDO.payload_id: 0x844B0001, tx.SDO.packets: 1, tx.IRQ: 1, " NO_ERRORS);

    /* A picture line has no VANC. */
    rig_write(rig, "tx.ANCLINE2: 100");
    rig_expect(rig, "tx.IRQ: 0, within: 17ms");
    rig_expect(rig, "tx.ANCTXERROR: 0x40, tx.IRQ: 1");

    /* The rest of FIFO 2 is zeros: empty packets of seven words, too many for HANC. */
    rig_write(rig, "tx.ANCTYPE2: 1, tx.FIFO2CNT: 255, tx.ANCHDTXERRMASK2: 1");
    rig_capture(rig, "from: tx.SDO, for: 17ms");
    rig_expect(
        rig, "tx.IRQ: 1, tx.ANCTXERROR: 0x40, tx.SDO.payload_id: 0x844B0001, tx.SDO.crc_errors: 0");
    rig_close(rig);
}

RUN_TESTS(CASE(video_and_audio_come_back_bit_for_bit_in_every_format),
          CASE(the_receiver_finds_its_way_on_an_inverted_cable_and_counts_errors), CASE(patterns),
          CASE(patterns_have_bt601_colours_in_sd), CASE(a_change_of_polynomial_restarts_the_prbs),
          CASE(a_wrong_set_up_names_its_register),
          CASE(any_steps_give_the_same_bits_and_sdob_their_inverse),
          CASE(a_cameras_bars_reach_the_receiver_through_a_tw2867), CASE(locks_clocks_and_swing),
          CASE(tones_adcs_and_i2s_master), CASE(audio_flags), CASE(ancillary_fifos))
