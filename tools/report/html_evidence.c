#include "tools/report/html_evidence.h"

#include "tools/common/files.h"
#include "tools/common/png_file.h"
#include "tools/common/streams.h"
#include "tools/common/units.h"
#include "tools/report/bus_log.h"
#include "tools/report/difference.h"
#include "tools/report/line_plot.h"
#include "tools/report/markup.h"

#include <stdlib.h>

enum { MOST_INPUTS = 4, MOST_PICTURES = 4, MOST_LOG_BYTES = 128 << 10 };

struct html_evidence {
    const struct session *session;
    FILE *stream;
    int inputs;
    int pictures[2];    /* that pass, and that differ */
    struct bus_log log; /* no stream if there is no room for a temporary file */
};

struct html_evidence *html_evidence_start(const struct session *session, FILE *stream)
{
    struct html_evidence *const evidence = allocate(1, sizeof *evidence);
    FILE *const log = tmpfile();
    evidence->session = session;
    evidence->stream = stream;
    if (log != NULL) {
        bus_log_start(&evidence->log, session, log);
    }
    return evidence;
}

static void write_caption(FILE *stream, const char *before, const char *name)
{
    (void)fprintf(stream, "<figcaption>%s", before);
    markup_text(stream, name);
    (void)fputs("</figcaption></figure>\n", stream);
}

void html_evidence_add_input(struct html_evidence *evidence, const struct plug *plug)
{
    struct error unused;
    if (evidence == NULL || plug->to.pin->kind != PIN_VIDEO_IN ||
        !source_has_samples(&plug->source) || evidence->inputs++ >= MOST_INPUTS) {
        return;
    }
    struct source *const source = source_open(&plug->source, &unused);
    if (source != NULL) {
        (void)fputs("<figure class='plot'>", evidence->stream);
        line_plot(evidence->stream, &source->analog);
        write_caption(evidence->stream, "A line on ", plug->to.text);
    }
    source_destroy(source);
}

static void write_figure(FILE *stream, const struct image *image, const char *role,
                         const char *name)
{
    (void)fputs("<figure>", stream);
    if (image->rgb != NULL) {
        (void)fprintf(stream, "<img alt='%s' src='", role);
        markup_image(stream, image);
        (void)fputs("'>", stream);
    } else {
        (void)fputs("<div class='absent'>none</div>", stream);
    }
    write_caption(stream, role, name);
}

static void write_comparison(FILE *stream, const struct image *actual, const char *golden,
                             bool differs)
{
    struct image expected = {0};
    struct error unused;
    const bool is_comparable = png_file_read(golden, &expected, &unused) &&
                               expected.width == actual->width && expected.height == actual->height;
    struct image difference =
        is_comparable ? difference_picture(&expected, actual) : (struct image){0};

    write_figure(stream, &expected, "Golden ", path_file_name(golden));
    write_figure(stream, actual, "Actual", differs ? ", which fails" : ", which passes");
    write_figure(stream, &difference, "Difference", "");
    image_free(&difference);
    image_free(&expected);
}

void html_evidence_add_picture(struct html_evidence *evidence, const struct image *actual,
                               const char *golden, bool differs)
{
    if (evidence == NULL || evidence->pictures[differs]++ >= MOST_PICTURES) {
        return;
    }
    (void)fputs("<div class='pictures'>", evidence->stream);
    if (golden != NULL) {
        write_comparison(evidence->stream, actual, golden, differs);
    } else {
        write_figure(evidence->stream, actual, "Saved, with no golden", "");
    }
    (void)fputs("</div>\n", evidence->stream);
}

static void write_finding(FILE *stream, const struct finding *finding)
{
    const char *const cells[] = {finding->name, finding->access, finding->rule};
    const char *const kind = finding->is_limit ? "limit of the model" : "rule broken";
    (void)fprintf(stream, "<tr><td>%s%s<td>%.3f&nbsp;ms<td>%ld", kind,
                  finding->is_allowed ? ", allowed" : "", in_milliseconds(finding->time),
                  finding->count);
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        (void)fputs("<td>", stream);
        markup_text(stream, cells[i]);
    }
}

static void write_findings(FILE *stream, const struct findings *findings)
{
    if (findings_count(findings) == 0) {
        (void)fputs("<h3>Findings</h3><p>None.</p>\n", stream);
        return;
    }
    (void)fputs("<h3>Findings</h3><table><tr><th>kind<th>first at<th>times<th>name<th>access"
                "<th>rule\n",
                stream);
    for (size_t i = 0; i < findings_count(findings); i++) {
        write_finding(stream, findings_at(findings, i));
    }
    (void)fputs("</table>\n", stream);
}

void html_evidence_finish(struct html_evidence *evidence)
{
    if (evidence == NULL) {
        return;
    }
    write_findings(evidence->stream, evidence->session->findings);
    if (evidence->log.stream != NULL) {
        bus_log_stop(&evidence->log);
        char *const text = stream_excerpt(evidence->log.stream, MOST_LOG_BYTES);
        (void)fputs("<h3>Bus log</h3><pre class='log'>", evidence->stream);
        markup_text(evidence->stream, text);
        (void)fputs("</pre>\n", evidence->stream);
        free(text);
        (void)fclose(evidence->log.stream);
    }
    free(evidence);
}
