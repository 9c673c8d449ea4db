// An I2C bus of TLM messages.
#include "bus/modules/runner.hpp"

#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <map>
#include <sstream>

namespace vidsim
{

class i2c_router::state
{
  public:
    explicit state(target_socket &outer)
    {
        in.register_b_transport(this, &state::transport);
        in.register_transport_dbg(this, &state::debug);
        outer.bind(in);
    }

    // `board` is null for a model that is not vidsim's.
    void attach(int address, tlm::tlm_base_target_socket_b<> &target, const runner *board)
    {
        const int index = static_cast<int>(routes.size());
        if (address < 1 || address > INT8_MAX || !routes.emplace(address, index).second) {
            std::ostringstream cause;
            cause << "0x" << std::hex << address << " is taken already, or is no 7-bit address";
            report_error(in.get_parent_object()->name(), cause.str());
            return;
        }
        out.bind(target);
        if (board != nullptr && std::find(seen.begin(), seen.end(), board) == seen.end()) {
            seen.push_back(board);
            boards.push_back(index);
        }
    }

  private:
    // It may be a general call, a chip that was added with the C API, or a mistake worth a finding.
    void offer_to_all(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        const sc_core::sc_time start = sc_core::sc_time_stamp() + delay;
        sc_core::sc_time end = start;
        tlm::tlm_response_status status = tlm::TLM_ADDRESS_ERROR_RESPONSE;
        for (const int index : boards) {
            delay = std::max(start, sc_core::sc_time_stamp()) - sc_core::sc_time_stamp();
            payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
            out[index]->b_transport(payload, delay);
            end = std::max(end, sc_core::sc_time_stamp() + delay);
            if (status == tlm::TLM_ADDRESS_ERROR_RESPONSE) {
                status = payload.get_response_status();
            }
        }
        payload.set_response_status(status);
        delay = end - sc_core::sc_time_stamp();
    }

    // One message at a time is on the wire.
    void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        const auto route = routes.find(payload.get_address());
        delay = std::max(sc_core::sc_time_stamp() + delay, free_at) - sc_core::sc_time_stamp();
        if (route != routes.end()) {
            out[route->second]->b_transport(payload, delay);
        } else {
            offer_to_all(payload, delay);
        }
        payload.set_dmi_allowed(false);
        free_at = sc_core::sc_time_stamp() + delay;
    }

    unsigned debug(tlm::tlm_generic_payload &payload)
    {
        const auto route = routes.find(payload.get_address());
        if (route != routes.end()) {
            return out[route->second]->transport_dbg(payload);
        }
        unsigned count = 0;
        for (size_t i = 0; count == 0 && i < boards.size(); i++) {
            count = out[boards[i]]->transport_dbg(payload);
        }
        return count;
    }

    tlm_utils::simple_target_socket_optional<state> in{"i2c_inside"};
    tlm_utils::multi_passthrough_initiator_socket_optional<state> out{"targets"};
    std::map<uint64_t, int> routes;
    std::vector<const runner *> seen;
    std::vector<int> boards; // a route to each of those
    sc_core::sc_time free_at;
};

i2c_router::i2c_router(const sc_core::sc_module_name &name)
    : sc_module(name), hidden(std::make_unique<state>(i2c))
{
}

i2c_router::~i2c_router() = default;

void i2c_router::attach(i2c_chip &target)
{
    hidden->attach(target.address(), target.i2c, target.shared.get());
}

void i2c_router::attach(int address, tlm::tlm_base_target_socket_b<> &target)
{
    hidden->attach(address, target, nullptr);
}

} // namespace vidsim
