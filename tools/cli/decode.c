#include "tools/cli/arguments.h"
#include "tools/cli/commands.h"
#include "tools/cli/decode_driver.h"
#include "tools/common/png_file.h"
#include "tools/common/spelling.h"
#include "tools/common/units.h"
#include "tools/common/y4m.h"

#include <stdlib.h>

/* The options of the file follow these. */
enum { OUTPUT, CHIP, GOLDEN, TOLERANCE, PSNR, UPDATE, OUT, NO_SETUP, OWN_FLAGS, MOST_FLAGS = 32 };

struct request {
    struct decode_job job;
    const char *output;
    const char *out;
    struct golden golden;
    bool updates_golden;
};

static bool parse_small(const struct flag *flag, int lowest, int highest, int *value,
                        struct error *error)
{
    int64_t wide = *value;
    const bool ok = flag->value == NULL ||
                    parse_integer(flag->value, lowest, highest, &wide, error) ||
                    blame_flag(flag, error);
    *value = (int)wide;
    return ok;
}

static bool parse_file_options(const struct flag *flags, struct sound_file_options *file,
                               struct error *error)
{
    *file = (struct sound_file_options){
        .loops = true, .is_video = true, .is_for_one_picture = true, .finds_level = true};
    for (int i = 0; sound_file_option_names[i] != NULL; i++) {
        if (flags[i].value != NULL && !sound_file_option_set(file, i, flags[i].value, error)) {
            return blame_flag(&flags[i], error);
        }
    }
    file->polarity = file->polarity == POLARITY_UNSET ? POLARITY_AUTO : file->polarity;
    return true;
}

static bool parse_golden(const struct flag *flags, struct golden *golden, struct error *error)
{
    *golden = golden_exact(flags[GOLDEN].value);
    for (int i = TOLERANCE; golden->path == NULL && i <= UPDATE; i++) {
        if (flags[i].value != NULL) {
            error_set(error, "this option needs --golden");
            return blame_flag(&flags[i], error);
        }
    }
    return parse_small(&flags[TOLERANCE], 0, UINT8_MAX, &golden->tolerance, error) &&
           (flags[PSNR].value == NULL ||
            parse_quantity(flags[PSNR].value, UNIT_DECIBEL, 1, 200, &golden->psnr, error) ||
            blame_flag(&flags[PSNR], error));
}

static bool check_output(const struct request *request, struct error *error)
{
    if (request->output == NULL) {
        return request->golden.path != NULL ||
               fail(error, "decode needs -o and the picture to write, or --golden");
    }
    if (request->golden.path != NULL && paths_are_same(request->output, request->golden.path)) {
        return fail(error, "-o %s would overwrite the golden; only --update may write that",
                    request->output);
    }
    return path_has_extension(request->output, ".png") ||
           path_has_extension(request->output, ".y4m") ||
           fail(error, "the picture's name must end in .png or .y4m, unlike %s", request->output);
}

static bool parse(int count, char **words, struct request *request, struct error *error)
{
    struct flag flags[MOST_FLAGS] = {
        [OUTPUT] = {.name = "output", .letter = 'o'},
        [CHIP] = {.name = "chip"},
        [GOLDEN] = {.name = "golden"},
        [TOLERANCE] = {.name = "tolerance"},
        [PSNR] = {.name = "psnr"},
        [UPDATE] = {.name = "update", .is_switch = true},
        [OUT] = {.name = "out"},
        [NO_SETUP] = {.name = "no_setup", .is_switch = true},
    };
    size_t flag_count = OWN_FLAGS;
    for (const char *const *name = sound_file_option_names; *name != NULL; name++) {
        flags[flag_count++].name = *name;
    }
    if (!parse_arguments(&count, words, flags, flag_count, error)) {
        return false;
    }
    if (count != 1) {
        return fail(error, "decode takes one waveform, as in: vidsim decode camera.wav -o a.png");
    }
    *request =
        (struct request){.job = {.path = words[0], .removes_setup = flags[NO_SETUP].value == NULL},
                         .output = flags[OUTPUT].value,
                         .out = flags[OUT].value != NULL ? flags[OUT].value : "out",
                         .updates_golden = flags[UPDATE].value != NULL};
    return chip_type_choose(flags[CHIP].value != NULL ? flags[CHIP].value : "tw2867",
                            &request->job.type, error) &&
           parse_file_options(flags + OWN_FLAGS, &request->job.file, error) &&
           parse_golden(flags, &request->golden, error) && check_output(request, error);
}

