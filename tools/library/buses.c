/* I2C, PCI and DMA. */
#include "tools/library/entry.h"
#include "tools/session/host_bus.h"

#include <stdlib.h>

static int check_message(const struct vidsim_i2c_msg *message)
{
    if ((message->flags & ~VIDSIM_I2C_M_RD) != 0) {
        return refuse(EOPNOTSUPP, "the flags 0x%04X are not supported; only I2C_M_RD is",
                      message->flags);
    }
    /* An 8-bit address goes on to the bus, where the rules recognise the mistake. */
    if (message->addr > UINT8_MAX) {
        return refuse(EINVAL, "0x%X is not a 7-bit address", message->addr);
    }
    return message->buf == NULL && message->len > 0 ? refuse(EINVAL, "a message's buf is null") : 0;
}

GUARDED static int transfer(struct session *session, const struct vidsim_i2c_msg *given, int count)
{
    if (given == NULL || count < 1) {
        return refuse(EINVAL, "a transfer needs at least one message");
    }
    struct i2c_message *const messages = allocate((size_t)count, sizeof *messages);
    struct error error;
    int result = session_has_time(session, 0, last_error()) ? 0 : -EINVAL;
    for (int i = 0; result == 0 && i < count; i++) {
        result = check_message(&given[i]);
        messages[i] = (struct i2c_message){(uint8_t)given[i].addr, given[i].flags != 0,
                                           given[i].buf, given[i].len};
    }
    if (result == 0) {
        const int cause = host_transfer(session, messages, (size_t)count, &error);
        result = cause == 0 ? count : refuse(cause, "%s", error.text);
    }
    free(messages);
    return result;
}

int vidsim_i2c_transfer(struct vidsim_board *board, const struct vidsim_i2c_msg *messages,
                        int count)
{
    RETURN_ON_BOARD(board, transfer(session_of(board), messages, count));
}

int vidsim_i2c_wires(struct vidsim_board *board, int scl, int sda)
{
    RETURN_ON_BOARD(board, host_wires(session_of(board), scl != 0, sda != 0));
}

GUARDED static int peek_i2c(const struct session *session, int address, uint8_t *bytes,
                            size_t count)
{
    const int index =
        address > 0 && address <= INT8_MAX ? host_chip_at(session, (uint8_t)address) : -1;
    if (index < 0) {
        return refuse(ENXIO, "no chip has the address 0x%02X", address);
    }
    if (bytes == NULL && count > 0) {
        return refuse(EINVAL, "the place for the bytes is null");
    }
    for (size_t i = 0; i < count; i++) {
        bytes[i] = i2c_target_peek(session->chips[index], i);
    }
    return 0;
}

int vidsim_i2c_peek(struct vidsim_board *board, int address, uint8_t *bytes, size_t count)
{
    RETURN_ON_LOOK(board, peek_i2c(session_of(board), address, bytes, count));
}

/* `result` is null for a write. */
GUARDED static int access_pci(struct session *session, struct pci_access access, uint32_t *result)
{
    const bool has_size = access.size == 1 || access.size == 2 || access.size == WORD_BYTES;
    if (!has_size || (int)(access.address % WORD_BYTES) + access.size > WORD_BYTES) {
        return refuse(EINVAL, "a PCI access has 1, 2 or 4 bytes within one dword, not %d at 0x%X",
                      access.size, access.address);
    }
    if (access.is_read && result == NULL) {
        return refuse(EINVAL, "the place for the value is null");
    }
    access.value &= pci_all_ones(access.size);
    const bool is_claimed = host_pci_access(session, &access);
    if (result != NULL) {
        *result = access.value;
    }
    return is_claimed ? 0
                      : refuse(ENXIO, "no function claims the PCI address 0x%X", access.address);
}

GUARDED static int access_config(struct session *session, int device, int function, int offset,
                                 struct pci_access access, uint32_t *result)
{
    if (device < 0 || device >= BOARD_MAX_CHIPS || function < 0 || function >= PCI_FUNCTIONS ||
        offset < 0 || offset >= PCI_CONFIG_BYTES) {
        return refuse(EINVAL, "configuration space has devices 0 to 31, functions 0 to 7 and "
                              "offsets 0 to 255");
    }
    access.address = pci_config_address(device, function, (unsigned)offset);
    return access_pci(session, access, result);
}

int vidsim_pci_read_config(struct vidsim_board *board, int device, int function, int offset,
                           int size, uint32_t *value)
{
    const struct pci_access access = {PCI_CONFIG, true, 0, size, 0};
    RETURN_ON_BOARD(board,
                    access_config(session_of(board), device, function, offset, access, value));
}

