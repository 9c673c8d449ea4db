/* Reads the caller's text with the scenario reader, so that both take the same words. */
#ifndef TOOLS_LIBRARY_REQUEST_H
#define TOOLS_LIBRARY_REQUEST_H

#include "tools/library/entry.h"
#include "tools/scenario/reader.h"

/* Null on failure. `what` names the argument, in case the text is null. */
struct request *request_parse(const struct vidsim_board *board, const char *text, const char *what);
void request_free(struct request *request);

/* For as long as the board is open. */
void request_keep(struct vidsim_board *board, struct request *request);

/* Its errors go to this thread's. Pass its result through request_verdict(). */
struct reader request_reader(struct request *request);

/* 0, or -EINVAL with the error put in terms of the caller's text. */
int request_verdict(bool ok);

/* Both live no longer than their arguments. */
struct node text_node(const char *text);
struct node list_node(enum node_kind kind, const struct node **items);

/* Each gives 0 or -EINVAL. The target refers to `name`. */
int find_target(const struct vidsim_board *board, const char *name, struct target *target);
int find_pin(const struct vidsim_board *board, const char *name, struct target *target);

/* Runs the steps in the name of `scenario`. Gives 0, -EIO or -EINVAL. */
int run_listed(struct vidsim_board *board, const struct scenario *scenario,
               const struct step *steps, int count);

#endif
