//! The loop of a body that is one nlerp. All of an nlerp waits for the sign of a dot product, and a core
//! soon has no room for more waiting instructions. So this finds each sign some registers early.

use super::arguments::{Arguments, Body};
use crate::Real;
use crate::formula::{algebra, interpolate, length};
use crate::lanes::{Array, Lanes, V4, lit};
use crate::memory::sweep::{Chunk, Sweep};

const WASM: bool = cfg!(target_arch = "wasm32");
/// How many registers early.
const LEAD: usize = 2;
/// The registers in a trip of the loop. A wasm engine spends an instruction on each address, unless it is
/// a constant way past another.
const TRIP: usize = if WASM { 4 * LEAD } else { LEAD };

/// Whether `X` is such a body, and gains. The ends are loaded twice, which is cheap only from runs.
/// On NEON the limit is the arithmetic, not the waiting.
pub const fn serves<T: Real, X: Body<T>, A: Arguments<T>>() -> bool {
    let Some([out, a, b, t]) = X::OUTLINE.plain_nlerp else { return false };
    // Only a quaternion has four floats.
    let floats = [A::FLOATS_OF[out], A::FLOATS_OF[a], A::FLOATS_OF[b], A::FLOATS_OF[t]];
    matches!(floats, [4, 4, 4, 1]) && !A::ON_RECORDS && (cfg!(x86_dispatch) || WASM)
}

/// Does whole registers of a sweep of `len` elements, up to the first that needs a slow path.
#[inline(always)]
pub fn visit<T: Real, X: Body<T>, A: Arguments<T>, L: Lanes<Elem = T>>(
    sweep: Sweep,
    len: usize,
    opened: &mut A::Opened,
) -> Sweep {
    let (Some([out, a, b, t]), Some(first)) = (X::OUTLINE.plain_nlerp, sweep.peek::<L>()) else {
        return sweep;
    };
    if len < TRIP.max(2 * LEAD) * L::WIDTH {
        return sweep;
    }
    let signs: &mut [L; LEAD] = &mut Array::from_fn(
        #[inline(always)]
        |register| sign::<T, A, L>(opened, [a, b], first.later(register).unwrap_or(first)),
    );
    // A wasm engine puts work off until its result is needed, unless that is stored.
    let signs = if WASM { core::hint::black_box(signs) } else { signs };
    sweep.visit_while::<L, TRIP>(
        #[inline(always)]
        |register, at| {
            let flip = signs[register % LEAD];
            if let Some(later) = at.later(LEAD) {
                signs[register % LEAD] = sign::<T, A, L>(opened, [a, b], later);
            }
            let (a, b) = (A::load_four(opened, a, at), A::load_four(opened, b, at));
            let b = V4 { x: b.x.xor(flip), y: b.y.xor(flip), z: b.z.xor(flip), w: b.w.xor(flip) };
            let chord = interpolate::chord(a, b, A::load_four(opened, t, at).x);
            let Some(blend) = length::ordinary_direction(chord) else { return false };
            A::store_four(opened, out, at, blend);
            true
        },
    )
}

/// Minus zero where the arguments at these two places are opposed, and zero elsewhere.
#[inline(always)]
fn sign<T: Real, A: Arguments<T>, L: Lanes<Elem = T>>(
    opened: &A::Opened,
    [a, b]: [usize; 2],
    at: Chunk<L>,
) -> L {
    let (a, b) = (A::load_four(opened, a, at), A::load_four(opened, b, at));
    framed!(lit::<L>(0.0).negate_if(algebra::is_opposed(b, a)))
}
