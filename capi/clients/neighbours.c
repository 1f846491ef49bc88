/* Links the static library beside another Rust archive. memset and sqrtf must still be the C library's. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <math.h>
#include <quatlane.h>
#include <stdio.h>
#include <string.h>

/* It allocates and catches a panic, so it needs its own runtime. */
int other_rust_archive(void);

static int is_the_hosts(const char *name, void *linked) {
    if (linked != dlsym(RTLD_NEXT, name)) fprintf(stderr, "%s was replaced\n", name);
    return linked == dlsym(RTLD_NEXT, name);
}

int main(void) {
    const ql_quat q = {0, 3, 0, 4};
    ql_rig *rig = NULL;
    const ql_node node = {-1, {0, 0, 0, 1}, {0, 0, 0}, {1, 1, 1}, NULL};
    const int works = ql_length(q) == 5 && ql_rig_create(&node, 1, NULL, NULL, 0, &rig, NULL) == QL_OK;
    ql_rig_destroy(rig);
    return !(works && other_rust_archive() == 42 && is_the_hosts("memset", (void *)memset) && is_the_hosts("sqrtf", (void *)sqrtf));
}
