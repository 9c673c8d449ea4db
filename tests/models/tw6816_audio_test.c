/* Sound through the TW6816's audio DMA. */
#include "support/card.h"
#include "support/inputs.h"

enum { SAMPLES = 256 };

static struct rig *audio_card(void)
{
    struct rig *const rig = rig_open(TW6816);
    plug_tones(rig, "cap", 1, 4);
    for (int n = 0; n < 4; n++) {
        rig_write(rig, "cap.fn%d.CLK_PDN: 1, cap.fn%d.ARSTN: 1, cap.fn%d.AMODE: 1", n, n + 4,
                  n + 4);
    }
    return rig;
}

/* The first buffer lets the filter fill. */
static const uint8_t *record(struct rig *rig, int function, const char *settings)
{
    struct program program = program_for(rig, function);
    rig_write(rig, "%s", settings);
    emit(&program, LINE_START(0, 128), 0x8000);
    emit(&program, LINE_START(0, 6), DATA_OF(function));
    emit(&program, LINE_START(0, 2 * SAMPLES - 6), DATA_OF(function) + 6);
    program_run(&program);
    return memory_at(rig, DATA_OF(function));
}

static struct tone tone_from(struct rig *rig, int function, const char *settings, double rate)
{
    const uint8_t *const bytes = record(rig, function, settings);
    int16_t samples[SAMPLES];
    for (ptrdiff_t i = 0; i < SAMPLES; i++) {
        samples[i] = (int16_t)(bytes[2 * i] | bytes[2 * i + 1] << 8);
    }
    return fit_tone(samples, SAMPLES, 1, tone_of(function - 3) / rate);
}

/* At another rate than that, the fit leaves most of the tone over. */
static void assert_rate(struct rig *rig, int function, const char *settings, double rate)
{
    const struct tone tone = tone_from(rig, function, settings, rate);
    assert_near(tone.amplitude, TONE_AMPLITUDE, 150);
    assert_below(tone.residue, 40);
}

TEST(each_function_has_its_own_input)
{
    struct rig *const rig = audio_card();
    for (int n = 4; n < 8; n++) {
        assert_rate(rig, n, "cap.M66EN: 0", 8000);
    }
    rig_close(rig);
}

/* By the datasheet's formulas and its table of ACKI. */
TEST(every_clock_gives_its_rate)
{
    struct rig *const rig = audio_card();
    assert_rate(rig, 5, "cap.M66EN: 1", 8000);
    assert_rate(rig, 5, "cap.fn4.PACLKMD: 1", 16000);
    assert_rate(rig, 5, "cap.fn4.ACLKSEL: 1", 8000);
    assert_rate(rig, 5, "cap.fn4.ACLKSEL: 2, cap.fn4.ACKI: 0x3A4115", 48000);
    assert_rate(rig, 5, "cap.fn4.ACKI: 0x358565", 44100);
    assert_rate(rig, 5, "cap.fn4.ACLKSEL: 4, cap.fn4.SDIV: 1", 11025);

    /* The loop pulls an ACKI that is 2 % off to ACKN clocks in a free-running 50 Hz field. */
    rig_write(rig, "cap.fn2.CLK_PDN: 0, cap.fn2.STD: 1, cap.fn4.VRSTSEL: 2, cap.fn4.ACLKSEL: 2");
    rig_write(rig, "cap.fn4.ACKI: 1298000, cap.fn4.ACKN: 81920, cap.fn4.ACPL: 0");
    rig_wait(rig, 400);
    assert_rate(rig, 5, "cap.fn4.ACKGVMODE: 0", 16000);
    rig_close(rig);
}

static void assert_extremes(const uint8_t *bytes, int lowest, int highest, int slack)
{
    int found[2] = {UINT8_MAX, 0};
    for (int i = 0; i < 2 * SAMPLES; i++) {
        found[0] = bytes[i] < found[0] ? bytes[i] : found[0];
        found[1] = bytes[i] > found[1] ? bytes[i] : found[1];
    }
    assert_near(found[0], lowest, slack);
    assert_near(found[1], highest, slack);
}

TEST(gains_and_codings)
{
    struct rig *const rig = audio_card();
    assert_near(tone_from(rig, 4, "cap.fn4.AIGAIN: 0x10", 8000).amplitude, 8192, 80);
    assert_near(tone_from(rig, 4, "cap.fn4.AGAIN: 0x18", 8000).amplitude, 12288, 120);
    assert_near(tone_from(rig, 4, "cap.fn4.AADCOFS: -10", 8000).mean, -10 * 64 * 1.5, 10);
    assert_extremes(record(rig, 5, "cap.fn5.AMODE: 0, cap.fn5.SIGN: 0"), 64, 192, 1);
    assert_extremes(record(rig, 5, "cap.fn5.AGAIN: 0x40"), 0, 255, 0);
    assert_extremes(record(rig, 5, "cap.fn5.LMT: 1"), 1, 255, 0);
    assert_extremes(record(rig, 5, "cap.fn5.AMUTE: 1"), 128, 128, 0);
    rig_close(rig);
}

TEST(astart_skips_its_starting_byte)
{
    struct rig *const rig = audio_card();
    struct program program = program_for(rig, 4);
    const model_time start = session_now(rig->session);
    emit(&program, LINE_START(160, 16), 0x1000);
    program_run(&program);
    assert_near((double)(session_now(rig->session) - start) / (double)MILLISECOND, 176 / 16.0, 0.2);
    rig_expect(rig, "mem.0x1010: 0, cap.fn4.AFOVFI: 0");
    rig_close(rig);
}

TEST(detection_overflow_and_wrong_instructions)
{
    struct rig *const rig = audio_card();
    rig_write(rig, "cap.fn6.AINTMASK: 0x1000, cap.fn6.AFIFO_EN: 1");
    rig_expect(rig, "cap.fn7.0x04C: 0xF, cap.fn6.0x01C: 0x2008, cap.INTA: 1, within: 50ms");
    rig_connect(rig, "cap.AIN3: none");
    rig_expect(rig, "cap.INTA: 0, within: 400ms");
    rig_expect(rig, "cap.fn4.0x04C: 0xB");

    for (int passes = 0; passes < 2; passes++) {
        struct program program = program_for(rig, 4);
        rig_write(rig, "cap.fn4.ADMAERRPASS: %d", passes);
        emit(&program, IN_LINE(0, 4), 0x1000);
        program_start(&program);
        rig_wait(rig, 0.1);
        rig_expect(rig, "cap.fn4.ADMAPERR: %d, cap.fn4.ADMAPI: %d", !passes, passes);
    }
    rig_close(rig);
}

RUN_TESTS(CASE(each_function_has_its_own_input), CASE(every_clock_gives_its_rate),
          CASE(gains_and_codings), CASE(astart_skips_its_starting_byte),
          CASE(detection_overflow_and_wrong_instructions))
