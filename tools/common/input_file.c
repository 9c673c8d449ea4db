#include "tools/common/input_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = 1 << 16 };

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

bool input_is_stream(const char *path)
{
    struct stat status;
    return is_standard_input(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

static const char *temporary_folder(void)
{
    const char *const folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static int open_temporary(void)
{
    char *const path = format_text("%s/vidsim-XXXXXX", temporary_folder());
    const int fd = mkstemp(path);
    if (fd >= 0) {
        (void)unlink(path);
        (void)fcntl(fd, F_SETFD, FD_CLOEXEC);
    }
    free(path);
    return fd;
}

static bool write_all(int fd, const uint8_t *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const ssize_t written = write(fd, bytes + done, count - done);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

static bool keep_stream(struct input_file *file, int stream, int64_t most_bytes,
                        struct error *error)
{
    uint8_t block[BLOCK];
    if (isatty(stream)) {
        return fail(error, "it is a terminal");
    }
    file->fd = open_temporary();
    for (ssize_t count = -1; count != 0 && !file->is_cut;) {
        count = read(stream, block, sizeof block);
        if (count < 0 && errno != EINTR) {
            return fail(error, "%s", strerror(errno));
        }
        file->is_cut = count > most_bytes - file->size;
        const int64_t kept = file->is_cut ? most_bytes - file->size : count + (count < 0);
        if (file->fd < 0 || !write_all(file->fd, block, (size_t)kept)) {
            return fail(error, "no copy of it can be kept in %s (TMPDIR): %s", temporary_folder(),
                        strerror(errno));
        }
        file->size += kept;
    }
    return true;
}

bool input_open(struct input_file *file, const char *path, int64_t most_bytes, struct error *error)
{
    const int fd = is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                           : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    *file = (struct input_file){.fd = -1};
    if (fd < 0) {
        return fail(error, "cannot read %s: %s", input_name(path), strerror(errno));
    }
    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode)) {
        *file = (struct input_file){.fd = fd, .size = status.st_size};
        return true;
    }
    const bool ok = keep_stream(file, fd, most_bytes, error);
    (void)close(fd);
    if (!ok) {
        error_prefix(error, "cannot read %s: ", input_name(path));
        input_close(file);
    }
    return ok;
}

bool input_share(struct input_file *file, const struct input_file *other, struct error *error)
{
    *file = *other;
    file->fd = fcntl(other->fd, F_DUPFD_CLOEXEC, 0);
    return file->fd >= 0 || fail(error, "cannot open another file: %s", strerror(errno));
}

void input_close(struct input_file *file)
{
    if (file->fd >= 0) {
        (void)close(file->fd);
    }
    file->fd = -1;
}

size_t input_read(const struct input_file *file, int64_t offset, void *bytes, size_t count)
{
    size_t done = 0;
    while (done < count) {
        const ssize_t more =
            pread(file->fd, (uint8_t *)bytes + done, count - done, offset + (off_t)done);
        if (more == 0 || (more < 0 && errno != EINTR)) {
            break;
        }
        done += more > 0 ? (size_t)more : 0;
    }
    return done;
}
