//! The game loops' data. This file is compiled once with quatlane's types and once with glam's, and draws
//! the same numbers for both. Every struct has padding, or fields that its loop does not use.
//!
//! A scene can be stepped for ever: no number in it grows without bound, or decays to a subnormal.

use super::super::{Draw, Scene};
use super::library::{Mat3, Mat4, Quat, Vec3, Vec4};

fn vector(draw: &mut Draw, reach: f32) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| draw.between(-reach, reach)))
}

fn rotation(draw: &mut Draw) -> Quat {
    Quat::from_array(draw.rotation().to_array())
}

/// A symmetric matrix with eigenvalues from one to two.
fn inertia(draw: &mut Draw) -> Mat3 {
    let moments = quatlane::Vec3::from_array([(); 3].map(|()| draw.between(1.0, 2.0)));
    Mat3::from_cols_array(&draw.rotation().principal_inertia_to_world(moments).to_cols_array())
}

fn placement(draw: &mut Draw, reach: f32) -> Mat4 {
    let (scale, turn) = (Vec3::splat(draw.between(0.8, 1.25)), rotation(draw));
    Mat4::from_scale_rotation_translation(scale, turn, vector(draw, reach))
}

/// Points that show a rotation, whichever sign its quaternion has.
fn axes(turn: Quat) -> [Vec3; 2] {
    [turn * Vec3::X, turn * Vec3::Y]
}

fn floats(vectors: impl Iterator<Item = Vec3>) -> Vec<f32> {
    vectors.flat_map(|vector| vector.to_array()).collect()
}

pub struct Body {
    pub linear: Vec3,
    pub angular: Vec3,
    pub rotation: Quat,
    pub kinematic: bool,
    pub drag: f32,
    pub spin_kept: f32,
    pub push: Vec3,
    pub inertia: Mat3,
}

/// One body in eight is kinematic, and one in sixteen does not spin.
pub struct Bodies(pub Vec<Body>);

impl Scene for Bodies {
    fn new(len: usize) -> Self {
        Self(Draw::each(len, 1, |draw| Body {
            linear: vector(draw, 5.0),
            angular: if draw.one_in(16) { Vec3::ZERO } else { vector(draw, 3.0) },
            rotation: rotation(draw),
            kinematic: draw.one_in(8),
            drag: draw.between(0.1, 1.0),
            spin_kept: 1.0,
            push: vector(draw, 0.2),
            inertia: inertia(draw),
        }))
    }
    fn results(&self) -> Vec<f32> {
        floats(self.0.iter().flat_map(|body| [body.linear, body.angular]))
    }
}

pub struct Link {
    pub at: Vec3,
    pub turn: Quat,
    pub inverse_mass: f32,
    pub inverse_inertia: Mat3,
    pub _island: u16,
}

pub struct Joint {
    pub anchor_a: Vec3,
    pub anchor_b: Vec3,
    pub offset: Vec3,
    pub total: Vec3,
    pub compliance: f32,
    pub _enabled: bool,
}

/// Joints between bodies that are paired at random. Two sets of joints take turns, so that the bodies
/// never come to rest.
pub struct Joints {
    pub links: Vec<Link>,
    pub pairs: Vec<[u32; 2]>,
    pub joints: [Vec<Joint>; 2],
}

impl Scene for Joints {
    fn new(len: usize) -> Self {
        let links = Draw::each(2 * len, 1, |draw| Link {
            at: vector(draw, 0.5),
            turn: rotation(draw),
            inverse_mass: draw.between(0.5, 2.0),
            inverse_inertia: inertia(draw),
            _island: 0,
        });
        let joint = |draw: &mut Draw| Joint {
            anchor_a: vector(draw, 0.3),
            anchor_b: vector(draw, 0.3),
            offset: vector(draw, 0.1),
            total: Vec3::ZERO,
            compliance: draw.between(0.0, 1e-4),
            _enabled: true,
        };
        let keys = Draw::each(2 * len, 2, |draw| draw.between(0.0, 1.0));
        let mut order: Vec<u32> = (0..2 * len as u32).collect();
        order.sort_by(|&a, &b| keys[a as usize].total_cmp(&keys[b as usize]));
        let pairs = order.as_chunks().0.to_vec();
        Self { links, pairs, joints: [3, 4].map(|seed| Draw::each(len, seed, joint)) }
    }
    fn results(&self) -> Vec<f32> {
        let links = self.links.iter().flat_map(|link| [link.at].into_iter().chain(axes(link.turn)));
        floats(links.chain(self.joints.iter().flatten().map(|joint| joint.total)))
    }
}

