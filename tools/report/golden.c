#include "tools/report/golden.h"

#include "tools/common/png_file.h"
#include "tools/report/difference.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_exact(const struct golden *golden)
{
    return golden->tolerance < 0 && golden->psnr == 0;
}

/* The caller frees the result. */
static char *evidence_path(const struct golden *golden, const char *out, const char *tag)
{
    char *const name = path_tagged(path_file_name(golden->path), tag);
    char *const path = format_text("%s/%s", out, name);
    free(name);
    return path;
}

/* Failing to leave evidence is mentioned, but the mismatch stays the news. */
static void note_evidence(struct error *error, const char *what, char *path, bool written,
                          const struct error *problem)
{
    error_append(error, "\n  %s: %s", what, written ? path : problem->text);
    free(path);
}

static void leave_image(const struct golden *golden, const char *out, const char *tag,
                        const struct image *image, struct error *error)
{
    struct error problem;
    char *const path = evidence_path(golden, out, tag);
    note_evidence(error, tag + 1, path, png_file_write(path, image, &problem), &problem);
}

/* A link stays, and what it points to is replaced. The caller frees the result. */
static char *path_to_write(const struct golden *golden)
{
    struct stat status;
    const bool is_link = lstat(golden->path, &status) == 0 && S_ISLNK(status.st_mode);
    return is_link ? path_resolved(golden->path) : format_text("%s", golden->path);
}

static bool exists(const struct golden *golden, struct error *error)
{
    return access(golden->path, F_OK) == 0 ||
           fail(error, "the golden %s is missing; if the actual one is right, --update writes it",
                golden->path);
}

static bool pixels_match(const struct golden *golden, const struct image *expected,
                         const struct image *actual, const struct difference *difference,
                         struct error *error)
{
    const bool samples_differ =
        expected->checksum[0] != '\0' && strcmp(expected->checksum, actual->checksum) != 0;
    const int tolerance = is_exact(golden) ? 0 : golden->tolerance;

    error_set(error, "the picture differs from %s: ", golden->path);
    if (is_exact(golden) && difference->pixels == 0) {
        error_append(error, "its RGB pixels are the same, but its YCbCr samples are not");
        return !samples_differ;
    }
    difference_describe(difference, actual, error);
    if (golden->tolerance >= 0) {
        error_append(error, "; the tolerance is %d", golden->tolerance);
    }
    if (golden->psnr > 0) {
        error_append(error, "; %g dB is required", golden->psnr);
    }
    return (tolerance < 0 || difference->largest <= tolerance) && difference->psnr >= golden->psnr;
}

/* `out` is null if no evidence is wanted. */
static bool images_match(const struct golden *golden, const struct image *expected,
                         const struct image *actual, const char *out, struct error *error)
{
    if (expected->width != actual->width || expected->height != actual->height) {
        return fail(error, "the picture is %dx%d, but the golden %s is %dx%d", actual->width,
                    actual->height, golden->path, expected->width, expected->height);
    }
    const struct difference difference = difference_between(expected, actual);
    const bool matches = pixels_match(golden, expected, actual, &difference, error);
    if (!matches && out != NULL) {
        struct image picture = difference_picture(expected, actual);
        leave_image(golden, out, "-diff", &picture, error);
        image_free(&picture);
    }
    return matches;
}

enum verdict golden_check_image(const struct golden *golden, const struct image *actual,
                                const char *out, bool update, struct error *error)
{
    struct image expected = {0};
    const bool is_there = exists(golden, error);
    const bool is_read = is_there && png_file_read(golden->path, &expected, error);
    const bool is_foreign = is_there && expected.checksum[0] == '\0' && !is_exact(golden);
    const bool rewrites = update && !is_foreign;
    const bool matches =
        is_read && images_match(golden, &expected, actual, rewrites ? NULL : out, error);

    image_free(&expected);
    if (matches) {
        return VERDICT_MATCHES;
    }
    if (rewrites) {
        char *const path = path_to_write(golden);
        const bool ok = png_file_write(path, actual, error);
        free(path);
        return ok ? VERDICT_WRITTEN : VERDICT_ERROR;
    }
    leave_image(golden, out, "-actual", actual, error);
    if (update) {
        error_append(error, "\n  --update leaves this golden alone, as vidsim did not write it");
    }
    return is_there && !is_read ? VERDICT_ERROR : VERDICT_DIFFERS;
}

static int sample_of(const struct sound *sound, size_t index)
{
    return sound->deep != NULL ? sound->deep[index] >> 8 : sound->samples[index];
}

static bool sounds_match(const struct golden *golden, const struct sound *expected,
                         const struct sound *actual, struct error *error)
{
    if (expected->rate_hz != actual->rate_hz || expected->channels != actual->channels ||
        expected->frames != actual->frames) {
        return fail(error,
                    "the sound has %zu samples of %d channel(s) at %lld Hz, but the golden %s has "
                    "%zu of %d at %lld Hz",
                    actual->frames, actual->channels, (long long)actual->rate_hz, golden->path,
                    expected->frames, expected->channels, (long long)expected->rate_hz);
    }
    const size_t channels = (size_t)actual->channels;
    for (size_t i = 0; i < actual->frames * channels; i++) {
        if (abs(sample_of(actual, i) - sample_of(expected, i)) >
            (is_exact(golden) ? 0 : golden->tolerance)) {
            return fail(error,
                        "the sound differs from %s, first at sample %zu of channel %zu: expected "
                        "%d, actual %d",
                        golden->path, i / channels, i % channels + 1, sample_of(expected, i),
                        sample_of(actual, i));
        }
    }
    return true;
}

enum verdict golden_check_sound(const struct golden *golden, const struct sound *actual,
                                const char *out, bool update, struct error *error)
{
    struct sound expected = {0};
    const bool is_there = exists(golden, error);
    const bool is_read = is_there && (actual->deep != NULL ? wav_read_deep_sound : wav_read_sound)(
                                         golden->path, &expected, error);
    const bool matches = is_read && sounds_match(golden, &expected, actual, error);

    free(expected.samples);
    free(expected.deep);
    if (matches) {
        return VERDICT_MATCHES;
    }
    if (update && (!is_there || is_exact(golden))) {
        char *const path = path_to_write(golden);
        const bool ok = wav_write_sound(path, actual, error);
        free(path);
        return ok ? VERDICT_WRITTEN : VERDICT_ERROR;
    }
    struct error problem;
    char *const path = evidence_path(golden, out, "-actual");
    note_evidence(error, "actual", path, wav_write_sound(path, actual, &problem), &problem);
    return is_there && !is_read ? VERDICT_ERROR : VERDICT_DIFFERS;
}
