/* libvidsim as a driver's test uses it. */
#include "support/api.h"

#include <linux/i2c.h>
#include <pthread.h>

_Static_assert(sizeof(struct vidsim_i2c_msg) == sizeof(struct i2c_msg) &&
                   offsetof(struct vidsim_i2c_msg, len) == offsetof(struct i2c_msg, len) &&
                   offsetof(struct vidsim_i2c_msg, buf) == offsetof(struct i2c_msg, buf) &&
                   VIDSIM_I2C_M_RD == I2C_M_RD,
               "a driver may cast its messages");

TEST(transfers_take_their_time_and_fail_as_on_linux)
{
    struct vidsim_board *const board = board_with("dec", "{type: tw2867, address: 0x29}");
    uint8_t byte = 0;
    assert_int_equal(read_at(board, 0x29, 0xFF), 0xC8);
    assert_int_equal(vidsim_now(board), 360 * VIDSIM_US);
    assert_refused(read_at(board, 0x28, 0xFF), ENXIO, "nothing acknowledges the address 0x28");
    assert_ok(vidsim_set_i2c_clock(board, 400000));
    assert_int_equal(read_at(board, 0x29, 0xFF), 0xC8);
    assert_int_equal(vidsim_now(board), (450 + 90) * VIDSIM_US);
    assert_refused(
        vidsim_i2c_transfer(board, &(struct vidsim_i2c_msg){0x29, I2C_M_TEN, 1, &byte}, 1),
        EOPNOTSUPP, "0x0010");

    assert_ok(vidsim_set_pin(board, "dec.RSTB", 0));
    assert_refused(vidsim_write(board, "dec.OE", 1), ENXIO, "held in reset");
    assert_ok(vidsim_close(board));
}

static void clock_out(struct vidsim_board *board, unsigned bits, int count, unsigned *seen)
{
    for (int i = count - 1; i >= 0; i--) {
        (void)vidsim_i2c_wires(board, 0, (int)(bits >> i & 1));
        *seen = *seen << 1 | (unsigned)vidsim_i2c_wires(board, 1, (int)(bits >> i & 1));
    }
}

TEST(a_master_may_drive_the_wires)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    unsigned seen = 0;
    assert_int_equal(vidsim_i2c_wires(board, 1, 0), 0);
    clock_out(board, (0x50U << 1 | 1) << 10 | (0xFFU << 1 | 1) << 1 | 1, 19, &seen);
    assert_int_equal(seen, 0x50U << 11 | 0xFFU << 2 | 1);
    (void)vidsim_i2c_wires(board, 1, 0);
    seen = 0;
    clock_out(board, 0x51U << 10 | 0x3FF, 18, &seen);
    assert_int_equal(seen, 0x51U << 10 | 0xC8U << 1 | 1);
    assert_ok(vidsim_close(board));
}

/* Eight bits, and the ninth clock up to its rise. Returns whether the byte is acknowledged. */
static bool send_byte(struct vidsim_board *board, unsigned byte)
{
    unsigned seen = 0;
    clock_out(board, byte << 1 | 1, 9, &seen);
    return seen % 2 == 0;
}

static bool start_at(struct vidsim_board *board, unsigned byte)
{
    unsigned seen = 0;
    clock_out(board, 1, 1, &seen);
    (void)vidsim_i2c_wires(board, 1, 0);
    return send_byte(board, byte);
}

static void stop(struct vidsim_board *board)
{
    unsigned seen = 0;
    clock_out(board, 0, 1, &seen);
    (void)vidsim_i2c_wires(board, 1, 1);
}

