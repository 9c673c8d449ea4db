// The base protocol, for one target socket. tlm_utils turns nb_transport into b_transport and
// refuses DMI.
#ifndef BUS_MODULES_TARGET_HPP
#define BUS_MODULES_TARGET_HPP

#include "bus/modules/runner.hpp"

#include <tlm_utils/simple_target_socket.h>

#include <cerrno>

namespace vidsim
{

class target
{
  public:
    virtual ~target() = default;

  protected:
    explicit target(target_socket &outer, bool has_byte_enables = false)
        : socket((std::string(outer.basename()) + "_inside").c_str()),
          takes_byte_enables(has_byte_enables)
    {
        socket.register_b_transport(this, &target::b_transport);
        socket.register_transport_dbg(this, &target::transport_dbg);
        outer.bind(socket);
    }

    // A read or a write with nothing wrong in its form.
    virtual tlm::tlm_response_status access(tlm::tlm_generic_payload &payload,
                                            sc_core::sc_time &delay) = 0;

    // Takes no time and has no effect. Returns how many of the bytes exist.
    virtual unsigned peek(uint64_t address, uint8_t *bytes, unsigned count) = 0;

    virtual bool decodes(uint64_t address)
    {
        uint8_t byte = 0;
        return peek(address, &byte, 1) == 1;
    }

  private:
    tlm::tlm_response_status answer(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        const unsigned length = payload.get_data_length();
        const unsigned width = payload.get_streaming_width(); // 0 in a new payload
        if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
            return decodes(payload.get_address()) ? tlm::TLM_OK_RESPONSE
                                                  : tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        if (payload.get_byte_enable_ptr() != nullptr &&
            (!takes_byte_enables || payload.get_byte_enable_length() == 0)) {
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        }
        if (length == 0 || length > UINT16_MAX || (width != 0 && width < length)) {
            return tlm::TLM_BURST_ERROR_RESPONSE;
        }
        return payload.get_data_ptr() != nullptr ? access(payload, delay)
                                                 : tlm::TLM_GENERIC_ERROR_RESPONSE;
    }

    void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        payload.set_response_status(answer(payload, delay));
    }

    // No register can be written without its effects, so a write moves nothing.
    unsigned transport_dbg(tlm::tlm_generic_payload &payload)
    {
        return payload.is_read() && payload.get_data_ptr() != nullptr
                   ? peek(payload.get_address(), payload.get_data_ptr(), payload.get_data_length())
                   : 0;
    }

    tlm_utils::simple_target_socket_optional<target> socket;
    bool takes_byte_enables;
};

// A target that is a way into a chip.
class chip_target : public target
{
  protected:
    chip_target(target_socket &outer, runner &its_runner, bool has_byte_enables = false)
        : target(outer, has_byte_enables), run(its_runner),
          chip_name(outer.get_parent_object()->basename())
    {
    }

    // Returns what the library does.
    virtual int call(vidsim_board *board, tlm::tlm_generic_payload &payload) = 0;
    virtual unsigned look(vidsim_board *board, uint64_t address, uint8_t *bytes,
                          unsigned count) = 0;

    // `name` is what follows the chip's own.
    bool peek_name(const std::string &name, uint32_t &value) const
    {
        return vidsim_peek(run.board(), (chip_name + "." + name).c_str(), &value) == 0;
    }

    // By their names: an address between `prefix` and `suffix`. Returns how many exist.
    unsigned peek_bytes(const std::string &prefix, uint64_t address, const char *suffix,
                        uint8_t *bytes, unsigned count) const
    {
        unsigned done = 0;
        for (uint32_t value = 0; done < count && address <= UINT16_MAX; done++) {
            if (!peek_name(prefix + std::to_string(address + done) + suffix, value)) {
                break;
            }
            bytes[done] = static_cast<uint8_t>(value);
        }
        return done;
    }

  private:
    tlm::tlm_response_status access(tlm::tlm_generic_payload &payload,
                                    sc_core::sc_time &delay) override
    {
        if (!run.enter(delay)) {
            return tlm::TLM_GENERIC_ERROR_RESPONSE;
        }
        const int result = call(run.board(), payload);
        const bool is_from_bus = result == -ENXIO || result == -EREMOTEIO || result == -ETIMEDOUT;
        run.check(is_from_bus ? 0 : result);
        delay = run.ahead();
        if (result == -ENXIO) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        return result >= 0 ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE;
    }

    unsigned peek(uint64_t address, uint8_t *bytes, unsigned count) override
    {
        run.run_quietly();
        return look(run.board(), address, bytes, count);
    }

    runner &run;
    std::string chip_name;
};

} // namespace vidsim

#endif
