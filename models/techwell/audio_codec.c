#include "models/techwell/audio_codec.h"

#include "decoder_dsp/fixed.h"
#include "models/common/audio_coding.h"

#include <string.h>

enum { PLAYBACK_MUTE_BIT = 4, ADACTEST_DRIVER_OFF = 4, RESET_MICROAMPERES = 60 };

static unsigned get(const struct tw_audio_codec *codec, const struct field_spec *field)
{
    return field_get(codec->host.pages, field);
}

void tw_audio_init(struct tw_audio_codec *codec, const struct tw_audio_host *host)
{
    codec->host = *host;
    audio_taps_init(&codec->taps);
}

void tw_audio_restart(struct tw_audio_codec *codec, int64_t tick)
{
    for (int group = 0; group < codec->host.groups; group++) {
        for (int i = 0; i < TW_GROUP_AUDIO; i++) {
            tw_audio_input_reset(&codec->inputs[group][i]);
        }
    }
    memset(&codec->dac.filter, 0, sizeof codec->dac.filter);
    codec->dac.code = 0;
    codec->record = codec->mix = (struct i2s_transmitter){0};
    codec->receiver = (struct i2s_receiver){0};
    codec->playback = codec->dac_sample = 0;
    codec->position = codec->sync_position = 0;
    audio_clock_reset(&codec->ackg, tick);
}

static uint32_t increment_of(const struct tw_audio_codec *codec)
{
    static const int64_t rates[] = {8000, 16000, 32000, 44100, 48000, 48000, 48000, 48000};
    if (get(codec, &TW_AFAUTO) == 0) {
        return get(codec, &TW_ACKI);
    }
    const int64_t hz = rates[get(codec, &TW_AFMD)] * codec->frame_clocks;
    return (uint32_t)(((hz << ACKI_BITS) + TW_NOMINAL_HZ / 2) / TW_NOMINAL_HZ)
           << get(codec, &TW_MASCKMD);
}

static void configure_clock(struct tw_audio_codec *codec, int64_t tick)
{
    codec->is_master = get(codec, &TW_ACLKRMASTER) != 0;
    codec->frame_clocks = get(codec, &TW_AIN5MD) != 0 ? 320 : 256;
    codec->frame_clocks = get(codec, &TW_AFS384) != 0 ? 384 : codec->frame_clocks;
    codec->position %= codec->frame_clocks;
    codec->is_slipping = codec->is_slipping && !codec->is_master && get(codec, &TW_ASYNROEN) != 0;

    const struct audio_clock_settings settings = {
        .acki = increment_of(codec),
        .ackn = get(codec, &TW_ACKN),
        .loop_closed = get(codec, &TW_ACPL) == 0,
        .square = get(codec, &TW_MASCKMD) != 0,
    };
    audio_clock_configure(&codec->ackg, tick, &settings);
    codec->edges = codec->is_master ? audio_clock_edges_at(&codec->ackg, tick)
                                    : codec->pins[TW_ACLKR].level != get(codec, &TW_ACLKRPOL);
}

static void configure_framing(struct tw_audio_codec *codec)
{
    int clocks = codec->frame_clocks;
    if (codec->is_master && get(codec, &TW_ACLKR64) != 0) {
        clocks = 64;
    } else if (codec->is_master && get(codec, &TW_ACLKR128) != 0 && get(codec, &TW_RM_8BIT) != 0) {
        clocks = 128;
    }
    const bool is_dsp = get(codec, &TW_RM_SYNC) != 0;
    codec->record_layout = (struct i2s_layout){clocks, is_dsp, tw_record_format(codec->host.pages)};
    codec->mix_layout = (struct i2s_layout){clocks, is_dsp, tw_mix_format(codec->host.pages)};
    codec->playback_settings = (struct i2s_receiver_settings){
        .is_dsp = get(codec, &TW_PB_SYNC) != 0,
        .second_word = get(codec, &TW_PB_LRSEL) != 0,
        .left_justified = get(codec, &TW_ADATPDLY) != 0,
        .lsb_first = get(codec, &TW_PBINSWAP) != 0,
        .bits = get(codec, &TW_S2I_8BIT) != 0 ? 8 : 16,
    };
}

static int dac_microamperes(const struct tw_audio_codec *codec)
{
    static const int fine[] = {10, 12, 6, 8, 18, 20, 14, 16};
    return 10 + fine[get(codec, &TW_DAC_IB_DAC)] + 4 * fine[get(codec, &TW_DAC_IB_ADC)];
}

void tw_audio_configure(struct tw_audio_codec *codec, const struct tw_audio_options *options,
                        int64_t tick)
{
    /* Each bit of LPFSEL adds capacitance: 1, 2 and 2 times what is always there. */
    static const int capacitance[] = {1, 2, 3, 4, 3, 4, 5, 6};

    codec->options = *options;
    configure_clock(codec, tick);
    configure_framing(codec);
    for (int group = 0; group < codec->host.groups; group++) {
        for (int i = 0; i < TW_GROUP_AUDIO; i++) {
            tw_audio_input_configure(&codec->inputs[group][i], codec->host.pages,
                                     &codec->host.pages[group], i, options->gates_noise);
        }
    }
    codec->dac.settings = (struct tw_dac_settings){
        .is_on = get(codec, &TW_ADACEN) != 0 && get(codec, &TW_A_DAC_PWDN) == 0 &&
                 get(codec, &TW_ANADACTEST) < ADACTEST_DRIVER_OFF,
        .digital_gain = options->digital_gain,
        .analog_gain = options->analog_gain * dac_microamperes(codec) / RESET_MICROAMPERES,
        .corner_hz = 15600 / capacitance[get(codec, &TW_LPFSEL)],
    };
}

