//! Each game loop as one kernel, and the call that runs it on a scene.

use super::ours::*;
use super::{DT, TICK};
use core::hint::black_box;
use quatlane::batch::Kernels;
use quatlane::{Mat3, Mat4, Quat, Selection, Vec3, Vec4, fields, kernel, lift};

kernel! {
    fn accelerate(
        linear: &mut Vec3, angular: &mut Vec3, rotation: Quat, kinematic: bool,
        drag: f32, spin_kept: f32, push: Vec3, inertia: Mat3, dt: f32,
    ) {
        let faster = *linear * (1.0 / (1.0 + dt * drag)) + push;
        // The gyroscopic term turns the angular momentum, in the body's frame, and keeps its length.
        let local = rotation.inverse() * (*angular * spin_kept);
        let momentum = inertia * local;
        let turned = momentum - dt * local.cross(momentum);
        let turned = turned * (momentum.length_squared() / turned.length_squared()).sqrt();
        let spin = select(turned.length_squared().gt(0.0), rotation * (inertia.inverse() * turned), Vec3::ZERO);
        (*linear, *angular) = select(kinematic, (*linear, *angular), (faster, spin));
    }

    fn pin(
        at_a: &mut Vec3, turn_a: &mut Quat, mass_a: f32, inertia_a: Mat3,
        at_b: &mut Vec3, turn_b: &mut Quat, mass_b: f32, inertia_b: Mat3,
        anchor_a: Vec3, anchor_b: Vec3, offset: Vec3, total: &mut Vec3, compliance: f32, dt: f32,
    ) {
        let (arm_a, arm_b) = (*turn_a * anchor_a, *turn_b * anchor_b);
        let gap = *at_b - *at_a + arm_b - arm_a + offset;
        let way = -gap.normalize_or_zero();
        let give = inverse_mass(mass_a, inertia_a, arm_a, way) + inverse_mass(mass_b, inertia_b, arm_b, way);
        let impulse = way * select(give.le(f32::EPSILON), 0.0, -gap.length() / (give + compliance / dt.powi(2)));
        *total += impulse;
        *at_a += impulse * mass_a;
        *at_b -= impulse * mass_b;
        *turn_a = Quat::from_scaled_axis(inertia_a * arm_a.cross(impulse)) * *turn_a;
        *turn_b = Quat::from_scaled_axis(inertia_b * arm_b.cross(-impulse)) * *turn_b;
    }

    fn inverse_mass(mass: f32, inertia: Mat3, arm: Vec3, way: Vec3) -> f32 {
        let axis = arm.cross(way);
        mass + axis.dot(inertia * axis)
    }

    fn steer(at: &mut Vec3, velocity: &mut Vec3, turn: &mut Quat, #[uniform] flock: &[(Vec3, Vec3)], sight: f32, dt: f32) {
        let ([mut apart, mut along, mut together], mut seen) = ([Vec3::ZERO; 3], number(0.0));
        for &(other, its_velocity) in flock {
            let away = *at - other;
            let squared = away.length_squared();
            let sees = squared.lt(sight * sight) & squared.gt(0.0);
            apart += select(sees, away / squared, Vec3::ZERO);
            along += select(sees, its_velocity, Vec3::ZERO);
            together += select(sees, other, Vec3::ZERO);
            seen += select(sees, 1.0, 0.0);
        }
        let force = apart + (along / seen - *velocity) + (together / seen - *at);
        let force = select(seen.gt(0.0), force.clamp_length_max(4.0), Vec3::ZERO);
        *velocity = (*velocity + force * dt).clamp_length(1.0, 5.0);
        *at = (*at + *velocity * dt).rem_euclid(Vec3::splat(20.0));
        *turn = Quat::from_rotation_arc(Vec3::NEG_Z, velocity.normalize());
    }

    fn smooth(eye: &mut Vec3, target: &mut Vec3, turn: &mut Quat, wanted_eye: Vec3, wanted_target: Vec3, lag: f32, dt: f32) {
        let kept = lag.powf(dt * 60.0);
        *eye = *eye * kept + wanted_eye * (1.0 - kept);
        *target = wanted_target.lerp(*target, kept);
        let back = -(*target - *eye).normalize_or(Vec3::NEG_Z);
        let right = Vec3::Y.cross(back).normalize_or(back.any_orthonormal_vector());
        *turn = Quat::from_mat3(&Mat3::from_cols(right, back.cross(right), back));
    }

    fn cull(world: Mat4, centre: Vec3, half: Vec3, #[uniform] frustum: [Vec4; 6], visible: &mut bool) {
        let (centre, mut inside) = (world.transform_point3(centre), lift(true));
        for plane in frustum {
            let normal = lift(plane.truncate());
            let along = Vec3::new(
                normal.dot(world.x_axis.truncate()),
                normal.dot(world.y_axis.truncate()),
                normal.dot(world.z_axis.truncate()),
            );
            inside &= (normal.dot(centre) + plane.w + along.abs().dot(half)).gt(0.0);
        }
        *visible = inside;
    }

    fn burn(
        at: &mut Vec3, velocity: &mut Vec3, turn: &mut Quat, spin: Vec3, age: &mut f32, life: f32,
        size: &mut f32, colour: &mut Vec4, dt: f32, #[uniform] effect: &Effect,
    ) {
        *age += dt;
        let share = (*age / life).clamp(0.0, 1.0);
        let key = (share * 3.0).floor().min(2.0);
        let (index, sizes) = (key.to_u32(), &effect.sizes);
        *size = index.lookup(sizes).lerp((index + 1).lookup(sizes), share * 3.0 - key);
        *at += *velocity * dt;
        *velocity += (lift(effect.gravity) - *velocity * effect.drag) * dt;
        *turn = Quat::from_scaled_axis(spin * dt) * *turn;
        *colour = lift(effect.colours[0]).lerp(effect.colours[1], share);
    }

    fn between(
        first: u16, last: u16, p0: Vec3, q0: Quat, s0: Vec3, p1: Vec3, q1: Quat, s1: Vec3,
        p: &mut Vec3, q: &mut Quat, s: &mut Vec3, #[uniform] tick: u16, overstep: f32,
    ) {
        let t = (((tick - first).to_f32() + overstep) / (last - first).to_f32()).clamp(0.0, 1.0);
        *p = p0 * (1.0 - t) + p1 * t;
        *q = q0.slerp(q1, t);
        *s = s0.lerp(s1, t);
    }

    fn swing(
        turn: &mut Quat, tip: &mut Vec3, last_tip: &mut Vec3, parent: Mat4, rest: Quat, offset: Vec3, axis: Vec3,
        length: f32, drag: f32, stiffness: f32, gravity: Vec3, radius: f32, dt: f32, #[uniform] colliders: &[Collider],
    ) {
        let (parent_turn, root) = (parent.to_scale_rotation_translation().1, parent.transform_point3(offset));
        let pull = parent_turn * rest * axis * stiffness + gravity;
        let free = *tip + (*tip - *last_tip) * (1.0 - drag) + pull * dt;
        let mut next = root + (free - root).normalize() * length;
        for &collider in colliders {
            let (centre, size) = match collider {
                Collider::Sphere(centre, size) => (lift(centre), size),
                Collider::Capsule(from, to, size) => {
                    let share = (next - from).dot(to - from) / (to - from).length_squared();
                    (lift(from) + (to - from) * share.clamp(0.0, 1.0), size)
                }
            };
            let outside = centre + (next - centre).normalize() * (size + radius);
            let touches = next.distance(centre).lt(size + radius);
            next = select(touches, root + (outside - root).normalize() * length, next);
        }
        (*last_tip, *tip) = (*tip, next);
        let local = (parent * Mat4::from_rotation_translation(rest, offset)).inverse().transform_point3(next);
        *turn = rest * Quat::from_rotation_arc(axis, local.normalize_or(axis));
    }
}

