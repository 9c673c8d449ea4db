#include "tools/cli/decode_driver.h"

#include "tools/cli/frame_program.h"
#include "tools/session/frame_grabber.h"
#include "tools/session/host.h"

#include <string.h>

/* For the registers to be set, the next frame to begin, and that frame to end. */
#define GRABBING_TIME (90 * MILLISECOND)

/* AGC and ACC have settled by then. */
#define SETTLING_TIME (ONE_PICTURE_TIME - GRABBING_TIME)

/* For the registers alone. */
#define SETTING_TIME (10 * MILLISECOND)

/* The values that start the picture on line 23, at its first sample. */
enum { VDELAY_50HZ = 0x17, VDELAY_60HZ = 0x15, HDELAY_BT601 = 0x0A };

struct standard {
    const char *name;
    bool has_setup;
};

/* As STDNOW has them. */
enum { NTSC, PAL, SECAM, NTSC_443, PAL_M, PAL_NC, PAL_60, UNKNOWN };
static const struct standard standards[] = {
    {"NTSC", true},  {"PAL", false},    {"SECAM", false},  {"NTSC-4.43", true},
    {"PAL-M", true}, {"PAL-Nc", false}, {"PAL-60", false}, {"unknown standard", false},
};

struct driver {
    struct session *session;
    const struct chip_type *type;
    struct error *error;
};

struct diagnosis {
    int is_lost;
    int is_50hz;
    int is_grey;
    int standard;
};

/* What differs from chip to chip. */
struct recipe {
    const char *type;
    bool (*start)(const struct driver *driver);
    bool (*examine)(const struct driver *driver, struct diagnosis *found);
    const char *setup;
    bool (*grab)(const struct driver *driver, bool is_50hz, struct frame *frame);
};

static bool find(const struct driver *driver, const char *name, struct target *target)
{
    *target = (struct target){.text = name};
    return target_find(target, driver->type, name, driver->error);
}

static bool set(const struct driver *driver, const char *name, int value)
{
    struct target target;
    return find(driver, name, &target) &&
           host_write(driver->session, &target, &value, 1, driver->error);
}

static bool get(const struct driver *driver, const char *name, int *value)
{
    struct target target;
    return find(driver, name, &target) && host_read(driver->session, &target, value, driver->error);
}

static const struct pin_spec *first_video_input(const struct chip_type *type)
{
    const struct pin_spec *pin = type->pins;
    while (pin->kind != PIN_VIDEO_IN) {
        pin++;
    }
    return pin;
}

/* Where a file loops the signal jumps, so the frame is taken as long after a jump as can be. */
static model_time grabbing_start(const struct source *source)
{
    const struct loop_timing loop = sound_file_loop(source);
    const bool is_short = loop.period < GRABBING_TIME;
    if (loop.first_end >= ONE_PICTURE_TIME || loop.period == 0 ||
        (is_short && loop.last_frame == 0)) {
        return SETTLING_TIME;
    }
    const model_time first =
        loop.first_end - (is_short ? loop.last_frame + SETTING_TIME : GRABBING_TIME);
    return first + (SETTLING_TIME - first + loop.period - 1) / loop.period * loop.period;
}

static bool start_techwell(const struct driver *driver)
{
    return set(driver, "OE", 1);
}

static bool examine_techwell(const struct driver *driver, struct diagnosis *found)
{
    return get(driver, "CH1.VDLOSS", &found->is_lost) &&
           get(driver, "CH1.DET50", &found->is_50hz) && get(driver, "CH1.MONO", &found->is_grey) &&
           get(driver, "CH1.STDNOW", &found->standard);
}

static bool start_ak8859vn(const struct driver *driver)
{
    return set(driver, "AUTODET", 1) && set(driver, "AGC", 1) && set(driver, "ACC", 1) &&
           set(driver, "TRSVSEL", 1) && set(driver, "DL", 0);
}

static bool examine_ak8859vn(const struct driver *driver, struct diagnosis *found)
{
    /* By ST_VCEN and ST_VSCF. */
    static const int codes[4][4] = {{NTSC, UNKNOWN, UNKNOWN, NTSC_443},
                                    {UNKNOWN, PAL_M, PAL_NC, PAL},
                                    {UNKNOWN, UNKNOWN, UNKNOWN, SECAM},
                                    {UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN}};
    int system = 0;
    int carrier = 0;
    const bool ok = get(driver, "NOSIG", &found->is_lost) &&
                    get(driver, "ST_VLF", &found->is_50hz) &&
                    get(driver, "ST_BW", &found->is_grey) && get(driver, "ST_VCEN", &system) &&
                    get(driver, "ST_VSCF", &carrier);
    found->standard =
        codes[system][carrier] == PAL && !found->is_50hz ? PAL_60 : codes[system][carrier];
    return ok;
}

static bool grab_from(const struct driver *driver, const char *name, struct frame *frame)
{
    struct target port;
    if (!find(driver, name, &port)) {
        return false;
    }
    struct frame_grabber grabber = grabber_start(driver->session, &port, 0);
    const bool ok = grabber_next(&grabber, frame, driver->error);
    grabber_stop(&grabber);
    return ok;
}

