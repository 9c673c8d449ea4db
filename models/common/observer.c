#include "models/common/observer.h"

#include <stddef.h>

void tell_before_drive(struct bus_observer *observers)
{
    for (struct bus_observer *observer = observers; observer != NULL; observer = observer->next) {
        if (observer->before_drive != NULL) {
            observer->before_drive(observer);
        }
    }
}

void tell_after_reset_edge(struct bus_observer *observers, struct chip *chip)
{
    for (struct bus_observer *observer = observers; observer != NULL; observer = observer->next) {
        if (observer->after_reset_edge != NULL) {
            observer->after_reset_edge(observer, chip);
        }
    }
}

void tell_before_write(struct bus_observer *observers, const struct register_access *access)
{
    for (struct bus_observer *observer = observers; observer != NULL; observer = observer->next) {
        if (observer->before_write != NULL) {
            observer->before_write(observer, access);
        }
    }
}

void tell_after_access(struct bus_observer *observers, const struct register_access *access)
{
    for (struct bus_observer *observer = observers; observer != NULL; observer = observer->next) {
        if (observer->after_access != NULL) {
            observer->after_access(observer, access);
        }
    }
}

void tell_after_start(struct bus_observer *observers, uint8_t address, bool is_read, bool was_acked)
{
    for (struct bus_observer *observer = observers; observer != NULL; observer = observer->next) {
        if (observer->after_start != NULL) {
            observer->after_start(observer, address, is_read, was_acked);
        }
    }
}
