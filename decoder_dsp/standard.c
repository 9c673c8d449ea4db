#include "decoder_dsp/standard.h"

const struct standard_info *standard_info(enum standard standard)
{
    static const struct standard_info table[STANDARD_COUNT] = {
        [STANDARD_NTSC] = {SYSTEM_NTSC, BAND_358, false, 357954545},
        [STANDARD_PAL] = {SYSTEM_PAL, BAND_443, true, 443361875},
        [STANDARD_SECAM] = {SYSTEM_SECAM, BAND_443, true, 428600000},
        [STANDARD_NTSC_443] = {SYSTEM_NTSC, BAND_443, false, 443361875},
        [STANDARD_PAL_M] = {SYSTEM_PAL, BAND_358, false, 357561189},
        [STANDARD_PAL_NC] = {SYSTEM_PAL, BAND_358, true, 358205625},
        [STANDARD_PAL_60] = {SYSTEM_PAL, BAND_443, false, 443361875},
    };
    return &table[standard];
}

const struct raster *raster_for(bool is_50hz, bool square_pixels)
{
    static const struct raster table[2][2] = {
        {{858, 122, 525, 27000000}, {780, 118, 525, 24545455}},
        {{864, 132, 625, 27000000}, {944, 154, 625, 29500000}},
    };
    return &table[is_50hz][square_pixels];
}

struct video_levels video_levels_for(enum standard standard, enum setup setup)
{
    /* System M has 40 IRE of sync. The others have 3/7. */
    const bool is_ntsc = standard_info(standard)->system == SYSTEM_NTSC;
    const bool is_40_ire = is_ntsc || standard == STANDARD_PAL_M || setup == SETUP_WITH_40_IRE;
    const int white = is_40_ire ? SYNC_UNITS * 100 / 40 : SYNC_UNITS * 7 / 3;
    return (struct video_levels){
        .black = setup != SETUP_NONE ? white * 75 / 1000 : 0,
        .white = white,
        .burst = is_ntsc ? white / 5 : white * 3 / 14,
    };
}
