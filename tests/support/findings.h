/* What a rig's driver has been found to do wrong, for tests of the datasheets' rules. */
#ifndef SUPPORT_FINDINGS_H
#define SUPPORT_FINDINGS_H

#include "support/rig.h"

/* Lines for rig_steps(). */
#define WRITE(settings) "- write: {" settings "}\n"
#define CONNECT(plugs) "- connect: {" plugs "}\n"
#define WAIT(time) "- wait: " time "\n"

/* Each of these ends the run, as far as the rules go. Limits of the model are no offences. */
long rig_times_found(struct rig *rig, const char *name);

/* `names` has those of all offences in their order of arrival, with a space between. */
void assert_offences(struct rig *rig, const char *names);

#endif
