/* For tests of libvidsim, which use nothing but its public header. */
#ifndef SUPPORT_API_H
#define SUPPORT_API_H

#include "support/check.h"

#include <errno.h>
#include <vidsim/vidsim.h>

#define PAL_BARS "{pattern: bars75, standard: pal}"

static inline void check_result(int result, int wanted, const char *text, const char *file,
                                int line)
{
    if (result != wanted || strstr(vidsim_error(), text) == NULL) {
        print_error("it gives %d and not %d, or '%s' is not in: %s\n", result, wanted, text,
                    vidsim_error());
        _fail(file, line);
    }
}

#define assert_ok(call) check_result(call, 0, "", __FILE__, __LINE__)
#define assert_refused(call, code, text) check_result(call, -(code), text, __FILE__, __LINE__)

static inline struct vidsim_board *board_with(const char *name, const char *chip)
{
    struct vidsim_board *const board = vidsim_create();
    assert_ok(vidsim_add_chip(board, name, chip));
    return board;
}

/* The register's value, or a negative errno. */
static inline int read_at(struct vidsim_board *board, uint16_t address, uint8_t index)
{
    uint8_t value = 0;
    const struct vidsim_i2c_msg messages[] = {{address, 0, 1, &index},
                                              {address, VIDSIM_I2C_M_RD, 1, &value}};
    const int result = vidsim_i2c_transfer(board, messages, 2);
    return result == 2 ? value : result;
}

static inline uint32_t peek(struct vidsim_board *board, const char *name)
{
    uint32_t value = 0;
    assert_ok(vidsim_peek(board, name, &value));
    return value;
}

/* The caller frees the result. */
static inline char *file_contents(const char *path, size_t room, size_t *size)
{
    char *const bytes = allocate(room + 1, 1);
    FILE *const file = fopen(path, "rb");
    assert_non_null(file);
    *size = fread(bytes, 1, room, file);
    (void)fclose(file);
    return bytes;
}

static inline void write_file(const char *path, const char *text)
{
    FILE *const file = fopen(path, "w");
    assert_non_null(file);
    (void)fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

#endif
