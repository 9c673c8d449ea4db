#include "tools/exec/i2c_dev.h"

#include "tools/exec/smbus.h"
#include "tools/session/host_bus.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>

enum { LAST_ADDRESS = 0x7F, LAST_TEN_BIT_ADDRESS = 0x3FF };

static int transfer(struct session *session, const struct i2c_message *messages, size_t count)
{
    struct error unused;
    return -host_transfer(session, messages, count, &unused);
}

int i2c_dev_transfer(const struct i2c_client *client, const struct i2c_message *messages,
                     size_t count)
{
    return client->has_ten_bits ? -EOPNOTSUPP : transfer(client->session, messages, count);
}

/* Gives each message its place among the bytes. */
static int lay_out(struct i2c_call *call, struct i2c_message *messages)
{
    const struct exec_request *const request = call->request;
    size_t written = 0;
    if (request->count == 0 || request->count > I2C_RDWR_IOCTL_MAX_MSGS) {
        return -EINVAL;
    }
    for (uint32_t i = 0; i < request->count; i++) {
        const struct exec_message *const given = &request->messages[i];
        const bool is_read = (given->flags & I2C_M_RD) != 0;
        if ((given->flags & ~(I2C_M_RD | I2C_M_DMA_SAFE)) != 0) {
            return -EOPNOTSUPP;
        }
        if (given->length > EXEC_MAX_MESSAGE_BYTES || given->address > UINT8_MAX) {
            return -EINVAL;
        }
        messages[i] = (struct i2c_message){
            (uint8_t)given->address, is_read,
            is_read ? call->read + call->read_count : call->written + written, given->length};
        *(is_read ? &call->read_count : &written) += given->length;
    }
    return written == call->written_count ? 0 : -EINVAL;
}

static int read_or_write(const struct i2c_client *client, struct i2c_call *call)
{
    struct i2c_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
    if (lay_out(call, messages) != 0 || call->request->count != 1) {
        return -EINVAL;
    }
    if (client->access_mode == (messages->is_read ? O_WRONLY : O_RDONLY)) {
        return -EBADF;
    }
    messages->address = (uint8_t)client->address;
    const int result = i2c_dev_transfer(client, messages, 1);
    return result < 0 ? result : (int)messages->length;
}

static int combined_transfer(const struct i2c_client *client, struct i2c_call *call)
{
    struct i2c_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
    int result = lay_out(call, messages);
    result = result < 0 ? result : transfer(client->session, messages, call->request->count);
    return result < 0 ? result : (int)call->request->count;
}

static int set_address(struct i2c_client *client, uint64_t address)
{
    if (address <= (client->has_ten_bits ? LAST_TEN_BIT_ADDRESS : LAST_ADDRESS)) {
        client->address = (uint16_t)address;
        return 0;
    }
    /* Linux refuses it before it reaches the bus, but the rules should still hear of it. */
    if (address <= UINT8_MAX) {
        (void)board_i2c_start(client->session->board, (uint8_t)address, false);
    }
    return -EINVAL;
}

static int control(struct i2c_client *client, struct i2c_call *call)
{
    const uint64_t value = call->request->value;
    switch (call->request->command) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        return set_address(client, value);
    case I2C_TENBIT:
        client->has_ten_bits = value != 0;
        return 0;
    case I2C_PEC:
        client->has_pec = value != 0;
        return 0;
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return value > INT_MAX ? -EINVAL : 0;
    case I2C_FUNCS:
        return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
    case I2C_RDWR:
        return combined_transfer(client, call);
    case I2C_SMBUS:
        return smbus_transfer(client, &call->request->smbus, &call->reply->data);
    default:
        return -ENOTTY;
    }
}

int i2c_dev_call(struct i2c_client *client, struct i2c_call *call)
{
    switch (call->request->kind) {
    case EXEC_OPEN:
        client->access_mode = (int)(call->request->value & O_ACCMODE);
        return 0;
    case EXEC_PLAIN:
        return read_or_write(client, call);
    case EXEC_IOCTL:
        return control(client, call);
    default:
        return -EINVAL;
    }
}
