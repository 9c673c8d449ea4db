// The sockets of a chip on I2C.
#ifndef BUS_MODULES_I2C_TARGETS_HPP
#define BUS_MODULES_I2C_TARGETS_HPP

#include "bus/modules/target.hpp"

namespace vidsim
{

inline vidsim_i2c_msg message_of(uint64_t address, bool is_read, uint8_t *bytes, size_t count)
{
    return {static_cast<uint16_t>(address), static_cast<uint16_t>(is_read ? VIDSIM_I2C_M_RD : 0),
            static_cast<uint16_t>(count), bytes};
}

class message_target : public chip_target
{
  public:
    message_target(target_socket &outer, runner &its_runner) : chip_target(outer, its_runner)
    {
    }

  private:
    // An 8-bit address goes on to the board, whose rules recognise the mistake.
    int call(vidsim_board *board, tlm::tlm_generic_payload &payload) override
    {
        const vidsim_i2c_msg message =
            message_of(payload.get_address(), payload.is_read(), payload.get_data_ptr(),
                       payload.get_data_length());
        return payload.get_address() <= UINT8_MAX ? vidsim_i2c_transfer(board, &message, 1)
                                                  : -ENXIO;
    }

    unsigned look(vidsim_board *board, uint64_t address, uint8_t *bytes, unsigned count) override
    {
        return address <= INT8_MAX &&
                       vidsim_i2c_peek(board, static_cast<int>(address), bytes, count) == 0
                   ? count
                   : 0;
    }
};

class register_target : public chip_target
{
  public:
    register_target(target_socket &outer, runner &its_runner, int address, int index_bytes)
        : chip_target(outer, its_runner), chip_address(address), index_length(index_bytes)
    {
    }

    [[nodiscard]] int address() const
    {
        return chip_address;
    }

  private:
    int call(vidsim_board *board, tlm::tlm_generic_payload &payload) override
    {
        const uint64_t index = payload.get_address();
        uint8_t *const data = payload.get_data_ptr();
        const unsigned count = payload.get_data_length();
        uint8_t last = 0;
        if (index > UINT16_MAX || look(board, index + count - 1, &last, 1) == 0) {
            return -ENXIO;
        }
        std::vector<uint8_t> sent;
        for (int i = index_length - 1; i >= 0; i--) {
            sent.push_back(static_cast<uint8_t>(index >> 8 * i));
        }
        if (payload.is_write()) {
            sent.insert(sent.end(), data, data + count);
        }
        const vidsim_i2c_msg messages[] = {
            message_of(chip_address, false, sent.data(), sent.size()),
            message_of(chip_address, true, data, count)};
        return vidsim_i2c_transfer(board, messages, payload.is_read() ? 2 : 1);
    }

    unsigned look(vidsim_board * /*board*/, uint64_t index, uint8_t *bytes, unsigned count) override
    {
        return peek_bytes("", index, "", bytes, count);
    }

    int chip_address;
    int index_length;
};

} // namespace vidsim

#endif
