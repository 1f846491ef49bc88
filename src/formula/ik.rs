//! Inverse kinematics: turning a node to aim at a point, and bending two bones to reach one.
//!
//! Everything is in the space of the first node's parent. A node's rotation is a true rotation there, however
//! that parent is scaled or mirrored.

use super::algebra::{cross, normalize, product, rotate_xyz};
use super::direction::rotation_arc;
use super::interpolate::nlerp;
use super::length::{hold_unit, length, normalize_or, polar, unit};
use super::matrix::{M3, apply, transpose};
use super::vector::{cross_of_units, perpendicular};
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, lit};
use crate::math::sin_cos;

/// The sine of the bend below which a limb counts as straight, or folded flat. So slight a bend is noise in
/// the keys, and does not show which way the knee hinges.
const FLAT: f32 = 1e-3;

#[inline(always)]
fn rotate<L: Lanes>(q: V4<L>, v: V3<L>) -> V3<L> {
    framed!(rotate_xyz(q, v.extend(lit(0.0))).xyz())
}

/// The unit normal of two unit vectors, and whether the sine of their angle is below `least`.
#[inline(always)]
fn normal_of<L: Lanes>(a: V3<L>, b: V3<L>, least: L) -> (V3<L>, L::Mask) {
    let cross = framed!(cross_of_units(a, b));
    framed!({
        let (normal, sin) = polar(cross, V3::zero());
        (normal, sin.less(least))
    })
}

/// `rotation` followed by the share `weight` of `turn`, or exactly `rotation` if the weight is not positive.
#[inline(always)]
fn turned<L: Lanes>(rotation: V4<L>, turn: V4<L>, weight: L) -> V4<L> {
    framed!({
        let share = nlerp(V4::identity(), turn, weight.capped(lit(1.0)).floored(lit(0.0)));
        V4::select(weight.at_most(lit(0.0)), rotation, hold_unit(product(share, rotation)))
    })
}

/// `rotation`, turned the short way so that its `axis` points along `direction`.
#[inline(always)]
pub fn aim<L: Lanes>(rotation: V4<L>, axis: V3<L>, direction: V3<L>, weight: L) -> V4<L> {
    let pointing = framed!(rotate(rotation, unit(axis)));
    let turn = framed!(rotation_arc(pointing, direction));
    framed!(turned(rotation, turn, weight))
}

/// Two bones, from a hip to a knee and on to an end.
#[derive(Clone, Copy)]
pub struct Limb<L> {
    /// The local rotations of the hip and the knee.
    pub rotations: [V4<L>; 2],
    /// From the hip to the knee.
    pub upper: V3<L>,
    /// The axes of the knee's parent.
    pub knee_axes: M3<L>,
    /// From the knee to the end, in the space of the knee's parent.
    pub lower: V3<L>,
}

/// The new rotations of the hip and the knee. `target` and `pole` are measured from the hip.
#[inline(always)]
pub fn reach<L: Lanes>(limb: Limb<L>, target: V3<L>, pole: V3<L>, weight: L) -> (V4<L>, V4<L>) {
    let limb = &limb;
    let ((toward, distance), pole) =
        framed!((polar(target, V3::zero()), normalize_or(pole, V3::zero())));
    let plane = &framed!(Plane::of(limb, pole));
    let (bend, uneven) = framed!(plane.bend(limb, distance));
    let end = framed!(plane.direction_of_end(limb, bend, uneven));
    // A target at the hip has no direction, so the end keeps the one that it had.
    let toward = framed!(V3::select(
        distance.equals(lit(0.0)),
        normalize_or(limb.upper + limb.bone(limb.lower), end),
        toward
    ));
    let swing = framed!(rotation_arc(end, toward));
    let twist = framed!(twist_to_pole(rotate(swing, plane.normal), toward, pole));
    let turn = framed!({
        let [a, b] = plane.lengths;
        V4::select((a + b).equals(lit(0.0)), V4::identity(), product(twist, swing))
    });
    framed!((turned(limb.rotations[0], turn, weight), turned(limb.rotations[1], bend, weight)))
}

impl<L: Lanes> Limb<L> {
    /// A vector in the space of the knee's parent, as one in the hip's parent's.
    #[inline(always)]
    fn bone(&self, vector: V3<L>) -> V3<L> {
        framed!(apply(self.knee_axes, vector))
    }
}

/// The turn about the line `toward` the target that puts the knee on the pole's side. `normal` is that of the
/// limb's plane. A pole on the line gives no turn.
#[inline(always)]
fn twist_to_pole<L: Lanes>(normal: V3<L>, toward: V3<L>, pole: V3<L>) -> V4<L> {
    let (wanted, in_line) = framed!(normal_of(pole, toward, L::splat(Float::EPSILON) * lit(16.0)));
    let (cos, sin) = framed!({
        let wanted = V3::select(in_line, V3::zero(), wanted);
        (normal.dot(wanted), cross(normal, wanted).dot(toward))
    });
    framed!({
        // Both pairs are in the ratio of the half angle's sine and cosine. The one without cancellation is taken.
        let (safe, obtuse) = (lit::<L>(1.0) + cos.magnitude(), cos.less(lit(0.0)));
        normalize((toward * L::select(obtuse, safe, sin)).extend(L::select(obtuse, sin, safe)))
    })
}

