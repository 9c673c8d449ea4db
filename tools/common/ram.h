/* Host memory made of a few regions. */
#ifndef TOOLS_COMMON_RAM_H
#define TOOLS_COMMON_RAM_H

#include "models/common/pci.h"

#define RAM_MAX_REGIONS 256

struct ram_region {
    uint64_t address;
    uint64_t size;
    uint8_t *bytes;
};

/* The regions' bytes stay the caller's. */
struct ram {
    struct host_memory memory;
    struct ram_region regions[RAM_MAX_REGIONS];
    int count;
};

/* It starts with no regions. */
struct ram ram_empty(void);

#endif
