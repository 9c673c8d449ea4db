#include "models/ak8859vn/settings.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>

enum ycsep { YCSEP_ADAPTIVE, YCSEP_1D, YCSEP_2D };
enum dpal { DPAL_ADAPTIVE, DPAL_ON, DPAL_OFF };
enum intpol { INTPOL_AUTO, INTPOL_ON, INTPOL_OFF };
enum vscf { VSCF_NTSC, VSCF_PAL_M, VSCF_PAL_NC, VSCF_443 };

enum {
    /* The PGA's gain is (PGA_STEP * code + PGA_BASE) / PGA_UNITY. */
    PGA_STEP = 5,
    PGA_BASE = 503,
    PGA_UNITY = 803,
    SYNC_CODES = SYNC_UNITS / UNITS_PER_CODE,
    PEAK_PERCENT = 105,
    NOMINAL_BURST = SYNC_UNITS / 2,
    KILL_LEVEL = NOMINAL_BURST / 14, /* -23 dB */
    /* With the field that it takes to find the first sync, nearly four frames. */
    VLOCK_FIELDS = 6,
    /* Lines 10 and 7 are the first that can show anything. */
    FIRST_ROW = 5,
    ALL_ROWS = 400,
};

static const enum standard carriers[] = {STANDARD_NTSC, STANDARD_PAL_M, STANDARD_PAL_NC,
                                         STANDARD_PAL};

int ak_carrier_code(enum standard standard)
{
    enum vscf code = VSCF_NTSC;
    while (code < VSCF_443 && carriers[code] != standard) {
        code++;
    }
    return (int)code;
}

/* At 0 dB the nominal signal fills the range, whether its sync is 286 or 300 mV. */
static int unity_gain(enum standard standard)
{
    const int white = video_levels_for(standard, SETUP_NONE).white;
    return (int)((int64_t)GAIN_NOMINAL * 3 * (SYNC_UNITS + white) / (10 * (int64_t)SYNC_UNITS));
}

static int pga_gain(int code, enum standard standard)
{
    return (int)((int64_t)unity_gain(standard) * (PGA_STEP * code + PGA_BASE) / PGA_UNITY);
}

int ak_pga_code(int gain, enum standard standard)
{
    const int steps = (int)((int64_t)gain * PGA_UNITY / unity_gain(standard)) - PGA_BASE;
    return clamp_int((steps + PGA_STEP / 2 + 1) / PGA_STEP, 0, UINT8_MAX);
}

/* The standard with this colour system that lies nearest. The exact subcarrier is set apart. */
static enum standard manual_standard(const struct register_page *page)
{
    const enum vscf carrier = (enum vscf)ak_get(page, &AK_VSCF);
    switch (ak_get(page, &AK_VCEN)) {
    case SYSTEM_NTSC:
        return carrier == VSCF_443 ? STANDARD_NTSC_443 : STANDARD_NTSC;
    case SYSTEM_PAL:
        if (carrier == VSCF_443) {
            return ak_get(page, &AK_VLF) ? STANDARD_PAL : STANDARD_PAL_60;
        }
        return carrier == VSCF_PAL_NC ? STANDARD_PAL_NC : STANDARD_PAL_M;
    default:
        return STANDARD_SECAM;
    }
}

bool ak_names_a_colour_system(const struct register_page *page)
{
    const int system = ak_get(page, &AK_VCEN);
    return ak_get(page, &AK_AUTODET) || system < SYSTEM_SECAM ||
           (system == SYSTEM_SECAM && ak_get(page, &AK_VSCF) == VSCF_443);
}

static struct level_settings level_settings(const struct register_page *page,
                                            enum standard standard)
{
    static const int dead_bands[] = {2, 3, 4, 0};
    const int white_codes = video_levels_for(standard, SETUP_NONE).white / UNITS_PER_CODE;
    return (struct level_settings){
        .clamp_mode = CLAMP_AUTO,
        .clamp_from = 88,
        .clamp_to = 108,
        .blanking_code = BLANKING_CODE,
        .sync_codes = SYNC_CODES,
        .manual = !ak_get(page, &AK_AGC),
        .manual_gain = pga_gain(ak_get(page, &AK_PGA1), standard),
        .lowest_gain = pga_gain(0, standard),
        .highest_gain = pga_gain(UINT8_MAX, standard),
        .dead_band = dead_bands[ak_get(page, &AK_AGCC)],
        .agc_speed = 2,
        .peak_speed = 2,
        .peak_code = BLANKING_CODE + white_codes * PEAK_PERCENT / 100,
    };
}

static struct front_end_settings front_end_settings(const struct register_page *page,
                                                    const struct ak_situation *situation)
{
    const bool is_direct = ak_get(page, &AK_VERTS);
    return (struct front_end_settings){
        .sampling = {.is_fixed = situation->clock_mode == AK_CLOCK_FIXED,
                     .is_on_grid = situation->clock_mode != AK_CLOCK_LINE_LOCKED &&
                                   ak_get(page, &AK_INTPOL) == INTPOL_OFF,
                     .grid = situation->clock_edge},
        .is_separate = ak_get(page, &AK_AINSEL) == AINSEL_S_VIDEO,
        .chroma_gain = pga_gain(ak_get(page, &AK_PGA2), situation->standard),
        .anti_alias = true,
        .slice_eighths = 4,
        .levels = level_settings(page, situation->standard),
        .pll = {.speed = LINE_PLL_AUTO, .miss_limit = 16},
        .vertical = {.fields_to_lock = is_direct ? 2 : VLOCK_FIELDS,
                     .fields_to_unlock = 2,
                     .broad_halves = 3,
                     .search = is_direct},
    };
}

