//! Keyframe tracks.

use crate::*;
use quatlane::Interpolation::{self, CubicSpline, Nlerp, Slerp, Squad, Step};
use quatlane::{Cursor, Track, TrackError, align_keys};

const ONE_KEY_A_TIME: [Interpolation; 4] = [Step, Nlerp, Slerp, Squad];

#[test]
fn bad_times_and_key_counts_are_refused() {
    let refusal = |times: &[f32]| Track::new(times, &vec![0.0; times.len()], Slerp).unwrap_err();
    assert_eq!(refusal(&[]), TrackError::Empty);
    assert_eq!(refusal(&[0.0, 2.0, 1.0]), TrackError::Unsorted { index: 2 });
    assert_eq!(refusal(&[f32::NAN]), TrackError::NotFinite { index: 0 });
    assert_eq!(refusal(&[0.0, f32::INFINITY]), TrackError::NotFinite { index: 1 });
    assert_eq!(refusal(&[f32::MIN, f32::MAX]), TrackError::NotFinite { index: 1 });
    let error = Track::new(&[0.0, 1.0], &[Quat::IDENTITY; 2], CubicSpline).unwrap_err();
    assert_eq!(error.to_string(), "the key times need 6 keys, found 2");
}

#[test]
fn one_key_holds_for_ever() {
    let key = [Quat::from_rotation_x(1.0); 3];
    for (interpolation, count) in
        ONE_KEY_A_TIME.map(|kind| (kind, 1)).into_iter().chain([(CubicSpline, 3)])
    {
        let track = Track::new(&[2.0], &key[..count], interpolation).unwrap();
        for time in [f32::NEG_INFINITY, 0.0, 2.0, 1e30] {
            assert_near(track.sample(time), key[0], EPS);
            assert_near(track.looping().sample(time), key[0], EPS);
        }
    }
}

#[test]
fn clamping_looping_and_jumps() {
    let (times, keys) = ([1.0, 2.0, 2.0, 4.0], [10_f32, 20.0, 50.0, 70.0]);
    let track = |kind| Track::new(&times, &keys, kind).unwrap();
    let at = [0.0, 1.0, 1.5, 2.0, 3.0, 4.0, 7.5, -3.0];
    assert_eq!(at.map(|time| track(Step).sample(time)), [10., 10., 10., 50., 50., 70., 70., 10.]);
    for kind in [Nlerp, Slerp, Squad] {
        assert_eq!(
            at.map(|time| track(kind).sample(time)),
            [10., 10., 15., 50., 60., 70., 70., 10.]
        );
        assert_eq!(
            at.map(|time| track(kind).looping().sample(time)),
            [60., 10., 15., 50., 60., 10., 15., 60.]
        );
        assert!(
            track(kind).sample(f32::NAN).is_nan()
                && track(kind).looping().sample(f32::MAX).is_finite()
        );
    }
}

/// Appendix C of the glTF 2.0 specification gives the spline in powers of t, with tangents times
/// the segment's duration, and has rotations normalised afterwards.
#[test]
fn the_cubic_spline_is_gltfs() {
    let keys = [
        [9.; 4],
        [0., 0.6, 0., 0.8],
        [0.3, -0.2, 0.5, 0.1],
        [-0.4, 0.1, 0.2, 0.7],
        [-0.8, 0., 0., -0.6],
        [9.; 4],
    ];
    let (quats, vectors) = (keys.map(DQuat::from), keys.map(|key| DQuat::from(key).xyz()));
    for t in [0.0, 0.1, 0.5, 0.8, 1.0_f64] {
        let (t2, t3, duration) = (t * t, t * t * t, 2.5);
        let weights = [
            2. * t3 - 3. * t2 + 1.,
            duration * (t3 - 2. * t2 + t),
            duration * (t3 - t2),
            -2. * t3 + 3. * t2,
        ];
        let exact: [f64; 4] =
            std::array::from_fn(|c| (0..4).map(|k| weights[k] * keys[k + 1][c]).sum());
        let time = 1.0 + duration * t;
        let rotation = Track::new(&[1.0, 3.5], &quats, CubicSpline).unwrap().sample(time);
        assert!(rotation.abs_diff_eq(support::reference::unit(exact).into(), 1e-14));
        assert!(
            Track::new(&[1.0, 3.5], &vectors, CubicSpline)
                .unwrap()
                .sample(time)
                .abs_diff_eq(DQuat::from(exact).xyz(), 1e-14)
        );
    }
}

