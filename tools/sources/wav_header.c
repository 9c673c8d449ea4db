#include "tools/sources/wav_header.h"

#include "models/common/little_endian.h"

#include <ctype.h>
#include <string.h>

enum { ID_BYTES = 4, CHUNK_HEADER = 8, FILE_HEADER = 12, MOST_CHUNKS = 10000 };

/* Places in the `fmt ` and `ds64` chunks. */
enum { TAG = 0, CHANNELS = 2, RATE = 4, FRAME_BYTES = 12, SUB_FORMAT = 24, DATA_SIZE = 8 };
enum { TAG_PCM = 1, TAG_FLOAT = 3, TAG_EXTENSIBLE = 0xFFFE };

/* For a size that they do not know, writers put 0 or something within this of 2 or 4 GiB. */
enum { PLACEHOLDER_SLACK = 1 << 17 };

struct chunk {
    int64_t start; /* of its body */
    int64_t size;
    uint8_t id[ID_BYTES];
    uint8_t body[32];
};

static bool read_chunk(const struct input_file *file, int64_t offset, struct chunk *chunk)
{
    uint8_t header[CHUNK_HEADER] = {0};
    const bool is_whole = input_read(file, offset, header, sizeof header) == sizeof header;
    *chunk = (struct chunk){.start = offset + CHUNK_HEADER,
                            .size = load_little_endian(header + ID_BYTES, 4)};
    memcpy(chunk->id, header, ID_BYTES);
    (void)input_read(file, chunk->start, chunk->body, sizeof chunk->body);
    return is_whole;
}

static bool has_id(const uint8_t *bytes, const char *id)
{
    return memcmp(bytes, id, ID_BYTES) == 0;
}

/* A chunk of odd size is padded, but not by every writer. */
static int64_t next_chunk(const struct input_file *file, const struct chunk *chunk)
{
    const int64_t end = chunk->start + chunk->size;
    uint8_t pad = 0;
    (void)input_read(file, end, &pad, 1);
    return end + (chunk->size % 2 != 0 && !isalpha(pad));
}

static bool read_format(const uint8_t *body, struct sample_layout *layout)
{
    const bool is_extensible = load_little_endian(body + TAG, 2) == TAG_EXTENSIBLE;
    const uint32_t tag = load_little_endian(body + (is_extensible ? SUB_FORMAT : TAG), 2);
    const int frame_bytes = (int)load_little_endian(body + FRAME_BYTES, 2);
    layout->channels = (int)load_little_endian(body + CHANNELS, 2);
    layout->rate_hz = load_little_endian(body + RATE, 4);
    if (layout->channels == 0 || frame_bytes % layout->channels != 0) {
        return false;
    }
    const int bytes = frame_bytes / layout->channels;
    layout->sample_bytes = bytes;
    layout->is_float = tag == TAG_FLOAT;
    layout->is_unsigned = bytes == 1;
    return layout->is_float ? bytes == 4 || bytes == 8 : tag == TAG_PCM && bytes >= 1 && bytes <= 4;
}

static bool is_placeholder(int64_t size)
{
    const int64_t to_limit = (size + PLACEHOLDER_SLACK) % (1LL << 31);
    return size == 0 || (size > PLACEHOLDER_SLACK && to_limit <= PLACEHOLDER_SLACK);
}

/* Holds the size below 2^62, which no file reaches. */
static int64_t load_size(const uint8_t *bytes)
{
    const uint32_t high = load_little_endian(bytes + 4, 4);
    return high >> 30 != 0 ? 0 : (int64_t)high << 32 | load_little_endian(bytes, 4);
}

static void place_samples(const struct input_file *file, int64_t start, int64_t size,
                          struct sample_layout *layout)
{
    const int64_t rest = file->size - start;
    layout->start = start;
    layout->size = is_placeholder(size) || size > rest ? rest : size;
    layout->missing = is_placeholder(size) || file->is_cut ? 0 : size - layout->size;
}

bool wav_header_read(const struct input_file *file, struct sample_layout *layout)
{
    struct chunk chunk;
    if (!read_chunk(file, 0, &chunk) || !has_id(chunk.body, "WAVE") ||
        !(has_id(chunk.id, "RIFF") || has_id(chunk.id, "RF64") || has_id(chunk.id, "BW64"))) {
        return false;
    }
    bool has_format = false;
    int64_t long_size = 0;
    int64_t offset = FILE_HEADER;
    for (int i = 0; i < MOST_CHUNKS && read_chunk(file, offset, &chunk); i++) {
        if (has_id(chunk.id, "fmt ")) {
            has_format = read_format(chunk.body, layout);
        } else if (has_id(chunk.id, "ds64")) {
            long_size = load_size(chunk.body + DATA_SIZE);
        } else if (has_id(chunk.id, "data")) {
            place_samples(file, chunk.start, long_size != 0 ? long_size : chunk.size, layout);
            return has_format;
        }
        offset = next_chunk(file, &chunk);
    }
    return false;
}
