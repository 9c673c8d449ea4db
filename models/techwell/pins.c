#include "models/techwell/pins.h"

#include "models/techwell/ports.h"
#include "models/techwell/timing_pins.h"

static unsigned mpp_field(const struct tw286x *core, int channel, const struct field_spec *field)
{
    return field_get_at(&core->pages[channel / TW_GROUP], field, channel % TW_GROUP);
}

static enum mpp_mode mpp_mode_of(const struct tw286x *core, int channel)
{
    return field_get(core->pages, &TW_VDLOSSOE) != 0
               ? MPP_NO_VIDEO
               : (enum mpp_mode)mpp_field(core, channel, &TW_MPP_MODE);
}

static int mpp_level(const struct tw286x *core, int channel)
{
    if (field_get(core->pages, &TW_OE) == 0) {
        return LEVEL_Z;
    }
    const enum mpp_mode mode = mpp_mode_of(core, channel);
    int level = (int)mpp_field(core, channel, &TW_GPP_VAL);
    if (mode == MPP_ADATM) {
        level = tw_audio_level(&core->audio, TW_ADATM);
    } else if (mode != MPP_GPO) {
        level = tw_timing_level(&core->channels[channel], mode, core->tick);
    }
    return level ^ (int)mpp_field(core, channel, &TW_POLMPP);
}

static int irq_level(const struct tw286x *core)
{
    bool requested = false;
    for (int group = 0; group < core->variant->groups; group++) {
        requested = requested || tw_detection_requests(&core->detection[group]);
    }
    return requested == (field_get(core->pages, &TW_IRQPOL) != 0);
}

int tw286x_level(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw286x *const core = (const struct tw286x *)chip;
    switch (pin->role) {
    case TW_PIN_VD:
        return tw_port_level(core, pin->index);
    case TW_PIN_MPP:
        return mpp_level(core, pin->index);
    case TW_PIN_CLOCK:
        return tw_clock_pin_level(&core->clock, &core->routing.clock_pins[pin->index],
                                  pin->index % 2 != 0, chip->now);
    case TW_PIN_SERIAL:
        return tw_audio_level(&core->audio, (enum tw_audio_pin)pin->index);
    case TW_PIN_IRQ:
        return irq_level(core);
    case TW_PIN_ALINKO:
        return field_get(core->pages, &TW_SMD) >= TW_SMD_CASCADE ? 0 : LEVEL_Z;
    default:
        return LEVEL_Z;
    }
}

static int64_t mpp_next_change(const struct tw286x *core, int channel)
{
    const enum mpp_mode mode = mpp_mode_of(core, channel);
    if (mode == MPP_ADATM) {
        return tw_audio_next_edge(&core->audio);
    }
    if (mode == MPP_GPO || core->decoders_stopped || field_get(core->pages, &TW_OE) == 0) {
        return INT64_MAX;
    }
    return tw_timing_next_change(&core->channels[channel], core->tick);
}

static int64_t next_detection(const struct tw286x *core)
{
    int64_t next = tw_audio_next_frame(&core->audio);
    for (int i = 0; !core->decoders_stopped && i < tw286x_channel_count(core); i++) {
        const int64_t due = tw_channel_due(&core->channels[i]);
        next = due < next ? due : next;
    }
    return next;
}

model_time tw286x_still_until(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw286x *const core = (const struct tw286x *)chip;
    switch (pin->role) {
    case TW_PIN_VD:
        return tw_port_still_until(core, pin->index);
    case TW_PIN_MPP:
        return tw_clock_time_of(&core->clock, mpp_next_change(core, pin->index));
    case TW_PIN_CLOCK:
        return tw_clock_pin_still_until(&core->clock, &core->routing.clock_pins[pin->index],
                                        chip->now);
    case TW_PIN_SERIAL:
        return tw286x_level(chip, pin) == LEVEL_Z
                   ? NEVER
                   : tw_clock_time_of(&core->clock, tw_audio_next_edge(&core->audio));
    case TW_PIN_IRQ:
        return chip->in_reset ? NEVER : tw_clock_time_of(&core->clock, next_detection(core));
    default:
        return NEVER;
    }
}

struct serial_format tw286x_serial_format(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw_audio_codec *const audio = &((const struct tw286x *)chip)->audio;
    return pin->index == TW_ADATM ? audio->mix_layout.format : audio->record_layout.format;
}

static const char *explain_record_clock(const struct tw286x *core)
{
    if (field_get(core->pages, &TW_ACLKRMASTER) == 0 &&
        core->audio.pins[TW_ACLKR].changed_at == 0) {
        return "ACLKRMASTER is 0, and nothing drives ACLKR";
    }
    if (core->audio.is_master && core->audio.ackg.increment == 0) {
        return "ACKI is 0, so the audio clock stands still";
    }
    if (field_get(core->pages, &TW_ASYNROEN) != 0 && core->audio.pins[TW_ASYNR].changed_at == 0) {
        return "ASYNROEN is 1, and nothing drives ASYNR";
    }
    return core->audio.is_slipping
               ? "ACLKR is not the 256, 320 or 384 times ASYNR that AIN5MD and AFS384 ask for"
               : NULL;
}

const char *tw286x_explain(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw286x *const core = (const struct tw286x *)chip;
    const char *const clock = tw_clock_explain(&core->clock, core->pages);
    if (chip->in_reset || clock != NULL) {
        return chip->in_reset ? "RSTB is low" : clock;
    }
    if (pin->role == TW_PIN_VD) {
        return tw_port_explain(core, pin->index);
    }
    return pin->role == TW_PIN_SERIAL ? explain_record_clock(core) : NULL;
}

const char *tw286x_explain_ids(const struct chip *chip)
{
    return field_get(((const struct tw286x *)chip)->pages, &TW_CHID_MD) == 0
               ? "CHID_MD is 0, so the stream carries no channel IDs"
               : NULL;
}
