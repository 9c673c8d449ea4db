/*
 * One composite video decoder: analog samples in, lines of 4:2:2 out.
 *
 * Feed `front` up to front_end_due(), call decoder_line(), and repeat. The result depends only on
 * the samples and on the settings given for each line. Nothing is allocated.
 */
#ifndef DECODER_DSP_DECODER_H
#define DECODER_DSP_DECODER_H

#include "decoder_dsp/colour_decoder.h"
#include "decoder_dsp/copy_protection.h"
#include "decoder_dsp/scaler.h"
#include "decoder_dsp/standard_detector.h"

enum free_run { FREE_RUN_LAST, FREE_RUN_60HZ, FREE_RUN_50HZ };

struct flat_colour {
    uint8_t y;
    uint8_t cb;
    uint8_t cr;
};

struct decoder_settings {
    enum standard standard;
    enum free_run free_run;
    bool free_run_binds; /* that rate holds while there is video too */
    bool square_pixels;

    int first_row; /* of the picture; one later in a field that starts mid-line */
    int rows[2];   /* in the odd and the even field */

    bool fill_always; /* show `fill` in place of the picture */
    bool fill_on_loss;
    struct flat_colour fill;

    struct front_end_settings front;
    struct detector_settings detector;
    struct colour_settings colour;
    struct scaler_settings scaler;
};

struct decoder_status {
    bool has_video;
    bool line_locked;
    bool field_locked;
    bool colour_locked;
    bool has_burst;
    bool is_even_field;
    bool source_is_50hz;
    bool is_progressive;
    bool is_standard_raster;
    bool is_detecting;
    bool has_detected; /* since reset */
    enum standard standard;
    bool output_is_50hz;
    int noise;  /* in Q16 of the sync amplitude */
    int jump;   /* the last field's largest timing error, in ADC samples */
    int period; /* in ADC samples */
    struct copy_protection_status protection;
    bool burst_is_unsteady;
};

enum line_kind { LINE_BLANK, LINE_PICTURE, LINE_DROPPED };

struct decoded_line {
    struct line_position position;
    enum line_kind kind;
    int picture_line; /* counted from the top of the crop */
    int width;        /* in pixels, of every picture line under these settings */
    uint8_t bytes[2 * MAX_WIDTH];
    const int16_t *raw; /* the whole line from 0H, before any filter; good until the next */
};

struct decoder {
    const struct decoder_tables *tables;
    struct front_end front;
    struct colour_decoder colour;
    struct standard_detector detector;
    struct copy_protection protection;
    enum standard standard;
    bool has_detected;
    bool output_is_50hz;
};

/* `now` is the index of the first sample that will be fed. */
void decoder_reset(struct decoder *decoder, const struct decoder_tables *tables, int64_t now);

/* Applies the standard that the settings force. decoder_line() does this too. */
void decoder_select_standard(struct decoder *decoder, const struct decoder_settings *settings);

void decoder_restart_detection(struct decoder *decoder);

/* Takes in one line, and gives out the one before last. */
void decoder_line(struct decoder *decoder, const struct decoder_settings *settings,
                  struct decoded_line *line);

struct decoder_status decoder_status(const struct decoder *decoder,
                                     const struct decoder_settings *settings);

#endif
