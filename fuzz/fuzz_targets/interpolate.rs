//! Blends and tracks stay unit and on their arc, for any factor and any key times.
#![no_main]

use quatlane::{Interpolation, Quaternion, Track};
use quatlane_fuzz::{reference as r, *};

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let (a, step, t, far) =
        (bytes.rotation::<T>(), bytes.rotation::<T>(), bytes.fraction::<T>(), bytes.finite::<T>());
    let b = Quaternion::from(rounded(r::unit(r::mul(fine(a), fine(step)))));
    let (start, end) = (fine(a), fine(b.aligned_with(a)));
    let exact = r::slerp_long(start, end, t.fine());
    assert_near::<T, 4>(fine(a.slerp(b, t)), exact, 3.0);
    assert_same(
        a.nlerp(b, t),
        r::unit(r::add(r::scale(start, T::of(1.0).fine() - t.fine()), r::scale(end, t.fine()))),
        2.0,
    );
    assert_same(a.nlerp_corrected(b, t), exact, 5.5e-4 / 2.0 / T::EPS);
    for blend in [
        Quaternion::nlerp,
        Quaternion::nlerp_corrected,
        Quaternion::slerp,
        Quaternion::slerp_long,
        Quaternion::rotate_towards,
    ] {
        assert_unit(blend(a, b, far), 5.0);
    }
    assert_unit(Quaternion::weighted_mean([(a, t), (b, far)]), 2.0);

    let (times, keys) = ([(); 4].map(|()| bytes.any::<T>()), [a, b, step, a]);
    let in_order = times.is_sorted() && (times[3] - times[0]).widen().is_finite();
    for kind in
        [Interpolation::Step, Interpolation::Nlerp, Interpolation::Slerp, Interpolation::Squad]
    {
        let track = Track::new(&times, &keys, kind);
        assert_eq!(track.is_ok(), in_order);
        if let Ok(track) = track {
            assert_unit(track.sample(far), 12.0);
            assert_unit(track.looping().sample(far), 12.0);
            if times[1] < times[2] {
                assert_same(track.sample(times[1]), fine(b), 2.0);
            }
        }
    }
}

target!(check);
