/* The whole TW6816, for the files that make it up. */
#ifndef MODELS_TW6816_CORE_H
#define MODELS_TW6816_CORE_H

#include "models/common/chip.h"
#include "models/tw6816/audio.h"
#include "models/tw6816/dma.h"
#include "models/tw6816/serial_master.h"
#include "models/tw6816/video_capture.h"

struct tw6816 {
    struct chip chip;
    struct clock xti;
    struct clock pci_clock;
    bool m66en;
    bool perr_is_low;
    bool has_eeprom;
    uint16_t eeprom_vendor;
    struct decoder_tables tables;
    struct gamma_tables gamma;

    struct function functions[PCI_FUNCTIONS];
    struct video_decoder decoders[TW6816_CHANNELS];
    struct video_capture captures[TW6816_CHANNELS];
    model_time line_due[TW6816_CHANNELS];
    struct audio audio;
    struct dma dma;
    struct serial_master serial;
};

extern const struct pci_type tw6816_pci;
uint8_t tw6816_peek(struct chip *chip, int page, uint16_t address);
model_time tw6816_next_burst(const struct chip *chip);

static inline int64_t tw6816_tick(const struct tw6816 *core)
{
    return clock_tick_at(&core->xti, core->chip.now);
}

static inline void tw6816_schedule_line(struct tw6816 *core, int channel)
{
    const struct video_decoder *const video = &core->decoders[channel];
    core->line_due[channel] =
        video->is_stopped ? NEVER : clock_time_of(&core->xti, video_decoder_due(video));
}

#endif
