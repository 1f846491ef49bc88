// A whole character, with layers, masks, IK and root motion, against plane trigonometry.
#include "check.hpp"
#include <cmath>
#include <cstring>
#include <quatlane.h>
#include <vector>

namespace {

// A chain along X, with bones of length one. Every node is a joint whose skinning matrix is its world matrix.
enum : uint32_t { ROOT, HIP, KNEE, FOOT, NODES };
const size_t COUNT = 21;
const float TIMES[] = {0, 1}, ONE = 1;

unsigned digest = 2166136261u;

template <class T> void fold(const std::vector<T> &values) {
    const unsigned char *const bytes = reinterpret_cast<const unsigned char *>(values.data());
    for (size_t k = 0; k < values.size() * sizeof(T); k++) digest = (digest ^ bytes[k]) * 16777619u;
}

bool is_near(double a, double b) { return std::fabs(a - b) < 2e-5; }
bool is_at(const ql_mat3x4 &m, double x, double y, double z) { return is_near(m.m[3], x) && is_near(m.m[7], y) && is_near(m.m[11], z); }
bool is_turned(const ql_mat3x4 &m, double angle) { return is_near(m.m[0], std::cos(angle)) && is_near(m.m[4], std::sin(angle)); }
bool are_same(const std::vector<ql_mat3x4> &a, const std::vector<ql_mat3x4> &b) { return !std::memcmp(a.data(), b.data(), a.size() * sizeof a[0]); }

ql_quat about_z(float angle) { return ql_from_axis_angle({0, 0, 1}, angle); }

ql_rig *make_rig(float bone) {
    std::vector<ql_node> nodes;
    for (int32_t node = 0; node < int32_t(NODES); node++) nodes.push_back({node - 1, about_z(0), {node ? bone : 0, 0, 0}, {1, 1, 1}, nullptr});
    const std::vector<ql_mat4> binds(NODES, ql_to_mat4(about_z(0)));
    const uint32_t joints[] = {ROOT, HIP, KNEE, FOOT};
    ql_rig *rig = nullptr;
    CHECK(ql_rig_create(nodes.data(), NODES, joints, binds.data(), NODES, &rig, nullptr) == QL_OK);
    return rig;
}

// The hip and the knee each turn from one angle to another in a second.
ql_animation *make_bend(const ql_rig *rig, float from, float to) {
    const ql_quat keys[] = {about_z(from), about_z(to)};
    const ql_channel channels[] = {{HIP, QL_ROTATION, QL_LINEAR, TIMES, &keys[0].x, 2}, {KNEE, QL_ROTATION, QL_LINEAR, TIMES, &keys[0].x, 2}};
    ql_animation *clip = nullptr;
    CHECK(ql_animation_create(rig, channels, 2, &clip, nullptr) == QL_OK);
    return clip;
}

void inverse_kinematics(ql_crowd *crowd, const ql_rig *rig) {
    struct Goal { ql_vec3 target; float weight; ql_mat3x4 foot; };
    std::vector<Goal> goals;
    for (size_t k = 0; k < COUNT; k++) goals.push_back({{2, k / 32.0f, 0.5f}, k % 5 ? 1.0f : 0.0f, {}});
    std::vector<ql_mat3x4> before(COUNT * NODES), after = before;
    const ql_vec3 pole = {1, 9, 0}, axis = {1, 0, 0}, sight = {5, 5, 5};
    const size_t stride = sizeof(Goal);
    CHECK(ql_crowd_finish(crowd, rig, before.data()) == QL_OK);
    CHECK(ql_crowd_reach(crowd, rig, KNEE, HIP, FOOT, &pole, 0, &pole, 0, &ONE, 0) == QL_ERROR_NODE);
    CHECK(ql_crowd_aim(crowd, rig, NODES, &axis, 0, &sight, 0, &ONE, 0) == QL_ERROR_NODE);
    CHECK(ql_crowd_aim(crowd, rig, FOOT, &axis, 0, nullptr, 0, &ONE, 0) == QL_ERROR_NULL);
    CHECK(ql_crowd_world(crowd, rig, FOOT, &goals[0].foot, 47) == QL_ERROR_STRIDE);
    CHECK(ql_crowd_finish(crowd, rig, after.data()) == QL_OK && are_same(before, after));

    CHECK(ql_crowd_reach(crowd, rig, HIP, KNEE, FOOT, &goals[0].target, stride, &pole, 0, &goals[0].weight, stride) == QL_OK);
    CHECK(ql_crowd_aim(crowd, rig, FOOT, &axis, 0, &sight, 0, &ONE, 0) == QL_OK);
    CHECK(ql_crowd_world(crowd, rig, FOOT, &goals[0].foot, stride) == QL_OK && ql_crowd_finish(crowd, rig, after.data()) == QL_OK);
    std::vector<ql_dual_quat> motions(COUNT * NODES);
    CHECK(ql_crowd_finish_dual(crowd, rig, motions.data()) == QL_OK);
    for (size_t k = 0; k < COUNT; k++) {
        const ql_mat3x4 &foot = goals[k].foot, &was = before[k * NODES + FOOT];
        const ql_vec3 at = goals[k].weight ? goals[k].target : ql_vec3{was.m[3], was.m[7], was.m[11]};
        CHECK(is_at(foot, at.x, at.y, at.z) && is_at(after[k * NODES + FOOT], at.x, at.y, at.z));
        CHECK(!goals[k].weight || after[k * NODES + KNEE].m[7] > at.y / 2);
        const double x = 5 - at.x, y = 5 - at.y, z = 5 - at.z, length = std::sqrt(x * x + y * y + z * z);
        CHECK(is_near(foot.m[0], x / length) && is_near(foot.m[4], y / length) && is_near(foot.m[8], z / length));
        CHECK(is_near(ql_rotate(motions[k * NODES + FOOT].real, axis).y, y / length));
    }
    fold(after);
}

void layers(const ql_rig *rig, const ql_rig *other) {
    ql_animation *walk = make_bend(rig, 0, 0.8f), *wave = make_bend(rig, -0.5f, -0.5f), *sway = make_bend(rig, 0.2f, 0.6f);
    ql_animation *from_rest = nullptr, *from_start = nullptr, *refused = nullptr;
    ql_mask *lower = nullptr, *only_hip = nullptr;
    ql_error error;
    const ql_playback start = {sway, 0, 0, 0};
    const float weights[] = {0, 1, 0, 0};
    CHECK(ql_animation_create_additive(rig, sway, nullptr, &from_rest, nullptr) == QL_OK);
    CHECK(ql_animation_create_additive(rig, sway, &start, &from_start, nullptr) == QL_OK);
    CHECK(ql_animation_create_additive(rig, from_rest, nullptr, &refused, &error) == QL_ERROR_DATA && std::strstr(error.text, "additive"));
    CHECK(ql_mask_create(rig, weights, 3, &only_hip, &error) == QL_ERROR_DATA && ql_mask_create_below(rig, 9, &lower, &error) == QL_ERROR_DATA);
    CHECK(std::strstr(error.text, "9") && !refused && !only_hip && !lower);
    CHECK(ql_mask_create(rig, weights, NODES, &only_hip, nullptr) == QL_OK && ql_mask_create_below(rig, KNEE, &lower, nullptr) == QL_OK);

    // Every third character does not wave, and the last has no layer at all.
    std::vector<ql_layer> all;
    for (size_t k = 0; k + 1 < COUNT; k++)
        all.insert(all.end(), {{{walk, k / 32.0f, 2, 1}, QL_PLAIN, nullptr}, {{k % 3 ? wave : nullptr, 0, 1, 0}, QL_OVER, lower},
            {{k % 2 ? from_rest : from_start, 0.5f, 1, 0}, QL_ADDED, only_hip}});
    all.resize(3 * COUNT);
    std::vector<ql_mat3x4> skin(COUNT * NODES), in_steps = skin;
    ql_player *player = nullptr;
    ql_crowd *crowd = nullptr;
    CHECK(ql_crowd_create(rig, COUNT, 33, &crowd) == QL_ERROR_ARGUMENT && ql_crowd_create(rig, SIZE_MAX / 8, 3, &crowd) == QL_ERROR_OVERFLOW);
    CHECK(ql_player_create(rig, 3, &player) == QL_OK && ql_crowd_create(rig, COUNT, 3, &crowd) == QL_OK);
    CHECK(ql_play_layers(player, rig, all.data(), skin.data(), nullptr, COUNT) == QL_OK);
    CHECK(ql_crowd_sample(crowd, rig, all.data()) == QL_OK && ql_crowd_finish(crowd, rig, in_steps.data()) == QL_OK && are_same(skin, in_steps));
    for (size_t k = 0; k + 1 < COUNT; k++) {
        const double walked = 0.8 * k / 32, hip = walked + (k % 2 ? 0.4 : 0.2), knee = k % 3 ? -0.5 : walked;
        CHECK(is_turned(skin[k * NODES + HIP], hip) && is_turned(skin[k * NODES + KNEE], hip + knee));
    }
    CHECK(is_at(skin.back(), 3, 0, 0));
    fold(skin);
    inverse_kinematics(crowd, rig);

    CHECK(ql_crowd_sample(crowd, other, all.data()) == QL_ERROR_DATA && ql_crowd_sample(nullptr, rig, all.data()) == QL_ERROR_NULL);
    all[5].role = QL_OVER;
    CHECK(ql_play_layers(player, rig, all.data(), skin.data(), nullptr, COUNT) == QL_ERROR_ROLE);
    all[5].role = 3;
    CHECK(ql_play_layers(player, rig, all.data(), skin.data(), nullptr, COUNT) == QL_ERROR_ARGUMENT && are_same(skin, in_steps));

    for (ql_animation *clip : {walk, wave, sway, from_rest, from_start}) ql_animation_destroy(clip);
    for (ql_mask *mask : {lower, only_hip}) ql_mask_destroy(mask);
    ql_player_destroy(player);
    ql_crowd_destroy(crowd);
}

// In each loop the root goes two along X and one up, and only the first is taken out.
void root_motion(const ql_rig *rig) {
    const float keys[] = {0, 0, 0, 2, 0, 1};
    const ql_vec3 up = {0, 0, 1};
    const ql_channel channel = {ROOT, QL_TRANSLATION, QL_LINEAR, TIMES, keys, 2};
    ql_animation *walk = nullptr, *in_place = nullptr;
    ql_root_motion *motion = nullptr;
    ql_error error;
    CHECK(ql_animation_create(rig, &channel, 1, &walk, nullptr) == QL_OK);
    CHECK(ql_root_motion_create(rig, walk, HIP, QL_X, &up, &in_place, &motion, &error) == QL_ERROR_DATA && std::strstr(error.text, "node"));
    CHECK(ql_root_motion_create(rig, walk, ROOT, 8, &up, &in_place, &motion, nullptr) == QL_ERROR_ARGUMENT);
    CHECK(ql_root_motion_create(rig, walk, ROOT, QL_X, &up, &in_place, nullptr, nullptr) == QL_ERROR_NULL && !in_place && !motion);
    CHECK(ql_root_motion_create(rig, walk, ROOT, QL_X + QL_Y, &up, &in_place, &motion, nullptr) == QL_OK);

    const ql_playback halfway = {in_place, 0.5f, 1, 0};
    ql_mat3x4 skin[NODES];
    ql_player *player = nullptr;
    CHECK(ql_player_create(rig, 1, &player) == QL_OK && ql_play(player, rig, &halfway, skin, nullptr, 1) == QL_OK && is_at(skin[ROOT], 0, 0, 0.5));

    // The character faces +Y. It walks for a loop and a half, with a quarter of the weight on standing still.
    std::vector<ql_pose> places(2, {about_z(1.5707963f), {7, 0, 0}});
    const ql_travel travels[] = {{motion, 0.75f, 2.25f, 3, 1}, {nullptr, 0, 0, 1, 0}}, held = {motion, 0.75f, 2.25f, 1, 0};
    CHECK(ql_root_motion_apply(travels, 2, &places[0]) == QL_OK && ql_root_motion_apply(&held, 1, &places[1]) == QL_OK);
    CHECK(ql_root_motion_apply(nullptr, 0, &places[0]) == QL_OK && ql_root_motion_apply(travels, 2, nullptr) == QL_ERROR_NULL);
    CHECK(is_near(places[0].translation.x, 7) && is_near(places[0].translation.y, 2.25) && is_near(places[1].translation.y, 0.5));
    CHECK(is_near(ql_angle_between(places[0].rotation, about_z(1.5707963f)), 0));
    fold(places);

    for (ql_animation *clip : {walk, in_place}) ql_animation_destroy(clip);
    ql_root_motion_destroy(motion);
    ql_player_destroy(player);
}

} // namespace

unsigned check_layers() {
    ql_rig *rig = make_rig(1), *other = make_rig(2);
    layers(rig, other);
    root_motion(rig);
    ql_rig_destroy(rig);
    ql_rig_destroy(other);
    return digest;
}
