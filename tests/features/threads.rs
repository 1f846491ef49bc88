//! `batch::parallel`.

use quatlane::{Quat, SoaVec, Vec3, batch, fields, kernel};

#[test]
fn threads_give_the_same_bits_and_small_batches_stay_on_the_caller() {
    use std::sync::Mutex;
    for len in [0, 100, 600_007] {
        let a = (0..len).map(|k| Quat::from_rotation_x((k % 97) as f32)).collect::<SoaVec<_>>();
        let t: Vec<f32> = (0..len).map(|k| k as f32 * 1e-6).collect();
        let (mut whole, mut shared) = (vec![Quat::ZERO; len], vec![Quat::ZERO; len]);
        batch::nlerp(&a, Quat::IDENTITY, &t, &mut whole).unwrap();
        let threads = Mutex::new(Vec::new());
        batch::parallel((a.as_slice(), &t[..], &mut shared[..]), |(a, t, out)| {
            threads.lock().unwrap().push(std::thread::current().id());
            batch::nlerp(a, Quat::IDENTITY, t, out)
        })
        .unwrap();
        assert!(whole == shared);
        assert_eq!(*threads.lock().unwrap() == [std::thread::current().id()], len < 1000);

        let error = batch::parallel((a.as_slice(), &mut [Quat::ZERO; 7][..]), |_| unreachable!())
            .unwrap_err();
        assert_eq!((error.expected, error.found), (7, len));
    }
}

#[test]
fn a_kernel_on_fields_runs_in_parallel() {
    let start = || (0..530_001).map(|i| (Vec3::splat(i as f32), 7_u8, Vec3::Y)).collect::<Vec<_>>();
    kernel! {
        fn advance(position: &mut Vec3, velocity: Vec3) {
            *position += velocity;
        }
    }
    let mut all = start();
    let operands = fields!(&mut all => (Vec3, u8, Vec3) { 0, 2 });
    batch::parallel(operands, |(position, velocity)| advance(position, velocity)).unwrap();
    assert!(all.iter().zip(start()).all(|(new, old)| *new == (old.0 + old.2, 7, old.2)));
}

#[test]
fn a_kernel_on_selected_pairs_runs_in_parallel() {
    kernel! {
        fn exchange(a: &mut u32, b: &mut u32) { (*a, *b) = (*b, *a); }
    }
    let len = 1_060_002;
    let pairs: Vec<[u32; 2]> = (0..len / 2).map(|k| [k, len - 1 - k]).collect();
    let mut all = Vec::from_iter(0..len);
    let [a, b] = quatlane::Selection::new(&pairs, all.len()).unwrap().of(&mut all).unwrap();
    batch::parallel((a, b), |(a, b)| exchange(a, b)).unwrap();
    assert!(all.into_iter().eq((0..len).rev()));
}
