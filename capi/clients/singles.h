/* Holds each single-value call to the bits that Rust got. conformance/examples/c_cases.rs writes cases.inc. */
#ifndef SINGLES_H
#define SINGLES_H

#include <quatlane.h>

#ifndef TEST_DATA
#define TEST_DATA
#endif

typedef struct arguments { ql_quat a, b; ql_mat3 m; ql_vec3 u, v; float t; } arguments;
typedef struct rust_case { int order; uint32_t words[sizeof(arguments) / 4], results[120]; } rust_case;

static const rust_case CASES[] TEST_DATA = {
#include "cases.inc"
};
#define CASE_COUNT (sizeof CASES / sizeof CASES[0])

/* Whether two runs of floats have the same bits, taking all NaNs as equal. */
static int same_bits(const void *a, const void *b, size_t bytes) {
    for (size_t at = 0; at < bytes; at += 4) {
        uint32_t x, y;
        __builtin_memcpy(&x, (const char *)a + at, 4);
        __builtin_memcpy(&y, (const char *)b + at, 4);
        if (x != y && !(x << 1 > 0xff000000u && y << 1 > 0xff000000u)) return 0;
    }
    return 1;
}

static arguments arguments_of(const rust_case *one) {
    arguments x;
    __builtin_memcpy(&x, one->words, sizeof x);
    return x;
}

#define EXPECT(type, call) do { \
        const type found = call; \
        if (!same_bits(&found, next, sizeof found)) return #call; \
        next += sizeof found / 4; \
    } while (0)

/* The first call that differs, or null. */
static const char *differing_call(const rust_case *one) {
    const arguments x = arguments_of(one);
    const uint32_t *next = one->results;
    EXPECT(ql_quat, ql_mul(x.a, x.b));
    EXPECT(ql_vec3, ql_rotate(x.a, x.v));
    EXPECT(float, ql_length(x.b));
    EXPECT(ql_quat, ql_normalize(x.b));
    EXPECT(ql_quat, ql_conjugate(x.b));
    EXPECT(ql_quat, ql_inverse(x.b));
    EXPECT(ql_quat, ql_nlerp(x.a, x.b, x.t));
    EXPECT(ql_quat, ql_slerp(x.a, x.b, x.t));
    EXPECT(ql_quat, ql_from_axis_angle(x.v, x.t));
    EXPECT(ql_axis_angle, ql_to_axis_angle(x.a));
    EXPECT(ql_quat, ql_from_euler(one->order, x.v));
    EXPECT(ql_vec3, ql_to_euler(one->order, x.a));
    EXPECT(ql_quat, ql_from_mat3(x.m));
    EXPECT(ql_mat3, ql_to_mat3(x.a));
    EXPECT(ql_mat4, ql_to_mat4(x.a));
    EXPECT(ql_quat, ql_from_rotation_arc(x.u, x.v));
    EXPECT(ql_quat, ql_integrate(x.a, x.v, x.t));
    EXPECT(ql_quat, ql_integrate_body(x.a, x.v, x.t));
    EXPECT(ql_quat, ql_integrate_exact(x.a, x.v, x.t));
    EXPECT(ql_quat, ql_integrate_exact_body(x.a, x.v, x.t));
    EXPECT(ql_wxyz, ql_to_wxyz(x.a));
    EXPECT(ql_quat, ql_from_wxyz(ql_to_wxyz(x.a)));
#ifndef USUAL_CALLS
    EXPECT(ql_vec3, ql_rotate_inverse(x.a, x.v));
    EXPECT(ql_quat, ql_from_scaled_axis(x.v));
    EXPECT(ql_vec3, ql_to_scaled_axis(x.a));
    EXPECT(float, ql_angle_between(x.a, x.b));
    EXPECT(ql_vec3, ql_angular_velocity(x.a, x.b, x.t));
    EXPECT(ql_vec3, ql_angular_velocity_body(x.a, x.b, x.t));
#endif
    return NULL;
}

#endif
