#define TABLE_DEFINE
#include "models/tw2868/registers.h"