TEST(on_the_wires_a_byte_counts_when_its_ninth_clock_ends)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    uint8_t next[2] = {0};
    assert_true(start_at(board, 0x50) && send_byte(board, 0x01) && send_byte(board, 0x07));
    assert_int_equal(peek(board, "dec.CH1.BRIGHT"), 0);
    (void)vidsim_i2c_wires(board, 0, 1);
    assert_int_equal(peek(board, "dec.CH1.BRIGHT"), 7);

    assert_true(start_at(board, 0x50) && send_byte(board, 0xFF));
    stop(board);
    assert_ok(vidsim_i2c_peek(board, 0x28, next, 2));
    assert_true(next[0] == 0xC8 && next[1] == peek(board, "dec.0x00"));
    assert_refused(vidsim_i2c_peek(board, 0x128, next, 1), ENXIO, "0x128");
    assert_refused(vidsim_i2c_peek(board, 0x28, NULL, 1), EINVAL, "null");
    assert_ok(vidsim_close(board));
}

TEST(faults_reach_the_wires)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    unsigned seen = 0;
    assert_ok(vidsim_fault(board, "{nak: dec, transfer: 2}"));
    assert_ok(vidsim_fault(board, "{corrupt: dec, byte: 2, mask: 0x03}"));
    assert_true(start_at(board, 0x50) && send_byte(board, 0xFE) && start_at(board, 0x51));
    clock_out(board, 0x1FEU << 9 | 0x1FF, 18, &seen);
    assert_int_equal(seen, peek(board, "dec.0xFE") << 10 | 0xCB << 1 | 1);
    stop(board);
    assert_false(start_at(board, 0x50));
    stop(board);

    assert_ok(vidsim_fault(board, "{stuck: i2c, for: 1ms}"));
    assert_int_equal(vidsim_i2c_wires(board, 1, 1), 0);
    assert_int_equal(vidsim_next_change(board), VIDSIM_MS);
    assert_ok(vidsim_advance(board, VIDSIM_MS));
    assert_int_equal(vidsim_i2c_wires(board, 1, 1), 1);
    assert_ok(vidsim_close(board));
}

struct slow_memory {
    struct vidsim_board *board;
    int64_t times[3];
    int count;
};

/* Every instruction is a jump to address 0. */
static int fetch_slowly(void *user, uint32_t address, uint8_t *bytes, size_t count, int is_write)
{
    struct slow_memory *const memory = user;
    assert_true(address == 0 && count == 8 && !is_write && memory->count < 3);
    memcpy(bytes, (const uint8_t[8]){[3] = 0xB0}, count);
    memory->times[memory->count++] = vidsim_now(memory->board);
    assert_int_equal(peek(memory->board, "cap.fn0.VDMAP_EN"), 1);
    assert_refused(vidsim_advance(memory->board, 1), EBUSY, "middle");
    assert_refused(vidsim_hold_burst(memory->board, -1), EINVAL, "back");
    return vidsim_hold_burst(memory->board, 10 * VIDSIM_US);
}

TEST(the_function_for_dma_knows_the_time_and_may_be_slow)
{
    struct slow_memory memory = {.board = board_with("cap", "tw6816")};
    assert_ok(vidsim_set_dma(memory.board, fetch_slowly, &memory));
    assert_refused(vidsim_hold_burst(memory.board, 1), EINVAL, "vidsim_set_dma");
    assert_true(vidsim_next_change(memory.board) == INT64_MAX);
    assert_ok(vidsim_run(memory.board, "write: {cap.fn0.config.BUS_MASTER: 1, cap.fn0.0: 0x43}"));
    assert_ok(vidsim_advance(memory.board, 25 * VIDSIM_US));
    assert_int_equal(memory.count, 3);
    assert_int_equal(memory.times[2] - memory.times[1], 10 * VIDSIM_US);
    assert_true(vidsim_next_change(memory.board) <= memory.times[2] + 10 * VIDSIM_US);
    assert_ok(vidsim_close(memory.board));
}

