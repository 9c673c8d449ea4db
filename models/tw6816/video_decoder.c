#include "models/tw6816/video_decoder.h"

#include "decoder_dsp/fixed.h"

enum {
    HUE_STEP = QUARTER_TURN / 320, /* 128 make 36 degrees */
    HIGHEST_CONTRAST = 4 * 4096,
};

/* The banked part of each field's crop window. */
static const struct field_spec *const vactive[FIELDS] = {&DEC_VACTIVE, &F2_VACTIVE};
static const struct field_spec *const hdelay[FIELDS] = {&DEC_HDELAY, &F2_HDELAY};

static int get(const struct video_decoder *video, const struct field_spec *field)
{
    return (int)function_get(video->function, field);
}

static void set(struct video_decoder *video, const struct field_spec *field, unsigned value)
{
    field_set(&video->function->bar, field, value);
}

static struct tw_banks banks_of(const struct video_decoder *video)
{
    return tw_banks_for(&video->decoder, get(video, &DEC_ATREG));
}

static void load_controls(struct video_decoder *video, bool for_field_2)
{
    struct tw_controls *const controls = &video->controls;
#define LOAD(name) controls->name = get(video, &DEC_##name);
#define LOAD_WINDOW(name) controls->name = get(video, for_field_2 ? &F2_##name : &DEC_##name);
    TW_CHANNEL_CONTROLS(LOAD)
    TW_LOOP_CONTROLS(LOAD)
    TW_MISC2_CONTROLS(LOAD)
    TW_WINDOW_CONTROLS(LOAD_WINDOW)
    LOAD_WINDOW(VACTIVE)
    LOAD_WINDOW(HDELAY)
    controls->is_50hz = video->decoder.output_is_50hz;
    controls->has_fast_clock = video->has_fast_clock;
}

/* SYNCT sets the level at the ADC, not that of the picture. docs/tw6816.md has the reason. */
static void make_up_for_synct(struct luma_settings *luma, const struct tw_controls *controls)
{
    if (!controls->AGCEN && !controls->SYNCTD) {
        luma->contrast = min_int(luma->contrast * TW_PRESET_SYNC / max_int(controls->SYNCT, 1),
                                 HIGHEST_CONTRAST);
    }
}

static void load_settings(struct video_decoder *video, int field)
{
    struct decoder_settings *const settings = &video->settings[field];
    load_controls(video, field == 1 && get(video, &F2_CNT));
    tw_decoder_settings(settings, &video->controls);

    if (standard_info(video->decoder.standard)->system == SYSTEM_NTSC) {
        settings->colour.chroma.hue =
            (uint32_t)sign_extend((unsigned)video->controls.HUE, 8) * HUE_STEP;
    }
    settings->colour.chroma.averages[SYSTEM_PAL] = get(video, &DEC_PDLY);
    settings->colour.luma.averages_lines = get(video, &DEC_YCOMB);
    settings->front.vertical.broad_halves = get(video, &DEC_VINT) ? 3 : 2;
    make_up_for_synct(&settings->colour.luma, &video->controls);
    if (get(video, &DEC_NT50)) {
        settings->standard =
            settings->standard == STANDARD_NTSC_443 ? STANDARD_NTSC_443 : STANDARD_NTSC;
        settings->free_run = FREE_RUN_50HZ;
        settings->free_run_binds = true;
    }
}

/* Switches the banks to the standard now in use. */
static void follow_standard(struct video_decoder *video)
{
    const struct tw_banks banks = banks_of(video);
    video->has_standard = video->has_standard || tw_knows_standard(&video->decoder, video->settings,
                                                                   get(video, &DEC_ATREG));
    for (int field = 0; field < FIELDS; field++) {
        set(video, vactive[field], video->shadows[field].vactive[banks.vactive]);
        set(video, hdelay[field], video->shadows[field].hdelay[banks.hdelay]);
        load_settings(video, field);
    }
}

/* Returns whether that changes the field. */
static bool show(struct video_decoder *video, const struct field_spec *field, int value)
{
    const bool changes = get(video, field) != value;
    if (changes) {
        set(video, field, (unsigned)value);
    }
    return changes;
}

static void show_and_flag(struct video_decoder *video, const struct field_spec *field, int value,
                          const struct field_spec *cause)
{
    if (show(video, field, value)) {
        function_flag(video->function, cause);
    }
}

