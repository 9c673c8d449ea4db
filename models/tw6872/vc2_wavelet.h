/* The forward LeGall 5/3 transform, to depth 3. */
#ifndef MODELS_TW6872_VC2_WAVELET_H
#define MODELS_TW6872_VC2_WAVELET_H

#include <stddef.h>
#include <stdint.h>

#define VC2_WIDEST 1920

/*
 * In place; both sides divide by 8. A level leaves its low columns on the left and its high ones on
 * the right, and its low and high rows in turns.
 */
void vc2_transform(int32_t *plane, ptrdiff_t width, ptrdiff_t height);

#endif
