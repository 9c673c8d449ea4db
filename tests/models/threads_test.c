/* Output must not depend on how many threads a board has. `./run sanitize` has TSan watch this. */
#include "cpu/team.h"
#include "support/rig.h"

enum { OUTPUTS = 4 };

static const char *const outputs[OUTPUTS] = {"dec.VD1", "dec.VD2", "dec.AOUT", "dec.VYOUT"};

struct result {
    struct recording recordings[OUTPUTS];
    int detected[2];
};

/* Channels gain and lose video, change standard, and time the audio clock, all while they run. */
static struct result run_board(int threads)
{
    struct rig *const rig = rig_open(TW2868);
    struct result result;
    assert_true(board_set_threads(rig->session->board, threads));
    rig_write(rig, "dec.OE: 1, dec.VD1MD: 2, dec.VD2MD: 3, dec.VD2O1SEL: 6, dec.VD2O2SEL: 7, "
                   "dec.IRQENA: 1, dec.ACLKRMASTER: 1, dec.MIX_OUTSEL: 20, dec.PBREFEN: 0, "
                   "dec.ACPL: 0, dec.ACKN: 40960, dec.VDA_PDY: 0, dec.LOOP_CH: 4");
    rig_connect(rig, "dec.VIN1: {pattern: bars75, standard: pal, snr: 30dB}, "
                     "dec.VIN2: {pattern: bars75, standard: secam, line_rate_error: 1%%}, "
                     "dec.VIN3: {pattern: ramp, standard: ntsc, rate: 40MHz}, "
                     "dec.VIN5: {pattern: multiburst, standard: pal}, "
                     "dec.VIN8: {pattern: staircase, standard: ntsc}, dec.AIN1: {tone: 1kHz}");
    rig_wait(rig, 130);
    rig_write(rig, "dec.ENC_LOOP: 1");
    for (int i = 0; i < OUTPUTS; i++) {
        recording_start(&result.recordings[i], rig_pin(rig, outputs[i]));
    }
    rig_wait(rig, 10);
    rig_connect(rig, "dec.VIN2: none, dec.VIN7: {pattern: white, standard: pal}");
    rig_wait(rig, 15);
    result.detected[0] = rig_read(rig, "dec.AVDET1_STATE");
    result.detected[1] = rig_read(rig, "dec.AVDET2_STATE");
    rig_close(rig);
    return result;
}

static void assert_same(const struct recording *got, const struct recording *wanted)
{
    assert_above((double)wanted->count, 2000);
    assert_int_equal(got->count, wanted->count);
    assert_true(memcmp(got->bytes, wanted->bytes, wanted->count * wanted->item_size) == 0);
}

TEST(any_number_of_threads_gives_the_same_output)
{
    const struct result one = run_board(1);
    const struct result several = run_board(3);
    assert_int_equal(several.detected[0] & 0x0F, 0x5);
    assert_int_equal(several.detected[1] & 0x0F, 0xD);
    for (int i = 0; i < OUTPUTS; i++) {
        assert_same(&several.recordings[i], &one.recordings[i]);
        free(one.recordings[i].bytes);
        free(several.recordings[i].bytes);
    }
}

static struct recording record_beside_detection(int threads, double step_ms)
{
    struct rig *const rig = rig_open(TW2867);
    struct recording recording;
    assert_true(board_set_threads(rig->session->board, threads));
    rig_write(rig, "dec.OE: 1, dec.HASYNC: 1, dec.CH2.STD: 0");
    rig_connect(rig, "dec.VIN1A: {pattern: black, standard: ntsc}");
    const int before = rig_read(rig, "dec.HBLEN");
    recording_start(&recording, rig_pin(rig, "dec.VD2"));
    for (int i = 0; i * step_ms < 200; i++) {
        rig_wait(rig, step_ms);
    }
    recording_stop(&recording, rig_pin(rig, "dec.VD2"));
    assert_int_not_equal(rig_read(rig, "dec.HBLEN"), before);
    rig_close(rig);
    return recording;
}

TEST(the_first_channels_hblen_reaches_the_others_no_sooner_than_it_changes)
{
    const struct recording by_lines = record_beside_detection(1, 1.0 / 64);
    const struct recording at_once = record_beside_detection(2, 200);
    assert_same(&at_once, &by_lines);
    free(by_lines.bytes);
    free(at_once.bytes);
}

static void count_call(void *context, int index)
{
    ((int *)context)[index]++;
}

TEST(a_team_does_each_job_once)
{
    enum { ROUNDS = TEAM_MAX_JOBS + 2 };
    struct team *const team = team_create(5);
    int calls[ROUNDS] = {0};
    assert_non_null(team);
    for (int count = 0; count < ROUNDS; count++) {
        team_run(team, count, count_call, calls);
    }
    team_destroy(team);
    for (int i = 0; i < ROUNDS; i++) {
        assert_int_equal(calls[i], ROUNDS - 1 - i);
    }
    assert_null(team_create(0));
    assert_null(team_create(TEAM_MAX_THREADS + 1));
}

RUN_TESTS(CASE(any_number_of_threads_gives_the_same_output),
          CASE(the_first_channels_hblen_reaches_the_others_no_sooner_than_it_changes),
          CASE(a_team_does_each_job_once))
