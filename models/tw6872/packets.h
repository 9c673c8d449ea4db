/* Ancillary packets to ST 291, written into one space of a line. */
#ifndef MODELS_TW6872_PACKETS_H
#define MODELS_TW6872_PACKETS_H

#include "models/tw6872/raster.h"

/* The flag, the three words of the header, and the checksum. */
#define PACKET_OVERHEAD 7

struct anc_space {
    struct tx_line *line;
    enum tx_stream stream;
    int next;
    int end;
};

/* Nine bits, with the inverse of the ninth above them. */
static inline uint16_t nine_bits(unsigned value)
{
    return (uint16_t)((value & 0x1FF) | (~value & 0x100) << 1);
}

static inline uint16_t with_parity(unsigned byte)
{
    return nine_bits((byte & 0xFF) | (unsigned)__builtin_parity(byte & 0xFF) << 8);
}

/* `words` run from the DID to the last user word. Returns false if the space cuts it short. */
bool packet_put(struct anc_space *space, const uint16_t *words, int count);

/* The same for bytes, which get their parity. */
bool packet_put_bytes(struct anc_space *space, const uint8_t *bytes, int count);

#endif
