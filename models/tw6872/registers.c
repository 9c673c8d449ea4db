#define TABLE_DEFINE
#include "models/tw6872/registers.h"
