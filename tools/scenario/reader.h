/* What the parts of the scenario reader share. */
#ifndef TOOLS_SCENARIO_READER_H
#define TOOLS_SCENARIO_READER_H

#include "tools/common/units.h"
#include "tools/scenario/scenario.h"

struct reader {
    struct scenario *scenario;
    struct error *error;
};

/* Puts the node's file and line before the error's text. */
void reader_locate(const struct reader *reader, const struct node *node);

/* Both give false, for `return`. */
#define located(reader, node) (reader_locate(reader, node), false)
#define mistake(reader, node, ...) (error_set((reader)->error, __VA_ARGS__), located(reader, node))

void *reader_allocate(const struct reader *reader, int count, size_t size)
    __attribute__((returns_nonnull));

/* `example` shows what should stand there. */
bool require_kind(const struct reader *reader, const struct node *node, enum node_kind kind,
                  const char *example);

/* Each of the map's keys must be one of `keys` or `more_keys`; both end with a null. */
bool require_keys(const struct reader *reader, const struct node *map, const char *const *keys,
                  const char *const *more_keys);

/* These leave the result alone if `node` is null. */
bool read_integer(const struct reader *reader, const struct node *node, int lowest, int highest,
                  int *value);
bool read_hertz(const struct reader *reader, const struct node *node, int64_t lowest,
                int64_t highest, int64_t *hz);
bool read_quantity(const struct reader *reader, const struct node *node, enum unit unit,
                   double lowest, double highest, double *value);
bool read_time(const struct reader *reader, const struct node *node, model_time *time);
bool read_flag(const struct reader *reader, const struct node *node, bool *flag);
bool read_choice(const struct reader *reader, const struct node *node, const char *const *choices,
                 const char *what, int *index);
bool read_text(const struct reader *reader, const struct node *node, const char **text);

/* Relative to the scenario. */
bool read_path(const struct reader *reader, const struct node *node, const char **path);

/* 0, 1 or z; or a byte, for a port. */
bool read_level(const struct reader *reader, const struct node *node, const struct pin_spec *pin,
                int *level);

bool read_target(const struct reader *reader, const struct node *node, struct target *target);
bool read_pin(const struct reader *reader, const struct node *node, struct target *target);

/* Each fills in its part of the scenario. */
bool read_steps(const struct reader *reader, const struct node *list);
bool read_allowed(const struct reader *reader, const struct node *node);
bool read_trace(const struct reader *reader, const struct node *node);

/* A chip's name and description, as the next one of the scenario's board. */
bool read_next_chip(const struct reader *reader, const struct node *name, const struct node *map);

/* The body of each kind of step. */
bool read_write_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_read_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_expect_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_send_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_connect_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_capture_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_fault_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_dump_step(const struct reader *reader, const struct node *node, struct step *step);
bool read_record_step(const struct reader *reader, const struct node *node, struct step *step);

#endif
