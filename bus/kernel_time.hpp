// Model time, which counts picoseconds, in the kernel's terms at any resolution.
#ifndef BUS_KERNEL_TIME_HPP
#define BUS_KERNEL_TIME_HPP

#include <systemc>

#include <algorithm>
#include <cmath>

namespace vidsim
{

__extension__ using femtoseconds = unsigned __int128;
constexpr femtoseconds picosecond = 1000;

// Asking fixes the resolution, so it is left until a time other than zero turns up.
inline femtoseconds kernel_tick()
{
    static const femtoseconds tick =
        std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
    return tick;
}

// Rounds up, so that nothing shows before it has happened.
inline sc_core::sc_time to_kernel_time(int64_t time)
{
    if (time <= 0) {
        return sc_core::SC_ZERO_TIME;
    }
    const femtoseconds ticks = (time * picosecond + kernel_tick() - 1) / kernel_tick();
    return sc_core::sc_time::from_value(static_cast<uint64_t>(ticks));
}

inline int64_t to_model_time(const sc_core::sc_time &time)
{
    if (time == sc_core::SC_ZERO_TIME) {
        return 0;
    }
    return static_cast<int64_t>(
        std::min<femtoseconds>(time.value() * kernel_tick() / picosecond, INT64_MAX));
}

// From the kernel's present; zero if the time has come.
inline sc_core::sc_time time_until(int64_t time)
{
    const sc_core::sc_time &now = sc_core::sc_time_stamp();
    return std::max(to_kernel_time(time), now) - now;
}

} // namespace vidsim

#endif
