/* Runs itself under `vidsim exec`, and holds /dev/i2c-0 against what Linux's i2c-dev documents. */
#include "support/check.h"
#include "tools/exec/protocol.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* POSIX has no such call, so its headers hide it. */
long syscall(long number, ...);

enum { DECODER = 0x28, FLAKY = 0x51, EEPROM = 0x50 };

#define assert_errno(call, code)                                                                   \
    assert_int_equal(call, -1);                                                                    \
    assert_int_equal(errno, code)

static int open_at(int address)
{
    const int fd = open("/dev/i2c-0", O_RDWR);
    assert_int_equal(ioctl(fd, I2C_SLAVE, address), 0);
    return fd;
}

static int smbus(int fd, uint8_t read_write, uint8_t command, uint32_t size,
                 union i2c_smbus_data *data)
{
    return ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){read_write, command, size, data});
}

static int read_byte(int fd, uint8_t index)
{
    union i2c_smbus_data data = {0};
    return smbus(fd, I2C_SMBUS_READ, index, I2C_SMBUS_BYTE_DATA, &data) == 0 ? data.byte : -1;
}

static int combined(int fd, struct i2c_msg *messages, uint32_t count)
{
    return ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, count});
}

static void sleep_ms(long milliseconds)
{
    assert_int_equal(nanosleep(&(struct timespec){0, milliseconds * 1000000}, NULL), 0);
}

