/* Paths, and files that appear whole or not at all. */
#ifndef TOOLS_COMMON_FILES_H
#define TOOLS_COMMON_FILES_H

#include "tools/common/error.h"

#include <stdio.h>

/* `path` as seen from the folder that holds `base`. The caller frees the result. */
char *path_beside(const char *base, const char *path);

/* With its dot, or empty. */
const char *path_extension(const char *path);
bool path_has_extension(const char *path, const char *extension);
bool path_is_yaml(const char *path);
const char *path_file_name(const char *path);

/* `path` with `tag` before its extension. The caller frees the result. */
char *path_tagged(const char *path, const char *tag);

/* Whether one of the folders in `path`, which starts in `folder`, is a symbolic link. */
bool path_passes_link(const char *folder, const char *path);

/* Absolute, and free of links as far as it exists. The caller frees the result. */
char *path_resolved(const char *path);
bool paths_are_same(const char *a, const char *b);

/* For what is read more than once, which a pipe cannot be. Null on failure. */
FILE *regular_file_open(const char *path, struct error *error);

struct output_file {
    FILE *stream;
    char *path;
    char *temporary;  /* null while the file has no name */
    bool is_in_place; /* a device or a pipe */
};

/* Makes the folders on the way. */
bool output_open(struct output_file *file, const char *path, struct error *error);

/* Puts the file in place if every write succeeded. Either call releases `file`. */
bool output_commit(struct output_file *file, struct error *error);
void output_abandon(struct output_file *file);

#endif
