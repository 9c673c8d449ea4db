#include "models/tw6872/anc_fifos.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum { HEADER_BYTES = 3, SMALL_FIFO_BYTES = 256, PAYLOAD_ID_DID = 0x41 };

void anc_fifos_written(struct anc_fifos *fifos, const struct register_page *page, uint16_t address)
{
    for (int i = 0; i < ANC_FIFOS; i++) {
        if (tx_get(page, &TX_ANCFIFORST)) {
            fifos->written[i] = 0;
        } else if (address == field_place_of(&TX_ANCDAT, i).address) {
            fifos->bytes[i][fifos->written[i]] = page->value[address];
            fifos->written[i] =
                (fifos->written[i] + 1) % (i == 0 ? ANC_FIFO_BYTES : SMALL_FIFO_BYTES);
        }
    }
}

/* Each packet is its DID, SDID, count and data. A flag before it and a checksum after are dropped.
 */
static bool put_packets(struct anc_space *space, const uint8_t *bytes, int count)
{
    static const uint8_t flag[HEADER_BYTES] = {0x00, 0xFF, 0xFF};
    bool fits = true;
    while (count >= HEADER_BYTES) {
        int length = HEADER_BYTES;
        if (memcmp(bytes, flag, sizeof flag) != 0) {
            length = min_int(HEADER_BYTES + bytes[2], count);
            fits = packet_put_bytes(space, bytes, length) && fits;
            length +=
                count - length > HEADER_BYTES && memcmp(bytes + length + 1, flag, sizeof flag) == 0;
        }
        bytes += length;
        count -= length;
    }
    return fits;
}

void anc_fifos_send(const struct anc_fifos *fifos, struct register_page *page,
                    struct anc_space hanc[2])
{
    struct tx_line *const line = hanc->line;
    struct anc_space vanc = {line, STREAM_Y, line->active, line->v ? line->length : line->active};
    for (int i = 0; i < ANC_FIFOS; i++) {
        if (!field_get_at(page, &TX_ANCEN, i) ||
            (int)field_get_at(page, &TX_ANCLINE, i) != line->number) {
            continue;
        }
        const uint8_t *const bytes = fifos->bytes[i];
        const int count =
            i == 0 ? tx_get(page, &TX_FIFO0CNT) : (int)field_get_at(page, &TX_FIFOCNT, i - 1);
        const bool is_hanc = field_get_at(page, &TX_ANCTYPE, i);
        if (!put_packets(is_hanc ? hanc : &vanc, bytes, count)) {
            field_set_at(page, line->is_hd ? &TX_ANCHDTXERR : &TX_ANCSDTXERR, i, 1);
        }
        /* 3G wants its payload ID in both streams. */
        if (is_hanc && tx_get(page, &TX_RATE) == RATE_3G &&
            bytes[bytes[0] == 0 ? HEADER_BYTES : 0] == PAYLOAD_ID_DID) {
            (void)put_packets(hanc + 1, bytes, count);
        }
    }
}