static double now_ms(void)
{
    struct timespec now;
    assert_int_equal(clock_gettime(CLOCK_MONOTONIC, &now), 0);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

TEST(read_and_write_are_one_message_each)
{
    const int fd = open_at(DECODER);
    static uint8_t bytes[9000];
    struct stat status;
    assert_int_equal(write(fd, "\x01\x11\x22", 3), 3);
    assert_int_equal(write(fd, "\x01", 1), 1);
    assert_int_equal(read(fd, bytes, sizeof bytes), 8192);
    assert_true(bytes[0] == 0x11 && bytes[1] == 0x22 && bytes[0xFE] == 0xC8);
    assert_true(fstat(fd, &status) == 0 && S_ISCHR(status.st_mode));
    assert_int_equal(close(fd), 0);
    assert_errno(read(fd, bytes, 1), EBADF);
}

TEST(streams_reach_it_too)
{
    FILE *const stream = fopen("/dev/i2c-0", "r+");
    assert_non_null(stream);
    assert_int_equal(setvbuf(stream, NULL, _IONBF, 0), 0);
    assert_int_equal(ioctl(fileno(stream), I2C_SLAVE, DECODER), 0);
    assert_int_equal(putc(0xFF, stream), 0xFF);
    assert_int_equal(getc(stream), 0xC8);
    assert_int_equal(fclose(stream), 0);
}

TEST(errors_are_the_kernels)
{
    const int fd = open_at(0x30);
    const int reader = open("/dev/i2c-0", O_RDONLY);
    uint8_t byte = 0;
    struct i2c_msg messages[43] = {{DECODER, 0, 1, &byte}, {0x30, I2C_M_RD, 1, &byte}};
    assert_errno(open("/dev/i2c-1", O_RDWR), ENOENT);
    assert_errno(write(reader, &byte, 1), EBADF);
    assert_errno(read(fd, &byte, 1), ENXIO);
    assert_errno(read_byte(fd, 0), ENXIO);
    assert_errno(ioctl(fd, I2C_SLAVE, 0x80), EINVAL);
    assert_errno(ioctl(fd, 0x07FF, 0), ENOTTY);
    assert_errno(ioctl(fd, I2C_RDWR, NULL), EFAULT);
    assert_int_equal(combined(fd, messages, 1), 1);
    assert_errno(combined(fd, messages, 2), ENXIO);
    assert_errno(combined(fd, messages, 0), EINVAL);
    assert_errno(combined(fd, messages, 43), EINVAL);
    assert_errno(combined(fd, &(struct i2c_msg){DECODER, 0, 8193, &byte}, 1), EINVAL);
    assert_errno(combined(fd, &(struct i2c_msg){DECODER, 0, 1, NULL}, 1), EFAULT);
    assert_errno(combined(fd, &(struct i2c_msg){DECODER, I2C_M_TEN, 1, &byte}, 1), EOPNOTSUPP);
    assert_errno(smbus(fd, 2, 0, I2C_SMBUS_QUICK, NULL), EINVAL);
    assert_errno(smbus(fd, I2C_SMBUS_READ, 0, 9, NULL), EINVAL);
    assert_errno(smbus(fd, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE_DATA, NULL), EINVAL);
    assert_errno(
        smbus(fd, I2C_SMBUS_WRITE, 0, I2C_SMBUS_BLOCK_DATA, &(union i2c_smbus_data){.block = {33}}),
        EINVAL);

    /* The board's faults. */
    assert_int_equal(ioctl(fd, I2C_SLAVE_FORCE, FLAKY), 0);
    assert_errno(write(fd, "\x01\x02", 2), EREMOTEIO);
    assert_int_equal(write(fd, "\x01\x02", 2), 2);
}

TEST(smbus_commands_are_laid_out_as_the_standard_has_them)
{
    const int fd = open_at(DECODER);
    union i2c_smbus_data data = {.word = 0x3412};
    unsigned long functions = 0;
    assert_true(ioctl(fd, I2C_FUNCS, &functions) == 0 &&
                functions == (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL));
    assert_int_equal(smbus(fd, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL), 0);
    assert_int_equal(smbus(fd, I2C_SMBUS_WRITE, 0x04, I2C_SMBUS_WORD_DATA, &data), 0);
    assert_int_equal(read_byte(fd, 0x05), 0x34);

    data = (union i2c_smbus_data){.block = {2, 0x56, 0x78}};
    assert_int_equal(smbus(fd, I2C_SMBUS_WRITE, 0x04, I2C_SMBUS_BLOCK_DATA, &data), 0);
    data.block[0] = 3;
    assert_int_equal(smbus(fd, I2C_SMBUS_READ, 0x04, I2C_SMBUS_I2C_BLOCK_DATA, &data), 0);
    assert_memory_equal(data.block, "\x03\x02\x56\x78", 4);
    assert_int_equal(smbus(fd, I2C_SMBUS_READ, 0x05, I2C_SMBUS_WORD_DATA, &data), 0);
    assert_int_equal(data.word, 0x7856);
    assert_int_equal(smbus(fd, I2C_SMBUS_WRITE, 0x02, I2C_SMBUS_PROC_CALL, &data), 0);
    assert_int_equal(data.word, 0x5602);
}

/* CRC-8 with the polynomial 0x07 is 0x9E over A0 10 5A, and 0xD1 over A0 10 A1 5A. */
TEST(packet_error_codes)
{
    const int fd = open_at(EEPROM);
    assert_int_equal(ioctl(fd, I2C_PEC, 1), 0);
    assert_int_equal(smbus(fd, I2C_SMBUS_WRITE, 0x10, I2C_SMBUS_BYTE_DATA,
                           &(union i2c_smbus_data){.byte = 0x5A}),
                     0);
    sleep_ms(5);
    assert_errno(read_byte(fd, 0x10), EBADMSG);
    assert_int_equal(read_byte(open_at(EEPROM), 0x11), 0x9E);
    assert_int_equal(write(fd, "\x11\xD1", 2), 2);
    sleep_ms(5);
    assert_int_equal(read_byte(fd, 0x10), 0x5A);
}

TEST(a_child_shares_the_open_file_and_gets_its_own_answers)
{
    const int fd = open_at(DECODER);
    int wrong = 0;
    assert_int_equal(write(fd, "\x01\x77", 2), 2);
    const pid_t child = fork();
    for (int i = 0; i < 20; i++) {
        wrong += child == 0 ? read_byte(fd, 0x01) != 0x77 : read_byte(fd, 0xFF) != 0xC8;
    }
    if (child == 0) {
        _exit(wrong);
    }
    int status = 1;
    assert_true(wrong == 0 && waitpid(child, &status, 0) == child && status == 0);
    assert_int_equal(ioctl(dup(fd), I2C_SLAVE, 0x30), 0);
    assert_errno(read_byte(fd, 0), ENXIO);
}

TEST(sleeps_transfers_and_timeouts_move_the_clock)
{
    const int fd = open_at(DECODER);
    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    struct timespec end;
    const double start = now_ms();
    sleep_ms(3);
    assert_int_equal(poll(NULL, 0, 2), 0);
    assert_int_equal(read_byte(fd, 0xFF), 0xC8);
    assert_near(now_ms() - start, 5.09, 0.001);

    assert_int_equal(clock_gettime(CLOCK_REALTIME, &end), 0);
    end = (struct timespec){end.tv_sec + (end.tv_nsec + 4000000) / 1000000000,
                            (end.tv_nsec + 4000000) % 1000000000};
    assert_int_equal(pthread_mutex_lock(&mutex), 0);
    assert_int_equal(pthread_cond_timedwait(&condition, &mutex, &end), ETIMEDOUT);
    assert_near(now_ms() - start, 9.09, 0.001);

    int spins = 0;
    while (now_ms() - start < 15 && ++spins < 1000) {
    }
    assert_below(spins, 999);
}

static struct timespec in_a_millisecond(clockid_t clock)
{
    struct timespec now;
    assert_int_equal(clock_gettime(clock, &now), 0);
    now.tv_nsec += 1000000;
    return (struct timespec){now.tv_sec + now.tv_nsec / 1000000000, now.tv_nsec % 1000000000};
}

/* Each would otherwise pass no model time, or wait for the kernel's clock to catch up. */
TEST(locks_futexes_and_signals_time_out_in_model_time)
{
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    sigset_t none;
    int word = 0;
    sleep_ms(1);
    const double start = now_ms();
    struct timespec end = in_a_millisecond(CLOCK_REALTIME);
    assert_int_equal(pthread_mutex_lock(&mutex), 0);
    assert_int_equal(pthread_mutex_timedlock(&mutex, &end), ETIMEDOUT);
    assert_int_equal(pthread_mutex_unlock(&mutex), 0);

    end = in_a_millisecond(CLOCK_MONOTONIC);
    assert_errno(
        syscall(SYS_futex, &word, FUTEX_WAIT_BITSET, 0, &end, NULL, FUTEX_BITSET_MATCH_ANY),
        ETIMEDOUT);
    assert_int_equal(sigemptyset(&none), 0);
    assert_errno(sigtimedwait(&none, NULL, &(struct timespec){0, 1000000}), EAGAIN);
    assert_near(now_ms() - start, 3, 0.001);
}

static void do_nothing(int number)
{
    (void)number;
}

TEST(a_signal_cuts_a_sleep_short)
{
    const struct sigaction action = {.sa_handler = do_nothing, .sa_flags = SA_RESTART};
    struct timespec left = {0};
    assert_int_equal(sigaction(SIGUSR1, &action, NULL), 0);
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child == 0) {
        while (kill(parent, SIGUSR1) == 0) {
            sleep_ms(10);
        }
        _exit(0);
    }
    const double start = now_ms();
    assert_errno(nanosleep(&(struct timespec){.tv_sec = 1000}, &left), EINTR);
    assert_true(kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child);
    assert_between((double)left.tv_sec + (double)left.tv_nsec / 1e9,
                   999.999 - (now_ms() - start) / 1e3, 1000);
}

