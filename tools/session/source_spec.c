#include "tools/session/source_spec.h"

#include "tools/sources/bt656_source.h"
#include "tools/sources/composite.h"
#include "tools/sources/tone.h"

static struct scene *open_scene(const struct source_spec *spec, int width, int height,
                                struct error *error)
{
    return spec->path != NULL ? scene_from_png(spec->path, width, height, error)
                              : scene_from_pattern((enum pattern)spec->pattern, height);
}

static struct source *open_composite(const struct source_spec *spec, struct error *error)
{
    const struct tv_standard *const standard = &tv_standards[spec->standard];
    if (spec->signal.wss >= 0 && standard->scan->lines != 625) {
        error_set(error, "WSS is for 625-line standards, which %s is not",
                  tv_standard_names[spec->standard]);
        return NULL;
    }
    struct scene *const scene = open_scene(spec, 0, standard->scan->height, error);
    return scene != NULL ? composite_create(standard, &spec->signal, scene) : NULL;
}

static struct source *open_bt656_scene(const struct source_spec *spec, struct error *error)
{
    struct scene *const scene =
        open_scene(spec, 0, digital_formats[spec->standard].scan->height, error);
    return scene != NULL ? bt656_source_from_scene(spec->standard, scene) : NULL;
}

static struct source *open_bus_scene(const struct source_spec *spec, struct error *error)
{
    const struct digital_format *const format = &digital_formats[spec->standard];
    struct scene *const scene = open_scene(spec, format->scan->width, format->scan->height, error);
    return scene != NULL ? bus_source_from_scene(format, spec->bus, scene) : NULL;
}

struct source *source_open(const struct source_spec *spec, struct error *error)
{
    switch (spec->kind) {
    case SOURCE_SOUND_FILE:
        return sound_file_open(spec->path, &spec->file, error);
    case SOURCE_TONE:
        return tone_create(spec->tone_hz, spec->tone_volts);
    case SOURCE_COMPOSITE:
        return open_composite(spec, error);
    case SOURCE_BT656_SCENE:
        return open_bt656_scene(spec, error);
    case SOURCE_BUS_SCENE:
        return open_bus_scene(spec, error);
    case SOURCE_BUS_FILE:
        return bus_source_from_y4m(spec->standard, spec->bus, spec->path, error);
    case SOURCE_ASI:
        return bus_source_from_transport_stream(spec->path, error);
    default:
        return bt656_source_from_y4m(spec->standard, spec->path, error);
    }
}
