#include "tools/report/findings.h"

#include "tools/common/spelling.h"

#include <stdlib.h>
#include <string.h>

#define SHIFTED_ADDRESS "8-bit-i2c-address"

struct watched {
    struct chip *chip;
    char *name;
};

struct findings {
    struct bus_observer observer;
    struct board *board;
    struct watched chips[BOARD_MAX_CHIPS];
    int chip_count;
    struct finding shifted_address;
    char *access;
};

static void after_start(struct bus_observer *observer, uint8_t address, bool is_read,
                        bool was_acked)
{
    struct findings *const findings = (struct findings *)observer;
    for (int i = 0; !was_acked && i < findings->chip_count; i++) {
        const struct chip *const chip = findings->chips[i].chip;
        if (chip->type->first_address != 0 && address >> 1 == chip->i2c.address &&
            findings->shifted_address.count++ == 0) {
            findings->access =
                format_text("%s address 0x%02X", is_read ? "read from" : "write to", address);
            findings->shifted_address.access = findings->access;
            findings->shifted_address.time = board_now(findings->board);
        }
    }
}

struct findings *findings_create(struct board *board)
{
    struct findings *const findings = allocate(1, sizeof *findings);
    findings->observer.after_start = after_start;
    findings->board = board;
    findings->shifted_address = (struct finding){
        .name = SHIFTED_ADDRESS,
        .chip = "i2c",
        .rule = "an I2C address has 7 bits, and this is a chip's address with the R/W bit added"};
    board_observe(board, &findings->observer);
    return findings;
}

void findings_destroy(struct findings *findings)
{
    if (findings == NULL) {
        return;
    }
    for (int i = 0; i < findings->chip_count; i++) {
        free(findings->chips[i].name);
    }
    free(findings->access);
    free(findings);
}

void findings_add_chip(struct findings *findings, struct chip *chip, const char *name)
{
    findings->chips[findings->chip_count++] = (struct watched){chip, format_text("%s", name)};
}

bool findings_knows(const char *name, struct error *error)
{
    int index = 0;
    return choose(name, (const char *const[]){SHIFTED_ADDRESS, NULL}, "rule", &index, error);
}

void findings_allow(struct findings *findings, const char *name)
{
    findings->shifted_address.is_allowed |= strcmp(name, SHIFTED_ADDRESS) == 0;
}

void findings_update(struct findings *findings, bool is_final)
{
    (void)findings;
    (void)is_final;
}

size_t findings_count(const struct findings *findings)
{
    return findings->shifted_address.count > 0;
}

const struct finding *findings_at(const struct findings *findings, size_t index)
{
    return index < findings_count(findings) ? &findings->shifted_address : NULL;
}
