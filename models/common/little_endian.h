/* Values of one to four bytes, lowest byte first, whatever the CPU's own order. */
#ifndef MODELS_COMMON_LITTLE_ENDIAN_H
#define MODELS_COMMON_LITTLE_ENDIAN_H

#include <stdint.h>

static inline uint32_t load_little_endian(const uint8_t *bytes, int size)
{
    uint32_t value = 0;
    for (int i = 0; i < size; i++) {
        value |= (uint32_t)bytes[i] << 8 * i;
    }
    return value;
}

static inline void store_little_endian(uint8_t *bytes, int size, uint32_t value)
{
    for (int i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

#endif
