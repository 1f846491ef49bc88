//! Users' own loops on their own structs: as a `kernel!`, as the glam loop, and by copying out to the
//! stock kernels and back.

use crate::harness::{CACHED, Suite, T, backends, repeat};
use alloc::vec::Vec;
use core::hint::black_box;
use quatlane::batch::{self, Kernels};
use quatlane::{Quat, SoaVec, Vec3, fields, kernel};
use quatlane_conformance::stream::Stream;

const LENGTHS: &[usize] = &[1024, 102_400];
const DT: f32 = 1.0 / 60.0;

/// The structs, with one library's types.
macro_rules! structs {
    ($library:ident) => {
        use alloc::{vec, vec::Vec};
        use quatlane_conformance::stream::Stream;
        use $library::{Mat3, Mat4, Quat, Vec3};

        fn vector(stream: &mut Stream) -> Vec3 {
            Vec3::from_array(stream.draw::<quatlane::Vec3>().to_array())
        }

        fn rotation(stream: &mut Stream) -> Quat {
            Quat::from_array(stream.draw::<quatlane::Quat>().to_array())
        }

        /// A lidar return, 20 bytes. `time` is its share of the scan.
        pub struct Point {
            pub position: Vec3,
            pub time: f32,
            pub _ring: u16,
        }
        /// 64 bytes.
        pub struct Body {
            pub position: Vec3,
            pub rotation: Quat,
            pub velocity: Vec3,
            pub omega: Vec3,
            pub _asleep: bool,
        }
        /// 48 bytes, as Bevy's `Transform`.
        pub struct Node {
            pub translation: Vec3,
            pub rotation: Quat,
            pub scale: Vec3,
        }
        /// 60 bytes. The rotation is w first and not unit, and the scales are logarithms.
        pub struct Splat {
            pub _centre: Vec3,
            pub scale: Vec3,
            pub rotation: [f32; 4],
            pub _colour: [f32; 4],
            pub _level: u8,
        }

        pub fn point(stream: &mut Stream, share: f32) -> Point {
            Point { position: vector(stream), time: share, _ring: 0 }
        }

        pub fn body(stream: &mut Stream, _: f32) -> Body {
            Body {
                position: vector(stream),
                rotation: rotation(stream),
                velocity: vector(stream),
                omega: vector(stream),
                _asleep: false,
            }
        }

        fn node(stream: &mut Stream) -> Node {
            Node { translation: vector(stream), rotation: rotation(stream), scale: vector(stream) }
        }

        pub fn nodes(len: usize) -> (Vec<Node>, Vec<Node>, Vec<Mat4>) {
            (
                super::many(len, 1, |stream, _| node(stream)),
                super::many(len, 2, |stream, _| node(stream)),
                vec![Mat4::IDENTITY; len],
            )
        }

        pub fn splats(len: usize) -> (Vec<Splat>, Vec<Mat3>) {
            let splat = |stream: &mut Stream, _| Splat {
                _centre: Vec3::ZERO,
                scale: vector(stream) * 0.1,
                rotation: (rotation(stream) * 1.5).to_array(),
                _colour: [0.0; 4],
                _level: 0,
            };
            (super::many(len, 1, splat), vec![Mat3::IDENTITY; len])
        }

        /// The sensor's rotation at both ends of the scan, and its movement.
        pub fn motion() -> (Quat, Quat, Vec3) {
            core::hint::black_box((
                Quat::from_rotation_z(0.3),
                Quat::from_rotation_z(0.5),
                Vec3::new(1e-3, 0.0, 0.0),
            ))
        }
    };
}

mod ours {
    structs!(quatlane);
}

mod theirs {
    structs!(glam);
    use super::{DT, T, black_box};

    pub fn deskew(points: &mut Vec<Point>) {
        let (start, end, shift) = motion();
        for point in points {
            point.position = start.slerp(end, point.time) * point.position + shift * point.time;
        }
    }

