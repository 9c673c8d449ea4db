#include "tools/receivers/raw_checks.h"

#include "tools/common/line_code.h"

enum { TEN = 0x3FF, NEWEST = 54, GROUPS_TO_FILL = 3 };

static void learn_code(struct raw_checks *checks)
{
    for (int i = 0; i < 2 * (CODE_K28_5 + 1); i++) {
        bool is_positive = i % 2;
        checks->values[encode_8b10b(i / 2, &is_positive)] = (int16_t)(i / 2 + 1);
    }
}

static void read_asi(struct raw_checks *checks, struct link_report *report)
{
    for (int lag = 0; !checks->has_comma && checks->groups > 1 && lag < 10; lag++) {
        checks->has_comma =
            checks->values[checks->history >> (NEWEST - lag) & TEN] - 1 == CODE_K28_5;
        checks->lag = lag;
    }
    const int value = checks->values[checks->history >> (NEWEST - checks->lag) & TEN] - 1;
    if (checks->has_comma && value != CODE_K28_5) {
        report->found[FOUND_asi_errors] += value < 0;
        checks->bytes++;
        (void)putc(value & 0xFF, checks->transport_stream);
    }
}

void raw_check(struct raw_checks *checks, const uint16_t *groups, int count,
               struct link_report *report)
{
    if (checks->groups == 0 && checks->transport_stream != NULL) {
        learn_code(checks);
    }
    for (int i = 0; i < count; i++) {
        const uint64_t bits = checks->history >> 10 | (uint64_t)groups[i] << NEWEST;
        checks->history = bits;
        if (++checks->groups > GROUPS_TO_FILL) {
            checks->ones += __builtin_popcount(groups[i]);
            checks->misfits[0] += __builtin_popcountll((bits ^ bits << 6 ^ bits << 7) >> NEWEST);
            checks->misfits[1] += __builtin_popcountll((bits ^ bits << 18 ^ bits << 23) >> NEWEST);
        }
        if (checks->transport_stream != NULL) {
            read_asi(checks, report);
        }
    }
}

/* A wrong bit breaks the rule three times: once as the result, and once at each tap. */
void raw_conclude(const struct raw_checks *checks, struct link_report *report)
{
    const int64_t bits = 10 * (checks->groups - GROUPS_TO_FILL);
    const bool is_balanced = checks->ones > bits / 4 && checks->ones < bits - bits / 4;
    for (int i = 0; is_balanced && i < 2; i++) {
        const int64_t misfits =
            checks->misfits[i] < bits / 2 ? checks->misfits[i] : bits - checks->misfits[i];
        if (misfits < bits / 8) {
            report->found[FOUND_prbs] = i == 0 ? 7 : 23;
            report->found[FOUND_prbs_errors] = (misfits + 2) / 3;
        }
    }
}
