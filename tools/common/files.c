#define _GNU_SOURCE /* NOLINT: for O_TMPFILE */
#include "tools/common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_file_name(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

char *path_beside(const char *base, const char *path)
{
    const int folder = path[0] == '/' ? 0 : (int)(path_file_name(base) - base);
    return format_text("%.*s%s", folder, base, path);
}

const char *path_extension(const char *path)
{
    const char *const dot = strrchr(path_file_name(path), '.');
    return dot != NULL ? dot : path + strlen(path);
}

bool path_has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

bool path_is_yaml(const char *path)
{
    return path_has_extension(path, ".yaml") || path_has_extension(path, ".yml");
}

char *path_tagged(const char *path, const char *tag)
{
    const char *const extension = path_extension(path);
    return format_text("%.*s%s%s", (int)(extension - path), path, tag, extension);
}

/* A folder that cannot be made shows up when the file is opened. */
static void make_folders(char *path)
{
    for (char *slash = strchr(path, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0777);
        *slash = '/';
    }
}

bool path_passes_link(const char *folder, const char *path)
{
    bool is_link = false;
    for (const char *slash = strchr(path, '/'); slash != NULL && !is_link;
         slash = strchr(slash + 1, '/')) {
        char *const part = format_text("%s/%.*s", folder, (int)(slash - path), path);
        struct stat status;
        is_link = lstat(part, &status) == 0 && S_ISLNK(status.st_mode);
        free(part);
    }
    return is_link;
}

char *path_resolved(const char *path)
{
    char *const whole = format_text("%s%s", path[0] == '/' ? "/" : "./", path);
    char *real = realpath(whole, NULL);
    size_t known = strlen(whole);
    while (real == NULL && known > 1) {
        known--;
        if (whole[known] == '/') {
            whole[known] = '\0';
            real = realpath(whole, NULL);
            whole[known] = '/';
        }
    }
    char *const resolved = format_text("%s%s", real != NULL ? real : ".", whole + known);
    free(real);
    free(whole);
    return resolved;
}

bool paths_are_same(const char *a, const char *b)
{
    char *const first = path_resolved(a);
    char *const second = path_resolved(b);
    const bool are_same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return are_same;
}

FILE *regular_file_open(const char *path, struct error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        error_set(error, "cannot read %s: it must be a file, not a folder, pipe or device", path);
        return NULL;
    }
    FILE *const stream = fopen(path, "rbe");
    if (stream == NULL) {
        error_set(error, "cannot read %s: %s", path, strerror(errno));
    }
    return stream;
}

static void release(struct output_file *file)
{
    if (file->temporary != NULL) {
        (void)remove(file->temporary);
    }
    free(file->path);
    free(file->temporary);
    *file = (struct output_file){0};
}

enum { OWN_NAME_SIZE = 32, NAME_TRIES = 1000 };

static const char *own_name(int fd, char name[OWN_NAME_SIZE])
{
    (void)snprintf(name, OWN_NAME_SIZE, "/proc/self/fd/%d", fd);
    return name;
}

/* A file with no name leaves nothing behind, however the process ends. -1 if there are none. */
static int open_nameless(const char *path)
{
    char name[OWN_NAME_SIZE];
    char *const folder = path_beside(path, ".");
    const int fd = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    free(folder);
    if (fd >= 0 && access(own_name(fd, name), F_OK) != 0) {
        (void)close(fd);
        return -1;
    }
    return fd;
}

/* Gives `fd`, or else a new file, a hidden name that no other thread or process has. */
static int name_temporary(struct output_file *file, int fd)
{
    for (int i = 0; i < NAME_TRIES; i++) {
        char name[OWN_NAME_SIZE];
        (void)snprintf(name, sizeof name, ".vidsim-%ld-%d.part", (long)getpid(), i);
        char *const path = path_beside(file->path, name);
        const int result =
            fd < 0 ? open(path, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666)
                   : linkat(AT_FDCWD, own_name(fd, name), AT_FDCWD, path, AT_SYMLINK_FOLLOW);
        if (result >= 0) {
            file->temporary = path;
            return fd < 0 ? result : fd;
        }
        free(path);
        if (errno != EEXIST) {
            break;
        }
    }
    return -1;
}

bool output_open(struct output_file *file, const char *path, struct error *error)
{
    struct stat status;
    *file =
        (struct output_file){.path = format_text("%s", path),
                             .is_in_place = stat(path, &status) == 0 && !S_ISREG(status.st_mode)};
    make_folders(file->path);
    int fd = file->is_in_place ? open(path, O_WRONLY | O_CLOEXEC) : open_nameless(path);
    fd = fd < 0 && !file->is_in_place ? name_temporary(file, -1) : fd;
    file->stream = fd >= 0 ? fdopen(fd, "wb") : NULL;
    if (file->stream == NULL) {
        error_set(error, "cannot write %s: %s", path, strerror(errno));
        release(file);
        return false;
    }
    return true;
}

bool output_commit(struct output_file *file, struct error *error)
{
    const bool has_name = file->is_in_place || file->temporary != NULL;
    const bool written = fflush(file->stream) == 0 && ferror(file->stream) == 0 &&
                         (has_name || name_temporary(file, fileno(file->stream)) >= 0);
    const int write_errno = errno;
    const bool ok = fclose(file->stream) == 0 && written &&
                    (file->is_in_place || rename(file->temporary, file->path) == 0);
    if (ok) {
        free(file->temporary);
        file->temporary = NULL;
    } else {
        error_set(error, "cannot write %s: %s", file->path,
                  strerror(written ? errno : write_errno));
    }
    release(file);
    return ok;
}

void output_abandon(struct output_file *file)
{
    (void)fclose(file->stream);
    release(file);
}
