//! For any limb, IK gives unit rotations, and at full weight the end is as near the target as the bones allow.
#![no_main]

use quatlane::{DTransform, DVec3, Quaternion, Similarity, Vector3};
use quatlane_fuzz::{Bytes, Number, target};

/// A point within a few units of the origin. Its coordinates are often small whole numbers, so that points
/// coincide or lie in line.
fn point<T: Number>(bytes: &mut Bytes<'_>) -> Vector3<T> {
    Vector3::from_array([(); 3].map(|()| match bytes.byte() {
        whole @ 0..160 => T::of(f32::from(whole % 5) - 2.0),
        _ => bytes.fraction::<T>() * T::of(4.0) - T::of(2.0),
    }))
}

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let mut node = || {
        let scale = [1.0, -1.0, 0.5, 0.0][usize::from(bytes.byte() % 4)];
        Similarity::<T>::new(bytes.rotation(), point(bytes), T::of(scale))
    };
    let (hip, knee) = (node(), node());
    let (end, target, pole) = (point(bytes), point(bytes), point(bytes));
    let wide = |v: Vector3<T>| DVec3::from_array(v.to_array().map(T::widen));
    let turned = |own: Similarity<T>, rotation: Quaternion<T>| {
        let rotation = Quaternion::from_array(rotation.to_array().map(T::widen));
        assert!((rotation.length() - 1.0).abs() < 16.0 * T::GAP.widen(), "{rotation}");
        DTransform::new(rotation.normalize(), wide(own.translation), own.scale.widen())
    };
    turned(hip, hip.aim(end, target, bytes.finite()));
    turned(knee, hip.reach(knee, end, target, pole, bytes.finite()).1);

    let (new_hip, new_knee) = hip.reach(knee, end, target, pole, T::of(1.0));
    let found = (turned(hip, new_hip) * turned(knee, new_knee)).transform_point3(wide(end));
    let [a, b] = [wide(knee.translation), wide(end) * knee.scale.widen()]
        .map(|bone| bone.length() * hip.scale.widen().abs());
    let distance = wide(target).distance(wide(hip.translation));
    let least = (distance - distance.clamp((a - b).abs(), a + b)).abs();
    // The inputs are rounded too, by a share of their own size.
    let allowed = T::GAP.widen() * (80.0 * (a + b) + 16.0);
    assert!(found.distance(wide(target)) <= least + allowed, "{found}, not {target}");
}

target!(check);
