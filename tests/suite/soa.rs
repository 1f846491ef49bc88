//! The containers and views.

use crate::*;
use quatlane::{Mat4, SoaArray, SoaSlice, SoaSliceMut, SoaVec};

fn numbered(k: usize) -> Vec3 {
    Vec3::new(k as f32, 0.5, -(k as f32))
}

#[test]
fn owned_runs_are_aligned_and_staggered() {
    let (heap, inline) =
        (SoaVec::filled(4096, Mat4::IDENTITY), Box::new(SoaArray::<Mat4, 1024>::default()));
    for columns in [heap.columns(), inline.columns()] {
        let mut lines = columns.map(|column| column.as_ptr() as usize % 4096);
        lines.sort();
        assert!(
            lines.iter().all(|line| line % 64 == 0)
                && lines.windows(2).all(|pair| pair[0] != pair[1])
        );
    }
}

#[test]
fn views_of_a_callers_columns() {
    let (mut x, mut y, mut z) = ([0.0, 1.0, 2.0], [0.5; 3], [0.0, -1.0, -2.0]);
    let error = SoaSlice::<Vec3>::from_columns([&x, &y, &z[1..]]).unwrap_err();
    assert_eq!((error.expected, error.found), (3, 2));
    assert!(SoaSliceMut::<Vec3>::from_columns([&mut x[1..], &mut y, &mut z]).is_err());

    let mut view = SoaSliceMut::<Vec3>::from_columns([&mut x, &mut y, &mut z]).unwrap();
    assert_eq!(
        (view.set(1, Vec3::ONE), view.set(3, Vec3::ONE), view.get(3)),
        (Some(numbered(1)), None, None)
    );
    assert_eq!(format!("{:?}", view.as_slice().slice(1..2)), "Some([Vec3[1.0, 1.0, 1.0]])");
    assert_eq!((x[1], y[1], z[1]), (1.0, 1.0, 1.0));
}

#[test]
fn splits_and_chunks_cover_everything_once() {
    let mut list: SoaVec<Vec3> = (0..10).map(numbered).collect();
    for mid in [0, 3, 10, 11, usize::MAX] {
        let (head, tail) = list.as_slice().split_at(mid);
        assert!(head.len() == mid.min(10) && head.iter().chain(tail).eq(&list));
    }
    assert!(
        list.as_slice().slice(4..11).is_none() && list.iter().rev().eq((0..10).rev().map(numbered))
    );
    for (size, count) in [(0, 10), (4, 3), (10, 1), (usize::MAX, 1)] {
        assert!(
            list.as_slice().chunks(size).count() == count
                && list.as_slice().chunks(size).flatten().eq(&list)
        );
        assert_eq!(list.as_mut_slice().chunks_mut(size).count(), count);
    }
    list.as_mut_slice().chunks_mut(4).enumerate().for_each(|(k, mut part)| part.fill(numbered(k)));
    assert!(list.iter().eq((0..10).map(|k| numbered(k / 4))));
}

#[test]
fn empty_containers() {
    assert!(SoaVec::<Quat>::new().is_empty() && SoaArray::<Quat, 0>::default().is_empty());
    assert_eq!(quatlane::batch::normalize_in_place(&mut SoaVec::<Quat>::new()), Ok(()));
    assert_eq!(SoaVec::<Quat>::default().pop(), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_soa_vec_behaves_as_a_vec(steps in prop::collection::vec((0..7, 0_usize..70), 0..40)) {
        let (mut soa, mut model) = (SoaVec::new(), Vec::new());
        for (count, (step, n)) in steps.into_iter().enumerate() {
            let value = numbered(count);
            match step {
                0 => { soa.push(value); model.push(value) }
                1 => assert_eq!(soa.pop(), model.pop()),
                2 => { soa.resize(n, value); model.resize(n, value) }
                3 => { soa.truncate(n); model.truncate(n) }
                4 => assert_eq!(soa.swap_remove(n), (n < model.len()).then(|| model.swap_remove(n))),
                5 => { soa.extend((0..n).map(numbered)); model.extend((0..n).map(numbered)) }
                _ => soa = soa.clone(),
            }
            assert!(soa.iter().eq(model.iter().copied()) && soa.capacity() >= soa.len());
        }
    }
}
