/* quatlane: fast quaternions that give the same bits on every machine, and as the Rust crate does.
 *
 * The product is Hamilton's, axes are right-handed, and angles are radians. Matrices are column-major
 * and act on column vectors: the same floats as DirectXMath's. "Unit" input is assumed, not checked.
 * A NaN goes through to the result; zero and opposite vectors, poles and half turns get usable answers.
 *
 * Nothing unwinds or keeps global state. Any call may run on any thread, and only a ql_player or a
 * ql_crowd needs to be one thread's at a time. MIT or Apache-2.0, at your option. */
#ifndef QUATLANE_H
#define QUATLANE_H

#include <stddef.h>
#include <stdint.h>

/* CMake defines QL_DLL for users of the DLL. Without it, each call into a DLL takes one more jump. */
#if defined(_WIN32) && defined(QL_DLL)
#define QL_API __declspec(dllimport)
#else
#define QL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Types. All are plain floats, aligned to 4. ---- */

typedef struct ql_quat { float x, y, z, w; } ql_quat; /* as XMFLOAT4 */
typedef struct ql_vec3 { float x, y, z; } ql_vec3;    /* as XMFLOAT3 */
typedef struct ql_wxyz { float w, x, y, z; } ql_wxyz; /* as CMSIS-DSP and splat files store a quaternion */
typedef struct ql_mat3 { float m[9]; } ql_mat3;       /* by columns, as XMFLOAT3X3 */
typedef struct ql_mat4 { float m[16]; } ql_mat4;      /* by columns, as XMFLOAT4X4 */
typedef struct ql_mat3x4 { float m[12]; } ql_mat3x4;  /* by rows, each ending in its translation, as XMFLOAT3X4 */
typedef struct ql_dual_quat { ql_quat real, dual; } ql_dual_quat;
typedef struct ql_axis_angle { ql_vec3 axis; float angle; } ql_axis_angle;
typedef struct ql_pose { ql_quat rotation; ql_vec3 translation; } ql_pose; /* rotates, then translates */

/* A call that does not return QL_OK has written nothing, but for a ql_error. */
typedef int ql_status;
enum {
    QL_OK = 0,
    QL_ERROR_NULL = 1,     /* a pointer is null */
    QL_ERROR_STRIDE = 2,   /* an output's stride is less than its element */
    QL_ERROR_OVERFLOW = 3, /* an operand would pass the end of the address space */
    QL_ERROR_ARGUMENT = 4, /* a constant is unknown, a count or time does not fit, or an array is misaligned */
    QL_ERROR_DATA = 5,     /* a rig, clip, mask or mesh is not valid, or an object is another rig's */
    QL_ERROR_ROLE = 6,     /* a clip is additive and not added, or the reverse, or a plain layer has a mask */
    QL_ERROR_NODE = 7      /* a node does not exist, is fixed and must turn, or is not below the one before */
};

/* A constant string, for any number. */
QL_API const char *ql_status_text(ql_status status);

/* The order of Euler angles: QL_EULER_YXZ turns about Y, the new X, then the new Z. Add
 * QL_EULER_EXTRINSIC for fixed axes. A ql_vec3 holds the first, second and third angle. */
enum {
    QL_EULER_ZYX = 0, QL_EULER_ZXY = 1, QL_EULER_YXZ = 2, QL_EULER_YZX = 3, QL_EULER_XYZ = 4, QL_EULER_XZY = 5,
    QL_EULER_ZYZ = 6, QL_EULER_ZXZ = 7, QL_EULER_YXY = 8, QL_EULER_YZY = 9, QL_EULER_XYX = 10, QL_EULER_XZX = 11,
    QL_EULER_EXTRINSIC = 12
};

/* ---- Single values. They use no heap, and the linker drops those that are not called. ---- */

