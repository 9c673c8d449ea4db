/*
 * No messages from QEMU crash or hang `vidsim qemu`. This program is also the mock that sends them:
 * vidsim starts it with a seed in MOCK_SEED.
 */
#include "support/check.h"
#include "support/random.h"
#include "tools/qemu/proxy.h"

#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FUNCTIONS = 8, MESSAGES = 1500, SEEDS = 12, MEMORY_BYTES = 1 << 16, BAR_BYTES = 0x1000 };
enum { STATUS_WRONG_ANSWER = 9, PATIENCE_S = 300 };

struct mock {
    uint64_t random;
    int sockets[FUNCTIONS];
    int qtest;
    int memory;
};

static void send_message(int socket, struct proxy_message *message, size_t size)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof message->fds)] = {0};
    const size_t fd_bytes = (size_t)message->fd_count * sizeof(int);
    struct iovec part = {message, sizeof message->header + size};
    struct msghdr whole = {.msg_iov = &part, .msg_iovlen = 1};
    if (message->fd_count > 0) {
        whole.msg_control = control;
        whole.msg_controllen = CMSG_SPACE(fd_bytes);
        struct cmsghdr *const first = (struct cmsghdr *)control;
        *first = (struct cmsghdr){
            .cmsg_len = CMSG_LEN(fd_bytes), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
        memcpy(CMSG_DATA(first), message->fds, fd_bytes);
    }
    (void)sendmsg(socket, &whole, MSG_NOSIGNAL);
}

/* Interrupts are acknowledged ahead of time, as vidsim waits for that before it answers. */
static uint64_t ask(const struct mock *mock, int function, struct proxy_message *message)
{
    struct {
        struct proxy_header header;
        uint64_t value;
    } answer;
    char requests[4096];
    (void)send(mock->qtest, "OK\n", strlen("OK\n"), MSG_NOSIGNAL | MSG_DONTWAIT);
    send_message(mock->sockets[function], message, message->header.size);
    if (recv(mock->sockets[function], &answer, sizeof answer, MSG_WAITALL) != sizeof answer ||
        answer.header.command != PROXY_RETURN) {
        exit(STATUS_WRONG_ANSWER);
    }
    (void)recv(mock->qtest, requests, sizeof requests, MSG_DONTWAIT);
    return answer.value;
}

static uint64_t configure(const struct mock *mock, int function, enum proxy_command command,
                          struct proxy_config config)
{
    return ask(mock, function,
               &(struct proxy_message){.header = {command, 0, sizeof config}, .config = config});
}

/* Regions may overlap, and lie anywhere. */
static struct proxy_message any_map(struct mock *mock)
{
    struct proxy_message message = {.header = {PROXY_MEMORY_MAP, 0, sizeof message.map}};
    message.fd_count = (int)random_below(&mock->random, PROXY_MAX_REGIONS + 1);
    for (int i = 0; i < message.fd_count; i++) {
        const uint64_t places[] = {0, 0, 0x8000, UINT32_MAX - 0x100, UINT64_MAX - 0x100};
        message.fds[i] = mock->memory;
        message.map.addresses[i] = places[random_below(&mock->random, COUNT_OF(places))];
        message.map.sizes[i] = 1 + random_below(&mock->random, MEMORY_BYTES);
    }
    return message;
}

static void send_sound_message(struct mock *mock)
{
    const int function = (int)random_below(&mock->random, FUNCTIONS);
    const uint32_t kind = random_below(&mock->random, 100);
    const uint32_t value = random_word(&mock->random) >> random_below(&mock->random, 32);
    const uint32_t offset = random_word(&mock->random) >> (kind % 3 == 0 ? 22 : 27);
    struct proxy_message message = {.header.command = PROXY_RESET};
    if (kind < 80) {
        message.header = (struct proxy_header){kind < 60 ? PROXY_BAR_WRITE : PROXY_BAR_READ, 0,
                                               sizeof message.bar};
        message.bar = (struct proxy_bar){(uint32_t)(1 + function) * BAR_BYTES + offset, value,
                                         1 + random_below(&mock->random, 8), true};
        (void)ask(mock, function, &message);
    } else if (kind < 94) {
        (void)configure(
            mock, function, kind % 2 == 0 ? PROXY_CONFIG_WRITE : PROXY_CONFIG_READ,
            (struct proxy_config){kind < 92 ? offset : -offset, value, 1 + (int)kind % 4});
    } else if (kind < 97) {
        message = any_map(mock);
        send_message(mock->sockets[function], &message, message.header.size);
    } else if (kind < 99) {
        (void)configure(mock, function, PROXY_CONFIG_WRITE, (struct proxy_config){0x04, 0x06, 2});
        (void)configure(mock, function, PROXY_CONFIG_WRITE,
                        (struct proxy_config){0x10, (uint32_t)(1 + function) * BAR_BYTES, 4});
    } else if (value % 8 == 0) {
        (void)ask(mock, function, &message);
    }
}

