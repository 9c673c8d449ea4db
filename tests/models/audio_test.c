/* The audio codec of the TW2867 and the TW2868. */
#include "support/inputs.h"

#define MASTER "dec.ACLKRMASTER: 1, dec.ASYNROEN: 0"

static struct rig *recorder(const char *settings)
{
    struct rig *const rig = rig_open(TW2867);
    plug_tones(rig, "dec", 1, 4);
    plug_tone(rig, "dec.AIN5", 17);
    rig_write(rig, MASTER ", %s", settings);
    return rig;
}

static struct tone slot_tone(struct rig *rig, const char *capture, int slot, double hz)
{
    rig_wait(rig, 4);
    const struct sound sound = rig_sound(rig, "from: %s, for: 20ms", capture);
    const struct tone tone = sound_tone(&sound, slot, hz);
    free(sound.samples);
    return tone;
}

static double gain_with(struct rig *rig, const char *settings, const char *pin, int number)
{
    rig_write(rig, "%s", settings);
    return slot_tone(rig, pin, 0, tone_of(number)).amplitude / TONE_AMPLITUDE;
}

TEST(slots_follow_r_seq)
{
    struct rig *const rig = recorder("dec.R_SEQ_8: 1");
    assert_slots(rig, "dec.ADATR", 8000, "1 2");
    rig_write(rig, "dec.R_MULTCH: 1, dec.R_SEQ_0: 3, dec.R_SEQ_1: 2, dec.R_SEQ_9: 0");
    assert_slots(rig, "dec.ADATR", 8000, "4 3 2 1");
    rig_write(rig, "dec.RM_SYNC: 1");
    assert_slots(rig, "dec.ADATR", 8000, "4 3 3 4");
    rig_write(rig, "dec.R_MULTCH: 3, dec.RM_SYNC: 0, dec.RM_8BIT: 1");
    assert_slots(rig, "dec.ADATR", 8000, "4 3 3 4 0 0 0 0 2 1 0 0 0 0 0 0");
    rig_write(rig, "dec.RM_8BIT: 0, dec.AIN5MD: 1, dec.AFAUTO: 1, dec.A5OUTOFF: 0");
    assert_slots(rig, "dec.ADATR", 8000, "4 3 3 4 0 0 0 0 17 0 2 1 0 0 0 0 0 0 0 0");
    rig_close(rig);
}

TEST(gain_noise_and_clipping)
{
    struct rig *const rig = recorder("dec.AIGAIN1: 8");
    const struct tone tone = slot_tone(rig, "dec.ADATR", 0, tone_of(1));
    print_message("SNR of a tone at half of full scale: %.1f dB\n",
                  decibels(tone.amplitude / sqrt(2) / tone.residue));
    assert_near(tone.amplitude, TONE_AMPLITUDE, 160);
    assert_above(decibels(tone.amplitude / sqrt(2) / tone.residue), 56); /* that of 10 bits */
    assert_near(gain_with(rig, "dec.AIGAIN1: 0", "dec.ADATR", 1), 0.25, 0.01);
    assert_near(gain_with(rig, "dec.AIGAIN1: 11", "dec.ADATR", 1), 1.75, 0.02);
    rig_write(rig, "dec.AIGAIN1: 15");
    assert_above(slot_tone(rig, "dec.ADATR", 0, tone_of(1)).residue, 1000);
    assert_near(gain_with(rig, "dec.A_ADC_PWDN: 1", "dec.ADATR", 1), 0, 0.0001);
    rig_close(rig);
}

TEST(decimation_keeps_the_band_and_stops_aliases)
{
    struct rig *const rig = recorder("dec.AIGAIN1: 8");
    rig_connect(rig, "dec.AIN1: {tone: 3kHz}");
    assert_near(decibels(slot_tone(rig, "dec.ADATR", 0, 3000).amplitude / TONE_AMPLITUDE), 0, 0.5);
    rig_connect(rig, "dec.AIN1: {tone: 5.5kHz}");
    assert_below(decibels(slot_tone(rig, "dec.ADATR", 0, 2500).amplitude / TONE_AMPLITUDE), -50);
    rig_close(rig);
}

