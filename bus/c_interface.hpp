// The models' C headers, and their time in SystemC's terms.
#ifndef BUS_C_INTERFACE_HPP
#define BUS_C_INTERFACE_HPP

#include <systemc>

extern "C" {
#include "bus/bench.h"
#include "models/board.h"
#include "models/common/little_endian.h"
}

namespace vidsim
{

// Both count picoseconds, which is SystemC's default resolution.
inline sc_core::sc_time to_sc_time(model_time time)
{
    return sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(time));
}

inline model_time to_model_time(const sc_core::sc_time &time)
{
    return static_cast<model_time>(time.value());
}

} // namespace vidsim

#endif
