/* Builds a document's tree from YAML, within limits that keep its time and memory in bounds. */
#ifndef TOOLS_SCENARIO_YAML_TREE_H
#define TOOLS_SCENARIO_YAML_TREE_H

#include "tools/scenario/document.h"

/* Sets the document's root. Errors begin FILE:LINE. */
bool yaml_tree_build(struct document *document, const uint8_t *utf8, size_t length,
                     struct error *error);

#endif