/// The plane in which a limb bends.
#[derive(Clone, Copy)]
struct Plane<L: Lanes> {
    /// The directions of the two bones, and their lengths.
    thigh: V3<L>,
    shin: V3<L>,
    lengths: [L; 2],
    /// The axis about which the knee bends further.
    normal: V3<L>,
    /// True where the limb is straight or folded, so that the pole chose the plane.
    flat: L::Mask,
}

/// The axis on which a knee turns, and the path of the end as it does.
#[derive(Clone, Copy)]
struct Hinge<L> {
    /// In the space of the knee's parent. A positive turn bends the knee further.
    axis: V3<L>,
    /// A slight turn that comes first where the limb counts as flat, and brings it into the plane.
    into_plane: V4<L>,
    /// The direction of the lower bone after that.
    shin: V3<L>,
    /// The end is at the first vector, plus the second times the turn's cosine, plus the third times its
    /// sine. The unit is the limb's length.
    ellipse: [V3<L>; 3],
}

impl<L: Lanes> Plane<L> {
    #[inline(always)]
    fn of(limb: &Limb<L>, pole: V3<L>) -> Self {
        let (shin, b) = framed!(polar(limb.bone(limb.lower), V3::zero()));
        let (thigh, a) = framed!(polar(limb.upper, shin));
        let (mut normal, flat) = framed!(normal_of(thigh, shin, lit(FLAT)));
        if flat.any() {
            let (by_pole, in_line) = framed!(normal_of(pole, thigh, lit(FLAT)));
            let any = framed!(normalize_or(perpendicular(thigh), V3::zero()));
            normal = framed!(V3::select(flat, V3::select(in_line, any, by_pole), normal));
        }
        Self { thigh, shin, lengths: [a, b], normal, flat }
    }

    #[inline(always)]
    fn hinge(&self, limb: &Limb<L>) -> Hinge<L> {
        // A normal goes into the space of the knee's parent by the transpose.
        let axis = framed!(apply(transpose(limb.knee_axes), self.normal));
        let axis = framed!(normalize_or(axis, V3::zero()));
        let (mut into_plane, mut lower, mut shin) = (V4::identity(), limb.lower, self.shin);
        if self.flat.any() {
            let level = framed!(lower.add_scaled(axis, -axis.dot(lower)));
            into_plane = framed!(V4::select(self.flat, rotation_arc(lower, level), into_plane));
            lower = framed!(V3::select(self.flat, rotate(into_plane, lower), lower));
            shin = framed!(V3::select(self.flat, normalize_or(limb.bone(lower), shin), shin));
        }
        let ahead = framed!(limb.bone(cross(axis, lower)));
        let mirrored = framed!(cross(self.normal, shin).dot(ahead).less(lit(0.0)));
        framed!({
            let whole = self.lengths[0] + self.lengths[1];
            let ellipse = [
                limb.upper.over(whole),
                limb.bone(lower).over(whole),
                ahead.negate_if(mirrored).over(whole),
            ];
            Hinge { axis: axis.negate_if(mirrored), into_plane, shin, ellipse }
        })
    }

    /// The turn of the knee, in its parent's space, that puts the end at `distance` from the hip, or as near
    /// to that as it can. The mask is true where the knee's parent is scaled unevenly.
    #[inline(always)]
    fn bend(&self, limb: &Limb<L>, distance: L) -> (V4<L>, L::Mask) {
        let hinge = &framed!(self.hinge(limb));
        let distance = framed!(distance / (self.lengths[0] + self.lengths[1]));
        let mut half = framed!(self.on_circle(hinge.shin, distance));
        // A bone of no length leaves nothing to bend.
        let rigid = framed!({
            let ([a, b], noise) = (self.lengths, L::splat(Float::EPSILON) * lit(4.0));
            a.capped(b).at_most((a + b) * noise) | hinge.axis.dot(hinge.axis).equals(lit(0.0))
        });
        let uneven = framed!({
            let [_, now, ahead] = hinge.ellipse;
            let (square, noise) = (now.dot(now), L::splat(Float::EPSILON) * lit(32.0));
            (square * noise)
                .less((square - ahead.dot(ahead)).magnitude() + now.dot(ahead).magnitude())
                & !rigid
        });
        if uneven.any() {
            let turn = L::outlined(
                #[inline(always)]
                move || on_ellipse(&hinge.ellipse, distance.capped(L::splat(Float::MAX))),
            );
            half = framed!({
                let (sin, cos) = sin_cos(turn * lit(0.5));
                (L::select(uneven, sin, half.0), L::select(uneven, cos, half.1))
            });
        }
        let turn = framed!(normalize((hinge.axis * half.0).extend(half.1)));
        framed!({
            let turn = V4::select(self.flat, product(turn, hinge.into_plane), turn);
            (V4::select(rigid, V4::identity(), turn), uneven)
        })
    }

