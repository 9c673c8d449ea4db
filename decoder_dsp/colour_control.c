#include "decoder_dsp/colour_control.h"

#include "decoder_dsp/fixed.h"

/* The average keeps more bits than it shows, so that a slow one still converges. */
enum { EXTRA_BITS = 10 };

void colour_control_reset(struct colour_control *control)
{
    *control = (struct colour_control){.burst = Q16_ONE << EXTRA_BITS};
}

void colour_killer_update(struct colour_control *control,
                          const struct colour_control_settings *settings, enum standard standard,
                          struct colour_reference reference)
{
    const struct standard_info *const info = standard_info(standard);
    const int level = settings->kill_level + (control->has_burst ? 0 : settings->hysteresis);
    const bool usable = reference.amplitude > level && reference.band == info->band &&
                        (reference.system == SYSTEM_SECAM) == (info->system == SYSTEM_SECAM);

    if (usable == control->has_burst) {
        control->contrary_lines = 0;
    } else if (++control->contrary_lines >= settings->delay_lines) {
        control->has_burst = usable;
        control->contrary_lines = 0;
    }
}

void acc_update(struct colour_control *control, const struct colour_control_settings *settings,
                int amplitude, int nominal)
{
    if (settings->acc_shift > 0) {
        const int ratio = clamp_int(amplitude, 0, 4 * nominal) * Q16_ONE / nominal;
        control->burst += round_shift((ratio << EXTRA_BITS) - control->burst, settings->acc_shift);
    }
}

int acc_gain(const struct colour_control *control, const struct colour_control_settings *settings)
{
    if (settings->acc_shift == 0) {
        return 1 << ACC_BITS;
    }
    const int burst = clamp_int(control->burst >> EXTRA_BITS, Q16_ONE / 16, 2 * Q16_ONE);
    return ((Q16_ONE << ACC_BITS) + burst / 2) / burst;
}
