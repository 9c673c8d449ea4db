// Before main(), SystemC allocates and clears an array of 3 MiB. Its page faults are a sixth of a
// short run, so the program asks for huge pages for arrays of that size.
#include <algorithm>
#include <cstdlib>
#include <new>

#include <sys/mman.h>

void *operator new[](std::size_t size)
{
    constexpr std::size_t huge_page = 2 << 20;
    const std::size_t pages = size / huge_page + 1;
    const bool is_large = pages > 1;
    void *const memory = is_large ? std::aligned_alloc(huge_page, std::max(size, pages * huge_page))
                                  : std::malloc(size + 1);
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    if (is_large) {
        (void)madvise(memory, pages * huge_page, MADV_HUGEPAGE);
    }
    return memory;
}

void operator delete[](void *memory) noexcept
{
    std::free(memory);
}

void operator delete[](void *memory, std::size_t /*size*/) noexcept
{
    std::free(memory);
}
