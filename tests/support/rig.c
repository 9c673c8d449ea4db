#include "support/rig.h"

#include "tools/scenario/steps.h"
#include "tools/session/frame_grabber.h"
#include "tools/session/host.h"

enum { TEXT_SIZE = 2048 };

#define FORMAT_INTO(text, format)                                                                  \
    char text[TEXT_SIZE];                                                                          \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    assert_below(vsnprintf(text, sizeof(text), format, arguments), TEXT_SIZE - 1);                 \
    va_end(arguments)

static void load(struct scenario *scenario, const char *chips, const char *steps)
{
    struct error error;
    FILE *const file = fopen("rig.yaml", "w");
    assert_non_null(file);
    (void)fprintf(file, "vidsim: 1\nchips: {%s}\nsteps:\n%s\n", chips, steps);
    assert_int_equal(fclose(file), 0);
    if (!scenario_load(scenario, "rig.yaml", &error)) {
        fail_msg("%s", error.text);
    }
}

struct rig *rig_open(const char *chips)
{
    struct rig *const rig = allocate(1, sizeof *rig);
    rig->chips = format_text("%s", chips);
    load(&rig->board, chips, "");
    rig->session = session_create(&rig->board.board, NULL);
    return rig;
}

void rig_close(struct rig *rig)
{
    session_destroy(rig->session);
    scenario_free(&rig->board);
    free(rig->chips);
    free(rig);
}

void rig_steps(struct rig *rig, const char *steps)
{
    struct scenario scenario;
    load(&scenario, rig->chips, steps);
    struct run run = {.scenario = &scenario,
                      .options = &(struct run_options){.out = ".", .complaints = stderr},
                      .session = rig->session};
    for (int i = 0; i < scenario.step_count; i++) {
        if (!run_step(&run, &scenario.steps[i])) {
            fail_msg("%s", steps);
        }
    }
    scenario_free(&scenario);
}

static void run_one(struct rig *rig, const char *kind, const char *body)
{
    char *const step = format_text("- %s: {%s}", kind, body);
    rig_steps(rig, step);
    free(step);
}

