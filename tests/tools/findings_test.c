/* When a finding comes, what it says, and how repeats are counted. */
#include "support/findings.h"

#define BAD_PEAKING WRITE("dec.CNTRL1.COMB: 0, dec.VSHP1: 3")
#define BAD_PAIR WRITE("dec.0x03: 0xC0")

static size_t found_so_far(struct rig *rig)
{
    findings_update(rig->session->findings, false);
    return findings_count(rig->session->findings);
}

static const struct finding *only_finding(struct rig *rig)
{
    findings_update(rig->session->findings, true);
    assert_int_equal(findings_count(rig->session->findings), 1);
    return findings_at(rig->session->findings, 0);
}

static void assert_says(const char *chips, const char *steps, const char *access)
{
    struct rig *const rig = rig_open(chips);
    rig_steps(rig, steps);
    assert_string_equal(only_finding(rig)->access, access);
    assert_int_equal(only_finding(rig)->count, 1);
    rig_close(rig);
}

TEST(a_finding_names_the_access)
{
    assert_says(TW2867, BAD_PEAKING, "write dec.VSHP1 = 3 (0xAF = 0x03), with dec.CNTRL1.COMB = 0");
    assert_says(TW2867, WRITE("dec.0xB0: 0x20, dec.0x83: 0xC4"),
                "write dec.CNTRL1.COMB = 0 (0x83 = 0xC4), with dec.VSHP4 = 2");
    assert_says(TW2867, WRITE("dec.CH2.HDELAY: 0x1F0"),
                "write dec.CH2.HDELAY = 496 (0x17 = 0x16), with dec.CH2.HACTIVE = 720");
    assert_says(TW2868, CONNECT("dec.AIN1: {tone: 1kHz}"),
                "dec.AOFFCORE = 0 since reset, with dec.ACLKRMASTER = 0");
    assert_says("cap: {type: tw6816}", WRITE("cap.fn5.0x018: 0x1020"),
                "write cap.fn5.AMODE = 2 (0x18 = 0x00001020)");
    assert_says(AK8859VN, WRITE("dec.PDN: 0") WRITE("dec.PDN: 1, dec.0x05: 0"),
                "write dec.0x05 = 0x00 (OUTPUT_PIN_CONTROL)");
    assert_says(AK8859VN, WAIT("1us") WRITE("dec.PDN: 0") WAIT("90ns") WRITE("dec.PDN: 1"),
                "dec.PDN rises after 90 ns");
}

TEST(settings_count_after_a_pause_and_bear_the_time_of_the_write)
{
    struct rig *const rig = rig_open(AK8859VN);
    rig_steps(rig, WAIT("1ms") BAD_PAIR);
    const model_time written = session_now(rig->session);
    rig_wait(rig, 99);
    assert_int_equal(found_so_far(rig), 0);
    rig_wait(rig, 1);
    assert_int_equal(found_so_far(rig), 1);
    assert_between(only_finding(rig)->time, written - 100 * MICROSECOND, written);
    assert_string_equal(only_finding(rig)->chip, "dec");
    rig_close(rig);
}

/* With no source it costs next to nothing to run. */
static struct rig *transmitter_with_bad_format(void)
{
    struct rig *const rig = rig_open("tx: {type: tw6872}, rom: {type: 24c02}");
    rig_write(rig, "tx.TXRST: 1, tx.VC2ENABLE: 1, tx.FORMAT: 3");
    return rig;
}

static void set_up_for(struct rig *rig, int milliseconds)
{
    for (int i = 0; i < milliseconds; i += 50) {
        rig_steps(rig, WAIT("50ms") WRITE("rom.0x00: 1"));
    }
}

TEST(a_slow_set_up_may_mend_its_settings_but_not_go_on_for_ever)
{
    struct rig *rig = transmitter_with_bad_format();
    set_up_for(rig, 900);
    rig_write(rig, "tx.FORMAT: 1");
    assert_offences(rig, "");
    rig_close(rig);

    rig = transmitter_with_bad_format();
    set_up_for(rig, 1000);
    assert_int_equal(found_so_far(rig), 1);
    rig_close(rig);
}

TEST(what_has_stood_is_found_though_nobody_asks_in_time)
{
    static const char *const ends[] = {WRITE("tx.FORMAT: 1"), WRITE("tx.RSTB: 0")};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        struct rig *const rig = transmitter_with_bad_format();
        rig_wait(rig, 100);
        rig_steps(rig, ends[i]);
        assert_offences(rig, "vc2-format");
        rig_close(rig);
    }
}

