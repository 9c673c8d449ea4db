#include "tools/common/spelling.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 64 };

static int least(int a, int b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static int edit_distance(const char *a, const char *b)
{
    const int rows = (int)strnlen(a, LONGEST);
    const int columns = (int)strnlen(b, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};

    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

struct suggestion suggestion_for(const char *word)
{
    return (struct suggestion){.word = word, .distance = (int)strnlen(word, LONGEST) / 3 + 2};
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    const int distance = edit_distance(suggestion->word, candidate);
    if (distance < suggestion->distance) {
        suggestion->distance = distance;
        (void)snprintf(suggestion->best, sizeof suggestion->best, "%s", candidate);
    }
}

bool suggestion_append(const struct suggestion *suggestion, struct error *error)
{
    if (suggestion->best[0] != '\0') {
        error_append(error, "; did you mean '%s'?", suggestion->best);
    }
    return suggestion->best[0] != '\0';
}

bool choose(const char *word, const char *const *choices, const char *what, int *index,
            struct error *error)
{
    struct suggestion suggestion = suggestion_for(word);
    for (int i = 0; choices[i] != NULL; i++) {
        if (strcasecmp(word, choices[i]) == 0) {
            *index = i;
            return true;
        }
    }
    for (int i = 0; choices[i] != NULL; i++) {
        suggestion_offer(&suggestion, choices[i]);
    }
    error_set(error, "unknown %s '%.100s'", what, word);
    if (!suggestion_append(&suggestion, error)) {
        for (int i = 0; choices[i] != NULL; i++) {
            error_append(error, "%s%s", i == 0 ? "; choose from " : ", ", choices[i]);
        }
    }
    return false;
}
