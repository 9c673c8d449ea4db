/* Real recordings of composite video. */
#include "support/rig.h"

/* One frame with no header, at four times the subcarrier. */
TEST(a_recorded_frame_locks)
{
    require_file(SHARED "/captures/pal_composite.tbc");
    struct rig *const rig = camera_with("pal", "file: \"" SHARED "/captures/pal_composite.tbc\", "
                                               "rate: 17734375Hz, format: u16, loop: true");
    rig_expect(rig, "dec.CH1.VLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.STDNOW: 1");
    rig_close(rig);
}

RUN_TESTS(CASE(a_recorded_frame_locks))
