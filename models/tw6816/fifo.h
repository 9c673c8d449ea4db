/*
 * The FIFO before a DMA engine: bytes, and flags where lines and fields begin.
 *
 * A line is put in whole, but its bytes count as arriving evenly over the time that it takes.
 * Positions count the bytes that have ever been put in.
 */
#ifndef MODELS_TW6816_FIFO_H
#define MODELS_TW6816_FIFO_H

#include "models/common/model_time.h"

#include <stdbool.h>

/* The datasheet gives no size. This one fits its MAX_LAT and MIN_GNT, and the width of VDMATRIG. */
#define FIFO_BYTES 1024
#define FIFO_LONGEST_LINE 4096
#define FIFO_FLAGS 4

enum fifo_flag_kind { FLAG_LINE, FLAG_ODD_FIELD, FLAG_EVEN_FIELD };

struct fifo_flag {
    enum fifo_flag_kind kind;
    int64_t position;
    int length; /* of a line */
};

struct fifo {
    uint8_t bytes[FIFO_BYTES + FIFO_LONGEST_LINE];
    int64_t first; /* the position of bytes[0] */
    int64_t read;
    int64_t written;

    /* The newest bytes, from `arriving` on, come in over this time. */
    int64_t arriving;
    model_time begins;
    model_time duration;

    struct fifo_flag flags[FIFO_FLAGS];
    int flag_count;
};

/* Drops everything, so that what follows keeps its position. */
void fifo_drop(struct fifo *fifo);

/* Forgets what has not been read, as if it had never come. */
void fifo_rewind(struct fifo *fifo);

/* Call before a put. If more has come than fits, it drops everything and returns true. */
bool fifo_overflows(struct fifo *fifo);

void fifo_put_flag(struct fifo *fifo, enum fifo_flag_kind kind, int length);
void fifo_put(struct fifo *fifo, const uint8_t *bytes, int count, model_time now,
              model_time duration);

/* Discards up to the next flag and takes it. With none, it discards all and returns false. */
bool fifo_take_flag(struct fifo *fifo, struct fifo_flag *flag);

int64_t fifo_arrived(const struct fifo *fifo, model_time time);

/* When everything before `position` is there, or NEVER if that is not yet known. */
model_time fifo_time_of(const struct fifo *fifo, int64_t position);

static inline const uint8_t *fifo_front(const struct fifo *fifo)
{
    return fifo->bytes + (fifo->read - fifo->first);
}

static inline void fifo_skip_to(struct fifo *fifo, int64_t position)
{
    fifo->read = position > fifo->read ? position : fifo->read;
}

#endif