int vidsim_pci_write_config(struct vidsim_board *board, int device, int function, int offset,
                            int size, uint32_t value)
{
    const struct pci_access access = {PCI_CONFIG, false, 0, size, value};
    RETURN_ON_BOARD(board,
                    access_config(session_of(board), device, function, offset, access, NULL));
}

int vidsim_pci_read(struct vidsim_board *board, uint32_t address, int size, uint32_t *value)
{
    const struct pci_access access = {PCI_MEMORY, true, address, size, 0};
    RETURN_ON_BOARD(board, access_pci(session_of(board), access, value));
}

int vidsim_pci_write(struct vidsim_board *board, uint32_t address, int size, uint32_t value)
{
    const struct pci_access access = {PCI_MEMORY, false, address, size, value};
    RETURN_ON_BOARD(board, access_pci(session_of(board), access, NULL));
}

static int choose_memory(struct vidsim_board *board)
{
    struct session *const session = session_of(board);
    struct ram *const ram = board->has_mapped ? &board->mapped : &session->own_memory;
    session->memory = board->dma.burst != NULL ? &board->dma.port : &ram->memory;
    return 0;
}

GUARDED static int map_memory(struct vidsim_board *board, struct ram_region region)
{
    struct ram *const ram = &board->mapped;
    if (region.bytes == NULL || region.size == 0 || region.size > (1ULL << 32) - region.address) {
        return refuse(EINVAL, "the memory is null, empty, or passes the end of the 32-bit bus");
    }
    for (const struct ram_region *other = ram->regions; other < ram->regions + ram->count;
         other++) {
        if (region.address < other->address + other->size &&
            other->address < region.address + region.size) {
            return refuse(EINVAL, "this overlaps the memory at 0x%X", (unsigned)other->address);
        }
    }
    if (ram->count == RAM_MAX_REGIONS) {
        return refuse(ENOSPC, "at most %d pieces of memory can be mapped", RAM_MAX_REGIONS);
    }
    ram->regions[ram->count++] = region;
    board->has_mapped = true;
    return choose_memory(board);
}

int vidsim_map_memory(struct vidsim_board *board, uint32_t address, void *memory, size_t size)
{
    RETURN_ON_BOARD(board, map_memory(board, (struct ram_region){address, size, memory}));
}

GUARDED static int unmap_memory(struct ram *ram, uint32_t address)
{
    for (int i = 0; i < ram->count; i++) {
        if (ram->regions[i].address == address) {
            ram->regions[i] = ram->regions[--ram->count];
            return 0;
        }
    }
    return refuse(EINVAL, "no mapped memory starts at 0x%X", address);
}

int vidsim_unmap_memory(struct vidsim_board *board, uint32_t address)
{
    RETURN_ON_BOARD(board, unmap_memory(&board->mapped, address));
}

/* The function may yield to a coroutine that uses another board, so the thread is left as found. */
static bool call_burst(struct dma_callback *dma, uint32_t address, uint8_t *bytes, size_t count,
                       bool is_write)
{
    const bool was_calling = dma->is_calling;
    struct entry *const entry = dma->board->entry;
    dma->is_calling = true;
    entry_suspend(entry);
    const int result = dma->burst(dma->user, address, bytes, count, is_write);
    entry_resume(entry);
    dma->is_calling = was_calling;
    return result == 0;
}

static bool read_by_callback(struct host_memory *port, uint32_t address, uint8_t *bytes,
                             size_t count)
{
    return call_burst((struct dma_callback *)port, address, bytes, count, false);
}

static bool write_by_callback(struct host_memory *port, uint32_t address, const uint8_t *bytes,
                              size_t count)
{
    return call_burst((struct dma_callback *)port, address, (uint8_t *)bytes, count, true);
}

int vidsim_set_dma(struct vidsim_board *board,
                   int (*burst)(void *user, uint32_t address, uint8_t *bytes, size_t count,
                                int is_write),
                   void *user)
{
    const int refusal = entry_check(board);
    if (refusal != 0) {
        return refusal;
    }
    board->dma =
        (struct dma_callback){{read_by_callback, write_by_callback}, burst, user, board, false};
    board_stop_at_bursts(session_of(board)->board, burst != NULL);
    return choose_memory(board);
}

int vidsim_hold_burst(struct vidsim_board *board, int64_t duration)
{
    if (board == NULL || !board->dma.is_calling) {
        return refuse(EINVAL, "only the function of vidsim_set_dma() can hold a burst");
    }
    if (duration < 0) {
        return refuse(EINVAL, "time cannot go back");
    }
    if (!session_has_time(session_of(board), duration, last_error())) {
        return -EINVAL;
    }
    board_hold_burst(session_of(board)->board, vidsim_now(board) + duration);
    return 0;
}