    pub fn step(bodies: &mut Vec<Body>) {
        let dt = black_box(DT);
        for body in bodies {
            body.position += body.velocity * dt;
            body.rotation = (Quat::from_scaled_axis(body.omega * dt) * body.rotation).normalize();
        }
    }

    pub fn blend((from, to, out): &mut (Vec<Node>, Vec<Node>, Vec<Mat4>)) {
        let t = black_box(T);
        for ((a, b), out) in from.iter().zip(to).zip(out) {
            let (scale, translation) =
                (a.scale.lerp(b.scale, t), a.translation.lerp(b.translation, t));
            *out = Mat4::from_scale_rotation_translation(
                scale,
                a.rotation.slerp(b.rotation, t),
                translation,
            );
        }
    }

    pub fn covariance((splats, out): &mut (Vec<Splat>, Vec<Mat3>)) {
        for (Splat { scale, rotation: [w, x, y, z], .. }, out) in splats.iter().zip(out) {
            let (r, s) =
                (Mat3::from_quat(Quat::from_xyzw(*x, *y, *z, *w).normalize()), scale.exp());
            let m = Mat3::from_cols(r.x_axis * s.x, r.y_axis * s.y, r.z_axis * s.z);
            *out = m * m.transpose();
        }
    }

    pub fn aim((turrets, targets, _): &mut (Vec<Node>, Vec<Node>, Vec<Mat4>)) {
        let most = black_box(DT);
        for (turret, target) in turrets.iter_mut().zip(targets) {
            let wanted = Quat::from_rotation_arc(
                Vec3::Z,
                (target.translation - turret.translation).normalize(),
            );
            turret.rotation = turret.rotation.rotate_towards(wanted, most);
            target.translation = -target.translation;
        }
    }

    pub fn attach((parents, children, _): &mut (Vec<Node>, Vec<Node>, Vec<Mat4>)) {
        for (parent, child) in parents.iter().zip(children) {
            child.translation = parent.translation + parent.rotation * child.scale;
        }
    }
}

#[path = "loop_kernels.rs"]
mod kernels;

use kernels::{aim, attach, blend, covariance, deskew, step};
use ours::{Body, Node, Point, Splat};

kernel! {
    fn own_mul(a: Quat, b: Quat, out: &mut Quat) {
        *out = a * b;
    }

    fn own_slerp(a: Quat, b: Quat, t: f32, out: &mut Quat) {
        *out = a.slerp(b, t);
    }
}

/// Items that know their share of the way through.
fn many<S>(len: usize, seed: u64, make: impl Fn(&mut Stream, f32) -> S) -> Vec<S> {
    let stream = &mut Stream::new(seed, false);
    (0..len).map(|index| make(stream, (index as f32 + 0.5) / len as f32)).collect()
}

/// Dense copies of fields, for the stock kernels.
#[derive(Default)]
struct Copies {
    rotations: [Vec<Quat>; 2],
    vectors: [Vec<Vec3>; 2],
    numbers: Vec<f32>,
}

fn fill<E>(copy: &mut Vec<E>, items: impl Iterator<Item = E>) -> &mut [E] {
    copy.clear();
    copy.extend(items);
    copy
}

type Make<S> = fn(usize) -> S;
type Floats<S> = fn(&S) -> Vec<f32>;

