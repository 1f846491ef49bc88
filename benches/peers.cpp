// The main kernels in Eigen and GLM, whichever are installed. scripts/compare builds and runs it
// with the lengths as arguments; it prints "job,length,contender,nanoseconds" like the Rust table.
// Both nlerps get the sign flip that takes the short way, for equal work.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

#if __has_include(<eigen3/Eigen/Geometry>)
#include <eigen3/Eigen/Geometry>
#define HAS_EIGEN
#endif
#if __has_include(<glm/gtc/quaternion.hpp>)
#define GLM_FORCE_INTRINSICS
#include <glm/gtc/quaternion.hpp>
#define HAS_GLM
#endif

constexpr float T = 0.3f;

template <class A, class B, class O, class F>
inline void apply(const A *__restrict a, const B *__restrict b, O *__restrict out, size_t len, F one) {
    for (size_t k = 0; k < len; k++) out[k] = one(a[k], b[k]);
}

template <class A, class B, class F>
void race(const char *job, const char *contender, const std::vector<A> &a, const std::vector<B> &b, F one) {
    std::vector out(a.size(), one(a[0], b[0]));
    const size_t calls = 1 + 300000 / a.size();
    double best = 1e30;
    for (int round = 0; round < (calls > 1 ? 21 : 6); round++) {
        const auto start = std::chrono::steady_clock::now();
        for (size_t call = 0; call < calls; call++) {
            apply(a.data(), b.data(), out.data(), a.size(), one);
            asm volatile("" : : "r"(&a), "r"(&b), "r"(&out) : "memory");
        }
        best = std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
    }
    std::printf("%s,%zu,%s,%.4f\n", job, a.size(), contender, best / calls / a.size());
}

// Values made from four normally distributed numbers each.
template <class F> auto draw(size_t len, unsigned seed, F make) {
    std::minstd_rand engine(seed);
    std::normal_distribution<float> normal;
    std::vector<decltype(make(0.f, 0.f, 0.f, 0.f))> all;
    for (size_t k = 0; k < len; k++)
        all.push_back(k < 8192 ? make(normal(engine), normal(engine), normal(engine), normal(engine)) : all[k % 8192]);
    return all;
}

#ifdef HAS_EIGEN
void with_eigen(size_t len) {
    using Q = Eigen::Quaternionf;
    using V = Eigen::Vector3f;
    const auto unit = [](float w, float x, float y, float z) { return Q(w, x, y, z).normalized(); };
    const auto a = draw(len, 1, unit), b = draw(len, 2, unit);
    const auto v = draw(len, 3, [](float, float x, float y, float z) { return V(x, y, z); });
    race("mul", "Eigen", a, b, [](const Q &p, const Q &q) -> Q { return p * q; });
    race("rotate", "Eigen", a, v, [](const Q &q, const V &p) -> V { return q * p; });
    race("to_mat3", "Eigen", a, b, [](const Q &q, const Q &) -> Eigen::Matrix3f { return q.toRotationMatrix(); });
    race("to_mat4", "Eigen", a, b, [](const Q &q, const Q &) -> Eigen::Matrix4f { return Eigen::Affine3f(q).matrix(); });
    race("nlerp", "Eigen", a, b, [](const Q &p, const Q &q) -> Q {
        return Q((p.coeffs() * (1 - T) + q.coeffs() * std::copysign(T, p.dot(q))).normalized());
    });
    race("slerp", "Eigen", a, b, [](const Q &p, const Q &q) -> Q { return p.slerp(T, q); });
    race("normalize", "Eigen", a, b, [](const Q &q, const Q &) -> Q { return q.normalized(); });
}
#endif

#ifdef HAS_GLM
void with_glm(size_t len) {
    using Q = glm::quat;
    const auto unit = [](float w, float x, float y, float z) { return glm::normalize(Q(w, x, y, z)); };
    const auto a = draw(len, 1, unit), b = draw(len, 2, unit);
    const auto v = draw(len, 3, [](float, float x, float y, float z) { return glm::vec3(x, y, z); });
    race("mul", "GLM", a, b, [](const Q &p, const Q &q) { return p * q; });
    race("rotate", "GLM", a, v, [](const Q &q, const glm::vec3 &p) { return q * p; });
    race("to_mat3", "GLM", a, b, [](const Q &q, const Q &) { return glm::mat3_cast(q); });
    race("to_mat4", "GLM", a, b, [](const Q &q, const Q &) { return glm::mat4_cast(q); });
    race("nlerp", "GLM", a, b, [](const Q &p, const Q &q) { return glm::normalize(p * (1 - T) + q * std::copysign(T, glm::dot(p, q))); });
    race("slerp", "GLM", a, b, [](const Q &p, const Q &q) { return glm::slerp(p, q, T); });
    race("normalize", "GLM", a, b, [](const Q &q, const Q &) { return glm::normalize(q); });
}
#endif

int main(int count, char **arguments) {
#ifdef HAS_EIGEN
    std::printf("# Eigen %d.%d.%d\n", EIGEN_WORLD_VERSION, EIGEN_MAJOR_VERSION, EIGEN_MINOR_VERSION);
    for (int k = 1; k < count; k++) with_eigen(std::strtoul(arguments[k], nullptr, 10));
#else
    std::puts("# no Eigen (not installed)");
#endif
#ifdef HAS_GLM
    std::printf("# GLM %d.%d.%d.%d\n", GLM_VERSION_MAJOR, GLM_VERSION_MINOR, GLM_VERSION_PATCH, GLM_VERSION_REVISION);
    for (int k = 1; k < count; k++) with_glm(std::strtoul(arguments[k], nullptr, 10));
#else
    std::puts("# no GLM (not installed)");
#endif
}
