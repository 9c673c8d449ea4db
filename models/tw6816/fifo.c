#include "models/tw6816/fifo.h"

#include <string.h>

enum { DWORD = 4 };

void fifo_drop(struct fifo *fifo)
{
    fifo->read = fifo->written;
    fifo->flag_count = 0;
}

void fifo_rewind(struct fifo *fifo)
{
    fifo->written = fifo->read;
    fifo->arriving = fifo->read;
}

bool fifo_overflows(struct fifo *fifo)
{
    const bool overflows = fifo->written - fifo->read > FIFO_BYTES;
    if (overflows) {
        fifo_drop(fifo);
    }
    return overflows;
}

static void remove_flag(struct fifo *fifo)
{
    fifo->flag_count--;
    memmove(fifo->flags, fifo->flags + 1, (size_t)fifo->flag_count * sizeof *fifo->flags);
}

void fifo_put_flag(struct fifo *fifo, enum fifo_flag_kind kind, int length)
{
    if (fifo->flag_count == FIFO_FLAGS) {
        remove_flag(fifo);
    }
    fifo->flags[fifo->flag_count++] = (struct fifo_flag){kind, fifo->written, length};
}

void fifo_put(struct fifo *fifo, const uint8_t *bytes, int count, model_time now,
              model_time duration)
{
    const size_t kept = (size_t)(fifo->written - fifo->read);
    memmove(fifo->bytes, fifo_front(fifo), kept);
    memcpy(fifo->bytes + kept, bytes, (size_t)count);
    fifo->first = fifo->read;
    fifo->arriving = fifo->written;
    fifo->written += count;
    fifo->begins = now;
    fifo->duration = duration;
}

bool fifo_take_flag(struct fifo *fifo, struct fifo_flag *flag)
{
    if (fifo->flag_count == 0) {
        fifo_skip_to(fifo, fifo->written);
        return false;
    }
    *flag = fifo->flags[0];
    fifo_skip_to(fifo, flag->position);
    remove_flag(fifo);
    return true;
}

int64_t fifo_arrived(const struct fifo *fifo, model_time time)
{
    if (time >= fifo->begins + fifo->duration) {
        return fifo->written;
    }
    const int64_t dwords = (fifo->written - fifo->arriving) / DWORD;
    return fifo->arriving + (time - fifo->begins) * dwords / fifo->duration * DWORD;
}

model_time fifo_time_of(const struct fifo *fifo, int64_t position)
{
    if (position > fifo->written) {
        return NEVER;
    }
    if (position <= fifo->arriving) {
        return fifo->begins;
    }
    const int64_t dwords = (fifo->written - fifo->arriving) / DWORD;
    const int64_t needed = (position - fifo->arriving + DWORD - 1) / DWORD;
    return fifo->begins + (needed * fifo->duration + dwords - 1) / dwords;
}
