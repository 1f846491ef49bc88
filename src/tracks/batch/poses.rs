//! Tracks and layers of poses.

use crate::formula::mix::Mix;
use crate::formula::transform;
use crate::kernels::Input;
use crate::kernels::access::{Sink, Source, map};
use crate::kernels::operand::Private;
use crate::lanes::{Lanes, Quad, lit};
use crate::memory::sweep::{Chunk, Sweep};
use crate::{Field, Key, Layer, LengthError, Real, Similarity, Track};

job! {
    /// [`Track::sample`] at each of `times`: one track, played by a crowd.
    fn sample<E: Key>(track: &Track<'_, E>; times: Input<E::Scalar>, out: Output<E>;) -> Result<(), LengthError>, on E::Scalar, {
        map::<L, E::Scalar, E, _, _>(times, &mut out, #[inline(always)] |times| track.sample_lanes::<L>(times))
    }
}

/// The weight of each joint of a chunk.
#[inline(always)]
fn weights<L: Lanes<Elem: Real>, P>(layer: &Layer<'_, P, L::Elem>, at: Chunk<L>) -> L {
    match layer.joint_weights {
        Some(joints) => {
            Source::<L::Elem>::load(&Field::of_slice(joints), at) * L::splat(layer.weight)
        }
        None => L::splat(layer.weight),
    }
}

job! {
    /// [`Similarity::weighted_blend`] of each joint over several poses. With no layers,
    /// every joint is the identity.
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
                let (joint, weight) = (framed!(layer.pose.open(Private).load(at)), weights(layer, at));
                framed!(match &mut mix {
                    None => mix = Some(Mix::new(joint, weight)),
                    Some(mix) => mix.add(joint, weight),
                });
            }
            let Some(mix) = mix else { return out.store(at, transform::identity()) };
            out.store(at, mix.finish(layers.len(), #[inline(always)] move |k| {
                let Some(layer) = layers.get(k) else { return (Quad::identity(), lit(0.0)) };
                (layer.pose.open(Private).load(at).rotation, weights(layer, at))
            }));
        });
        Ok(())
    }
}