TEST(mistakes_come_back_with_their_cause_and_change_nothing)
{
    struct vidsim_board *const board = vidsim_create();
    uint32_t value = 0;
    assert_null(vidsim_open("absent.yaml"));
    assert_non_null(strstr(vidsim_error(), "absent.yaml"));
    assert_refused(vidsim_advance(NULL, 1), EINVAL, "null");
    assert_refused(vidsim_read(board, "OE", &value), EINVAL, "no chips");
    assert_refused(vidsim_add_chip(board, "dec", "tw2876"), EINVAL, "tw2867");
    assert_ok(vidsim_add_chip(board, "dec", "tw2867"));
    assert_refused(vidsim_add_chip(board, "DEC", "ak8859vn"), EINVAL, "already");
    assert_refused(vidsim_add_chip(board, "two", "tw2868"), EINVAL, "both at 0x28");
    assert_refused(vidsim_write(board, "dec.CH1.BRIGTH", 1), EINVAL, "BRIGHT");
    assert_refused(vidsim_write(board, "dec.OE", 2), EINVAL, "does not fit");
    assert_refused(vidsim_connect(board, "dec.VIN1A", "{file: absent.wav}"), EINVAL, "absent.wav");
    assert_refused(vidsim_connect(board, "dec.VIN1A", "{file: "), EINVAL, "YAML");
    assert_refused(vidsim_connect(board, NULL, NULL), EINVAL, "a name");
    assert_refused(vidsim_run(board, "- wait: 1ms\n- wait: 1"), EINVAL, "line 2: ");
    assert_refused(vidsim_advance(board, INT64_MAX), EINVAL, "3600 s");
    assert_int_equal(vidsim_now(board), 0);

    assert_refused(vidsim_run(board, "expect: {dec.OE: 1}"), EIO, "expected 1, actual 0");
    assert_refused(vidsim_add_chip(board, "late", "ak8859vn"), EINVAL, "before any time");
    assert_null(vidsim_capture(board, "dec.VD1", 0));
    assert_non_null(strstr(vidsim_error(), "OE"));
    assert_ok(vidsim_close(board));
    assert_ok(vidsim_close(NULL));
}

#if defined(__SANITIZE_ADDRESS__)
/* By default AddressSanitizer ends the program instead. */
__attribute__((visibility("default"))) const char *
sanitizer_options(void) __asm__("__asan_default_options");
const char *sanitizer_options(void)
{
    return "allocator_may_return_null=1";
}
#endif

TEST(lack_of_memory_is_an_error_and_no_exit)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_refused(
        vidsim_connect_samples(board, "dec.VIN1A", &(int16_t){0}, SIZE_MAX / 8, 27000000, 0),
        ENOMEM, "memory");
    assert_refused(vidsim_advance(board, 1), ENOMEM, "only be closed");
    assert_ok(vidsim_close(board));
}

struct handler {
    struct vidsim_board *board;
    int calls;
    int64_t lateness;
    uint32_t peeked;
    uint32_t state;
};

static void serve_interrupt(void *user, int level, int64_t time)
{
    struct handler *const handler = user;
    if (level == 1) {
        handler->calls++;
        handler->lateness = vidsim_now(handler->board) - time;
        (void)peek(handler->board, "dec.AVDET_STATE");
        handler->peeked = peek(handler->board, "dec.AVDET_STATE");
        assert_ok(vidsim_read(handler->board, "dec.AVDET_STATE", &handler->state));
    }
}

