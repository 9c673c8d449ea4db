/* The forward LeGall 5/3 transform, to depth 3. */
#ifndef MODELS_TW6872_VC2_WAVELET_H
#define MODELS_TW6872_VC2_WAVELET_H

#include <stddef.h>
#include <stdint.h>

/* In place: each level works on every second sample of the one before. Both sides divide by 8. */
void vc2_transform(int32_t *plane, ptrdiff_t width, ptrdiff_t height);

#endif
