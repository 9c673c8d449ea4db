/* What Linux's i2c-dev does with a request, on a plain I2C adapter with SMBus emulated. */
#ifndef TOOLS_EXEC_I2C_DEV_H
#define TOOLS_EXEC_I2C_DEV_H

#include "tools/exec/protocol.h"
#include "tools/session/session.h"

/* An open file. */
struct i2c_client {
    struct session *session;
    int access_mode;
    uint16_t address;
    bool has_ten_bits;
    bool has_pec;
};

/* Nothing in it can be trusted. */
struct i2c_call {
    const struct exec_request *request;
    uint8_t *written;
    size_t written_count;
    struct exec_reply *reply;
    uint8_t *read; /* with room for EXEC_MAX_DATA_BYTES */
    size_t read_count;
};

/* Takes EXEC_OPEN, EXEC_PLAIN and EXEC_IOCTL. Returns the system call's result, or -errno. */
int i2c_dev_call(struct i2c_client *client, struct i2c_call *call);

/* Returns 0 or -errno. */
int i2c_dev_transfer(const struct i2c_client *client, const struct i2c_message *messages,
                     size_t count);

#endif
