/* Standard-definition BT.656 for a digital video input. */
#ifndef TOOLS_SOURCES_BT656_SOURCE_H
#define TOOLS_SOURCES_BT656_SOURCE_H

#include "tools/sources/scene.h"
#include "tools/sources/source.h"

enum digital_format { FORMAT_525I, FORMAT_625I };

/* In that order, ending with a null. */
extern const char *const digital_format_names[];

int digital_format_height(enum digital_format format);

/* Takes over the scene. */
struct source *bt656_source_from_scene(enum digital_format format, struct scene *scene);

/* The file's frames repeat. Null on failure. */
struct source *bt656_source_from_y4m(enum digital_format format, const char *path,
                                     struct error *error);

#endif
