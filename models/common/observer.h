/* Lets the bench look on while a master talks to the chips. Looking on changes nothing. */
#ifndef MODELS_COMMON_OBSERVER_H
#define MODELS_COMMON_OBSERVER_H

#include <stdbool.h>
#include <stdint.h>

struct chip;

/* A byte over I2C, or up to four over PCI. It happens at chip->now. */
struct register_access {
    struct chip *chip;
    int page; /* of the chip's register map */
    uint16_t address;
    int size;
    uint32_t value;
    bool is_read;
};

/* Each function may be null. */
struct bus_observer {
    void (*before_drive)(struct bus_observer *observer); /* of any pin, by the bench */
    void (*after_reset_edge)(struct bus_observer *observer, struct chip *chip);
    void (*before_write)(struct bus_observer *observer, const struct register_access *access);
    void (*after_access)(struct bus_observer *observer, const struct register_access *access);
    void (*after_start)(struct bus_observer *observer, uint8_t address, bool is_read,
                        bool was_acked);
    void (*remark)(struct bus_observer *observer, const char *text); /* from the bench itself */
    struct bus_observer *next;
};

/* Each of these tells the whole list. */
void tell_before_drive(struct bus_observer *observers);
void tell_after_reset_edge(struct bus_observer *observers, struct chip *chip);
void tell_before_write(struct bus_observer *observers, const struct register_access *access);
void tell_after_access(struct bus_observer *observers, const struct register_access *access);
void tell_after_start(struct bus_observer *observers, uint8_t address, bool is_read,
                      bool was_acked);

#endif
