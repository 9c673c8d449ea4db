#include "tools/session/frame_grabber.h"

#include "tools/common/units.h"

#define FRAME_TIMEOUT (200 * MILLISECOND)
#define FRAME_POLL (100 * MICROSECOND)

struct frame_grabber grabber_start(struct session *session, const struct target *port, int channel)
{
    const struct frame_grabber grabber = {session, port, bt656_receiver_create(channel)};
    chip_attach(session->chips[port->chip], port->pin, bt656_receiver_sink(grabber.receiver));
    return grabber;
}

void grabber_stop(struct frame_grabber *grabber)
{
    chip_detach(grabber->session->chips[grabber->port->chip], grabber->port->pin,
                bt656_receiver_sink(grabber->receiver));
    bt656_receiver_destroy(grabber->receiver);
}

static bool report_silence(const struct frame_grabber *grabber, struct error *error)
{
    error_set(error, "no frame came from %s in %g ms: ", grabber->port->text,
              in_milliseconds(FRAME_TIMEOUT));
    const bool lacks_channel = bt656_receiver_explain(grabber->receiver, error);
    const struct chip *const chip = grabber->session->chips[grabber->port->chip];
    const char *cause = session_explain(grabber->session, grabber->port);
    if (cause == NULL && lacks_channel && chip->type->explain_ids != NULL) {
        cause = chip->type->explain_ids(chip);
    }
    if (cause != NULL) {
        error_append(error, "; %s", cause);
    }
    return false;
}

bool grabber_next(struct frame_grabber *grabber, struct frame *frame, struct error *error)
{
    for (model_time waited = 0; !bt656_receiver_take(grabber->receiver, frame);
         waited += FRAME_POLL) {
        /* A frame that has begun in time may finish. */
        if (waited >= FRAME_TIMEOUT * (bt656_receiver_in_frame(grabber->receiver) ? 2 : 1)) {
            return report_silence(grabber, error);
        }
        bench_wait(grabber->session->bench, FRAME_POLL);
    }
    return true;
}
