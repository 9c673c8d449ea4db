#include "models/techwell/audio_input.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum {
    ADC_LIMIT = 1 << (AUDIO_ADC_BITS - 1), /* half a volt, at unity gain */
    SAMPLE_PER_CODE = 1 << (16 - AUDIO_ADC_BITS),
    /* Codes enter the filter at half of full scale, which leaves room for its overshoot. */
    FILTER_PER_CODE = SAMPLE_PER_CODE / 2,
    AVERAGE_BITS = 10,
    NOISE_GATE = 2 * SAMPLE_PER_CODE,
};

int tw_audio_gain(unsigned code, bool in_64ths)
{
    static const int sixteenths[16] = {4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 36, 40, 44};
    return in_64ths ? (int)code << (AUDIO_GAIN_BITS - 6)
                    : sixteenths[code] << (AUDIO_GAIN_BITS - 4);
}

void tw_audio_input_reset(struct tw_audio_input *input)
{
    memset(&input->filter, 0, sizeof input->filter);
    input->code = 0;
    input->idle_conversions = 0;
    input->last_sample = 0;
    input->level = 0;
    input->detected = false;
}

void tw_audio_set_detection(struct tw_audio_input_settings *settings, unsigned threshold,
                            bool aampmd, unsigned filter)
{
    settings->threshold = ((int)threshold + 1) * SAMPLE_PER_CODE * (aampmd ? 1 : 4);
    settings->detects_change = aampmd;
    settings->detection_shift = 2 + (int)filter;
}

int tw_audio_adjusted_code(const struct tw_audio_input *input)
{
    return clamp_int(input->code + input->settings.offset, -ADC_LIMIT, ADC_LIMIT - 1);
}

void tw_audio_input_convert(struct tw_audio_input *input, int64_t tick)
{
    if (!input->settings.is_running) {
        input->code = 0;
    } else if (!input->settings.is_held) {
        int16_t volts = 0;
        analog_input_read(&input->pin, tick, &volts, 1);
        _Static_assert(ANALOG_VOLT / (2 * ADC_LIMIT) == 1 << 3, "the shift below");
        input->code = clamp_int(round_shift(volts * input->settings.gain, AUDIO_GAIN_BITS + 3),
                                -ADC_LIMIT, ADC_LIMIT - 1);
    }
    const int code = tw_audio_adjusted_code(input);
    input->idle_conversions =
        code != 0 ? 0 : min_int(input->idle_conversions + 1, AUDIO_FILTER_TAPS);
    audio_filter_push(&input->filter, (int16_t)(code * FILTER_PER_CODE));
}

static void detect(struct tw_audio_input *input, int16_t sample)
{
    const struct tw_audio_input_settings *const settings = &input->settings;
    const int measure = abs_int(sample - (settings->detects_change ? input->last_sample : 0));
    const int threshold = settings->threshold << AVERAGE_BITS;

    input->last_sample = sample;
    input->level += ((measure << AVERAGE_BITS) - input->level) >> settings->detection_shift;
    input->detected = input->level > (input->detected ? threshold * 3 / 4 : threshold);
}

int16_t tw_audio_input_sample(struct tw_audio_input *input, const struct audio_taps *taps)
{
    int16_t sample = 0;
    if (input->idle_conversions < AUDIO_FILTER_TAPS) {
        sample = audio_filter_output(&input->filter, taps, 1);
    }
    detect(input, sample);
    if ((input->settings.mutes_itself && !input->detected) ||
        (input->settings.gates_noise && abs_int(sample) < NOISE_GATE)) {
        return 0;
    }
    return sample;
}