TEST(a_handler_runs_at_the_interrupt_and_may_use_the_bus)
{
    struct handler handler = {.board = board_with("dec", "tw2867")};
    int level = 0;
    assert_ok(vidsim_run(handler.board, "write: {dec.IRQPOL: 1, dec.VDET_MODE: 1, dec.IRQENA: 1}"));
    assert_ok(vidsim_watch(handler.board, "dec.IRQ", serve_interrupt, &handler));
    assert_ok(vidsim_connect(handler.board, "dec.VIN2A", PAL_BARS));
    assert_above((double)vidsim_next_change(handler.board), (double)vidsim_now(handler.board) + 1);
    assert_ok(vidsim_advance(handler.board, 60 * VIDSIM_MS));
    assert_true(handler.calls == 1 && handler.lateness == 0);
    assert_true(handler.peeked == 2 && handler.state == 2);
    assert_int_equal(peek(handler.board, "dec.AVDET_STATE"), 0);
    assert_ok(vidsim_get_pin(handler.board, "dec.IRQ", &level));
    assert_int_equal(level, 0);

    /* One that comes during another call waits. */
    assert_ok(vidsim_run(handler.board, "[connect: {dec.VIN3A: " PAL_BARS "}, wait: 60ms]"));
    assert_int_equal(handler.calls, 1);
    assert_ok(vidsim_advance(handler.board, 0));
    assert_true(handler.calls == 2 && handler.lateness > 0 && handler.state == 4);

    assert_ok(vidsim_watch(handler.board, "dec.IRQ", NULL, NULL));
    assert_true(vidsim_next_change(handler.board) == INT64_MAX);
    assert_ok(vidsim_close(handler.board));
}

TEST(a_peek_takes_no_time_and_reaches_any_page)
{
    struct vidsim_board *const board = board_with("dec", "tw2868");
    assert_ok(vidsim_add_chip(board, "cap", "tw6816"));
    assert_ok(vidsim_write(board, "dec.CH6.HSCALE", 0x234));
    const int64_t then = vidsim_now(board);
    assert_int_equal(peek(board, "dec.CH6.HSCALE"), 0x234);
    assert_int_equal(peek(board, "dec.CH2.HSCALE"), 0x100);
    assert_int_equal(peek(board, "cap.fn5.config.0x00"), 0x68151797);
    assert_int_equal(vidsim_now(board), then);
    assert_ok(vidsim_close(board));
}

static int count_burst(void *user, uint32_t address, uint8_t *bytes, size_t count, int is_write)
{
    memset(bytes, 0, count);
    *(uint32_t *)user = address + (uint32_t)is_write;
    return -1;
}

TEST(dma_reaches_the_callers_memory_and_nothing_else)
{
    static uint32_t memory[1024] = {0xC0000000, 0, 0x900005A0, 0x80000100, 0x900005A0, 0x1000};
    struct vidsim_board *const board = vidsim_create();
    uint32_t bar = 0;
    uint32_t value = 0;
    assert_ok(vidsim_add_chip(board, "dec", "tw2867"));
    assert_ok(vidsim_connect(board, "dec.ACLKP", "{clock: 1kHz}"));
    assert_ok(vidsim_add_chip(board, "cap", "tw6816"));
    assert_ok(vidsim_pci_read_config(board, 1, 0, 0x02, 2, &value));
    assert_int_equal(value, 0x6810);
    assert_refused(vidsim_pci_read_config(board, 2, 0, 0, 4, &value), ENXIO, "no function");
    assert_int_equal(value, 0xFFFFFFFF);
    assert_refused(vidsim_pci_read(board, 2, 4, &value), EINVAL, "one dword");

    assert_ok(vidsim_map_memory(board, 0x80000000, memory, sizeof memory));
    assert_refused(vidsim_map_memory(board, 0x80000FFF, memory, 1), EINVAL, "overlaps");
    assert_ok(vidsim_connect(board, "cap.VIN1A", "{pattern: grey, standard: ntsc}"));
    assert_ok(vidsim_pci_read_config(board, 1, 0, 0x10, 4, &bar));
    assert_ok(vidsim_pci_write_config(board, 1, 0, 0x04, 2, 6));
    assert_ok(vidsim_pci_write(board, bar + 0x004, 4, 0x80000000));
    assert_ok(vidsim_pci_write(board, bar + 0x000, 1, 0x43));
    assert_ok(vidsim_run(board, "expect: {cap.fn0.PABORT: 1, within: 60ms}"));
    assert_true(memory[0x40] != 0 && memory[0x40 + 359] != 0 && memory[0x40 + 360] == 0);

    assert_ok(vidsim_set_dma(board, count_burst, &value));
    assert_ok(vidsim_run(board, "[write: {cap.fn0.0: 0}, write: {cap.fn0.0: 0x43}, wait: 1us]"));
    assert_int_equal(value, 0x80000000);
    assert_ok(vidsim_unmap_memory(board, 0x80000000));
    assert_ok(vidsim_close(board));
}

