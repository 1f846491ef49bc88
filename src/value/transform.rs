//! The transform type.

use super::blend_buffer::{BlendBuffer, CAPACITY};
use super::float_array::write_list;
use super::quads::Quads;
use super::quaternion::WideQuat;
use super::vec3::WideVec3;
use super::wide::{Like, Number};
use crate::formula::mix::Mix;
use crate::formula::transform::{self, Joint};
use crate::lanes::{Quad, V4, lit};
use crate::memory::element::Components;
use crate::{Matrix3x4, Matrix4, MatrixError, Quaternion, Real, Vector3};
use bytemuck::must_cast;
use core::fmt::{self, Display, Formatter};

/// A uniform scale, then a rotation, then a translation. Use it as [`Transform`] or [`DTransform`].
///
/// Unlike a scale for each axis, a uniform one survives composition and inversion. For the other
/// kind, see [`Matrix4::from_scale_rotation_translation`].
///
/// ```
/// # use quatlane::{Quat, Transform, Vec3};
/// let tank = Transform::new(Quat::from_rotation_y(90_f32.to_radians()), Vec3::new(10.0, 0.0, 5.0), 1.0);
/// let barrel = Transform::new(Quat::from_rotation_x(-30_f32.to_radians()), Vec3::Y, 1.0);
/// let muzzle = (tank * barrel).transform_point3(Vec3::new(0.0, 0.0, 3.0));
/// assert!(muzzle.abs_diff_eq(Vec3::new(12.598076, 2.5, 5.0), 1e-5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Similarity<T: Real> {
    /// The rotation, which must be unit.
    pub rotation: Quaternion<T>,
    /// Where the origin goes.
    pub translation: Vector3<T>,
    /// The scale of all three axes.
    pub scale: T,
}

/// An `f32` [`Similarity`]: 32 bytes, 16-aligned.
pub type Transform = Similarity<f32>;

/// An `f64` [`Similarity`]: 64 bytes.
pub type DTransform = Similarity<f64>;