TEST(a_reset_mends_settings)
{
    static const char *const resets[] = {WRITE("dec.PDN: 0"), "- send: {address: 0, bytes: [6]}"};
    for (size_t i = 0; i < COUNT_OF(resets); i++) {
        struct rig *const rig = rig_open(AK8859VN);
        rig_steps(rig, BAD_PAIR);
        rig_steps(rig, resets[i]);
        assert_offences(rig, "");
        rig_close(rig);
    }
}

TEST(a_crop_must_fit_the_standard_that_is_detected)
{
    static const char *const standards[] = {"pal", "ntsc"};
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        struct rig *const rig = rig_open(TW2867);
        rig_write(rig, "dec.CH1.VDELAY: 24");
        assert_offences(rig, "");
        rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: %s}", standards[i]);
        rig_wait(rig, 200);
        assert_offences(rig, is_50hz(standards[i]) ? "" : "crop-past-field-end");
        rig_close(rig);
    }
}

TEST(repeats_are_counted)
{
    struct rig *const rig = rig_open(AK8859VN);
    rig_steps(rig, BAD_PAIR BAD_PAIR BAD_PAIR WRITE("dec.DL: 0"));
    const struct finding *const first = only_finding(rig);
    assert_int_equal(first->count, 3);
    rig_steps(rig, BAD_PAIR WRITE("dec.0x03: 0") BAD_PAIR);
    for (int i = 0; i < 50; i++) {
        rig_write(rig, "dec.YCSEP: 3");
    }
    assert_offences(rig, "ndmode-forbidden-pair reserved-value");
    assert_int_equal(rig_times_found(rig, "reserved-value"), 50);
    assert_ptr_equal(findings_at(rig->session->findings, 0), first);
    assert_int_equal(first->count, 5);
    rig_close(rig);
}

TEST(a_stored_field_is_a_limit_and_no_offence)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.0x5A: 0x07, dec.0x5B: 0x00");
    assert_int_equal(found_so_far(rig), 0);
    rig_write(rig, "dec.VD2_DS: 1, dec.0x5B: 0x80");
    assert_int_equal(only_finding(rig)->count, 2);
    assert_true(only_finding(rig)->is_limit);
    assert_string_equal(only_finding(rig)->access, "write dec.VD2_DS = 1 (0x5B = 0x20)");
    assert_non_null(strstr(only_finding(rig)->rule, "pad drive"));
    rig_close(rig);
}

TEST(a_stored_field_that_breaks_a_rule_is_told_once)
{
    assert_says(TW2867, WRITE("dec.TEST: 7"), "write dec.TEST = 7 (0xFE = 0x07)");
}

TEST(a_name_is_allowed_for_past_and_future)
{
    struct rig *const rig = rig_open(TW2867);
    struct findings *const findings = rig->session->findings;
    rig_write(rig, "dec.CHMD1: 3, dec.TEST: 1");
    findings_allow(findings, "reserved-value");
    rig_write(rig, "dec.PSP: 3");
    assert_offences(rig, "reserved-value test-mode reserved-value");
    assert_true(findings_at(findings, 0)->is_allowed && findings_at(findings, 2)->is_allowed);
    assert_false(findings_at(findings, 1)->is_allowed);
    rig_close(rig);
}

TEST(a_misspelt_name_is_refused)
{
    struct error error;
    assert_true(findings_knows("vc2-format", &error) && findings_knows("stored-field", &error));
    assert_false(findings_knows("vshp-without-com", &error));
    assert_non_null(strstr(error.text, "vshp-without-comb"));
}

TEST(reset_values_are_no_offence)
{
    struct rig *const rig =
        rig_open("a: {type: tw2867, xti: 27MHz}, b: {type: tw2868, address: 0x29}, "
                 "c: {type: tw6816}, d: {type: ak8859vn}, e: {type: tw6872}");
    rig_expect(rig, "a.0xFF: 0xC8, b.0xFF: 0xD8");
    findings_update(rig->session->findings, true);
    assert_int_equal(found_so_far(rig), 0);
    rig_close(rig);
}

RUN_TESTS(CASE(a_finding_names_the_access),
          CASE(settings_count_after_a_pause_and_bear_the_time_of_the_write),
          CASE(a_slow_set_up_may_mend_its_settings_but_not_go_on_for_ever),
          CASE(what_has_stood_is_found_though_nobody_asks_in_time), CASE(a_reset_mends_settings),
          CASE(a_crop_must_fit_the_standard_that_is_detected), CASE(repeats_are_counted),
          CASE(a_stored_field_is_a_limit_and_no_offence),
          CASE(a_stored_field_that_breaks_a_rule_is_told_once),
          CASE(a_name_is_allowed_for_past_and_future), CASE(a_misspelt_name_is_refused),
          CASE(reset_values_are_no_offence))
