#include "tools/qemu/command_line.h"

#include "tools/common/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What the user's own options say. */
struct survey {
    int program; /* the index of QEMU itself, after any wrapper; -1 if no word looks like it */
    const char *memory_size;
    bool has_memory_backend;
    bool has_shared_memory;
    bool has_accelerator;
    bool has_qtest;
    bool is_q35;
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* QEMU takes one dash or two. */
static bool is_option(const char *word, const char *name)
{
    return word[0] == '-' && strcmp(word + 1 + (word[1] == '-'), name) == 0;
}

static bool is_machine(const char *word)
{
    return is_option(word, "M") || is_option(word, "machine");
}

static void note_option(struct survey *survey, const char *option, const char *value)
{
    if (is_option(option, "m")) {
        const char *const named = strstr(value, ",size=");
        if (named != NULL || starts_with(value, "size=") || isdigit((unsigned char)value[0])) {
            survey->memory_size = named != NULL ? named + 1 : value;
        }
    } else if (is_option(option, "object")) {
        survey->has_shared_memory =
            survey->has_shared_memory ||
            (strstr(value, "memory-backend-memfd") != NULL && strstr(value, "share=off") == NULL) ||
            (strstr(value, "memory-backend-file") != NULL && strstr(value, "share=on") != NULL);
    } else if (is_machine(option)) {
        survey->is_q35 = survey->is_q35 || strstr(value, "q35") != NULL;
        survey->has_memory_backend =
            survey->has_memory_backend || strstr(value, "memory-backend=") != NULL;
        survey->has_accelerator = survey->has_accelerator || strstr(value, "accel=") != NULL;
    }
    survey->has_accelerator =
        survey->has_accelerator || is_option(option, "accel") || is_option(option, "enable-kvm");
    survey->has_qtest = survey->has_qtest || is_option(option, "qtest");
}

static struct survey survey_of(char **words, int count)
{
    struct survey survey = {.program = -1, .memory_size = "128M"};
    for (int i = 0; i < count; i++) {
        if (survey.program < 0 && starts_with(path_file_name(words[i]), "qemu-system")) {
            survey.program = i;
        }
        note_option(&survey, words[i], i + 1 < count ? words[i + 1] : "");
    }
    return survey;
}

/* Takes the word over. */
static void add(struct qemu_command *command, char *word)
{
    command->words = reallocate(command->words, (size_t)command->count + 2, sizeof *command->words);
    command->words[command->count++] = word;
    command->words[command->count] = NULL;
}

static void add_option(struct qemu_command *command, const char *name, char *value)
{
    add(command, format_text("%s", name));
    add(command, value);
}

/* DMA needs the guest's memory in a file that can be shared. A bare number after -m is MiB. */
static void add_memory(struct qemu_command *command, const char *size)
{
    size += starts_with(size, "size=") ? strlen("size=") : 0;
    const int length = (int)strcspn(size, ",");
    const bool is_bare = length > 0 && isdigit((unsigned char)size[length - 1]);
    add_option(command, "-object",
               format_text("memory-backend-memfd,id=vidsim-ram,share=on,size=%.*s%s", length, size,
                           is_bare ? "M" : ""));
    add_option(command, "-machine", format_text("memory-backend=vidsim-ram"));
}

static void add_ours(struct qemu_command *command, const struct survey *survey,
                     const struct proxy_device *devices, int device_count, int qtest_fd)
{
    if (!survey->has_memory_backend) {
        add_memory(command, survey->memory_size);
    }
    if (!survey->has_accelerator) {
        add_option(command, "-accel", format_text("tcg,thread=single"));
    }
    add_option(command, "-chardev", format_text("socket,id=qtest,fd=%d", qtest_fd));
    add_option(command, "-qtest", format_text("chardev:qtest"));
    add_option(command, "-qtest-log", format_text("none"));
    for (const struct proxy_device *device = devices; device < devices + device_count; device++) {
        add_option(command, "-device",
                   format_text("x-pci-proxy-dev,id=vidsim-%d-%d,fd=%d,addr=%02x.%d%s", device->slot,
                               device->function, device->fd, (unsigned)device->slot,
                               device->function, device->function == 0 ? ",multifunction=on" : ""));
    }
}

/* With a thread to each CPU, two accesses at once deadlock the proxy. */
static char *accelerator(const char *text, int length)
{
    const bool adds_thread = starts_with(text, "tcg") && strstr(text, "thread=") == NULL;
    return format_text("%.*s%s", length, text, adds_thread ? ",thread=single" : "");
}

/* A machine's accel=A:B can say nothing of threads, so it becomes -accel A -accel B. */
static void add_machine(struct qemu_command *command, const char *value)
{
    const char *const key = strstr(value, "accel=");
    if (key == NULL) {
        add(command, format_text("%s", value));
        return;
    }
    const char *const end = key + strcspn(key, ",");
    if (key == value) {
        /* The option needs some value, and this one is the default. */
        add(command, format_text("%s", *end == ',' ? end + 1 : "vmport=auto"));
    } else {
        add(command, format_text("%.*s%s", (int)(key - value - 1), value, end));
    }
    for (const char *name = key + strlen("accel="); name < end; name += strcspn(name, ":,") + 1) {
        add_option(command, "-accel", accelerator(name, (int)strcspn(name, ":,")));
    }
}

static void add_theirs(struct qemu_command *command, const char *option, const char *word)
{
    if (is_machine(option)) {
        add_machine(command, word);
    } else if (is_option(option, "accel")) {
        add(command, accelerator(word, (int)strlen(word)));
    } else {
        add(command, format_text("%s", word));
    }
}

bool qemu_command_build(struct qemu_command *command, char **words, int count,
                        const struct proxy_device *devices, int device_count, int qtest_fd,
                        struct error *error)
{
    const struct survey survey = survey_of(words, count);
    *command = (struct qemu_command){.is_q35 = survey.is_q35};
    for (int i = 0; i < count; i++) {
        add_theirs(command, i > 0 ? words[i - 1] : "", words[i]);
        /* Ours go first if they can, so that the user's devices do not take their slots. */
        if (i == (survey.program >= 0 ? survey.program : count - 1)) {
            add_ours(command, &survey, devices, device_count, qtest_fd);
        }
    }
    if (survey.has_memory_backend && !survey.has_shared_memory) {
        return fail(error, "DMA needs the machine's memory backend to be a memfd, or a file with "
                           "share=on; or leave it out, and vidsim adds one");
    }
    return !survey.has_qtest ||
           fail(error, "leave -qtest out of the command; vidsim uses it to deliver interrupts");
}

void qemu_command_free(struct qemu_command *command)
{
    for (int i = 0; i < command->count; i++) {
        free(command->words[i]);
    }
    free(command->words);
}
