/*
 * A SystemC test bench for C callers: a host with I2C, PCI and memory, and a board.
 *
 * SystemC elaborates once in a process, so there can only ever be one bench in it. Each call runs
 * the kernel until the work is done, and leaves the board at that time.
 */
#ifndef BUS_BENCH_H
#define BUS_BENCH_H

#include "models/board.h"

struct bench;

/*
 * The board must still be at time 0. It stays the caller's, as does the memory, which may be null.
 * Returns null on failure.
 */
struct bench *bench_create(struct board *board, int64_t i2c_hz, struct host_memory *memory);
void bench_destroy(struct bench *bench);

/* Returns false if an address was not acknowledged. */
bool bench_transfer(struct bench *bench, const struct i2c_message *messages, size_t count);

/* Returns whether a chip claimed it. */
bool bench_pci_access(struct bench *bench, struct pci_access *access);

void bench_wait(struct bench *bench, model_time duration);

#endif
