//! Each game loop with glam. A loop skips whatever work an element does not need.

use super::theirs::*;
use super::{DT, TICK};
use core::hint::black_box;
use glam::{Affine3A, Mat3, Quat, Vec3, Vec3A};

pub fn velocities(bodies: &mut Bodies) {
    let dt = black_box(DT);
    for body in bodies.0.iter_mut().filter(|body| !body.kinematic) {
        body.linear = body.linear * (1.0 / (1.0 + dt * body.drag)) + body.push;
        let local = body.rotation.inverse() * (body.angular * body.spin_kept);
        let momentum = body.inertia * local;
        let turned = momentum - dt * local.cross(momentum);
        let squared = turned.length_squared();
        body.angular = if squared == 0.0 {
            Vec3::ZERO
        } else {
            let turned = turned * (momentum.length_squared() / squared).sqrt();
            body.rotation * (body.inertia.inverse() * turned)
        };
    }
}

pub fn joints(scene: &mut Joints) {
    let dt = black_box(DT);
    scene.joints.swap(0, 1);
    for (joint, pair) in scene.joints[0].iter_mut().zip(&scene.pairs) {
        let [a, b] = scene.links.get_disjoint_mut(pair.map(|index| index as usize)).unwrap();
        let (arm_a, arm_b) = (a.turn * joint.anchor_a, b.turn * joint.anchor_b);
        let gap = b.at - a.at + arm_b - arm_a + joint.offset;
        let distance = gap.length();
        if distance == 0.0 {
            continue;
        }
        let way = gap * (-1.0 / distance);
        let (axis_a, axis_b) = (arm_a.cross(way), arm_b.cross(way));
        let (spin_a, spin_b) = (a.inverse_inertia * axis_a, b.inverse_inertia * axis_b);
        let give = a.inverse_mass + axis_a.dot(spin_a) + b.inverse_mass + axis_b.dot(spin_b);
        if give <= f32::EPSILON {
            continue;
        }
        let size = -distance / (give + joint.compliance / (dt * dt));
        joint.total += way * size;
        a.at += way * (size * a.inverse_mass);
        b.at -= way * (size * b.inverse_mass);
        a.turn = Quat::from_scaled_axis(spin_a * size) * a.turn;
        b.turn = Quat::from_scaled_axis(spin_b * -size) * b.turn;
    }
}

pub fn boids(scene: &mut Boids) {
    let (dt, sight) = (black_box(DT), scene.sight);
    for boid in &mut scene.boids {
        let ([mut apart, mut along, mut together], mut seen) = ([Vec3::ZERO; 3], 0.0);
        for &(other, its_velocity) in &scene.flock {
            let away = boid.at - other;
            let squared = away.length_squared();
            if squared < sight * sight && squared > 0.0 {
                apart += away / squared;
                along += its_velocity;
                together += other;
                seen += 1.0;
            }
        }
        if seen > 0.0 {
            let force = apart + (along / seen - boid.velocity) + (together / seen - boid.at);
            boid.velocity += force.clamp_length_max(4.0) * dt;
        }
        boid.velocity = boid.velocity.clamp_length(1.0, 5.0);
        boid.at = (boid.at + boid.velocity * dt).rem_euclid(Vec3::splat(20.0));
        boid.turn = Quat::from_rotation_arc(Vec3::NEG_Z, boid.velocity.normalize());
    }
}

pub fn cameras(cameras: &mut Cameras) {
    let dt = black_box(DT);
    for camera in &mut cameras.0 {
        let kept = camera.lag.powf(dt * 60.0);
        camera.eye = camera.wanted_eye.lerp(camera.eye, kept);
        camera.target = camera.wanted_target.lerp(camera.target, kept);
        let back = (camera.eye - camera.target).normalize_or(Vec3::Z);
        let right =
            Vec3::Y.cross(back).try_normalize().unwrap_or_else(|| back.any_orthonormal_vector());
        camera.turn = Quat::from_mat3(&Mat3::from_cols(right, back.cross(right), back));
    }
}

pub fn culling(scene: &mut Boxes) {
    for bounded in &mut scene.boxes {
        let world = Affine3A::from_mat4(bounded.world);
        let centre = world.transform_point3a(bounded.centre.into()).extend(1.0);
        let (axes, half) = (world.matrix3.transpose(), Vec3A::from(bounded.half));
        bounded.visible = scene.frustum.iter().all(|&plane| {
            plane.dot(centre) + (axes * Vec3A::from_vec4(plane)).abs().dot(half) > 0.0
        });
    }
}

pub fn particles(scene: &mut Particles) {
    let (dt, effect) = (black_box(DT), &scene.effect);
    for particle in &mut scene.particles {
        particle.age += dt;
        let share = (particle.age / particle.life).clamp(0.0, 1.0);
        let key = ((share * 3.0) as u32).min(2);
        let (from, to) = (effect.sizes[key as usize], effect.sizes[key as usize + 1]);
        particle.size = from + (to - from) * (share * 3.0 - key as f32);
        particle.at += particle.velocity * dt;
        particle.velocity += (effect.gravity - particle.velocity * effect.drag) * dt;
        particle.turn = Quat::from_scaled_axis(particle.spin * dt) * particle.turn;
        particle.colour = effect.colours[0].lerp(effect.colours[1], share);
    }
}

pub fn snapshots(ghosts: &mut Ghosts) {
    let (tick, overstep) = black_box(TICK);
    for Ghost { first, last, from, to, now } in &mut ghosts.0 {
        let (since, span) = (tick.wrapping_sub(*first), last.wrapping_sub(*first));
        let t = ((f32::from(since) + overstep) / f32::from(span)).clamp(0.0, 1.0);
        now.at = from.at.lerp(to.at, t);
        now.turn = from.turn.slerp(to.turn, t);
        now.scale = from.scale.lerp(to.scale, t);
    }
}

pub fn spring_bones(scene: &mut Bones) {
    let dt = black_box(DT);
    for bone in &mut scene.bones {
        let parent_turn = bone.parent.to_scale_rotation_translation().1;
        let root = bone.parent.transform_point3(bone.offset);
        let pull = parent_turn * bone.rest * bone.axis * bone.stiffness + bone.gravity;
        let free = bone.tip + (bone.tip - bone.last_tip) * (1.0 - bone.drag) + pull * dt;
        let mut next = root + (free - root).normalize() * bone.length;
        for &collider in &scene.colliders {
            let (centre, size) = match collider {
                Collider::Sphere(centre, size) => (centre, size),
                Collider::Capsule(from, to, size) => {
                    let share = (next - from).dot(to - from) / (to - from).length_squared();
                    (from + (to - from) * share.clamp(0.0, 1.0), size)
                }
            };
            let reach = size + bone.radius;
            if next.distance_squared(centre) < reach * reach {
                let outside = centre + (next - centre).normalize() * reach;
                next = root + (outside - root).normalize() * bone.length;
            }
        }
        (bone.last_tip, bone.tip) = (bone.tip, next);
        let world = bone.parent * glam::Mat4::from_rotation_translation(bone.rest, bone.offset);
        let local = world.inverse().transform_point3(next);
        bone.turn = bone.rest * Quat::from_rotation_arc(bone.axis, local.normalize_or(bone.axis));
    }
}
