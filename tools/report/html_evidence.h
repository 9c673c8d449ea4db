/* What one scenario shows in an HTML report: pictures, input lines, findings and the bus log. */
#ifndef TOOLS_REPORT_HTML_EVIDENCE_H
#define TOOLS_REPORT_HTML_EVIDENCE_H

#include "tools/session/session.h"

#include <stdio.h>

struct html_evidence;

struct html_evidence *html_evidence_start(const struct session *session, FILE *stream);

/* Each of these ignores a null. Only the first few inputs and pictures are shown. */
void html_evidence_add_input(struct html_evidence *evidence, const struct plug *plug);

/* `golden` may be null, for a picture that is only saved. */
void html_evidence_add_picture(struct html_evidence *evidence, const struct image *actual,
                               const char *golden, bool differs);
void html_evidence_finish(struct html_evidence *evidence);

#endif
