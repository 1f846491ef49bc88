//! Dual quaternions stay unit and on their screw, and a skinned mesh has the same bits on any backend.
#![no_main]

use quatlane::batch::Kernels;
use quatlane::{DualQuaternion, Vector3};
use quatlane_conformance::digest::Digest;
use quatlane_conformance::meshes;
use quatlane_conformance::stream::Stream;
use quatlane_fuzz::rigid::Motion;
use quatlane_fuzz::*;

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let [a, b] = [(); 2].map(|()| {
        let shift =
            Vector3::from_array(rounded(direction(bytes.vector::<T>()))) * bytes.fraction::<T>();
        DualQuaternion::from_rotation_translation(bytes.rotation::<T>(), shift)
    });
    let (t, far) = (bytes.fraction::<T>(), bytes.finite::<T>());
    let motion = |q: DualQuaternion<T>| Motion::of(&fine::<T, 8>(q));
    let gap = motion(a).sclerp_gap(motion(b), t.fine(), motion(a.sclerp(b, t)), 2.0 * T::EPS);
    assert!(gap <= 16.0 * T::EPS, "{a} to {b} at {t}: {gap:e}");
    let (angular, linear) = a.ln();
    assert!(motion(a).gap(motion(DualQuaternion::exp(angular, linear))) <= 14.0 * T::EPS, "{a}");

    let any = DualQuaternion::new(bytes.quaternion::<T>(), a.dual);
    for unit in
        [a.sclerp(b, far), DualQuaternion::weighted_blend([(a, t), (b, far)]), any.normalize()]
    {
        assert_unit(unit.real, 3.0);
    }

    let kernels = Kernels::available().nth(usize::from(bytes.byte() % 4)).unwrap_or_default();
    let (len, most) = (usize::from(bytes.byte() % 170), usize::from(bytes.byte() % 9));
    assert_eq!(
        meshes::check(
            kernels,
            &mut Stream::new(bytes.word(4), true),
            len,
            most,
            &mut Digest::new()
        ),
        Ok(())
    );
}

target!(check);