/* NTSC's line and nothing else: sync, then a flat level. */
static void draw_lines(void *user, int64_t first, int16_t *samples, size_t count)
{
    (void)user;
    for (size_t i = 0; i < count; i++) {
        const int64_t place = (first + (int64_t)i) % 1716;
        samples[i] = (int16_t)(place < 127 ? -9362 : (place > 260 && place < 1670) * 11703);
    }
}

static void *decode_lines(void *is_copied)
{
    struct vidsim_board *const board = vidsim_create();
    int16_t line[1716];
    draw_lines(NULL, 0, line, COUNT_OF(line));
    (void)vidsim_add_chip(board, "dec", "tw2867");
    (void)(is_copied != NULL
               ? vidsim_connect_samples(board, "dec.VIN1A", line, COUNT_OF(line), 27000000, 1)
               : vidsim_connect_stream(board, "dec.VIN1A", 27000000, draw_lines, NULL));
    (void)vidsim_run(board, "[write: {dec.OE: 1}, wait: 100ms]");
    struct vidsim_frame *const frame = vidsim_capture(board, "dec.VD1", 0);
    (void)vidsim_close(board);
    return frame;
}

TEST(the_callers_samples_decode_on_boards_in_two_threads)
{
    pthread_t threads[2];
    void *frames[2];
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, decode_lines, i == 0 ? NULL : frames),
                         0);
    }
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(threads[i], &frames[i]), 0);
        assert_non_null(frames[i]);
    }
    /* 50 IRE is half way from 16 to 235. */
    assert_true(vidsim_frame_width(frames[0]) == 720 && vidsim_frame_bits(frames[0]) == 8);
    assert_near(((const uint8_t *)vidsim_frame_ycbcr(frames[0]))[1440 * 200 + 721], 125.5, 2);
    assert_near(vidsim_frame_rgb(frames[0])[2160 * 200 + 1080], 127.5, 3);

    (void)remove("grey.png");
    assert_refused(vidsim_frame_compare(frames[1], "grey.png", 0), EIO, "missing");
    assert_ok(vidsim_frame_save(frames[0], "grey.png"));
    assert_ok(vidsim_frame_compare(frames[1], "grey.png", 0));
    vidsim_frame_free(frames[0]);
    vidsim_frame_free(frames[1]);
}

TEST(a_file_gives_the_board_and_steps_and_sdo_gives_frames)
{
    write_file("board.yaml", "vidsim: 1\nchips: {tx: {type: tw6872}}\n"
                             "inputs: {tx.VD: {pattern: bars75, format: 720p50}}\n"
                             "steps:\n- expect: {tx.FORMAT: 1}\n");
    struct vidsim_board *const board = vidsim_open("board.yaml");
    assert_refused(vidsim_run(board, NULL), EIO, "board.yaml:5: tx.FORMAT: expected");
    assert_ok(vidsim_write(board, "tx.FORMAT", 1));
    assert_ok(vidsim_run(board, NULL));
    struct vidsim_frame *const frame = vidsim_capture(board, "tx.SDO", 0);
    assert_true(vidsim_frame_height(frame) == 720 && vidsim_frame_bits(frame) == 10);
    assert_int_equal(((const uint16_t *)vidsim_frame_ycbcr(frame))[101], 721);
    assert_ok(vidsim_close(board));
    vidsim_frame_free(frame);
}