QL_API ql_quat ql_mul(ql_quat a, ql_quat b); /* b, then a: XMQuaternionMultiply(b, a) */
QL_API ql_vec3 ql_rotate(ql_quat q, ql_vec3 v); /* by unit q */
QL_API ql_vec3 ql_rotate_inverse(ql_quat q, ql_vec3 v);
QL_API float ql_length(ql_quat q);
QL_API ql_quat ql_normalize(ql_quat q); /* zero gives the identity */
QL_API ql_quat ql_conjugate(ql_quat q);
QL_API ql_quat ql_inverse(ql_quat q); /* of any length; zero gives the identity */
/* Blends of unit a and b, the short way round: normalised and straight, or at constant speed. */
QL_API ql_quat ql_nlerp(ql_quat a, ql_quat b, float t);
QL_API ql_quat ql_slerp(ql_quat a, ql_quat b, float t);
QL_API ql_quat ql_from_axis_angle(ql_vec3 axis, float angle); /* an axis of any length; zero gives the identity */
QL_API ql_axis_angle ql_to_axis_angle(ql_quat q); /* a unit axis, and an angle from 0 to pi */
/* A scaled axis, or rotation vector, is the axis times the angle. */
QL_API ql_quat ql_from_scaled_axis(ql_vec3 v);
QL_API ql_vec3 ql_to_scaled_axis(ql_quat q);
QL_API float ql_angle_between(ql_quat a, ql_quat b); /* of the turn from a to b, from 0 to pi */
/* An unknown order gives NaN. At a pole the last angle is zero. */
QL_API ql_quat ql_from_euler(int order, ql_vec3 angles);
QL_API ql_vec3 ql_to_euler(int order, ql_quat q);
QL_API ql_quat ql_from_mat3(ql_mat3 m); /* of a rotation matrix */
QL_API ql_mat3 ql_to_mat3(ql_quat q);   /* of unit q */
QL_API ql_mat4 ql_to_mat4(ql_quat q);
QL_API ql_quat ql_from_rotation_arc(ql_vec3 from, ql_vec3 to); /* the least turn, between vectors of any length */
/* q after dt at the angular velocity omega, renormalised. omega is in the world's frame, or with _body
 * in q's own, as a gyro gives it. The plain step is of first order; _exact is exact for a constant omega. */
QL_API ql_quat ql_integrate(ql_quat q, ql_vec3 omega, float dt);
QL_API ql_quat ql_integrate_body(ql_quat q, ql_vec3 omega, float dt);
QL_API ql_quat ql_integrate_exact(ql_quat q, ql_vec3 omega, float dt);
QL_API ql_quat ql_integrate_exact_body(ql_quat q, ql_vec3 omega, float dt);
/* The omega that turns from into to in dt, the short way round. */
QL_API ql_vec3 ql_angular_velocity(ql_quat from, ql_quat to, float dt);
QL_API ql_vec3 ql_angular_velocity_body(ql_quat from, ql_quat to, float dt);
QL_API ql_quat ql_from_wxyz(ql_wxyz q);
QL_API ql_wxyz ql_to_wxyz(ql_quat q);

/* ---- Batches. Each element gets the bits of the single call, on the CPU's widest SIMD. ----
 *
 * An operand is a pointer and a stride in bytes, at any alignment; no byte between its elements is
 * touched. A stride of 0 on an input repeats one value. With a count of 0, pointers may be null.
 *
 * An output may be exactly an input, with the same pointer and stride, and operands may be different
 * fields of the same structs. A repeated value is read before anything is written. Any other overlap
 * with the output leaves unspecified floats there, and does no other harm.
 *
 * A call is fastest when each stride is its element's size, or 0 for t, dt, or the pose that moves points. */

