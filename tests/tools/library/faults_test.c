/* Each kind of fault, as a driver meets it. */
#include "support/api.h"

/* A bit for each of so many reads of the chip's ID, set if it failed. The first is the lowest. */
static uint64_t failures(struct vidsim_board *board, int reads)
{
    uint64_t bits = 0;
    for (int i = 0; i < reads; i++) {
        bits |= (uint64_t)(read_at(board, 0x28, 0xFF) != 0xC8) << i;
    }
    return bits;
}

static uint64_t failures_with(const char *fault, int reads)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_add_chip(board, "other", "ak8859vn"));
    assert_ok(vidsim_fault(board, fault));
    const uint64_t bits = failures(board, reads);
    assert_ok(vidsim_close(board));
    return bits;
}

TEST(a_fault_strikes_the_chosen_transfers)
{
    assert_int_equal(failures_with("{nak: dec}", 6), 0x01);
    assert_int_equal(failures_with("{nak: dec, transfer: 3}", 6), 0x04);
    assert_int_equal(failures_with("{nak: dec, transfer: 2, count: 3}", 6), 0x0E);
    assert_int_equal(failures_with("{nak: other}", 6), 0);
    /* A read takes 360 us. */
    assert_int_equal(failures_with("{corrupt: dec, after: 800us, for: 700us}", 6), 0x0C);
}

TEST(chance_follows_the_seed)
{
    const uint64_t first = failures_with("{nak: dec, chance: 50%, seed: 1}", 64);
    assert_between(__builtin_popcountll(first), 16, 48);
    assert_true(failures_with("{nak: dec, chance: 50%, seed: 1}", 64) == first);
    assert_true(failures_with("{nak: dec, chance: 50%, seed: 2}", 64) != first);
    assert_true(failures_with("{nak: dec, jitter: 20ms, seed: 1}", 64) !=
                failures_with("{nak: dec, jitter: 20ms, seed: 2}", 64));
}

TEST(a_nak_of_data_keeps_what_came_before)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    uint8_t bytes[] = {0x01, 0x11, 0x22};
    assert_ok(vidsim_fault(board, "{nak: dec, byte: 3}"));
    assert_refused(vidsim_i2c_transfer(board, &(struct vidsim_i2c_msg){0x28, 0, 3, bytes}, 1),
                   EREMOTEIO, "data byte 3");
    assert_true(peek(board, "dec.0x01") == 0x11 && peek(board, "dec.0x02") != 0x22);
    assert_int_equal(vidsim_now(board), 360 * VIDSIM_US);
    assert_ok(vidsim_close(board));
}

TEST(a_corrupted_read_leaves_the_chip_alone)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_fault(board, "{corrupt: dec, mask: 0x81}"));
    assert_int_equal(read_at(board, 0x28, 0xFF), 0x49);
    assert_ok(vidsim_fault(board, "{corrupt: dec, seed: 5}"));
    assert_int_equal(__builtin_popcount((unsigned)read_at(board, 0x28, 0xFF) ^ 0xC8), 1);
    assert_int_equal(read_at(board, 0x28, 0xFF), 0xC8);
    assert_ok(vidsim_close(board));
}

TEST(a_stuck_bus_times_out)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_fault(board, "{stuck: i2c}"));
    assert_refused(vidsim_write(board, "dec.0x01", 1), ETIMEDOUT, "stuck");
    assert_true(vidsim_now(board) == 25 * VIDSIM_MS && peek(board, "dec.0x01") == 0);
    assert_int_equal(failures(board, 1), 1);
    assert_ok(vidsim_fault(board, "none"));
    assert_int_equal(failures(board, 1), 0);
    assert_ok(vidsim_close(board));
}