pub fn velocities(kernels: Kernels, bodies: &mut Bodies) {
    let (v, w, q, kinematic, drag, kept, push, inertia) = fields!(&mut bodies.0 => Body {
        linear, angular, rotation, kinematic, drag, spin_kept, push, inertia
    });
    accelerate::on(kernels, v, w, q, kinematic, drag, kept, push, inertia, black_box(DT)).unwrap();
}

pub fn joints(kernels: Kernels, scene: &mut Joints) {
    // A solver keeps its selections while its graph stays the same. Here the check is part of every step.
    let pairs = Selection::new(&scene.pairs, scene.links.len()).unwrap();
    let (at, turn, mass, inertia) =
        fields!(&mut scene.links => Link { at, turn, inverse_mass, inverse_inertia });
    let ([pa, pb], [qa, qb]) = (pairs.of(at).unwrap(), pairs.of(turn).unwrap());
    let ([ma, mb], [ia, ib]) = (pairs.of(mass).unwrap(), pairs.of(inertia).unwrap());
    scene.joints.swap(0, 1);
    let (a, b, offset, total, compliance) =
        fields!(&mut scene.joints[0] => Joint { anchor_a, anchor_b, offset, total, compliance });
    let dt = black_box(DT);
    pin::on(kernels, pa, qa, ma, ia, pb, qb, mb, ib, a, b, offset, total, compliance, dt).unwrap();
}

