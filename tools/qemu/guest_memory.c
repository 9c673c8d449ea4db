#include "tools/qemu/guest_memory.h"

#include <sys/mman.h>
#include <sys/stat.h>

void guest_memory_unmap(struct ram *ram)
{
    for (; ram->count > 0; ram->count--) {
        (void)munmap(ram->regions[ram->count - 1].bytes, ram->regions[ram->count - 1].size);
    }
}

/* Touching a mapping past the end of its file would be fatal. */
static void *map_part(int fd, uint64_t offset, uint64_t size)
{
    struct stat file;
    if (fstat(fd, &file) != 0 || offset > (uint64_t)file.st_size ||
        size > (uint64_t)file.st_size - offset) {
        return MAP_FAILED;
    }
    return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)offset);
}

bool guest_memory_map(struct ram *ram, const struct proxy_message *message, struct error *error)
{
    const struct proxy_map *const map = &message->map;
    guest_memory_unmap(ram);
    for (int i = 0; i < message->fd_count; i++) {
        void *const bytes = map_part(message->fds[i], map->offsets[i], map->sizes[i]);
        if (bytes == MAP_FAILED) {
            return fail(error, "cannot map the %llu bytes of guest memory at 0x%llX",
                        (unsigned long long)map->sizes[i], (unsigned long long)map->addresses[i]);
        }
        ram->regions[ram->count++] = (struct ram_region){map->addresses[i], map->sizes[i], bytes};
    }
    return true;
}
