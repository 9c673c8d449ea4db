#include "tools/receivers/sdi_packets.h"

#include "tools/common/error.h"

enum { DID, SECOND_ID, COUNT, DATA };
enum { PAYLOAD_ID = 0x41, HD_AUDIO_COUNT = 24 };

/* With the frame rate left out. */
#define VC2_ID 0xB2400001U

struct packet {
    uint16_t words[DATA + UINT8_MAX + 1];
    int count; /* of user words */
};

static void keep_pair(struct sdi_packets *packets, int32_t left, int32_t right,
                      struct link_report *report)
{
    report->found[FOUND_audio_samples]++;
    if (!packets->keeps_sound) {
        return;
    }
    if (packets->frames == packets->room) {
        packets->room = 2 * packets->room + 1024;
        packets->samples =
            reallocate(packets->samples, packets->room, 2 * sizeof *packets->samples);
    }
    packets->samples[2 * packets->frames] = left;
    packets->samples[2 * packets->frames++ + 1] = right;
}

static void read_sd_audio(struct sdi_packets *packets, const struct packet *packet,
                          struct link_report *report)
{
    for (const uint16_t *x = packet->words + DATA; x + 3 <= packet->words + DATA + packet->count;
         x += 3) {
        const int32_t sample =
            (int32_t)((x[0] >> 3 & 0x3FU) << 12 | (x[1] & 0x1FFU) << 18 | (x[2] & 0x1FU) << 27);
        const int channel = x[0] >> 1 & 3;
        packets->left = channel == 0 ? sample : packets->left;
        if (channel == 1) {
            keep_pair(packets, packets->left, sample, report);
        }
    }
}

static int32_t hd_sample(const uint16_t *words)
{
    return (int32_t)((words[0] & 0xF0U) << 4 | (words[1] & 0xFFU) << 12 | (words[2] & 0xFFU) << 20 |
                     (words[3] & 0x0FU) << 28);
}

/* A driver may send IDs of its own through the FIFOs, which must not hide that of VC-2. */
static void read_payload_id(struct sdi_packets *packets, const uint16_t *data,
                            struct link_report *report)
{
    const uint32_t id = (data[0] & 0xFFU) << 24 | (data[1] & 0xFFU) << 16 | (data[2] & 0xFFU) << 8 |
                        (data[3] & 0xFFU);
    report->found[FOUND_payload_id] = id;
    if ((id & 0xFFF0FFFF) == VC2_ID) {
        packets->vc2_id = id;
    }
}

static void interpret(struct sdi_packets *packets, const struct packet *packet, bool is_hd,
                      struct link_report *report)
{
    const uint16_t *const data = packet->words + DATA;
    const int did = packet->words[DID] & 0xFF;
    if (did == PAYLOAD_ID && packet->count == 4) {
        read_payload_id(packets, data, report);
    } else if (is_hd && did >= 0xE4 && did <= 0xE7 && packet->count == HD_AUDIO_COUNT) {
        keep_pair(packets, hd_sample(data + 2), hd_sample(data + 6), report);
    } else if (!is_hd && did >= 0xF9 && did % 2 != 0) {
        read_sd_audio(packets, packet, report);
    }
}

/* `at` is the DID's place. Returns whether the packet ends before `end`, with a good checksum. */
static bool read_packet(struct packet *packet, const struct sdi_line *line, ptrdiff_t at,
                        ptrdiff_t end)
{
    unsigned sum = 0;
    *packet = (struct packet){0};
    for (int i = 0; at < end; i++, at += line->streams) {
        packet->words[i] = line->words[at];
        packet->count = packet->words[COUNT] & 0xFF;
        if (i == DATA + packet->count) {
            return (sum & 0x1FF) == (packet->words[i] & 0x1FFU);
        }
        sum += packet->words[i];
    }
    return false;
}

static void list_packet(FILE *listing, const struct packet *packet, int number, const char *place,
                        bool is_good)
{
    (void)fprintf(listing, "line %d %s", number, place);
    for (int i = 0; i <= DATA + packet->count; i++) {
        (void)fprintf(listing, " %03X", packet->words[i]);
    }
    (void)fputs(is_good ? "\n" : " bad\n", listing);
}

static void read_space(struct sdi_packets *packets, const struct sdi_line *line, int number,
                       ptrdiff_t from, ptrdiff_t end, struct link_report *report)
{
    static const char *const places[2][2] = {{"HANC Y", "HANC C"}, {"VANC Y", "VANC C"}};
    const ptrdiff_t step = line->streams;
    for (ptrdiff_t at = from; at + 2 * step < end; at++) {
        if (line->words[at] != 0 || line->words[at + step] < 0x3FC ||
            line->words[at + 2 * step] < 0x3FC) {
            continue;
        }
        struct packet packet;
        const bool is_good = read_packet(&packet, line, at + 3 * step, end);
        report->found[FOUND_packets]++;
        report->found[FOUND_checksum_errors] += !is_good;
        if (is_good) {
            interpret(packets, &packet, step == 2, report);
        }
        if (packets->listing != NULL) {
            list_packet(packets->listing, &packet, number,
                        places[from >= line->active][step == 2 && at % 2 == 0], is_good);
        }
    }
}

void sdi_read_packets(struct sdi_packets *packets, const struct sdi_line *line, int number,
                      struct link_report *report)
{
    read_space(packets, line, number, 4 * line->streams, line->active - 4 * line->streams, report);
    if (line->v) {
        read_space(packets, line, number, line->active, line->length, report);
    }
}
