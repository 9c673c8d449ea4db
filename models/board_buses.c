/* The host's I2C and PCI buses, and those who observe them. */
#include "models/board_core.h"

void board_observe(struct board *board, struct bus_observer *observer)
{
    observer->next = board->shared.observers;
    board->shared.observers = observer;
}

void board_stop_observing(struct board *board, const struct bus_observer *observer)
{
    struct bus_observer **place = &board->shared.observers;
    while (*place != observer) {
        place = &(*place)->next;
    }
    *place = observer->next;
}

void board_remark(const struct board *board, const char *text)
{
    for (struct bus_observer *observer = board->shared.observers; observer != NULL;
         observer = observer->next) {
        if (observer->remark != NULL) {
            observer->remark(observer, text);
        }
    }
}

bool board_i2c_start(struct board *board, uint8_t address, bool is_read)
{
    const bool was_acked = i2c_bus_start(&board->i2c, &board->shared.chips, address, is_read);
    tell_after_start(board->shared.observers, address, is_read, was_acked);
    return was_acked;
}

/* A target must have a byte before it sends it, and takes one once it has all of it. */
static void move_byte(struct board *board, bool is_read, uint8_t *byte, model_time byte_time)
{
    if (is_read) {
        *byte = i2c_bus_read(&board->i2c);
        board_settle(board);
    }
    board_advance(board, board->now + byte_time);
    if (!is_read) {
        i2c_bus_write(&board->i2c, &board->shared.chips, *byte);
        board_settle(board);
    }
}

bool board_i2c_message(struct board *board, const struct i2c_message *message, model_time byte_time)
{
    board_advance(board, board->now + byte_time);
    bool was_acked = board_i2c_start(board, message->address, message->is_read);
    for (size_t i = 0; was_acked && i < message->length; i++) {
        move_byte(board, message->is_read, &message->bytes[i], byte_time);
        was_acked = message->is_read || i2c_bus_acknowledges_data(&board->i2c);
    }
    return was_acked;
}

bool board_i2c_wires(struct board *board, bool scl, bool sda, struct i2c_meddler *meddler)
{
    struct i2c_wires *const wires = &board->wires;
    if (!scl && i2c_wires_have_address(wires)) {
        tell_after_start(board->shared.observers, wires->address >> 1, wires->address & 1,
                         wires->is_acknowledged);
    }
    wires->meddler = meddler;
    i2c_wires_drive(wires, &board->shared.chips, scl, sda);
    board_settle(board);
    return i2c_wires_sda(wires);
}

void board_set_memory(struct board *board, struct host_memory *memory)
{
    board->shared.memory = memory;
}

void board_set_dma_latency(struct board *board, model_time latency)
{
    board->shared.dma_latency = latency;
}

void board_stop_at_bursts(struct board *board, bool stops)
{
    board->stops_at_bursts = stops;
}

void board_hold_burst(struct board *board, model_time until)
{
    board->shared.memory_busy_until = until;
}

void board_pci_reset(struct board *board)
{
    for (int i = 0; i < board->shared.chips.count; i++) {
        if (board->shared.chips.at[i]->type->pci != NULL) {
            board->shared.chips.at[i]->type->pci->reset(board->shared.chips.at[i]);
        }
    }
    board_settle(board);
}

bool board_pci_access(struct board *board, struct pci_access *access)
{
    bool is_claimed = false;
    for (int i = 0; i < board->shared.chips.count && !is_claimed; i++) {
        struct chip *const chip = board->shared.chips.at[i];
        is_claimed =
            chip->type->pci != NULL && !chip->in_reset &&
            (access->space == PCI_MEMORY || pci_device_of(access->address) == chip->pci_device) &&
            chip->type->pci->access(chip, access);
    }
    if (!is_claimed && access->is_read) {
        access->value = pci_all_ones(access->size);
    }
    board_settle(board);
    return is_claimed;
}
