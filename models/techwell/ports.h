/* The video ports VD1 to VD4: one, two or four channels, taking turns a byte at a time. */
#ifndef MODELS_TECHWELL_PORTS_H
#define MODELS_TECHWELL_PORTS_H

#include "models/techwell/tw286x.h"

/* The most ticks that are sent at once. */
#define TW_PORT_BLOCK 8192

bool tw_ports_want_cif(const struct tw286x *core);

/* Sends the bytes from core->tick to `tick` to whoever listens. */
void tw_ports_send(struct tw286x *core, int64_t tick);

int tw_port_level(const struct tw286x *core, int port);
model_time tw_port_still_until(const struct tw286x *core, int port);
const char *tw_port_explain(const struct tw286x *core, int port);

#endif
