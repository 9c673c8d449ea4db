#include "tools/session/host_words.h"

#include "models/common/little_endian.h"
#include "tools/session/host_bus.h"

static struct pci_access access_to(struct session *session, const struct target *target,
                                   uint32_t offset)
{
    const int page = target_page(target);
    const uint32_t header = pci_config_address(target->chip, PCI_PAGE_FUNCTION(page), 0);
    struct pci_access access = {.space = PCI_PAGE_SPACE(page),
                                .address = header + offset,
                                .size = target->bytes != 0 ? target->bytes : WORD_BYTES};
    if (access.space == PCI_MEMORY) {
        /* A host knows where it has put the registers, so looking that up is no access. */
        struct chip *const chip = session->chips[target->chip];
        const int config = PCI_PAGE(PCI_PAGE_FUNCTION(page), PCI_CONFIG);
        access.address = chip_peek_bytes(chip, config, PCI_BAR0, WORD_BYTES) + offset;
    }
    return access;
}

bool host_read_word(struct session *session, const struct target *target, uint32_t address,
                    uint32_t *value)
{
    if (target->is_memory) {
        uint8_t bytes[WORD_BYTES] = {0xFF, 0xFF, 0xFF, 0xFF};
        const bool ok =
            session->memory->read(session->memory, address, bytes, (size_t)target->bytes);
        *value = load_little_endian(bytes, target->bytes);
        return ok;
    }
    struct pci_access access = access_to(session, target, address);
    access.is_read = true;
    const bool ok = host_pci_access(session, &access);
    *value = access.value;
    return ok;
}

bool host_write_word(struct session *session, const struct target *target, uint32_t address,
                     uint32_t value)
{
    if (target->is_memory) {
        uint8_t bytes[WORD_BYTES];
        store_little_endian(bytes, target->bytes, value);
        return session->memory->write(session->memory, address, bytes, (size_t)target->bytes);
    }
    struct pci_access access = access_to(session, target, address);
    access.value = value;
    return host_pci_access(session, &access);
}
