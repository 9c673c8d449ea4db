#include "models/techwell/audio_input_fields.h"

#include "decoder_dsp/fixed.h"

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

    input->settings = (struct tw_audio_input_settings){
        .is_running = has_turn && field_get(chip, &TW_AADCEN) != 0 &&
                      field_get(chip, &TW_A_ADC_PWDN) == 0 && field_get(group, &TW_DOUT_RST) == 0,
        .is_held = field_get(group, &TW_DIV_RST) != 0,
        .gain = tw_audio_gain(get(group, index, &TW_AIGAIN, &TW_AIGAIN5), false),
        .offset = sign_extend(get(group, index, &TW_AADCOFS, &TW_AADC5OFS), AUDIO_ADC_BITS),
        .mutes_itself = field_get(chip, &TW_AAUTOMUTE) != 0,
        .gates_noise = gates_noise,
        .mix_gain = mix_gain(chip, group, index),
    };
    tw_audio_set_detection(&input->settings, get(group, index, &TW_ADET_TH, &TW_ADET_TH5),
                           field_get(chip, &TW_AAMPMD), field_get(chip, &TW_ADET_FILT));
}

void tw_audio_input_show(const struct tw_audio_input *input, struct register_page *group, int index)
{
    const bool is_fifth = index == TW_GROUP;
    field_set_at(group, is_fifth ? &TW_AUD5ADC : &TW_AUDADC, index % TW_GROUP,
                 (unsigned)input->code);
    field_set_at(group, is_fifth ? &TW_ADJAADC5 : &TW_ADJAADC, index % TW_GROUP,
                 (unsigned)tw_audio_adjusted_code(input));
}
