/* A BT.656 receiver on one of a session's ports. */
#ifndef TOOLS_SESSION_FRAME_GRABBER_H
#define TOOLS_SESSION_FRAME_GRABBER_H

#include "tools/receivers/bt656_receiver.h"
#include "tools/session/session.h"

struct frame_grabber {
    struct session *session;
    const struct target *port;
    struct bt656_receiver *receiver;
};

/* `channel` is as for bt656_receiver_create(). */
struct frame_grabber grabber_start(struct session *session, const struct target *port, int channel);
void grabber_stop(struct frame_grabber *grabber);

/* Lets time pass until the next whole frame. If none comes, the error names the cause. */
bool grabber_next(struct frame_grabber *grabber, struct frame *frame, struct error *error);

#endif
