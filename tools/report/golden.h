/* Holds pictures and sound against goldens. */
#ifndef TOOLS_REPORT_GOLDEN_H
#define TOOLS_REPORT_GOLDEN_H

#include "tools/common/picture.h"
#include "tools/common/wav_file.h"

struct golden {
    const char *path;
    int tolerance; /* negative if there is none */
    double psnr;   /* 0 if there is none */
};

enum verdict { VERDICT_MATCHES, VERDICT_WRITTEN, VERDICT_DIFFERS, VERDICT_ERROR };

static inline struct golden golden_exact(const char *path)
{
    return (struct golden){.path = path, .tolerance = -1};
}

/*
 * A mismatch leaves its evidence in the folder `out`, and is described in `error`. `update` writes
 * the golden instead, unless it is a reference from elsewhere that is compared with some slack.
 */
enum verdict golden_check_image(const struct golden *golden, const struct image *actual,
                                const char *out, bool update, struct error *error);
enum verdict golden_check_sound(const struct golden *golden, const struct sound *actual,
                                const char *out, bool update, struct error *error);

#endif
