#include "models/chip_types.h"

#include "models/ak8859vn/ak8859vn.h"
#include "models/eeprom/eeprom.h"
#include "models/tw2867/tw2867.h"
#include "models/tw2868/tw2868.h"
#include "models/tw6816/tw6816.h"
#include "models/tw6872/tw6872.h"

const struct chip_type *const chip_types[] = {
    &tw2867_type, &tw2868_type,       &tw6816_type, &ak8859vn_type,
    &tw6872_type, &eeprom_24c02_type, NULL};
