#define TABLE_DEFINE
#include "models/ak8859vn/registers.h"
