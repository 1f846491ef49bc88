//! Puts a character's playbacks in the order in which they are applied, and blends them.
//!
//! A *tier* is a place in that order: first the plain playbacks that have weight, and then the layers. The
//! blend is written once, over lanes. In a group each lane is a character, with tiers of its own. For one
//! character each lane is a node.

use super::footprint::Footprint;
use super::playback::{Playback, Role};
use super::skeleton::Rig;
use crate::formula::rig::{add_property, blend_property_unless, mix_property, override_property};
use crate::lanes::{Mask, V4, Vector, lit};
use crate::memory::blocks::{Blocks, WIDEST};

/// A character's playbacks, to be taken tier by tier.
#[derive(Clone, Copy)]
pub struct Character<'a> {
    playbacks: &'a [Playback<'a>],
    /// How many plain playbacks have weight, and the sum of their weights.
    weighted: usize,
    total: f32,
    /// The number of tiers. There is always a first, even if it is only the rest pose.
    pub tiers: usize,
    /// Where in `playbacks` to look for the next tier's.
    next: usize,
}

/// Whether a playback is a plain one that counts. A NaN weight does, so that it reaches the result.
#[inline(always)]
fn is_weighted(playback: &Playback<'_>) -> bool {
    playback.role == Role::Plain && (playback.weight > 0.0 || playback.weight.is_nan())
}

#[inline(always)]
fn is_layer(playback: &Playback<'_>) -> bool {
    playback.role != Role::Plain && playback.weight != 0.0
}

impl<'a> Character<'a> {
    pub const AT_REST: Self = Self { playbacks: &[], weighted: 0, total: 0.0, tiers: 1, next: 0 };

    #[inline(always)]
    pub fn of(playbacks: &'a [Playback<'a>]) -> Self {
        let (mut weighted, mut total, mut layers) = (0, 0.0, 0);
        for playback in playbacks {
            if is_weighted(playback) {
                (weighted, total) = (weighted + 1, total + playback.weight);
            }
            layers += usize::from(is_layer(playback));
        }
        Self { playbacks, weighted, total, tiers: weighted.max(1) + layers, next: 0 }
    }

    /// The number of tiers that are not layers.
    #[inline(always)]
    pub fn plain(&self) -> usize {
        self.weighted.max(1)
    }

    /// The playback in a tier, and its weight there. Tiers must be taken in order. There is no playback
    /// past the last tier, nor in the first if that is the rest pose.
    #[inline(always)]
    pub fn take(&mut self, tier: usize) -> (Option<&'a Playback<'a>>, f32) {
        if self.weighted == 0 && tier == 0 {
            return (self.playbacks.iter().find(|playback| playback.role == Role::Plain), 1.0);
        }
        if tier == self.weighted {
            self.next = 0;
        }
        while let Some(playback) = self.playbacks.get(self.next) {
            self.next += 1;
            if tier < self.weighted && is_weighted(playback) {
                return (Some(playback), playback.weight / self.total);
            } else if tier >= self.weighted && is_layer(playback) {
                return (Some(playback), playback.weight);
            }
        }
        (None, 0.0)
    }
}

/// The weights and roles of one tier, with a value for each lane.
#[derive(Clone, Copy, Default)]
pub struct Tier {
    /// A plain playback's share of the weight, or a layer's weight.
    pub weights: [f32; WIDEST],
    /// Positive for an `over` layer, negative for an `added` one, and otherwise zero.
    pub roles: [f32; WIDEST],
    pub any_over: bool,
    pub any_added: bool,
    pub any_masked: bool,
    /// Of the slots that the tier's clips write.
    pub footprint: Footprint,
}

impl Tier {
    /// Starts again, with no lane noted.
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.any_over, self.any_added, self.any_masked) = (false, false, false);
    }

    /// Notes a lane's playback, and returns what it has in `roles`.
    #[inline(always)]
    pub fn note(&mut self, playback: Option<&Playback<'_>>) -> f32 {
        let Some(layer) = playback.filter(|playback| playback.role != Role::Plain) else {
            return 0.0;
        };
        self.any_masked |= layer.mask.is_some();
        if layer.role == Role::Over {
            self.any_over = true;
            1.0
        } else {
            self.any_added = true;
            -1.0
        }
    }
}

