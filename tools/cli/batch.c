#include "tools/cli/batch.h"

#include "tools/common/files.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A folder still to be looked into. */
struct folder {
    char *path;
    char *out;
};

struct walk {
    struct folder *folders;
    size_t count;
};

/* 0 if no scenario has the folder, and otherwise the highest number that one has after it. */
static long highest_number(const struct batch *batch, const char *out)
{
    const size_t length = strlen(out);
    bool is_taken = false;
    long highest = 1;
    for (size_t i = 0; i < batch->count; i++) {
        const struct batch_item *const item = &batch->items[i];
        const char *const rest =
            strncmp(item->out, out, length) == 0 ? item->out + length : "other";
        const long number = rest[0] == '-' ? strtol(rest + 1, NULL, 10) : 0;
        is_taken = is_taken || rest[0] == '\0';
        highest = number > highest && number < LONG_MAX ? number : highest;
    }
    return is_taken ? highest : 0;
}

/* Files of one name must not overwrite each other's output, so a later one gets a number. */
static void add_file(struct batch *batch, const char *path, const char *out)
{
    const char *const name = path_file_name(path);
    /* Less its extension, a name that starts with a dot could be `..`. */
    const bool is_cut = path_is_yaml(name) && name[0] != '.';
    const int stem = (int)(strlen(name) - (is_cut ? strlen(path_extension(name)) : 0));
    char *own = format_text("%s/%.*s", out, stem, name);
    const long highest = highest_number(batch, own);
    if (highest > 0) {
        free(own);
        own = format_text("%s/%.*s-%ld", out, stem, name, highest + 1);
    }
    batch->items = reallocate(batch->items, batch->count + 1, sizeof *batch->items);
    batch->items[batch->count++] = (struct batch_item){.path = format_text("%s", path), .out = own};
}

static char *joined(const char *folder, const char *name)
{
    return format_text("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

static void add_folder(struct walk *walk, struct folder folder)
{
    walk->folders = reallocate(walk->folders, walk->count + 1, sizeof *walk->folders);
    walk->folders[walk->count++] = folder;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* Links to folders are not followed, as they can lead in a circle. */
static bool look_into(struct batch *batch, struct walk *walk, struct folder folder,
                      struct error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder.path, &entries, is_visible, alphasort);
    for (int i = 0; i < count; i++) {
        char *const path = joined(folder.path, entries[i]->d_name);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            add_folder(walk, (struct folder){format_text("%s", path),
                                             joined(folder.out, entries[i]->d_name)});
        } else if (path_is_yaml(path)) {
            add_file(batch, path, folder.out);
        }
        free(path);
        free(entries[i]);
    }
    free(entries);
    return count >= 0 || fail(error, "cannot read %s: %s", folder.path, strerror(errno));
}

bool batch_add(struct batch *batch, const char *path, const char *out, struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return fail(error, "cannot read %s: %s", path, strerror(errno));
    }
    if (!S_ISDIR(status.st_mode)) {
        add_file(batch, path, out);
        return true;
    }
    const size_t before = batch->count;
    struct walk walk = {0};
    bool ok = true;
    add_folder(&walk, (struct folder){format_text("%s", path), format_text("%s", out)});
    for (size_t i = 0; i < walk.count; i++) {
        ok = ok && look_into(batch, &walk, walk.folders[i], error);
        free(walk.folders[i].path);
        free(walk.folders[i].out);
    }
    free(walk.folders);
    return ok && (batch->count > before || fail(error, "there is no .yaml file in %s", path));
}

static void free_item(struct batch_item *item)
{
    scenario_free(&item->scenario);
    free(item->path);
    free(item->out);
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(((const struct batch_item *)a)->path, ((const struct batch_item *)b)->path);
}

void batch_keep_shard(struct batch *batch, size_t shard, size_t shards)
{
    size_t kept = 0;
    qsort(batch->items, batch->count, sizeof *batch->items, compare_paths);
    for (size_t i = 0; i < batch->count; i++) {
        if (i % shards == shard) {
            batch->items[kept++] = batch->items[i];
        } else {
            free_item(&batch->items[i]);
        }
    }
    batch->count = kept;
}

/* Without the `.` and the doubled slashes that give one file many names. The caller frees it. */
static char *plain_path(const char *folder, const char *name)
{
    char *const path = format_text("%s/%s", folder, name);
    char *end = path;
    for (const char *c = path; *c != '\0'; c++) {
        const bool starts_part = end > path && end[-1] == '/';
        if (!starts_part || !(c[0] == '/' || (c[0] == '.' && c[1] == '/'))) {
            *end++ = *c;
        }
    }
    *end = '\0';
    return path;
}

/* The other scenario whose folder the step saves into, or null. */
static const struct batch_item *invaded_by(const struct batch *batch, const struct batch_item *item,
                                           const struct step *step)
{
    const char *const save = step->reception.save;
    const struct batch_item *found = NULL;
    char *const path =
        save != NULL && strchr(save, '/') != NULL ? plain_path(item->out, save) : NULL;
    for (size_t i = 0; path != NULL && i < batch->count; i++) {
        char *const folder = plain_path(batch->items[i].out, "");
        if (strlen(batch->items[i].out) > strlen(item->out) &&
            strncmp(path, folder, strlen(folder)) == 0) {
            found = &batch->items[i];
        }
        free(folder);
    }
    free(path);
    return found;
}

bool batch_saves_apart(const struct batch *batch, struct error *error)
{
    for (const struct batch_item *item = batch->items; item < batch->items + batch->count; item++) {
        for (int i = 0; i < item->scenario.step_count; i++) {
            const struct step *const step = &item->scenario.steps[i];
            const struct batch_item *const other = invaded_by(batch, item, step);
            if (other != NULL) {
                return fail(error, "%s:%d: this saves into %s, which is the folder of %s",
                            item->path, step->line, other->out, other->path);
            }
        }
    }
    return true;
}

void batch_free(struct batch *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        free_item(&batch->items[i]);
    }
    free(batch->items);
    *batch = (struct batch){0};
}