/// Adds one loop's contenders. `floats` reads a result from each library's state, to compare them.
fn contenders<A: 'static, B: 'static>(
    suite: &mut Suite,
    job: &'static str,
    (make, kernel): (Make<A>, fn(Kernels, &mut A)),
    copying: fn(&mut A, &mut Copies),
    (make_glam, glam): (Make<B>, fn(&mut B)),
    floats: (Floats<A>, Floats<B>),
) {
    let expected = move || {
        let mut state = make_glam(40);
        glam(&mut state);
        floats.1(&state)
    };
    let check = move |run: &dyn Fn(&mut A)| {
        let mut state = make(40);
        run(&mut state);
        let same = floats.0(&state).iter().zip(expected()).all(|(a, b)| (a - b).abs() < 1e-4);
        assert!(same, "{job} is the same job for all");
    };
    for (name, kernels) in backends() {
        suite.add(job, &name, LENGTHS, move |len| {
            check(&|state| kernel(kernels, state));
            repeat(make(len), move |state| kernel(kernels, state))
        });
    }
    suite.add(job, "copies", LENGTHS, move |len| {
        check(&|state| copying(state, &mut Copies::default()));
        repeat((make(len), Copies::default()), move |(state, copies)| copying(state, copies))
    });
    suite.add(job, "glam", LENGTHS, move |len| repeat(make_glam(len), glam));
}

/// The same closure for both libraries' types.
macro_rules! floats {
    (|$state:ident| $items:expr) => {
        (|$state| $items.collect(), |$state| $items.collect())
    };
}

