#include "tools/report/markup.h"

#include "tools/common/error.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

static bool is_allowed_in_xml(uint32_t code)
{
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code == '\t' || code == '\n' || code == '\r' ||
           (code >= ' ' && code <= 0x10FFFF && !is_surrogate && code != 0xFFFE && code != 0xFFFF);
}

/* The bytes of the character at `text`, or 0 if XML cannot hold it. */
static int character_length(const unsigned char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = 0;
    while (length <= 4 && (text[0] << length & 0x80) != 0) {
        length++;
    }
    if (length == 1 || length > 4) {
        return 0;
    }
    uint32_t code = text[0] & 0x7FU >> length;
    for (int i = 1; i < length; i++) {
        if (text[i] >> 6 != 2) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3FU);
    }
    return code >= smallest[length] && is_allowed_in_xml(code) ? length + (length == 0) : 0;
}

void markup_text(FILE *stream, const char *text)
{
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    while (*text != '\0') {
        const int length = character_length((const unsigned char *)text);
        const char *const found = strchr(special, *text);
        if (length == 0 || found != NULL) {
            (void)fputs(found != NULL ? entities[found - special] : "\xEF\xBF\xBD", stream);
            text++;
        } else {
            (void)fwrite(text, 1, (size_t)length, stream);
            text += length;
        }
    }
}

static void write_base64(FILE *stream, const uint8_t *bytes, size_t count)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < count; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (at + i < count ? bytes[at + i] : 0);
        }
        for (size_t i = 0; i < 4; i++) {
            (void)putc(at + i <= count ? digits[group >> (18 - 6 * i) & 0x3F] : '=', stream);
        }
    }
}

void markup_image(FILE *stream, const struct image *image)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    uint8_t *const bytes = allocate(size, 1);
    if (png_image_write_to_memory(&png, bytes, &size, 0, image->rgb, 0, NULL) == 0) {
        out_of_memory();
    }
    (void)fputs("data:image/png;base64,", stream);
    write_base64(stream, bytes, size);
    free(bytes);
}
