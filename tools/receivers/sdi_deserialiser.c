#include "tools/receivers/sdi_deserialiser.h"

#include <string.h>

enum { TEN = 0x3FF, STRIDE = 32 };

/* Looks for ten ones and twenty zeros, which only a timing code has. */
static void hunt(struct sdi_deserialiser *self, uint16_t plain)
{
    self->hunted = self->hunted >> 10 | (uint64_t)plain << 54;
    for (int lag = 0; lag < 10; lag++) {
        if ((self->hunted >> (34 - lag) & 0x3FFFFFFF) == TEN) {
            self->is_aligned = true;
            self->lag = lag;
            self->has_eav = false;
            self->line.length = 0;
        }
    }
}

static void take_code(struct sdi_deserialiser *self, ptrdiff_t streams)
{
    struct sdi_line *const line = &self->line;
    const ptrdiff_t size = 4 * streams;
    const unsigned xyz = line->words[line->length - 1];
    if ((xyz >> 6 & 1) == 0) {
        line->active = line->length;
        return;
    }
    line->length -= size;
    const bool is_whole = self->has_eav && line->streams == streams && line->active >= 3 * size &&
                          line->active <= line->length;
    if (is_whole) {
        self->take_line(self, line);
    }
    memmove(line->words, line->words + line->length, (size_t)size * sizeof *line->words);
    line->length = size;
    line->active = 0;
    line->streams = streams;
    line->f = xyz >> 8 & 1;
    line->v = xyz >> 7 & 1;
    line->follows_line = is_whole;
    self->has_eav = true;
}

static void take_word(struct sdi_deserialiser *self, uint16_t word)
{
    static const uint16_t hd_code[] = {TEN, TEN, 0, 0, 0, 0};
    struct sdi_line *const line = &self->line;
    uint16_t *const at = line->words + line->length++;
    *at = word;
    if (word != 0 && line->length >= 4 && at[-2] == 0) {
        if (at[-3] == TEN && at[-1] == 0) {
            take_code(self, 1);
        } else if (line->length >= 8 && memcmp(at - 7, hd_code, sizeof hd_code) == 0) {
            take_code(self, 2);
        }
    }
    self->is_aligned = line->length < SDI_LONGEST_LINE;
}

/* How many of the words, from the first, cannot end a timing code: its third last word is 0. */
static ptrdiff_t plain_words(const struct sdi_line *line, const uint16_t *words, ptrdiff_t count)
{
    if (line->length < 2 || line->words[line->length - 1] == 0 ||
        line->words[line->length - 2] == 0) {
        return 0;
    }
    ptrdiff_t run = 0;
    for (; run + STRIDE <= count; run += STRIDE) {
        uint16_t borrows = 0;
        for (ptrdiff_t i = 0; i < STRIDE; i++) {
            borrows |= (uint16_t)(words[run + i] - 1);
        }
        if (borrows > TEN) {
            break;
        }
    }
    while (run < count && words[run] != 0) {
        run++;
    }
    return run;
}

/* `plain[-1]` is the group before. Returns how many it took before it lost the alignment. */
static ptrdiff_t take_aligned(struct sdi_deserialiser *self, const uint16_t *plain, ptrdiff_t count)
{
    struct sdi_line *const line = &self->line;
    const uint16_t raise = (uint16_t)(1 << self->lag);
    const uint16_t lower = (uint16_t)(1 << (6 + self->lag));
    uint16_t *const words = self->aligned;
    ptrdiff_t done = 0;

    /* Shifts, as products that stay within 16 bits for the vectoriser. */
    for (ptrdiff_t i = 0; i < count; i++) {
        words[i] = (uint16_t)(plain[i] * raise | (uint32_t)plain[i - 1] * lower >> 16) & TEN;
    }
    while (done < count && self->is_aligned) {
        const ptrdiff_t room = SDI_LONGEST_LINE - line->length;
        const ptrdiff_t run =
            plain_words(line, words + done, (count - done < room ? count - done : room) - 1);
        memcpy(line->words + line->length, words + done, (size_t)run * sizeof *words);
        line->length += run;
        take_word(self, words[done + run]);
        done += run + 1;
    }
    return done;
}

/* Undoes NRZI, and then the scrambler. */
static uint16_t descramble(uint16_t group, uint16_t before)
{
    const uint16_t changes = (uint16_t)(group ^ group << 1 ^ before >> 9);
    const uint16_t old = (uint16_t)(before ^ before << 1) & TEN;
    return (uint16_t)(changes ^ changes << 5 ^ changes << 9 ^ old >> 5 ^ old >> 1) & TEN;
}

static void take_block(struct sdi_deserialiser *self, const uint16_t *groups, ptrdiff_t count)
{
    uint16_t buffer[1 + SDI_BLOCK];
    uint16_t *const plain = buffer + 1;
    plain[-1] = self->last_plain;
    plain[0] = descramble(groups[0], self->last_group);
    for (ptrdiff_t i = 1; i < count; i++) {
        plain[i] = descramble(groups[i], groups[i - 1]);
    }
    self->last_group = groups[count - 1];
    self->last_plain = plain[count - 1];
    for (ptrdiff_t done = 0; done < count;) {
        if (self->is_aligned) {
            done += take_aligned(self, plain + done, count - done);
            self->hunted = 0;
        } else {
            hunt(self, plain[done++]);
        }
    }
}

void sdi_deserialise(struct sdi_deserialiser *deserialiser, const uint16_t *groups, int count)
{
    for (int done = 0; done < count; done += SDI_BLOCK) {
        take_block(deserialiser, groups + done,
                   count - done < SDI_BLOCK ? count - done : SDI_BLOCK);
    }
}
