/* Weaves the lines of two fields into a frame, each where it stands on the screen. */
#ifndef TOOLS_RECEIVERS_WEAVER_H
#define TOOLS_RECEIVERS_WEAVER_H

#include "tools/common/picture.h"
#include "tools/receivers/bt656_parser.h"

#define FIELD_MAX_LINES 512

struct woven_field {
    bool flag;     /* F */
    int first_row; /* of the picture, counted from where F changed */
    int line_count;
    int counts[FIELD_MAX_LINES];
    uint8_t lines[FIELD_MAX_LINES][BT656_LONGEST_LINE];
};

enum weaver_state { WEAVER_WAITING, WEAVER_FIRST_FIELD, WEAVER_BETWEEN, WEAVER_SECOND_FIELD };

struct weaver {
    enum weaver_state state;
    bool has_last;
    bool last_field;
    bool last_was_blanking;
    int rows;          /* since F changed; negative until it has */
    int steady_fields; /* that have begun with no change of F */
    int64_t bytes;     /* since the first field's picture began */
    int64_t field_bytes;
    int line_bytes;
    struct woven_field fields[2];
    struct frame finished;
};

/* Drops what has been gathered of a frame. */
void weaver_restart(struct weaver *weaver);
void weaver_add_line(struct weaver *weaver, const struct bt656_parsed_line *line);

#endif