static bool save(const char *path, const struct frame *frame, const struct image *image,
                 struct error *error)
{
    struct output_file file;
    if (path_has_extension(path, ".png")) {
        return png_file_write(path, image, error);
    }
    if (!output_open(&file, path, error)) {
        return false;
    }
    y4m_write_header(file.stream, frame);
    y4m_write_frame(file.stream, frame);
    return output_commit(&file, error);
}

static enum exit_status judge(const struct request *request, const struct image *image,
                              struct error *error)
{
    const enum verdict verdict =
        golden_check_image(&request->golden, image, request->out, request->updates_golden, error);
    if (verdict == VERDICT_MATCHES || verdict == VERDICT_WRITTEN) {
        printf("%s the golden %s\n", verdict == VERDICT_MATCHES ? "matches" : "wrote",
               request->golden.path);
        return EXIT_PASSED;
    }
    return verdict == VERDICT_DIFFERS ? EXIT_CHECK_FAILED : EXIT_BAD_INPUT;
}

static enum exit_status decode(int count, char **words, struct error *error)
{
    struct request request;
    struct decoded decoded = {0};
    enum exit_status status = parse(count, words, &request, error)
                                  ? decode_with_chip(&request.job, &decoded, error)
                                  : EXIT_BAD_INPUT;
    if (decoded.note.text[0] != '\0') {
        (void)fprintf(stderr, "vidsim: note: %s\n", decoded.note.text);
    }
    if (status != EXIT_PASSED) {
        frame_free(&decoded.frame);
        return status;
    }
    struct image image = image_from_frame(&decoded.frame);
    if (request.output != NULL && !save(request.output, &decoded.frame, &image, error)) {
        status = EXIT_BAD_INPUT;
    } else {
        printf("%s: %s, %dx%d\n",
               request.output != NULL ? request.output : input_name(request.job.path),
               decoded.standard, image.width, image.height);
        status = request.golden.path != NULL ? judge(&request, &image, error) : EXIT_PASSED;
    }
    image_free(&image);
    frame_free(&decoded.frame);
    return status;
}

const struct command decode_command = {
    "decode",
    "turn a composite waveform into a picture",
    "usage: vidsim decode FILE -o PICTURE [OPTIONS]\n\n"
    "Plays a recording of composite video into a decoder that detects the standard by itself, and\n"
    "saves a frame once it has settled. A short recording is looped. FILE is WAV, FLAC or bare\n"
    "samples, and - is standard input. docs/recordings.md has more.\n\n"
    "  -o PICTURE     a .png or .y4m file\n"
    "  --chip TYPE    tw2867 (the default), tw2868, tw6816 or ak8859vn\n"
    "  --no-setup     black is at blanking level, as in NTSC-J; otherwise NTSC and PAL-M are\n"
    "                 taken to have 7.5 IRE of set-up\n"
    "  --rate F       the sample rate, such as 27MHz, in place of the header's\n"
    "  --format F     for a file with no header: u8, s8, u16, s16 or f32; by default, its "
    "extension\n"
    "  --channel N    which of the file's channels, from 1\n"
    "  --level V      the volts at full scale, such as 1V; auto (the default) goes by the sync\n"
    "  --polarity P   normal, inverted or auto (the default)\n"
    "  --golden F     compare with this PNG: exactly, or within --tolerance N or --psnr DB\n"
    "  --update       write the golden\n"
    "  --out DIR      where a mismatch leaves its pictures (out)\n",
    decode,
};
