#include "models/tw6872/audio_sources.h"

#include "decoder_dsp/fixed.h"
#include "models/common/audio_clock.h"

enum { SAMPLE_BITS = 24, SLOT_BITS = 32, I2SPAT_COUNT = 3, COUNT_BITS = 10, ONE_Q30 = 1 << 30 };

static int get(const struct audio_sources *audio, const struct field_spec *field)
{
    return tx_get(audio->page, field);
}

/* Q30, by Taylor's series in the first quarter. */
static int64_t sine_of(int index, int period)
{
    const int64_t two_pi = 6746518852;
    const int in_half = index % (period / 2);
    const int64_t x = two_pi * min_int(in_half, period / 2 - in_half) / period;
    int64_t sum = x;
    int64_t term = x;
    for (int64_t n = 3; n <= 15; n += 2) {
        term = -term * x / ONE_Q30 * x / ONE_Q30 / (n * (n - 1));
        sum += term;
    }
    return index < period / 2 ? sum : -sum;
}

static int32_t tone_sample(const struct audio_sources *audio, int channel, int64_t index)
{
    static const int periods[] = {48, 288, 144, 96};
    const int period = periods[field_get_at(audio->page, &TX_AUDFREQ, channel)];
    const int pattern = get(audio, &TX_I2SPAT);
    if (pattern == I2SPAT_COUNT) {
        return sign_extend((unsigned)(index % (1 << COUNT_BITS)), COUNT_BITS) *
               (1 << (SAMPLE_BITS - COUNT_BITS));
    }
    const int64_t peak = (1 << (SAMPLE_BITS - 1)) - 1;
    return (int32_t)round_shift64(sine_of((int)(index % period), period) * peak, 30 + 2 - pattern);
}

static void deliver(struct audio_sources *audio, int32_t left, int32_t right, model_time time)
{
    embedder_take(audio->embedder, audio->page, audio->is_hd,
                  (struct audio_sample){{left, right}, time});
}

static bool tone_is_internal(const struct audio_sources *audio)
{
    return get(audio, &TX_ACLKSEL) || get(audio, &TX_I2SMASTER);
}

static struct rate internal_rate(const struct audio_sources *audio)
{
    static const int automatic[8] = {8000, 16000, 32000, 44100, 48000};
    const int64_t system_hz = get(audio, &TX_AUDSYSCLKFREQ) ? 36000000 : 27000000;
    const int64_t clocks = get(audio, &TX_AFS384) ? 384 : 256 + 64 * get(audio, &TX_AIN5MD);
    if (get(audio, &TX_AMCLKPD) || !(audio->adcs_run || tone_is_internal(audio))) {
        return (struct rate){0, 1};
    }
    if (get(audio, &TX_AFAUTO)) {
        return (struct rate){automatic[get(audio, &TX_AFMD)], 1};
    }
    return (struct rate){system_hz * get(audio, &TX_ACKI),
                         clocks << (ACKI_BITS + get(audio, &TX_MASCKMD))};
}

static struct rate times(struct rate rate, int factor)
{
    return (struct rate){rate.ticks * factor, rate.seconds};
}

static void schedule(struct audio_sources *audio)
{
    audio->due =
        audio->rate.ticks == 0
            ? NEVER
            : audio->epoch + rate_time(times(audio->rate, AUDIO_OVERSAMPLING), audio->step + 1);
}

void audio_sources_reset(struct audio_sources *audio)
{
    audio->rate = (struct rate){0, 1};
    audio->due = NEVER;
    audio->tone_index = 0;
    audio->bits = 0;
}

static void configure_adc(struct audio_sources *audio, int index)
{
    const struct register_page *const page = audio->page;
    struct tw_audio_input *const adc = &audio->adcs[index];
    /* Full scale is 1.4 V from peak to peak here, not 1 V. */
    const int gain = (tw_audio_gain(field_get_at(page, &TX_ADCGAIN, index), false) * 10 + 7) / 14;
    if (!audio->adcs_run) {
        tw_audio_input_reset(adc);
    }
    adc->settings = (struct tw_audio_input_settings){
        .is_running = !get(audio, &TX_ADCPD) && !get(audio, &TX_ADC_RST_OUT),
        .is_held = get(audio, &TX_ADC_RST_DIV),
        .gain = get(audio, &TX_ADCSIGNREV) ? gain : -gain,
        .offset = sign_extend(field_get_at(page, &TX_ADCOFFSET, index), AUDIO_ADC_BITS),
        .mutes_itself = get(audio, &TX_LOWAUD),
        .gates_noise = !get(audio, &TX_NOISERED),
    };
    tw_audio_set_detection(&adc->settings, field_get_at(page, &TX_ADCTH, index),
                           get(audio, &TX_AUDDETMODE), field_get(page, &TX_AUDDETFILTER));
}

void audio_sources_configure(struct audio_sources *audio, model_time now)
{
    audio->adcs_run = get(audio, &TX_ADCCLKEN) && get(audio, &TX_ADC_RST_CLK);
    configure_adc(audio, 0);
    configure_adc(audio, 1);
    const struct rate rate = internal_rate(audio);
    if (!rates_are_equal(rate, audio->rate)) {
        audio->rate = rate;
        audio->epoch = now;
        audio->step = 0;
        schedule(audio);
    }
}

static void deliver_tone(struct audio_sources *audio, int64_t index, model_time time)
{
    deliver(audio, tone_sample(audio, 0, index), tone_sample(audio, 1, index), time);
}

