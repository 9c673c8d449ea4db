/* Captured frames and their goldens. */
#include "tools/common/png_file.h"
#include "tools/library/request.h"
#include "tools/scenario/link_grabber.h"
#include "tools/session/frame_grabber.h"

#include <stdlib.h>

enum { MOST_CHANNELS = 16 };

struct vidsim_frame {
    struct frame frame;
    struct image image;
    char *out;
};

static bool take_frame(struct run *run, struct target *port, int channel, struct frame *frame)
{
    bool ok = false;
    if (port->pin->kind == PIN_SERIAL_OUT) {
        const struct step step = {.reception = {.pins = port, .pin_count = 1, .frames = 1}};
        struct link_grabber grabber = link_start(run, &step);
        ok = link_next_frame(&grabber, frame);
        link_stop(&grabber, ok);
    } else {
        struct frame_grabber grabber = grabber_start(run->session, port, channel);
        ok = grabber_next(&grabber, frame, &run->error);
        grabber_stop(&grabber);
    }
    return ok;
}

GUARDED static int capture(struct vidsim_board *board, const char *name, int channel,
                           struct vidsim_frame **captured)
{
    struct target port = {0};
    struct frame frame = {0};
    if (find_pin(board, name, &port) != 0 ||
        !session_has_time(session_of(board), 0, last_error())) {
        return -EINVAL;
    }
    if (port.pin->kind != PIN_PORT_OUT && port.pin->kind != PIN_SERIAL_OUT) {
        return refuse(EINVAL, "%s is %s, not a video port or SDO", name, pin_description(port.pin));
    }
    if (channel < 0 || channel > MOST_CHANNELS) {
        return refuse(EINVAL, "a channel is 1 to %d, or 0 for the first", MOST_CHANNELS);
    }
    if (!take_frame(&board->run, &port, channel, &frame)) {
        return refuse(EIO, "%s", board->run.error.text);
    }
    const struct vidsim_frame whole = {frame, image_from_frame(&frame),
                                       format_text("%s", board->options.out)};
    *captured = allocate(1, sizeof whole);
    **captured = whole;
    return 0;
}

static int try_to_capture(struct vidsim_board *board, const char *port, int channel,
                          struct vidsim_frame **captured)
{
    RETURN_ON_BOARD(board, capture(board, port, channel, captured));
}

struct vidsim_frame *vidsim_capture(struct vidsim_board *board, const char *port, int channel)
{
    struct vidsim_frame *frame = NULL;
    (void)try_to_capture(board, port, channel, &frame);
    return frame;
}

void vidsim_frame_free(struct vidsim_frame *frame)
{
    if (frame != NULL) {
        frame_free(&frame->frame);
        image_free(&frame->image);
        free(frame->out);
    }
    free(frame);
}

int vidsim_frame_width(const struct vidsim_frame *frame)
{
    return frame != NULL ? frame->frame.width : 0;
}

int vidsim_frame_height(const struct vidsim_frame *frame)
{
    return frame != NULL ? frame->frame.height : 0;
}

const uint8_t *vidsim_frame_rgb(const struct vidsim_frame *frame)
{
    return frame != NULL ? frame->image.rgb : NULL;
}

const void *vidsim_frame_ycbcr(const struct vidsim_frame *frame)
{
    if (frame == NULL) {
        return NULL;
    }
    return frame->frame.deep != NULL ? (const void *)frame->frame.deep : frame->frame.bytes;
}

int vidsim_frame_bits(const struct vidsim_frame *frame)
{
    return frame != NULL && frame->frame.deep != NULL ? 10 : 8;
}

GUARDED static int save(const struct vidsim_frame *frame, const char *path)
{
    if (frame == NULL || path == NULL) {
        return refuse(EINVAL, "the frame or the path is null");
    }
    return png_file_write(path, &frame->image, last_error()) ? 0 : -EINVAL;
}

int vidsim_frame_save(const struct vidsim_frame *frame, const char *path)
{
    RETURN_GUARDED(NULL, save(frame, path));
}

GUARDED static int compare(const struct vidsim_frame *frame, const char *path, int tolerance)
{
    struct golden golden = golden_exact(path);
    struct error error;
    if (frame == NULL || path == NULL || tolerance < 0) {
        return refuse(EINVAL, "the frame or the golden is null, or the tolerance is negative");
    }
    golden.tolerance = tolerance > 0 ? tolerance : golden.tolerance;
    const enum verdict verdict =
        golden_check_image(&golden, &frame->image, frame->out, false, &error);
    return verdict == VERDICT_MATCHES
               ? 0
               : refuse(verdict == VERDICT_DIFFERS ? EIO : EINVAL, "%s", error.text);
}

int vidsim_frame_compare(const struct vidsim_frame *frame, const char *golden, int tolerance)
{
    RETURN_GUARDED(NULL, compare(frame, golden, tolerance));
}
