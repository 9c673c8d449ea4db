/* read, write and ioctl on an open /dev/i2c-0. */
#include "tools/exec/preload/preload.h"

#include <errno.h>
#include <stdarg.h>
#include <sys/ioctl.h>

static int transfer(int fd, struct exec_request request, const struct i2c_msg *messages)
{
    struct exec_reply reply = {0};
    struct iovec out[1 + I2C_RDWR_IOCTL_MAX_MSGS] = {{&request, sizeof request}};
    struct iovec in[1 + I2C_RDWR_IOCTL_MAX_MSGS] = {{&reply, sizeof reply}};
    size_t out_count = 1;
    size_t in_count = 1;
    for (uint32_t i = 0; i < request.count; i++) {
        const struct i2c_msg *const message = &messages[i];
        if (message->len > EXEC_MAX_MESSAGE_BYTES) {
            return -EINVAL;
        }
        if (message->buf == NULL && message->len > 0) {
            return -EFAULT;
        }
        request.messages[i] = (struct exec_message){message->addr, message->flags, message->len};
        *((message->flags & I2C_M_RD) != 0 ? &in[in_count++] : &out[out_count++]) =
            (struct iovec){message->buf, message->len};
    }
    const int result = server_ask(fd, out, out_count, in, in_count);
    return result == 0 ? reply.result : result;
}

static ssize_t move_plainly(int fd, struct i2c_msg message, size_t count)
{
    message.len = count < EXEC_MAX_MESSAGE_BYTES ? (uint16_t)count : EXEC_MAX_MESSAGE_BYTES;
    return as_system_result(
        transfer(fd, (struct exec_request){.kind = EXEC_PLAIN, .count = 1}, &message));
}

ssize_t device_read(int fd, void *bytes, size_t count)
{
    return move_plainly(fd, (struct i2c_msg){.flags = I2C_M_RD, .buf = bytes}, count);
}

ssize_t device_write(int fd, const void *bytes, size_t count)
{
    return move_plainly(fd, (struct i2c_msg){.buf = (void *)bytes}, count);
}

REPLACE(ssize_t, read, int fd, void *bytes, size_t count)
{
    return is_server_connection(fd) ? device_read(fd, bytes, count)
                                    : ORIGINAL(read)(fd, bytes, count);
}

REPLACE(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t room)
{
    return count <= room && is_server_connection(fd) ? device_read(fd, bytes, count)
                                                     : ORIGINAL(__read_chk)(fd, bytes, count, room);
}

REPLACE(ssize_t, write, int fd, const void *bytes, size_t count)
{
    return is_server_connection(fd) ? device_write(fd, bytes, count)
                                    : ORIGINAL(write)(fd, bytes, count);
}

/* Each part is a transfer of its own. */
static ssize_t move_parts(int fd, const struct iovec *parts, int count, uint16_t flags)
{
    ssize_t sum = 0;
    for (const struct iovec *part = parts; part < parts + count; part++) {
        const struct i2c_msg message = {.flags = flags, .buf = part->iov_base};
        const ssize_t moved = part->iov_len > 0 ? move_plainly(fd, message, part->iov_len) : 0;
        if (moved < 0) {
            return sum > 0 ? sum : moved;
        }
        sum += moved;
        if ((size_t)moved < part->iov_len) {
            break;
        }
    }
    return sum;
}

REPLACE(ssize_t, readv, int fd, const struct iovec *parts, int count)
{
    return is_server_connection(fd) ? move_parts(fd, parts, count, I2C_M_RD)
                                    : ORIGINAL(readv)(fd, parts, count);
}

REPLACE(ssize_t, writev, int fd, const struct iovec *parts, int count)
{
    return is_server_connection(fd) ? move_parts(fd, parts, count, 0)
                                    : ORIGINAL(writev)(fd, parts, count);
}

static int combined_transfer(int fd, struct exec_request request,
                             const struct i2c_rdwr_ioctl_data *given)
{
    if (given->msgs == NULL || given->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
        return -EINVAL;
    }
    request.count = given->nmsgs;
    return transfer(fd, request, given->msgs);
}

/* The caller's union may be no larger than the member that the command uses. */
static size_t smbus_data_size(const struct i2c_smbus_ioctl_data *given)
{
    switch (given->size) {
    case I2C_SMBUS_QUICK:
        return 0;
    case I2C_SMBUS_BYTE:
        return given->read_write == I2C_SMBUS_READ;
    case I2C_SMBUS_BYTE_DATA:
        return 1;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        return 2;
    default:
        return given->size <= I2C_SMBUS_I2C_BLOCK_DATA ? sizeof *given->data : 0;
    }
}

static int smbus_transfer(int fd, struct exec_request request,
                          const struct i2c_smbus_ioctl_data *given)
{
    const size_t size = smbus_data_size(given);
    struct exec_reply reply = {0};
    request.smbus =
        (struct exec_smbus){given->read_write, given->command, given->size, {.block = {0}}};
    if (size == 0) {
        return server_ask_briefly(fd, &request, &reply);
    }
    if (given->data == NULL) {
        return -EINVAL;
    }
    memcpy(&request.smbus.data, given->data, size);
    const int result = server_ask_briefly(fd, &request, &reply);
    if (result == 0 &&
        (given->read_write == I2C_SMBUS_READ || given->size == I2C_SMBUS_PROC_CALL)) {
        memcpy(given->data, &reply.data, size);
    }
    return result;
}

static int control(int fd, uint32_t command, void *argument)
{
    struct exec_request request = {
        .kind = EXEC_IOCTL, .command = command, .value = (uintptr_t)argument};
    struct exec_reply reply = {0};
    if (argument == NULL && (command == I2C_RDWR || command == I2C_SMBUS || command == I2C_FUNCS)) {
        return -EFAULT;
    }
    if (command == I2C_RDWR) {
        return combined_transfer(fd, request, argument);
    }
    if (command == I2C_SMBUS) {
        return smbus_transfer(fd, request, argument);
    }
    const int result = server_ask_briefly(fd, &request, &reply);
    if (command == I2C_FUNCS && result >= 0) {
        *(unsigned long *)argument = (unsigned long)result;
        return 0;
    }
    return result;
}

REPLACE(int, ioctl, int fd, unsigned long command, ...)
{
    va_list arguments;
    va_start(arguments, command);
    void *const argument = va_arg(arguments, void *);
    va_end(arguments);
    if (command == FIOCLEX || command == FIONCLEX || command == FIONBIO ||
        !is_server_connection(fd)) {
        return ORIGINAL(ioctl)(fd, command, argument);
    }
    return as_system_result(control(fd, (uint32_t)command, argument));
}
