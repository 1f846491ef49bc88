//! Positions and normals, from one buffer of vertices to another, by four influences.

use crate::harness::{Data, Suite, backends, repeat};
use glam::{Affine3A, Mat3A, Vec3A, Vec4};
use quatlane::mesh::Skin;
use quatlane::{DualQuat, Mat3x4, Transform, Vec3, fields};
use quatlane_conformance::stream::Stream;
use std::rc::Rc;

const JOINTS: usize = 43;
const LENGTHS: &[usize] = &[7218, 72_180];

/// Each vertex's joints and weights.
pub type Influences = Vec<([u16; 4], [f32; 4])>;

/// 32 bytes.
#[derive(Clone)]
struct Vertex {
    position: [f32; 3],
    normal: [f32; 3],
    _texture: [f32; 2],
}

fn vertices(len: usize) -> Vec<Vertex> {
    let vertex = |v: Vec3| Vertex {
        position: v.into(),
        normal: v.cross(Vec3::ONE).normalize().into(),
        _texture: [0.0; 2],
    };
    Vec::make(len, 1).into_iter().map(vertex).collect()
}

/// Vertices with up to `most` weights that are not zero, or with `most` each if that is all four.
pub fn generated(most: usize) -> Influences {
    let stream = &mut Stream::new(1, false);
    let vertex = |index: usize| {
        let used = if most == 4 { 4 } else { 1 + index / 100 % most };
        let weights: [f32; 4] = std::array::from_fn(|k| {
            if k < used { 1.0 + stream.within::<f32>(0.2) - 0.2 * k as f32 } else { 0.0 }
        });
        (
            [0, 1, 2, 3].map(|k| ((index / 170 + k) % JOINTS) as u16),
            weights.map(|w| w / weights.iter().sum::<f32>()),
        )
    };
    (0..LENGTHS[0]).map(vertex).collect()
}

/// With `SKIP`, it passes over weights of zero.
#[inline]
fn by_matrices<const SKIP: bool>(
    palette: &[Affine3A],
    influences: &Influences,
    from: &[Vertex],
    to: &mut [Vertex],
) {
    for (((joints, weights), from), to) in influences.iter().zip(from).zip(to) {
        let first = &palette[usize::from(joints[0])];
        let (mut m, mut shift): (Mat3A, Vec3A) =
            (first.matrix3 * weights[0], first.translation * weights[0]);
        for k in (1..4).filter(|&k| !SKIP || weights[k] != 0.0) {
            let next = &palette[usize::from(joints[k])];
            (m, shift) = (m + next.matrix3 * weights[k], shift + next.translation * weights[k]);
        }
        to.position = (m * Vec3A::from(from.position) + shift).into();
        let cofactors = Mat3A::from_cols(
            m.y_axis.cross(m.z_axis),
            m.z_axis.cross(m.x_axis),
            m.x_axis.cross(m.y_axis),
        );
        let side = 1_f32.copysign(cofactors.x_axis.dot(m.x_axis));
        to.normal = ((cofactors * Vec3A::from(from.normal)).normalize() * side).into();
    }
}

/// Without `ROOT` it does as we do, and divides by the squared length in place of normalising.
#[inline]
fn by_duals<const SKIP: bool, const ROOT: bool>(
    palette: &[[Vec4; 2]],
    influences: &Influences,
    from: &[Vertex],
    to: &mut [Vertex],
) {
    for (((joints, weights), from), to) in influences.iter().zip(from).zip(to) {
        let first = palette[usize::from(joints[0])];
        let [mut real, mut dual] = first.map(|part| part * weights[0]);
        for k in (1..4).filter(|&k| !SKIP || weights[k] != 0.0) {
            let next = palette[usize::from(joints[k])];
            let weight = Vec4::splat(weights[k]).copysign(first[0].dot_into_vec(next[0]));
            (real, dual) = (real + next[0] * weight, dual + next[1] * weight);
        }
        let (p, n) = (Vec3A::from(from.position), Vec3A::from(from.normal));
        if ROOT {
            let factor = real.length_recip();
            let (real, dual) = (real * factor, dual * factor);
            let (r, d, w) = (Vec3A::from_vec4(real), Vec3A::from_vec4(dual), real.w);
            let rotate = |v: Vec3A| v + r.cross(r.cross(v) + v * w) * 2.0;
            to.position = (rotate(p) + (d * w - r * dual.w + r.cross(d)) * 2.0).into();
            to.normal = rotate(n).into();
        } else {
            let doubled = real * (Vec4::splat(2.0) / real.dot_into_vec(real));
            let [r, d, twice] = [real, dual, doubled].map(Vec3A::from_vec4);
            let shift = d * doubled.w - twice * dual.w;
            to.position = (p + shift + twice.cross(r.cross(p) + p * real.w + d)).into();
            to.normal = (n + twice.cross(r.cross(n) + n * real.w)).into();
        }
    }
}

