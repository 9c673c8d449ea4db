/*
 * Between `vidsim exec` and the library that it loads into programs.
 *
 * An open /dev/i2c-0 is a SOCK_SEQPACKET connection, so dup() and fork() share its state as they do
 * on Linux. A request brings along a socket for its reply, so that sharers cannot take each
 * other's. A packet with none is a plain write that the library did not see. To cut a sleep
 * short, the sleeper shuts its end of that socket for writing.
 */
#ifndef TOOLS_EXEC_PROTOCOL_H
#define TOOLS_EXEC_PROTOCOL_H

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

/* Holds the socket's name, which is an abstract one and so leaves no file behind. */
#define EXEC_SOCKET_VARIABLE "VIDSIM_EXEC_SOCKET"

#define EXEC_MAX_MESSAGE_BYTES 8192
#define EXEC_MAX_DATA_BYTES (I2C_RDWR_IOCTL_MAX_MSGS * EXEC_MAX_MESSAGE_BYTES)

enum exec_kind {
    EXEC_OPEN,  /* `value` is O_RDONLY, O_WRONLY or O_RDWR */
    EXEC_PLAIN, /* read() or write(): one message, for the address that has been set */
    EXEC_IOCTL,
    EXEC_CLOCK,
    EXEC_SLEEP,       /* for `value` nanoseconds */
    EXEC_SLEEP_UNTIL, /* `value` nanoseconds of model time */
};

struct exec_message {
    uint16_t address;
    uint16_t flags;
    uint16_t length;
};

struct exec_smbus {
    uint8_t read_write;
    uint8_t command;
    uint32_t size;
    union i2c_smbus_data data;
};

/* The bytes to write follow it. */
struct exec_request {
    uint32_t kind;
    uint32_t command; /* of an ioctl */
    uint64_t value;
    uint32_t count;
    struct exec_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
    struct exec_smbus smbus;
};

/* The bytes that were read follow it. */
struct exec_reply {
    int32_t result; /* or a negative errno */
    int64_t now_ns;
    int64_t left_ns;         /* of a sleep that gives -EINTR */
    int64_t monotonic_start; /* what the clocks showed at model time 0, in seconds */
    int64_t calendar_start;
    union i2c_smbus_data data;
};

/* Room for the one descriptor that a request brings along. */
union exec_attachment {
    struct cmsghdr header;
    char bytes[CMSG_SPACE(sizeof(int))];
};

/* Returns its length. */
static inline socklen_t exec_address(const char *name, struct sockaddr_un *address)
{
    const size_t length = strnlen(name, sizeof address->sun_path - 1);
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    memcpy(address->sun_path + 1, name, length);
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + length);
}

/* A packet must fit the sender's buffer, which by default the largest transfer does not. */
static inline void exec_widen(int socket)
{
    const int bytes = EXEC_MAX_DATA_BYTES;
    (void)setsockopt(socket, SOL_SOCKET, SO_SNDBUF, &bytes, sizeof bytes);
}

#endif
