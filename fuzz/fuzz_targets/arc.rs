//! Arcs and looks between any finite vectors point where they should.
#![no_main]

use quatlane::{Quaternion, Vector3};
use quatlane_fuzz::{reference as r, *};

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let (from, mut to) = (bytes.vector::<T>(), bytes.vector::<T>());
    // Nearly opposite or parallel, which the fuzzer would be slow to find.
    to = Some([to, to - from, to + from][usize::from(bytes.byte() % 3)])
        .filter(|v| v.is_finite())
        .unwrap_or(to);

    let (arc, look) =
        (Quaternion::from_rotation_arc(from, to), Quaternion::look_rotation(from, to));
    assert_unit(arc, 2.0);
    assert_unit(look, 2.0);
    let degenerate = from == Vector3::ZERO || to == Vector3::ZERO;
    assert_eq!(Quaternion::try_from_rotation_arc(from, to), (!degenerate).then_some(arc));
    if degenerate {
        assert_eq!(arc, Quaternion::IDENTITY);
    } else {
        assert_near::<T, 3>(r::rotate(fine(arc), direction(from)), direction(to), 6.0);
    }
    if from != Vector3::ZERO {
        assert_near::<T, 3>(r::rotate(fine(look), r::axis(2)), direction(from), 6.0);
        let (heading, pitch) = from.to_heading_pitch();
        assert_near::<T, 3>(
            fine(Vector3::from_heading_pitch(heading, pitch)),
            direction(from),
            5.0,
        );
    }
}

target!(check);
