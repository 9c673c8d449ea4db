#include "models/chip_types.h"

#include "models/ak8859vn/ak8859vn.h"
#include "models/tw2867/tw2867.h"
#include "models/tw2868/tw2868.h"

const struct chip_type *const chip_types[] = {&tw2867_type, &tw2868_type, &ak8859vn_type, NULL};
