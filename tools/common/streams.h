/* Reads back temporary files from their start. */
#ifndef TOOLS_COMMON_STREAMS_H
#define TOOLS_COMMON_STREAMS_H

#include <stdio.h>

void stream_copy(FILE *from, FILE *to);

/* All of the text, or its two ends if it has more than `most` bytes. The caller frees it. */
char *stream_excerpt(FILE *stream, size_t most) __attribute__((returns_nonnull));

#endif
