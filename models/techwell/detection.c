#include "models/techwell/detection.h"

enum detect_mode { DETECT_NOTHING, DETECT_ARRIVAL, DETECT_LOSS, DETECT_BOTH };

enum { FIFTH_INPUT = 8, MAIN_INPUTS = (1 << FIFTH_INPUT) - 1 };

void tw_detection_reset(struct tw_detection *detection)
{
    *detection = (struct tw_detection){.chip_page = detection->chip_page,
                                       .group_page = detection->group_page};
}

static unsigned enabled(const struct tw_detection *detection)
{
    return field_get(detection->group_page, &TW_AVDET_ENA) |
           field_get(detection->group_page, &TW_A5DET_ENA) << FIFTH_INPUT;
}

static enum detect_mode mode_of(const struct tw_detection *detection, int input)
{
    return (enum detect_mode)field_get(detection->chip_page,
                                       input < DETECT_FIRST_AUDIO ? &TW_VDET_MODE : &TW_ADET_MODE);
}

void tw_detection_set(struct tw_detection *detection, int input, bool present)
{
    const unsigned bit = 1U << input;
    if (present == ((detection->present & bit) != 0)) {
        return;
    }
    detection->present ^= bit;

    const enum detect_mode mode = mode_of(detection, input);
    const enum detect_mode event = present ? DETECT_ARRIVAL : DETECT_LOSS;
    if ((enabled(detection) & bit) != 0 && (mode == event || mode == DETECT_BOTH)) {
        detection->latched |= mode == event ? bit : 0;
        detection->requests |= field_get(detection->chip_page, &TW_IRQENA) != 0 ? bit : 0;
    }
}

void tw_detection_show(struct tw_detection *detection)
{
    const unsigned watched = enabled(detection);
    for (int input = 0; input < DETECT_INPUTS; input++) {
        const unsigned bit = watched & 1U << input;
        const enum detect_mode mode = mode_of(detection, input);
        const bool latches = mode == DETECT_ARRIVAL || mode == DETECT_LOSS;
        detection->shown =
            (detection->shown & ~bit) | ((latches ? detection->latched : detection->present) & bit);
    }
    field_set(detection->group_page, &TW_AVDET_STATE, detection->shown);
    field_set(detection->group_page, &TW_A5DET_STATE, detection->shown >> FIFTH_INPUT);
}

void tw_detection_was_read(struct tw_detection *detection, uint8_t address)
{
    const unsigned read = (address == TW_AVDET_STATE.address ? MAIN_INPUTS : 0U) |
                          (address == TW_A5DET_STATE.address ? 1U << FIFTH_INPUT : 0U);
    detection->latched &= ~read;
    detection->requests &= ~read;
}

bool tw_detection_requests(const struct tw_detection *detection)
{
    return (detection->requests & enabled(detection)) != 0 &&
           field_get(detection->chip_page, &TW_IRQENA) != 0;
}
