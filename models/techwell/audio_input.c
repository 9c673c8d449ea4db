#include "models/techwell/audio_input.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum {
    ADC_BITS = 10,
    ADC_LIMIT = 1 << (ADC_BITS - 1), /* half a volt, at unity gain */
    SAMPLE_PER_CODE = 1 << (16 - ADC_BITS),
    /* Codes enter the filter at half of full scale, which leaves room for its overshoot. */
    FILTER_PER_CODE = SAMPLE_PER_CODE / 2,
    LEVEL_BITS = 10,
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

/* The fifth input has fields of its own. */
static unsigned get(const struct register_page *group, int index, const struct field_spec *field,
                    const struct field_spec *fifth)
{
    return index < TW_GROUP ? field_get_at(group, field, index) : field_get(group, fifth);
}

static int mix_gain(const struct register_page *chip, const struct register_page *group, int index)
{
    const bool muted = index < TW_GROUP ? (field_get(group, &TW_MIX_MUTE) >> index & 1) != 0
                                        : field_get(group, &TW_MIX_MUTE_A5) != 0;
    if (muted || field_get(group, &TW_MIX_DERATIO) != 0) {
        return muted ? 0 : 1 << AUDIO_GAIN_BITS;
    }
    return tw_audio_gain(get(group, index, &TW_MIX_RATIO, &TW_MIX_RATIO5),
                         field_get(chip, &TW_MRATIOMD) != 0);
}

void tw_audio_input_configure(struct tw_audio_input *input, const struct register_page *chip,
                              const struct register_page *group, int index, bool gates_noise)
{
    const bool has_turn = index < TW_GROUP || field_get(chip, &TW_AIN5MD) != 0;
    const bool detects_change = field_get(chip, &TW_AAMPMD) != 0;
    const int steps = (int)get(group, index, &TW_ADET_TH, &TW_ADET_TH5) + 1;

    input->settings = (struct tw_audio_input_settings){
        .is_running = has_turn && field_get(chip, &TW_AADCEN) != 0 &&
                      field_get(chip, &TW_A_ADC_PWDN) == 0 && field_get(group, &TW_DOUT_RST) == 0,
        .is_held = field_get(group, &TW_DIV_RST) != 0,
        .gain = tw_audio_gain(get(group, index, &TW_AIGAIN, &TW_AIGAIN5), false),
        .offset = sign_extend(get(group, index, &TW_AADCOFS, &TW_AADC5OFS), ADC_BITS),
        .threshold = steps * SAMPLE_PER_CODE * (detects_change ? 1 : 4),
        .detects_change = detects_change,
        .detection_shift = 2 + (int)field_get(chip, &TW_ADET_FILT),
        .mutes_itself = field_get(chip, &TW_AAUTOMUTE) != 0,
        .gates_noise = gates_noise,
        .mix_gain = mix_gain(chip, group, index),
    };
}

static int adjusted_code(const struct tw_audio_input *input)
{
    return clamp_int(input->code + input->settings.offset, -ADC_LIMIT, ADC_LIMIT - 1);
}

void tw_audio_input_show(const struct tw_audio_input *input, struct register_page *group, int index)
{
    const bool is_fifth = index == TW_GROUP;
    field_set_at(group, is_fifth ? &TW_AUD5ADC : &TW_AUDADC, index % TW_GROUP,
                 (unsigned)input->code);
    field_set_at(group, is_fifth ? &TW_ADJAADC5 : &TW_ADJAADC, index % TW_GROUP,
                 (unsigned)adjusted_code(input));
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
    const int code = adjusted_code(input);
    input->idle_conversions =
        code != 0 ? 0 : min_int(input->idle_conversions + 1, AUDIO_FILTER_TAPS);
    audio_filter_push(&input->filter, (int16_t)(code * FILTER_PER_CODE));
}

static void detect(struct tw_audio_input *input, int16_t sample)
{
    const struct tw_audio_input_settings *const settings = &input->settings;
    const int measure = abs_int(sample - (settings->detects_change ? input->last_sample : 0));
    const int threshold = settings->threshold << LEVEL_BITS;

    input->last_sample = sample;
    input->level += ((measure << LEVEL_BITS) - input->level) >> settings->detection_shift;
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