/* It never reads an answer, and closes its sockets so that vidsim sees where a message ends. */
static void send_damaged_messages(struct mock *mock)
{
    static const size_t sizes[] = {sizeof(struct proxy_map),
                                   0,
                                   sizeof(struct proxy_config),
                                   sizeof(struct proxy_config),
                                   sizeof(struct proxy_bar),
                                   sizeof(struct proxy_bar),
                                   0,
                                   0,
                                   1};
    for (int i = 0; i < 8; i++) {
        struct proxy_message message = any_map(mock);
        const uint32_t command = random_below(&mock->random, COUNT_OF(sizes));
        message.header = (struct proxy_header){(int32_t)command, 0, sizes[command]};
        for (size_t n = 0; n < sizeof message.map; n++) {
            ((uint8_t *)&message.map)[n] ^= n % 4 == 0 ? random_byte(&mock->random) : 0;
        }
        send_message(mock->sockets[0], &message, sizes[command] >> (i == 7));
    }
    (void)shutdown(mock->sockets[0], SHUT_WR);
    for (char answer[64]; read(mock->sockets[0], answer, sizeof answer) > 0;) {
    }
    (void)pause();
}

static int act_as_qemu(int count, char **words, uint64_t seed)
{
    struct mock mock = {.random = seed, .memory = fileno(tmpfile())};
    for (int i = 0, found = 0; i < count; i++) {
        const char *const fd = strstr(words[i], ",fd=");
        if (fd != NULL) {
            *(strstr(words[i], "qtest") != NULL ? &mock.qtest : &mock.sockets[found++]) =
                (int)strtol(fd + strlen(",fd="), NULL, 10);
        }
    }
    /* Whatever DMA fetches there is an instruction of some kind. */
    for (int i = 0; i < MEMORY_BYTES / 8; i++) {
        const uint32_t instruction[] = {random_word(&mock.random) | 0x80000000U,
                                        random_below(&mock.random, MEMORY_BYTES)};
        (void)!write(mock.memory, instruction, sizeof instruction);
    }
    for (int i = 0; i < MESSAGES; i++) {
        send_sound_message(&mock);
    }
    if (seed % 2 != 0) {
        send_damaged_messages(&mock);
    }
    const uint64_t identity =
        configure(&mock, 0, PROXY_CONFIG_READ, (struct proxy_config){.length = 4});
    return identity == 0x68101797 ? 0 : STATUS_WRONG_ANSWER;
}

static int status_with(int seed)
{
    const pid_t child = fork();
    if (child == 0) {
        char *const self = format_text("/proc/%ld/exe", (long)getppid());
        char *const text = format_text("%d", seed);
        (void)setenv("MOCK_SEED", text, 1);
        (void)alarm(PATIENCE_S);
        (void)execl(VIDSIM, VIDSIM, "qemu", "card.yaml", "--", self, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

TEST(sound_messages_are_answered_and_damaged_ones_refused)
{
    FILE *const board = fopen("card.yaml", "w");
    assert_non_null(board);
    (void)fputs("vidsim: 1\nchips: {cap: {type: tw6816}}\n", board);
    assert_int_equal(fclose(board), 0);
    for (int seed = 0; seed < SEEDS; seed++) {
        assert_int_equal(status_with(seed), seed % 2 == 0 ? EXIT_PASSED : EXIT_BAD_INPUT);
    }
}

int main(int count, char **words)
{
    const struct CMUnitTest tests[] = {CASE(sound_messages_are_answered_and_damaged_ones_refused)};
    const char *const seed = getenv("MOCK_SEED");
    return seed != NULL ? act_as_qemu(count, words, strtoull(seed, NULL, 10))
                        : cmocka_run_group_tests(tests, NULL, NULL);
}
