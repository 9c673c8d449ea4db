/* A transport stream as DVB-ASI symbols, with two commas before each packet. */
#include "tools/common/files.h"
#include "tools/common/line_code.h"
#include "tools/sources/bus_source.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SHORT_PACKET = 188, LONG_PACKET = 204, SYNC_BYTE = 0x47, COMMAS = 2 };

struct asi_source {
    struct source source;
    FILE *file;
    size_t packet_size;
    uint8_t packet[LONG_PACKET];
    int64_t made;
    uint16_t symbol; /* the last of those */
    bool is_positive;
};

static bool read_packet(struct asi_source *asi)
{
    return fread(asi->packet, asi->packet_size, 1, asi->file) == 1;
}

/* After the last whole packet comes the first again. */
static int next_value(struct asi_source *asi)
{
    const size_t at = (size_t)asi->made % (COMMAS + asi->packet_size);
    if (at == 0 && !read_packet(asi) && fseek(asi->file, 0, SEEK_SET) == 0) {
        (void)read_packet(asi);
    }
    return at < COMMAS ? CODE_K28_5 : asi->packet[at - COMMAS];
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

/* By where the sync bytes stand in the first packets. 0 if neither size fits. */
static size_t packet_size_of(FILE *file)
{
    uint8_t start[8 * LONG_PACKET];
    const size_t count = fread(start, 1, sizeof start, file);
    for (size_t size = SHORT_PACKET; size <= LONG_PACKET; size += LONG_PACKET - SHORT_PACKET) {
        size_t at = 0;
        while (at + size <= count && start[at] == SYNC_BYTE) {
            at += size;
        }
        if (at > 0 && at + size > count && (count != LONG_PACKET || size == LONG_PACKET)) {
            return size;
        }
    }
    return 0;
}

struct source *bus_source_from_transport_stream(const char *path, struct error *error)
{
    FILE *const file = regular_file_open(path, error);
    if (file == NULL) {
        return NULL;
    }
    const size_t packet_size = packet_size_of(file);
    if (packet_size == 0 || fseek(file, 0, SEEK_SET) != 0) {
        error_set(error, "%s is not a transport stream file, with packets of 188 or 204 bytes",
                  path);
        (void)fclose(file);
        return NULL;
    }
    struct asi_source *const asi = allocate(1, sizeof *asi);
    asi->packet_size = packet_size;
    asi->source = (struct source){.words = {{27000000, 1}, read_words}, .destroy = destroy};
    asi->file = file;
    return &asi->source;
}
