//! Tracks, poses and hierarchies.

use super::Input;
use super::operand::{Private, Sink, Source};
use crate::formula::transform::{self, Mix};
use crate::lanes::Lanes;
use crate::lanes::memory::{Chunk, Sweep};
use crate::{Hierarchy, Key, Layer, LengthError, Matrix3x4, Node, Real, Similarity, Track};

job! {
    /// [`Track::sample`] at each of `times`: one track, played by a crowd.
    fn sample<E: Key>(track: &Track<'_, E>; times: Input<E::Scalar>, out: Output<E>;) -> Result<(), LengthError>, on E::Scalar, {
        sweep!(times, out: out = |times| track.sample_lanes::<L>(times))
    }
}

/// The weight of each joint of a chunk.
#[inline(always)]
fn weights<L: Lanes<Elem: Real>, P>(layer: &Layer<'_, P, L::Elem>, at: Chunk<L>) -> L {
    match layer.joint_weights {
        Some(joints) => Source::<L::Elem>::load(&joints, at) * L::splat(layer.weight),
        None => L::splat(layer.weight),
    }
}

job! {
    /// [`Similarity::weighted_blend`] of each joint over several poses, in one pass. With no
    /// layers, every joint is the identity.
    ///
    /// ```
    /// # use quatlane::{Layer, Transform, Vec3, batch};
    /// let (walk, wave) = ([Transform::IDENTITY; 2], [Transform::from_translation(Vec3::X); 2]);
    /// let arms_only = [0.0, 1.0];
    /// let layers = [Layer::new(&walk, 1.0), Layer::new(&wave, 3.0).with_joint_weights(&arms_only)];
    /// let mut pose = [Transform::IDENTITY; 2];
    /// batch::blend_layers(&layers, &mut pose)?;
    /// assert_eq!((pose[0].translation.x, pose[1].translation.x), (0.0, 0.75));
    /// # Ok::<(), quatlane::LengthError>(())
    /// ```
    fn blend_layers<T: Real, P: Input<Similarity<T>> | Copy>(layers: &[Layer<'_, P, T>]; out: Output<Similarity<T>>;)
        -> Result<(), LengthError>, on T,
    {
        let len = out.len();
        for layer in layers {
            layer.pose.open(Private).check(len)?;
            LengthError::check(len, layer.joint_weights.map_or(len, <[T]>::len))?;
        }
        Sweep::overlapping(len).for_each::<L>(#[inline(always)] |at| {
            let mut mix = None;
            for layer in layers {
                let (joint, weight) = (layer.pose.open(Private).load(at), weights(layer, at));
                match &mut mix {
                    None => mix = Some(Mix::new(joint, weight)),
                    Some(mix) => mix.add(joint, weight),
                }
            }
            out.store(at, if let Some(mix) = mix { mix.finish() } else { transform::identity() });
        });
        Ok(())
    }
}

job! {
    /// [`Hierarchy::local_to_world`] for a crowd, in place. `poses` holds one character's joints
    /// after another's, so its length is a multiple of the hierarchy's.
    ///
    /// Each SIMD lane walks one character. An ordinary slice is the faster operand here, and for
    /// one or two characters the default mode is faster than the fused one.
    fn local_to_world<E: Node>(hierarchy: &Hierarchy<'_>; poses: Output<E>;) -> Result<(), LengthError>, on E::Scalar, {
        for group in hierarchy.groups(poses.len(), L::WIDTH)? {
            hierarchy.walk::<L, E>(group, &mut poses);
        }
        Ok(())
    }
}

job! {
    /// [`Hierarchy::skin`] for a crowd: [`local_to_world`](fn@local_to_world) on `poses`, and while
    /// they are in the cache, each joint's skinning matrix. `inverse_bind` has one transform for each joint
    /// of the hierarchy, and `out` one matrix for each of `poses`.
    fn skin<T: Real>(
        hierarchy: &Hierarchy<'_>, inverse_bind: &[Similarity<T>]; poses: Output<Similarity<T>>, out: Output<Matrix3x4<T>>;
    ) -> Result<(), LengthError>, on T, {
        let joints = hierarchy.parents().len();
        LengthError::check(joints, inverse_bind.len())?;
        poses.check(out.len())?;
        for group in hierarchy.groups(poses.len(), L::WIDTH)? {
            hierarchy.walk::<L, _>(group.clone(), &mut poses);
            // The group is still in the cache. With joints in the lanes, the stores are contiguous.
            Sweep::overlapping(joints).for_each::<L>(#[inline(always)] |at| {
                let inverse_bind = Source::<Similarity<T>>::load(&inverse_bind, at);
                for at in group.clone().map(|character| at.after(character * joints)) {
                    out.store(at, transform::to_rows(transform::compose(poses.load(at), inverse_bind)));
                }
            });
        }
        Ok(())
    }
}
