/* The description of a source, from which it can be opened any number of times. */
#ifndef TOOLS_SESSION_SOURCE_SPEC_H
#define TOOLS_SESSION_SOURCE_SPEC_H

#include "tools/session/target.h"
#include "tools/sources/bus_source.h"
#include "tools/sources/logic_sources.h"
#include "tools/sources/signal_options.h"
#include "tools/sources/sound_file.h"

enum source_kind {
    SOURCE_NONE,
    SOURCE_LEVEL,
    SOURCE_CLOCK,
    SOURCE_WIRE,
    /* These have samples. */
    SOURCE_SOUND_FILE,
    SOURCE_TONE,
    SOURCE_COMPOSITE,
    SOURCE_BT656_SCENE,
    SOURCE_BT656_FILE,
    SOURCE_BUS_SCENE,
    SOURCE_BUS_FILE,
    SOURCE_ASI,
};

struct source_spec {
    enum source_kind kind;
    const char *path; /* of a scene: null for a pattern */
    int pattern;
    int standard; /* into tv_standards, or into digital_formats */
    struct bus_options bus;
    struct signal_options signal;
    struct sound_file_options file;
    struct serial_options serial;
    double tone_hz;
    double tone_volts;
    int level;
    int64_t clock_hz;
    struct target from;
};

static inline bool source_has_samples(const struct source_spec *spec)
{
    return spec->kind >= SOURCE_SOUND_FILE;
}

/* For a source that has samples. Null on failure. */
struct source *source_open(const struct source_spec *spec, struct error *error);

#endif
