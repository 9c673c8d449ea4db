#include "tools/common/png_file.h"

#include "tools/common/files.h"

#include <png.h>
#include <string.h>

#define CHECKSUM_KEY "vidsim-ycbcr-fnv1a64"

static void on_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void read_checksum(png_structp png, png_infop info, struct image *image)
{
    png_textp texts = NULL;
    const int count = png_get_text(png, info, &texts, NULL);
    for (int i = 0; i < count; i++) {
        if (strcmp(texts[i].key, CHECKSUM_KEY) == 0) {
            (void)snprintf(image->checksum, sizeof image->checksum, "%s", texts[i].text);
        }
    }
}

static void check_size(png_structp png, png_infop info)
{
    const png_uint_32 width = png_get_image_width(png, info);
    const png_uint_32 height = png_get_image_height(png, info);
    if (width > MAX_PICTURE_SIDE || height > MAX_PICTURE_SIDE) {
        error_set(png_get_error_ptr(png), "it is %lux%lu, and the limit is %d pixels a side",
                  (unsigned long)width, (unsigned long)height, MAX_PICTURE_SIDE);
        png_longjmp(png, 1);
    }
}

static void read_pixels(png_structp png, png_infop info, struct image *image)
{
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    /* Compressed text and profiles could swell to gigabytes, and none of them is needed. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "tEXt", 1);
    png_read_info(png, info);
    check_size(png, info);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_strip_alpha(png);
    png_set_gray_to_rgb(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    *image =
        image_create((int)png_get_image_width(png, info), (int)png_get_image_height(png, info));
    for (int row = 0; row < passes * image->height; row++) {
        png_read_row(png, image_pixel(image, 0, row % image->height), NULL);
    }
    png_read_end(png, info);
    read_checksum(png, info, image);
}

static bool read_guarded(png_structp png, png_infop info, struct image *image)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    read_pixels(png, info, image);
    return true;
}

bool png_file_read(const char *path, struct image *image, struct error *error)
{
    FILE *const stream = regular_file_open(path, error);
    *image = (struct image){0};
    if (stream == NULL) {
        return false;
    }
    error_set(error, "out of memory");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    const bool ok = info != NULL && read_guarded(png, info, image);
    if (!ok && feof(stream)) {
        error_set(error, "it is cut off");
    }
    png_destroy_read_struct(&png, &info, NULL);
    (void)fclose(stream);
    if (!ok) {
        image_free(image);
        error_prefix(error, "cannot read %s as a PNG: ", path);
    }
    return ok;
}

static void write_row(png_structp png, const struct image *image, int y)
{
    const size_t count = 3 * (size_t)image->width;
    uint8_t bytes[2 * 3 * MAX_PICTURE_SIDE];
    for (size_t i = 0; image->deep != NULL && i < count; i++) {
        bytes[2 * i] = (uint8_t)(image->deep[(size_t)y * count + i] >> 8);
        bytes[2 * i + 1] = (uint8_t)image->deep[(size_t)y * count + i];
    }
    png_write_row(png, image->deep != NULL ? bytes : image_pixel(image, 0, y));
}

static void write_pixels(png_structp png, png_infop info, const struct image *image)
{
    char key[] = CHECKSUM_KEY;
    char checksum[CHECKSUM_SIZE];
    png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE, .key = key, .text = checksum};

    memcpy(checksum, image->checksum, sizeof checksum);
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height,
                 image->deep != NULL ? 16 : 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_text(png, info, &text, checksum[0] != '\0');
    png_write_info(png, info);
    for (int y = 0; y < image->height; y++) {
        write_row(png, image, y);
    }
    png_write_end(png, NULL);
}

static bool write_guarded(png_structp png, png_infop info, const struct image *image)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    write_pixels(png, info, image);
    return true;
}

bool png_file_write(const char *path, const struct image *image, struct error *error)
{
    struct output_file file;
    if (!output_open(&file, path, error)) {
        return false;
    }
    error_set(error, "out of memory");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file.stream);
    const bool ok = info != NULL && write_guarded(png, info, image);

    png_destroy_write_struct(&png, &info);
    if (ok || ferror(file.stream) != 0) {
        return output_commit(&file, error);
    }
    output_abandon(&file);
    error_prefix(error, "cannot write %s: ", path);
    return false;
}
