/* Reads the capture, record and dump steps. The kind of pin decides what the first two do. */
#include "tools/common/files.h"
#include "tools/common/g711.h"
#include "tools/receivers/sound_receiver.h"
#include "tools/scenario/reader.h"

#include <string.h>

enum { MOST_FRAMES = 100000, MOST_CHANNELS = 16 };

static bool require_key(const struct reader *reader, const struct node *map, const char *key,
                        const char *example)
{
    return node_find(map, key) != NULL ||
           mistake(reader, map, "this step needs '%s', such as '%s: %s'", key, key, example);
}

static bool read_from(const struct reader *reader, const struct node *map, bool takes_list,
                      struct reception *reception)
{
    if (!require_key(reader, map, "from", "dec.VD1")) {
        return false;
    }
    const struct node *const from = node_find(map, "from");
    const bool is_list = takes_list && from->kind == NODE_LIST;
    reception->pin_count = is_list ? from->count : 1;
    if (reception->pin_count == 0 || reception->pin_count > PROBE_MAX_PINS) {
        return mistake(reader, from, "a list has 1 to %d pins", PROBE_MAX_PINS);
    }
    reception->pins = reader_allocate(reader, reception->pin_count, sizeof *reception->pins);
    for (int i = 0; i < reception->pin_count; i++) {
        if (!read_pin(reader, is_list ? from->items[i] : from, &reception->pins[i])) {
            return false;
        }
    }
    return true;
}

static bool require_extension(const struct reader *reader, const struct node *node,
                              const char *usual, const char *other)
{
    if (node == NULL || usual == NULL || path_has_extension(node->text, usual) ||
        (other != NULL && path_has_extension(node->text, other))) {
        return true;
    }
    return mistake(reader, node, "'%.200s' must end in %s%s%s here", node->text, usual,
                   other != NULL ? " or " : "", other != NULL ? other : "");
}

static bool leaves_folder(const char *path)
{
    return path[0] == '/' || strncmp(path, "../", 3) == 0 || strstr(path, "/../") != NULL;
}

static bool read_save(const struct reader *reader, const struct node *map, const char *usual,
                      const char *other, struct reception *reception)
{
    const struct node *const node = node_find(map, "save");
    if (node != NULL && leaves_folder(node->text)) {
        return mistake(reader, node,
                       "'%.200s' leaves the scenario's output folder; choose that with --out",
                       node->text);
    }
    return read_text(reader, node, &reception->save) &&
           require_extension(reader, node, usual, other);
}

static bool read_golden(const struct reader *reader, const struct node *map, const char *extension,
                        int largest_tolerance, struct golden *golden)
{
    const struct node *const tolerance = node_find(map, "tolerance");
    const struct node *const psnr = node_find(map, "psnr");
    *golden = golden_exact(NULL);
    if (node_find(map, "golden") == NULL && (tolerance != NULL || psnr != NULL)) {
        return mistake(reader, map, "there is no golden for '%s' to apply to",
                       psnr != NULL ? "psnr" : "tolerance");
    }
    return read_path(reader, node_find(map, "golden"), &golden->path) &&
           require_extension(reader, node_find(map, "golden"), extension, NULL) &&
           read_integer(reader, tolerance, 0, largest_tolerance, &golden->tolerance) &&
           read_quantity(reader, psnr, UNIT_DECIBEL, 1, 200, &golden->psnr);
}

static bool read_duration(const struct reader *reader, const struct node *map, struct step *step)
{
    return require_key(reader, map, "for", "10ms") &&
           read_time(reader, node_find(map, "for"), &step->time) &&
           (step->time > 0 || mistake(reader, node_find(map, "for"), "'for' must be more than 0"));
}

static bool read_pictures(const struct reader *reader, const struct node *map, struct step *step)
{
    static const char *const keys[] = {"from",   "channel",   "frames", "save",
                                       "golden", "tolerance", "psnr",   NULL};
    struct reception *const reception = &step->reception;
    step->kind = STEP_CAPTURE_PICTURES;
    reception->frames = 1;
    return require_keys(reader, map, keys, NULL) &&
           read_integer(reader, node_find(map, "channel"), 1, MOST_CHANNELS, &reception->channel) &&
           read_integer(reader, node_find(map, "frames"), 1, MOST_FRAMES, &reception->frames) &&
           read_save(reader, map, ".png", ".y4m", reception) &&
           read_golden(reader, map, ".png", UINT8_MAX, &reception->golden);
}