TEST(findings_are_listed_counted_and_allowed)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_write(board, "dec.CH1.VSF", 1));
    assert_ok(vidsim_check_rules(board));
    assert_true(read_at(board, 0x50, 0) == -ENXIO && read_at(board, 0x50, 0) == -ENXIO);
    assert_refused(vidsim_check_rules(board), EIO, "[8-bit-i2c-address]");

    const struct vidsim_finding *const finding = vidsim_finding_at(board, 1);
    assert_true(vidsim_finding_is_limit(vidsim_finding_at(board, 0)) &&
                !vidsim_finding_is_limit(finding));
    assert_true(vidsim_finding_count(finding) == 2 &&
                vidsim_finding_time(finding) == 720 * VIDSIM_US);
    assert_true(strstr(vidsim_finding_access(finding), "0x50") &&
                strstr(vidsim_finding_rule(finding), "7 bits"));
    assert_null(vidsim_finding_at(board, 2));
    assert_refused(vidsim_allow(board, "8-bit-address"), EINVAL, "8-bit-address");
    assert_ok(vidsim_allow(board, vidsim_finding_name(finding)));
    assert_ok(vidsim_check_rules(board));
    assert_ok(vidsim_close(board));
}

TEST(a_trace_is_written_when_the_board_closes)
{
    struct vidsim_board *const board = board_with("cap", "tw6816");
    size_t size = 0;
    (void)remove("traced/bus.log");
    assert_ok(vidsim_set_output(board, "traced"));
    assert_refused(vidsim_start_trace(board, "[cap.VIN1A]"), EINVAL, "no logic level");
    assert_ok(vidsim_start_trace(board, "[cap.INTA]"));
    assert_ok(vidsim_pci_write_config(board, 0, 1, 0x0D, 1, 0x20));
    assert_ok(vidsim_close(board));
    char *const log = file_contents("traced/bus.log", 200, &size);
    assert_true(strstr(log, "write cap.fn1.config.0x00D = 0x20") &&
                strstr(log, ": LATENCY_TIMER=0x20\n"));
    free(log);
}

static void call_back_in(void *board, const void *data, size_t count, int64_t first, int64_t hz)
{
    assert_true(((const uint8_t *)data)[count - 1] == 0xFF && first >= 0 && hz == 27000000);
    assert_refused(vidsim_advance(board, 1), EBUSY, "middle");
}

TEST(a_listener_may_not_call_into_its_board)
{
    struct vidsim_board *const board = board_with("dec", "tw2867");
    assert_ok(vidsim_listen(board, "dec.VD1", call_back_in, board));
    assert_refused(vidsim_listen(board, "dec.IRQ", call_back_in, board), EINVAL, "not a port");
    assert_ok(vidsim_advance(board, VIDSIM_MS));
    assert_non_null(strstr(vidsim_error(), "middle"));
    assert_ok(vidsim_close(board));
}

RUN_TESTS(CASE(transfers_take_their_time_and_fail_as_on_linux), CASE(a_master_may_drive_the_wires),
          CASE(on_the_wires_a_byte_counts_when_its_ninth_clock_ends), CASE(faults_reach_the_wires),
          CASE(the_function_for_dma_knows_the_time_and_may_be_slow),
          CASE(mistakes_come_back_with_their_cause_and_change_nothing),
          CASE(lack_of_memory_is_an_error_and_no_exit),
          CASE(a_handler_runs_at_the_interrupt_and_may_use_the_bus),
          CASE(a_peek_takes_no_time_and_reaches_any_page),
          CASE(dma_reaches_the_callers_memory_and_nothing_else),
          CASE(the_callers_samples_decode_on_boards_in_two_threads),
          CASE(a_file_gives_the_board_and_steps_and_sdo_gives_frames),
          CASE(findings_are_listed_counted_and_allowed),
          CASE(a_trace_is_written_when_the_board_closes),
          CASE(a_listener_may_not_call_into_its_board))
