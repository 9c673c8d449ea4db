/* Standard-definition BT.656 for a digital video input. */
#ifndef TOOLS_SOURCES_BT656_SOURCE_H
#define TOOLS_SOURCES_BT656_SOURCE_H

#include "tools/sources/digital_formats.h"
#include "tools/sources/scene.h"
#include "tools/sources/source.h"

/* `format` indexes digital_formats. Takes over the scene. */
struct source *bt656_source_from_scene(int format, struct scene *scene);

/* The file's frames repeat. Null on failure. */
struct source *bt656_source_from_y4m(int format, const char *path, struct error *error);

#endif
