#include "tools/cli/arguments.h"

#include "tools/common/spelling.h"

#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 64 };

static const char *spelling(const struct flag *flag, char text[NAME_SIZE])
{
    (void)snprintf(text, NAME_SIZE, "--%s", flag->name);
    for (char *c = strchr(text, '_'); c != NULL; c = strchr(c, '_')) {
        *c = '-';
    }
    return text;
}

bool blame_flag(const struct flag *flag, struct error *error)
{
    char text[NAME_SIZE];
    error_prefix(error, "%s: ", spelling(flag, text));
    return false;
}

/* `attached` gets a value that is part of the same word. */
static struct flag *find_flag(const char *word, struct flag *flags, size_t count,
                              const char **attached, struct error *error)
{
    char name[NAME_SIZE];
    char text[NAME_SIZE];
    const size_t length = strcspn(word, "=");
    (void)snprintf(name, sizeof name, "%.*s", (int)length, word);

    struct suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < count; i++) {
        if (flags[i].letter == word[1]) {
            *attached = word[2] != '\0' ? word + 2 : NULL;
            return &flags[i];
        }
        if (strcmp(spelling(&flags[i], text), name) == 0) {
            *attached = word[length] == '=' ? word + length + 1 : NULL;
            return &flags[i];
        }
        suggestion_offer(&suggestion, text);
    }
    error_set(error, "unknown option '%s'", name);
    if (!suggestion_append(&suggestion, error)) {
        error_append(error, "; --help lists the options");
    }
    return NULL;
}

static bool set_flag(struct flag *flag, const char *value, struct error *error)
{
    if (flag->value != NULL) {
        error_set(error, "this option is given twice");
    } else if (flag->is_switch && value != NULL) {
        error_set(error, "this option takes no value");
    } else if (!flag->is_switch && (value == NULL || value[0] == '\0')) {
        error_set(error, "this option needs a value");
    } else {
        flag->value = flag->is_switch ? "true" : value;
        return true;
    }
    return blame_flag(flag, error);
}

bool parse_arguments(int *count, char **words, struct flag *flags, size_t flag_count,
                     struct error *error)
{
    int kept = 0;
    bool flags_ended = false;
    for (int i = 0; i < *count; i++) {
        const char *value = NULL;
        if (flags_ended || words[i][0] != '-' || words[i][1] == '\0') {
            words[kept++] = words[i];
            continue;
        }
        flags_ended = strcmp(words[i], "--") == 0;
        if (flags_ended) {
            continue;
        }
        struct flag *const flag = find_flag(words[i], flags, flag_count, &value, error);
        if (flag != NULL && !flag->is_switch && value == NULL && i + 1 < *count) {
            value = words[++i];
        }
        if (flag == NULL || !set_flag(flag, value, error)) {
            return false;
        }
    }
    *count = kept;
    return true;
}
