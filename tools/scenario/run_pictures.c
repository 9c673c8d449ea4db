/* Runs `capture` of pictures, on a video port or a serial link. */
#include "tools/common/files.h"
#include "tools/common/png_file.h"
#include "tools/common/y4m.h"
#include "tools/report/html_evidence.h"
#include "tools/scenario/link_grabber.h"
#include "tools/session/frame_grabber.h"

#include <stdlib.h>

struct capture {
    struct run *run;
    const struct step *step;
    char *save;               /* null if nothing is saved */
    struct output_file movie; /* no stream unless it is a Y4M file */
    int width;
    int height;
    struct error mismatch; /* the first; empty if there is none */
    int mismatches;
};

/* The caller frees the result. */
static char *numbered(const char *path, const struct reception *reception, int index)
{
    char tag[16] = "";
    if (reception->frames > 1) {
        (void)snprintf(tag, sizeof tag, "-%03d", index + 1);
    }
    return path_tagged(path, tag);
}

static bool add_to_movie(struct capture *capture, const struct frame *frame, int index)
{
    if (index == 0) {
        y4m_write_header(capture->movie.stream, frame);
    } else if (frame->width != capture->width || frame->height != capture->height) {
        return fail(&capture->run->error,
                    "frame %d is %dx%d, but those before it are %dx%d, and a Y4M file has one size",
                    index + 1, frame->width, frame->height, capture->width, capture->height);
    }
    y4m_write_frame(capture->movie.stream, frame);
    return true;
}

static bool save_picture(struct capture *capture, const struct image *image, int index)
{
    char *const path = numbered(capture->save, &capture->step->reception, index);
    const bool ok = run_needs(capture->run, png_file_write(path, image, &capture->run->error));
    if (capture->step->reception.golden.path == NULL) {
        html_evidence_add_picture(capture->run->evidence, image, NULL, false);
    }
    free(path);
    return ok;
}

/* A mismatch lets the capture go on, so that what it saves is whole. */
static bool judge(struct capture *capture, const struct image *image, int index)
{
    struct run *const run = capture->run;
    struct golden golden = capture->step->reception.golden;
    char *const path = numbered(golden.path, &capture->step->reception, index);
    golden.path = path;
    const enum verdict verdict = run_judge(run, capture->step, &golden, image, NULL);
    if (verdict == VERDICT_DIFFERS && capture->mismatches++ == 0) {
        capture->mismatch = run->error;
    }
    html_evidence_add_picture(run->evidence, image, path, verdict >= VERDICT_DIFFERS);
    free(path);
    return run_needs(run, verdict != VERDICT_ERROR);
}

static bool take_frame(struct capture *capture, const struct frame *frame, int index)
{
    const bool saves_png = capture->save != NULL && capture->movie.stream == NULL;
    const bool has_golden = capture->step->reception.golden.path != NULL;
    struct image image = saves_png || has_golden ? image_from_frame(frame) : (struct image){0};
    const bool ok = (capture->movie.stream == NULL || add_to_movie(capture, frame, index)) &&
                    (!saves_png || save_picture(capture, &image, index)) &&
                    (!has_golden || judge(capture, &image, index));
    capture->width = frame->width;
    capture->height = frame->height;
    image_free(&image);
    return ok;
}

static bool take_link_frames(struct capture *capture)
{
    struct link_grabber grabber = link_start(capture->run, capture->step);
    bool ok = true;
    for (int i = 0; ok && i < capture->step->reception.frames; i++) {
        struct frame frame = {0};
        ok = link_next_frame(&grabber, &frame) && take_frame(capture, &frame, i);
        frame_free(&frame);
    }
    link_stop(&grabber, ok);
    return ok;
}

static bool take_frames(struct capture *capture)
{
    const struct reception *const reception = &capture->step->reception;
    if (reception->pins->pin->kind == PIN_SERIAL_OUT) {
        return take_link_frames(capture);
    }
    struct frame_grabber grabber =
        grabber_start(capture->run->session, reception->pins, reception->channel);
    bool ok = true;
    for (int i = 0; ok && i < reception->frames; i++) {
        struct frame frame = {0};
        ok = grabber_next(&grabber, &frame, &capture->run->error) && take_frame(capture, &frame, i);
        frame_free(&frame);
    }
    grabber_stop(&grabber);
    return ok;
}

static bool take_movie(struct capture *capture)
{
    struct run *const run = capture->run;
    if (!run_needs(run, output_open(&capture->movie, capture->save, &run->error))) {
        return false;
    }
    if (!take_frames(capture)) {
        output_abandon(&capture->movie);
        return false;
    }
    return run_needs(run, output_commit(&capture->movie, &run->error));
}

static void log_capture(const struct capture *capture, bool is_movie)
{
    const struct reception *const reception = &capture->step->reception;
    const bool is_series = reception->frames > 1 && !is_movie;
    char *const first = is_series ? numbered(capture->save, reception, 0) : NULL;
    run_log(capture->run, capture->step, "saved %d frame%s of %dx%d to %s%s", reception->frames,
            reception->frames > 1 ? "s" : "", capture->width, capture->height,
            is_series ? first : capture->save, is_series ? " and onward" : "");
    free(first);
}

bool run_capture_pictures(struct run *run, const struct step *step)
{
    const char *const name = step->reception.save;
    const bool is_movie = name != NULL && path_has_extension(name, ".y4m");
    struct capture capture = {
        .run = run, .step = step, .save = name != NULL ? run_output_path(run, name) : NULL};

    const bool ok = is_movie ? take_movie(&capture) : take_frames(&capture);
    if (ok && capture.save != NULL) {
        log_capture(&capture, is_movie);
    }
    free(capture.save);
    if (ok && capture.mismatches > 0) {
        run->error = capture.mismatch;
    }
    if (ok && capture.mismatches > 1) {
        error_append(&run->error, "\n  %d later frames fail too", capture.mismatches - 1);
    }
    return ok && capture.mismatches == 0;
}
