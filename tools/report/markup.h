/* Text and pictures inside HTML and XML. */
#ifndef TOOLS_REPORT_MARKUP_H
#define TOOLS_REPORT_MARKUP_H

#include "tools/common/picture.h"

#include <stdio.h>

/* Safe between tags and in quoted attributes. What is not printable UTF-8 becomes U+FFFD. */
void markup_text(FILE *stream, const char *text);

/* A data URL, for the `src` of an image. */
void markup_image(FILE *stream, const struct image *image);

#endif
