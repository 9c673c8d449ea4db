/*
 * A SystemC test bench for C callers: a host with an I2C controller, and a board.
 *
 * SystemC elaborates once in a process, so there can only ever be one bench in it. Each call runs
 * the kernel until the work is done, and leaves the board at that time.
 */
#ifndef BUS_BENCH_H
#define BUS_BENCH_H

#include "models/board.h"

struct bench;

/* The board stays the caller's, and must still be at time 0. Null on failure. */
struct bench *bench_create(struct board *board, int64_t i2c_hz);
void bench_destroy(struct bench *bench);

/* Returns false if an address was not acknowledged. */
bool bench_transfer(struct bench *bench, const struct i2c_message *messages, size_t count);

void bench_wait(struct bench *bench, model_time duration);

#endif
