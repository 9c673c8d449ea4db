#include "tools/common/units.h"

#include "tools/common/exact_math.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct suffix {
    enum unit unit;
    const char *text;
    double factor;
};

/* Within a unit the largest comes first. Micro has two code points. */
static const struct suffix suffixes[] = {
    {UNIT_RATIO, "", 1},          {UNIT_RATIO, "%", 1e-2},       {UNIT_RATIO, "ppm", 1e-6},
    {UNIT_TIME, "s", 1},          {UNIT_TIME, "ms", 1e-3},       {UNIT_TIME, "us", 1e-6},
    {UNIT_TIME, "\u00B5s", 1e-6}, {UNIT_TIME, "\u03BCs", 1e-6},  {UNIT_TIME, "ns", 1e-9},
    {UNIT_FREQUENCY, "MHz", 1e6}, {UNIT_FREQUENCY, "kHz", 1e3},  {UNIT_FREQUENCY, "Hz", 1},
    {UNIT_FREQUENCY, "", 1},      {UNIT_VOLTAGE, "V", 1},        {UNIT_VOLTAGE, "mV", 1e-3},
    {UNIT_VOLTAGE, "uV", 1e-6},   {UNIT_FREQUENCY, "MSps", 1e6}, {UNIT_FREQUENCY, "MS/s", 1e6},
    {UNIT_DECIBEL, "dB", 1},      {UNIT_DECIBEL, "", 1},
};

static const char *const descriptions[] = {
    [UNIT_RATIO] = "a number, such as 0.5 or 50%",
    [UNIT_TIME] = "a time with a unit (ns, us, ms or s), such as 10ms",
    [UNIT_FREQUENCY] = "a frequency, such as 27MHz or 1kHz",
    [UNIT_VOLTAGE] = "a voltage with a unit, such as 100mV or 0.5V",
    [UNIT_DECIBEL] = "a level, such as 26dB",
};

/* Narrows `digits` and `end` to the digits alone. */
static int find_base(const char **digits, const char **end)
{
    if (*end > *digits && strchr("hH", (*end)[-1]) != NULL) {
        (*end)--;
        return 16;
    }
    if ((*digits)[0] == '0' && (*digits)[1] != '\0' && strchr("xXbB", (*digits)[1]) != NULL) {
        *digits += 2;
        return strchr("xX", (*digits)[-1]) != NULL ? 16 : 2;
    }
    return 10;
}

/* 16 for what is no digit. */
static int digit_value(char c)
{
    static const char digits[] = "0123456789abcdef";
    return (int)(strcspn(digits, (const char[]){(char)tolower((unsigned char)c), '\0'}));
}

/* Underscores may part the digits. A number that passes 58 bits stops growing. */
static bool parse_digits(const char *digits, const char *end, int base, int64_t *magnitude)
{
    const int64_t largest = INT64_MAX / 32;
    *magnitude = 0;
    for (const char *c = digits; c < end; c++) {
        const int digit = digit_value(*c);
        if (*c == '_' && c > digits && c + 1 < end) {
            continue;
        }
        if (digit >= base) {
            return false;
        }
        *magnitude = *magnitude < largest ? *magnitude * base + digit : *magnitude;
    }
    return end > digits;
}

bool is_integer(const char *text)
{
    int64_t magnitude = 0;
    const char *end = text + strlen(text);
    const int base = find_base(&text, &end);
    return parse_digits(text, end, base, &magnitude);
}

bool parse_integer(const char *text, int64_t lowest, int64_t highest, int64_t *value,
                   struct error *error)
{
    const char *digits = text + (*text == '-' || *text == '+');
    const char *end = text + strlen(text);
    const int base = find_base(&digits, &end);
    int64_t magnitude = 0;
    if (!parse_digits(digits, end, base, &magnitude)) {
        return fail(error, "'%.100s' is not a whole number, such as 200 or 0xC8", text);
    }
    *value = *text == '-' ? -magnitude : magnitude;
    if (*value < lowest || *value > highest) {
        return fail(error, "%.100s is outside %lld to %lld", text, (long long)lowest,
                    (long long)highest);
    }
    return true;
}

/* Typesetters put a thin space before a unit, and it comes along from a datasheet. */
static size_t space_before_unit(const char *text)
{
    const size_t thin = strlen("\u2009");
    const bool is_thin = strncmp(text, "\u2009", thin) == 0 || strncmp(text, "\u202F", thin) == 0;
    return is_thin ? thin : strspn(text, " \t");
}

static void append_quantity(struct error *error, double value, enum unit unit)
{
    const double size = value < 0 ? -value : value;
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        const struct suffix *const suffix = &suffixes[i];
        if (suffix->unit == unit && (size >= suffix->factor || size == 0 || unit == UNIT_RATIO)) {
            error_append(error, "%g%s", value / suffix->factor, suffix->text);
            return;
        }
    }
    error_append(error, "%g", value);
}

bool parse_quantity(const char *text, enum unit unit, double lowest, double highest, double *value,
                    struct error *error)
{
    char *rest = NULL;
    const double number = strtod(text, &rest);
    const bool is_decimal = rest > text && strspn(text, "+-.0123456789eE") >= (size_t)(rest - text);
    rest += space_before_unit(rest);

    for (size_t i = 0; is_decimal && i < COUNT_OF(suffixes); i++) {
        if (suffixes[i].unit != unit || strcasecmp(rest, suffixes[i].text) != 0) {
            continue;
        }
        *value = number * suffixes[i].factor;
        if (*value >= lowest && *value <= highest) {
            return true;
        }
        error_set(error, "%.100s is outside ", text);
        append_quantity(error, lowest, unit);
        error_append(error, " to ");
        append_quantity(error, highest, unit);
        return false;
    }
    return fail(error, "'%.100s' is not %s", text, descriptions[unit]);
}

bool parse_time(const char *text, model_time *time, struct error *error)
{
    const double longest = (double)LONGEST_TIME / (double)SECOND;
    double seconds = 0;
    const bool ok = parse_quantity(text, UNIT_TIME, 0, longest, &seconds, error);
    *time = ok ? nearest(seconds * (double)SECOND) : 0;
    return ok;
}

bool parse_hertz(const char *text, int64_t lowest, int64_t highest, int64_t *hz,
                 struct error *error)
{
    double value = 0;
    const bool ok =
        parse_quantity(text, UNIT_FREQUENCY, (double)lowest, (double)highest, &value, error);
    *hz = ok ? nearest(value) : 0;
    return ok;
}

bool parse_flag(const char *text, bool *flag, struct error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *flag = i % 2 != 0;
            return true;
        }
    }
    return fail(error, "'%.100s' is neither true nor false", text);
}
