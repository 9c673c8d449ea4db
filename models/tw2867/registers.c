#define TABLE_DEFINE
#include "models/tw2867/registers.h"