static int playback_mix_gain(const struct tw_audio_codec *codec)
{
    if ((get(codec, &TW_MIX_MUTE) >> PLAYBACK_MUTE_BIT & 1) != 0) {
        return 0;
    }
    return get(codec, &TW_MIX_DERATIO) != 0
               ? 1 << AUDIO_GAIN_BITS
               : tw_audio_gain(get(codec, &TW_MIX_RATIOP), get(codec, &TW_MRATIOMD) != 0);
}

static struct tw_audio_frame gather_frame(struct tw_audio_codec *codec, model_time time)
{
    struct tw_audio_frame frame = {.time = time, .playback = {codec->playback}};
    int mix = codec->playback * playback_mix_gain(codec);

    for (int group = 0; group < codec->host.groups; group++) {
        for (int i = 0; i < TW_GROUP_AUDIO; i++) {
            struct tw_audio_input *const input = &codec->inputs[group][i];
            const int16_t sample =
                (int16_t)(codec->is_slipping ? 0 : tw_audio_input_sample(input, &codec->taps));
            *(i < TW_GROUP ? &frame.inputs[group * TW_GROUP + i] : &frame.fifths[group]) = sample;
            mix += sample * input->settings.mix_gain;
            tw_detection_set(&codec->host.detection[group], DETECT_FIRST_AUDIO + i,
                             input->detected);
        }
    }
    frame.mix = round_shift(mix, AUDIO_GAIN_BITS);
    return frame;
}

static void start_frame(struct tw_audio_codec *codec, model_time time)
{
    const struct register_page *const page = codec->host.pages;
    struct tw_audio_frame frame = gather_frame(codec, time);

    if (get(codec, &TW_SMD) >= TW_SMD_CASCADE) {
        if (codec->behind != NULL) {
            tw_link_receive(codec->behind, &codec->link_cursor, &frame, codec->host.groups);
        }
        tw_link_send(&codec->link, &frame);
    }
    i2s_end_frame(&codec->record, &codec->record_layout);
    i2s_end_frame(&codec->mix, &codec->mix_layout);
    tw_load_record_words(codec->record.words, &frame, page, codec->options.fifths_interleaved);
    tw_load_mix_words(codec->mix.words, &frame, page, codec->options.fifths_interleaved);
    codec->dac_sample = tw_audio_select(&frame, get(codec, &TW_MIX_OUTSEL));
}

static void convert(struct tw_audio_codec *codec, model_time time)
{
    const int64_t tick = tw_clock_tick_at(codec->host.clock, time);
    for (int group = 0; group < codec->host.groups; group++) {
        for (int i = 0; i < TW_GROUP_AUDIO; i++) {
            tw_audio_input_convert(&codec->inputs[group][i], tick);
        }
    }
    tw_dac_convert(&codec->dac, codec->dac_sample, &codec->taps, time, *codec->host.aout);
    codec->dac_sample = 0;
}

static int conversion_clocks(const struct tw_audio_codec *codec)
{
    return codec->frame_clocks / AUDIO_OVERSAMPLING;
}

static model_time input_delay(const struct tw_audio_codec *codec, const struct field_spec *field)
{
    return get(codec, field) * (SECOND / TW_NOMINAL_HZ);
}

static void on_falling_edge(struct tw_audio_codec *codec, model_time time)
{
    const int previous = codec->position;
    codec->position = (previous + 1) % codec->frame_clocks;

    const bool synced = codec->sync_position != 0 &&
                        codec->pins[TW_ASYNR].changed_at + input_delay(codec, &TW_ASYNRDLY) < time;
    if (synced) {
        const int slip = abs_int(codec->position - codec->sync_position);
        codec->is_slipping = !codec->is_master && min_int(slip, codec->frame_clocks - slip) > 1;
        codec->position = codec->sync_position;
        codec->sync_position = 0;
    }
    if (codec->position == 0 || (synced && codec->position == 1 && previous != 0)) {
        start_frame(codec, time);
    }
    if (codec->position % conversion_clocks(codec) == 0) {
        convert(codec, time);
    }
}

static void take_playback_bit(struct tw_audio_codec *codec, bool sync, model_time time)
{
    if (i2s_receive(&codec->receiver, &codec->playback_settings, sync,
                    timed_input_before(&codec->pins[TW_ADATP], time))) {
        codec->playback =
            audio_decode(codec->receiver.word, (enum audio_coding)get(codec, &TW_INLAWMD));
    }
}

