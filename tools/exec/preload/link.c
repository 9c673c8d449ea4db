/* Talks to vidsim. */
#include "tools/exec/preload/preload.h"

#include <dlfcn.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

static struct sockaddr_un server_address;
static socklen_t server_address_length;

/* Before the program can change its environment. */
__attribute__((constructor)) static void find_server(void)
{
    const char *const name = getenv(EXEC_SOCKET_VARIABLE);
    if (name != NULL && server_address_length == 0) {
        server_address_length = exec_address(name, &server_address);
    }
}

any_function *find_original(any_function *_Atomic *kept, const char *name)
{
    if (*kept == NULL) {
        const void *const address = dlsym(RTLD_NEXT, name);
        any_function *function = NULL;
        memcpy(&function, &address, sizeof function);
        *kept = function;
    }
    return *kept;
}

int server_connect(bool closes_on_exec)
{
    /* Another library's constructor may come first. */
    find_server();
    const int fd = socket(AF_UNIX, SOCK_SEQPACKET | (closes_on_exec ? SOCK_CLOEXEC : 0), 0);
    while (fd >= 0 && connect(fd, (struct sockaddr *)&server_address, server_address_length) != 0) {
        if (errno != EINTR) {
            (void)close(fd);
            errno = ENODEV;
            return -1;
        }
    }
    return fd;
}

bool is_server_connection(int fd)
{
    const int kept = errno;
    struct sockaddr_un address;
    socklen_t length = sizeof address;
    const bool is_it = getpeername(fd, (struct sockaddr *)&address, &length) == 0 &&
                       length == server_address_length &&
                       memcmp(&address, &server_address, length) == 0;
    errno = kept;
    return is_it;
}

static int send_request(int fd, struct iovec *parts, size_t count, int reply_socket)
{
    union exec_attachment attachment = {0};
    const struct msghdr packet = {.msg_iov = parts,
                                  .msg_iovlen = count,
                                  .msg_control = &attachment,
                                  .msg_controllen = sizeof attachment};
    attachment.header.cmsg_level = SOL_SOCKET;
    attachment.header.cmsg_type = SCM_RIGHTS;
    attachment.header.cmsg_len = CMSG_LEN(sizeof reply_socket);
    memcpy(attachment.bytes + CMSG_LEN(0), &reply_socket, sizeof reply_socket);
    while (sendmsg(fd, &packet, MSG_NOSIGNAL) < 0) {
        if (errno != EINTR) {
            return errno == EFAULT ? -EFAULT : -ENODEV;
        }
    }
    return 0;
}

static int receive_reply(int fd, struct iovec *parts, size_t count)
{
    for (;;) {
        const ssize_t size =
            recvmsg(fd, &(struct msghdr){.msg_iov = parts, .msg_iovlen = count}, 0);
        if (size > 0) {
            return 0;
        }
        if (size == 0 || errno != EINTR) {
            return size < 0 && errno == EFAULT ? -EFAULT : -ENODEV;
        }
    }
}

/* Unlike a read, a poll ends after any handler. Ours would ask vidsim, so this is the kernel's. */
static void sleep_until_signal(int fd)
{
    static any_function *_Atomic original_poll;
    typedef int type_of_poll(struct pollfd *, nfds_t, int);
    if (ORIGINAL(poll)(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, -1) < 0) {
        (void)shutdown(fd, SHUT_WR);
    }
}

int server_ask(int fd, struct iovec *out, size_t out_count, struct iovec *in, size_t in_count)
{
    int pair[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair) != 0) {
        return -errno;
    }
    int result = send_request(fd, out, out_count, pair[1]);
    (void)close(pair[1]);
    const uint32_t kind = ((const struct exec_request *)out->iov_base)->kind;
    if (result == 0 && (kind == EXEC_SLEEP || kind == EXEC_SLEEP_UNTIL)) {
        sleep_until_signal(pair[0]);
    }
    result = result == 0 ? receive_reply(pair[0], in, in_count) : result;
    (void)close(pair[0]);
    return result;
}

int server_ask_briefly(int fd, struct exec_request *request, struct exec_reply *reply)
{
    const int result = server_ask(fd, &(struct iovec){request, sizeof *request}, 1,
                                  &(struct iovec){reply, sizeof *reply}, 1);
    return result == 0 ? reply->result : result;
}

int as_system_result(int result)
{
    if (result < 0) {
        errno = -result;
    }
    return result < 0 ? -1 : result;
}