static bool read_sound(const struct reader *reader, const struct node *map, struct step *step)
{
    static const char *const keys[] = {"from",      "for",   "channel", "save", "golden",
                                       "tolerance", "slots", "bits",    "law",  NULL};
    struct reception *const reception = &step->reception;
    int law = -1;
    step->kind = STEP_CAPTURE_SOUND;
    const bool ok =
        require_keys(reader, map, keys, NULL) && read_duration(reader, map, step) &&
        read_integer(reader, node_find(map, "channel"), 1, SOUND_MAX_SLOTS, &reception->channel) &&
        read_integer(reader, node_find(map, "slots"), 1, SOUND_MAX_SLOTS, &reception->slots) &&
        read_integer(reader, node_find(map, "bits"), 8, 16, &reception->bits) &&
        read_choice(reader, node_find(map, "law"), coding_names, "law", &law) &&
        read_save(reader, map, ".wav", NULL, reception) &&
        read_golden(reader, map, ".wav", UINT16_MAX, &reception->golden);
    reception->law = law + 1;
    return ok;
}

static bool read_link_sound(const struct reader *reader, const struct node *map, struct step *step)
{
    static const char *const keys[] = {"from",   "for",       "channel", "save",
                                       "golden", "tolerance", NULL};
    struct reception *const reception = &step->reception;
    return require_keys(reader, map, keys, NULL) && read_duration(reader, map, step) &&
           read_integer(reader, node_find(map, "channel"), 1, 2, &reception->channel) &&
           read_save(reader, map, ".wav", NULL, reception) &&
           read_golden(reader, map, ".wav", (1 << 24) - 1, &reception->golden);
}

/* The file's name says what is wanted from a serial link. With none, it is only checked. */
static bool read_link(const struct reader *reader, const struct node *map, struct step *step)
{
    static const char *const timed_keys[] = {"from", "for", "save", NULL};
    static const char *const stream_keys[] = {"from", "frames", "save", NULL};
    const struct node *const save = node_find(map, "save");
    const struct node *const file = save != NULL ? save : node_find(map, "golden");
    const char *const name = file != NULL ? file->text : "";
    struct reception *const reception = &step->reception;

    step->kind = STEP_CAPTURE_LINK;
    reception->frames = 1;
    if (path_has_extension(name, ".wav")) {
        return read_link_sound(reader, map, step);
    }
    if (path_has_extension(name, ".vc2")) {
        return require_keys(reader, map, stream_keys, NULL) &&
               read_integer(reader, node_find(map, "frames"), 1, MOST_FRAMES, &reception->frames) &&
               read_save(reader, map, NULL, NULL, reception);
    }
    if (path_has_extension(name, ".txt") || path_has_extension(name, ".ts") ||
        (file == NULL && node_find(map, "for") != NULL)) {
        return require_keys(reader, map, timed_keys, NULL) && read_duration(reader, map, step) &&
               read_save(reader, map, NULL, NULL, reception);
    }
    return (save == NULL || path_has_extension(name, ".png") || path_has_extension(name, ".y4m") ||
            mistake(reader, save, "'%.200s' must end in .png, .y4m, .vc2, .wav, .txt or .ts here",
                    name)) &&
           read_pictures(reader, map, step) &&
           (reception->channel <= 1 ||
            mistake(reader, node_find(map, "channel"), "an SDI link carries one picture channel"));
}

/* A slip in `from` is reported as that, and not as a missing key. */
static bool read_opening(const struct reader *reader, const struct node *map, bool takes_list,
                         struct reception *reception)
{
    static const char *const keys[] = {"from", "for",       "channel", "frames", "save", "golden",
                                       "psnr", "tolerance", "slots",   "bits",   "law",  NULL};
    return require_kind(reader, map, NODE_MAP, "keys such as {from: dec.VD1, save: ...}") &&
           (node_find(map, "from") != NULL || require_keys(reader, map, keys, NULL)) &&
           read_from(reader, map, takes_list, reception);
}

