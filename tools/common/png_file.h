/* PNG files. An image's checksum travels in a text chunk. */
#ifndef TOOLS_COMMON_PNG_FILE_H
#define TOOLS_COMMON_PNG_FILE_H

#include "tools/common/error.h"
#include "tools/common/picture.h"

/* Takes any kind of PNG. Alpha is dropped, and sample values are used as they are, with no gamma.
 */
bool png_file_read(const char *path, struct image *image, struct error *error);
bool png_file_write(const char *path, const struct image *image, struct error *error);

#endif
