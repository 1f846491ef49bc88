//! Smallest-three packing: two bits name the largest component, which is dropped, and the other
//! three follow as signed fields. `docs/formats.md` has the layout, which must never change.

use super::algebra::normalize;
use super::length::is_finite;
use crate::lanes::{Float, Lanes, Mask, Quad, V3, V4, Vector, lit};
use crate::math::{from_low_bits, round_product};

/// Up to 64 bits a lane, low word first. `f64` lanes use only the first word.
pub type PackedWords<L> = [L; 2];

/// The bits `word` in every lane.
#[inline(always)]
fn bits<L: Lanes>(word: u64) -> L {
    L::splat(Float::from_word(word))
}

/// Adds the low `width` bits of `field` at `offset`.
#[inline(always)]
fn insert<L: Lanes>(words: &mut PackedWords<L>, field: L, offset: u32, width: u32) {
    let (word, shift) = ((offset / L::Elem::BITS) as usize, offset % L::Elem::BITS);
    let field = field.and(bits((1 << width) - 1));
    words[word] = words[word].or(field.shift_left(shift));
    if shift + width > L::Elem::BITS {
        words[1] = words[1].or(field.shift_right(L::Elem::BITS - shift));
    }
}

/// The two's complement number in the `width` bits at `offset`.
#[inline(always)]
fn extract<L: Lanes>(words: PackedWords<L>, offset: u32, width: u32) -> L {
    let (word, shift) = ((offset / L::Elem::BITS) as usize, offset % L::Elem::BITS);
    let mut field = words[word].shift_right(shift);
    if shift + width > L::Elem::BITS {
        field = field.or(words[1].shift_left(L::Elem::BITS - shift));
    }
    let sign = 1_u32 << (width - 1);
    from_low_bits(field.and(bits((1 << width) - 1)).xor(bits(sign.into()))) - lit(sign as f32)
}

/// The factor from a component to its field, and the largest field. That field stands for 1/√2, the
/// most that a kept component can be.
#[inline(always)]
fn resolution<L: Lanes>(width: u32) -> (L, L) {
    let most = lit::<L>(((1_u32 << (width - 1)) - 1) as f32);
    (most * L::splat(Float::SQRT_2), most)
}

/// Packs the direction of `q`; the identity if it has none.
#[inline(always)]
pub fn pack<L: Lanes>(q: V4<L>, width: u32) -> PackedWords<L> {
    framed!({
        let q = normalize(V4::select(is_finite(q), q, V4::identity()));
        // The first of w, x, y and z wins a tie.
        let (mut index, mut largest, mut kept) = (bits::<L>(0), q.w, q.xyz());
        let others =
            [(1, q.x, [q.y, q.z, q.w]), (2, q.y, [q.x, q.z, q.w]), (3, q.z, [q.x, q.y, q.w])];
        for (number, component, rest) in others {
            let wins = largest.magnitude().less(component.magnitude());
            index = L::select(wins, bits(number), index);
            largest = L::select(wins, component, largest);
            kept = V3::select(wins, V3::from_array(rest), kept);
        }
        let (steps, most) = resolution::<L>(width);
        let fields = (kept.negate_if(largest.less(lit(0.0))) * steps).limited(most);
        let mut words = [index, bits(0)];
        insert(&mut words, round_product(fields.x, lit(1.0)).1, 2, width);
        insert(&mut words, round_product(fields.y, lit(1.0)).1, 2 + width, width);
        insert(&mut words, round_product(fields.z, lit(1.0)).1, 2 + 2 * width, width);
        words
    })
}

/// The unit quaternion of any bits.
#[inline(always)]
pub fn unpack<L: Lanes>(words: PackedWords<L>, width: u32) -> V4<L> {
    framed!({
        let fields = V3 {
            x: extract(words, 2, width),
            y: extract(words, 2 + width, width),
            z: extract(words, 2 + 2 * width, width),
        };
        let kept = fields * (lit::<L>(1.0) / resolution::<L>(width).0);
        let square = kept.dot(kept);
        let largest = (lit::<L>(1.0) - square).floored(lit(0.0)).sqrt();
        // The three kept components of a packed rotation are never longer than one, but other bits
        // can be.
        let V3 { x: a, y: b, z: c } = if lit::<L>(1.0).less(square).any() {
            kept.over(square.floored(lit(1.0)).sqrt())
        } else {
            kept
        };
        let index = from_low_bits(words[0].and(bits(3)));
        let [is_w, is_x, is_y, is_z] = [
            index.equals(lit(0.0)),
            index.equals(lit(1.0)),
            index.equals(lit(2.0)),
            index.equals(lit(3.0)),
        ];
        V4 {
            x: L::select(is_x, largest, a),
            y: L::select(is_x, a, L::select(is_y, largest, b)),
            z: L::select(is_w, c, L::select(is_z, largest, b)),
            w: L::select(is_w, largest, c),
        }
    })
}
