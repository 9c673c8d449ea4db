/* The AK8859VN's registers, and the codes of their fields. */
#ifndef MODELS_AK8859VN_REGISTERS_H
#define MODELS_AK8859VN_REGISTERS_H

#define TABLE_FILE "models/ak8859vn/ak8859vn.def"
#define TABLE_NAME ak8859vn_table
#include "models/common/register_table.h"

enum ak_ainsel { AINSEL_AIN1, AINSEL_AIN2, AINSEL_S_VIDEO, AINSEL_NONE };
enum ak_nsigmd { NSIGMD_BLACK, NSIGMD_BLUE, NSIGMD_INPUT };
enum ak_vbidec { VBIDEC_BLACK, VBIDEC_MONOCHROME, VBIDEC_SLICED };

/* As SCLKMD reports them. */
enum ak_clock_mode { AK_CLOCK_FIXED, AK_CLOCK_LINE_LOCKED, AK_CLOCK_FRAME_LOCKED };

static inline int ak_get(const struct register_page *page, const struct field_spec *field)
{
    return (int)field_get(page, field);
}

#endif
