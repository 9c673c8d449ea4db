#include "tools/receivers/sdi_deserialiser.h"

#include <string.h>

enum { TEN = 0x3FF };

/* Looks for ten ones and twenty zeros, which only a timing code has. */
static void hunt(struct sdi_deserialiser *self)
{
    for (int lag = 0; lag < 10; lag++) {
        if ((self->plain >> (34 - lag) & 0x3FFFFFFF) == TEN) {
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

void sdi_deserialise(struct sdi_deserialiser *deserialiser, const uint16_t *groups, int count)
{
    struct sdi_deserialiser *const self = deserialiser;
    for (int i = 0; i < count; i++) {
        const uint32_t changes = (groups[i] ^ (groups[i] << 1 | self->last_level)) & TEN;
        self->last_level = groups[i] >> 9;
        self->scrambled = self->scrambled >> 10 | changes << 10;
        const uint64_t bits = (changes ^ self->scrambled >> 5 ^ self->scrambled >> 1) & TEN;
        self->plain = self->plain >> 10 | bits << 54;
        if (self->is_aligned) {
            take_word(self, (uint16_t)(self->plain >> (54 - self->lag) & TEN));
        } else {
            hunt(self);
        }
    }
}
