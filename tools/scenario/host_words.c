#include "tools/scenario/host_words.h"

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

uint32_t host_read_word(struct session *session, const struct target *target, uint32_t address)
{
    if (target->is_memory) {
        uint8_t bytes[WORD_BYTES] = {0xFF, 0xFF, 0xFF, 0xFF};
        (void)session->memory->read(session->memory, address, bytes, (size_t)target->bytes);
        return load_little_endian(bytes, target->bytes);
    }
    struct pci_access access = access_to(session, target, address);
    access.is_read = true;
    (void)host_pci_access(session, &access);
    return access.value;
}

void host_write_word(struct session *session, const struct target *target, uint32_t address,
                     uint32_t value)
{
    if (target->is_memory) {
        uint8_t bytes[WORD_BYTES];
        store_little_endian(bytes, target->bytes, value);
        (void)session->memory->write(session->memory, address, bytes, (size_t)target->bytes);
        return;
    }
    struct pci_access access = access_to(session, target, address);
    access.value = value;
    (void)host_pci_access(session, &access);
}
