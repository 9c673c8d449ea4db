/* Runs the captures from a serial video output that are not pictures. */
#include "tools/common/wav_file.h"
#include "tools/scenario/link_grabber.h"

#include <stdlib.h>

static bool listen(struct link_grabber *grabber)
{
    bench_wait(grabber->run->session->bench, grabber->step->time);
    return grabber->receiver->words_per_second > 0 || link_fail(grabber, "is silent");
}

static bool take_sound(struct link_grabber *grabber)
{
    struct sdi_packets *const packets = &grabber->receiver->packets;
    const size_t channel = (size_t)grabber->step->reception.channel;
    packets->keeps_sound = true;
    if (!listen(grabber) ||
        (packets->frames == 0 && !link_fail(grabber, "carries no audio; see AUDEN"))) {
        return false;
    }
    for (size_t i = 0; channel != 0 && i < packets->frames; i++) {
        packets->samples[i] = packets->samples[2 * i + channel - 1];
    }
    const struct sound sound = {.rate_hz = 48000,
                                .channels = channel != 0 ? 1 : 2,
                                .frames = packets->frames,
                                .deep = packets->samples};
    return run_keep_sound(grabber->run, grabber->step, &sound);
}

static bool take_into(struct link_grabber *grabber, const char *path, FILE *stream)
{
    if (path_has_extension(path, ".txt")) {
        grabber->receiver->packets.listing = stream;
        return listen(grabber);
    }
    if (path_has_extension(path, ".ts")) {
        grabber->receiver->raw.transport_stream = stream;
        return listen(grabber) && (grabber->receiver->raw.bytes > 0 ||
                                   link_fail(grabber, "carries no ASI; see ASIEN"));
    }
    struct vc2_writer writer = {.stream = stream};
    bool ok = true;
    for (int i = 0; ok && i < grabber->step->reception.frames; i++) {
        ok = link_next_pictures(grabber, &writer);
    }
    vc2_write_end(&writer);
    return ok;
}

static bool take_file(struct link_grabber *grabber, const char *path)
{
    struct run *const run = grabber->run;
    struct output_file file;
    if (!run_needs(run, output_open(&file, path, &run->error))) {
        return false;
    }
    if (!take_into(grabber, path, file.stream)) {
        output_abandon(&file);
        return false;
    }
    return run_needs(run, output_commit(&file, &run->error));
}

bool run_capture_link(struct run *run, const struct step *step)
{
    struct link_grabber grabber = link_start(run, step);
    bool ok = true;
    if (step->reception.golden.path != NULL ||
        (step->reception.save != NULL && path_has_extension(step->reception.save, ".wav"))) {
        ok = take_sound(&grabber);
    } else if (step->reception.save == NULL) {
        ok = listen(&grabber);
    } else {
        char *const path = run_output_path(run, step->reception.save);
        ok = take_file(&grabber, path);
        if (ok) {
            run_log(run, step, "saved %s", path);
        }
        free(path);
    }
    link_stop(&grabber, ok);
    return ok;
}