/* The word on the wire for a steady input, made with the ADC's offset register. */
static int word_for(struct rig *rig, int law, int code)
{
    rig_write(rig, "dec.LAWMD: %d, dec.RM_8BIT: %d, dec.AADC1OFS: %d", law, law > 1, code);
    rig_wait(rig, 4);
    const struct sound sound = rig_sound(rig, "from: dec.ADATR, for: 1ms, law: pcm");
    const int word = (uint16_t)sound.samples[0] >> (law > 1 ? 8 : 0);
    free(sound.samples);
    return word;
}

/* The companded words are those of ITU-T G.711. */
TEST(codings)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, MASTER);
    assert_int_equal(word_for(rig, 0, 100), 100 * 64);
    rig_expect(rig, "dec.AUD1ADC: 0, dec.ADJAADC1: 100");
    assert_int_equal(word_for(rig, 0, -1), 0xFFC0);
    assert_int_equal(word_for(rig, 1, 0), 0x8000);
    assert_int_equal(word_for(rig, 1, -512), 0);
    assert_int_equal(word_for(rig, 2, 0), 0xFF);
    assert_int_equal(word_for(rig, 2, 511), 0x80);
    assert_int_equal(word_for(rig, 2, -512), 0x00);
    assert_int_equal(word_for(rig, 3, 0), 0xD5);
    assert_int_equal(word_for(rig, 3, 511), 0xAA);
    assert_int_equal(word_for(rig, 3, -512), 0x2A);
    plug_tone(rig, "dec.AIN1", 1);
    assert_near(gain_with(rig, "dec.AADC1OFS: 0", "dec.ADATR", 1), 1, 0.02);
    assert_near(gain_with(rig, "dec.LAWMD: 2", "dec.ADATR", 1), 1, 0.02);
    rig_close(rig);
}

struct clock_row {
    int multiple;
    int rate_hz;
    int acki;
    int ackn[2]; /* at 50 and at 59.94 Hz */
};

static const struct clock_row clock_rows[] = {
    {256, 48000, 0x3A4115, {0x3C000, 0x320CD}}, {256, 44100, 0x358565, {0x37200, 0x2DFBC}},
    {256, 32000, 0x26D60E, {0x28000, 0x215DE}}, {256, 16000, 0x136B07, {0x14000, 0x10AEF}},
    {256, 8000, 0x09B583, {0x0A000, 0x08578}},  {320, 32000, 0x308B91, {0x32000, 0x29B56}},
    {320, 16000, 0x1845C9, {0x19000, 0x14DAB}}, {320, 8000, 0x0C22E4, {0x0C800, 0x0A6D5}},
    {384, 32000, 0x3A4115, {0x3C000, 0x320CD}}, {384, 16000, 0x1D208A, {0x1E000, 0x19067}},
    {384, 8000, 0x0E9045, {0x0F000, 0x0C833}},
};

static void set_row(struct rig *rig, const struct clock_row *row)
{
    rig_write(rig, "dec.AIN5MD: %d, dec.AFS384: %d, dec.ACKI: %d", row->multiple == 320,
              row->multiple == 384, row->acki);
}

static double rate(struct rig *rig)
{
    return rig_pulses(rig, "dec.ASYNR", 5).hz;
}

TEST(every_acki_gives_its_rate)
{
    static const int automatic[] = {8000, 16000, 32000, 44100, 48000};
    static const char *const chips[] = {TW2867, TW2868};
    for (size_t chip = 0; chip < COUNT_OF(chips); chip++) {
        struct rig *const rig = rig_open(chips[chip]);
        rig_write(rig, MASTER ", dec.AFAUTO: 0, dec.MASCKMD: 0");
        for (const struct clock_row *row = clock_rows; row < clock_rows + COUNT_OF(clock_rows);
             row++) {
            set_row(rig, row);
            assert_near(rate(rig), row->rate_hz, 0.5);
            assert_near(rig_pulses(rig, "dec.ACLKR", 1).hz / row->rate_hz, row->multiple, 0.02);
        }
        rig_write(rig, "dec.AFS384: 0, dec.ACKI: 381749");
        assert_near(rate(rig), 4799.7, 0.5);
        rig_write(rig, "dec.MASCKMD: 1, dec.ACKI: %d", 2 * clock_rows[3].acki);
        assert_near(rate(rig), 16000, 0.5);
        assert_near(rig_pulses(rig, "dec.ACLKR", 1).duty, 0.5, 0.01);
        for (int mode = 0; mode < 5; mode++) {
            rig_write(rig, "dec.AFAUTO: 1, dec.AFMD: %d", mode);
            assert_near(rate(rig), automatic[mode], 0.5);
        }
        rig_close(rig);
    }
}

