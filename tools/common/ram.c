#include "tools/common/ram.h"

#include <string.h>

/* Returns how many of `count` bytes lie in one piece at `address`, and points `bytes` there. */
static size_t piece_at(const struct ram *ram, uint64_t address, size_t count, uint8_t **bytes)
{
    for (const struct ram_region *region = ram->regions; region < ram->regions + ram->count;
         region++) {
        const uint64_t offset = address - region->address;
        if (address >= region->address && offset < region->size) {
            *bytes = region->bytes + offset;
            return region->size - offset < count ? (size_t)(region->size - offset) : count;
        }
    }
    return 0;
}

static bool exists(const struct ram *ram, uint64_t address, size_t count)
{
    uint8_t *unused = NULL;
    for (size_t length = 1; count > 0 && length > 0; address += length, count -= length) {
        length = piece_at(ram, address, count, &unused);
    }
    return count == 0;
}

/* One of `out` and `in` is null. */
static bool move(const struct ram *ram, uint64_t address, uint8_t *out, const uint8_t *in,
                 size_t count)
{
    const bool ok = exists(ram, address, count);
    for (size_t done = 0; ok && done < count;) {
        uint8_t *piece = NULL;
        const size_t length = piece_at(ram, address + done, count - done, &piece);
        if (length > 0 && out != NULL) {
            memcpy(out + done, piece, length);
        } else if (length > 0 && in != NULL) {
            memcpy(piece, in + done, length);
        }
        done += length;
    }
    return ok;
}

static bool read_ram(struct host_memory *memory, uint32_t address, uint8_t *bytes, size_t count)
{
    return move((const struct ram *)memory, address, bytes, NULL, count);
}

static bool write_ram(struct host_memory *memory, uint32_t address, const uint8_t *bytes,
                      size_t count)
{
    return move((const struct ram *)memory, address, NULL, bytes, count);
}

struct ram ram_empty(void)
{
    return (struct ram){.memory = {read_ram, write_ram}};
}
