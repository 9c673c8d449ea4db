/* Holds all that a driver does on a board against the chips' rules. It works only on accesses. */
#ifndef MODELS_COMMON_RULE_CHECKER_H
#define MODELS_COMMON_RULE_CHECKER_H

#include "models/common/rule_watch.h"

/*
 * Drivers set registers in any order, and sleep up to 50 ms on the way. So wrong settings count
 * once nothing on the board has been written for a while, or once they outlast any set-up.
 */
#define SET_UP_PAUSE (100 * MILLISECOND)
#define LONGEST_SET_UP SECOND

struct rule_checker;

typedef void offence_handler(void *context, const struct offence *offence);

/* Null if memory runs out. */
struct rule_checker *rule_checker_create(offence_handler *report, void *context);
void rule_checker_destroy(struct rule_checker *checker);

/* For board_observe(). */
struct bus_observer *rule_checker_observer(struct rule_checker *checker);

/* Returns false if there is no room. */
bool rule_checker_add_chip(struct rule_checker *checker, struct chip *chip);

void rule_checker_set_i2c_clock(struct rule_checker *checker, int64_t hz);

/* Judges the settings that have stood long enough; all of them if final. */
void rule_checker_update(struct rule_checker *checker, bool is_final);

#endif
