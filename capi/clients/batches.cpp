// Single values against Rust's bits, and batches against single values.
#include "check.hpp"
#include "fixed.h"
#include "guarded.hpp"
#include <cmath>
#include <cstring>
#include <memory>
#include <vector>

namespace {

enum Layout { DENSE, SPREAD, MISALIGNED, REPEATED };
const unsigned char FILLER = 0xa5;

// An operand that ends at a page which faults. The library is not instrumented, so the sanitizer alone
// would not see it pass the end.
template <class T> class Operand {
    const Guarded memory;
    unsigned char *const block = memory.block;
    const size_t room = Guarded::ROOM;
    unsigned char *first;

  public:
    const size_t stride, count;

    Operand(Layout layout, size_t count) : stride(layout == REPEATED ? 0 : sizeof(T) + (layout == DENSE ? 0 : layout == SPREAD ? 20 : 3)), count(count) {
        first = block + room - (count ? (count - 1) * stride + sizeof(T) : 0);
        memset(first - 64, FILLER, block + room - first + 64);
    }
    Operand(Layout layout, size_t count, T arguments::*field) : Operand(layout, count) {
        for (size_t k = 0; k < count; k++) {
            const T value = arguments_of(&CASES[(k + count) % CASE_COUNT]).*field;
            memcpy(first + k * stride, &value, sizeof value);
        }
    }

    T *data() const { return reinterpret_cast<T *>(first); }
    T operator[](size_t k) const {
        T value;
        memcpy(&value, first + k * stride, sizeof value);
        return value;
    }
    bool gaps_are_untouched() const {
        for (const unsigned char *at = first - 64; at < block + room; at++)
            if ((at < first || (at - first) % stride >= sizeof(T)) && *at != FILLER) return false;
        return true;
    }
};

template <class T, class Batch, class Single> void compare(Layout layout, size_t count, Batch batch, Single single) {
    const Operand<T> out(layout == REPEATED ? DENSE : layout, count);
    CHECK(batch(out) == QL_OK && out.gaps_are_untouched());
    for (size_t k = 0; k < count; k++) {
        const T found = out[k], expected = single(k);
        CHECK(same_bits(&found, &expected, sizeof found));
    }
}

#define OPERAND(operand) operand.data(), operand.stride
#define SAME(T, name, single, ...) \
    compare<T>(layout, count, [&](const Operand<T> &out) { return ql_batch_##name(__VA_ARGS__, OPERAND(out), count); }, \
        [&](size_t k) { return ql_##name single; })

ql_vec3 moved(ql_quat q, ql_vec3 by, ql_vec3 v) {
    const ql_vec3 turned = ql_rotate(q, v);
    return {turned.x + by.x, turned.y + by.y, turned.z + by.z};
}

void every_kernel(Layout layout, Layout numbers, size_t count) {
    const Operand<ql_quat> a(layout, count, &arguments::a), b(layout, count, &arguments::b);
    const Operand<ql_vec3> u(layout, count, &arguments::u), v(layout, count, &arguments::v);
    const Operand<ql_mat3> m(layout, count, &arguments::m);
    const Operand<float> t(numbers, count, &arguments::t);
    const int order = count % 24;
    SAME(ql_quat, mul, (a[k], b[k]), OPERAND(a), OPERAND(b));
    // A pose, like a number, is often one for all.
    const Operand<ql_quat> q(numbers, count, &arguments::a);
    const Operand<ql_vec3> shift(numbers, count, &arguments::u);
    SAME(ql_vec3, rotate, (q[k], v[k]), OPERAND(q), OPERAND(v));
    SAME(ql_vec3, rotate_inverse, (q[k], v[k]), OPERAND(q), OPERAND(v));
    compare<ql_vec3>(layout, count, [&](const Operand<ql_vec3> &out) { return ql_batch_transform(OPERAND(q), OPERAND(shift), OPERAND(v), OPERAND(out), count); },
        [&](size_t k) { return moved(q[k], shift[k], v[k]); });
    compare<ql_vec3>(layout, count, [&](const Operand<ql_vec3> &out) { return ql_batch_transform(OPERAND(q), OPERAND(u), OPERAND(v), OPERAND(out), count); },
        [&](size_t k) { return moved(q[k], u[k], v[k]); });
    SAME(ql_quat, from_scaled_axis, (v[k]), OPERAND(v));
    SAME(ql_vec3, to_scaled_axis, (a[k]), OPERAND(a));
    SAME(float, angle_between, (a[k], b[k]), OPERAND(a), OPERAND(b));
    SAME(ql_vec3, angular_velocity, (a[k], b[k], t[k]), OPERAND(a), OPERAND(b), OPERAND(t));
    SAME(ql_vec3, angular_velocity_body, (a[k], b[k], t[k]), OPERAND(a), OPERAND(b), OPERAND(t));
    SAME(ql_wxyz, to_wxyz, (a[k]), OPERAND(a));
    SAME(ql_quat, from_wxyz, ({a[k].x, a[k].y, a[k].z, a[k].w}), reinterpret_cast<ql_wxyz *>(a.data()), a.stride);
    SAME(ql_quat, normalize, (b[k]), OPERAND(b));
    SAME(ql_quat, conjugate, (b[k]), OPERAND(b));
    SAME(ql_quat, inverse, (b[k]), OPERAND(b));
    SAME(ql_quat, nlerp, (a[k], b[k], t[k]), OPERAND(a), OPERAND(b), OPERAND(t));
    SAME(ql_quat, slerp, (a[k], b[k], t[k]), OPERAND(a), OPERAND(b), OPERAND(t));
    SAME(ql_quat, from_mat3, (m[k]), OPERAND(m));
    SAME(ql_mat3, to_mat3, (a[k]), OPERAND(a));
    SAME(ql_mat4, to_mat4, (a[k]), OPERAND(a));
    SAME(ql_quat, from_euler, (order, v[k]), order, OPERAND(v));
    SAME(ql_vec3, to_euler, (order, a[k]), order, OPERAND(a));
    SAME(ql_quat, from_axis_angle, (v[k], t[k]), OPERAND(v), OPERAND(t));
    SAME(ql_axis_angle, to_axis_angle, (a[k]), OPERAND(a));
    SAME(ql_quat, from_rotation_arc, (u[k], v[k]), OPERAND(u), OPERAND(v));
    SAME(ql_quat, integrate, (a[k], v[k], t[k]), OPERAND(a), OPERAND(v), OPERAND(t));
    SAME(ql_quat, integrate_body, (a[k], v[k], t[k]), OPERAND(a), OPERAND(v), OPERAND(t));
    SAME(ql_quat, integrate_exact, (a[k], v[k], t[k]), OPERAND(a), OPERAND(v), OPERAND(t));
    SAME(ql_quat, integrate_exact_body, (a[k], v[k], t[k]), OPERAND(a), OPERAND(v), OPERAND(t));
    compare<ql_mat4>(layout, count,
        [&](const Operand<ql_mat4> &out) { return ql_batch_from_scale_rotation_translation(OPERAND(u), OPERAND(a), OPERAND(v), OPERAND(out), count); },
        [&](size_t k) {
            ql_mat4 whole = ql_to_mat4(a[k]);
            const float scale[] = {u[k].x, u[k].y, u[k].z}, shift[] = {v[k].x, v[k].y, v[k].z};
            for (int column = 0; column < 3; column++) {
                for (int row = 0; row < 3; row++) whole.m[4 * column + row] *= scale[column];
                whole.m[12 + column] = shift[column];
            }
            return whole;
        });

    if (layout == REPEATED) return;
    const Operand<ql_quat> changed(layout, count, &arguments::a);
    CHECK(ql_batch_mul(OPERAND(changed), OPERAND(b), OPERAND(changed), count) == QL_OK && changed.gaps_are_untouched());
    for (size_t k = 0; k < count; k++) {
        const ql_quat found = changed[k], expected = ql_mul(a[k], b[k]);
        CHECK(same_bits(&found, &expected, sizeof found));
    }
}

struct Body {
    std::shared_ptr<int> owner;
    ql_quat rotation;
    ql_vec3 omega, barrel;
    bool asleep;
};

void fields_of_one_struct(size_t count) {
    std::vector<Body> bodies;
    for (size_t k = 0; k < count; k++) {
        const arguments x = arguments_of(&CASES[k]);
        bodies.push_back({std::make_shared<int>(k), x.a, x.u, x.v, k % 2 == 0});
    }
    const std::vector<Body> before = bodies;
    Body *const first = bodies.data();
    const size_t stride = sizeof(Body);
    const float dt = 0.25f;
    CHECK(ql_batch_integrate(&first->rotation, stride, &first->omega, stride, &dt, 0, &first->rotation, stride, count) == QL_OK);
    CHECK(ql_batch_rotate(&first->rotation, stride, &first->barrel, stride, &first->barrel, stride, count) == QL_OK);
    // The repeated value is the first output too.
    CHECK(ql_batch_mul(&first->rotation, 0, &first->rotation, stride, &first->rotation, stride, count) == QL_OK);
    for (size_t k = 0; k < count; k++) {
        const ql_quat turned = ql_integrate(before[k].rotation, before[k].omega, dt);
        const ql_quat rotation = ql_mul(ql_integrate(before[0].rotation, before[0].omega, dt), turned);
        const ql_vec3 barrel = ql_rotate(turned, before[k].barrel);
        CHECK(same_bits(&bodies[k].rotation, &rotation, 16) && same_bits(&bodies[k].barrel, &barrel, 12));
        CHECK(same_bits(&bodies[k].omega, &before[k].omega, 12) && *bodies[k].owner == int(k) && bodies[k].asleep == before[k].asleep);
    }
}

// A sensor that turns about Z and drives along X at constant speeds, against plane trigonometry in doubles.
void deskew(size_t count) {
    struct Point { ql_vec3 at; float intensity, time; uint16_t ring; };
    const ql_pose start = {ql_from_axis_angle({0, 0, 1}, 0.5f), {1, 2, 3}}, end = {ql_from_axis_angle({0, 0, 1}, 0.75f), {3, 2, 3}};
    std::vector<Point> points;
    std::vector<ql_vec3> dense;
    std::vector<float> times;
    for (size_t k = 0; k < count; k++) {
        // Some times are before the start, and some after the end.
        points.push_back({{9, 0.25f * k, -1}, 7, 3.875f + k / 64.0f, 5});
        dense.push_back(points[k].at);
        times.push_back(points[k].time);
    }
    Point *const first = points.data();
    CHECK(ql_batch_deskew(start, 4, end, 4.5f, &first->time, sizeof *first, &first->at, sizeof *first, &first->at, sizeof *first, count) == QL_OK);
    CHECK(ql_batch_deskew(start, 4, end, 4.5f, times.data(), 4, dense.data(), 12, dense.data(), 12, count) == QL_OK);
    for (size_t k = 0; k < count; k++) {
        const double share = (times[k] - 4) / 0.5, c = std::cos(0.5 + share / 4), s = std::sin(0.5 + share / 4), y = 0.25 * k;
        const ql_vec3 at = points[k].at;
        CHECK(std::fabs(at.x - (9 * c - y * s + 1 + 2 * share)) + std::fabs(at.y - (9 * s + y * c + 2)) + std::fabs(at.z - 2) < 2e-5);
        CHECK(same_bits(&at, &dense[k], 12) && points[k].intensity == 7 && points[k].time == times[k] && points[k].ring == 5);
    }
    const std::vector<ql_vec3> before = dense;
    for (float end_time : {4.0f, INFINITY, NAN})
        CHECK(ql_batch_deskew(start, 4, end, end_time, times.data(), 4, dense.data(), 12, dense.data(), 12, count) == QL_ERROR_ARGUMENT);
    CHECK(same_bits(dense.data(), before.data(), 12 * count));
}

// Any two poses, among them equal ones and half turns, against slerp.
void deskew_is_slerp() {
    for (int k = 0; k < 64; k++) {
        const ql_quat from = ql_from_scaled_axis({0.3f * k, 1, -2}), turn = ql_from_axis_angle({float(k % 3), float(k % 4), k % 2 - 0.7f}, k / 8 * 0.785f);
        const ql_pose start = {from, {1, 0, 0}}, end = {ql_mul(from, turn), {0, 1, 0}};
        const ql_vec3 v = {0.5f, -1, 0.25f};
        for (float t : {-0.5f, 0.0f, 0.3f, 1.0f}) {
            // Time may run backwards.
            const float time = -2 * t;
            const ql_vec3 expected = moved(ql_slerp(start.rotation, end.rotation, t), {1 - t, t, 0}, v);
            ql_vec3 found;
            CHECK(ql_batch_deskew(start, 0, end, -2, &time, 0, &v, 0, &found, 12, 1) == QL_OK);
            CHECK(std::fabs(found.x - expected.x) + std::fabs(found.y - expected.y) + std::fabs(found.z - expected.z) < 3e-6f);
        }
    }
}

void soa(size_t count) {
    std::vector<std::vector<float>> runs(15, std::vector<float>(count));
    for (size_t k = 0; k < count; k++) {
        const arguments x = arguments_of(&CASES[k]);
        const float floats[] = {x.a.x, x.a.y, x.a.z, x.a.w, x.b.x, x.b.y, x.b.z, x.b.w, x.v.x, x.v.y, x.v.z};
        for (size_t run = 0; run < 11; run++) runs[run][k] = floats[run];
    }
    const auto quats = [&](size_t at) { return ql_quat_soa{runs[at].data(), runs[at + 1].data(), runs[at + 2].data(), runs[at + 3].data()}; };
    const ql_quat_soa a = quats(0), b = quats(4), out = quats(11);
    const ql_vec3_soa v = {runs[8].data(), runs[9].data(), runs[10].data()};
    for (int kernel = 0; kernel < 3; kernel++) {
        CHECK((kernel == 0 ? ql_soa_mul(&a, &b, &out, count) : (kernel == 1 ? ql_soa_nlerp : ql_soa_slerp)(&a, &b, 0.3f, &out, count)) == QL_OK);
        for (size_t k = 0; k < count; k++) {
            const arguments x = arguments_of(&CASES[k]);
            const ql_quat found = {out.x[k], out.y[k], out.z[k], out.w[k]};
            const ql_quat expected = kernel == 0 ? ql_mul(x.a, x.b) : (kernel == 1 ? ql_nlerp : ql_slerp)(x.a, x.b, 0.3f);
            CHECK(same_bits(&found, &expected, sizeof found));
        }
    }
    CHECK(ql_soa_rotate(&a, &v, &v, count) == QL_OK);
    for (size_t k = 0; k < count; k++) {
        const ql_vec3 found = {v.x[k], v.y[k], v.z[k]}, expected = ql_rotate(arguments_of(&CASES[k]).a, arguments_of(&CASES[k]).v);
        CHECK(same_bits(&found, &expected, sizeof found));
    }
}

void packing(size_t bytes, float limit) {
    std::vector<ql_quat> turns;
    for (int k = 0; k < 150; k++) turns.push_back(ql_from_axis_angle({1, float(k % 7), -2}, 0.1f * k));
    std::vector<unsigned char> dense(150 * bytes);
    std::vector<ql_quat> slots = turns, back(150);
    CHECK(ql_batch_pack(bytes, turns.data(), 16, dense.data(), bytes, 150) == QL_OK);
    CHECK(ql_batch_unpack(bytes, dense.data(), bytes, back.data(), 16, 150) == QL_OK);
    CHECK(ql_batch_pack(bytes, slots.data(), 16, slots.data(), 16, 150) == QL_OK);
    CHECK(memcmp(&slots[149], &dense[149 * bytes], bytes) == 0);
    CHECK(ql_batch_unpack(bytes, slots.data(), 16, slots.data(), 16, 150) == QL_OK && same_bits(slots.data(), back.data(), 150 * 16));
    for (int k = 0; k < 150; k++) CHECK(ql_to_axis_angle(ql_mul(back[k], ql_conjugate(turns[k]))).angle <= limit);
    CHECK(ql_batch_pack(bytes, &turns[9], 0, dense.data(), bytes, 150) == QL_OK);
    CHECK(ql_batch_unpack(bytes, &dense[149 * bytes], 0, slots.data(), 16, 150) == QL_OK && same_bits(&slots[149], &back[9], 16));
}

void refusals() {
    const ql_quat q[2] = {{0, 0, 0, 1}, {1, 0, 0, 0}};
    const ql_vec3 v = {1, 2, 3};
    const Operand<ql_quat> out(SPREAD, 2), untouched(SPREAD, 2);
    CHECK(ql_batch_mul(nullptr, 16, q, 16, OPERAND(out), 2) == QL_ERROR_NULL);
    CHECK(ql_batch_mul(q, 16, nullptr, 0, OPERAND(out), 2) == QL_ERROR_NULL);
    CHECK(ql_batch_mul(q, 16, q, 16, nullptr, 16, 2) == QL_ERROR_NULL);
    CHECK(ql_batch_mul(nullptr, 16, nullptr, 16, nullptr, 16, 0) == QL_OK);
    CHECK(ql_batch_mul(q, 16, q, 16, out.data(), 15, 2) == QL_ERROR_STRIDE);
    CHECK(ql_batch_mul(q, 16, q, 16, out.data(), 0, 2) == QL_ERROR_STRIDE);
    CHECK(ql_batch_mul(q, 0, q, 0, OPERAND(out), SIZE_MAX / 16) == QL_ERROR_OVERFLOW);
    CHECK(ql_batch_mul(q, size_t(-16), q, 16, OPERAND(out), 2) == QL_ERROR_OVERFLOW);
    CHECK(ql_batch_from_euler(24, &v, 0, OPERAND(out), 2) == QL_ERROR_ARGUMENT && std::isnan(ql_from_euler(-1, v).w));
    CHECK(ql_batch_pack(5, q, 16, OPERAND(out), 2) == QL_ERROR_ARGUMENT);
    CHECK(ql_batch_pack(8, q, 16, out.data(), 7, 2) == QL_ERROR_STRIDE);
    CHECK(ql_batch_unpack(4, nullptr, 4, OPERAND(out), 2) == QL_ERROR_NULL);
    const ql_quat_soa lacking = {&out.data()->x, &out.data()->y, &out.data()->z, nullptr};
    CHECK(ql_soa_mul(&lacking, &lacking, &lacking, 1) == QL_ERROR_NULL && ql_soa_mul(nullptr, nullptr, nullptr, 1) == QL_ERROR_NULL);
    CHECK(memcmp(out.data(), untouched.data(), out.stride + 16) == 0);
    for (ql_status status = QL_OK; status <= QL_ERROR_NODE; status++) CHECK(strcmp(ql_status_text(status), ql_status_text(-1)) != 0);
}

} // namespace

void check_batches() {
    for (const rust_case &one : CASES) {
        const char *call = differing_call(&one);
        if (call) std::puts(call);
        CHECK(!call);
    }
    for (size_t count = 0; count <= 70; count++) {
        for (Layout layout : {DENSE, SPREAD, MISALIGNED, REPEATED}) every_kernel(layout, layout, count);
        every_kernel(DENSE, REPEATED, count);
        every_kernel(SPREAD, REPEATED, count);
        fields_of_one_struct(count + 1);
        deskew(count + 1);
        soa(count);
    }
    CHECK(!differing_fixed_case());
    deskew_is_slerp();
    packing(4, 4.9e-3f);
    packing(6, 1.6e-4f);
    packing(8, 6.4e-6f);
    refusals();
}