static void take_internal_sample(struct audio_sources *audio)
{
    int32_t samples[2] = {0, 0};
    for (int i = 0; audio->adcs_run && i < 2; i++) {
        samples[i] =
            tw_audio_input_sample(&audio->adcs[i], &audio->taps) * (1 << (SAMPLE_BITS - 16));
    }
    if (get(audio, &TX_AUDSRC) && audio->adcs_run) {
        deliver(audio, samples[0], samples[1], audio->due);
    } else if (!get(audio, &TX_AUDSRC) && get(audio, &TX_AUD_PATSEL) && tone_is_internal(audio)) {
        deliver_tone(audio, audio->step / AUDIO_OVERSAMPLING, audio->due);
    }
}

void audio_sources_advance(struct audio_sources *audio, model_time time)
{
    while (audio->due <= time) {
        for (int i = 0; audio->adcs_run && i < 2; i++) {
            tw_audio_input_convert(&audio->adcs[i],
                                   rate_ticks((struct rate){TX_ADC_PIN_HZ, 1}, audio->due));
        }
        if (++audio->step % AUDIO_OVERSAMPLING == 0) {
            take_internal_sample(audio);
        }
        schedule(audio);
    }
}

void audio_sources_show(struct audio_sources *audio)
{
    for (int i = 0; i < 2; i++) {
        field_set_at(audio->page, &TX_ADCDAT, i, (unsigned)audio->adcs[i].code);
        field_set_at(audio->page, &TX_ADJUSTED, i,
                     (unsigned)tw_audio_adjusted_code(&audio->adcs[i]));
    }
}

struct serial_format i2s_format(const struct register_page *page)
{
    const bool is_narrow = tx_get(page, &TX_I2SINWIDTH);
    return (struct serial_format){
        .slots = 2,
        .bits = is_narrow ? 16 : min_int(16 + 4 * tx_get(page, &TX_WIDTH), SAMPLE_BITS),
        .is_right_justified = !is_narrow && !tx_get(page, &TX_LEFTJUST),
        .is_lsb_first = tx_get(page, &TX_BITORDER),
    };
}

static int32_t word_in_slot(const struct audio_sources *audio)
{
    const struct serial_format format = i2s_format(audio->page);
    const int first = format.is_right_justified ? SLOT_BITS - format.bits : 0;
    unsigned word = 0;
    for (int i = 0; i < format.bits; i++) {
        const int place = format.is_lsb_first ? i : format.bits - 1 - i;
        word |= (audio->slot >> (SLOT_BITS - 1 - first - i) & 1) << place;
    }
    return sign_extend(word << (SAMPLE_BITS - format.bits), SAMPLE_BITS);
}

static void end_frame(struct audio_sources *audio, model_time now)
{
    if (get(audio, &TX_AUDSRC)) {
        return;
    }
    if (!get(audio, &TX_AUD_PATSEL)) {
        deliver(audio, audio->left, word_in_slot(audio), now);
    } else if (!tone_is_internal(audio)) {
        deliver_tone(audio, audio->tone_index++, now);
    }
}

/* WCLK changes one clock early, so the bit that comes with the change is the old word's last. */
static void take_bit(struct audio_sources *audio, bool side, model_time now)
{
    if (audio->bits < SLOT_BITS) {
        audio->slot |= (uint32_t)audio->levels[I2S_ADAT] << (SLOT_BITS - 1 - audio->bits++);
    }
    if (side == audio->side) {
        return;
    }
    if (side) {
        audio->left = word_in_slot(audio);
    } else {
        end_frame(audio, now);
    }
    audio->side = side;
    audio->slot = 0;
    audio->bits = 0;
}

static int edges_in_a_frame(const struct audio_sources *audio)
{
    return get(audio, &TX_ACLK32) ? 2 * SLOT_BITS : 4 * SLOT_BITS;
}

static int64_t master_edge(const struct audio_sources *audio, model_time now)
{
    return rate_ticks(times(audio->rate, edges_in_a_frame(audio)), now - audio->epoch);
}

void i2s_drive(struct audio_sources *audio, enum i2s_pin pin, bool level, model_time now)
{
    const bool changes = level != audio->levels[pin];
    audio->levels[pin] = level;
    if (pin == I2S_ACLK && changes && level != get(audio, &TX_ACLKINV)) {
        take_bit(audio, audio->levels[I2S_WCLK], now);
    }
}

static int tone_bit(const struct audio_sources *audio, int64_t edge)
{
    const int slot_bits = edges_in_a_frame(audio) / 4;
    const int64_t bit = edge > 1 ? edge / 2 - 1 : 0;
    const int32_t sample = tone_sample(audio, (int)(bit / slot_bits % 2), bit / slot_bits / 2);
    return (int)((uint32_t)sample << (SLOT_BITS - SAMPLE_BITS) << bit % slot_bits >>
                 (SLOT_BITS - 1));
}

int i2s_level(const struct audio_sources *audio, enum i2s_pin pin, model_time now)
{
    if (!get(audio, &TX_I2SMASTER)) {
        return LEVEL_Z;
    }
    const int64_t edge = master_edge(audio, now);
    if (pin == I2S_ADAT) {
        return get(audio, &TX_I2STXEN) && get(audio, &TX_AUD_PATSEL) ? tone_bit(audio, edge)
                                                                     : LEVEL_Z;
    }
    return (int)((pin == I2S_ACLK ? edge : edge / (edges_in_a_frame(audio) / 2)) % 2);
}

model_time i2s_still_until(const struct audio_sources *audio, model_time now)
{
    if (!get(audio, &TX_I2SMASTER) || audio->rate.ticks == 0) {
        return NEVER;
    }
    return audio->epoch +
           rate_time(times(audio->rate, edges_in_a_frame(audio)), master_edge(audio, now) + 1);
}