static struct detector_settings detector_settings(const struct register_page *page,
                                                  enum standard kept)
{
    static const struct field_spec *const exclusions[STANDARD_COUNT] = {
        [STANDARD_SECAM] = &AK_NDSECAM,  [STANDARD_NTSC_443] = &AK_NDNTSC443,
        [STANDARD_PAL_M] = &AK_NDPALM,   [STANDARD_PAL_NC] = &AK_NDPALNC,
        [STANDARD_PAL_60] = &AK_NDPAL60,
    };
    struct detector_settings settings = {.min_amplitude = {KILL_LEVEL, KILL_LEVEL, KILL_LEVEL}};
    for (enum standard standard = 0; standard < STANDARD_COUNT; standard++) {
        const bool is_excluded =
            ak_get(page, standard_info(standard)->is_50hz ? &AK_ND625L : &AK_ND525L) ||
            (exclusions[standard] != NULL && ak_get(page, exclusions[standard]));
        /* In monochrome, only the number of lines is detected. */
        const bool is_plain = standard == STANDARD_NTSC || standard == STANDARD_PAL;
        settings.enabled[standard] =
            (!is_excluded || standard == kept) && (is_plain || !ak_get(page, &AK_BW));
    }
    return settings;
}

/* Contrast, brightness and saturation are applied to the 8-bit samples, in picture.c. */
static struct colour_settings colour_settings(const struct register_page *page,
                                              enum standard standard)
{
    const bool kills = !ak_get(page, &AK_CKILLDIS);
    const bool averages = ak_get(page, &AK_DPAL) < DPAL_OFF;
    const bool can_comb = standard != STANDARD_NTSC_443 && standard != STANDARD_PAL_60;
    const uint32_t carrier = standard_info(carriers[ak_get(page, &AK_VSCF)])->carrier_centihertz;
    return (struct colour_settings){
        .setup = ak_get(page, &AK_SETUP) ? SETUP_PLAIN : SETUP_NONE,
        .monochrome = ak_get(page, &AK_BW) || !ak_names_a_colour_system(page),
        .use_comb = can_comb && ak_get(page, &AK_YCSEP) != YCSEP_1D,
        .wide_band = true,
        .bypass_without_burst = kills,
        .subcarrier = {.loop_shift = 3,
                       .switch_patience = 2,
                       .centihertz =
                           ak_get(page, &AK_AUTODET) || standard == STANDARD_SECAM ? 0 : carrier},
        .control = {.acc_shift = ak_get(page, &AK_ACC) ? 8 : 0,
                    .kill_level = kills ? KILL_LEVEL : 0,
                    .hysteresis = kills ? KILL_LEVEL / 8 : 0,
                    .delay_lines = 32,
                    .keep_without_burst = !kills,
                    .kill_unlocked = {kills, kills, kills}},
        .comb = {.fixed = ak_get(page, &AK_YCSEP) == YCSEP_2D,
                 .notch_threshold = 4,
                 .edge_threshold = 4},
        .luma = {.contrast = 1 << 12, .peaking = 8 * ak_get(page, &AK_SHARP), .peaking_span = 2},
        .chroma = {.averages = {[SYSTEM_NTSC] = averages, [SYSTEM_PAL] = averages},
                   .averages_only_alike = ak_get(page, &AK_DPAL) == DPAL_ADAPTIVE,
                   .bandwidth = 2,
                   .hue = (uint32_t)sign_extend(field_get(page, &AK_HUE), 7) * (QUARTER_TURN / 128),
                   .saturation_u = 1 << 7,
                   .saturation_v = 1 << 7},
    };
}

void ak_decoder_settings(struct decoder_settings *settings, const struct register_page *page,
                         const struct ak_situation *situation)
{
    const bool is_manual = !ak_get(page, &AK_AUTODET);
    const enum free_run manual_rate = ak_get(page, &AK_VLF) ? FREE_RUN_50HZ : FREE_RUN_60HZ;
    *settings = (struct decoder_settings){
        .standard = is_manual ? manual_standard(page) : STANDARD_AUTO,
        .free_run = is_manual ? manual_rate : FREE_RUN_LAST,
        .free_run_binds = is_manual,
        .first_row = FIRST_ROW,
        .rows = {ALL_ROWS, ALL_ROWS},
        .front = front_end_settings(page, situation),
        .detector = detector_settings(page, situation->kept_standard),
        .colour = colour_settings(page, situation->standard),
        .scaler = {.left = sign_extend(field_get(page, &AK_ACTSTA), 3),
                   .width = 720,
                   .horizontal_ratio = SCALE_UNITY,
                   .vertical_ratio = SCALE_UNITY,
                   .range = {0, UINT8_MAX, UINT8_MAX}},
    };
}
