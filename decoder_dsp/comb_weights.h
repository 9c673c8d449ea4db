/* What both versions of the comb weigh with. */
#ifndef DECODER_DSP_COMB_WEIGHTS_H
#define DECODER_DSP_COMB_WEIGHTS_H

/* Weights are Q8. The comb's other constants were fitted on photographs, for the best luma PSNR. */
enum { WEIGHT_BITS = 8, WEIGHT_ONE = 1 << WEIGHT_BITS, FLOOR_UNITS = 4 };

#endif
