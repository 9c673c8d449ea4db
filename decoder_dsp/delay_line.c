#include "decoder_dsp/delay_line.h"

#include "decoder_dsp/fixed.h"

void average_with_delayed(int16_t *restrict now, int16_t *restrict delayed, int count)
{
    for (int i = 0; i < count; i++) {
        const int16_t own = now[i];
        now[i] = (int16_t)round_shift(own + delayed[i], 1);
        delayed[i] = own;
    }
}
