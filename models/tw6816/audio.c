#include "models/tw6816/audio.h"

#include "decoder_dsp/fixed.h"

enum aclksel { APCLK, AVCLK, AMCLK, ASCLK = 4 };
enum ackgvmode { LOCK_TO_FIELDS, LOCK_TO_FRAMES };

enum {
    DWORD = 4,
    EDGES_PER_CONVERSION = 2 * 256 / AUDIO_OVERSAMPLING,
    AIGAIN_BITS = 5,
    AGAIN_BITS = 4,
};

static unsigned shared(const struct audio *audio, const struct field_spec *field)
{
    return function_get(audio->functions, field);
}

static void configure_channel(struct audio *audio, int index)
{
    const struct function *const function = &audio->functions[index];
    struct audio_channel *const channel = &audio->channels[index];
    const unsigned threshold = index > 0 && shared(audio, &AUD_ADET_IND)
                                   ? field_get_at(&audio->functions->bar, &AUD_ADET_TH, index - 1)
                                   : shared(audio, &AUD_ADET_TH1);

    channel->is_running = function_get(function, &AUD_ARSTN) && function_is_awake(function);
    if (!channel->is_running) {
        tw_audio_input_reset(&channel->input);
    }
    if (!channel->is_running || !function_get(function, &FN_FIFO_EN)) {
        channel->dword_fill = 0;
    }
    channel->input.settings = (struct tw_audio_input_settings){
        .is_running = !shared(audio, &AUD_AADCPWDN),
        .gain = (int)function_get(function, &AUD_AIGAIN) << (AUDIO_GAIN_BITS - AIGAIN_BITS),
        .offset = sign_extend(function_get(function, &AUD_AADCOFS), AUDIO_ADC_BITS),
        .mutes_itself = shared(audio, &AUD_AUTOMUTE),
    };
    tw_audio_set_detection(&channel->input.settings, threshold, shared(audio, &AUD_AAMPMD),
                           shared(audio, &AUD_ADET_FLT));
}

/* A reference of 24 bits is an ACKI whose carries toggle the clock. */
static struct audio_clock_settings clock_settings(const struct audio *audio, bool m66en)
{
    const bool is_halved = m66en && !shared(audio, &AUD_PACLKMD);
    switch (shared(audio, &AUD_ACLKSEL)) {
    case APCLK:
        return (struct audio_clock_settings){.acki = shared(audio, &AUD_PACLKREF) >> is_halved,
                                             .square = true};
    case AVCLK:
        return (struct audio_clock_settings){.acki = shared(audio, &AUD_VACLKREF), .square = true};
    case AMCLK:
    case ASCLK:
        return (struct audio_clock_settings){.acki = shared(audio, &AUD_ACKI),
                                             .ackn = shared(audio, &AUD_ACKN),
                                             .loop_closed =
                                                 !shared(audio, &AUD_ACPL) &&
                                                 shared(audio, &AUD_ACKGVMODE) <= LOCK_TO_FRAMES};
    default:
        return (struct audio_clock_settings){0};
    }
}

static void schedule(struct audio *audio, model_time now)
{
    const int64_t tick =
        audio->base != NULL ? audio_clock_tick_of(&audio->clock, audio->next_edge) : INT64_MAX;
    audio->due =
        tick != INT64_MAX ? clamp_i64(clock_time_of(audio->base, tick), now, NEVER) : NEVER;
}

static void configure_clock(struct audio *audio, bool m66en, model_time now)
{
    const unsigned select = shared(audio, &AUD_ACLKSEL);
    const struct clock *const base = select == APCLK ? audio->pci_clock : audio->xti;
    const struct audio_clock_settings settings = clock_settings(audio, m66en);
    const int64_t tick = clock_tick_at(base, now);
    const int divider = select == ASCLK ? 2 * ((int)shared(audio, &AUD_SDIV) + 1) : 1;
    const bool starts_afresh = base != audio->base ||
                               settings.square != audio->clock.settings.square ||
                               audio->edges_per_conversion != divider * EDGES_PER_CONVERSION;
    if (starts_afresh) {
        audio_clock_reset(&audio->clock, tick);
    }
    audio_clock_configure(&audio->clock, tick, &settings);
    if (starts_afresh) {
        audio->base = base;
        audio->edges_per_conversion = divider * EDGES_PER_CONVERSION;
        audio->next_edge = audio_clock_edges_at(&audio->clock, tick) + audio->edges_per_conversion;
    }
}

