#include "models/techwell/audio_dac.h"

#include "decoder_dsp/fixed.h"
#include "models/techwell/audio_input_fields.h"

enum { DAC_LIMIT = 512, SAMPLE_TO_CODE_BITS = 6, FILTER_BITS = 8 };

static const struct clock output_clock = {.hz = AUDIO_OUTPUT_HZ};

static int16_t next_output(struct tw_audio_dac *dac)
{
    /* The weight of a one-pole filter, 1 - exp(-w), by its Pade form in Q16. */
    const int64_t w = 411775LL * dac->settings.corner_hz / AUDIO_OUTPUT_HZ;
    const int64_t weight = w * Q16_ONE / (Q16_ONE + w / 2);
    const int64_t mean = dac->area * (1 << FILTER_BITS) / (SECOND / AUDIO_OUTPUT_HZ);

    dac->area = 0;
    dac->filtered += ((mean - dac->filtered) * weight) >> 16;
    const int64_t volts = dac->filtered * dac->settings.analog_gain * (ANALOG_VOLT / DAC_LIMIT);
    return (int16_t)clamp_i64(round_shift64(volts, FILTER_BITS + AUDIO_GAIN_BITS), -ANALOG_VOLT,
                              ANALOG_VOLT - 1);
}

void tw_dac_advance(struct tw_audio_dac *dac, model_time time, struct output_sink *sinks)
{
    const int code = dac->settings.is_on ? dac->code : 0;
    while (sinks != NULL && dac->time < time) {
        const int64_t index = clock_tick_at(&output_clock, dac->time);
        const model_time due = clock_time_of(&output_clock, index + 1);
        dac->area += code * (earlier(due, time) - dac->time);
        dac->time = earlier(due, time);
        if (dac->time == due) {
            const int16_t sample = next_output(dac);
            output_send(sinks, &(struct output_block){&sample, 1, index, AUDIO_OUTPUT_HZ});
        }
    }
    /* With nobody listening the filter is skipped, so it must not keep an old level. */
    if (sinks == NULL) {
        dac->filtered = code * (1LL << FILTER_BITS);
        dac->area = 0;
    }
    dac->time = time;
}

void tw_dac_convert(struct tw_audio_dac *dac, int16_t sample, const struct audio_taps *taps,
                    model_time time, struct output_sink *sinks)
{
    tw_dac_advance(dac, time, sinks);
    audio_filter_push(&dac->filter, saturate16(round_shift(sample * dac->settings.digital_gain,
                                                           AUDIO_GAIN_BITS)));
    _Static_assert(AUDIO_OVERSAMPLING == 1 << 3, "the zeros cost this much gain");
    dac->code =
        min_int(round_shift(audio_filter_output(&dac->filter, taps, 3), SAMPLE_TO_CODE_BITS),
                DAC_LIMIT - 1);
}