TEST(a_reset_in_mid_run_loses_the_settings_of_any_chip)
{
    static const char *const chips[][2] = {{"tw2867", "dec.OE"},
                                           {"tw2868", "dec.OE"},
                                           {"ak8859vn", "dec.AGC"},
                                           {"tw6872", "dec.PATGEN"},
                                           {"tw6816", "dec.fn0.config.BUS_MASTER"}};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        struct vidsim_board *const board = board_with("dec", chips[i][0]);
        assert_ok(vidsim_write(board, chips[i][1], 1));
        assert_ok(vidsim_fault(board, "{reset: dec, after: 2ms}"));
        assert_ok(vidsim_advance(board, 2 * VIDSIM_MS - 1));
        assert_int_equal(peek(board, chips[i][1]), 1);
        assert_ok(vidsim_advance(board, 12 * VIDSIM_MS));
        assert_int_equal(peek(board, chips[i][1]), 0);
        assert_ok(vidsim_write(board, chips[i][1], 1));
        assert_int_equal(peek(board, chips[i][1]), 1);
        assert_ok(vidsim_close(board));
    }
}

TEST(a_chip_that_is_reset_drops_out_of_its_transfer)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    uint8_t bytes[] = {0x01, 0x11, 0x22, 0x33, 0x44};
    assert_ok(vidsim_fault(board, "{reset: dec, after: 200us, for: 10us}"));
    assert_refused(vidsim_i2c_transfer(board, &(struct vidsim_i2c_msg){0x28, 0, 5, bytes}, 1),
                   EREMOTEIO, "data byte 2");
    assert_true(peek(board, "dec.0x01") == 0 && peek(board, "dec.0x02") == 0x64);
    assert_int_equal(failures(board, 1), 0);
    assert_ok(vidsim_close(board));
}

TEST(a_fault_ends_no_other_and_undoes_nothing_of_the_drivers)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_run(board, "[fault: {reset: dec, for: 9ms}, fault: {reset: dec}, wait: 5ms]"));
    assert_ok(vidsim_set_pin(board, "dec.RSTB", 1));
    assert_int_equal(failures(board, 1), 1);
    assert_ok(vidsim_advance(board, 5 * VIDSIM_MS));
    assert_int_equal(failures(board, 1), 0);

    assert_ok(vidsim_run(board, "[write: {dec.RSTB: 0}, fault: {reset: dec}, wait: 5ms]"));
    assert_int_equal(failures(board, 1), 1);
    assert_ok(vidsim_run(board, "- write: {dec.RSTB: 1}\n"
                                "- fault: {dropout: dec.VIN1A}\n"
                                "- fault: {change: {dec.VIN1A: " PAL_BARS "}, after: 1ms}\n"
                                "- wait: 50ms\n"
                                "- expect: {dec.CH1.VDLOSS: 1}\n"
                                "- fault: none\n"
                                "- expect: {dec.CH1.VDLOSS: 0, within: 50ms}\n"));
    assert_ok(vidsim_close(board));
}

static void note_place(void *user, int64_t first, int16_t *samples, size_t count)
{
    memset(samples, 0, count * sizeof *samples);
    *(int64_t *)user = first + (int64_t)count;
}

TEST(a_source_runs_on_through_a_dropout)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    int64_t place = 0;
    assert_ok(vidsim_connect(board, "dec.VIN1A", PAL_BARS));
    assert_ok(vidsim_connect_stream(board, "dec.VIN2A", 27000000, note_place, &place));
    assert_ok(vidsim_run(board, "- fault: {dropout: dec.VIN1A, after: 40ms, for: 30ms}\n"
                                "- fault: {dropout: dec.VIN2A, after: 40ms, for: 30ms}\n"
                                "- expect: {dec.CH1.VDLOSS: 0, within: 39ms}\n"
                                "- expect: {dec.CH1.VDLOSS: 1, within: 60ms}\n"));
    assert_near((double)place, 40 * 27000, 1);
    assert_ok(vidsim_advance(board, 110 * VIDSIM_MS - vidsim_now(board)));
    assert_near((double)place, 110 * 27000, 2000);
    assert_int_equal(peek(board, "dec.CH1.VDLOSS"), 0);
    assert_ok(vidsim_close(board));
}