static bool grab_techwell(const struct driver *driver, bool is_50hz, struct frame *frame)
{
    return set(driver, "CH1.VDELAY", is_50hz ? VDELAY_50HZ : VDELAY_60HZ) &&
           grab_from(driver, "VD1", frame);
}

static bool grab_ak8859vn(const struct driver *driver, bool is_50hz, struct frame *frame)
{
    (void)is_50hz;
    return grab_from(driver, "DATA", frame);
}

/* UYVY, in BT.601's window. */
static bool start_tw6816(const struct driver *driver)
{
    return set(driver, "fn0.COLORF", 4) && set(driver, "fn0.BSWAP", 1) &&
           set(driver, "fn0.HDELAY", HDELAY_BT601) && set(driver, "fn0.config.BUS_MASTER", 1);
}

static bool examine_tw6816(const struct driver *driver, struct diagnosis *found)
{
    return get(driver, "fn0.STATUS1.VDLOSS", &found->is_lost) &&
           get(driver, "fn0.STATUS1.DET50", &found->is_50hz) &&
           get(driver, "fn0.STATUS1.MONO", &found->is_grey) &&
           get(driver, "fn0.STDNOW", &found->standard);
}

static bool grab_tw6816(const struct driver *driver, bool is_50hz, struct frame *frame)
{
    struct host_memory *const memory = driver->session->memory;
    *frame = frame_create(720, is_50hz ? 576 : 480);
    frame->is_50hz = is_50hz;
    frame->is_interlaced = true;
    frame->first_field_on_top = true;
    frame_program_write(memory, frame);

    int is_done = 0;
    bool ok = set(driver, "fn0.VDELAY", is_50hz ? VDELAY_50HZ : VDELAY_60HZ) &&
              set(driver, "fn0.VFIFO_EN", 1) && set(driver, "fn0.VDMAP_EN", 1);
    for (model_time waited = 0; ok && !is_done && waited < 2 * GRABBING_TIME;
         waited += MILLISECOND) {
        bench_wait(driver->session->bench, MILLISECOND);
        ok = get(driver, "fn0.VDMAPI", &is_done);
    }
    frame_program_collect(memory, frame);
    return ok && (is_done || fail(driver->error, "the tw6816 gives no whole frame"));
}

/* Null for a chip that decodes nothing. */
static const struct recipe *recipe_for(const struct chip_type *type)
{
    static const struct recipe recipes[] = {
        {"tw2867", start_techwell, examine_techwell, "SET7", grab_techwell},
        {"tw2868", start_techwell, examine_techwell, "SET7", grab_techwell},
        {"tw6816", start_tw6816, examine_tw6816, "fn0.SET7", grab_tw6816},
        {"ak8859vn", start_ak8859vn, examine_ak8859vn, "SETUP", grab_ak8859vn},
    };
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        if (strcmp(recipes[i].type, type->name) == 0) {
            return &recipes[i];
        }
    }
    return NULL;
}

static bool take_frame(const struct driver *driver, const struct decode_job *job,
                       struct decoded *decoded)
{
    const struct recipe *const recipe = recipe_for(driver->type);
    struct diagnosis found = {0};
    if (!recipe->examine(driver, &found)) {
        return false;
    }
    if (found.is_lost) {
        return fail(driver->error,
                    "the %s finds no video in %s; check --rate, --format and --channel, and that "
                    "it is composite video, not RF",
                    driver->type->name, input_name(job->path));
    }
    const char *const grey = found.is_50hz ? "50 Hz with no colour" : "60 Hz with no colour";
    decoded->standard = found.is_grey ? grey : standards[found.standard].name;
    return set(driver, recipe->setup, job->removes_setup && standards[found.standard].has_setup) &&
           recipe->grab(driver, found.is_50hz, &decoded->frame);
}

enum exit_status decode_with_chip(const struct decode_job *job, struct decoded *decoded,
                                  struct error *error)
{
    const struct chip_type *const type = job->type;
    if (recipe_for(type) == NULL) {
        error_set(error, "a %s decodes no video", type->name);
        return EXIT_BAD_INPUT;
    }
    const struct board_spec board = {
        {{type->name, type, type->first_address, type->default_xti_hz, NULL}}, 1, DEFAULT_I2C_HZ};
    const struct driver driver = {session_create(&board, NULL), type, error};
    const struct plug plug = {
        .to = {.pin = first_video_input(type)},
        .source = {.kind = SOURCE_SOUND_FILE, .path = job->path, .file = job->file}};
    enum exit_status status = EXIT_BAD_INPUT;

    if (recipe_for(type)->start(&driver) && session_plug(driver.session, &plug, error)) {
        const struct source *const source = session_source(driver.session, &plug.to);
        error_set(&decoded->note, "%s", source->note != NULL ? source->note : "");
        bench_wait(driver.session->bench, grabbing_start(source));
        status = take_frame(&driver, job, decoded) ? EXIT_PASSED : EXIT_CHECK_FAILED;
    }
    session_destroy(driver.session);
    return status;
}
