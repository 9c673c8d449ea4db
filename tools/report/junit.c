#include "tools/common/files.h"
#include "tools/report/markup.h"
#include "tools/report/suite_report.h"

#include <stdlib.h>
#include <string.h>

/* The first line that is no warning. The caller frees it. */
static char *headline(const char *text)
{
    for (;;) {
        const size_t length = strcspn(text, "\n");
        char *const line = format_text("%.*s", (int)length, text);
        if (strstr(line, "] warning: ") == NULL || text[length] == '\0') {
            return line;
        }
        free(line);
        text += length + 1;
    }
}

static void write_text(FILE *stream, const char *element, const char *text)
{
    if (text != NULL && text[0] != '\0') {
        (void)fprintf(stream, "      <%s>", element);
        markup_text(stream, text);
        (void)fprintf(stream, "</%s>\n", element);
    }
}

static void write_failure(FILE *stream, const char *element, const char *text)
{
    char *const message = headline(text);
    (void)fprintf(stream, "      <%s message=\"", element);
    markup_text(stream, message);
    (void)fputs("\">", stream);
    markup_text(stream, text);
    (void)fprintf(stream, "</%s>\n", element);
    free(message);
}

static void write_case(FILE *stream, const struct result *result)
{
    (void)fputs("    <testcase classname=\"", stream);
    markup_text(stream, result->path);
    (void)fputs("\" name=\"", stream);
    markup_text(stream, result->name[0] != '\0' ? result->name : path_file_name(result->path));
    (void)fprintf(stream, "\" time=\"%.3f\">\n", result->seconds);

    if (result->outcome == OUTCOME_NOT_RUN) {
        (void)fputs("      <skipped message=\"another scenario has a mistake\"/>\n", stream);
    } else if (result->outcome != OUTCOME_PASSED) {
        write_failure(stream, result->outcome == OUTCOME_FAILED ? "failure" : "error",
                      result->complaints);
    }
    write_text(stream, "system-out", result->log);
    write_text(stream, "system-err", result->outcome == OUTCOME_PASSED ? result->complaints : NULL);
    (void)fputs("    </testcase>\n", stream);
}

bool suite_write_junit(const struct suite *suite, const char *path, struct error *error)
{
    struct output_file file;
    double seconds = 0;
    if (!output_open(&file, path, error)) {
        return false;
    }
    for (size_t i = 0; i < suite->count; i++) {
        seconds += suite->results[i].seconds;
    }
    (void)fprintf(file.stream,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite "
                  "name=\"vidsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" "
                  "time=\"%.3f\">\n",
                  suite->count, suite_count(suite, OUTCOME_FAILED),
                  suite_count(suite, OUTCOME_ERROR), suite_count(suite, OUTCOME_NOT_RUN), seconds);
    for (size_t i = 0; i < suite->count; i++) {
        write_case(file.stream, &suite->results[i]);
    }
    (void)fputs("  </testsuite>\n</testsuites>\n", file.stream);
    return output_commit(&file, error);
}