type Ours<J> = fn(&Skin, &[J], &[Vertex], &mut [Vertex]);
type Theirs<J> = fn(&[J], &Influences, &[Vertex], &mut [Vertex]);

fn contenders<A: 'static, B: 'static>(
    suite: &mut Suite,
    (job, influences): (&'static str, &Rc<Influences>),
    (palette, ours): (impl Fn() -> Vec<A> + Copy + 'static, Ours<A>),
    (convert, theirs): (impl Fn(A) -> B + Copy + 'static, &'static [Theirs<B>]),
) {
    let peer = move |influences: &Influences, len: usize| {
        (
            palette().into_iter().map(convert).collect::<Vec<_>>(),
            influences.repeat(len / influences.len()),
            vertices(len),
            vertices(len),
        )
    };
    for (name, kernels) in backends() {
        let influences = influences.clone();
        suite.add(job, &name, LENGTHS, move |len| {
            let (other, influences, from, mut expected) = peer(&influences, len);
            let (skin, mut to) = (
                Skin::new(influences.iter().copied(), JOINTS).unwrap().with_kernels(kernels),
                from.clone(),
            );
            ours(&skin, &palette(), &from, &mut to);
            let near = |a: [f32; 3], b: [f32; 3]| Vec3::from(a).abs_diff_eq(b.into(), 1e-3);
            for run in theirs {
                run(&other, &influences, &from, &mut expected);
                assert!(
                    to.iter()
                        .zip(&expected)
                        .all(|(a, b)| near(a.position, b.position) && near(a.normal, b.normal)),
                    "{job} is the same job"
                );
            }
            repeat((palette(), from, to), move |(palette, from, to)| ours(&skin, palette, from, to))
        });
    }
    let names = ["glam", "glam skipping", "glam normalising", "glam normalising skipping"];
    for (name, run) in names.into_iter().zip(theirs) {
        let influences = influences.clone();
        suite.add(job, name, LENGTHS, move |len| {
            repeat(peer(&influences, len), move |(palette, all, from, to)| {
                run(palette, all, from, to)
            })
        });
    }
}

/// Joints within a radian or so of each other, as neighbours are.
fn pose() -> Vec<Transform> {
    let bend =
        |a: Transform| Transform { rotation: quatlane::Quat::IDENTITY.slerp(a.rotation, 0.2), ..a };
    Vec::make(JOINTS, 2).into_iter().map(bend).collect()
}

/// `robot` has its mesh's own weights, most of which are zero. In the full cells none is.
pub fn add(suite: &mut Suite, robot: Influences) {
    let meshes = [
        (["skin matrices robot", "skin dual robot"], robot),
        (["skin matrices full", "skin dual full"], generated(4)),
    ];
    for ([matrices, duals], influences) in
        meshes.map(|(jobs, influences)| (jobs, Rc::new(influences)))
    {
        contenders(
            suite,
            (matrices, &influences),
            (
                || pose().into_iter().map(Transform::to_mat3x4).collect(),
                |skin, palette, from, to| {
                    let (from, to) = (
                        fields!(from => Vertex { position, normal }),
                        fields!(to => Vertex { position, normal }),
                    );
                    skin.apply(palette, (from.0, to.0), (from.1, to.1), ()).unwrap();
                },
            ),
            (
                |m: Mat3x4| Affine3A::from_mat4(bytemuck::cast(m.to_mat4())),
                &[by_matrices::<false>, by_matrices::<true>],
            ),
        );
        contenders(
            suite,
            (duals, &influences),
            (
                || pose().into_iter().map(DualQuat::from_transform).collect(),
                |skin, palette, from, to| {
                    let (from, to) = (
                        fields!(from => Vertex { position, normal }),
                        fields!(to => Vertex { position, normal }),
                    );
                    skin.apply_dual(palette, (from.0, to.0), (from.1, to.1), ()).unwrap();
                },
            ),
            (
                bytemuck::cast::<DualQuat, _>,
                &[
                    by_duals::<false, false>,
                    by_duals::<true, false>,
                    by_duals::<false, true>,
                    by_duals::<true, true>,
                ],
            ),
        );
    }
}
