/* PCI at the level of transactions: the host's accesses to a chip, and a chip's to memory. */
#ifndef MODELS_COMMON_PCI_H
#define MODELS_COMMON_PCI_H

#include "models/common/model_time.h"

#include <stdbool.h>
#include <stddef.h>

#define PCI_FUNCTIONS 8
#define PCI_CONFIG_BYTES 256

/* Places in the configuration header that every host knows. */
enum { PCI_COMMAND = 0x04, PCI_BAR0 = 0x10, PCI_INTERRUPT_LINE = 0x3C };
enum { PCI_COMMAND_MEMORY = 1 << 1 };

/* A single access: arbitration, the address, medium decoding and the data. */
#define PCI_ACCESS_TIME (120 * NANOSECOND)

struct chip;

enum pci_space { PCI_MEMORY, PCI_CONFIG };

struct pci_access {
    enum pci_space space;
    bool is_read;
    uint32_t address;
    int size; /* 1 to 4 bytes, within one aligned dword */
    uint32_t value;
};

/* What a read gives after a master abort. */
static inline uint32_t pci_all_ones(int size)
{
    return UINT32_MAX >> (32 - 8 * size);
}

static inline uint32_t pci_config_address(int device, int function, unsigned offset)
{
    return (uint32_t)(device * PCI_FUNCTIONS + function) * PCI_CONFIG_BYTES + offset;
}

static inline int pci_device_of(uint32_t config_address)
{
    return (int)(config_address / PCI_CONFIG_BYTES / PCI_FUNCTIONS);
}

static inline int pci_function_of(uint32_t config_address)
{
    return (int)(config_address / PCI_CONFIG_BYTES % PCI_FUNCTIONS);
}

/* Each function has two pages of the chip's register map. */
#define PCI_PAGE(function, space) (2 * (function) + (space))
#define PCI_PAGE_FUNCTION(page) ((page) / 2)
#define PCI_PAGE_SPACE(page) ((enum pci_space)((page) % 2))

struct pci_type {
    int functions;
    uint32_t (*bar_size)(int function);
    void (*reset)(struct chip *chip);

    /* Returns whether one of the functions claims the address. */
    bool (*access)(struct chip *chip, struct pci_access *access);

    /* No DMA begins before then, unless the chip is written to. */
    model_time (*next_burst)(const struct chip *chip);

    /* Names the register that keeps a function's DMA from running. Null if none does. */
    const char *(*explain)(const struct chip *chip, int function);
};

/* Both return false, and move nothing, unless all of the bytes exist: a master abort. */
struct host_memory {
    bool (*read)(struct host_memory *memory, uint32_t address, uint8_t *bytes, size_t count);
    bool (*write)(struct host_memory *memory, uint32_t address, const uint8_t *bytes, size_t count);
};

#endif
