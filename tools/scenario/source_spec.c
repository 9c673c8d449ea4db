#include "tools/scenario/source_spec.h"

#include "tools/sources/bt656_source.h"
#include "tools/sources/composite.h"
#include "tools/sources/tone.h"

static struct scene *open_scene(const struct source_spec *spec, int height, struct error *error)
{
    return spec->path != NULL ? scene_from_png(spec->path, height, error)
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
    struct scene *const scene = open_scene(spec, standard->scan->height, error);
    return scene != NULL ? composite_create(standard, &spec->signal, scene) : NULL;
}

static struct source *open_bt656_scene(const struct source_spec *spec, struct error *error)
{
    const enum digital_format format = (enum digital_format)spec->standard;
    struct scene *const scene = open_scene(spec, digital_format_height(format), error);
    return scene != NULL ? bt656_source_from_scene(format, scene) : NULL;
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
    default:
        return bt656_source_from_y4m((enum digital_format)spec->standard, spec->path, error);
    }
}
