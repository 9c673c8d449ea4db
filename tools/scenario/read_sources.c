/* Reads `inputs` and the connect step. The kind of pin decides which sources it takes. */
#include "tools/common/g711.h"
#include "tools/scenario/reader.h"
#include "tools/sources/bt656_source.h"
#include "tools/sources/tone.h"
#include "tools/sources/tv_standards.h"

#include <string.h>
#include <strings.h>

/* Each takes a kilobyte, so the limit on values alone would allow a gigabyte. */
enum { MOST_PLUGS = 200000 };

/* The key that says what a source is. */
enum form { FORM_FILE, FORM_PATTERN, FORM_IMAGE, FORM_TONE, FORM_CLOCK, FORM_FROM, FORMS };
static const char *const form_names[] = {"file", "pattern", "image", "tone", "clock", "from", NULL};
static const char *const serial_keys[] = {"fs", "framing", "bits", "law", "side", NULL};

struct pin_diet {
    bool takes[FORMS];
    const char *example;
};

static bool is_serial_input(const struct pin_spec *pin)
{
    return pin->kind == PIN_LOGIC_IN && pin->clock != NULL;
}

static struct pin_diet diet_of(const struct pin_spec *pin)
{
    static const struct pin_diet diets[] = {
        [PIN_VIDEO_IN] = {{[FORM_FILE] = 1, [FORM_PATTERN] = 1, [FORM_IMAGE] = 1, [FORM_FROM] = 1},
                          "{file: camera.wav} or {pattern: bars75, standard: pal}"},
        [PIN_AUDIO_IN] = {{[FORM_FILE] = 1, [FORM_TONE] = 1, [FORM_FROM] = 1},
                          "{file: sound.wav} or {tone: 1kHz}"},
        [PIN_PORT_IN] = {{[FORM_FILE] = 1, [FORM_PATTERN] = 1, [FORM_IMAGE] = 1, [FORM_FROM] = 1},
                         "{pattern: bars75, format: 625i50} or {from: dec.VD1}"},
        [PIN_BUS_IN] = {{[FORM_FILE] = 1, [FORM_PATTERN] = 1, [FORM_IMAGE] = 1, [FORM_FROM] = 1},
                        "{pattern: bars75, format: 1080p25} or {from: dec.VD1}"},
        [PIN_LOGIC_IN] = {{[FORM_CLOCK] = 1, [FORM_FROM] = 1}, "0, 1 or {clock: 8kHz}"},
        [PIN_LOGIC_IO] = {{[FORM_CLOCK] = 1, [FORM_FROM] = 1}, "0, 1 or {clock: 8kHz}"},
        [PIN_LINK_IN] = {{[FORM_FROM] = 1}, "{from: other.ALINKO}"},
        [PIN_LINK_OUT] = {{0}, NULL},
    };
    return diets[is_serial_input(pin) ? PIN_AUDIO_IN : pin->kind];
}

/* For a chip that has a serial video output, whose audio is of that quality. */
static bool read_studio_serial(const struct reader *reader, const struct node *map,
                               struct serial_options *serial)
{
    const struct node *const other =
        node_find(map, "law") != NULL ? node_find(map, "law") : node_find(map, "framing");
    serial->is_studio = true;
    serial->bits = 0;
    return (!serial->is_dsp && serial->coding == CODING_PCM)
               ? read_integer(reader, node_find(map, "bits"), 8, 24, &serial->bits)
               : mistake(reader, other, "this input takes only PCM in I2S frames");
}

static bool read_serial(const struct reader *reader, const struct node *map, struct plug *plug)
{
    struct serial_options *const serial = &plug->source.serial;
    const bool is_studio = reader->scenario->board.chips[plug->to.chip].type->swing != NULL;
    static const char *const framings[] = {"i2s", "dsp", NULL};
    static const char *const sides[] = {"both", "left", "right", NULL};
    int framing = 0;
    int law = CODING_PCM;
    int side = SIDE_BOTH;

    serial->frame_hz = is_studio ? 48000 : 8000;
    const bool ok = read_hertz(reader, node_find(map, "fs"), 1000, 96000, &serial->frame_hz) &&
                    read_choice(reader, node_find(map, "framing"), framings, "framing", &framing) &&
                    read_choice(reader, node_find(map, "law"), coding_names, "law", &law) &&
                    read_choice(reader, node_find(map, "side"), sides, "side", &side);
    serial->is_dsp = framing != 0;
    serial->coding = (enum audio_coding)law;
    serial->side = (enum serial_side)side;
    serial->bits = law >= CODING_MU_LAW ? 8 : 16;
    return ok && (is_studio ? read_studio_serial(reader, map, serial)
                            : read_integer(reader, node_find(map, "bits"), 8, 16, &serial->bits));
}

