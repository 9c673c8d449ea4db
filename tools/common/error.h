/* Errors as text for the user. */
#ifndef TOOLS_COMMON_ERROR_H
#define TOOLS_COMMON_ERROR_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum exit_status { EXIT_PASSED, EXIT_CHECK_FAILED, EXIT_BAD_INPUT };

struct error {
    char text[4096];
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2);
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2);
void error_append(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* Sets the text and gives false, for `return fail(...)`. */
#define fail(error, ...) (error_set(error, __VA_ARGS__), false)

/* Ends the program, or jumps to this thread's escape if it has one. */
_Noreturn void out_of_memory(void);

/* Null takes it away. Returns the one before. */
jmp_buf *escape_without_memory(jmp_buf *escape);

/* calloc() for the test bench, which has nothing better to do without memory than to stop. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));

/* The caller frees the result. */
char *format_text(const char *format, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));

#endif
