/* The host's I2C and PCI buses, as every way in uses them: with faults, and into the trace. */
#ifndef TOOLS_SESSION_HOST_BUS_H
#define TOOLS_SESSION_HOST_BUS_H

#include "tools/session/session.h"

/* The index on the board of the chip with that I2C address, or negative. */
int host_chip_at(const struct session *session, uint8_t address);

/* Returns 0, or as Linux does ENXIO (no ACK for an address), EREMOTEIO (for data) or ETIMEDOUT. */
int host_transfer(struct session *session, const struct i2c_message *messages, size_t count,
                  struct error *error);

/* For a host that drives SCL and SDA itself. True releases one. Returns SDA. */
bool host_wires(struct session *session, bool scl, bool sda);

/* Returns whether a chip claimed it. If none did, a read gives all ones. */
bool host_pci_access(struct session *session, struct pci_access *access);

/* What DMA goes through on its way to session->memory. */
struct dma_gate host_dma_gate(struct session *session);

#endif
