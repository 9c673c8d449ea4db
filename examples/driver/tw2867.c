#include "tw2867.h"

#include "tw2867_regs.h"

#include <errno.h>

enum { CHIP_ID = 0xC8, TRIES = 3, LOCK_MS = 300, POLL_MS = 10 };
enum { FULL_WIDTH = 720, UNITY_SCALE = 256, VDELAY_50HZ = 0x17, VDELAY_60HZ = 0x15 };
enum { DETECT_LOSS = 2, VIDEO_INPUTS = 0x0F };

static uint8_t of_channel(int address, int channel)
{
    return (uint8_t)(address + channel * (TW2867_REG_CH2_VIDSTAT - TW2867_REG_CH1_VIDSTAT));
}

static int transfer(const struct tw2867 *chip, struct i2c_msg *messages, int count)
{
    int result = -1;
    for (int i = 0; i < TRIES && result < 0; i++) {
        result = chip->transfer(chip->platform, messages, count);
    }
    return result < 0 ? result : 0;
}

/* The value, or a negative errno. */
static int read_register(const struct tw2867 *chip, uint8_t index)
{
    uint8_t value = 0;
    struct i2c_msg messages[] = {{chip->address, 0, 1, &index},
                                 {chip->address, I2C_M_RD, 1, &value}};
    const int result = transfer(chip, messages, 2);
    return result < 0 ? result : value;
}

static int write_register(const struct tw2867 *chip, uint8_t index, unsigned value)
{
    uint8_t bytes[] = {index, (uint8_t)value};
    return transfer(chip, &(struct i2c_msg){chip->address, 0, sizeof bytes, bytes}, 1);
}

static int update_register(const struct tw2867 *chip, uint8_t index, unsigned mask, unsigned value)
{
    const int old = read_register(chip, index);
    return old < 0 ? old : write_register(chip, index, ((unsigned)old & ~mask) | (value & mask));
}

#define SET_FIELD(chip, name, value)                                                               \
    update_register(chip, name##_ADDR, name##_MASK, (value) << name##_SHIFT)

int tw2867_probe(const struct tw2867 *chip)
{
    int result = read_register(chip, TW2867_REV_ID_ADDR);
    if (result != CHIP_ID) {
        return result < 0 ? result : -ENODEV;
    }
    result = SET_FIELD(chip, TW2867_AVDET_ENA, VIDEO_INPUTS);
    result = result < 0 ? result : SET_FIELD(chip, TW2867_VDET_MODE, DETECT_LOSS);
    result = result < 0 ? result : SET_FIELD(chip, TW2867_IRQENA, 1);
    return result < 0 ? result : SET_FIELD(chip, TW2867_OE, 1);
}

int tw2867_start(const struct tw2867 *chip, int channel, bool *is_50hz)
{
    const unsigned locked = TW2867_CH1_VLOCK_MASK | TW2867_CH1_SLOCK_MASK;
    for (int waited = 0; waited < LOCK_MS; waited += POLL_MS) {
        const int status = read_register(chip, of_channel(TW2867_REG_CH1_VIDSTAT, channel));
        if (status < 0) {
            return status;
        }
        if (((unsigned)status & locked) == locked) {
            *is_50hz = ((unsigned)status & TW2867_CH1_DET50_MASK) != 0;
            return write_register(chip, of_channel(TW2867_CH1_VDELAY_LO_ADDR, channel),
                                  *is_50hz ? VDELAY_50HZ : VDELAY_60HZ);
        }
        chip->sleep_ms(chip->platform, POLL_MS);
    }
    return -ETIMEDOUT;
}

int tw2867_set_width(const struct tw2867 *chip, int channel, int width)
{
    const unsigned scale = FULL_WIDTH * UNITY_SCALE / (unsigned)width;
    const uint8_t high = of_channel(TW2867_CH1_HSCALE_HI_ADDR, channel);
    const int result = write_register(chip, of_channel(TW2867_CH1_HSCALE_LO_ADDR, channel), scale);
    if (result < 0) {
        return result;
    }
#ifdef PLANT_BUG
    /* This forgets that the other half of the register belongs to the vertical scaler. */
    return write_register(chip, high, scale >> 8);
#else
    return update_register(chip, high, TW2867_CH1_HSCALE_HI_MASK, scale >> 8);
#endif
}

int tw2867_take_losses(const struct tw2867 *chip, uint8_t *channels)
{
    const int state = read_register(chip, TW2867_AVDET_STATE_ADDR);
    *channels = state < 0 ? 0 : (uint8_t)(state & VIDEO_INPUTS);
    return state < 0 ? state : 0;
}
