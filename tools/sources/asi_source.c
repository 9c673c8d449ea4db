/* A transport stream as DVB-ASI symbols, with two commas before each packet. */
#include "tools/common/line_code.h"
#include "tools/sources/bus_source.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PACKET_BYTES = 188, COMMAS = 2 };

struct asi_source {
    struct source source;
    FILE *file;
    int64_t made;
    uint16_t symbol; /* the last of those */
    bool is_positive;
};

static int next_value(struct asi_source *asi)
{
    if (asi->made % (PACKET_BYTES + COMMAS) < COMMAS) {
        return CODE_K28_5;
    }
    int byte = getc(asi->file);
    if (byte == EOF && fseek(asi->file, 0, SEEK_SET) == 0) {
        byte = getc(asi->file);
    }
    return byte != EOF ? byte : CODE_K28_5;
}

static void read_words(struct word_source *base, int64_t first, uint32_t *words, int count)
{
    struct asi_source *const asi = (struct asi_source *)source_of_words(base);
    for (int i = 0; i < count; i++) {
        for (; asi->made <= first + i; asi->made++) {
            asi->symbol = encode_8b10b(next_value(asi), &asi->is_positive);
        }
        words[i] = asi->symbol;
    }
}

static void destroy(struct source *source)
{
    (void)fclose(((struct asi_source *)source)->file);
    free(source);
}

struct source *bus_source_from_transport_stream(const char *path, struct error *error)
{
    FILE *const file = fopen(path, "rb");
    if (file == NULL) {
        error_set(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    struct asi_source *const asi = allocate(1, sizeof *asi);
    asi->source = (struct source){.words = {{27000000, 1}, read_words}, .destroy = destroy};
    asi->file = file;
    return &asi->source;
}
