#include "tools/common/files.h"

#include <errno.h>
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

static void release(struct output_file *file)
{
    free(file->path);
    free(file->temporary);
    *file = (struct output_file){0};
}

bool output_open(struct output_file *file, const char *path, struct error *error)
{
    struct stat status;
    const bool in_place = stat(path, &status) == 0 && !S_ISREG(status.st_mode);

    file->path = format_text("%s", path);
    file->temporary = in_place ? NULL : format_text("%s.%ld.part", path, (long)getpid());
    make_folders(file->path);
    file->stream = fopen(in_place ? path : file->temporary, "wb");
    if (file->stream == NULL) {
        error_set(error, "cannot write %s: %s", path, strerror(errno));
        release(file);
        return false;
    }
    return true;
}

bool output_commit(struct output_file *file, struct error *error)
{
    const bool written = fflush(file->stream) == 0 && ferror(file->stream) == 0;
    const int write_errno = errno;
    const bool ok = fclose(file->stream) == 0 && written &&
                    (file->temporary == NULL || rename(file->temporary, file->path) == 0);
    if (!ok) {
        error_set(error, "cannot write %s: %s", file->path,
                  strerror(written ? errno : write_errno));
    }
    if (!ok && file->temporary != NULL) {
        (void)remove(file->temporary);
    }
    release(file);
    return ok;
}

void output_abandon(struct output_file *file)
{
    (void)fclose(file->stream);
    if (file->temporary != NULL) {
        (void)remove(file->temporary);
    }
    release(file);
}