#[test]
fn squad_is_smooth_at_unevenly_spaced_keys_and_across_a_closed_loop() {
    let times = [0.0, 0.3, 1.5, 2.0, 3.0];
    let shifts = [[0., 0., 0.], [0.4, 0.1, 0.], [0.2, 0.9, -0.5], [-0.6, 0.3, 0.4], [0., 0., 0.]]
        .map(DVec3::from);
    let mut turns = shifts.map(DQuat::from_scaled_axis);
    (turns[2], turns[4]) = (-turns[2], -turns[4]);
    let turn = Track::new(&times, &turns, Squad).unwrap().looping();
    let shift = Track::new(&times, &shifts, Squad).unwrap().looping();
    for (key, time) in times.into_iter().enumerate() {
        let (q, p, h) = (turn.sample(time), shift.sample(time), 1e-6);
        assert!(q.is_same_rotation(turns[key], 1e-14) && p.abs_diff_eq(shifts[key], 1e-14));
        assert!(
            turn.sample(time - h)
                .angular_velocity(q, h)
                .abs_diff_eq(q.angular_velocity(turn.sample(time + h), h), 1e-4),
            "key {key}"
        );
        assert!(
            ((p - shift.sample(time - h)) / h).abs_diff_eq((shift.sample(time + h) - p) / h, 1e-4),
            "key {key}"
        );
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_cursor_gives_the_blend_of_the_keys_around(keys in prop::collection::vec(rotation(), 5), path in prop::collection::vec(0_f32..4.0, 8)) {
        let mut cursor = Cursor::new();
        let longer: Vec<f32> = (0..30_u8).map(f32::from).collect();
        assert_eq!(Track::new(&longer, &longer, Step).unwrap().sample_with(&mut cursor, 20.5), 20.0);
        for (kind, blend) in [(Nlerp, Quat::nlerp as fn(Quat, Quat, f32) -> Quat), (Slerp, Quat::slerp)] {
            let track = Track::new(&[0.0, 1.0, 2.0, 3.0, 4.0], &keys, kind).unwrap();
            for &time in &path {
                assert_eq!(track.sample_with(&mut cursor, time), blend(keys[time as usize], keys[time as usize + 1], time.fract()));
            }
        }
    }

    #[test]
    fn aligned_keys_are_the_same_rotations_in_one_hemisphere(keys in prop::collection::vec(rotation(), 0..8)) {
        let mut aligned = keys.clone();
        align_keys(&mut aligned);
        assert!(aligned.windows(2).all(|pair| pair[0].dot(pair[1]) >= 0.0) && aligned.first() == keys.first());
        aligned.into_iter().zip(keys).for_each(|(aligned, key)| assert_same(aligned, key, 0.0));
    }
}

#[test]
fn a_track_and_a_clip_loop_over_a_range() {
    let (times, keys) =
        ([1.25, 2.5], [10.0, 20.0].map(|x| quatlane::Transform::from_translation(Vec3::X * x)));
    let (track, soa) = (
        Track::new(&times, &keys, Interpolation::Slerp).unwrap(),
        quatlane::SoaVec::from(&keys[..]),
    );
    let clip = quatlane::Clip::new(&times, soa.as_slice()).unwrap();
    for (range, time, x) in [
        (0.0..4.0, 3.0, 20.0),
        (0.0..4.0, 4.5, 10.0),
        (0.0..4.0, -2.125, 15.0),
        (1.5..2.0, 2.5, 12.0),
        (1.5..1.5, 9.0, 12.0),
    ] {
        assert_eq!(track.looping_over(range.clone()).sample(time).translation.x, x);
        assert_eq!(clip.looping_over(range).at(time).get(0).unwrap().translation.x, x);
    }
}

/// Rounding can put a time that is next to the seam on the loop's excluded end, or on the wrong side.
macro_rules! seam_tests {
    ($($name:ident: $float:ident;)*) => {$(
        #[test]
        fn $name() {
            use quatlane::{Clip, Similarity, SoaVec, Vector3, batch::Kernels};
            let ranges: [[$float; 2]; 8] = [
                [0.0, 1.0], [1.0, 3.0], [0.1, 0.7], [0.3, 1.7],
                [-0.25, 1.5], [-2.0, 0.0], [-7.3, -0.1], [-1e-20, 1.0],
            ];
            for [start, end] in ranges {
                // The last time is a jump, so a blend of keys would show the excluded end too.
                let middle = (start + end) / 2.0;
                let (times, keys) = ([start, middle, middle, end, end], [10.0, 10.0, 20.0, 20.0, 99.0]);
                let poses: SoaVec<Similarity<$float>> =
                    keys.into_iter().map(|x| Similarity::from_translation(Vector3::splat(x))).collect();
                let clip = Clip::new(&times, poses.as_slice()).unwrap();
                let track = Track::new(&times, &keys, Step).unwrap();
                let early = (start - 1e-18).next_down();
                let at = [start.next_down(), early, start, end.next_down(), end, end.next_up()];
                let expected = [20.0, 20.0, 10.0, 20.0, 10.0, 10.0];
                for track in [track.looping(), track.looping_over(start..end)] {
                    assert_eq!(at.map(|time| track.sample(time)), expected, "{start}..{end}");
                    for kernels in Kernels::available() {
                        let mut found = [0.0; 6];
                        kernels.sample(&track, &at, &mut found).unwrap();
                        assert_eq!(found, expected, "{start}..{end} on {kernels:?}");
                    }
                    for lap in -20_i8..20 {
                        let seam = start + (end - start) * $float::from(lap);
                        let near = [seam.next_down(), seam, seam.next_up()];
                        assert!(near.iter().all(|&time| track.sample(time) <= 20.0), "{seam}");
                    }
                }
                for clip in [clip.looping(), clip.looping_over(start..end)] {
                    let found = at.map(|time| clip.at(time).get(0).unwrap().translation.x.round());
                    assert_eq!(found, expected, "{start}..{end}");
                }
            }
        }
    )*};
}

seam_tests! {
    a_loop_never_reaches_its_end: f32;
    an_f64_loop_never_reaches_its_end: f64;
}
