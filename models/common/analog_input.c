#include "models/common/analog_input.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

_Static_assert(ANALOG_VOLT == UNITS_PER_VOLT, "pins and decoders must agree on the volt");

#define UNITY_STEP (1ULL << 32)

void analog_input_connect(struct analog_input *input, struct analog_source *source, model_time now,
                          int64_t sample, int64_t adc_hz)
{
    input->source = source;
    input->connected_at = now;
    input->window_first = INT64_MIN / 2;
    input->window_count = 0;
    analog_input_set_rate(input, now, sample, adc_hz);
}

void analog_input_set_rate(struct analog_input *input, model_time now, int64_t sample,
                           int64_t adc_hz)
{
    if (input->source == NULL || adc_hz == 0) {
        return;
    }
    const wide_int rate = (wide_int)input->source->rate_hz << 32;
    input->anchor = sample;
    input->anchor_position = rate * (now - input->connected_at) / SECOND;
    input->step = (uint64_t)((rate + adc_hz / 2) / adc_hz);
}

/* Makes the window start at `first` and hold at least `count` samples. */
static void load_window(struct analog_input *input, int64_t first, int count)
{
    const int64_t dropped = first - input->window_first;
    int kept = 0;
    if (dropped >= 0 && dropped < input->window_count) {
        kept = input->window_count - (int)dropped;
        memmove(input->window, input->window + dropped, (size_t)kept * sizeof(int16_t));
    }
    /* Before its first sample a source is silent. */
    for (; kept < count && first + kept < 0; kept++) {
        input->window[kept] = 0;
    }
    if (kept < count) {
        input->source->read(input->source, first + kept, input->window + kept, count - kept);
    }
    input->window_first = first;
    input->window_count = max_int(kept, count);
}

/* Returns how many samples it made, which the window's size limits. */
static int convert(struct analog_input *input, wide_int position, int16_t *samples, int count)
{
    if (input->converter_step != input->step) {
        rate_converter_init(&input->converter, input->step);
        input->converter_step = input->step;
    }
    const int reach = input->converter.taps / 2 + 1;
    const uint64_t room = (uint64_t)(ANALOG_INPUT_WINDOW - 2 * reach - 2) << 32;
    const int made = (int)clamp_i64((int64_t)(room / input->step), 1, count);
    const uint32_t fraction = (uint32_t)position;
    const int span = (int)((fraction + (uint64_t)(made - 1) * input->step) >> 32);

    load_window(input, (int64_t)(position >> 32) - reach, span + 2 * reach + 1);
    input->converter.kernels->rate_converter_run(&input->converter, samples, input->window + reach,
                                                 made, fraction, input->step);
    return made;
}

void analog_input_read(struct analog_input *input, int64_t first, int16_t *samples, int count)
{
    if (input->source == NULL) {
        memset(samples, 0, (size_t)count * sizeof *samples);
        return;
    }
    for (int done = 0; done < count;) {
        const wide_int position =
            input->anchor_position + (wide_int)(first + done - input->anchor) * input->step;
        if (input->step == UNITY_STEP) {
            input->source->read(input->source, (int64_t)(position >> 32), samples, count);
            return;
        }
        done += convert(input, position, samples + done, count - done);
    }
}

void analog_input_feed(struct analog_input *input, struct front_end *front, int64_t tick)
{
    const int64_t first = front_end_fed(front);
    const int count = (int)(tick - first);
    if (count <= 0) {
        return;
    }
    int16_t *const samples = front_end_feed(front, count);
    if (input == NULL) {
        memset(samples, 0, (size_t)count * sizeof *samples);
    } else {
        analog_input_read(input, first, samples, count);
    }
}
