/* Words for a 20-bit video bus: BT.656 in its low half, BT.1120 in both, or ASI symbols. */
#ifndef TOOLS_SOURCES_BUS_SOURCE_H
#define TOOLS_SOURCES_BUS_SOURCE_H

#include "tools/common/picture.h"
#include "tools/sources/digital_formats.h"
#include "tools/sources/scene.h"
#include "tools/sources/source.h"

struct bus_options {
    int bits;              /* 8 leaves the two low wires of each half at 0; otherwise 10 */
    bool swaps;            /* the halves */
    bool refuses_tall_525; /* a file of 486 or 487 rows, where the format has 480 */
};

/* These take over the 10-bit frame or the scene. A file repeats. Null on failure. */
struct source *bus_source_from_frame(const struct digital_format *format,
                                     struct bus_options options, struct frame frame);
struct source *bus_source_from_scene(const struct digital_format *format,
                                     struct bus_options options, struct scene *scene);
struct source *bus_source_from_y4m(int format, struct bus_options options, const char *path,
                                   struct error *error);
struct source *bus_source_from_transport_stream(const char *path, struct error *error);

#endif