static uint32_t next_random(uint32_t *seed)
{
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 8;
}

/* Small numbers, so that much of it gets past the first checks. */
static void send_nonsense(int fd, uint32_t *seed)
{
    struct exec_request request = {.kind = next_random(seed) % 7,
                                   .command = 0x700 + next_random(seed) % 0x21,
                                   .value = next_random(seed) % 0x100,
                                   .count = next_random(seed) % 50};
    union exec_attachment attachment = {.header = {.cmsg_len = CMSG_LEN(sizeof(int)),
                                                   .cmsg_level = SOL_SOCKET,
                                                   .cmsg_type = SCM_RIGHTS}};
    struct iovec part = {&request,
                         sizeof request -
                             (next_random(seed) % 8 == 0 ? next_random(seed) % sizeof request : 0)};
    int pair[2];
    for (size_t i = 0; i < COUNT_OF(request.messages); i++) {
        request.messages[i] =
            (struct exec_message){next_random(seed) % 0x60, I2C_M_RD, next_random(seed) % 3};
    }
    request.smbus = (struct exec_smbus){
        next_random(seed) % 3, 1, next_random(seed) % 10, {.block = {next_random(seed) % 40}}};
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, pair), 0);
    memcpy(attachment.bytes + CMSG_LEN(0), pair, sizeof(int));
    const struct msghdr packet = {.msg_iov = &part,
                                  .msg_iovlen = 1,
                                  .msg_control = &attachment,
                                  .msg_controllen =
                                      next_random(seed) % 32 == 0 ? 0 : sizeof attachment};
    assert_int_equal(sendmsg(fd, &packet, MSG_NOSIGNAL), part.iov_len);
    assert_true(close(pair[0]) == 0 && close(pair[1]) == 0);
}

TEST(nonsense_from_a_program_harms_nobody_else)
{
    const int fd = open_at(DECODER);
    for (uint32_t i = 0, seed = 1; i < 2000; i++) {
        send_nonsense(fd, &seed);
    }
    assert_int_equal(read_byte(open_at(DECODER), 0xFF), 0xC8);
}

int main(int count, char **words)
{
    const struct CMUnitTest tests[] = {CASE(read_and_write_are_one_message_each),
                                       CASE(streams_reach_it_too),
                                       CASE(errors_are_the_kernels),
                                       CASE(smbus_commands_are_laid_out_as_the_standard_has_them),
                                       CASE(packet_error_codes),
                                       CASE(a_child_shares_the_open_file_and_gets_its_own_answers),
                                       CASE(sleeps_transfers_and_timeouts_move_the_clock),
                                       CASE(locks_futexes_and_signals_time_out_in_model_time),
                                       CASE(a_signal_cuts_a_sleep_short),
                                       CASE(nonsense_from_a_program_harms_nobody_else)};
    if (count > 1 && getenv(EXEC_SOCKET_VARIABLE) != NULL) {
        return cmocka_run_group_tests(tests, NULL, NULL);
    }
    FILE *const board = fopen("board.yaml", "w");
    (void)fputs(
        "vidsim: 1\ni2c: 400kHz\n"
        "chips: {dec: {type: tw2867}, flaky: {type: 24c02, address: 0x51}, rom: {type: 24c02}}\n"
        "faults: [{nak: flaky, byte: 2}]\n",
        board);
    (void)fclose(board);
    return execl(VIDSIM, VIDSIM, "exec", "board.yaml", "--", words[0], "inside", NULL);
}