void audio_configure(struct audio *audio, bool m66en, model_time now)
{
    bool is_needed = false;
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        configure_channel(audio, i);
        is_needed = is_needed || audio->channels[i].is_running;
    }
    if (is_needed) {
        configure_clock(audio, m66en, now);
    } else {
        audio->base = NULL;
        audio->conversions = 0;
    }
    schedule(audio, now);
}

void audio_field_pulse(struct audio *audio, int decoder, bool is_even, model_time now, int age)
{
    if (audio->base == audio->xti && decoder == (int)shared(audio, &AUD_VRSTSEL) &&
        !(is_even && shared(audio, &AUD_ACKGVMODE) == LOCK_TO_FRAMES)) {
        audio_clock_reference(&audio->clock, clock_tick_at(audio->xti, now), age);
        schedule(audio, now);
    }
}

static int apply_gain(const struct function *function, int sample)
{
    const int again = (int)function_get(function, &AUD_AGAIN);
    /* The datasheet notes this one change at a gain of exactly 1. */
    if (again == 1 << AGAIN_BITS && sample == 0) {
        return 1;
    }
    return again == 0 ? sample : saturate16(round_shift(sample * again, AGAIN_BITS));
}

static uint32_t code_of(const struct function *function, int sample, int bits)
{
    const int lowest = -(1 << (bits - 1));
    int code = function_get(function, &AUD_AMUTE) ? 0 : apply_gain(function, sample) >> (16 - bits);
    code += code == lowest && function_get(function, &AUD_LMT);
    return (uint32_t)(function_get(function, &AUD_SIGN) ? code : code - lowest);
}

static void put_sample(struct audio_channel *channel, struct function *function, int sample,
                       model_time now)
{
    struct fifo *const fifo = &function->fifo;
    const int size = function_get(function, &AUD_AMODE) == 0 ? 1 : 2;
    channel->dword_fill -= channel->dword_fill % size;
    store_little_endian(channel->dword + channel->dword_fill, size,
                        code_of(function, sample, 8 * size));
    channel->dword_fill = (channel->dword_fill + size) % DWORD;
    if (channel->dword_fill != 0) {
        return;
    }
    if ((fifo->written - fifo->read) / DWORD > function_get(function, &AUD_ADROPVALUE)) {
        function_flag(function, &FN_FFOF);
    } else {
        fifo_put(fifo, channel->dword, DWORD, now, 0);
    }
}

static void take_sample(struct audio *audio, int index)
{
    struct audio_channel *const channel = &audio->channels[index];
    struct function *const function = &audio->functions[index];
    const bool was_detected = channel->input.detected;
    const int sample = tw_audio_input_sample(&channel->input, &audio->taps);

    if (channel->input.detected != was_detected) {
        function_flag(function, was_detected ? &AUD_LOSTAUDIO : &AUD_DETAUDIO);
    }
    if (function_get(function, &FN_FIFO_EN)) {
        put_sample(channel, function, sample, audio->due);
    }
}

void audio_convert(struct audio *audio)
{
    const int64_t tick = clock_tick_at(audio->xti, audio->due);
    audio->conversions = (audio->conversions + 1) % AUDIO_OVERSAMPLING;
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        if (audio->channels[i].is_running) {
            tw_audio_input_convert(&audio->channels[i].input, tick);
        }
        if (audio->channels[i].is_running && audio->conversions == 0) {
            take_sample(audio, i);
        }
    }
    audio->next_edge += audio->edges_per_conversion;
    schedule(audio, audio->due);
}

void audio_show(struct audio *audio, int channel)
{
    struct register_page *const page = &audio->functions[channel].bar;
    const struct tw_audio_input *const input = &audio->channels[channel].input;
    field_set(page, &AUD_AUDADC, (unsigned)input->code);
    field_set(page, &AUD_ADJAADC, (unsigned)tw_audio_adjusted_code(input));
    for (int i = 0; i < TW6816_CHANNELS; i++) {
        field_set_at(page, &AUD_DET_AUDIO, i, audio->channels[i].input.detected);
    }
}
