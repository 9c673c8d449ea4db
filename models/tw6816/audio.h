/* The four audio functions, from their pins to their FIFOs, and the clock that they share. */
#ifndef MODELS_TW6816_AUDIO_H
#define MODELS_TW6816_AUDIO_H

#include "models/common/audio_clock.h"
#include "models/techwell/audio_input.h"
#include "models/tw6816/function.h"

struct audio_channel {
    struct tw_audio_input input;
    bool is_running;
    uint8_t dword[4];
    int dword_fill;
};

struct audio {
    struct function *functions; /* the first has the shared registers */
    const struct clock *xti;
    const struct clock *pci_clock;
    struct audio_taps taps;
    struct audio_channel channels[TW6816_CHANNELS];

    const struct clock *base; /* which of the two it divides; null while it stands still */
    struct audio_clock clock;
    int edges_per_conversion;
    int64_t next_edge;
    int conversions; /* since the last sample */
    model_time due;  /* of the next conversion */
};

/* Takes in a write to any audio function, or a change of M66EN. */
void audio_configure(struct audio *audio, bool m66en, model_time now);

/* A decoder began a field `age` ticks of XTI ago. */
void audio_field_pulse(struct audio *audio, int decoder, bool is_even, model_time now, int age);

/* Makes the conversion that is due. */
void audio_convert(struct audio *audio);

/* Brings a function's view of the inputs up to date. */
void audio_show(struct audio *audio, int channel);

#endif
