/* The AK8859VN's state, for the files of its model. */
#ifndef MODELS_AK8859VN_CORE_H
#define MODELS_AK8859VN_CORE_H

#include "models/ak8859vn/output.h"
#include "models/ak8859vn/settings.h"
#include "models/common/analog_input.h"
#include "models/common/chip.h"

#define AK_NOMINAL_HZ 27000000

enum ak_pin { AK_AIN1, AK_AIN2, AK_DATA, AK_DTCLK, AK_HD, AK_VD_F, AK_VAR, AK_PDN, AK_PINS };

/* What the status registers need beyond the decoder's own status. */
struct ak_monitor {
    struct ak_overflow overflow; /* in the last field */
    struct ak_overflow next_overflow;
    int field_lengths[2]; /* of the last two, in half lines */
    int pull_in_fields;   /* left after a change of the frame's length */
    bool had_standard;    /* when this field began */
    unsigned waiting;     /* the bits of REQUEST_VBI that have not been served */
};

struct ak8859vn {
    struct chip chip;
    struct register_page page;
    struct clock instants; /* ADC samples in Q16 */
    model_time ready_at;   /* when the reference has settled after PDN */

    struct analog_input inputs[2];
    struct decoder_tables tables;
    struct decoder decoder;
    struct decoder_settings settings;
    struct decoder_status status;
    enum standard kept_standard;
    enum ak_clock_mode clock_mode;

    struct ak_output output;
    int64_t sent; /* bytes */
    struct ak_monitor monitor;
};

static inline int64_t ak_now(const struct ak8859vn *ak)
{
    return clock_tick_at(&ak->instants, ak->chip.now);
}

/* status.c: the status registers and the VBI data handshake. */
void ak_monitor_line(struct ak8859vn *ak, const struct ak_line *line, const int16_t *raw,
                     struct ak_overflow overflow);
void ak_request_vbi(struct ak8859vn *ak);

void ak_show_status(struct ak8859vn *ak);

/* pins.c */
void ak_send_data(struct ak8859vn *ak, int64_t instant);
int ak_level(const struct chip *chip, const struct pin_spec *pin);
model_time ak_still_until(const struct chip *chip, const struct pin_spec *pin);
const char *ak_explain(const struct chip *chip, const struct pin_spec *pin);

#endif