/* A source is opened once to check it and again to play it, so what a pipe gave must be kept. */
static bool keep_pipe(const struct reader *reader, const struct node *node,
                      struct source_spec *spec)
{
    spec->path = strcmp(node->text, "-") == 0 ? node->text : spec->path;
    if (!input_is_stream(spec->path)) {
        return true;
    }
    spec->file.kept = document_keep_pipe(&reader->scenario->document, spec->path, SOUND_PIPE_BYTES,
                                         reader->error);
    return spec->file.kept != NULL || located(reader, node);
}

static bool read_file_options(const struct reader *reader, const struct node *map,
                              struct sound_file_options *options)
{
    for (int i = 0; sound_file_option_names[i] != NULL; i++) {
        const struct node *const node = node_find(map, sound_file_option_names[i]);
        if (node != NULL && !(require_kind(reader, node, NODE_TEXT, "one value") &&
                              (sound_file_option_set(options, i, node->text, reader->error) ||
                               located(reader, node)))) {
            return false;
        }
    }
    return read_flag(reader, node_find(map, "loop"), &options->loops);
}

static bool read_sound_file(const struct reader *reader, const struct node *map, struct plug *plug)
{
    static const char *const keys[] = {"file", "loop", SOUND_FILE_OPTIONS, NULL};
    struct source_spec *const spec = &plug->source;
    spec->kind = SOURCE_SOUND_FILE;
    spec->file.is_video = plug->to.pin->kind == PIN_VIDEO_IN;
    return require_keys(reader, map, keys, is_serial_input(plug->to.pin) ? serial_keys : NULL) &&
           read_path(reader, node_find(map, "file"), &spec->path) &&
           read_file_options(reader, map, &spec->file) && read_serial(reader, map, plug) &&
           keep_pipe(reader, node_find(map, "file"), spec);
}

static bool read_tone(const struct reader *reader, const struct node *map, struct plug *plug)
{
    static const char *const keys[] = {"tone", "peak", NULL};
    struct source_spec *const spec = &plug->source;
    spec->kind = SOURCE_TONE;
    spec->tone_volts = TONE_DEFAULT_VOLTS;
    return require_keys(reader, map, keys, is_serial_input(plug->to.pin) ? serial_keys : NULL) &&
           read_quantity(reader, node_find(map, "tone"), UNIT_FREQUENCY, 1, 40000,
                         &spec->tone_hz) &&
           read_quantity(reader, node_find(map, "peak"), UNIT_VOLTAGE, 0, 3, &spec->tone_volts) &&
           read_serial(reader, map, plug);
}

/* `key` names the scanning standard, one of `names`. */
static bool read_scene(const struct reader *reader, const struct node *map, const char *key,
                       const char *const *names, struct source_spec *spec)
{
    if (node_find(map, key) == NULL) {
        return mistake(reader, map, "this source needs a %s, such as '%s: %s'", key, key, names[0]);
    }
    return read_choice(reader, node_find(map, key), names, key, &spec->standard) &&
           read_choice(reader, node_find(map, "pattern"), pattern_names, "pattern",
                       &spec->pattern) &&
           read_path(reader, node_find(map, "image"), &spec->path) &&
           read_path(reader, node_find(map, "file"), &spec->path);
}

static bool read_composite(const struct reader *reader, const struct node *map,
                           struct source_spec *spec)
{
    static const char *const keys[] = {"pattern", "image", "standard", NULL};
    spec->kind = SOURCE_COMPOSITE;
    spec->signal = signal_options_default();
    if (!require_keys(reader, map, keys, signal_option_names)) {
        return false;
    }
    for (int i = 0; signal_option_names[i] != NULL; i++) {
        const struct node *const node = node_find(map, signal_option_names[i]);
        if (node != NULL && !signal_option_set(&spec->signal, i, node->text, reader->error)) {
            return located(reader, node);
        }
    }
    return read_scene(reader, map, "standard", tv_standard_names, spec);
}

static bool read_bt656(const struct reader *reader, const struct node *map, enum form form,
                       struct source_spec *spec)
{
    const char *const keys[] = {form_names[form], "format", NULL};
    spec->kind = form == FORM_FILE ? SOURCE_BT656_FILE : SOURCE_BT656_SCENE;
    return require_keys(reader, map, keys, NULL) &&
           read_scene(reader, map, "format", sd_format_names, spec);
}

static bool read_bus(const struct reader *reader, const struct node *map, enum form form,
                     struct source_spec *spec)
{
    static const char *const depths[] = {"8", "16", "10", "20", NULL};
    const char *const keys[] = {form_names[form], "format", "bits", "swap", NULL};
    const struct node *const format = node_find(map, "format");
    int depth = 2;
    if (form == FORM_FILE && format != NULL && strcasecmp(format->text, "asi") == 0) {
        spec->kind = SOURCE_ASI;
        return require_keys(reader, map, (const char *const[]){"file", "format", NULL}, NULL) &&
               read_path(reader, node_find(map, "file"), &spec->path);
    }
    spec->kind = form == FORM_FILE ? SOURCE_BUS_FILE : SOURCE_BUS_SCENE;
    const bool ok = require_keys(reader, map, keys, NULL) &&
                    read_choice(reader, node_find(map, "bits"), depths, "width", &depth) &&
                    read_flag(reader, node_find(map, "swap"), &spec->bus.swaps);
    spec->bus.bits = depth < 2 ? 8 : 10;
    return ok && read_scene(reader, map, "format", digital_format_names, spec);
}