pub fn boids(kernels: Kernels, scene: &mut Boids) {
    let (at, velocity, turn) = fields!(&mut scene.boids => Boid { at, velocity, turn });
    steer::on(kernels, at, velocity, turn, &scene.flock, scene.sight, black_box(DT)).unwrap();
}

pub fn cameras(kernels: Kernels, cameras: &mut Cameras) {
    let (eye, target, turn, wanted_eye, wanted_target, lag) =
        fields!(&mut cameras.0 => Camera { eye, target, turn, wanted_eye, wanted_target, lag });
    smooth::on(kernels, eye, target, turn, wanted_eye, wanted_target, lag, black_box(DT)).unwrap();
}

pub fn culling(kernels: Kernels, scene: &mut Boxes) {
    let (world, centre, half, visible) =
        fields!(&mut scene.boxes => Bounded { world, centre, half, visible });
    cull::on(kernels, world, centre, half, scene.frustum, visible).unwrap();
}

pub fn particles(kernels: Kernels, scene: &mut Particles) {
    let (at, v, q, w, age, life, size, colour) = fields!(&mut scene.particles => Particle {
        at, velocity, turn, spin, age, life, size, colour
    });
    burn::on(kernels, at, v, q, w, age, life, size, colour, black_box(DT), &scene.effect).unwrap();
}

pub fn snapshots(kernels: Kernels, ghosts: &mut Ghosts) {
    let (first, last, p0, q0, s0, p1, q1, s1, p, q, s) = fields!(&mut ghosts.0 => Ghost {
        first, last, from.at, from.turn, from.scale, to.at, to.turn, to.scale, now.at, now.turn, now.scale
    });
    let (tick, overstep) = black_box(TICK);
    between::on(kernels, first, last, p0, q0, s0, p1, q1, s1, p, q, s, tick, overstep).unwrap();
}

pub fn spring_bones(kernels: Kernels, scene: &mut Bones) {
    let (q, tip, last, parent, rest, at, axis, len, drag, stiff, g, r) = fields!(&mut scene.bones => Bone {
        turn, tip, last_tip, parent, rest, offset, axis, length, drag, stiffness, gravity, radius
    });
    let (dt, all) = (black_box(DT), &scene.colliders);
    swing::on(kernels, q, tip, last, parent, rest, at, axis, len, drag, stiff, g, r, dt, all)
        .unwrap();
}
