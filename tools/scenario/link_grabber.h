/* Puts an SDI receiver on a serial output for one step, and runs the board until frames come. */
#ifndef TOOLS_SCENARIO_LINK_GRABBER_H
#define TOOLS_SCENARIO_LINK_GRABBER_H

#include "tools/receivers/sdi_receiver.h"
#include "tools/scenario/steps.h"

struct link_grabber {
    struct run *run;
    const struct step *step;
    struct sdi_receiver *receiver;
    struct vc2_slices pictures[2]; /* that have been received and not yet handed on */
    int waiting;
};

struct link_grabber link_start(struct run *run, const struct step *step);

/* Keeps the findings for `expect`. If the step has gone well, it logs them and any warning. */
void link_stop(struct link_grabber *grabber, bool ok);

/* VC-2 is decoded. The caller frees the frame. */
bool link_next_frame(struct link_grabber *grabber, struct frame *frame);

/* Writes the pictures of one frame, undecoded. */
bool link_next_pictures(struct link_grabber *grabber, struct vc2_writer *writer);

/* Fails the step with `what`, and with the register behind it if the chip knows one. */
bool link_fail(const struct link_grabber *grabber, const char *what);

#endif
