// The models' C headers.
#ifndef BUS_C_INTERFACE_HPP
#define BUS_C_INTERFACE_HPP

#include <systemc>

extern "C" {
#include "bus/bench.h"
#include "models/board.h"
#include "models/common/little_endian.h"
}

#endif
