/* Makes /dev/i2c-0 exist, and hides the machine's own I2C buses from the program. */
#include "tools/exec/preload/preload.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEVICE "/dev/i2c-0"

/* A character device that anybody may read and write. */
#define STAND_IN "/dev/null"

static bool is_device(const char *path)
{
    return path != NULL && strcmp(path, DEVICE) == 0;
}

/* An empty path gives ENOENT. */
static const char *visible(const char *path)
{
    const size_t stem = strlen("/dev/i2c");
    const bool is_bus = path != NULL && strncmp(path, DEVICE, stem) == 0 &&
                        (path[stem] == '-' || path[stem] == '/');
    if (!is_bus) {
        return path;
    }
    return is_device(path) ? STAND_IN : "";
}

static int open_device(int flags)
{
    struct exec_request request = {.kind = EXEC_OPEN, .value = (uint64_t)(flags & O_ACCMODE)};
    struct exec_reply reply = {0};
    const int fd = server_connect((flags & O_CLOEXEC) != 0);
    if (fd < 0) {
        return -1;
    }
    exec_widen(fd);
    const int result = server_ask_briefly(fd, &request, &reply);
    if (result < 0) {
        (void)close(fd);
    }
    return as_system_result(result < 0 ? result : fd);
}

#define TAKE_MODE(flags)                                                                           \
    va_list arguments;                                                                             \
    va_start(arguments, flags);                                                                    \
    const bool has_mode = ((flags)&O_CREAT) != 0 || ((flags)&O_TMPFILE) == O_TMPFILE;              \
    const mode_t mode = has_mode ? va_arg(arguments, mode_t) : 0;                                  \
    va_end(arguments)

/* With the forms that _FORTIFY_SOURCE calls. */
#define REPLACE_OPEN(name, name_at)                                                                \
    REPLACE(int, name, const char *path, int flags, ...)                                           \
    {                                                                                              \
        TAKE_MODE(flags);                                                                          \
        return is_device(path) ? open_device(flags) : ORIGINAL(name)(visible(path), flags, mode);  \
    }                                                                                              \
    REPLACE(int, name_at, int folder, const char *path, int flags, ...)                            \
    {                                                                                              \
        TAKE_MODE(flags);                                                                          \
        return is_device(path) ? open_device(flags)                                                \
                               : ORIGINAL(name_at)(folder, visible(path), flags, mode);            \
    }                                                                                              \
    REPLACE(int, __##name##_2, const char *path, int flags)                                        \
    {                                                                                              \
        return replace_##name(path, flags, 0);                                                     \
    }                                                                                              \
    REPLACE(int, __##name_at##_2, int folder, const char *path, int flags)                         \
    {                                                                                              \
        return replace_##name_at(folder, path, flags, 0);                                          \
    }

REPLACE_OPEN(open, openat)
REPLACE_OPEN(open64, openat64)

#define REPLACE_STAT(name, link_name, open_name, name_at)                                          \
    REPLACE(int, name, const char *path, void *status)                                             \
    {                                                                                              \
        return ORIGINAL(name)(visible(path), status);                                              \
    }                                                                                              \
    REPLACE(int, link_name, const char *path, void *status)                                        \
    {                                                                                              \
        return ORIGINAL(link_name)(visible(path), status);                                         \
    }                                                                                              \
    REPLACE(int, open_name, int fd, void *status)                                                  \
    {                                                                                              \
        return is_server_connection(fd) ? replace_##name(DEVICE, status)                           \
                                        : ORIGINAL(open_name)(fd, status);                         \
    }                                                                                              \
    REPLACE(int, name_at, int folder, const char *path, void *status, int flags)                   \
    {                                                                                              \
        return ORIGINAL(name_at)(folder, visible(path), status, flags);                            \
    }

REPLACE_STAT(stat, lstat, fstat, fstatat)
REPLACE_STAT(stat64, lstat64, fstat64, fstatat64)

REPLACE(int, statx, int folder, const char *path, int flags, unsigned mask, void *status)
{
    return ORIGINAL(statx)(folder, visible(path), flags, mask, status);
}

REPLACE(ssize_t, getxattr, const char *path, const char *name, void *value, size_t room)
{
    return ORIGINAL(getxattr)(visible(path), name, value, room);
}

REPLACE(ssize_t, lgetxattr, const char *path, const char *name, void *value, size_t room)
{
    return ORIGINAL(lgetxattr)(visible(path), name, value, room);
}

REPLACE(int, faccessat, int folder, const char *path, int mode, int flags)
{
    return ORIGINAL(faccessat)(folder, visible(path), mode, flags);
}

#define REPLACE_ACCESS(name)                                                                       \
    REPLACE(int, name, const char *path, int mode)                                                 \
    {                                                                                              \
        return ORIGINAL(name)(visible(path), mode);                                                \
    }

REPLACE_ACCESS(access)
REPLACE_ACCESS(eaccess)
REPLACE_ACCESS(euidaccess)

static ssize_t read_stream(void *fd, char *bytes, size_t count)
{
    return device_read((int)(intptr_t)fd, bytes, count);
}

static ssize_t write_stream(void *fd, const char *bytes, size_t count)
{
    const ssize_t written = device_write((int)(intptr_t)fd, bytes, count);
    return written > 0 ? written : 0;
}

static int seek_stream(void *fd, off64_t *place, int whence)
{
    *place = lseek((int)(intptr_t)fd, *place, whence);
    return *place < 0 ? -1 : 0;
}

static int close_stream(void *fd)
{
    return close((int)(intptr_t)fd);
}

/* The C library's own streams would go round the replaced read and write. */
static FILE *stream_on(int fd, const char *mode)
{
    void *const cookie = (void *)(intptr_t)fd; // NOLINT(performance-no-int-to-ptr)
    FILE *const stream =
        fopencookie(cookie, mode,
                    (cookie_io_functions_t){read_stream, write_stream, seek_stream, close_stream});
    if (stream != NULL) {
        /* So that ioctl(fileno(stream), ...) works. */
        stream->_fileno = fd;
    }
    return stream;
}

static FILE *open_stream(const char *path, const char *mode,
                         FILE *(*original)(const char *, const char *))
{
    /* This is the first place where i2c-tools look for the list of buses. */
    static char buses[] = "i2c-0\ti2c\tvidsim\tI2C adapter\n";
    if (path != NULL && strcmp(path, "/proc/bus/i2c") == 0) {
        return fmemopen(buses, strlen(buses), "r");
    }
    if (!is_device(path)) {
        return original(visible(path), mode);
    }
    const int fd = open_device(O_RDWR | (strchr(mode, 'e') != NULL ? O_CLOEXEC : 0));
    return fd >= 0 ? stream_on(fd, mode) : NULL;
}

REPLACE(FILE *, fopen, const char *path, const char *mode)
{
    return open_stream(path, mode, ORIGINAL(fopen));
}

REPLACE(FILE *, fopen64, const char *path, const char *mode)
{
    return open_stream(path, mode, ORIGINAL(fopen64));
}

REPLACE(FILE *, fdopen, int fd, const char *mode)
{
    return is_server_connection(fd) ? stream_on(fd, mode) : ORIGINAL(fdopen)(fd, mode);
}
