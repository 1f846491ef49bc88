// The C library beside the Rust calls, Eigen and GLM: on dense arrays, and on fields of a 64-byte struct.
// Then two jobs on a point cloud, beside plain loops.
// scripts/compare builds and runs it. It prints "job,length,contender,nanoseconds", as the Rust table does.
// Both peers' nlerps get the sign flip that takes the short way, for equal work.
#define GLM_FORCE_INTRINSICS
#include <Eigen/Geometry>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>
#include <glm/gtc/quaternion.hpp>
#include <quatlane.h>
#include <random>
#include <vector>

using RustCall = void(const void *a, const void *b, float t, void *out, size_t count);
extern "C" RustCall rust_mul, rust_rotate, rust_to_mat3, rust_nlerp, rust_slerp;

namespace {

constexpr float T = 0.3f;

struct Contender {
    const char *name;
    std::function<void()> call;
    double best = 1e30;
};

// The contenders run in turn on the same memory, and each keeps its best time.
void race(const char *job, const char *layout, size_t len, std::vector<Contender> all) {
    const size_t calls = 1 + 100000 / len;
    for (int round = 0; round < 40; round++) {
        for (Contender &one : all) {
            const auto start = std::chrono::steady_clock::now();
            for (size_t call = 0; call < calls; call++) one.call();
            one.best = std::min(one.best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
        }
    }
    for (const Contender &one : all) std::printf("%s %s,%zu,%s,%.4f\n", layout, job, len, one.name, one.best / calls / len);
}

// A peer's loop, whose strides the compiler knows. A stride of zero stands for the type's size.
template <size_t STRIDE, size_t OUT, class A, class B, class F>
void loop(const float *__restrict a, const float *__restrict b, float *__restrict out, size_t len, F one) {
    using O = decltype(one(A(), B()));
    for (size_t k = 0; k < len; k++)
        *reinterpret_cast<O *>(out + k * (OUT ? OUT : sizeof(O)) / 4) = one(
            *reinterpret_cast<const A *>(a + k * (STRIDE ? STRIDE : sizeof(A)) / 4),
            *reinterpret_cast<const B *>(b + k * (STRIDE ? STRIDE : sizeof(B)) / 4));
}

template <size_t STRIDE> void jobs(const char *layout, size_t len) {
    using EQ = Eigen::Quaternionf;
    using EV = Eigen::Vector3f;
    using GQ = glm::quat;
    std::minstd_rand engine(1);
    std::normal_distribution<float> normal;
    std::vector<ql_quat> memory(4 * len + 64);
    std::vector<ql_mat3> matrices(len);
    for (ql_quat &q : memory) q = ql_normalize({normal(engine), normal(engine), normal(engine), normal(engine)});
    const size_t gap = STRIDE ? 1 : len + 20, q = STRIDE ? STRIDE : 16, v = STRIDE ? STRIDE : 12;
    ql_quat *a = memory.data(), *b = a + gap, *out = b + gap;

    const auto add = [&](const char *job, float *to, std::function<void()> ours, RustCall *rust, auto eigen, auto glm) {
        std::vector<Contender> all = {{"quatlane", ours}, {"Eigen", [=] { eigen(&a->x, &b->x, to, len); }}, {"GLM", [=] { glm(&a->x, &b->x, to, len); }}};
        if (!STRIDE) all.push_back({"Rust", [=] { rust(a, b, T, to, len); }});
        race(job, layout, len, all);
    };
#define PEER(OUT, A, B, O, ...) [](auto... operands) { loop<STRIDE, OUT, A, B>(operands..., [](const A &p, [[maybe_unused]] const B &r) -> O { return __VA_ARGS__; }); }
    add("mul", &out->x, [=] { ql_batch_mul(a, q, b, q, out, q, len); }, rust_mul, PEER(STRIDE, EQ, EQ, EQ, p * r), PEER(STRIDE, GQ, GQ, GQ, p * r));
    add("rotate", &out->x, [=] { ql_batch_rotate(a, q, reinterpret_cast<ql_vec3 *>(b), v, reinterpret_cast<ql_vec3 *>(out), v, len); }, rust_rotate,
        PEER(STRIDE, EQ, EV, EV, p * r), PEER(STRIDE, GQ, glm::vec3, glm::vec3, p * r));
    add("to_mat3", matrices[0].m, [&] { ql_batch_to_mat3(a, q, matrices.data(), sizeof(ql_mat3), len); }, rust_to_mat3,
        PEER(0, EQ, EQ, Eigen::Matrix3f, p.toRotationMatrix()), PEER(0, GQ, GQ, glm::mat3, glm::mat3_cast(p)));
    add("nlerp", &out->x, [=] { ql_batch_nlerp(a, q, b, q, &T, 0, out, q, len); }, rust_nlerp,
        PEER(STRIDE, EQ, EQ, EQ, EQ((p.coeffs() * (1 - T) + r.coeffs() * std::copysign(T, p.dot(r))).normalized())),
        PEER(STRIDE, GQ, GQ, GQ, glm::normalize(p * (1 - T) + r * std::copysign(T, glm::dot(p, r)))));
    add("slerp", &out->x, [=] { ql_batch_slerp(a, q, b, q, &T, 0, out, q, len); }, rust_slerp,
        PEER(STRIDE, EQ, EQ, EQ, p.slerp(T, r)), PEER(STRIDE, GQ, GQ, GQ, glm::slerp(p, r, T)));
}

struct Point {
    ql_vec3 at;
    float intensity, time;
    uint32_t ring, spare[2];
};

// A lidar sweep of 32-byte points, changed in place.
void point_cloud(size_t len) {
    using EV = Eigen::Map<Eigen::Vector3f>;
    std::minstd_rand engine(1);
    std::normal_distribution<float> normal(0, 20);
    std::vector<Point> cloud(len);
    for (size_t k = 0; k < len; k++) cloud[k] = {{normal(engine), normal(engine), normal(engine)}, 1, 0.1f * k / len, 0, {}};
    Point *const points = cloud.data();
    const size_t stride = sizeof(Point);
    const ql_pose start = {ql_from_scaled_axis({0.01f, 0.02f, 0.3f}), {0.1f, 0.2f, 0}}, end = {ql_from_scaled_axis({0, 0.03f, 0.4f}), {1, 0.3f, 0}};
    const Eigen::Quaternionf q0(&start.rotation.x), q1(&end.rotation.x);
    const Eigen::Vector3f p0(&start.translation.x), p1(&end.translation.x);

    race("transform", "points", len, {
        {"quatlane", [=] { ql_batch_transform(&end.rotation, 0, &end.translation, 0, &points->at, stride, &points->at, stride, len); }},
        {"plain", [=] {
            const ql_mat3 r = ql_to_mat3(end.rotation);
            const ql_vec3 t = end.translation;
            for (Point *p = points, *last = points + len; p != last; p++) {
                const ql_vec3 v = p->at;
                p->at = {r.m[0] * v.x + r.m[3] * v.y + r.m[6] * v.z + t.x, r.m[1] * v.x + r.m[4] * v.y + r.m[7] * v.z + t.y, r.m[2] * v.x + r.m[5] * v.y + r.m[8] * v.z + t.z};
            }
        }},
        {"Eigen", [=] {
            const Eigen::Isometry3f pose = Eigen::Translation3f(p1) * q1;
            for (Point *p = points, *last = points + len; p != last; p++) EV(&p->at.x) = pose * Eigen::Vector3f(&p->at.x);
        }}});
    // The peers blend by nlerp, where ours does by slerp. Their two rotations are already on the same side.
    race("de-skew", "points", len, {
        {"quatlane", [=] { ql_batch_deskew(start, 0, end, 0.1f, &points->time, stride, &points->at, stride, &points->at, stride, len); }},
        {"plain", [=] {
            const ql_quat a = start.rotation, b = end.rotation;
            const ql_vec3 from = start.translation, to = end.translation;
            for (Point *p = points, *last = points + len; p != last; p++) {
                const float t = p->time * 10;
                float x = a.x + (b.x - a.x) * t, y = a.y + (b.y - a.y) * t, z = a.z + (b.z - a.z) * t, w = a.w + (b.w - a.w) * t;
                const float scale = 1 / std::sqrt(x * x + y * y + z * z + w * w);
                x *= scale, y *= scale, z *= scale, w *= scale;
                const ql_vec3 v = p->at, c = {2 * (y * v.z - z * v.y), 2 * (z * v.x - x * v.z), 2 * (x * v.y - y * v.x)};
                p->at = {v.x + w * c.x + y * c.z - z * c.y + from.x + (to.x - from.x) * t, v.y + w * c.y + z * c.x - x * c.z + from.y + (to.y - from.y) * t,
                    v.z + w * c.z + x * c.y - y * c.x + from.z + (to.z - from.z) * t};
            }
        }},
        {"Eigen", [=] {
            const Eigen::Vector4f a = q0.coeffs(), turn = q1.coeffs() - a;
            const Eigen::Vector3f from = p0, shift = p1 - p0;
            for (Point *p = points, *last = points + len; p != last; p++) {
                const float t = p->time * 10;
                EV(&p->at.x) = Eigen::Quaternionf((a + turn * t).normalized()) * Eigen::Vector3f(&p->at.x) + from + shift * t;
            }
        }}});
}

} // namespace

int main() {
    std::printf("# Eigen %d.%d.%d\n", EIGEN_WORLD_VERSION, EIGEN_MAJOR_VERSION, EIGEN_MINOR_VERSION);
    std::printf("# GLM %d.%d.%d.%d\n", GLM_VERSION_MAJOR, GLM_VERSION_MINOR, GLM_VERSION_PATCH, GLM_VERSION_REVISION);
    for (size_t len : {256, 8192}) {
        jobs<0>("dense", len);
        jobs<64>("fields", len);
    }
    point_cloud(131072);
}
