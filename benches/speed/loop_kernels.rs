//! The bodies of the loops, which `benches/build_time.rs` compiles too.

use quatlane::{Mat3, Mat4, Quat, Vec3, kernel};

kernel! {
    pub fn deskew(position: &mut Vec3, t: f32, start: Quat, end: Quat, shift: Vec3) {
        *position = start.slerp(end, t) * *position + shift * t;
    }

    pub fn step(position: &mut Vec3, rotation: &mut Quat, velocity: Vec3, omega: Vec3, dt: f32) {
        *position += velocity * dt;
        *rotation = rotation.integrate_exact(omega, dt);
    }

    pub fn blend(p0: Vec3, q0: Quat, s0: Vec3, p1: Vec3, q1: Quat, s1: Vec3, t: f32, out: &mut Mat4) {
        *out = Mat4::from_scale_rotation_translation(s0.lerp(s1, t), q0.slerp(q1, t), p0.lerp(p1, t));
    }

    pub fn covariance(scale: Vec3, rotation: Quat, out: &mut Mat3) {
        let size = Vec3::new(scale.x.exp(), scale.y.exp(), scale.z.exp());
        *out = rotation.normalize().principal_inertia_to_world(size * size);
    }

    // The target jumps, so that no turret comes to rest.
    pub fn aim(position: Vec3, rotation: &mut Quat, target: &mut Vec3, most: f32) {
        *rotation = rotation.rotate_towards(Quat::from_rotation_arc(Vec3::Z, *target - position), most);
        *target = -*target;
    }

    pub fn attach(position: Vec3, rotation: Quat, offset: Vec3, out: &mut Vec3) {
        *out = position + rotation * offset;
    }
}
