// The target sockets of a chip on PCI.
#ifndef BUS_MODULES_PCI_TARGETS_HPP
#define BUS_MODULES_PCI_TARGETS_HPP

#include "bus/modules/target.hpp"

namespace vidsim
{

// Cuts a payload into PCI's accesses: 1, 2 or 4 enabled bytes within a dword.
class pci_target : public chip_target
{
  protected:
    static constexpr int functions = 8;

    pci_target(target_socket &outer, runner &its_runner, uint64_t space)
        : chip_target(outer, its_runner, true), space_bytes(space)
    {
    }

    static std::string function_name(uint64_t function)
    {
        return "fn" + std::to_string(function) + ".";
    }

    virtual int move(vidsim_board *board, bool is_read, uint32_t address, int size,
                     uint32_t &value) = 0;

  private:
    // 0 if the byte `at` is not enabled.
    static unsigned size_at(const tlm::tlm_generic_payload &payload, unsigned at)
    {
        constexpr unsigned dword = 4;
        const uint8_t *const enables = payload.get_byte_enable_ptr();
        const unsigned most = std::min<unsigned>(payload.get_data_length() - at,
                                                 dword - (payload.get_address() + at) % dword);
        unsigned size = 0;
        while (size < most &&
               (enables == nullptr ||
                enables[(at + size) % payload.get_byte_enable_length()] != TLM_BYTE_DISABLED)) {
            size++;
        }
        return size == 3 ? 2 : size;
    }

    int move_bytes(vidsim_board *board, tlm::tlm_generic_payload &payload, unsigned at,
                   unsigned size)
    {
        uint8_t *const bytes = payload.get_data_ptr() + at;
        uint32_t value = 0;
        for (unsigned i = 0; payload.is_write() && i < size; i++) {
            value |= uint32_t{bytes[i]} << 8 * i;
        }
        const int result =
            move(board, payload.is_read(), static_cast<uint32_t>(payload.get_address() + at),
                 static_cast<int>(size), value);
        for (unsigned i = 0; payload.is_read() && i < size; i++) {
            bytes[i] = static_cast<uint8_t>(value >> 8 * i);
        }
        return result;
    }

    int call(vidsim_board *board, tlm::tlm_generic_payload &payload) override
    {
        const unsigned length = payload.get_data_length();
        const bool fits =
            payload.get_address() < space_bytes && length <= space_bytes - payload.get_address();
        int result = fits ? 0 : -ENXIO;
        for (unsigned at = 0; result == 0 && at < length;) {
            const unsigned size = size_at(payload, at);
            result = size > 0 ? move_bytes(board, payload, at, size) : 0;
            at += std::max(size, 1U);
        }
        return result;
    }

    uint64_t space_bytes;
};

class config_target : public pci_target
{
  public:
    config_target(target_socket &outer, runner &its_runner)
        : pci_target(outer, its_runner, uint64_t{functions} * header_bytes)
    {
    }

  private:
    static constexpr int header_bytes = 256;

    int move(vidsim_board *board, bool is_read, uint32_t address, int size,
             uint32_t &value) override
    {
        const int function = static_cast<int>(address) / header_bytes;
        const int offset = static_cast<int>(address) % header_bytes;
        return is_read ? vidsim_pci_read_config(board, 0, function, offset, size, &value)
                       : vidsim_pci_write_config(board, 0, function, offset, size, value);
    }

    unsigned look(vidsim_board * /*board*/, uint64_t address, uint8_t *bytes,
                  unsigned count) override
    {
        return peek_bytes(function_name(address / header_bytes) + "config.", address % header_bytes,
                          ".b", bytes, count);
    }
};

class bar_target : public pci_target
{
  public:
    bar_target(target_socket &outer, runner &its_runner)
        : pci_target(outer, its_runner, uint64_t{1} << 32)
    {
    }

  private:
    int move(vidsim_board *board, bool is_read, uint32_t address, int size,
             uint32_t &value) override
    {
        return is_read ? vidsim_pci_read(board, address, size, &value)
                       : vidsim_pci_write(board, address, size, value);
    }

    // Returns false if the function decodes no memory just now.
    bool find_bar(const std::string &function, uint32_t &base) const
    {
        uint32_t is_on = 0;
        uint32_t power_state = 0;
        return peek_name(function + "config.MEMORY_SPACE", is_on) && is_on != 0 &&
               peek_name(function + "config.POWERSTATE", power_state) && power_state == 0 &&
               peek_name(function + "config.0x10", base);
    }

    unsigned look(vidsim_board * /*board*/, uint64_t address, uint8_t *bytes,
                  unsigned count) override
    {
        unsigned done = 0;
        for (int i = 0; done == 0 && i < functions; i++) {
            uint32_t base = 0;
            if (find_bar(function_name(i), base) && address >= base) {
                done = peek_bytes(function_name(i), address - base, ".b", bytes, count);
            }
        }
        return done;
    }
};

} // namespace vidsim

#endif
