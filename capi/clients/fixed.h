/* Holds each fixed-point call to the bits that Rust got. conformance/examples/c_fixed_cases.rs writes the cases. */
#ifndef FIXED_H
#define FIXED_H

#include "singles.h"

typedef struct fixed_case { uint32_t words[8], results[120]; } fixed_case;

static const fixed_case FIXED_CASES[] TEST_DATA = {
#include "fixed_cases.inc"
};

#define EXPECT_WORDS(type, call) do { \
        const type found = call; \
        uint32_t words[sizeof found / 4]; \
        __builtin_memcpy(words, &found, sizeof found); \
        for (size_t at = 0; at < sizeof found / 4; at++) \
            if (words[at] != *next++) return #call; \
    } while (0)

static const char *differing_fixed_call(const fixed_case *one) {
    int32_t a[4], b[4];
    int16_t shorts[4];
    uint16_t halves[3];
    __builtin_memcpy(a, one->words, sizeof a);
    __builtin_memcpy(b, one->words + 4, sizeof b);
    const int32_t t = b[3];
    for (int k = 0; k < 4; k++) shorts[k] = (int16_t)(a[k] >> 16);
    for (int k = 0; k < 3; k++) halves[k] = (uint16_t)(b[k] & (t & 1 ? 0xffff : 0xbbff));
    const ql_fixed_quat p = {a[0], a[1], a[2], a[3]}, q = {b[0], b[1], b[2], b[3]};
    const ql_fixed_vec3 u = {a[0], a[1], a[2]}, v = {b[0], b[1], b[2]}, step = {b[0] >> (t & 7), b[1] >> (t & 7), b[2] >> (t & 7)};
    const ql_fixed_angles angles = {b[0], b[1], b[2]};
    const uint32_t *next = one->results;
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_mul(p, q));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_conjugate(p));
    EXPECT_WORDS(int32_t, ql_fixed_dot(p, q));
    EXPECT_WORDS(ql_fixed_vec3, ql_fixed_rotate(p, v));
    EXPECT_WORDS(ql_fixed_vec3, ql_fixed_rotate_inverse(p, v));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_normalize(p));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_nlerp(p, q, t));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_integrate(p, step));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_integrate_body(p, step));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_rotation_arc(u, v));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_axis_angle(u, t));
    EXPECT_WORDS(ql_fixed_axis_angle, ql_fixed_to_axis_angle(p));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_yaw_pitch_roll(angles));
    EXPECT_WORDS(ql_fixed_angles, ql_fixed_to_yaw_pitch_roll(p));
    EXPECT_WORDS(ql_fixed_mat3, ql_fixed_to_mat3(p));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_q14_xyzw(shorts));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_q14_wxyz(shorts));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_q30_wxyz(a));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_q30_xyz(a));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_f16_xyz(halves));
#ifndef NO_FLOATS
    const ql_quat near_q = ql_fixed_to_quat(q), longer = {1.5f * near_q.x, 1.5f * near_q.y, 1.5f * near_q.z, 1.5f * near_q.w};
    EXPECT_WORDS(ql_quat, ql_fixed_to_quat(p));
    EXPECT_WORDS(ql_fixed_quat, ql_fixed_from_quat(longer));
#endif
    return ql_fixed_from_q14_xyzw(NULL).w == QL_FIXED_ONE ? NULL : "a null reading";
}

/* The first call that differs in any case, or null. */
static const char *differing_fixed_case(void) {
    const char *failure = NULL;
    for (size_t k = 0; k < sizeof FIXED_CASES / sizeof FIXED_CASES[0] && !failure; k++) failure = differing_fixed_call(&FIXED_CASES[k]);
    return failure;
}

#endif