pub fn add(suite: &mut Suite) {
    contenders(
        suite,
        "loop de-skew",
        (
            |len| many(len, 1, ours::point),
            |kernels, points| {
                let ((position, time), (start, end, shift)) =
                    (fields!(points => Point { position, time }), ours::motion());
                deskew::on(kernels, position, time, start, end, shift).unwrap();
            },
        ),
        |points, Copies { rotations: [turns, _], vectors: [positions, _], numbers }| {
            let (start, end, shift) = ours::motion();
            turns.resize(points.len(), start);
            batch::slerp(start, end, &*fill(numbers, points.iter().map(|p| p.time)), &mut *turns)
                .unwrap();
            batch::rotate_in_place(&*turns, fill(positions, points.iter().map(|p| p.position)))
                .unwrap();
            points
                .iter_mut()
                .zip(positions)
                .for_each(|(p, turned)| p.position = *turned + shift * p.time);
        },
        (|len| many(len, 1, theirs::point), theirs::deskew),
        floats!(|points| points.iter().flat_map(|p| p.position.to_array())),
    );
    contenders(
        suite,
        "loop bodies",
        (
            |len| many(len, 1, ours::body),
            |kernels, bodies| {
                let (position, rotation, velocity, omega) =
                    fields!(bodies => Body { position, rotation, velocity, omega });
                step::on(kernels, position, rotation, velocity, omega, black_box(DT)).unwrap();
            },
        ),
        |bodies, Copies { rotations: [turns, _], vectors: [omega, _], .. }| {
            let (dt, omega) = (black_box(DT), &*fill(omega, bodies.iter().map(|b| b.omega)));
            batch::integrate_exact(fill(turns, bodies.iter().map(|b| b.rotation)), omega, dt)
                .unwrap();
            for (body, &mut turn) in bodies.iter_mut().zip(turns) {
                (body.position, body.rotation) = (body.position + body.velocity * dt, turn);
            }
        },
        (|len| many(len, 1, theirs::body), theirs::step),
        floats!(|bodies| bodies.iter().flat_map(|b| (b.rotation * b.position).to_array())),
    );
    contenders(
        suite,
        "loop nodes",
        (ours::nodes, |kernels, (from, to, out)| {
            let (p0, q0, s0) = fields!(&*from => Node { translation, rotation, scale });
            let (p1, q1, s1) = fields!(&*to => Node { translation, rotation, scale });
            blend::on(kernels, p0, q0, s0, p1, q1, s1, black_box(T), out).unwrap();
        }),
        |(from, to, out), Copies { rotations: [turns, ends], vectors: [scales, places], .. }| {
            let (t, pairs) = (black_box(T), from.iter().zip(&*to));
            let ends = &*fill(ends, to.iter().map(|b| b.rotation));
            batch::slerp_in_place(fill(turns, from.iter().map(|a| a.rotation)), ends, t).unwrap();
            fill(scales, pairs.clone().map(|(a, b)| a.scale.lerp(b.scale, t)));
            fill(places, pairs.map(|(a, b)| a.translation.lerp(b.translation, t)));
            batch::from_scale_rotation_translation(&*scales, &*turns, &*places, out).unwrap();
        },
        (theirs::nodes, theirs::blend),
        floats!(|state| state.2.iter().flat_map(|m| m.to_cols_array())),
    );
    contenders(
        suite,
        "loop splats",
        (ours::splats, |kernels, (splats, out)| {
            let (scale, rotation) = fields!(&*splats => Splat { scale, rotation });
            covariance::on(kernels, scale, rotation.w_first(), out).unwrap();
        }),
        |(splats, out), Copies { rotations: [turns, _], vectors: [squares, _], .. }| {
            batch::normalize_in_place(fill(
                turns,
                splats.iter().map(|s| Quat::from_wxyz_array(s.rotation)),
            ))
            .unwrap();
            fill(
                squares,
                splats
                    .iter()
                    .map(|s| glam::Vec3::from((s.scale * 2.0).to_array()).exp().to_array().into()),
            );
            batch::principal_inertia_to_world(&*turns, &*squares, out).unwrap();
        },
        (theirs::splats, theirs::covariance),
        floats!(|state| state.1.iter().flat_map(|m| m.to_cols_array())),
    );
    contenders(
        suite,
        "loop turrets",
        (ours::nodes, |kernels, (turrets, targets, _)| {
            let (position, rotation) = fields!(turrets => Node { translation, rotation });
            aim::on(
                kernels,
                position,
                rotation,
                fields!(targets => Node { translation }),
                black_box(DT),
            )
            .unwrap();
        }),
        |(turrets, targets, _), Copies { rotations: [wanted, _], vectors: [ways, _], .. }| {
            wanted.resize(turrets.len(), Quat::IDENTITY);
            fill(ways, turrets.iter().zip(&*targets).map(|(a, b)| b.translation - a.translation));
            batch::from_rotation_arc(Vec3::Z, &*ways, &mut *wanted).unwrap();
            let most = black_box(DT);
            for ((turret, target), &mut wanted) in turrets.iter_mut().zip(targets).zip(wanted) {
                (turret.rotation, target.translation) =
                    (turret.rotation.rotate_towards(wanted, most), -target.translation);
            }
        },
        (theirs::nodes, theirs::aim),
        floats!(|state| state.0.iter().flat_map(|node| (node.rotation * node.scale).to_array())),
    );
    contenders(
        suite,
        "loop attachments",
        (ours::nodes, |kernels, (parents, children, _)| {
            let (position, rotation) = fields!(&*parents => Node { translation, rotation });
            let (offset, out) = fields!(children => Node { scale, translation });
            attach::on(kernels, position, rotation, offset, out).unwrap();
        }),
        |(parents, children, _), Copies { rotations: [turns, _], vectors: [offsets, _], .. }| {
            let turns = &*fill(turns, parents.iter().map(|a| a.rotation));
            batch::rotate_in_place(turns, fill(offsets, children.iter().map(|b| b.scale))).unwrap();
            for ((parent, child), &mut offset) in parents.iter().zip(children).zip(offsets) {
                child.translation = parent.translation + offset;
            }
        },
        (theirs::nodes, theirs::attach),
        floats!(|state| state.1.iter().flat_map(|node| node.translation.to_array())),
    );

    type Quats = SoaVec<Quat>;
    suite.call("mul", "soa+restated", CACHED, |a: &Quats, b: &Quats, out: &mut Quats| {
        own_mul(a, b, out).unwrap()
    });
    suite.call("slerp", "soa+restated", CACHED, |a: &Quats, b: &Quats, out: &mut Quats| {
        own_slerp(a, b, black_box(T), out).unwrap()
    });
}
