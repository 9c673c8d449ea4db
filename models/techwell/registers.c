#define TABLE_DEFINE
#include "models/techwell/registers.h"