pub struct Boid {
    pub at: Vec3,
    pub velocity: Vec3,
    pub turn: Quat,
    pub _species: u8,
}

/// Each boid looks at a copy of the whole flock, and sees about one in thirty.
pub struct Boids {
    pub boids: Vec<Boid>,
    pub flock: Vec<(Vec3, Vec3)>,
    pub sight: f32,
}

impl Scene for Boids {
    fn new(len: usize) -> Self {
        let boids = Draw::each(len, 1, |draw| Boid {
            at: vector(draw, 10.0) + Vec3::splat(10.0),
            velocity: vector(draw, 4.0),
            turn: Quat::IDENTITY,
            _species: 0,
        });
        Self { flock: boids.iter().map(|boid| (boid.at, boid.velocity)).collect(), boids, sight: 4.0 }
    }
    fn results(&self) -> Vec<f32> {
        floats(self.boids.iter().flat_map(|boid| [boid.at, boid.velocity, boid.turn * Vec3::Z]))
    }
}

pub struct Camera {
    pub eye: Vec3,
    pub target: Vec3,
    pub turn: Quat,
    pub wanted_eye: Vec3,
    pub wanted_target: Vec3,
    pub lag: f32,
    pub _active: bool,
}

pub struct Cameras(pub Vec<Camera>);

impl Scene for Cameras {
    fn new(len: usize) -> Self {
        Self(Draw::each(len, 1, |draw| Camera {
            eye: vector(draw, 5.0),
            target: vector(draw, 5.0),
            turn: Quat::IDENTITY,
            wanted_eye: vector(draw, 5.0),
            wanted_target: vector(draw, 5.0),
            lag: draw.between(0.5, 0.95),
            _active: true,
        }))
    }
    fn results(&self) -> Vec<f32> {
        floats(self.0.iter().flat_map(|c| [c.eye, c.target].into_iter().chain(axes(c.turn))))
    }
}

pub struct Bounded {
    pub world: Mat4,
    pub centre: Vec3,
    pub half: Vec3,
    pub visible: bool,
}

/// Boxes all around a camera with a 90° view, which sees about a quarter of them.
pub struct Boxes {
    pub boxes: Vec<Bounded>,
    pub frustum: [Vec4; 6],
}

impl Scene for Boxes {
    fn new(len: usize) -> Self {
        let boxes = Draw::each(len, 1, |draw| Bounded {
            world: placement(draw, 20.0),
            centre: vector(draw, 1.0),
            half: vector(draw, 2.0).abs(),
            visible: draw.one_in(2),
        });
        let sides = [Vec3::X, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y];
        let [left, right, bottom, top] = sides.map(|side| (side - Vec3::Z).normalize().extend(0.0));
        let (near, far) = (Vec3::NEG_Z.extend(-0.1), Vec3::Z.extend(100.0));
        Self { boxes, frustum: [left, right, bottom, top, near, far] }
    }
    fn results(&self) -> Vec<f32> {
        self.boxes.iter().map(|bounded| bounded.visible.into()).collect()
    }
}

pub struct Particle {
    pub at: Vec3,
    pub velocity: Vec3,
    pub turn: Quat,
    pub spin: Vec3,
    pub age: f32,
    pub life: f32,
    pub size: f32,
    pub colour: Vec4,
    pub _emitter: u16,
}

/// What all the particles share. Size and colour go through their keys over a particle's life.
pub struct Effect {
    pub gravity: Vec3,
    pub drag: f32,
    pub sizes: [f32; 4],
    pub colours: [Vec4; 2],
}

pub struct Particles {
    pub particles: Vec<Particle>,
    pub effect: Effect,
}

