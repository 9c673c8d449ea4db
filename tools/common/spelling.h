/* Finds what a mistyped word was probably meant to be. */
#ifndef TOOLS_COMMON_SPELLING_H
#define TOOLS_COMMON_SPELLING_H

#include "tools/common/error.h"

struct suggestion {
    const char *word;
    char best[128];
    int distance;
};

struct suggestion suggestion_for(const char *word);
void suggestion_offer(struct suggestion *suggestion, const char *candidate);

/* Appends "; did you mean ...?" if anything came close, and returns whether it did. */
bool suggestion_append(const struct suggestion *suggestion, struct error *error);

/*
 * Finds `word` in any letter case among `choices`, which end with a null. If it is not there, the
 * error says "unknown `what`", with the likeliest choice or else all of them.
 */
bool choose(const char *word, const char *const *choices, const char *what, int *index,
            struct error *error);

#endif
