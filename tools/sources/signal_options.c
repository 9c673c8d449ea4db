#include "tools/sources/signal_options.h"

#include "tools/common/spelling.h"
#include "tools/common/units.h"

#include <string.h>

enum form { QUANTITY, INTEGER, FLAG, PART, TEXT };

struct option {
    size_t offset;
    enum form form;
    enum unit unit;
    double lowest;
    double highest;
};

#define EACH_OPTION(X)                                                                             \
    X(rate, QUANTITY, UNIT_FREQUENCY, 13.5e6, 108e6)                                               \
    X(gain, QUANTITY, UNIT_RATIO, 0, 3)                                                            \
    X(offset, QUANTITY, UNIT_VOLTAGE, -2, 2)                                                       \
    X(snr, QUANTITY, UNIT_DECIBEL, 0, 100)                                                         \
    X(seed, INTEGER, UNIT_RATIO, 0, UINT32_MAX)                                                    \
    X(hum, QUANTITY, UNIT_VOLTAGE, 0, 1)                                                           \
    X(line_rate_error, QUANTITY, UNIT_RATIO, -0.2, 0.2)                                            \
    X(subcarrier_error, QUANTITY, UNIT_FREQUENCY, -1e5, 1e5)                                       \
    X(head_switch, QUANTITY, UNIT_TIME, -20.0001e-6, 20.0001e-6)                                   \
    X(progressive, FLAG, UNIT_RATIO, 0, 1)                                                         \
    X(lines, INTEGER, UNIT_RATIO, 400, 800)                                                        \
    X(sync, QUANTITY, UNIT_RATIO, 0, 3)                                                            \
    X(chroma, QUANTITY, UNIT_RATIO, 0, 3)                                                          \
    X(burst, QUANTITY, UNIT_RATIO, 0, 3)                                                           \
    X(burst_shift, QUANTITY, UNIT_TIME, -3.0001e-6, 3.0001e-6)                                     \
    X(drop_vsync, INTEGER, UNIT_RATIO, 1, 1e6)                                                     \
    X(protection, INTEGER, UNIT_RATIO, 0, 3)                                                       \
    X(part, PART, UNIT_RATIO, 0, 0)                                                                \
    X(vbid, INTEGER, UNIT_RATIO, 0, 0x3FFF)                                                        \
    X(wss, INTEGER, UNIT_RATIO, 0, 0x3FFF)                                                         \
    X(caption, TEXT, UNIT_RATIO, 0, 0)                                                             \
    X(extended, TEXT, UNIT_RATIO, 0, 0)

#define NAME(name, ...) #name,
#define OPTION(name, ...) {offsetof(struct signal_options, name), __VA_ARGS__},

const char *const signal_option_names[] = {EACH_OPTION(NAME) NULL};
static const struct option table[] = {EACH_OPTION(OPTION)};

struct signal_options signal_options_default(void)
{
    return (struct signal_options){.rate = 27e6,
                                   .gain = 1,
                                   .snr = NO_NOISE,
                                   .sync = 1,
                                   .chroma = 1,
                                   .burst = 1,
                                   .vbid = -1,
                                   .wss = -1};
}

static bool set_text(char *value, const char *text, struct error *error)
{
    const size_t length = strlen(text);
    bool is_ascii = true;
    for (size_t i = 0; i < length; i++) {
        is_ascii = is_ascii && (unsigned char)text[i] < 0x80;
    }
    if (length == 0 || length >= CAPTION_SIZE || !is_ascii) {
        return fail(error, "captions take 1 to %d characters of 7 bits", CAPTION_SIZE - 1);
    }
    memcpy(value, text, length + 1);
    return true;
}

static bool set_number(double *value, const struct option *option, const char *text,
                       struct error *error)
{
    static const char *const parts[] = {"composite", "y", "c", NULL};
    int64_t integer = 0;
    int part = 0;
    bool flag = false;
    bool ok = false;

    switch (option->form) {
    case FLAG:
        ok = parse_flag(text, &flag, error);
        *value = flag;
        return ok;
    case PART:
        ok = choose(text, parts, "part", &part, error);
        *value = part;
        return ok;
    case INTEGER:
        ok =
            parse_integer(text, (int64_t)option->lowest, (int64_t)option->highest, &integer, error);
        *value = (double)integer;
        return ok;
    default:
        return parse_quantity(text, option->unit, option->lowest, option->highest, value, error);
    }
}

bool signal_option_set(struct signal_options *options, int index, const char *text,
                       struct error *error)
{
    const struct option *const option = &table[index];
    char *const member = (char *)options + option->offset;
    return option->form == TEXT ? set_text(member, text, error)
                                : set_number((double *)member, option, text, error);
}