static bool is_analog_output(const struct pin_spec *pin)
{
    return pin->kind == PIN_VIDEO_OUT || pin->kind == PIN_AUDIO_OUT;
}

bool read_capture_step(const struct reader *reader, const struct node *node, struct step *step)
{
    if (!read_opening(reader, node, false, &step->reception)) {
        return false;
    }
    const struct target *const from = step->reception.pins;
    if (from->pin->kind == PIN_PORT_OUT) {
        return read_pictures(reader, node, step);
    }
    if (from->pin->kind == PIN_SERIAL_OUT) {
        return read_link(reader, node, step);
    }
    if (from->pin->kind == PIN_LOGIC_OUT && from->pin->clock != NULL) {
        return read_sound(reader, node, step);
    }
    if (from->pin->kind == PIN_AUDIO_OUT) {
        return read_record_step(reader, node, step);
    }
    return mistake(
        reader, node_find(node, "from"),
        "%s is %s; 'capture' takes a video port or a serial audio output%s", from->text,
        pin_description(from->pin),
        is_analog_output(from->pin) || pin_has_level(from->pin) ? "; did you mean 'record'?" : "");
}

static bool require_levels(const struct reader *reader, const struct node *from,
                           const struct reception *reception)
{
    for (int i = 0; i < reception->pin_count; i++) {
        const struct target *const target = &reception->pins[i];
        if (!pin_has_level(target->pin)) {
            return mistake(reader, from, "%s is %s, which has no logic level to record",
                           target->text, pin_description(target->pin));
        }
    }
    return true;
}

bool read_record_step(const struct reader *reader, const struct node *node, struct step *step)
{
    static const char *const keys[] = {"from", "for", "save", NULL};
    struct reception *const reception = &step->reception;
    if (!read_opening(reader, node, true, reception) || !require_keys(reader, node, keys, NULL)) {
        return false;
    }
    const struct node *const from = node_find(node, "from");
    const char *example = "pins.vcd";
    step->kind = STEP_RECORD_PINS;
    const enum pin_kind kind = reception->pins->pin->kind;
    if (from->kind != NODE_LIST && (kind == PIN_PORT_OUT || kind == PIN_SERIAL_OUT)) {
        step->kind = STEP_RECORD_PORT;
        example = "port.bin";
    } else if (from->kind != NODE_LIST && is_analog_output(reception->pins->pin)) {
        step->kind = STEP_RECORD_ANALOG;
        example = "output.wav";
    }
    return (step->kind != STEP_RECORD_PINS || require_levels(reader, from, reception)) &&
           read_duration(reader, node, step) && require_key(reader, node, "save", example) &&
           read_save(reader, node, path_extension(example), NULL, reception);
}

bool read_dump_step(const struct reader *reader, const struct node *node, struct step *step)
{
    static const char *const keys[] = {"from", "bytes", "save", NULL};
    struct reception *const reception = &step->reception;
    step->kind = STEP_DUMP;
    reception->pins = reader_allocate(reader, 1, sizeof *reception->pins);
    if (!require_kind(reader, node, NODE_MAP, "{from: mem.0x1000, bytes: 1440, save: line.bin}") ||
        !require_keys(reader, node, keys, NULL) ||
        !require_key(reader, node, "from", "mem.0x1000") ||
        !require_key(reader, node, "bytes", "1440") ||
        !require_key(reader, node, "save", "line.bin") ||
        !read_target(reader, node_find(node, "from"), reception->pins)) {
        return false;
    }
    if (!reception->pins->is_memory) {
        return mistake(reader, node_find(node, "from"),
                       "'dump' saves host memory, such as mem.0x1000");
    }
    return read_integer(reader, node_find(node, "bytes"), 1,
                        (int)(HOST_MEMORY_BYTES - reception->pins->address), &reception->bytes) &&
           read_save(reader, node, NULL, NULL, reception);
}
