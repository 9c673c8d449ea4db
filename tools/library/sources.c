/* Connects inputs: to what a scenario can name, or to the caller's own samples. */
#include "tools/library/request.h"

#include <stdlib.h>
#include <string.h>

struct own_source {
    struct source source;
    void (*fill)(void *user, int64_t first, int16_t *samples, size_t count);
    void *user;
    bool loops;
    int16_t samples[]; /* source.length of them, if the caller gave them all at once */
};

GUARDED static int connect_named(struct vidsim_board *board, const char *pin, const char *text)
{
    struct target target;
    struct request *const request =
        find_pin(board, pin, &target) == 0 ? request_parse(board, text, "source") : NULL;
    if (request == NULL) {
        return -EINVAL;
    }
    const struct reader reader = request_reader(request);
    const struct node key = text_node(pin);
    const struct node *pair[] = {&key, request->scenario.document.root};
    const struct node map = list_node(NODE_MAP, pair);
    struct step step = {.line = 1};

    int result = request_verdict(read_connect_step(&reader, &map, &step));
    result = result == 0 ? run_listed(board, &request->scenario, &step, 1) : result;
    request_free(request);
    return result;
}

int vidsim_connect(struct vidsim_board *board, const char *pin, const char *source)
{
    RETURN_ON_BOARD(board, connect_named(board, pin, source));
}

static void read_samples(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    const struct own_source *const own = (const struct own_source *)source;
    own->fill(own->user, first, samples, (size_t)count);
    for (int i = 0; i < count; i++) {
        samples[i] = analog_from_full_scale(samples[i]);
    }
}

static void fill_from_copy(void *user, int64_t first, int16_t *samples, size_t count)
{
    const struct own_source *const own = user;
    const size_t length = (size_t)own->source.length;
    size_t at = own->loops ? (size_t)first % length : (size_t)first;
    while (count > 0 && at < length) {
        const size_t taken = length - at < count ? length - at : count;
        memcpy(samples, own->samples + at, taken * sizeof *samples);
        samples += taken;
        count -= taken;
        at = own->loops ? 0 : length;
    }
    memset(samples, 0, count * sizeof *samples);
}

static void destroy(struct source *source)
{
    free(source);
}

static int find_analog_input(const struct vidsim_board *board, const char *pin, int64_t hz,
                             struct target *target)
{
    if (find_pin(board, pin, target) != 0) {
        return -EINVAL;
    }
    if (target->pin->kind == PIN_VIDEO_IN) {
        return hz >= VIDEO_SLOWEST_HZ && hz <= VIDEO_FASTEST_HZ
                   ? 0
                   : refuse(EINVAL, "composite video needs 13.5 to 108 MHz, not %lld Hz",
                            (long long)hz);
    }
    if (target->pin->kind == PIN_AUDIO_IN) {
        return hz >= AUDIO_SLOWEST_HZ && hz <= AUDIO_FASTEST_HZ
                   ? 0
                   : refuse(EINVAL, "audio needs 1 to 768 kHz, not %lld Hz", (long long)hz);
    }
    return refuse(EINVAL, "%s is %s, not an analog input", pin, pin_description(target->pin));
}

static struct own_source *own_source_create(int64_t hz, size_t count)
{
    struct own_source *const own = allocate(1, sizeof *own + count * sizeof *own->samples);
    own->source = (struct source){.analog = {.rate_hz = hz, .read = read_samples},
                                  .destroy = destroy,
                                  .length = (int64_t)count};
    return own;
}

GUARDED static int connect_copy(struct vidsim_board *board, const char *pin, const int16_t *samples,
                                size_t count, int64_t hz, bool loops)
{
    struct target target = {0};
    if (samples == NULL || count == 0 || count > SIZE_MAX / 4) {
        return refuse(EINVAL, "there are no samples, or impossibly many");
    }
    if (find_analog_input(board, pin, hz, &target) != 0) {
        return -EINVAL;
    }
    struct own_source *const own = own_source_create(hz, count);
    memcpy(own->samples, samples, count * sizeof *samples);
    own->fill = fill_from_copy;
    own->user = own;
    own->loops = loops;
    session_plug_source(session_of(board), &target, &own->source);
    return 0;
}

int vidsim_connect_samples(struct vidsim_board *board, const char *pin, const int16_t *samples,
                           size_t count, int64_t hz, int loops)
{
    RETURN_ON_BOARD(board, connect_copy(board, pin, samples, count, hz, loops != 0));
}

GUARDED static int connect_stream(struct vidsim_board *board, const char *pin, int64_t hz,
                                  void (*fill)(void *, int64_t, int16_t *, size_t), void *user)
{
    struct target target = {0};
    if (fill == NULL) {
        return refuse(EINVAL, "the function that makes the samples is null");
    }
    if (find_analog_input(board, pin, hz, &target) != 0) {
        return -EINVAL;
    }
    struct own_source *const own = own_source_create(hz, 0);
    own->fill = fill;
    own->user = user;
    session_plug_source(session_of(board), &target, &own->source);
    return 0;
}

int vidsim_connect_stream(struct vidsim_board *board, const char *pin, int64_t hz,
                          void (*fill)(void *user, int64_t first, int16_t *samples, size_t count),
                          void *user)
{
    RETURN_ON_BOARD(board, connect_stream(board, pin, hz, fill, user));
}
