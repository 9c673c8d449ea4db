#include "tools/common/error.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void error_set(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
}

void error_append(struct error *error, const char *format, ...)
{
    const size_t length = strlen(error->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->text + length, sizeof error->text - length, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *format, ...)
{
    const struct error rest = *error;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error_append(error, "%s", rest.text);
}

static _Thread_local jmp_buf *way_out;

jmp_buf *escape_without_memory(jmp_buf *escape)
{
    jmp_buf *const before = way_out;
    way_out = escape;
    return before;
}

void out_of_memory(void)
{
    if (way_out != NULL) {
        longjmp(*way_out, 1);
    }
    (void)fputs("vidsim: out of memory\n", stderr);
    exit(EXIT_BAD_INPUT);
}

static void *checked(void *memory)
{
    if (memory == NULL) {
        out_of_memory();
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count == 0 ? 1 : count, size));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return checked(count > SIZE_MAX / size ? NULL : realloc(memory, count == 0 ? 1 : count * size));
}

char *format_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *const text = allocate(size, 1);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