TEST(the_standard_changes_at_its_time)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_connect(board, "dec.VIN1A", PAL_BARS));
    assert_ok(vidsim_fault(board,
                           "{change: {dec.VIN1A: {pattern: grey, standard: ntsc}}, after: 120ms}"));
    assert_ok(vidsim_advance(board, 120 * VIDSIM_MS));
    assert_int_equal(peek(board, "dec.CH1.DET50"), 1);
    assert_ok(vidsim_run(board, "expect: {dec.CH1.DET50: 0, dec.CH1.VLOCK: 1, within: 250ms}"));
    assert_ok(vidsim_close(board));
}

/* Lines of 1440 bytes, for ever. Gives INTSTAT's field after 20 ms. */
static uint32_t flag_after(const char *fault, const char *flag)
{
    struct vidsim_board *const board = board_with("cap", "tw6816");
    assert_ok(vidsim_fault(board, fault));
    assert_ok(vidsim_run(board, "- write: {mem.0: [0x900005A0, 0x1000, 0xB0000000, 0]}\n"
                                "- write: {cap.fn0.config.BUS_MASTER: 1, cap.fn0.0x000.b: 0x43}\n"
                                "- wait: 20ms\n"));
    const uint32_t value = peek(board, flag);
    assert_ok(vidsim_close(board));
    return value;
}

TEST(dma_overflows_with_latency_and_stops_at_an_abort)
{
    assert_int_equal(flag_after("{latency: 1us}", "cap.fn0.FFOF"), 0);
    assert_int_equal(flag_after("{latency: 60us}", "cap.fn0.FFOF"), 1);
    assert_int_equal(flag_after("{latency: 60us, for: 1us}", "cap.fn0.FFOF"), 0);
    assert_int_equal(flag_after("none", "cap.fn0.PABORT"), 0);
    assert_int_equal(flag_after("{abort: dma, transfer: 5}", "cap.fn0.PABORT"), 1);
}

TEST(an_aborted_access_reads_all_ones)
{
    struct vidsim_board *const board = board_with("cap", "tw6816");
    uint32_t value = 0;
    assert_refused(vidsim_fault(board, "{nak: cap}"), EINVAL, "abort: pci");
    assert_refused(vidsim_fault(board, "{abort: pci, mask: 1}"), EINVAL, "mask");
    assert_ok(vidsim_fault(board, "{abort: pci}"));
    assert_refused(vidsim_pci_read_config(board, 0, 0, 0, 2, &value), ENXIO, "");
    assert_int_equal(value, 0xFFFF);
    assert_ok(vidsim_pci_read_config(board, 0, 0, 0, 2, &value));
    assert_int_equal(value, 0x1797);

    /* To hand those ones back would set every other field of the register. */
    const uint32_t before = peek(board, "cap.fn0.0x000");
    assert_ok(vidsim_fault(board, "{abort: pci}"));
    assert_refused(vidsim_write(board, "cap.fn0.VFIFO_EN", 0), ENXIO, "master abort");
    assert_int_equal(peek(board, "cap.fn0.0x000"), before);
    assert_ok(vidsim_close(board));
}

RUN_TESTS(CASE(a_fault_strikes_the_chosen_transfers), CASE(chance_follows_the_seed),
          CASE(a_nak_of_data_keeps_what_came_before), CASE(a_corrupted_read_leaves_the_chip_alone),
          CASE(a_stuck_bus_times_out), CASE(a_reset_in_mid_run_loses_the_settings_of_any_chip),
          CASE(a_chip_that_is_reset_drops_out_of_its_transfer),
          CASE(a_fault_ends_no_other_and_undoes_nothing_of_the_drivers),
          CASE(a_source_runs_on_through_a_dropout), CASE(the_standard_changes_at_its_time),
          CASE(dma_overflows_with_latency_and_stops_at_an_abort),
          CASE(an_aborted_access_reads_all_ones))