impl Scene for Particles {
    fn new(len: usize) -> Self {
        let particles = Draw::each(len, 1, |draw| Particle {
            at: vector(draw, 1.0),
            velocity: vector(draw, 5.0),
            turn: rotation(draw),
            spin: vector(draw, 4.0),
            age: draw.between(0.0, 2.0),
            life: draw.between(1.0, 3.0),
            size: 0.0,
            colour: Vec4::ZERO,
            _emitter: 0,
        });
        let colours = [Vec4::new(1.0, 0.8, 0.2, 1.0), Vec4::new(0.3, 0.1, 0.1, 0.0)];
        let (gravity, sizes) = (Vec3::new(0.5, -9.8, 0.2), [0.1, 1.0, 0.7, 0.2]);
        Self { particles, effect: Effect { gravity, drag: 0.4, sizes, colours } }
    }
    fn results(&self) -> Vec<f32> {
        floats(self.particles.iter().flat_map(|p| {
            let (numbers, [x, y]) = (Vec3::new(p.age, p.size, p.colour.w), axes(p.turn));
            [p.at, p.velocity, x, y, p.colour.truncate(), numbers]
        }))
    }
}

pub struct Pose {
    pub at: Vec3,
    pub turn: Quat,
    pub scale: Vec3,
}

/// A remote entity between the snapshots of two ticks.
pub struct Ghost {
    pub first: u16,
    pub last: u16,
    pub from: Pose,
    pub to: Pose,
    pub now: Pose,
}

/// The tick counter has just wrapped, so some snapshots are from before that.
pub struct Ghosts(pub Vec<Ghost>);

impl Scene for Ghosts {
    fn new(len: usize) -> Self {
        let pose = |draw: &mut Draw| Pose {
            at: vector(draw, 5.0),
            turn: rotation(draw),
            scale: vector(draw, 2.0),
        };
        Self(Draw::each(len, 1, |draw| {
            let first = 2_u16.wrapping_sub(draw.between(0.0, 6.0) as u16);
            let last = first.wrapping_add(draw.between(4.0, 10.0) as u16);
            Ghost { first, last, from: pose(draw), to: pose(draw), now: pose(draw) }
        }))
    }
    fn results(&self) -> Vec<f32> {
        let poses = self.0.iter().map(|ghost| &ghost.now);
        floats(poses.flat_map(|now| [now.at, now.scale].into_iter().chain(axes(now.turn))))
    }
}

#[derive(Clone, Copy)]
pub enum Collider {
    Sphere(Vec3, f32),
    Capsule(Vec3, Vec3, f32),
}

pub struct Bone {
    pub turn: Quat,
    pub tip: Vec3,
    pub last_tip: Vec3,
    pub parent: Mat4,
    pub rest: Quat,
    pub offset: Vec3,
    pub axis: Vec3,
    pub length: f32,
    pub drag: f32,
    pub stiffness: f32,
    pub gravity: Vec3,
    pub radius: f32,
    pub _node: u16,
}

/// Strands of hair around two spheres and two capsules, which about one in ten touches.
pub struct Bones {
    pub bones: Vec<Bone>,
    pub colliders: Vec<Collider>,
}

impl Scene for Bones {
    fn new(len: usize) -> Self {
        let bones = Draw::each(len, 1, |draw| {
            let (parent, offset) = (placement(draw, 1.0), vector(draw, 0.1));
            let tip = parent.transform_point3(offset) + rotation(draw) * Vec3::Y * 0.3;
            Bone {
                turn: Quat::IDENTITY,
                tip,
                last_tip: tip + vector(draw, 0.01),
                parent,
                rest: rotation(draw),
                offset,
                axis: rotation(draw) * Vec3::Y,
                length: 0.3,
                drag: draw.between(0.2, 0.6),
                stiffness: draw.between(0.5, 2.0),
                gravity: Vec3::NEG_Y,
                radius: 0.02,
                _node: 0,
            }
        });
        let colliders = vec![
            Collider::Sphere(Vec3::Y * 0.6, 0.35),
            Collider::Capsule(Vec3::NEG_Y * 0.8, Vec3::Y * 0.1, 0.35),
            Collider::Sphere(Vec3::Z * 0.6, 0.3),
            Collider::Capsule(Vec3::NEG_X * 0.8, Vec3::X * 0.8, 0.2),
        ];
        Self { bones, colliders }
    }
    fn results(&self) -> Vec<f32> {
        floats(self.bones.iter().flat_map(|bone| [bone.tip, bone.last_tip, bone.turn * bone.axis]))
    }
}