static void update_status(struct video_decoder *video)
{
    video->status = decoder_status(&video->decoder, video->settings);
    const struct tw_status_bits bits = tw_status_bits(&video->status, &video->controls);

    show_and_flag(video, &DEC_VDLOSS, bits.VDLOSS, &CAP_VDLOSS);
    show_and_flag(video, &DEC_HLOCK, bits.HLOCK, &CAP_HLOCK);
    show_and_flag(video, &DEC_SLOCK, bits.SLOCK, &CAP_SLOCK);
    show_and_flag(video, &DEC_FIELD, bits.FIELD, &CAP_FIELD);
    show_and_flag(video, &DEC_VLOCK, bits.VLOCK, &CAP_VLOCK);
    show_and_flag(video, &DEC_NOVIDEO, tw_no_video(&video->status), &CAP_NOVIDEO);
    show_and_flag(video, &DEC_MONO, bits.MONO, &CAP_MONO);
    show_and_flag(video, &DEC_DET50, bits.DET50, &CAP_DET50);
    show_and_flag(video, &DEC_STDNOW, bits.STDNOW, &CAP_STDCH);
    show_and_flag(video, &DEC_MVCSN, bits.MVCSN, &CAP_MACROSTCH);
    show_and_flag(video, &DEC_CSTRIPE, bits.CSTRIPE, &CAP_MACROSTCH);
    show_and_flag(video, &DEC_CTYPE, bits.CTYPE, &CAP_MACROSTCH);
#define SHOW(name) (void)show(video, &DEC_##name, bits.name);
    TW_STATUS_BITS(SHOW)
}

void video_decoder_reset(struct video_decoder *video, const struct decoder_tables *tables,
                         int64_t tick)
{
    static const struct field_spec *const banked[ID_BANKS] = {&DEC_NSEN, &DEC_SSEN, &DEC_PSEN,
                                                              &DEC_WKTH};
    for (int i = 0; i < ID_BANKS; i++) {
        video->controls.id_control[i] = banked[i]->banked_reset;
    }
    for (int field = 0; field < FIELDS; field++) {
        tw_shadows_reset(&video->shadows[field], (unsigned)get(video, hdelay[field]));
    }
    video->has_standard = false;
    decoder_reset(&video->decoder, tables, tick);
    video_decoder_configure(video, (struct written){0}, tick);
    /* The first status is no change. */
    store_little_endian(video->function->bar.value + REG_INTSTAT, 4, 0);
}

void video_decoder_sample(struct video_decoder *video, int64_t tick)
{
    if (!video->is_stopped) {
        analog_input_feed(video->input, &video->decoder.front, tick);
    }
}

static bool reaches(struct written written, const struct field_spec *joined)
{
    return was_written(written, joined->parts[0]) || was_written(written, joined->parts[1]);
}

static void write_banks(struct video_decoder *video, struct written written)
{
    const struct tw_banks banks = banks_of(video);
    for (int field = 0; field < FIELDS; field++) {
        struct tw_shadows *const shadows = &video->shadows[field];
        if (reaches(written, vactive[field])) {
            shadows->vactive[banks.vactive] = (unsigned)get(video, vactive[field]);
        }
        if (reaches(written, hdelay[field])) {
            tw_shadows_write_hdelay(shadows, banks, video->has_standard,
                                    (unsigned)get(video, hdelay[field]));
        }
    }
    if (was_written(written, &DEC_IDX)) {
        set(video, &DEC_NSEN,
            tw_write_id_control(&video->controls, (unsigned)get(video, &DEC_IDX),
                                (unsigned)get(video, &DEC_NSEN)));
    }
}

void video_decoder_configure(struct video_decoder *video, struct written written, int64_t tick)
{
    const bool was_stopped = video->is_stopped;
    video->is_stopped = get(video, &DEC_CLK_PDN) || !function_is_awake(video->function);
    video->input = get(video, &DEC_Y_PDN) ? NULL : &video->inputs[get(video, &DEC_YSEL)];

    write_banks(video, written);
    if (get(video, &DEC_SRESET) || (was_stopped && !video->is_stopped)) {
        decoder_reset(&video->decoder, video->decoder.tables, tick);
    }
    if (get(video, &DEC_ATSTART)) {
        decoder_restart_detection(&video->decoder);
    }
    load_settings(video, 0);
    decoder_select_standard(&video->decoder, video->settings);
    follow_standard(video);
    update_status(video);
}

void video_decoder_line(struct video_decoder *video, struct decoded_line *line)
{
    const struct decoder *const decoder = &video->decoder;
    const struct decoder_status *const before = &video->status;

    video_decoder_sample(video, video_decoder_due(video));
    decoder_line(&video->decoder, &video->settings[before->is_even_field], line);
    if (decoder->standard != before->standard ||
        decoder->output_is_50hz != before->output_is_50hz ||
        decoder->has_detected != before->has_detected) {
        follow_standard(video);
    }
    update_status(video);
}
