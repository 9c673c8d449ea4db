#include "tools/sources/signal_options.h"

#include "tools/common/units.h"

enum form { QUANTITY, INTEGER, FLAG };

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
    X(protection, INTEGER, UNIT_RATIO, 0, 3)

#define NAME(name, ...) #name,
#define OPTION(name, ...) {offsetof(struct signal_options, name), __VA_ARGS__},

const char *const signal_option_names[] = {EACH_OPTION(NAME) NULL};
static const struct option table[] = {EACH_OPTION(OPTION)};

struct signal_options signal_options_default(void)
{
    return (struct signal_options){
        .rate = 27e6, .gain = 1, .snr = NO_NOISE, .sync = 1, .chroma = 1, .burst = 1};
}

bool signal_option_set(struct signal_options *options, int index, const char *text,
                       struct error *error)
{
    const struct option *const option = &table[index];
    double *const value = (double *)((char *)options + option->offset);
    int64_t integer = 0;
    bool flag = false;

    if (option->form == QUANTITY) {
        return parse_quantity(text, option->unit, option->lowest, option->highest, value, error);
    }
    const bool ok = option->form == FLAG ? parse_flag(text, &flag, error)
                                         : parse_integer(text, (int64_t)option->lowest,
                                                         (int64_t)option->highest, &integer, error);
    *value = option->form == FLAG ? flag : (double)integer;
    return ok;
}
