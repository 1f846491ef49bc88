/* Links the static library beside another Rust archive. memset and sqrtf must still be the C library's. */
#define _GNU_SOURCE
#include <math.h>
#include <quatlane.h>
#include <stdio.h>
#include <string.h>

/* It allocates and catches a panic, so it needs its own runtime. */
int other_rust_archive(void);

#ifdef _WIN32
/* There a function's address is that of an import stub, which tells nothing. */
#define leaves_the_hosts() 1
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
    return !(works && other_rust_archive() == 42 && leaves_the_hosts());
}
