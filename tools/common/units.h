/* Numbers and quantities as people write them. */
#ifndef TOOLS_COMMON_UNITS_H
#define TOOLS_COMMON_UNITS_H

#include "models/common/model_time.h"
#include "tools/common/error.h"

/* The longest time that may be written anywhere. */
#define LONGEST_TIME (3600 * SECOND)

/* Quantities come back in seconds, hertz, volts, decibels, or as a plain ratio. */
enum unit { UNIT_RATIO, UNIT_TIME, UNIT_FREQUENCY, UNIT_VOLTAGE, UNIT_DECIBEL };

/* Decimal, 0xC8, C8h or 0b1100, with an optional sign. */
bool parse_integer(const char *text, int64_t lowest, int64_t highest, int64_t *value,
                   struct error *error);

/* Whether it is written as one of those, with no sign. */
bool is_integer(const char *text);

bool parse_quantity(const char *text, enum unit unit, double lowest, double highest, double *value,
                    struct error *error);
bool parse_time(const char *text, model_time *time, struct error *error);
bool parse_hertz(const char *text, int64_t lowest, int64_t highest, int64_t *hz,
                 struct error *error);
bool parse_flag(const char *text, bool *flag, struct error *error);

static inline double in_milliseconds(model_time time)
{
    return (double)time / (double)MILLISECOND;
}

#endif
