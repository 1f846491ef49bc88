/* Links the static library beside another Rust archive. memset and sqrtf must still be the C library's. */
#define _GNU_SOURCE
#include <math.h>
#include <quatlane.h>
#include <stdio.h>
#include <string.h>

/* It allocates and catches a panic, so it needs its own runtime. */
int other_rust_archive(void);

#ifdef _WIN32
#include <windows.h>

/* There a function's address is that of an import stub, which tells nothing. But every exception in the program is
 * unwound by one table of functions, which a wrong entry of ours would spoil: no two may overlap. */
static int leaves_the_hosts(void) {
    const char *image = (const char *)GetModuleHandleA(NULL);
    const IMAGE_NT_HEADERS *headers = (const IMAGE_NT_HEADERS *)(image + ((const IMAGE_DOS_HEADER *)image)->e_lfanew);
    const IMAGE_DATA_DIRECTORY table = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_EXCEPTION];
    const RUNTIME_FUNCTION *functions = (const RUNTIME_FUNCTION *)(image + table.VirtualAddress);
    for (size_t k = 1; k < table.Size / sizeof *functions; k++) {
        if (functions[k - 1].EndAddress <= functions[k].BeginAddress) continue;
        fprintf(stderr, "entries %u and %u of the unwind table overlap\n", (unsigned)k - 1, (unsigned)k);
        return 0;
    }
    return table.Size > 0;
}
#else
#include <dlfcn.h>

static int is_the_hosts(const char *name, void *linked) {
    if (linked != dlsym(RTLD_NEXT, name)) fprintf(stderr, "%s was replaced\n", name);
    return linked == dlsym(RTLD_NEXT, name);
}

static int leaves_the_hosts(void) { return is_the_hosts("memset", (void *)memset) && is_the_hosts("sqrtf", (void *)sqrtf); }
#endif

int main(void) {
    const ql_quat q = {0, 3, 0, 4};
    ql_rig *rig = NULL;
    const ql_node node = {-1, {0, 0, 0, 1}, {0, 0, 0}, {1, 1, 1}, NULL};
    const int works = ql_length(q) == 5 && ql_rig_create(&node, 1, NULL, NULL, 0, &rig, NULL) == QL_OK;
    ql_rig_destroy(rig);
    return !(works && leaves_the_hosts() && other_rust_archive() == 42);
}
