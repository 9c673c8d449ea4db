/* The clamp, the gain control and the 10-bit ADC. Levels are those of sync_separator.h. */
#ifndef DECODER_DSP_CLAMP_AGC_H
#define DECODER_DSP_CLAMP_AGC_H

#include <stdbool.h>
#include <stdint.h>

/* Gains are ADC codes per analog unit, in Q24. This one gives 300 mV of sync 224 codes. */
#define GAIN_NOMINAL 1529173

enum clamp_mode { CLAMP_SYNC_TIP, CLAMP_AUTO, CLAMP_BACK_PORCH, CLAMP_OFF };

struct level_settings {
    enum clamp_mode clamp_mode;
    int clamp_from; /* pixels from 0H */
    int clamp_to;
    int blanking_code;
    int sync_codes;

    bool manual;
    int manual_gain;
    int lowest_gain; /* of the AGC */
    int highest_gain;
    int dead_band;  /* codes of sync by which the level may stray before the AGC moves */
    int agc_speed;  /* the gain moves by at most this many 4096ths of itself per line */
    int peak_speed; /* likewise, to get white below peak_code; 0 turns the protection off */
    int peak_code;
};

struct clamp_agc {
    int blanking;
    int slope; /* of the blanking level, in 256ths per line: hum */
    int gain;
    int amplitude; /* of sync, averaged, times 256 */
    int peak;      /* above blanking, in the last field */
    int next_peak;
    bool is_moving;
    bool follows_peak; /* white sets the gain, not sync */
};

void clamp_agc_reset(struct clamp_agc *levels);

/* The clamp's part of a line: `coast` on every one, then `measure` if it has a level to offer. */
void clamp_coast(struct clamp_agc *levels);
void clamp_measure(struct clamp_agc *levels, int blanking);

/* With no sync to clamp on, the coupling capacitor settles on the mean. */
void clamp_float(struct clamp_agc *levels, int mean);

/* How far below blanking a sync tip that has the reference amplitude lies. */
int clamp_tip_depth(const struct clamp_agc *levels, const struct level_settings *settings);

void agc_measure(struct clamp_agc *levels, int sync_amplitude, int peak_level);
void agc_end_field(struct clamp_agc *levels);
void agc_adjust(struct clamp_agc *levels, const struct level_settings *settings, bool has_video);

#define ADC_MAX 1023

/* A code is sample * gain + offset, both in Q16. */
struct adc_scale {
    int16_t gain;
    int offset;
};

struct adc_scale adc_scale_for(const struct clamp_agc *levels, int blanking_code);

/* Converts to codes, clipping as the ADC does, and scales them to the units of standard.h. */
void adc_convert(int16_t *out, const int16_t *in, int count, const struct clamp_agc *levels,
                 int blanking_code);

#endif