QL_API ql_status ql_batch_mul(const ql_quat *a, size_t a_stride, const ql_quat *b, size_t b_stride,
    ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_rotate(const ql_quat *q, size_t q_stride, const ql_vec3 *v, size_t v_stride,
    ql_vec3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_rotate_inverse(const ql_quat *q, size_t q_stride, const ql_vec3 *v, size_t v_stride,
    ql_vec3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_normalize(const ql_quat *q, size_t q_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_conjugate(const ql_quat *q, size_t q_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_inverse(const ql_quat *q, size_t q_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_nlerp(const ql_quat *a, size_t a_stride, const ql_quat *b, size_t b_stride,
    const float *t, size_t t_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_slerp(const ql_quat *a, size_t a_stride, const ql_quat *b, size_t b_stride,
    const float *t, size_t t_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_from_mat3(const ql_mat3 *m, size_t m_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_to_mat3(const ql_quat *q, size_t q_stride, ql_mat3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_to_mat4(const ql_quat *q, size_t q_stride, ql_mat4 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_from_euler(int order, const ql_vec3 *angles, size_t angles_stride,
    ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_to_euler(int order, const ql_quat *q, size_t q_stride,
    ql_vec3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_from_axis_angle(const ql_vec3 *axis, size_t axis_stride,
    const float *angle, size_t angle_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_to_axis_angle(const ql_quat *q, size_t q_stride,
    ql_axis_angle *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_from_scaled_axis(const ql_vec3 *v, size_t v_stride,
    ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_to_scaled_axis(const ql_quat *q, size_t q_stride,
    ql_vec3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_angle_between(const ql_quat *a, size_t a_stride, const ql_quat *b, size_t b_stride,
    float *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_from_rotation_arc(const ql_vec3 *from, size_t from_stride,
    const ql_vec3 *to, size_t to_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_integrate(const ql_quat *q, size_t q_stride, const ql_vec3 *omega, size_t omega_stride,
    const float *dt, size_t dt_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_integrate_body(const ql_quat *q, size_t q_stride, const ql_vec3 *omega, size_t omega_stride,
    const float *dt, size_t dt_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_integrate_exact(const ql_quat *q, size_t q_stride, const ql_vec3 *omega, size_t omega_stride,
    const float *dt, size_t dt_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_integrate_exact_body(const ql_quat *q, size_t q_stride,
    const ql_vec3 *omega, size_t omega_stride, const float *dt, size_t dt_stride,
    ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_angular_velocity(const ql_quat *from, size_t from_stride, const ql_quat *to, size_t to_stride,
    const float *dt, size_t dt_stride, ql_vec3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_angular_velocity_body(const ql_quat *from, size_t from_stride,
    const ql_quat *to, size_t to_stride, const float *dt, size_t dt_stride,
    ql_vec3 *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_from_wxyz(const ql_wxyz *q, size_t q_stride, ql_quat *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_to_wxyz(const ql_quat *q, size_t q_stride, ql_wxyz *out, size_t out_stride, size_t count);
/* The matrix that scales each axis, rotates, then translates. */
QL_API ql_status ql_batch_from_scale_rotation_translation(const ql_vec3 *scale, size_t scale_stride,
    const ql_quat *rotation, size_t rotation_stride, const ql_vec3 *translation, size_t translation_stride,
    ql_mat4 *out, size_t out_stride, size_t count);

/* ql_rotate(q, v) + translation. */
QL_API ql_status ql_batch_transform(const ql_quat *q, size_t q_stride,
    const ql_vec3 *translation, size_t translation_stride,
    const ql_vec3 *v, size_t v_stride, ql_vec3 *out, size_t out_stride, size_t count);
/* Moves each point by the pose at its own time, as for a lidar sweep. The pose goes from start to end at constant
 * speed, by slerp and along a straight line, and goes on beyond them. The two times must be finite, and differ. */
QL_API ql_status ql_batch_deskew(ql_pose start, float start_time, ql_pose end, float end_time,
    const float *time, size_t time_stride, const ql_vec3 *v, size_t v_stride,
    ql_vec3 *out, size_t out_stride, size_t count);

/* Rotations in 4, 6 or 8 bytes each, in the crate's stored formats: within 4.9e-3, 1.6e-4 and 6.4e-6
 * radians. Any bytes unpack to a unit quaternion. */
QL_API ql_status ql_batch_pack(size_t bytes, const ql_quat *q, size_t q_stride,
    void *out, size_t out_stride, size_t count);
QL_API ql_status ql_batch_unpack(size_t bytes, const void *packed, size_t packed_stride,
    ql_quat *out, size_t out_stride, size_t count);

/* One array of count floats for each component: the fastest layout. Inputs are only read, and an
 * output may be exactly an input. */
typedef struct ql_quat_soa { float *x, *y, *z, *w; } ql_quat_soa;
typedef struct ql_vec3_soa { float *x, *y, *z; } ql_vec3_soa;

QL_API ql_status ql_soa_mul(const ql_quat_soa *a, const ql_quat_soa *b, const ql_quat_soa *out, size_t count);
QL_API ql_status ql_soa_rotate(const ql_quat_soa *q, const ql_vec3_soa *v, const ql_vec3_soa *out, size_t count);
QL_API ql_status ql_soa_nlerp(const ql_quat_soa *a, const ql_quat_soa *b, float t,
    const ql_quat_soa *out, size_t count);
QL_API ql_status ql_soa_slerp(const ql_quat_soa *a, const ql_quat_soa *b, float t,
    const ql_quat_soa *out, size_t count);

/* ---- Fixed point, for cores with no FPU. Only the two conversions link float code. ----
 *
 * Components, matrix entries and t are Q1.30, and angles are Q2.29 radians. A call does what its namesake above
 * does. Any bits are safe: where unit input is assumed and not given, the result may wrap. */

#define QL_FIXED_ONE INT32_C(1073741824)
#define QL_FIXED_PI INT32_C(1686629713)
typedef struct ql_fixed_quat { int32_t x, y, z, w; } ql_fixed_quat;
typedef struct ql_fixed_vec3 { int32_t x, y, z; } ql_fixed_vec3;
typedef struct ql_fixed_mat3 { int32_t m[9]; } ql_fixed_mat3;
typedef struct ql_fixed_axis_angle { ql_fixed_vec3 axis; int32_t angle; } ql_fixed_axis_angle;
typedef struct ql_fixed_angles { int32_t yaw, pitch, roll; } ql_fixed_angles; /* as QL_EULER_ZYX */

QL_API ql_fixed_quat ql_fixed_mul(ql_fixed_quat a, ql_fixed_quat b);
QL_API ql_fixed_quat ql_fixed_conjugate(ql_fixed_quat q);
QL_API int32_t ql_fixed_dot(ql_fixed_quat a, ql_fixed_quat b);
/* v is in any unit, and no longer than QL_FIXED_ONE. The result is off by a few of those units. */
QL_API ql_fixed_vec3 ql_fixed_rotate(ql_fixed_quat q, ql_fixed_vec3 v);
QL_API ql_fixed_vec3 ql_fixed_rotate_inverse(ql_fixed_quat q, ql_fixed_vec3 v);
QL_API ql_fixed_quat ql_fixed_normalize(ql_fixed_quat q);
QL_API ql_fixed_quat ql_fixed_nlerp(ql_fixed_quat a, ql_fixed_quat b, int32_t t);
/* step is omega times dt, in Q1.30 radians. These are exact for a constant omega. */
QL_API ql_fixed_quat ql_fixed_integrate(ql_fixed_quat q, ql_fixed_vec3 step);
QL_API ql_fixed_quat ql_fixed_integrate_body(ql_fixed_quat q, ql_fixed_vec3 step);
QL_API ql_fixed_quat ql_fixed_from_rotation_arc(ql_fixed_vec3 from, ql_fixed_vec3 to);
QL_API ql_fixed_quat ql_fixed_from_axis_angle(ql_fixed_vec3 axis, int32_t angle);
QL_API ql_fixed_axis_angle ql_fixed_to_axis_angle(ql_fixed_quat q);
QL_API ql_fixed_quat ql_fixed_from_yaw_pitch_roll(ql_fixed_angles angles);
QL_API ql_fixed_angles ql_fixed_to_yaw_pitch_roll(ql_fixed_quat q);
QL_API ql_fixed_mat3 ql_fixed_to_mat3(ql_fixed_quat q);
QL_API ql_fixed_quat ql_fixed_from_quat(ql_quat q); /* clamped to the range; a NaN gives the identity */
QL_API ql_quat ql_fixed_to_quat(ql_fixed_quat q);

/* A sensor's reading, of as many numbers as the name has letters at its end. Any bits give a unit quaternion, and
 * null gives the identity. For floats, pass the result to ql_fixed_to_quat. */
QL_API ql_fixed_quat ql_fixed_from_q14_xyzw(const int16_t *raw); /* BNO08x */
QL_API ql_fixed_quat ql_fixed_from_q14_wxyz(const int16_t *raw); /* BNO055 */
QL_API ql_fixed_quat ql_fixed_from_q30_wxyz(const int32_t *raw); /* the DMP of an MPU-6050 */
QL_API ql_fixed_quat ql_fixed_from_q30_xyz(const int32_t *raw);  /* the DMP of an ICM-20948 */
QL_API ql_fixed_quat ql_fixed_from_f16_xyz(const uint16_t *raw); /* LSM6DSV: the bits of half floats */

/* ---- Rigs and skins. A firmware build leaves these out. ----
 *
 * A _create call copies what it is given, and takes memory from malloc; if that runs out, the program
 * aborts. Its error may be null. A _destroy call ignores null. Objects may be destroyed in any order. */

typedef struct ql_rig ql_rig;
typedef struct ql_animation ql_animation;
typedef struct ql_mask ql_mask;
typedef struct ql_root_motion ql_root_motion;
typedef struct ql_player ql_player;
typedef struct ql_crowd ql_crowd;
typedef struct ql_skin ql_skin;

/* Names the node, channel, key or vertex that is wrong. */
typedef struct ql_error { char text[160]; } ql_error;

/* Nodes come in any order. A root's parent is -1. A matrix, if not null, stands in for the rest. */
typedef struct ql_node { int32_t parent; ql_quat rotation; ql_vec3 translation, scale; const ql_mat4 *matrix; } ql_node;

/* Each joint is a node, and has an inverse bind matrix. */
QL_API ql_status ql_rig_create(const ql_node *nodes, size_t node_count, const uint32_t *joints,
    const ql_mat4 *inverse_binds, size_t joint_count, ql_rig **out, ql_error *error);
QL_API void ql_rig_destroy(ql_rig *rig);

/* A channel as glTF has it. It has one key for each time, or three for a spline: a ql_quat for a
 * rotation, and a ql_vec3 otherwise. */
enum { QL_ROTATION = 0, QL_TRANSLATION = 1, QL_SCALE = 2 };
enum { QL_STEP = 0, QL_LINEAR = 1, QL_CUBIC_SPLINE = 2 };
typedef struct ql_channel {
    uint32_t node;
    int property, interpolation;
    const float *times, *keys;
    size_t time_count;
} ql_channel;

QL_API ql_status ql_animation_create(const ql_rig *rig, const ql_channel *channels, size_t count,
    ql_animation **out, ql_error *error);
QL_API float ql_animation_duration(const ql_animation *animation); /* 0 for null */
QL_API void ql_animation_destroy(ql_animation *animation);

/* Only the ratios of a character's weights count. Unless it is looping, a time is held at the ends. */
typedef struct ql_playback { const ql_animation *animation; float time, weight; int looping; } ql_playback;

/* Scratch memory for a rig, and for characters that each blend so many playbacks: from 1 to 255. */
QL_API ql_status ql_player_create(const ql_rig *rig, size_t playbacks, ql_player **out);
QL_API void ql_player_destroy(ql_player *player);

/* A frame of count characters, one after another in each array. It writes a skinning matrix for each
 * joint, and unless world is null, a world matrix for each node. It allocates only for a larger crowd
 * than the player has seen. ql_play_dual keeps the matrices' rotations and translations. */
QL_API ql_status ql_play(ql_player *player, const ql_rig *rig, const ql_playback *playbacks,
    ql_mat3x4 *skin, ql_mat3x4 *world, size_t count);
QL_API ql_status ql_play_dual(ql_player *player, const ql_rig *rig, const ql_playback *playbacks,
    ql_dual_quat *skin, size_t count);

/* A weight for each node, which limits a layer to part of the body; or 1 for node and all below it, and 0 elsewhere. */
QL_API ql_status ql_mask_create(const ql_rig *rig, const float *weights, size_t count, ql_mask **out, ql_error *error);
QL_API ql_status ql_mask_create_below(const ql_rig *rig, uint32_t node, ql_mask **out, ql_error *error);
QL_API void ql_mask_destroy(ql_mask *mask);

/* A clip for QL_ADDED: how animation differs from the pose of reference, or with null from the rest pose. */
QL_API ql_status ql_animation_create_additive(const ql_rig *rig, const ql_animation *animation,
    const ql_playback *reference, ql_animation **out, ql_error *error);

/* A character's plain layers blend first, as playbacks do. Then each other layer, in order, replaces that
 * share of the pose which is its weight, or is added at its weight. Only those may have a mask.
 * A layer with a null animation is left out, and a character with none stays at rest. */
enum { QL_PLAIN = 0, QL_OVER = 1, QL_ADDED = 2 };
typedef struct ql_layer { ql_playback playback; int role; const ql_mask *mask; } ql_layer;

/* ql_play with layers for playbacks. */
QL_API ql_status ql_play_layers(ql_player *player, const ql_rig *rig, const ql_layer *layers,
    ql_mat3x4 *skin, ql_mat3x4 *world, size_t count);

/* The same frame in steps, with IK between sample and finish. A crowd keeps the poses of count characters, which
 * each have so many layers: from 1 to 32. An operand, as in a batch, has an element for each character.
 * Points are in the space of the rig's roots, and a weight of 0 changes nothing. */
QL_API ql_status ql_crowd_create(const ql_rig *rig, size_t count, size_t layers, ql_crowd **out);
QL_API void ql_crowd_destroy(ql_crowd *crowd);
QL_API ql_status ql_crowd_sample(ql_crowd *crowd, const ql_rig *rig, const ql_layer *layers);
/* One node's world matrix, in the poses as they are now. */
QL_API ql_status ql_crowd_world(ql_crowd *crowd, const ql_rig *rig, uint32_t node, ql_mat3x4 *out, size_t out_stride);
/* Turns hip and knee so that end is on target, or as near as it can be, with the knee on the side of pole. */
QL_API ql_status ql_crowd_reach(ql_crowd *crowd, const ql_rig *rig, uint32_t hip, uint32_t knee, uint32_t end,
    const ql_vec3 *target, size_t target_stride, const ql_vec3 *pole, size_t pole_stride,
    const float *weight, size_t weight_stride);
/* Turns node so that its own axis points at target. */
QL_API ql_status ql_crowd_aim(ql_crowd *crowd, const ql_rig *rig, uint32_t node,
    const ql_vec3 *axis, size_t axis_stride, const ql_vec3 *target, size_t target_stride,
    const float *weight, size_t weight_stride);
QL_API ql_status ql_crowd_finish(ql_crowd *crowd, const ql_rig *rig, ql_mat3x4 *skin);
QL_API ql_status ql_crowd_finish_dual(ql_crowd *crowd, const ql_rig *rig, ql_dual_quat *skin);

/* Splits a clip into one that stays in place, and the motion of node: its travel along a sum of axes and, unless
 * turn is null, its turning about that axis. To walk with +Y up, pass QL_X + QL_Z and {0, 1, 0}. */
enum { QL_X = 1, QL_Y = 2, QL_Z = 4 };
QL_API ql_status ql_root_motion_create(const ql_rig *rig, const ql_animation *animation, uint32_t node, int travel,
    const ql_vec3 *turn, ql_animation **in_place, ql_root_motion **out, ql_error *error);
QL_API void ql_root_motion_destroy(ql_root_motion *motion);

/* A motion from one time to another; a null one stands still. Give looping times before they are wrapped. */
typedef struct ql_travel { const ql_root_motion *motion; float from, to, weight; int looping; } ql_travel;

/* Moves one character's place by the blend of its count travels. Only the ratios of their weights count. */
QL_API ql_status ql_root_motion_apply(const ql_travel *travels, size_t count, ql_pose *place);

/* Each of count vertices has from 1 to 8 influences: as many joints, of QL_U8 or QL_U16, and weights,
 * of any of the three. Weights are divided by their sum; if all are zero, no joint moves the vertex. */
enum { QL_U8 = 0, QL_U16 = 1, QL_F32 = 2 };
QL_API ql_status ql_skin_create(size_t influences, int joint_type, const void *joints, size_t joint_stride,
    int weight_type, const void *weights, size_t weight_stride, size_t count, size_t joint_count,
    ql_skin **out, ql_error *error);
QL_API void ql_skin_destroy(ql_skin *skin);

/* Operands, as in a batch. A tangent is four floats, the last its handedness. */
typedef struct ql_vertices {
    ql_vec3 *positions, *normals;
    float *tangents;
    size_t position_stride, normal_stride, tangent_stride;
} ql_vertices;

/* Moves the skin's vertices by one character's joints. from is only read, and may be the same as to.
 * Normals or tangents that are null in to are left out. Under matrices they come out unit, and normals
 * stay perpendicular at any scale whose axes are within a factor of 1e15 of each other.
 * Dual quaternions that are not aligned to 16 are first copied to the heap. */
QL_API ql_status ql_skin_apply(const ql_skin *skin, const ql_mat3x4 *joints, const ql_vertices *from,
    const ql_vertices *to);
QL_API ql_status ql_skin_apply_dual(const ql_skin *skin, const ql_dual_quat *joints,
    const ql_vertices *from, const ql_vertices *to);

#ifdef __cplusplus
}
#endif

#endif
