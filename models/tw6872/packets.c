#include "models/tw6872/packets.h"

static bool put(struct anc_space *space, unsigned word)
{
    const bool fits = space->next < space->end;
    if (fits) {
        tx_set_word(space->line, space->stream, space->next++, word);
    }
    return fits;
}

bool packet_put(struct anc_space *space, const uint16_t *words, int count)
{
    unsigned sum = 0;
    (void)put(space, 0);
    (void)put(space, WORD_MASK);
    (void)put(space, WORD_MASK);
    for (int i = 0; i < count; i++) {
        (void)put(space, words[i]);
        sum += words[i];
    }
    return put(space, nine_bits(sum));
}

bool packet_put_bytes(struct anc_space *space, const uint8_t *bytes, int count)
{
    uint16_t words[3 + UINT8_MAX];
    for (int i = 0; i < count; i++) {
        words[i] = with_parity(bytes[i]);
    }
    return packet_put(space, words, count);
}