static bool read_clock(const struct reader *reader, const struct node *map,
                       struct source_spec *spec)
{
    static const char *const keys[] = {"clock", NULL};
    spec->kind = SOURCE_CLOCK;
    return require_keys(reader, map, keys, NULL) &&
           read_hertz(reader, node_find(map, "clock"), 1, 108000000, &spec->clock_hz);
}

static bool read_wire(const struct reader *reader, const struct node *map, struct plug *plug)
{
    static const char *const keys[] = {"from", NULL};
    const struct node *const node = node_find(map, "from");
    struct target *const from = &plug->source.from;
    plug->source.kind = SOURCE_WIRE;
    if (!require_keys(reader, map, keys, NULL) || !read_pin(reader, node, from)) {
        return false;
    }
    if (from->chip == plug->to.chip && from->pin == plug->to.pin) {
        return mistake(reader, node, "%s cannot feed itself", from->text);
    }
    return board_can_wire(from->pin->kind, plug->to.pin->kind) ||
           mistake(reader, node, "%s is %s, which cannot feed %s", from->text,
                   pin_description(from->pin), pin_description(plug->to.pin));
}

static bool read_form(const struct reader *reader, const struct node *map, const struct plug *plug,
                      int *form)
{
    const struct pin_diet diet = diet_of(plug->to.pin);
    *form = FORMS;
    for (int i = 0; i < FORMS; i++) {
        if (node_find(map, form_names[i]) != NULL && *form != FORMS) {
            return mistake(reader, map, "a source has '%s' or '%s', not both", form_names[*form],
                           form_names[i]);
        }
        *form = node_find(map, form_names[i]) != NULL ? i : *form;
    }
    if (*form == FORMS && map->count > 0) {
        return read_choice(reader, node_key(map, 0), form_names, "kind of source", form);
    }
    return (*form != FORMS && diet.takes[*form]) ||
           mistake(reader, map, "%s is %s; it takes a source such as %s", plug->to.text,
                   pin_description(plug->to.pin), diet.example);
}

static bool read_described(const struct reader *reader, const struct node *map, struct plug *plug)
{
    int form = 0;
    if (!read_form(reader, map, plug, &form)) {
        return false;
    }
    if (form == FORM_FROM) {
        return read_wire(reader, map, plug);
    }
    if (plug->to.pin->kind == PIN_PORT_IN) {
        return read_bt656(reader, map, (enum form)form, &plug->source);
    }
    if (plug->to.pin->kind == PIN_BUS_IN) {
        return read_bus(reader, map, (enum form)form, &plug->source);
    }
    switch (form) {
    case FORM_FILE:
        return read_sound_file(reader, map, plug);
    case FORM_TONE:
        return read_tone(reader, map, plug);
    case FORM_CLOCK:
        return read_clock(reader, map, &plug->source);
    default:
        return read_composite(reader, map, &plug->source);
    }
}

static bool can_open(const struct reader *reader, const struct node *node,
                     const struct source_spec *spec)
{
    struct source *const source = source_open(spec, reader->error);
    const bool opened = source != NULL;
    source_destroy(source);
    return opened || located(reader, node);
}

static bool read_plug(const struct reader *reader, const struct node *name, const struct node *node,
                      struct plug *plug)
{
    if (!read_pin(reader, name, &plug->to)) {
        return false;
    }
    const struct pin_spec *const pin = plug->to.pin;
    if (diet_of(pin).example == NULL) {
        return mistake(reader, name, "%s is %s, not an input", name->text, pin_description(pin));
    }
    if (strcasecmp(node->text, "none") == 0) {
        return true;
    }
    if (node->kind == NODE_TEXT && pin_is_logic(pin)) {
        plug->source.kind = SOURCE_LEVEL;
        return read_level(reader, node, pin, &plug->source.level);
    }
    return require_kind(reader, node, NODE_MAP, diet_of(pin).example) &&
           read_described(reader, node, plug) &&
           (!source_has_samples(&plug->source) || can_open(reader, node, &plug->source));
}

bool read_connect_step(const struct reader *reader, const struct node *node, struct step *step)
{
    step->kind = STEP_CONNECT;
    if (!require_kind(reader, node, NODE_MAP, "pins and sources, such as {dec.VIN1A: none}")) {
        return false;
    }
    reader->scenario->plug_count += node->count;
    if (reader->scenario->plug_count > MOST_PLUGS) {
        return mistake(reader, node, "a scenario may connect at most %d sources", MOST_PLUGS);
    }
    step->count = node->count;
    step->plugs = reader_allocate(reader, node->count, sizeof *step->plugs);
    for (int i = 0; i < node->count; i++) {
        if (!read_plug(reader, node_key(node, i), node_value(node, i), &step->plugs[i])) {
            return false;
        }
    }
    return true;
}
