/* The messages of QEMU's x-pci-proxy-dev. They are in the host's byte order. */
#ifndef TOOLS_QEMU_PROXY_H
#define TOOLS_QEMU_PROXY_H

#include "tools/common/error.h"
#include "tools/common/ram.h"

#define PROXY_MAX_REGIONS 8

enum proxy_command {
    PROXY_MEMORY_MAP,
    PROXY_RETURN,
    PROXY_CONFIG_WRITE,
    PROXY_CONFIG_READ,
    PROXY_BAR_WRITE,
    PROXY_BAR_READ,
    PROXY_INTERRUPT_FDS,
    PROXY_RESET,
    PROXY_COMMANDS
};

struct proxy_header {
    int32_t command;
    int32_t padding;
    uint64_t size;
};

struct proxy_map {
    uint64_t addresses[PROXY_MAX_REGIONS];
    uint64_t sizes[PROXY_MAX_REGIONS];
    uint64_t offsets[PROXY_MAX_REGIONS];
};

struct proxy_config {
    uint32_t address;
    uint32_t value;
    int32_t length;
};

struct proxy_bar {
    uint64_t address;
    uint64_t value;
    uint32_t size;
    uint8_t is_memory;
};

struct proxy_message {
    struct proxy_header header;
    union {
        struct proxy_map map;
        struct proxy_config config;
        struct proxy_bar bar;
    };
    int fds[PROXY_MAX_REGIONS];
    int fd_count;
};

enum proxy_result { PROXY_RECEIVED, PROXY_CLOSED, PROXY_BROKEN };

/* Release the message whatever the result. */
enum proxy_result proxy_receive(int socket, struct proxy_message *message, struct error *error);
void proxy_release(struct proxy_message *message);

/* Fails if the socket stays full. If QEMU has gone, the next receive says so. */
bool proxy_reply(int socket, uint64_t value, struct error *error);

#endif
