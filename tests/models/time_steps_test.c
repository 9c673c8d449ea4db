/* Output must not depend on how time is cut into steps. */
#include "support/rig.h"

enum { PHASES = 3, OUTPUTS = 5 };

#define PHASE_TIME (70 * MILLISECOND)

static const char *const outputs[OUTPUTS] = {"dec.VD1", "dec.VD2", "enc.VYOUT", "dec.AOUT",
                                             "ak.DATA"};

struct result {
    struct probe probe;
    uint64_t pins; /* a hash of their changes and of when those came */
    int changes;
    struct recording recordings[OUTPUTS];
};

static void note_pins(struct probe *probe, model_time time)
{
    struct result *const result = (struct result *)probe;
    for (int i = 0; i < probe->count; i++) {
        result->pins = (result->pins ^ (uint64_t)(time + probe->levels[i])) * 0x100000001B3U;
    }
    result->changes++;
}

static struct rig *busy_board(void)
{
    struct rig *const rig =
        rig_open(TW2867 ", enc: {type: tw2868, address: 0x29}, ak: {type: ak8859vn}");
    rig_connect(rig, "ak.AIN1: {pattern: bars75, standard: pal, line_rate_error: 0.3%%}");
    rig_write(rig, "ak.0x05: 0, ak.AUTODET: 1, ak.AGC: 1");
    rig_connect(rig, "dec.VIN1A: {pattern: zoneplate, standard: pal, snr: 30dB, rate: 40MHz}, "
                     "dec.VIN2A: {pattern: bars75, standard: secam, line_rate_error: 1%%}, "
                     "dec.VIN3A: {from: enc.VYOUT}, enc.ED: {from: dec.VD2}, "
                     "dec.AIN1: {tone: 1kHz}, enc.AIN1: {tone: 700Hz}, "
                     "dec.ALINKI: {from: enc.ALINKO}");
    rig_write(rig, "dec.OE: 1, dec.CHMD1: 2, dec.ACLKRMASTER: 1, dec.ASYNROEN: 0, dec.SMD: 2, "
                   "dec.MIX_OUTSEL: 20, dec.IRQENA: 1, dec.PBREFEN: 0, dec.ACPL: 0, "
                   "dec.ACKN: 40960, enc.SMD: 2, enc.ACLKRMASTER: 1, enc.VDA_PDY: 0, enc.HZ50: 1");
    return rig;
}

/* `longest` is the longest step. The probe's own steps are a way of cutting time too. */
static void run_board(struct result *result, model_time longest, bool probes)
{
    static const char *const events[PHASES] = {"- write: {dec.CH1.BRIGHT: 9, ak.CLKMODE: 2}",
                                               "- connect: {dec.VIN2A: none}",
                                               "- write: {dec.VDEC1RST: 1}"};
    struct rig *const rig = busy_board();
    uint64_t seed = 1;
    *result = (struct result){.probe = {.pins = {rig_pin(rig, "dec.IRQ"), rig_pin(rig, "dec.MPP1"),
                                                 rig_pin(rig, "dec.ADATR"), rig_pin(rig, "ak.HD")},
                                        .count = 4,
                                        .report = note_pins}};
    if (probes) {
        board_add_probe(rig->session->board, &result->probe);
    }
    for (int i = 0; i < OUTPUTS; i++) {
        recording_start(&result->recordings[i], rig_pin(rig, outputs[i]));
    }
    for (int phase = 0; phase < PHASES; phase++) {
        for (model_time left = PHASE_TIME; left > 0;) {
            seed = seed * 6364136223846793005U + 1442695040888963407U;
            const model_time step = earlier(left, 1 + (model_time)(seed >> 16) % longest);
            bench_wait(rig->session->bench, step);
            left -= step;
        }
        rig_steps(rig, events[phase]);
    }
    rig_close(rig);
}

static void free_result(struct result *result)
{
    for (int i = 0; i < OUTPUTS; i++) {
        free(result->recordings[i].bytes);
    }
}

TEST(any_steps_give_the_same_output)
{
    static const model_time longest[] = {3 * MICROSECOND, 200 * MICROSECOND, 100 * SECOND};
    struct result whole;
    run_board(&whole, 100 * SECOND, true);
    assert_above(whole.changes, 10000);

    for (size_t i = 0; i < COUNT_OF(longest); i++) {
        struct result cut;
        run_board(&cut, longest[i], i == 0);
        for (int n = 0; n < OUTPUTS; n++) {
            const struct recording *const wanted = &whole.recordings[n];
            assert_above((double)wanted->count, 20000);
            assert_int_equal(cut.recordings[n].count, wanted->count);
            if (memcmp(cut.recordings[n].bytes, wanted->bytes, wanted->count * wanted->item_size) !=
                0) {
                fail_msg("%s differs in run %zu", outputs[n], i);
            }
        }
        assert_true(i > 0 || cut.pins == whole.pins);
        free_result(&cut);
    }
    free_result(&whole);
}

RUN_TESTS(CASE(any_steps_give_the_same_output))
