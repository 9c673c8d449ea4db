#include "tools/scenario/link_grabber.h"

#include <stdlib.h>

#define PATIENCE (200 * MILLISECOND)
#define LOOK (200 * MICROSECOND)

static struct board_pin pin_of(const struct link_grabber *grabber)
{
    return session_pin(grabber->run->session, grabber->step->reception.pins);
}

struct link_grabber link_start(struct run *run, const struct step *step)
{
    const struct link_grabber grabber = {
        .run = run, .step = step, .receiver = sdi_receiver_create()};
    chip_attach(pin_of(&grabber).chip, pin_of(&grabber).pin, &grabber.receiver->sink);
    return grabber;
}

static void drop_pictures(struct link_grabber *grabber, int count)
{
    for (int i = 0; i < count; i++, grabber->waiting--) {
        free(grabber->pictures[0].bytes);
        grabber->pictures[0] = grabber->pictures[1];
        grabber->pictures[1].bytes = NULL;
    }
}

static void log_findings(const struct link_grabber *grabber)
{
    const struct target *const from = grabber->step->reception.pins;
    const int64_t *const found = grabber->receiver->report.found;
    const char *const cause = session_explain(grabber->run->session, from);
    struct error text = {""};

    if (found[FOUND_prbs] != 0) {
        error_append(&text, "PRBS%d with %lld errors, ", (int)found[FOUND_prbs],
                     (long long)found[FOUND_prbs_errors]);
    } else if (found[FOUND_lines] > 0) {
        error_append(&text, "%s%s with %lld CRC, %lld EDH and %lld checksum errors, ",
                     grabber->receiver->packets.vc2_id != 0 ? "VC-2 in " : "",
                     grabber->receiver->format[0] != '\0' ? grabber->receiver->format : "SDI",
                     (long long)found[FOUND_crc_errors], (long long)found[FOUND_edh_errors],
                     (long long)found[FOUND_checksum_errors]);
    }
    run_log(grabber->run, grabber->step,
            "%s: %s%.7g Mb/s, swing %d mV at transitions and %d mV after", from->text, text.text,
            (double)found[FOUND_kbit_per_s] / 1000, (int)found[FOUND_transition_mv],
            (int)found[FOUND_settled_mv]);
    if (cause != NULL) {
        run_log(grabber->run, grabber->step, "warning: %s: %s", from->text, cause);
    }
}

void link_stop(struct link_grabber *grabber, bool ok)
{
    const struct board_pin pin = pin_of(grabber);
    const struct swing swing = pin.chip->type->swing(pin.chip);
    struct link_report *const report = &grabber->receiver->report;

    chip_detach(pin.chip, pin.pin, &grabber->receiver->sink);
    if (report->found[FOUND_lines] == 0) {
        raw_conclude(&grabber->receiver->raw, report);
    }
    report->is_made = true;
    report->found[FOUND_transition_mv] = swing.transition_mv;
    report->found[FOUND_settled_mv] = swing.settled_mv;
    grabber->run->session->link_reports[grabber->step->reception.pins->chip] = *report;
    if (ok) {
        log_findings(grabber);
    }
    drop_pictures(grabber, grabber->waiting);
    sdi_receiver_destroy(grabber->receiver);
}

bool link_fail(const struct link_grabber *grabber, const char *what)
{
    const struct target *const from = grabber->step->reception.pins;
    const char *const cause = session_explain(grabber->run->session, from);
    return fail(&grabber->run->error, "%s %s%s%s", from->text, what, cause != NULL ? ": " : "",
                cause != NULL ? cause : "");
}

static void unpack(struct link_grabber *grabber, uint32_t payload_id)
{
    for (int field = 0; field < 2; field++) {
        const struct vc2_slices slices =
            vc2_slices_in(&grabber->receiver->frame, field, payload_id);
        if (slices.bytes != NULL) {
            grabber->pictures[grabber->waiting++] = slices;
        }
    }
    frame_free(&grabber->receiver->frame);
    if (grabber->waiting == 1 && grabber->pictures[0].is_1080) {
        drop_pictures(grabber, 1);
    }
}

/* Until there are VC-2 pictures, or the receiver has an uncompressed frame. */
static bool await_frame(struct link_grabber *grabber)
{
    struct sdi_receiver *const receiver = grabber->receiver;
    for (model_time waited = 0; grabber->waiting == 0 && receiver->frame.deep == NULL;
         waited += LOOK) {
        if (waited >= PATIENCE) {
            return link_fail(grabber, "gave no whole frame in 200 ms");
        }
        bench_wait(grabber->run->session->bench, LOOK);
        if (receiver->frame.deep != NULL && receiver->packets.vc2_id != 0) {
            unpack(grabber, receiver->packets.vc2_id);
        }
    }
    return receiver->report.found[FOUND_line_errors] == 0 ||
           link_fail(grabber, "has line numbers that do not fit its raster");
}

bool link_next_frame(struct link_grabber *grabber, struct frame *frame)
{
    if (!await_frame(grabber)) {
        return false;
    }
    if (grabber->waiting > 0) {
        *frame = vc2_frame_from(grabber->pictures);
        drop_pictures(grabber, grabber->pictures[0].is_1080 ? 2 : 1);
    } else {
        *frame = grabber->receiver->frame;
        grabber->receiver->frame = (struct frame){0};
    }
    return true;
}

bool link_next_pictures(struct link_grabber *grabber, struct vc2_writer *writer)
{
    if (!await_frame(grabber)) {
        return false;
    }
    if (grabber->waiting == 0) {
        return link_fail(grabber, "carries uncompressed video, not VC-2; see VC2ENABLE");
    }
    for (int left = grabber->pictures[0].is_1080 ? 2 : 1; left > 0; left--) {
        vc2_write_picture(writer, grabber->pictures);
        drop_pictures(grabber, 1);
    }
    return true;
}
