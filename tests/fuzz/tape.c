#include "fuzz/exercises.h"

#include <stdio.h>
#include <stdlib.h>

uint32_t tape_number(struct tape *tape, int bytes)
{
    uint32_t number = 0;
    for (int i = 0; i < bytes && tape->left > 0; i++, tape->left--) {
        number |= (uint32_t)*tape->bytes++ << 8 * i;
    }
    return number;
}

int tape_choice(struct tape *tape, int count)
{
    return (int)(tape_number(tape, count > UINT8_MAX ? 2 : 1) % (uint32_t)count);
}

uint32_t tape_value(struct tape *tape, int bits)
{
    const uint32_t ones = UINT32_MAX >> (32 - bits);
    const uint32_t ends[] = {0, 1, ones, ones / 2 + 1};
    const int kind = tape_choice(tape, 8);
    return kind < 4 ? ends[kind] : tape_number(tape, (bits + 7) / 8) & ones;
}

model_time tape_time(struct tape *tape, model_time *left)
{
    const model_time octave = NANOSECOND << tape_choice(tape, 25);
    const model_time time = earlier(octave + octave * tape_number(tape, 1) / 256, *left);
    *left -= time;
    return time;
}

void tape_to_file(struct tape *tape, const char *path)
{
    FILE *const file = fopen(path, "wb");
    PROMISE(file != NULL);
    PROMISE(fwrite(tape->bytes, 1, tape->left, file) == tape->left);
    PROMISE(fclose(file) == 0);
    tape->left = 0;
}

void broken_promise(const char *condition, const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}
