/* Splits one channel's BT.656 bytes into lines. */
#ifndef TOOLS_RECEIVERS_BT656_PARSER_H
#define TOOLS_RECEIVERS_BT656_PARSER_H

#include <stdbool.h>
#include <stdint.h>

#define BT656_LONGEST_LINE 2048

struct bt656_parsed_line {
    bool field;
    bool is_blanking;
    int id;     /* from the sync codes or the blanking; 0 if neither has one */
    int period; /* bytes since the line before ended */
    int count;  /* without padding of zeros */
    uint8_t bytes[BT656_LONGEST_LINE];
};

struct bt656_parser {
    uint32_t recent;
    bool in_line;
    uint8_t sav;
    uint8_t last_blanking;
    int since_line;
    struct bt656_parsed_line line;
};

/* Moves `bytes` on until they complete a line, from SAV to EAV. Null if they reach `end` first. */
const struct bt656_parsed_line *bt656_parse(struct bt656_parser *parser, const uint8_t **bytes,
                                            const uint8_t *end);

#endif