/* The camera is 0.2 % fast, so only a locked clock is. */
TEST(every_ackn_locks_its_rate_to_the_fields)
{
    for (int is_ntsc = 0; is_ntsc < 2; is_ntsc++) {
        struct rig *const rig =
            camera(is_ntsc ? "ntsc" : "pal", "pattern: black, line_rate_error: 0.2%%");
        rig_write(rig, MASTER ", dec.PBREFEN: 0, dec.ACPL: 0");
        for (const struct clock_row *row = clock_rows; row < clock_rows + COUNT_OF(clock_rows);
             row++) {
            set_row(rig, row);
            rig_write(rig, "dec.ACKN: %d", row->ackn[is_ntsc]);
            rig_wait(rig, 260);
            assert_near(rig_pulses(rig, "dec.ASYNR", 40).hz / row->rate_hz, 1.002, 0.00005);
        }
        rig_close(rig);
    }
}

TEST(a_slave_follows_the_clocks_on_its_pins)
{
    struct rig *const rig = rig_open(TW2867);
    plug_tones(rig, "dec", 1, 1);
    rig_expect(rig, "dec.ACLKR: z, dec.ASYNR: z");
    rig_connect(rig, "dec.ACLKR: {clock: 4.096MHz}, dec.ASYNR: {clock: 16kHz}");
    assert_slots(rig, "dec.ADATR", 16000, "1 0");
    rig_connect(rig, "dec.ACLKR: {clock: 1.024MHz}");
    assert_slots(rig, "dec.ADATR", 16000, "0 0");
    rig_close(rig);
}

TEST(a_quiet_input_is_muted)
{
    struct rig *const rig = recorder("dec.ADET_FILT: 2");
    rig_connect(rig, "dec.AIN1: {tone: 300Hz, peak: 10mV}");
    assert_near(gain_with(rig, "dec.AAUTOMUTE: 0", "dec.ADATR", 1), 0.04, 0.004);
    assert_near(gain_with(rig, "dec.AAUTOMUTE: 1", "dec.ADATR", 1), 0, 0.0001);
    rig_expect(rig, "dec.0xFD: 0xE0");
    rig_close(rig);
}

TEST(mixer_and_adatm)
{
    struct rig *const rig = recorder("dec.MIX_OUTSEL: 20, dec.MIX_MUTE: 0x1D, dec.MIX_RATIO2: 4");
    assert_near(gain_with(rig, "dec.MRATIOMD: 0", "dec.ADATM", 2), 0.5, 0.01);
    assert_near(gain_with(rig, "dec.MRATIOMD: 0", "dec.ADATM", 1), 0, 0.01);
    assert_near(gain_with(rig, "dec.MRATIOMD: 1", "dec.ADATM", 2), 4 / 64.0, 0.01);
    assert_near(gain_with(rig, "dec.MRATIOMD: 0, dec.MIX_MUTE: 0x1C", "dec.ADATM", 1), 0.25, 0.02);
    rig_write(rig, "dec.ADATM_I2SOEN: 1, dec.I2SO_LSEL: 3, dec.I2SO_RSEL: 2");
    assert_slots(rig, "dec.ADATM", 8000, "4 3");
    rig_close(rig);
}

/* In volts. */
static double aout(struct rig *rig, double hz)
{
    rig_wait(rig, 5);
    const struct recording recording = rig_record(rig, "dec.AOUT", 20);
    const struct tone tone =
        fit_tone(recording.samples, recording.count, 1, hz / (double)recording.rate_hz);
    assert_below(tone.residue, tone.amplitude / 20 + 1);
    free(recording.bytes);
    return tone.amplitude / ANALOG_VOLT;
}

