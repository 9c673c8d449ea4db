/* Text as editors save it, turned into plain UTF-8. */
#ifndef TOOLS_COMMON_TEXT_ENCODING_H
#define TOOLS_COMMON_TEXT_ENCODING_H

#include <stddef.h>
#include <stdint.h>

/*
 * Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and reads a byte that is not
 * UTF-8 as Latin-1. No-break spaces become spaces. The caller frees the result.
 */
uint8_t *text_to_utf8(const uint8_t *bytes, size_t size, size_t *length);

#endif
