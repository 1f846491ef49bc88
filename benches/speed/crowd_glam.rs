//! The animation frame of `crowd.rs`, written with glam.

use crate::crowd::{FRAMES, JOINTS, Ours, Scene};
use crate::harness::{Run, Suite, repeat};
use glam::{Affine3A, Mat3A, Mat4, Vec3A, Vec4};
use quatlane::batch::Kernels;
use quatlane::{Mat3x4, Transform};

/// A rotation, and a translation with the scale in its fourth lane.
#[derive(Clone, Copy, Default)]
struct Joint(glam::Quat, Vec4);

impl Joint {
    fn new(joint: &Transform) -> Self {
        let [rotation, place]: [[f32; 4]; 2] = bytemuck::cast(*joint);
        Self(glam::Quat::from_array(rotation), place.into())
    }

    #[inline(always)]
    fn blend(self, other: Self, t: f32) -> Self {
        Self(self.0.lerp(other.0, t), self.1.lerp(other.1, t))
    }

    #[inline(always)]
    fn affine(self) -> Affine3A {
        Affine3A {
            matrix3: Mat3A::from_quat(self.0) * self.1.w,
            translation: Vec3A::from_vec4(self.1),
        }
    }
}

/// Blends each joint of two pairs of key poses, and then the two results.
trait Blend: 'static {
    fn pose(walk: &[Joint], run: &[Joint], shares: [f32; 3], local: &mut [Joint; JOINTS]);
}

/// With glam's own `lerp`.
struct Lerps;

impl Blend for Lerps {
    #[inline(always)]
    fn pose(walk: &[Joint], run: &[Joint], [s, t, weight]: [f32; 3], local: &mut [Joint; JOINTS]) {
        for (joint, local) in local.iter_mut().enumerate() {
            *local = walk[joint]
                .blend(walk[JOINTS + joint], s)
                .blend(run[joint].blend(run[JOINTS + joint], t), weight);
        }
    }
}

/// With quatlane's formula, which normalises once, ported to glam's vectors. It shows how much of
/// the lead is the formula's.
struct Ported;

impl Blend for Ported {
    #[inline(always)]
    fn pose(walk: &[Joint], run: &[Joint], [s, t, weight]: [f32; 3], local: &mut [Joint; JOINTS]) {
        let weights =
            [(1.0 - s) * (1.0 - weight), s * (1.0 - weight), (1.0 - t) * weight, t * weight];
        let sum = |a: Joint, b: Joint, t: f32| {
            let (a, b) = (Vec4::from(a.0), Vec4::from(b.0));
            let (dot, bulge) = (a.dot_into_vec(b), 2.0 * t * (1.0 - t));
            (a * (1.0 - t) + b * Vec4::splat(t).copysign(dot), dot.abs() * bulge + (1.0 - bulge))
        };
        for (joint, local) in local.iter_mut().enumerate() {
            let [a, b, c, d] = [walk[joint], walk[JOINTS + joint], run[joint], run[JOINTS + joint]];
            let ((x, x_square), (y, y_square)) = (sum(a, b, s), sum(c, d, t));
            let of_x = (x_square * y_square).x.sqrt() * (1.0 - weight);
            let of_y = (x_square * weight).copysign(x.dot_into_vec(y));
            *local = Joint(
                glam::Quat::from_vec4((x * of_x + y * of_y).normalize()),
                (a.1 * weights[0] + b.1 * weights[1]) + (c.1 * weights[2] + d.1 * weights[3]),
            );
        }
    }
}

/// The two usual ways to hold a world transform in glam.
trait World: Copy + Default + 'static {
    fn of(local: Joint) -> Self;
    fn then(self, child: Self) -> Self;
    fn matrix(self) -> Affine3A;
}

impl World for Joint {
    #[inline(always)]
    fn of(local: Joint) -> Self {
        local
    }
    #[inline(always)]
    fn then(self, child: Self) -> Self {
        let scaled = child.1 * self.1.w;
        Self(
            self.0 * child.0,
            (self.0 * Vec3A::from_vec4(scaled) + Vec3A::from_vec4(self.1)).extend(scaled.w),
        )
    }
    #[inline(always)]
    fn matrix(self) -> Affine3A {
        self.affine()
    }
}

impl World for Affine3A {
    #[inline(always)]
    fn of(local: Joint) -> Self {
        local.affine()
    }
    #[inline(always)]
    fn then(self, child: Self) -> Self {
        self * child
    }
    #[inline(always)]
    fn matrix(self) -> Affine3A {
        self
    }
}

/// A skinning matrix as a shader takes it.
#[inline(always)]
pub fn rows(Affine3A { matrix3: m, translation }: Affine3A) -> Mat3x4 {
    let [x, y, z, w]: [Vec4; 4] = bytemuck::cast([m.x_axis, m.y_axis, m.z_axis, translation]);
    let rows = Mat4::from_cols(x, y, z, w).transpose();
    Mat3x4 { rows: [rows.x_axis.into(), rows.y_axis.into(), rows.z_axis.into()] }
}

struct Glam<W> {
    scene: Scene,
    keys: [Vec<Joint>; 2],
    inverse_bind: Vec<W>,
}

impl<W: World> Glam<W> {
    fn frame<B: Blend>(&mut self) {
        let Scene { parents, times, characters, out, .. } = &mut self.scene;
        let (mut local, mut world) = ([Joint::default(); JOINTS], [W::default(); JOINTS]);
        for (&[walking, running, weight], out) in characters.iter().zip(out.chunks_mut(JOINTS)) {
            let around = |clip: usize, time: f32| {
                let frame = times.partition_point(|&key| key <= time).clamp(1, FRAMES - 1) - 1;
                (
                    &self.keys[clip][frame * JOINTS..][..2 * JOINTS],
                    (time - times[frame]) / (times[frame + 1] - times[frame]),
                )
            };
            let ((walk, s), (run, t)) = (around(0, walking), around(1, running));
            // Two loops, since this one's iterations are independent and overlap well.
            B::pose(walk, run, [s, t, weight], &mut local);
            for (joint, ((&parent, out), &inverse_bind)) in
                parents.iter().zip(out).zip(&self.inverse_bind).enumerate().take(JOINTS)
            {
                let own = W::of(local[joint]);
                world[joint] = world.get(parent as usize).map_or(own, |parent| parent.then(own));
                *out = rows(world[joint].then(inverse_bind).matrix());
            }
        }
    }

    /// Also checks that it does the same job as ours.
    fn prepare<B: Blend>(joints: usize) -> Run {
        let (scene, mut ours) =
            (Scene::new(joints), Ours::new(joints.min(20 * JOINTS), Kernels::best()));
        let keys = [0, 1].map(|clip| scene.clips[clip].iter().map(Joint::new).collect());
        let inverse_bind =
            scene.inverse_bind.iter().map(|joint| W::of(Joint::new(joint))).collect();
        let mut theirs = Self { scene, keys, inverse_bind };
        theirs.frame::<B>();
        ours.frame();
        assert!(ours.scene.out.iter().zip(&theirs.scene.out).all(|(a, b)| a.abs_diff_eq(*b, 1e-4)));
        repeat(theirs, Self::frame::<B>)
    }
}

pub fn add(suite: &mut Suite, lengths: &[usize]) {
    suite.add("crowd", "glam", lengths, Glam::<Joint>::prepare::<Lerps>);
    suite.add("crowd", "glam affine", lengths, Glam::<Affine3A>::prepare::<Lerps>);
    suite.add("crowd", "ported+glam", lengths, Glam::<Affine3A>::prepare::<Ported>);
}
