#include "decoder_dsp/standard_detector.h"

#include "decoder_dsp/fixed.h"

enum { VOTES_TO_DECIDE = 2 };

void standard_detector_restart(struct standard_detector *detector)
{
    *detector = (struct standard_detector){.candidate = STANDARD_AUTO};
}

/* STANDARD_AUTO if nothing that is enabled fits. */
static enum standard best_match(const struct detector_settings *settings,
                                struct colour_reference reference, bool is_50hz)
{
    if (reference.amplitude > settings->min_amplitude[reference.system]) {
        for (enum standard standard = 0; standard < STANDARD_COUNT; standard++) {
            const struct standard_info *const info = standard_info(standard);
            if (settings->enabled[standard] && info->is_50hz == is_50hz &&
                info->system == reference.system && info->band == reference.band) {
                return standard;
            }
        }
    }
    const enum standard base = is_50hz ? STANDARD_PAL : STANDARD_NTSC;
    return settings->enabled[base] ? base : STANDARD_AUTO;
}

enum standard standard_detector_vote(struct standard_detector *detector,
                                     const struct detector_settings *settings,
                                     struct colour_reference reference, bool is_50hz,
                                     enum standard current)
{
    const enum standard match = best_match(settings, reference, is_50hz);
    detector->votes =
        match == detector->candidate ? min_int(detector->votes + 1, VOTES_TO_DECIDE) : 1;
    detector->candidate = match;
    detector->decided = match != STANDARD_AUTO && detector->votes == VOTES_TO_DECIDE;
    return detector->decided ? match : current;
}