    /// Two numbers in the ratio of the sine and the cosine of half the knee's turn, where the end moves round a
    /// circle. `distance` is a share of the limb's length.
    #[inline(always)]
    fn on_circle(&self, shin: V3<L>, distance: L) -> (L, L) {
        // The law of cosines, for half of the bend. In this form it loses nothing near either limit.
        let (wanted_sin, wanted_cos) = framed!({
            let ([a, b], one) = (self.lengths, lit::<L>(1.0));
            let (far, least) = (distance.capped(one), (a - b).magnitude() / (a + b));
            (
                ((one - far) * (one + far)).sqrt(),
                ((far - least).floored(lit(0.0)) * (far + least)).sqrt(),
            )
        });
        let backwards = framed!(cross(self.thigh, shin).dot(self.normal).less(lit(0.0)));
        let sin = framed!(length(self.thigh - shin).negate_if(backwards));
        let cos = framed!(length(self.thigh + shin));
        framed!((wanted_sin * cos - wanted_cos * sin, wanted_cos * cos + wanted_sin * sin))
    }

    /// The direction from the hip to the end after the knee's `bend`. It is taken within the plane, where
    /// rounding cannot put it on the wrong side of the thigh. Only an `uneven` scale really does that.
    #[inline(always)]
    fn direction_of_end(&self, limb: &Limb<L>, bend: V4<L>, uneven: L::Mask) -> V3<L> {
        let end = framed!(limb.upper + limb.bone(rotate(bend, limb.lower)));
        let across = framed!(cross(self.normal, self.thigh));
        let end = framed!({
            let side = end.dot(across);
            (self.thigh * end.dot(self.thigh))
                .add_scaled(across, L::select(uneven, side, side.floored(lit(0.0))))
        });
        framed!(normalize_or(end, across))
    }
}

/// The knee's turn where an uneven scale above it makes the end move round an ellipse, which has no short
/// formula. A scan finds roughly the straightest turn and the most folded one. Bisection refines those two, and
/// then finds the wanted one between them.
#[inline(always)]
fn on_ellipse<L: Lanes>(ellipse: &[V3<L>; 3], distance: L) -> L {
    const STEPS: u8 = 16;
    let step = framed!(L::splat(Float::PI) * lit(2.0 / f32::from(STEPS)));
    let (mut found, mut longest, mut shortest) =
        ([lit::<L>(0.0); 3], lit::<L>(0.0), L::splat(Float::MAX));
    for index in 0..STEPS {
        framed!({
            let turn = step * lit(index.into());
            let (square, _) = extent(ellipse, turn);
            found[0] = L::select(longest.less(square), turn, found[0]);
            found[1] = L::select(square.less(shortest), turn, found[1]);
            (longest, shortest) = (longest.floored(square), shortest.capped(square));
        });
    }
    // The knee bends one way only, from the straightest turn on.
    found[1] =
        framed!(found[1] + L::select(found[1].less(found[0]), step * lit(STEPS.into()), lit(0.0)));
    for search in 0..3 {
        let (mut low, mut high) = framed!(if search < 2 {
            (found[search] - step, found[search] + step)
        } else {
            (found[0], found[1])
        });
        for _ in 0..L::Elem::FRACTION_BITS + 2 {
            framed!({
                found[search] = (low + high) * lit(0.5);
                let (square, growth) = extent(ellipse, found[search]);
                let further = match search {
                    0 => lit::<L>(0.0).less(growth),
                    1 => growth.less(lit(0.0)),
                    _ => distance.less(square.sqrt()),
                };
                (low, high) = (
                    L::select(further, found[search], low),
                    L::select(further, high, found[search]),
                );
            });
        }
    }
    // This passes on a NaN distance.
    framed!(found[2] + distance * lit(0.0))
}

/// The squared distance from the hip to the end after the knee's `turn`, and half the rate at which that grows.
#[inline(always)]
fn extent<L: Lanes>(ellipse: &[V3<L>; 3], turn: L) -> (L, L) {
    L::outlined(
        #[inline(always)]
        move || {
            let (sin, cos) = framed!(sin_cos(turn));
            framed!({
                let [upper, now, ahead] = *ellipse;
                let end = upper.add_scaled(now, cos).add_scaled(ahead, sin);
                (end.dot(end), end.dot((ahead * cos).add_scaled(now, -sin)))
            })
        },
    )
}
