//! Inverse kinematics on transforms.

use crate::formula::algebra::rotate_xyz;
use crate::formula::ik::{self, Limb};
use crate::formula::matrix::{apply, scale_columns, to_mat3};
use crate::formula::transform::Joint;
use crate::lanes::{Lanes, V3, V4, Vector, lit};
use crate::{Quaternion, Similarity, Vector3};

methods! {
    /// # Inverse kinematics
    ///
    /// `self` is a node's transform in its parent, and targets are points in that parent's space. The
    /// results are new local rotations. `weight` blends from the old ones to those, and is kept from zero
    /// to one; zero changes no bit. No finite input gives NaN.
    ///
    /// At a weight between zero and one, a node that has to turn by exactly half a turn may go either way,
    /// so it jumps as a target passes that place.
    impl Similarity as node {
        /// The rotation that points the node's own `axis` at `target`, by the least turn. A zero axis, or a
        /// target at the node, gives no turn. The roll jumps as a target passes straight behind.
        #[doc(alias = "look_at")]
        pub fn aim(self, axis: Vector3<T>, target: Vector3<T>, weight: T) -> Quaternion<T> =
            ik::aim(node.rotation, axis * node.place.w, target - node.place.xyz(), weight);

        /// The rotations of a hip, which is `self`, and a knee that put the end of the limb on `target`, or as
        /// near as it can get. `knee` is in the hip's space, and `end` is a point in the knee's.
        ///
        /// The knee turns only about the axis on which it is bent already, and ends on the side of the line to
        /// the target where `pole` is.
        ///
        /// - A limb that is within 0.001 radians of straight or folded flat hinges towards the pole.
        /// - With a bone of no length, only the hip turns.
        /// - A target at the hip folds the limb along its present direction, and a pole in line with the
        ///   target leaves the knee's side to the least turn. The limb must jump as a target passes through the
        ///   hip or through the pole's line.
        ///
        /// ```
        /// use quatlane::{Transform, Vec3};
        ///
        /// let (mut hip, mut knee) = (Transform::from_translation(Vec3::Y), Transform::from_translation(Vec3::Y * -0.5));
        /// let (foot, step) = (Vec3::Y * -0.5, Vec3::new(0.0, 0.3, 0.2));
        /// (hip.rotation, knee.rotation) = hip.reach(knee, foot, step, Vec3::Z * 5.0, 1.0);
        /// assert!((hip * knee).transform_point3(foot).abs_diff_eq(step, 1e-5));
        /// ```
        #[doc(alias = "two_bone_ik")]
        pub fn reach(self, knee: Self, end: Vector3<T>, target: Vector3<T>, pole: Vector3<T>, weight: T) -> (Quaternion<T>, Quaternion<T>) =
            ik::reach(limb(node, knee, end), target - node.place.xyz(), pole - node.place.xyz(), weight);
    }
}

#[inline(always)]
fn limb<L: Lanes>(hip: Joint<V4<L>>, knee: Joint<V4<L>>, end: V3<L>) -> Limb<L> {
    framed!({
        let knee_axes = scale_columns(to_mat3(hip.rotation), V3::splat(hip.place.w));
        Limb {
            rotations: [hip.rotation, knee.rotation],
            upper: apply(knee_axes, knee.place.xyz()),
            knee_axes,
            lower: rotate_xyz(knee.rotation, (end * knee.place.w).extend(lit(0.0))).xyz(),
        }
    })
}
