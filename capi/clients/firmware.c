/* A firmware for Cortex-M or RISC-V that makes every single-value call, and checks the results against Rust's bits
 * and, with -DCMSIS, against the test patterns of Arm's CMSIS-DSP. It reports through semihosting. */
#define TEST_DATA __attribute__((section(".cases")))
#include "fixed.h"

/* The compiler calls this, and there is no C library. */
void *memcpy(void *to, const void *from, size_t bytes) {
    for (size_t at = 0; at < bytes; at++) ((volatile char *)to)[at] = ((const char *)from)[at];
    return to;
}

static void semihost(int operation, const void *argument) {
#ifdef __riscv
    register int a0 __asm__("a0") = operation;
    register const void *a1 __asm__("a1") = argument;
    __asm__ volatile(".balign 16\n .option push\n .option norvc\n slli x0, x0, 31\n ebreak\n srai x0, x0, 7\n .option pop"
        : "+r"(a0) : "r"(a1) : "memory");
#else
    register int r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
#endif
}

static void finish(const char *failure) {
    const uint32_t status[2] = {0x20026, failure != NULL};
    semihost(0x04, failure ? failure : "passed\n");
    semihost(0x20, status);
}

#ifdef CMSIS
/* Input1, Input2, Input7 and Reference1 to Reference7, as words. */
#include "patterns.inc"

static ql_quat quat(const uint32_t *pattern, size_t index) {
    ql_wxyz q;
    memcpy(&q, pattern + 4 * index, sizeof q);
    return ql_from_wxyz(q);
}

static float number(const uint32_t *pattern, size_t index) {
    float x;
    memcpy(&x, pattern + index, sizeof x);
    return x;
}

/* The patterns' matrices are stored by rows. */
static ql_mat3 matrix(const uint32_t *pattern, size_t index) {
    ql_mat3 m;
    for (size_t k = 0; k < 9; k++) m.m[k] = number(pattern, 9 * index + k % 3 * 3 + k / 3);
    return m;
}

static int near(float a, float b, float epsilons) { return __builtin_fabsf(a - b) <= epsilons * __FLT_EPSILON__; }

static int near_quat(ql_quat a, float sign, ql_quat b) {
    const float limit = 2 * ql_length(b);
    return near(sign * a.x, b.x, limit) && near(sign * a.y, b.y, limit) && near(sign * a.z, b.z, limit) && near(sign * a.w, b.w, limit);
}

static const char *differing_pattern(size_t k) {
    const ql_quat a = quat(Input1, k), turn = ql_from_mat3(matrix(Input7, k));
    const float norm = number(Reference1, k);
    const ql_mat3 found = ql_to_mat3(ql_normalize(a)), scaled = matrix(Reference6, k);
    if (!near(ql_length(a), norm, 2 * norm)) return "norm";
    if (!near_quat(ql_inverse(a), 1, quat(Reference2, k))) return "inverse";
    if (!near_quat(ql_conjugate(a), 1, quat(Reference3, k))) return "conjugate";
    if (!near_quat(ql_normalize(a), 1, quat(Reference4, k))) return "normalize";
    if (!near_quat(ql_mul(a, quat(Input2, k)), 1, quat(Reference5, k))) return "product";
    /* CMSIS-DSP's matrix is scaled by the squared norm. The limit is to_mat3's 4, and normalize's 2 twice. */
    for (size_t entry = 0; entry < 9; entry++)
        if (!near(found.m[entry], scaled.m[entry] / (norm * norm), 8)) return "to a matrix";
    return near_quat(turn, 1, quat(Reference7, k)) || near_quat(turn, -1, quat(Reference7, k)) ? NULL : "from a matrix";
}
#endif

__attribute__((noinline, used)) static void check(void) {
    const char *failure = NULL;
    /* USUAL_CALLS leaves out fixed point, and NO_FLOATS all else. The compiler then drops that code. */
#ifdef USUAL_CALLS
    (void)differing_fixed_case;
#else
    failure = differing_fixed_case();
#endif
#ifdef NO_FLOATS
    (void)differing_call;
#else
    for (size_t k = 0; k < CASE_COUNT && !failure; k++) failure = differing_call(&CASES[k]);
#endif
#ifdef CMSIS
    for (size_t k = 0; k < 128 && !failure; k++) failure = differing_pattern(k);
#endif
    finish(failure);
}

#ifdef __riscv
/* The board starts at the first address, with no stack. */
__attribute__((section(".vectors"), naked)) void reset(void) { __asm__("li sp, 0x80100000\n j check"); }
#else
void reset(void) {
#ifdef __ARM_FP
    *(volatile uint32_t *)0xe000ed88 |= 0xf << 20; /* turns the FPU on */
    __asm__ volatile("dsb\n isb");
#endif
    check();
}

static void fault(void) { finish("a fault"); }

__attribute__((section(".vectors"), used)) static const struct { uint32_t stack; void (*handlers[3])(void); } VECTORS = {
    0x20010000, {reset, fault, fault}};
#endif
