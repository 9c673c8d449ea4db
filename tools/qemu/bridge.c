#include "tools/qemu/bridge.h"

#include "tools/qemu/guest_memory.h"
#include "tools/session/host_bus.h"

#include <time.h>
#include <unistd.h>

/* Model time passes in slices. The guest waits for an answer no longer than one takes. */
#define SLICE (250 * MICROSECOND)

/* These are on the wall clock, in microseconds. */
enum {
    /* A driver's accesses come in runs, so after one the next is waited for. */
    RUN_GAP = 150,
    LONGEST_RUN = 5000,
    /* Model time stands still while the guest handles an interrupt, so that none merge. */
    LONGEST_HOLD = 500000,
    /* A model that has fallen behind makes up no more than this. */
    MOST_DEBT = 10000,
};

enum { ANSWER_PATIENCE_MS = 1000, IDLE_MS = 1 };

struct pace {
    int64_t last_slice;
    int64_t last_message;
    int64_t last_quiet; /* when no interrupt was raised */
    int64_t reached;    /* the wall time that the model has been run up to */
};

static int64_t wall_clock(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static uint32_t config_address(const struct bridge *bridge, int index, unsigned offset)
{
    return pci_config_address(bridge->chips[index], bridge->devices[index].function, offset);
}

/* The guest's kernel may take any function's note of the interrupt, and all are the same. */
static void pass_interrupts_on(struct bridge *bridge)
{
    struct session *const session = bridge->session;
    uint32_t raised = 0;
    for (int i = 0; i < bridge->count; i++) {
        struct chip *const chip = session->chips[bridge->chips[i]];
        if (bridge->devices[i].function == 0 &&
            board_level(session->board,
                        (struct board_pin){chip, chip_find_pin(chip->type, "INTA")}) == 0) {
            struct pci_access line = {PCI_CONFIG, true,
                                      config_address(bridge, i, PCI_INTERRUPT_LINE), 1, 0};
            (void)board_pci_access(session->board, &line);
            const int input =
                interrupts_input_of(&bridge->interrupts, bridge->devices[i].slot, (int)line.value);
            raised |= input > 0 && input < IOAPIC_INPUTS ? 1U << input : 0;
        }
    }
    interrupts_set(&bridge->interrupts, raised);
}

/* A CPU's access may be wider than a dword, or lie across two. */
static uint64_t access_bytes(struct bridge *bridge, struct pci_access access, uint64_t value,
                             int size)
{
    uint64_t result = 0;
    for (int done = 0; done < size; done += access.size, access.address += (uint32_t)access.size) {
        const int room = WORD_BYTES - (int)(access.address % WORD_BYTES);
        access.size = size - done < room ? size - done : room;
        access.value = (uint32_t)(value >> 8 * done);
        (void)host_pci_access(bridge->session, &access);
        result |= (uint64_t)access.value << 8 * done;
    }
    return access.is_read ? result : 0;
}

static uint64_t access_config(struct bridge *bridge, int index, const struct proxy_message *message)
{
    const struct proxy_config *const config = &message->config;
    const struct pci_access access = {.space = PCI_CONFIG,
                                      .is_read = message->header.command == PROXY_CONFIG_READ,
                                      .address = config_address(bridge, index, config->address)};
    if (config->address > PCI_CONFIG_BYTES - (uint32_t)config->length) {
        return UINT32_MAX;
    }
    return access_bytes(bridge, access, config->value, config->length);
}

static uint64_t access_bar(struct bridge *bridge, const struct proxy_message *message)
{
    const struct pci_access access = {.space = PCI_MEMORY,
                                      .is_read = message->header.command == PROXY_BAR_READ,
                                      .address = (uint32_t)message->bar.address};
    return access_bytes(bridge, access, message->bar.value, (int)message->bar.size);
}

/* Every function is sent the same memory maps and resets, so those of the first will do. */
static bool obey(struct bridge *bridge, int index, const struct proxy_message *message,
                 struct error *error)
{
    const int socket = bridge->sockets[index].fd;
    switch (message->header.command) {
    case PROXY_MEMORY_MAP:
        return index > 0 || guest_memory_map(bridge->memory, message, error);
    case PROXY_CONFIG_WRITE:
    case PROXY_CONFIG_READ:
        return proxy_reply(socket, access_config(bridge, index, message), error);
    case PROXY_BAR_WRITE:
    case PROXY_BAR_READ: {
        /* As on a real bus, the interrupt line is up to date before the CPU goes on. */
        const uint64_t value = access_bar(bridge, message);
        pass_interrupts_on(bridge);
        return interrupts_collect(&bridge->interrupts, ANSWER_PATIENCE_MS, error) &&
               proxy_reply(socket, value, error);
    }
    case PROXY_RESET:
        if (index == 0) {
            board_pci_reset(bridge->session->board);
        }
        return proxy_reply(socket, 0, error);
    default:
        return true;
    }
}

static bool serve(struct bridge *bridge, int index, struct error *error)
{
    struct proxy_message message;
    const enum proxy_result result = proxy_receive(bridge->sockets[index].fd, &message, error);
    const bool ok = result == PROXY_CLOSED ||
                    (result == PROXY_RECEIVED && obey(bridge, index, &message, error));
    proxy_release(&message);
    if (result == PROXY_CLOSED) {
        (void)close(bridge->sockets[index].fd);
        bridge->sockets[index].fd = -1;
    }
    return ok;
}

static bool serve_all(struct bridge *bridge, struct pace *pace, int milliseconds,
                      struct error *error)
{
    bool ok = true;
    if (poll(bridge->sockets, (nfds_t)bridge->count, milliseconds) > 0) {
        for (int i = 0; ok && i < bridge->count; i++) {
            ok = bridge->sockets[i].revents == 0 || serve(bridge, i, error);
        }
        pace->last_message = wall_clock();
    }
    pass_interrupts_on(bridge);
    return ok && interrupts_collect(&bridge->interrupts, 0, error);
}

/* Runs a slice if it is time for one. Returns how many milliseconds there are to spare. */
static int keep_pace(struct bridge *bridge, struct pace *pace)
{
    const int64_t now = wall_clock();
    pace->last_quiet = bridge->interrupts.raised == 0 ? now : pace->last_quiet;
    pace->reached = now - pace->reached > MOST_DEBT ? now - MOST_DEBT : pace->reached;

    const bool is_held = bridge->interrupts.raised != 0 && now - pace->last_quiet < LONGEST_HOLD;
    if (is_held || pace->reached > now) {
        return IDLE_MS;
    }
    if (now - pace->last_message > RUN_GAP || now - pace->last_slice > LONGEST_RUN) {
        bench_wait(bridge->session->bench, SLICE);
        pass_interrupts_on(bridge);
        pace->reached += SLICE / MICROSECOND;
        pace->last_slice = wall_clock();
    }
    return 0;
}

bool bridge_serve(struct bridge *bridge, struct error *error)
{
    const int64_t start = wall_clock();
    struct pace pace = {start, start, start, start};
    bool ok = true;
    while (ok && !child_has_ended(&bridge->qemu)) {
        ok = serve_all(bridge, &pace, keep_pace(bridge, &pace), error);
    }
    child_stop(&bridge->qemu);
    return ok;
}
