/* The driver against a simulated board. */
#include "tw2867.h"

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <vidsim/vidsim.h>

#include <cmocka.h>

static int transfer(void *board, struct i2c_msg *messages, int count)
{
    return vidsim_i2c_transfer(board, (struct vidsim_i2c_msg *)messages, count);
}

static void sleep_ms(void *board, int milliseconds)
{
    (void)vidsim_advance(board, milliseconds * VIDSIM_MS);
}

static void check(int result)
{
    if (result < 0) {
        fail_msg("%s", vidsim_error());
    }
}

static int build_board(void **state)
{
    static struct tw2867 chip = {.address = 0x28, .transfer = transfer, .sleep_ms = sleep_ms};
    chip.platform = vidsim_create();
    check(vidsim_add_chip(chip.platform, "dec", "tw2867"));
    check(vidsim_connect(chip.platform, "dec.VIN1A", "{pattern: bars75, standard: pal}"));
    *state = &chip;
    return 0;
}

static int close_board(void **state)
{
    const struct tw2867 *const chip = *state;
    return vidsim_close(chip->platform);
}

static void start_camera(const struct tw2867 *chip)
{
    bool is_50hz = false;
    assert_int_equal(tw2867_probe(chip), 0);
    assert_int_equal(tw2867_start(chip, 0, &is_50hz), 0);
    assert_true(is_50hz);
}

static void the_second_bar_is_yellow(void **state)
{
    const struct tw2867 *const chip = *state;
    start_camera(chip);
    sleep_ms(chip->platform, 100);
    struct vidsim_frame *const frame = vidsim_capture(chip->platform, "dec.VD1", 0);
    assert_non_null(frame);
    const uint8_t *const pixel = vidsim_frame_rgb(frame) + (size_t)3 * (720 * 288 + 135);
    assert_true(abs(pixel[0] - 191) < 6 && abs(pixel[1] - 191) < 6 && pixel[2] < 6);
    vidsim_frame_free(frame);
}

/* The planted bug leaves the picture right, but breaks a rule of the datasheet. */
static void a_new_width_keeps_to_the_datasheet(void **state)
{
    const struct tw2867 *const chip = *state;
    start_camera(chip);
    assert_int_equal(tw2867_set_width(chip, 0, 360), 0);
    struct vidsim_frame *const frame = vidsim_capture(chip->platform, "dec.VD1", 0);
    const int width = vidsim_frame_width(frame);
    vidsim_frame_free(frame);
    assert_int_equal(width, 360);
    check(vidsim_check_rules(chip->platform));
}

static void an_empty_input_times_out(void **state)
{
    bool is_50hz = false;
    assert_int_equal(tw2867_start(*state, 1, &is_50hz), -ETIMEDOUT);
}

static void a_nak_is_retried_but_not_for_ever(void **state)
{
    const struct tw2867 *const chip = *state;
    check(vidsim_fault(chip->platform, "{nak: dec, transfer: 2, count: 2}"));
    assert_int_equal(tw2867_probe(chip), 0);
    check(vidsim_fault(chip->platform, "{nak: dec, count: 3}"));
    assert_int_equal(tw2867_probe(chip), -ENXIO);
}

struct interrupt {
    const struct tw2867 *chip;
    uint8_t lost;
};

static void irq_changed(void *user, int level, int64_t time)
{
    struct interrupt *const interrupt = user;
    (void)time;
    if (level == 0) {
        assert_int_equal(tw2867_take_losses(interrupt->chip, &interrupt->lost), 0);
    }
}

static void a_lost_camera_interrupts(void **state)
{
    struct interrupt interrupt = {.chip = *state};
    struct vidsim_board *const board = interrupt.chip->platform;
    start_camera(interrupt.chip);
    check(vidsim_watch(board, "dec.IRQ", irq_changed, &interrupt));
    check(vidsim_fault(board, "{dropout: dec.VIN1A, after: 5ms}"));
    sleep_ms(board, 40);
    assert_int_equal(interrupt.lost, 1);
}

#define ON_BOARD(test) cmocka_unit_test_setup_teardown(test, build_board, close_board)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOARD(the_second_bar_is_yellow), ON_BOARD(a_new_width_keeps_to_the_datasheet),
        ON_BOARD(an_empty_input_times_out), ON_BOARD(a_nak_is_retried_but_not_for_ever),
        ON_BOARD(a_lost_camera_interrupts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
