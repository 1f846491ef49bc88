//! Rigid motions as rotations and translations, for the dual quaternions' reference. Screws come from
//! the series of SE(3), and no dual number is used.

use super::reference::{self as r, Fine, Q, V};

#[derive(Clone, Copy)]
pub struct Motion<R> {
    pub turn: Q<R>,
    pub shift: V<R>,
}

/// The sum of `[w]×ⁿ v / (n + 1)!`.
fn series<R: Fine>(w: V<R>, v: V<R>) -> V<R> {
    (1..40)
        .rev()
        .fold(v, |rest, n| r::add(v, r::cross(w, rest).map(|c| r::div(c, R::of(f64::from(n + 1))))))
}

impl<R: Fine> Motion<R> {
    /// From the eight floats of a dual quaternion of any length.
    pub fn of(floats: &[R]) -> Self {
        let [real, dual]: [Q<R>; 2] =
            [0, 4].map(|start| std::array::from_fn(|k| floats[start + k]));
        let doubled = r::scale(r::xyz(r::mul(dual, r::conjugate(real))), R::of(2.0));
        Self { turn: r::unit(real), shift: doubled.map(|c| r::div(c, r::dot(real, real))) }
    }

    pub fn floats(self) -> Vec<R> {
        [self.turn, r::mul(r::join(r::scale(self.shift, R::of(0.5)), R::zero()), self.turn)]
            .concat()
    }

    pub fn place(self, point: V<R>) -> V<R> {
        r::add(r::rotate(self.turn, point), self.shift)
    }

    pub fn after(self, first: Self) -> Self {
        Self { turn: r::mul(self.turn, first.turn), shift: self.place(first.shift) }
    }

    pub fn inverse(self) -> Self {
        let turn = r::conjugate(self.turn);
        Self { turn, shift: r::rotate(turn, self.shift.map(|c| -c)) }
    }

    pub fn exp(angular: V<R>, linear: V<R>) -> Self {
        Self { turn: r::from_vector(angular), shift: series(angular, linear) }
    }

    /// With the sign as given. Cramer's rule undoes the series.
    pub fn ln(self) -> (V<R>, V<R>) {
        let angular = r::to_vector(self.turn);
        let [x, y, z] = [0, 1, 2].map(|k| series(angular, r::axis(k)));
        let volume = r::dot(x, r::cross(y, z));
        (
            angular,
            [(y, z), (z, x), (x, y)]
                .map(|(a, b)| r::div(r::dot(self.shift, r::cross(a, b)), volume)),
        )
    }

    /// The larger of the differences of the rotations' components, and of the translations'.
    pub fn gap(self, other: Self) -> f64 {
        let ours = self.turn.into_iter().chain(self.shift);
        let theirs = r::toward(other.turn, self.turn).into_iter().chain(other.shift);
        ours.zip(theirs).map(|(a, b)| (a - b).abs().rounded()).max_by(f64::total_cmp).unwrap()
    }

    /// The gap from `found` to the screw from `self` to `end`. At a half turn, either way will do.
    pub fn sclerp_gap(self, end: Self, t: R, found: Self, eps: f64) -> f64 {
        let step = self.inverse().after(end);
        let gap = |turn: Q<R>| {
            let (angular, linear) = Self { turn, ..step }.ln();
            found.gap(self.after(Self::exp(r::scale(angular, t), r::scale(linear, t))))
        };
        let short = r::short(step.turn);
        if short[3].rounded() < eps { gap(short).min(gap(short.map(|c| -c))) } else { gap(short) }
    }
}
