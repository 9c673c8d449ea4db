/* A small TW2867 driver. It knows nothing of vidsim: the platform gives it a bus and a sleep. */
#ifndef TW2867_H
#define TW2867_H

#include <linux/i2c.h>
#include <stdbool.h>
#include <stdint.h>

struct tw2867 {
    uint16_t address;
    void *platform;
    int (*transfer)(void *platform, struct i2c_msg *messages, int count);
    void (*sleep_ms)(void *platform, int milliseconds);
};

/* Each returns 0 or a negative errno value. Channels count from 0. */

/* Checks the ID, turns the ports on, and has IRQ go low when a camera is lost. */
int tw2867_probe(const struct tw2867 *chip);

/* Waits for a camera, and crops to its standard. -ETIMEDOUT if there is none. */
int tw2867_start(const struct tw2867 *chip, int channel, bool *is_50hz);

/* Pixels in a line, up to 720. */
int tw2867_set_width(const struct tw2867 *chip, int channel, int width);

/* For the interrupt handler: a bit for each channel that has lost its camera. Releases IRQ. */
int tw2867_take_losses(const struct tw2867 *chip, uint8_t *channels);

#endif
