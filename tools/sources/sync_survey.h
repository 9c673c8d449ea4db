/*
 * Looks for sync pulses in a stretch of a recording, at any level, offset and polarity. It serves
 * to condition the file, as a person at an oscilloscope would; a chip still finds sync by itself.
 */
#ifndef TOOLS_SOURCES_SYNC_SURVEY_H
#define TOOLS_SOURCES_SYNC_SURVEY_H

#include "tools/sources/sample_file.h"

#define SURVEY_MAX_FIELDS 8

struct survey_request {
    struct sample_file *file;
    int channel;
    int64_t rate_hz; /* lines are still found if it is wrong by up to three times */
    int64_t first;
    double seconds; /* a field's time at least, to tell sync from a white stripe */
};

struct field_sync {
    double place; /* of the first broad pulse */
    bool starts_frame;
};

/* Places and periods are in samples, and levels in the file's full scale. */
struct sync_survey {
    bool has_lines;
    double first_line;
    double line_period;
    double blanking;
    double sync_depth; /* negative if sync points up */
    struct field_sync fields[SURVEY_MAX_FIELDS];
    int field_count;
};

struct sync_survey survey_sync(const struct survey_request *request);

#endif
