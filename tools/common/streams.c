#include "tools/common/streams.h"

#include "tools/common/error.h"

#include <string.h>

void stream_copy(FILE *from, FILE *to)
{
    char block[BUFSIZ];
    rewind(from);
    for (size_t count = 1; count > 0;) {
        count = fread(block, 1, sizeof block, from);
        (void)fwrite(block, 1, count, to);
    }
    (void)fflush(to);
}

char *stream_excerpt(FILE *stream, size_t most)
{
    static const char gap[] = "\n[... the middle is left out ...]\n";
    const long end = fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : 0;
    const size_t size = end > 0 ? (size_t)end : 0;
    char *const text = allocate((size < most ? size : most) + sizeof gap, 1);

    rewind(stream);
    const size_t head = fread(text, 1, size <= most ? size : most / 2, stream);
    if (size > most && fseek(stream, -(long)(most / 2), SEEK_END) == 0) {
        memcpy(text + head, gap, sizeof gap);
        (void)fread(text + head + strlen(gap), 1, most / 2, stream);
    }
    return text;
}
