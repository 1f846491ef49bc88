// An arm of two bones, from its clip to its vertices, against plane trigonometry.
#include "check.hpp"
#include <cmath>
#include <cstring>
#include <quatlane.h>
#include <vector>

namespace {

const float QUARTER = 1.5707963f;
const ql_quat NO_TURN = {0, 0, 0, 1};

ql_mat4 shifted(float x) { return {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1}}; }

bool near(ql_vec3 v, float x, float y, float z) { return std::fabs(v.x - x) + std::fabs(v.y - y) + std::fabs(v.z - z) < 1e-5f; }

// The elbow, node 0, is one along X from the shoulder, whose fixed matrix is two along.
ql_status make_rig(int32_t shoulders_parent, ql_rig **rig, ql_error *error) {
    const ql_mat4 shoulder = shifted(2), inverse_binds[] = {shifted(-2), shifted(-3)};
    const ql_node nodes[] = {{1, NO_TURN, {1, 0, 0}, {1, 1, 1}, nullptr}, {shoulders_parent, NO_TURN, {0, 0, 0}, {1, 1, 1}, &shoulder}};
    const uint32_t joints[] = {1, 0};
    return ql_rig_create(nodes, 2, joints, inverse_binds, 2, rig, error);
}

struct Vertex {
    ql_vec3 position, normal;
    float tangent[4];
    uint8_t joints[3];
    uint16_t weights[3];
};

ql_vertices view(std::vector<Vertex> &all) { return {&all[0].position, &all[0].normal, all[0].tangent, sizeof(Vertex), sizeof(Vertex), sizeof(Vertex)}; }

ql_status make_skin(const std::vector<Vertex> &all, ql_skin **skin, ql_error *error) {
    return ql_skin_create(3, QL_U8, all[0].joints, sizeof(Vertex), QL_U16, all[0].weights, sizeof(Vertex), all.size(), 2, skin, error);
}

// The joints are those of an elbow that is bent by `angle`, and raised by `lift`.
void check_skin(const ql_mat3x4 *matrices, const ql_dual_quat *motions, float angle, float lift) {
    std::vector<Vertex> rest(37, {{4, 0, 0}, {1, 0, 0}, {0, 1, 0, -1}, {0, 1, 0}, {500, 1000, 500}}), posed = rest;
    ql_skin *skin = nullptr;
    CHECK(make_skin(rest, &skin, nullptr) == QL_OK);
    const ql_vertices from = view(rest), to = view(posed);
    const float c = std::cos(angle / 2), s = std::sin(angle / 2);
    CHECK(ql_skin_apply(skin, matrices, &from, &to) == QL_OK);
    for (const Vertex &v : posed) CHECK(near(v.position, 3 + c * c, c * s, lift / 2) && near(v.normal, c, s, 0) && v.tangent[3] == -1);
    CHECK(ql_skin_apply_dual(skin, motions, &from, &from) == QL_OK);
    for (const Vertex &v : rest) CHECK(near(v.position, 3 + c, s, lift / 2) && near({v.tangent[0], v.tangent[1], v.tangent[2]}, -s, c, 0));

    const ql_vertices only_positions = {to.positions, nullptr, nullptr, sizeof(Vertex), 0, 0};
    CHECK(ql_skin_apply(skin, matrices, &only_positions, &to) == QL_ERROR_NULL && near(posed[0].position, 3 + c * c, c * s, lift / 2));
    CHECK(ql_skin_apply(skin, matrices, &from, &only_positions) == QL_OK && near(posed[36].normal, c, s, 0));
    ql_skin_destroy(skin);

    ql_error error;
    rest[21].joints[2] = 2;
    CHECK(make_skin(rest, &skin, &error) == QL_ERROR_DATA && std::strstr(error.text, "vertex 21"));
}

} // namespace

void check_characters() {
    ql_rig *rig = nullptr, *other = nullptr;
    ql_error error;
    CHECK(make_rig(0, &rig, &error) == QL_ERROR_DATA && !rig && std::strstr(error.text, "cycle"));
    CHECK(make_rig(-1, nullptr, &error) == QL_ERROR_NULL && make_rig(-1, &rig, nullptr) == QL_OK);

    const float times[] = {0, 2}, backwards[] = {2, 0}, lifts[] = {1, 0, 0, 1, 0, 1};
    const ql_quat turns[] = {NO_TURN, ql_from_axis_angle({0, 0, 1}, QUARTER)};
    ql_channel channels[] = {{0, QL_ROTATION, QL_LINEAR, times, &turns[0].x, 2}, {0, QL_TRANSLATION, QL_LINEAR, times, lifts, 2}};
    ql_animation *bend = nullptr, *refused = nullptr;
    CHECK(ql_animation_create(rig, channels, 2, &bend, nullptr) == QL_OK && ql_animation_duration(bend) == 2);
    channels[1].times = backwards;
    CHECK(ql_animation_create(rig, channels, 2, &refused, &error) == QL_ERROR_DATA && std::strstr(error.text, "channel 1"));
    channels[1].property = 3;
    CHECK(ql_animation_create(rig, channels, 2, &refused, &error) == QL_ERROR_ARGUMENT && !refused);

    // Each character's second playback has no weight, and every other character loops.
    const size_t count = 37;
    std::vector<ql_playback> playbacks;
    for (size_t k = 0; k < count; k++) playbacks.insert(playbacks.end(), {{bend, 0.09f * k, 3, int(k % 2)}, {bend, 1, 0, 0}});
    std::vector<ql_mat3x4> skin(2 * count), world(2 * count);
    struct Misaligned { float before; ql_dual_quat motions[2 * count]; };
    alignas(16) Misaligned dual;
    ql_player *player = nullptr;
    CHECK(ql_player_create(rig, 0, &player) == QL_ERROR_ARGUMENT && ql_player_create(rig, 2, &player) == QL_OK);
    CHECK(ql_play(player, rig, playbacks.data(), skin.data(), world.data(), count) == QL_OK);
    CHECK(ql_play_dual(player, rig, playbacks.data(), dual.motions, count) == QL_OK);
    for (size_t k = 0; k < count; k++) {
        const float share = (k % 2 ? std::fmod(0.09f * k, 2.0f) : std::fmin(0.09f * k, 2.0f)) / 2, *elbow = world[2 * k].m;
        CHECK(near({elbow[3], elbow[7], elbow[11]}, 3, 0, share));
        check_skin(&skin[2 * k], &dual.motions[2 * k], QUARTER * share, share);
    }

    const ql_node lone = {-1, NO_TURN, {0, 0, 0}, {1, 1, 1}, nullptr};
    const std::vector<ql_mat3x4> before = skin;
    CHECK(ql_rig_create(&lone, 1, nullptr, nullptr, 0, &other, nullptr) == QL_OK);
    CHECK(ql_play(player, other, playbacks.data(), skin.data(), nullptr, count) == QL_ERROR_DATA);
    playbacks[0].time = 1;
    playbacks.back().animation = nullptr;
    CHECK(ql_play(player, rig, playbacks.data(), skin.data(), nullptr, count) == QL_ERROR_NULL);
    CHECK(std::memcmp(skin.data(), before.data(), skin.size() * sizeof skin[0]) == 0);

    // The sanitizer reports what these do not free.
    ql_rig_destroy(rig);
    ql_rig_destroy(other);
    ql_rig_destroy(nullptr);
    ql_animation_destroy(bend);
    ql_player_destroy(player);
}