methods! {
    impl Similarity as a {
        /// No change.
        pub const IDENTITY: Self = Self::from_rotation(Quaternion::IDENTITY);

        /// From its three parts.
        pub const fn new(rotation: Quaternion<T>, translation: Vector3<T>, scale: T) -> Self {
            Self { rotation, translation, scale }
        }
        in a body: Joint { rotation, place: translation.extend(scale) };

        /// A rotation alone.
        pub const fn from_rotation(rotation: Quaternion<T>) -> Self {
            Self::new(rotation, Vector3::ZERO, T::ONE)
        }
        in a body: Joint { rotation, place: V4::identity() };

        /// A translation alone.
        pub const fn from_translation(translation: Vector3<T>) -> Self {
            Self::new(Quaternion::IDENTITY, translation, T::ONE)
        }
        in a body: Joint { rotation: V4::identity(), place: translation.extend(lit(1.0)) };

        /// The transform of a matrix whose three axes have one scale, to within the tolerance of
        /// [`Quaternion::try_from_mat3`]. A reflection gets a negative scale.
        ///
        /// # Errors
        /// If the matrix is not finite, projective, singular or sheared, or its scale differs by axis.
        pub fn try_from_mat4(m: &Matrix4<T>) -> Result<Self, MatrixError> {
            let (scale, rotation, translation) = m.try_to_scale_rotation_translation()?;
            let size = scale.abs();
            let middle = size.x.capped(size.y).floored(size.x.floored(size.y).capped(size.z));
            if !middle.at_most(T::MAX) {
                return Err(MatrixError::NotFinite);
            } else if !(size / middle).abs_diff_eq(Vector3::ONE, T::MATRIX_TOLERANCE) {
                return Err(MatrixError::UnevenScale);
            }
            // A mirror in x alone is one in all three axes, and half a turn about x.
            let half_turn = Quaternion::from_xyzw(T::ONE, T::ZERO, T::ZERO, T::ZERO);
            Ok(match scale.x < T::ZERO {
                true => Self::new(rotation * half_turn, translation, -middle),
                false => Self::new(rotation, translation, middle),
            })
        }

        /// `self * child`: `child`, then `self`.
        pub fn compose(self, child: Self) -> Self = @quads transform::compose(a, child);

        /// The transform that undoes this one. A zero scale cannot be undone, and gives a zero scale
        /// and translation.
        pub fn inverse(self) -> Self = @quads transform::invert(a);

        /// The inverse, or `None` if the scale is zero or either transform is not finite.
        #[inline]
        #[must_use]
        pub fn try_inverse(self) -> Option<Self> {
            Some(self.inverse())
                .filter(|inverse| self.scale != T::ZERO && self.is_finite() && inverse.is_finite())
        }

        /// Scales, rotates and translates a point.
        pub fn transform_point3(self, point: Vector3<T>) -> Vector3<T> =
            @quads transform::apply_to_point(a, point);

        /// Scales and rotates a vector.
        pub fn transform_vector3(self, v: Vector3<T>) -> Vector3<T> =
            @quads transform::apply_to_vector(a, v);

        /// [`nlerp`](Quaternion::nlerp) of the rotations, and the straight blend of the rest.
        #[doc(alias = "lerp")]
        pub fn blend(self, end: Self, t: T) -> Self = @quads transform::blend(a, end, t);

        /// The additive layer that takes `reference` to `self`: a local rotation, an offset, and a
        /// ratio of scales, which is zero if the reference's scale is.
        pub fn layer_from(self, reference: Self) -> Self =
            @quads transform::layer_from(a, reference);

        /// Adds a share `weight` of an additive layer made by [`layer_from`](Self::layer_from).
        ///
        /// From zero to one the share is the [`blend`](Self::blend) from no change to the layer. Beyond
        /// one, the layer's angle and offset are multiplied by the weight, and its ratio of scales is
        /// raised to that power. A negative weight takes away what the positive one adds, except that a
        /// zero scale stays zero.
        pub fn add_layer(self, layer: Self, weight: T) -> Self =
            @quads transform::add_layer(a, layer, weight);

        /// The blend of `(transform, weight)` pairs: the weighted mean of translations and scales, and
        /// the normalised weighted sum of the rotations, each in the hemisphere of their
        /// [mean](Quaternion::weighted_mean). Among three or more, a rotation over 120° from that mean
        /// may count for less, so that it does not jump as it changes sides.
        ///
        /// Only the weights' ratios count, and a negative weight counts as zero. If none is positive,
        /// the result is the first transform; if there is none, the identity.
        ///
        /// The order does not matter, but for rounding, the rotation's sign, and rotations spread so
        /// evenly that they have no one mean. Past 32 pairs, near rotations are merged to make
        /// room; [`batch::blend_layers`](fn@crate::batch::blend_layers) has no
        /// such limit.
        pub fn weighted_blend(items: impl IntoIterator<Item = (Self, T)>) -> Self {
            let mut items = items.into_iter();
            let Some((first, weight)) = items.next() else { return Self::IDENTITY };
            let mut mix = Mix::new(first.quads(), weight.quads());
            // Rotations that are far apart need a second pass, but the iterator runs only once.
            let mut buffer = BlendBuffer::new((first.rotation, weight.floored(T::ZERO)));
            for (item, weight) in items {
                mix.add(item.quads(), weight.quads());
                buffer.push((item.rotation, weight.floored(T::ZERO)));
            }
            Self::from_quads(mix.finish(buffer.len(), |k| (buffer.get(k).0.quads(), buffer.get(k).1.quads())))
        }
        in a body:
        pub fn weighted_blend<const N: usize>(items: [impl Like<(Self, Number<T, L>)>; N]) -> Self {
            const { assert!(N <= CAPACITY, "a kernel blends at most 32 transforms at once") };
            framed!({
                let Some((first, rest)) = items.split_first() else { return Self::IDENTITY };
                let (first, weight) = first.widen().components();
                let mut mix = Mix::new(first, weight);
                for item in rest {
                    let (transform, weight) = item.widen().components();
                    mix.add(transform, weight);
                }
                Self::from_components(mix.finish(N, #[inline(always)] move |index| {
                    let (transform, weight) = items[index].widen().components();
                    (transform.rotation, weight)
                }))
            })
        }

        /// The 4×4 matrix.
        pub fn to_mat4(self) -> Matrix4<T> = transform::to_mat4(a);

        /// The top three rows of the 4×4 matrix, for skinning.
        pub fn to_mat3x4(self) -> Matrix3x4<T> = transform::to_rows(a);
    }
}

/// A [`Similarity`] in each lane: what the name means in a kernel's body.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct WideTransform<T, L> {
    pub rotation: WideQuat<T, L>,
    pub translation: WideVec3<T, L>,
    pub scale: Number<T, L>,
}

value_type! {
    Similarity: Transform as_transform, DTransform as_dtransform;
    floats: 8 [x, y, z, w, a, b, c, scale];
    components: Joint<V4<L>> = { Joint { rotation: V4 { x, y, z, w }, place: V4 { x: a, y: b, z: c, w: scale } } };
    wide: WideTransform = { WideTransform {
        rotation: WideQuat { x, y, z, w }, translation: WideVec3 { x: a, y: b, z: c }, scale,
    } };
    stored as: [T; 8];
}
identity_by_default!(Similarity);

impl<T: Real> Quads for Similarity<T> {
    type Form = Joint<T::Quad>;
    #[inline(always)]
    fn quads(self) -> Self::Form {
        let [rotation, place]: [Quaternion<T>; 2] = must_cast(self);
        Joint { rotation: rotation.quads(), place: place.quads() }
    }
    #[inline(always)]
    fn from_quads(Joint { rotation, place }: Self::Form) -> Self {
        must_cast([Quaternion::<T>::from_quads(rotation), Quaternion::from_quads(place)])
    }
}
quads_are_components!(WideTransform);

impl<T: Real> Display for Similarity<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let parts: [&dyn Display; 3] = [&self.rotation, &self.translation, &self.scale];
        write_list(f, &parts, Display::fmt)
    }
}
