/* The four FIFOs of ancillary data that a driver fills. */
#ifndef MODELS_TW6872_ANC_FIFOS_H
#define MODELS_TW6872_ANC_FIFOS_H

#include "models/tw6872/packets.h"
#include "models/tw6872/registers.h"

#define ANC_FIFOS 4
#define ANC_FIFO_BYTES 1024

struct anc_fifos {
    uint8_t bytes[ANC_FIFOS][ANC_FIFO_BYTES];
    int written[ANC_FIFOS];
};

void anc_fifos_written(struct anc_fifos *fifos, const struct register_page *page, uint16_t address);

/* `hanc` has the Y and the C stream's. What does not fit sets its bit of ANCTXERROR. */
void anc_fifos_send(const struct anc_fifos *fifos, struct register_page *page,
                    struct anc_space hanc[2]);

#endif
