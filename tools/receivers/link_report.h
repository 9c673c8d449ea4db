/* What the receiver on a serial video link has found. A scenario reads these as tx.SDO.NAME. */
#ifndef TOOLS_RECEIVERS_LINK_REPORT_H
#define TOOLS_RECEIVERS_LINK_REPORT_H

#include <stdbool.h>
#include <stdint.h>

/* clang-format off */
#define LINK_FINDINGS(X) \
    X(crc_errors) X(edh_errors) X(checksum_errors) X(line_errors) X(prbs_errors) X(asi_errors) \
    X(lines) X(edh_packets) X(packets) X(audio_samples) X(payload_id) X(prbs) X(width) X(height) \
    X(kbit_per_s) X(transition_mv) X(settled_mv)
/* clang-format on */

#define LINK_ENUMERATOR(name) FOUND_##name,
enum link_finding { LINK_FINDINGS(LINK_ENUMERATOR) LINK_FINDING_COUNT };

struct link_report {
    bool is_made;
    int64_t found[LINK_FINDING_COUNT];
};

#endif
