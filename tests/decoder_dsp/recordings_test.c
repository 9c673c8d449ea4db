/* Real recordings of composite video, each a frame or two with no header. */
#include "support/measure.h"

#define CAPTURE(name) SHARED "/captures/" name

/* How many pixels an edge strays. */
static int crookedness(const struct frame *frame, struct area area)
{
    int leftmost = area.right;
    int rightmost = area.left;
    for (int y = area.top; y < area.bottom; y++) {
        const int left = sample_at(frame, Y, area.left, y);
        const int right = sample_at(frame, Y, area.right, y);
        int x = area.left;
        assert_above(abs(left - right), 100);
        while ((2 * sample_at(frame, Y, x, y) > left + right) == (left > right)) {
            x++;
        }
        leftmost = x < leftmost ? x : leftmost;
        rightmost = x > rightmost ? x : rightmost;
    }
    return rightmost - leftmost;
}

/* At four times the subcarrier, and with a line of padding. */
TEST(a_corrected_frame_locks_and_is_straight)
{
    require_file(CAPTURE("pal_composite.tbc"));
    struct rig *const rig = camera_with(
        "pal", "file: \"" CAPTURE("pal_composite.tbc") "\", "
                                                       "rate: 17734375Hz, level: auto, loop: true");
    struct frame frame = rig_picture(rig);
    rig_expect(rig, "dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.STDNOW: 1, within: 10ms");
    assert_int_equal(frame.height, 576);
    assert_below(crookedness(&frame, (struct area){200, 250, 440, 574}), 1);
    frame_free(&frame);
    rig_close(rig);
}

/* Its line length wanders, which leaves no colour. */
TEST(a_laserdisc_is_straight)
{
    require_file(CAPTURE("ntscbar.ld"));
    struct rig *const rig = camera_with(
        "ntsc",
        "file: \"" CAPTURE("ntscbar.ld") "\", "
                                         "rate: 28636364Hz, format: u16, level: auto, loop: true");
    struct frame frame = rig_picture(rig);
    assert_int_equal(frame.height, 480);
    assert_below(crookedness(&frame, (struct area){240, 290, 365, 478}), 1);
    /* This edge has subcarrier on it. Unfollowed, the wander would move it by 150 pixels. */
    assert_below(crookedness(&frame, (struct area){0, 30, 2, 350}), 2);
    frame_free(&frame);
    rig_close(rig);
}

RUN_TESTS(CASE(a_corrected_frame_locks_and_is_straight), CASE(a_laserdisc_is_straight))