TEST(playback_in_every_framing)
{
    static const char *const cases[][2] = {
        {"dec.PB_MASTER: 1", "side: left"},
        {"dec.PB_MASTER: 0", "side: left"},
        {"dec.PB_LRSEL: 1", "side: right"},
        {"dec.PB_SYNC: 1, dec.PB_MASTER: 1", "framing: dsp, side: left"},
        {"dec.PB_SYNC: 1, dec.PB_LRSEL: 1", "framing: dsp, side: right"},
        {"dec.S2I_8BIT: 1, dec.INLAWMD: 2", "law: ulaw"},
        {"dec.S2I_8BIT: 1, dec.INLAWMD: 3", "law: alaw"},
        {"dec.INLAWMD: 1", "law: sb"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *const rig = recorder(cases[i][0]);
        rig_write(rig, "dec.MIX_OUTSEL: 16");
        rig_connect(rig, "dec.ADATP: {tone: 700Hz, peak: 0.5V, %s}", cases[i][1]);
        assert_near(aout(rig, 700), 0.5, 0.02);
        rig_write(rig, "dec.MIX_OUTSEL: 0");
        assert_slots(rig, "dec.ADATM", 8000, "1 5");
        rig_write(rig, "dec.DAC_IB_ADC: 2");
        assert_near(aout(rig, tone_of(1)), 0.5 * 44 / 60, 0.02);
        rig_write(rig, "dec.A_DAC_PWDN: 1");
        assert_near(aout(rig, tone_of(1)), 0, 0.0001);
        rig_close(rig);
    }
}

static void join(struct rig *rig, const char *behind, const char *ahead)
{
    rig_connect(rig, "%s.ALINKI: {from: %s.ALINKO}", ahead, behind);
    rig_write(rig, "%s.SMD: 2, %s.SMD: 2, %s.ACLKRMASTER: 1", ahead, behind, behind);
}

#define ALL_SIXTEEN "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16"

TEST(four_tw2867_in_a_cascade)
{
    static const char *const names[] = {"dec", "b", "c", "d"};
    struct rig *const rig = rig_open(TW2867 ", b: {type: tw2867, address: 0x29}, "
                                            "c: {type: tw2867, address: 0x2A}, "
                                            "d: {type: tw2867, address: 0x2B}");
    for (int i = 0; i < 4; i++) {
        plug_tones(rig, names[i], 1 + 4 * i, 4);
    }
    for (int i = 1; i < 4; i++) {
        join(rig, names[i], names[i - 1]);
    }
    rig_write(rig, MASTER ", dec.R_MULTCH: 3");
    assert_slots(rig, "dec.ADATR", 8000, ALL_SIXTEEN);
    rig_write(rig, "c.SMD: 0");
    assert_slots(rig, "dec.ADATR", 8000, "1 2 3 4 5 6 7 8 0 0 0 0 0 0 0 0");
    rig_close(rig);
}

TEST(two_tw2868_in_a_cascade)
{
    struct rig *const rig = rig_open(TW2868 ", b: {type: tw2868, address: 0x29}");
    plug_tones(rig, "dec", 1, 8);
    plug_tones(rig, "b", 9, 8);
    join(rig, "b", "dec");
    rig_write(rig, MASTER ", dec.R_MULTCH: 3");
    assert_slots(rig, "dec.ADATR", 8000, ALL_SIXTEEN);
    rig_close(rig);
}

RUN_TESTS(CASE(slots_follow_r_seq), CASE(gain_noise_and_clipping),
          CASE(decimation_keeps_the_band_and_stops_aliases), CASE(codings),
          CASE(every_acki_gives_its_rate), CASE(every_ackn_locks_its_rate_to_the_fields),
          CASE(a_slave_follows_the_clocks_on_its_pins), CASE(a_quiet_input_is_muted),
          CASE(mixer_and_adatm), CASE(playback_in_every_framing), CASE(four_tw2867_in_a_cascade),
          CASE(two_tw2868_in_a_cascade))