/// What a blend reads: one property of a node of several characters, or of several nodes of one.
pub trait Tiers<L> {
    /// The value in a tier. Where an additive clip has no channel, it need be right only if `has` says so.
    fn value(&self, tier: usize) -> V4<L>;
    /// Whether a clip in the tier may have a channel here.
    fn has(&self, tier: usize) -> bool;
    /// The weights in the tier's masks, or one where there is no mask.
    fn mask(&self, tier: usize) -> L;
}

/// The tiers of every lane.
#[derive(Clone, Copy)]
pub struct Stack<'a, L> {
    pub tiers: &'a [Tier],
    /// Each lane's number of plain tiers, with the least and the greatest of those.
    plain: L,
    fewest: usize,
    most: usize,
    /// Of the slots that the blend may change even where every tier is at rest. A blend of three or more
    /// normalises each rotation, turns `-0` into zero, and passes on a NaN weight.
    pub restless: Footprint,
}

impl<'a, L: Blocks> Stack<'a, L> {
    /// `plain(lane)` is a lane's number of plain tiers.
    #[inline(always)]
    pub fn new(rig: &Rig, tiers: &'a [Tier], plain: impl Fn(usize) -> usize) -> Self {
        let (mut fewest, mut most) = (usize::MAX, 1);
        let plain = L::from_lanes(
            #[inline(always)]
            |lane| {
                (fewest, most) = (fewest.min(plain(lane)), most.max(plain(lane)));
                plain(lane) as u8 as f32
            },
        );
        let mut restless = Footprint::default();
        if most > 2 {
            let has_nan = tiers[..most]
                .iter()
                .any(|tier| tier.weights[..L::WIDTH].iter().any(|weight| weight.is_nan()));
            restless = if has_nan {
                Footprint::ALL
            } else {
                rig.negative_zeros.union(Footprint::ROTATIONS)
            };
        }
        Self { tiers, plain, fewest, most, restless }
    }

    /// The blend of one property.
    #[inline(always)]
    pub fn blend<const PROPERTY: usize>(&self, from: &impl Tiers<L>) -> V4<L> {
        let mut pose = framed!(self.blend_plain::<PROPERTY>(from));
        if self.tiers.len() == self.fewest {
            return pose;
        }
        for (index, tier) in self.tiers.iter().enumerate().skip(self.fewest) {
            let adds = tier.any_added && from.has(index);
            if !(tier.any_over || adds) {
                continue;
            }
            let (mut weight, role, zero) =
                (L::read(&tier.weights), L::read(&tier.roles), lit::<L>(0.0));
            if tier.any_masked {
                weight = weight * framed!(from.mask(index));
            }
            let counts = !weight.equals(zero);
            if !counts.any() {
                continue;
            }
            let layer = framed!(from.value(index));
            if tier.any_over {
                pose = framed!(override_property::<L, PROPERTY>(
                    counts & zero.less(role),
                    pose,
                    layer,
                    weight
                ));
            }
            if adds {
                pose = framed!(add_property::<L, PROPERTY>(
                    counts & role.less(zero),
                    pose,
                    layer,
                    weight
                ));
            }
        }
        pose
    }

    /// The blend of the plain tiers: one is taken as it is, two are nlerped, and more are mixed.
    #[inline(always)]
    fn blend_plain<const PROPERTY: usize>(&self, from: &impl Tiers<L>) -> V4<L> {
        let mut pose = V4::zero();
        if self.fewest <= 2 {
            pose = framed!(from.value(0));
            if self.most >= 2 {
                let (second, share) = (framed!(from.value(1)), L::read(&self.tiers[1].weights));
                pose = framed!(blend_property_unless::<L, PROPERTY>(
                    !self.plain.equals(lit(2.0)),
                    pose,
                    second,
                    share,
                ));
            }
        }
        if self.most <= 2 {
            return pose;
        }
        let mixed = mix_property::<L, PROPERTY>(
            self.most,
            #[inline(always)]
            |tier| {
                let absent = (tier >= self.fewest)
                    .then_some(self.plain.at_most(L::splat(tier as u8 as f32)));
                (framed!(from.value(tier)), L::read(&self.tiers[tier].weights), absent)
            },
        );
        V4::select(lit::<L>(2.0).less(self.plain), mixed, pose)
    }
}