#define DEFINE_STEP(kind)                                                                          \
    void rig_##kind(struct rig *rig, const char *format, ...)                                      \
    {                                                                                              \
        FORMAT_INTO(body, format);                                                                 \
        run_one(rig, #kind, body);                                                                 \
    }

DEFINE_STEP(write)
DEFINE_STEP(expect)
DEFINE_STEP(connect)
DEFINE_STEP(capture)

void rig_wait(struct rig *rig, double milliseconds)
{
    bench_wait(rig->session->bench, llround(milliseconds * (double)MILLISECOND));
}

struct target rig_target(const struct rig *rig, const char *name)
{
    const struct board_spec *const board = &rig->board.board;
    const size_t length = strcspn(name, ".");
    struct target target = {.text = name};
    struct error error;
    if (strncmp(name, "mem.", length + 1) == 0) {
        assert_true(target_in_memory(&target, name + length + 1, &error));
        return target;
    }
    while (strncmp(board->chips[target.chip].name, name, length) != 0) {
        assert_below(++target.chip, board->chip_count - 1);
    }
    if (!target_find(&target, board->chips[target.chip].type, name + length + 1, &error)) {
        fail_msg("%s", error.text);
    }
    return target;
}

struct board_pin rig_pin(const struct rig *rig, const char *name)
{
    const struct target target = rig_target(rig, name);
    assert_non_null(target.pin);
    return session_pin(rig->session, &target);
}

int rig_read(struct rig *rig, const char *format, ...)
{
    FORMAT_INTO(name, format);
    const struct target target = rig_target(rig, name);
    struct error error;
    int value = 0;
    assert_true(host_read(rig->session, &target, &value, &error));
    return value;
}

struct frame rig_frame(struct rig *rig, const char *port, int channel)
{
    const struct target target = rig_target(rig, port);
    struct frame_grabber grabber = grabber_start(rig->session, &target, channel);
    struct frame frame;
    struct error error;
    const bool ok = grabber_next(&grabber, &frame, &error);
    grabber_stop(&grabber);
    if (!ok) {
        fail_msg("%s", error.text);
    }
    return frame;
}

struct frame rig_picture(struct rig *rig)
{
    const struct pin_spec *pin = rig->board.board.chips[rig_target(rig, "dec.0").chip].type->pins;
    char port[32];
    while (pin->kind != PIN_PORT_OUT) {
        pin++;
    }
    (void)snprintf(port, sizeof port, "dec.%s", pin->name);
    return rig_frame(rig, port, 0);
}

struct sound rig_sound(struct rig *rig, const char *format, ...)
{
    FORMAT_INTO(body, format);
    struct sound sound;
    struct error error;
    rig_capture(rig, "%s, save: rig.wav", body);
    assert_true(wav_read_sound("rig.wav", &sound, &error));
    return sound;
}

static void keep_block(struct output_sink *sink, const struct output_block *block)
{
    struct recording *const recording = (struct recording *)sink;
    if (recording->count + (size_t)block->count > recording->room) {
        recording->room = 2 * recording->room + (size_t)block->count;
        recording->bytes = reallocate(recording->bytes, recording->room, recording->item_size);
    }
    memcpy(recording->bytes + recording->count * recording->item_size, block->data,
           (size_t)block->count * recording->item_size);
    recording->count += (size_t)block->count;
    recording->rate_hz = block->rate_hz;
}

void recording_start(struct recording *recording, struct board_pin pin)
{
    *recording = (struct recording){.sink.write = keep_block,
                                    .item_size = pin.pin->kind == PIN_PORT_OUT ? 1 : 2,
                                    .bytes = allocate(1, 1)};
    chip_attach(pin.chip, pin.pin, &recording->sink);
}

void recording_stop(struct recording *recording, struct board_pin pin)
{
    chip_detach(pin.chip, pin.pin, &recording->sink);
}

struct recording rig_record(struct rig *rig, const char *pin, double milliseconds)
{
    struct recording recording;
    recording_start(&recording, rig_pin(rig, pin));
    rig_wait(rig, milliseconds);
    recording_stop(&recording, rig_pin(rig, pin));
    return recording;
}

struct pulse_meter {
    struct probe probe;
    int level;
    model_time since;
    int rises;
    int falls; /* after a rise */
    model_time first_rise;
    model_time last_rise;
    model_time in_pulses;
    model_time at_one;
};

static void note_level(struct probe *probe, model_time time)
{
    struct pulse_meter *const meter = (struct pulse_meter *)probe;
    meter->at_one += meter->level == 1 ? time - meter->since : 0;
    if (meter->level == 0 && probe->levels[0] == 1) {
        meter->first_rise = meter->rises++ == 0 ? time : meter->first_rise;
        meter->last_rise = time;
    } else if (meter->level == 1 && probe->levels[0] == 0 && meter->rises > 0) {
        meter->falls++;
        meter->in_pulses += time - meter->last_rise;
    }
    meter->level = probe->levels[0];
    meter->since = time;
}

static double in_microseconds(model_time time)
{
    return (double)time / (double)MICROSECOND;
}

struct pulses rig_pulses(struct rig *rig, const char *pin, double milliseconds)
{
    const model_time start = session_now(rig->session);
    struct pulse_meter meter = {
        .probe = {.pins = {rig_pin(rig, pin)}, .count = 1, .report = note_level}, .level = LEVEL_Z};
    board_add_probe(rig->session->board, &meter.probe);
    rig_wait(rig, milliseconds);
    board_remove_probe(rig->session->board, &meter.probe);
    note_level(&meter.probe, session_now(rig->session));

    const double span = in_microseconds(meter.last_rise - meter.first_rise);
    return (struct pulses){
        .rises = meter.rises,
        .hz = meter.rises > 1 ? (meter.rises - 1) * 1e6 / span : 0,
        .high = meter.falls > 0 ? in_microseconds(meter.in_pulses) / meter.falls : 0,
        .duty = in_microseconds(meter.at_one) / 1000 / milliseconds,
        .first_rise = in_microseconds(meter.first_rise - start),
    };
}

static bool is_among(const char *word, const char *list)
{
    char *const spaced = format_text(" %s ", word);
    const bool found = strstr(list, spaced) != NULL;
    free(spaced);
    return found;
}

bool is_50hz(const char *standard)
{
    return is_among(standard, " pal pal-n pal-nc secam ");
}

struct rig *camera_with(const char *standard, const char *source)
{
    struct rig *const rig = rig_open(TW2867);
    rig_connect(rig, "dec.VIN1A: {%s}", source);
    rig_write(rig, "dec.OE: 1, dec.CH1.VDELAY: %d, dec.SET7: %d", is_50hz(standard) ? 0x17 : 0x15,
              is_among(standard, " ntsc ntsc-4.43 pal-m pal-n "));
    rig_wait(rig, 250);
    return rig;
}

struct rig *camera(const char *standard, const char *format, ...)
{
    FORMAT_INTO(picture, format);
    char *const source = format_text("standard: %s, %s", standard, picture);
    struct rig *const rig = camera_with(standard, source);
    free(source);
    return rig;
}
