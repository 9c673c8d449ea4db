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

bool bench_transfer(struct bench *bench, const struct i2c_message *messages, size_t count)
{
    bool was_acked = true;
    for (size_t i = 0; was_acked && i < count; i++) {
        was_acked = board_i2c_message(bench->board, &messages[i], bench->byte_time);
    }
    return was_acked;
}
