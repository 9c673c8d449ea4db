/* SMBus commands as I2C messages. */
#ifndef TOOLS_EXEC_SMBUS_H
#define TOOLS_EXEC_SMBUS_H

#include "tools/exec/i2c_dev.h"

/* `result` gets the command's data, with anything read in its place. Returns 0 or -errno. */
int smbus_transfer(const struct i2c_client *client, const struct exec_smbus *command,
                   union i2c_smbus_data *result);

#endif
