/*
 * bus/bench.h without SystemC, which could give a program only one board. It keeps the same time;
 * tests/bus/same_bytes_test.c holds the two against each other.
 */
#include "bus/bench.h"

#include <stdlib.h>

struct bench {
    struct board *board;
    model_time byte_time;
};

struct bench *bench_create(struct board *board, int64_t i2c_hz, struct host_memory *memory)
{
    board_set_memory(board, memory);
    struct bench *const bench = malloc(sizeof *bench);
    if (bench != NULL) {
        *bench = (struct bench){board, i2c_byte_time(i2c_hz)};
    }
    return bench;
}

void bench_destroy(struct bench *bench)
{
    free(bench);
}

void bench_wait(struct bench *bench, model_time duration)
{
    board_advance(bench->board, board_now(bench->board) + duration);
}

bool bench_pci_access(struct bench *bench, struct pci_access *access)
{
    bench_wait(bench, PCI_ACCESS_TIME);
    return board_pci_access(bench->board, access);
}

static void move_byte(struct bench *bench, const struct i2c_message *message, size_t index)
{
    if (message->is_read) {
        message->bytes[index] = board_i2c_read(bench->board);
    }
    bench_wait(bench, bench->byte_time);
    if (!message->is_read) {
        board_i2c_write(bench->board, message->bytes[index]);
    }
}

bool bench_transfer(struct bench *bench, const struct i2c_message *messages, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bench_wait(bench, bench->byte_time);
        if (!board_i2c_start(bench->board, messages[i].address, messages[i].is_read)) {
            return false;
        }
        for (size_t n = 0; n < messages[i].length; n++) {
            move_byte(bench, &messages[i], n);
        }
    }
    return true;
}
