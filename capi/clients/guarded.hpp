#pragma once
#include "check.hpp"
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

// ROOM bytes at `block`, followed by as many that fault. ROOM is a whole number of pages on every system.
struct Guarded {
    static const size_t ROOM = 65536;
    Guarded(const Guarded &) = delete;
#ifdef _WIN32
    unsigned char *const block = static_cast<unsigned char *>(VirtualAlloc(nullptr, 2 * ROOM, MEM_RESERVE, PAGE_NOACCESS));
    Guarded() { CHECK(block && VirtualAlloc(block, ROOM, MEM_COMMIT, PAGE_READWRITE)); }
    ~Guarded() { VirtualFree(block, 0, MEM_RELEASE); }
#else
    unsigned char *const block = static_cast<unsigned char *>(mmap(nullptr, 2 * ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    Guarded() { CHECK(block != MAP_FAILED && mprotect(block, ROOM, PROT_READ | PROT_WRITE) == 0); }
    ~Guarded() { munmap(block, 2 * ROOM); }
#endif
};
