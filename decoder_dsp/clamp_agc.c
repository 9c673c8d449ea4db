#include "decoder_dsp/clamp_agc.h"

#include "decoder_dsp/fixed.h"
#include "decoder_dsp/standard.h"
#include "decoder_dsp/sync_separator.h"

enum {
    GAIN_MIN = GAIN_NOMINAL / 4,

    NOMINAL_SYNC = (UNITS_PER_VOLT << LEVEL_BITS) * 3 / 10,
    LEVEL_LIMIT = INT16_MAX << LEVEL_BITS,
};

void clamp_agc_reset(struct clamp_agc *levels)
{
    *levels = (struct clamp_agc){.gain = GAIN_NOMINAL, .amplitude = NOMINAL_SYNC * 256};
}

void clamp_coast(struct clamp_agc *levels)
{
    levels->blanking =
        clamp_int(levels->blanking + round_shift(levels->slope, 8), -LEVEL_LIMIT, LEVEL_LIMIT);
}

void clamp_measure(struct clamp_agc *levels, int blanking)
{
    const int error = blanking - levels->blanking;
    if (abs_int(error) > NOMINAL_SYNC / 4) {
        clamp_float(levels, blanking);
        return;
    }
    /* Second order, so that hum leaves no lag. */
    levels->blanking += round_shift(error, 2);
    levels->slope = clamp_int(levels->slope + 4 * error, -LEVEL_LIMIT, LEVEL_LIMIT);
}

void clamp_float(struct clamp_agc *levels, int mean)
{
    levels->blanking = mean;
    levels->slope = 0;
}

/* Codes over a level give a gain, and codes over a gain give a level. */
static int64_t codes_over(int codes, int divisor)
{
    return (int64_t)codes * (1 << (24 + LEVEL_BITS)) / max_int(divisor, 1);
}

int clamp_tip_depth(const struct clamp_agc *levels, const struct level_settings *settings)
{
    return (int)codes_over(settings->sync_codes, max_int(levels->gain, GAIN_MIN));
}

void agc_measure(struct clamp_agc *levels, int sync_amplitude, int peak_level)
{
    levels->amplitude += round_shift(sync_amplitude * 256 - levels->amplitude, 7);
    levels->next_peak = max_int(levels->next_peak, peak_level - levels->blanking);
}

void agc_end_field(struct clamp_agc *levels)
{
    levels->peak = levels->next_peak;
    levels->next_peak = 0;
}

/* Once outside the dead band, the gain goes all the way. */
static void approach(struct clamp_agc *levels, const struct level_settings *settings, int target,
                     int speed)
{
    const int error = target - levels->gain;
    const int step = levels->gain / 4096 * speed;
    const bool is_outside =
        (int64_t)abs_int(error) * settings->sync_codes > (int64_t)settings->dead_band * target;
    if (levels->is_moving || is_outside) {
        levels->gain += clamp_int(error, -step, step);
        levels->is_moving = abs_int(error) > target / 4096;
    }
}

void agc_adjust(struct clamp_agc *levels, const struct level_settings *settings, bool has_video)
{
    if (settings->manual) {
        levels->gain = settings->manual_gain;
        levels->follows_peak = false;
        return;
    }
    levels->gain = clamp_int(levels->gain, settings->lowest_gain, settings->highest_gain);
    if (!has_video) {
        return;
    }

    int64_t target = codes_over(settings->sync_codes, levels->amplitude / 256);
    int speed = settings->agc_speed;
    if (settings->peak_speed > 0) {
        const int64_t limit =
            codes_over(settings->peak_code - settings->blanking_code, levels->peak);
        levels->follows_peak = limit < target;
        target = target < limit ? target : limit;
        speed = levels->gain > limit ? settings->peak_speed : speed;
    }
    approach(levels, settings,
             (int)clamp_i64(target, settings->lowest_gain, settings->highest_gain), speed);
}

struct adc_scale adc_scale_for(const struct clamp_agc *levels, int blanking_code)
{
    const int16_t gain = (int16_t)round_shift(levels->gain, 8);
    return (struct adc_scale){gain, blanking_code * Q16_ONE + Q16_ONE / 2 -
                                        (int)(((int64_t)levels->blanking * gain) >> LEVEL_BITS)};
}

void adc_convert(int16_t *restrict out, const int16_t *in, int count,
                 const struct clamp_agc *levels, int blanking_code)
{
    const struct adc_scale scale = adc_scale_for(levels, blanking_code);
    for (int i = 0; i < count; i++) {
        const int16_t code = (int16_t)((in[i] * scale.gain + scale.offset) >> 16);
        out[i] = (int16_t)((clamp_int(code, 0, ADC_MAX) - BLANKING_CODE) * UNITS_PER_CODE);
    }
}
