/*
 * Vertical sync, field detection and the flywheel that keeps fields coming without them.
 *
 * A row is a line counted from the one in which the broad pulses begin, which is also where
 * BT.656 changes F.
 */
#ifndef DECODER_DSP_VERTICAL_H
#define DECODER_DSP_VERTICAL_H

#include <stdbool.h>
#include <stdint.h>

struct vertical_settings {
    int fields_to_lock;
    int fields_to_unlock;
    int broad_halves;   /* half lines of broad pulses that make a vertical sync: 2 or 3 */
    bool search;        /* take a sync wherever it comes, not only where one is due */
    bool toggle_fields; /* alternate the field flag even when the signal does not */
};

struct field_start {
    int64_t half_line;
    bool is_even;
    bool follows_even;
};

struct vertical {
    int64_t now; /* half lines seen */
    struct field_start field;
    struct field_start previous;
    int64_t last_sync;
    int length; /* half lines in a field */
    int broad_run;
    int agreed; /* fields in a row of one length */
    int missed;
    bool locked;
};

struct line_position {
    int row;
    bool is_even;
    bool follows_even;    /* the field before was even */
    bool starts_mid_line; /* this field's sync came half a line into row 0 */
};

void vertical_reset(struct vertical *vertical, int length);

/* Forgets the signal but keeps counting. A `length` other than 0 sets the free-running rate. */
void vertical_unlock(struct vertical *vertical, int length);

void vertical_add_line(struct vertical *vertical, const struct vertical_settings *settings,
                       const bool broad[2]);

/* The place of the line added `age` lines ago. From an age of 2 the answer is final. */
struct line_position vertical_position(const struct vertical *vertical, int age);

/* Whether the line about to be added lies within `before` and `after` lines of a field's start. */
bool vertical_near_sync(const struct vertical *vertical, int before, int after);

#endif
