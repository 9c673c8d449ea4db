#include "tools/common/files.h"
#include "tools/report/markup.h"
#include "tools/report/suite_report.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n"
    "<meta http-equiv='Content-Security-Policy' "
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
    "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
    "<title>vidsim report</title><style>\n"
    "body { font: 15px/1.4 system-ui, sans-serif; color: #1c1c1c; background: #fff;\n"
    "       max-width: 1400px; margin: 1.5em auto; padding: 0 1em }\n"
    "details { border-top: 1px solid #ccc; padding: .5em 0; overflow-wrap: anywhere }\n"
    "summary { cursor: pointer }\n"
    "summary b { display: inline-block; width: 5.5em }\n"
    "summary span, figcaption { color: #555 }\n"
    ".passed { color: #17692c } .failed, .error { color: #b3261e }\n"
    "h3 { font-size: 1em; margin: 1em 0 .3em }\n"
    "pre { background: #f4f4f4; padding: .6em; white-space: pre-wrap; font-size: 13px }\n"
    "pre.complaints { background: #fdf0ef }\n"
    "pre.log { max-height: 22em; overflow: auto; margin: 0 }\n"
    "figure { margin: .5em 0 }\n"
    ".pictures { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 10px }\n"
    "img { width: 100%; outline: 1px solid #ccc }\n"
    ".absent { display: grid; place-items: center; aspect-ratio: 5/4; background: #f4f4f4 }\n"
    ".plot { display: inline-block; width: 680px; max-width: 100% }\n"
    "svg path { stroke: #ddd } svg text { font-size: 12px; fill: #555 }\n"
    "svg polyline { fill: none; stroke: #1a55a8 }\n"
    "table { border-collapse: collapse; overflow-wrap: normal }\n"
    "th, td { text-align: left; vertical-align: top; padding: .2em 1em .2em 0 }\n"
    "</style></head><body>\n";

static void write_block(FILE *stream, const char *class, const char *text)
{
    if (text != NULL && text[0] != '\0') {
        (void)fprintf(stream, "<pre class='%s'>", class);
        markup_text(stream, text);
        (void)fputs("</pre>\n", stream);
    }
}

static void write_evidence(FILE *stream, const struct suite *suite, const struct result *result)
{
    if (result->html_size > 0 && fseek(suite->html, result->html_start, SEEK_SET) == 0) {
        for (long i = 0; i < result->html_size; i++) {
            (void)putc(getc(suite->html), stream);
        }
    }
}

static void write_result(FILE *stream, const struct suite *suite, const struct result *result)
{
    static const char *const words[OUTCOMES] = {"not run", "passed", "failed", "error"};
    const bool is_open = result->outcome >= OUTCOME_FAILED || suite->count == 1;
    (void)fprintf(stream, "<details%s><summary><b class='%s'>%s</b> ", is_open ? " open" : "",
                  words[result->outcome], words[result->outcome]);
    markup_text(stream, result->path);
    (void)fputs(" <span>", stream);
    markup_text(stream, result->name);
    (void)fputs("</span></summary>\n", stream);
    write_block(stream, "complaints", result->complaints);
    write_block(stream, "log", result->log);
    write_evidence(stream, suite, result);
    (void)fputs("</details>\n", stream);
}

bool suite_write_html(const struct suite *suite, const char *path, struct error *error)
{
    struct output_file file;
    if (!output_open(&file, path, error)) {
        return false;
    }
    (void)fprintf(file.stream, "%s<h1>vidsim: %zu passed, %zu failed</h1>\n", head,
                  suite_count(suite, OUTCOME_PASSED),
                  suite_count(suite, OUTCOME_FAILED) + suite_count(suite, OUTCOME_ERROR));
    /* The worst come first. */
    for (int outcome = OUTCOMES - 1; outcome >= 0; outcome--) {
        for (size_t i = 0; i < suite->count; i++) {
            if ((int)suite->results[i].outcome == outcome) {
                write_result(file.stream, suite, &suite->results[i]);
            }
        }
    }
    (void)fputs("</body></html>\n", file.stream);
    return output_commit(&file, error);
}