static bool clocks_playback(const struct tw_audio_codec *codec)
{
    return codec->has_playback_data && get(codec, &TW_PB_MASTER) != 0;
}

static void on_edge(struct tw_audio_codec *codec, model_time time)
{
    if (++codec->edges % 2 == 0) {
        on_falling_edge(codec, time);
    } else if (clocks_playback(codec)) {
        take_playback_bit(codec, tw_audio_level(codec, TW_ASYNP) == 1, time);
    }
}

void tw_audio_advance(struct tw_audio_codec *codec, int64_t tick)
{
    const int64_t last = codec->is_master ? audio_clock_edges_at(&codec->ackg, tick) : 0;
    while (codec->edges < last) {
        /* Between conversions only the position moves, unless a pin has to be listened to. */
        if (codec->sync_position == 0 && !clocks_playback(codec)) {
            const int clocks =
                conversion_clocks(codec) - codec->position % conversion_clocks(codec);
            const int64_t before_next = (codec->edges / 2 + clocks) * 2 - 1;
            const int64_t reached = before_next < last ? before_next : last;
            codec->position += (int)(reached / 2 - codec->edges / 2);
            codec->edges = reached;
        }
        if (codec->edges < last) {
            on_edge(codec, tw_clock_time_of(codec->host.clock, tw_audio_next_edge(codec)));
        }
    }
}

void tw_audio_field_pulse(struct tw_audio_codec *codec, int64_t tick, int age)
{
    if (get(codec, &TW_PBREFEN) == 0) {
        audio_clock_reference(&codec->ackg, tick, age);
    }
}

static void on_record_sync(struct tw_audio_codec *codec, bool level)
{
    if (level == codec->record_layout.is_dsp) {
        codec->sync_position = 1;
    } else if (!codec->record_layout.is_dsp) {
        codec->sync_position = codec->frame_clocks / 2 + 1;
    }
}

void tw_audio_drive(struct tw_audio_codec *codec, enum tw_audio_pin pin, int level, model_time now)
{
    if (pin == TW_ADATP) {
        codec->has_playback_data = level != LEVEL_Z;
        codec->playback = (int16_t)(codec->has_playback_data ? codec->playback : 0);
    }
    if (!timed_input_set(&codec->pins[pin], level, now)) {
        return;
    }
    const bool is_high = codec->pins[pin].level;
    const bool playback_is_slave = get(codec, &TW_PB_MASTER) == 0;

    if (pin == TW_ACLKR && !codec->is_master) {
        on_edge(codec, now);
    } else if (pin == TW_ASYNR && get(codec, &TW_ASYNROEN) != 0) {
        on_record_sync(codec, is_high);
    } else if (pin == TW_ACLKP && playback_is_slave && is_high != get(codec, &TW_ACLKPPOL)) {
        const model_time seen_at = now - input_delay(codec, &TW_ASYNPDLY);
        take_playback_bit(codec, timed_input_before(&codec->pins[TW_ASYNP], seen_at), now);
    } else if (pin == TW_ASYNP && playback_is_slave && is_high && get(codec, &TW_PBREFEN) != 0) {
        audio_clock_reference(&codec->ackg, tw_clock_tick_at(codec->host.clock, now), 0);
    }
}

int tw_audio_level(const struct tw_audio_codec *codec, enum tw_audio_pin pin)
{
    /* ACLKR64 and ACLKR128 divide the record side's clock down. */
    const struct i2s_layout *const layout = &codec->record_layout;
    const int half_clocks = 2 * codec->position + (int)(codec->edges % 2);
    const int record_halves = half_clocks * layout->clocks / codec->frame_clocks;
    const bool drives_playback = get(codec, &TW_PB_MASTER) != 0;

    switch (pin) {
    case TW_ACLKR:
        return codec->is_master ? record_halves % 2 : LEVEL_Z;
    case TW_ASYNR:
        return get(codec, &TW_ASYNROEN) != 0
                   ? LEVEL_Z
                   : i2s_sync_level(layout->is_dsp, layout->clocks, record_halves / 2);
    case TW_ADATR:
        return i2s_data_level(&codec->record, layout, record_halves / 2);
    case TW_ADATM:
        return i2s_data_level(&codec->mix, &codec->mix_layout, record_halves / 2);
    case TW_ACLKP:
        return drives_playback ? half_clocks % 2 : LEVEL_Z;
    case TW_ASYNP:
        return drives_playback ? i2s_sync_level(codec->playback_settings.is_dsp,
                                                codec->frame_clocks, codec->position)
                               : LEVEL_Z;
    default:
        return LEVEL_Z;
    }
}

int64_t tw_audio_next_edge(const struct tw_audio_codec *codec)
{
    return codec->is_master ? audio_clock_tick_of(&codec->ackg, codec->edges + 1) : INT64_MAX;
}

int64_t tw_audio_next_frame(const struct tw_audio_codec *codec)
{
    if (!codec->is_master || codec->sync_position != 0) {
        return tw_audio_next_edge(codec);
    }
    const int64_t clocks = codec->edges / 2 + codec->frame_clocks - codec->position;
    return audio_clock_tick_of(&codec->ackg, 2 * clocks);
}
