//! `Selection`: its checks, and kernels on what it selects, against plain indexing.

use crate::*;
use quatlane::batch::Kernels;
use quatlane::{Hierarchy, Selection, SelectionError, SoaVec, batch, fields, kernel};
use quatlane_conformance::stream::Stream;
use std::collections::HashSet;

/// The indices below `len`, in a random order.
fn shuffled(len: usize, seed: u64) -> Vec<u32> {
    let (mut all, stream) = (Vec::from_iter(0..len as u32), &mut Stream::new(seed, false));
    all.sort_by_cached_key(|_| stream.word());
    all
}

#[derive(Clone, Debug, PartialEq)]
struct Ball {
    name: String,
    at: Vec3,
    hits: u8,
}

kernel! {
    fn pull(a: &mut Vec3, b: &mut Vec3, hits_a: &mut u8, hits_b: u8, share: f32) {
        let gap = (*b - *a) * share;
        (*a, *b) = (*a + gap, *b - gap);
        *hits_a += hits_b;
    }
}

#[test]
fn a_kernel_on_pairs_is_the_loop_over_them() {
    let ball =
        |k: usize| Ball { name: k.to_string(), at: Vec3::new(k as f32, 1.0, -0.5), hits: k as u8 };
    for (count, kernels) in (0..50).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let (order, shares) =
            (shuffled(110, count as u64), Vec::from_iter((0..count).map(|k| k as f32 / 64.0)));
        let pairs = &order.as_chunks::<2>().0[..count];
        let mut expected = Vec::from_iter((0..110).map(ball));
        let (mut balls, mut columns) =
            (expected.clone(), SoaVec::from_iter(expected.iter().map(|ball| ball.at)));
        for (pair, &share) in pairs.iter().zip(&shares) {
            let [a, b] = expected.get_disjoint_mut(pair.map(|index| index as usize)).unwrap();
            let gap = (b.at - a.at) * share;
            (a.at, b.at, a.hits) = (a.at + gap, b.at - gap, a.hits + b.hits);
        }

        let links = Selection::new(pairs, 110).unwrap();
        let (at, hits) = fields!(&mut balls => Ball { at, hits });
        let ([a, b], [mut hits_a, hits_b]) = (links.of(at).unwrap(), links.of(hits).unwrap());
        assert_eq!((links.len(), a.len(), b.is_empty()), (count, count, count == 0));
        pull::on(kernels, a, b, &mut hits_a, &hits_b, &shares).unwrap();
        let [a, b] = links.of(&mut columns).unwrap();
        pull::on(kernels, a, b, hits_a, 0, &shares).unwrap();
        assert_eq!(balls, expected, "{count} on {kernels:?}");
        assert!(columns.iter().eq(expected.iter().map(|ball| ball.at)), "{count} on {kernels:?}");
    }
}

#[test]
fn a_plain_list_selects_for_the_stock_calls() {
    let turns = Vec::from_iter((0..60).map(|k| DQuat::from_rotation_y(f64::from(k) / 8.0)));
    for (count, kernels) in (0..40).flat_map(|len| Kernels::available().map(move |k| (len, k))) {
        let (awake, mut out) = (&shuffled(60, 1)[..count], [DQuat::ZERO; 60]);
        let selection = Selection::new(awake, 60).unwrap();
        let ([from], [to]) = (selection.of(&turns).unwrap(), selection.of(&mut out).unwrap());
        kernels.conjugate(from, to).unwrap();
        for (k, found) in out.into_iter().enumerate() {
            assert_eq!(
                found,
                if awake.contains(&(k as u32)) { turns[k].conjugate() } else { DQuat::ZERO }
            );
        }
    }
}

#[test]
fn a_hierarchy_walks_selected_poses() {
    let hierarchy = Hierarchy::new(&[-1, 0, 1]).unwrap();
    let all = Vec::from_iter(
        (0..70).map(|k| Quat::from_rotation_x(k as f32) * Quat::from_rotation_y(0.4)),
    );
    let chosen = &shuffled(70, 2)[..57];
    for kernels in Kernels::available() {
        let mut dense = Vec::from_iter(chosen.iter().map(|&k| all[k as usize]));
        let (mut found, mut expected) = (all.clone(), all.clone());
        kernels.local_to_world(&hierarchy, &mut dense).unwrap();
        chosen.iter().zip(dense).for_each(|(&k, world)| expected[k as usize] = world);
        let [poses] = Selection::new(chosen, 70).unwrap().of(&mut found).unwrap();
        kernels.local_to_world(&hierarchy, poses).unwrap();
        assert!(found == expected && found != all, "{kernels:?}");
    }
}

#[test]
fn the_two_ends_of_the_pairs_can_go_to_two_threads() {
    let (order, mut all) = (shuffled(500, 3), SoaVec::filled(500, Vec3::ZERO));
    let [a, b] = Selection::new(order.as_chunks::<2>().0, 500).unwrap().of(&mut all).unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| batch::copy(Vec3::X, a).unwrap());
        scope.spawn(|| batch::copy(Vec3::Y, b).unwrap());
    });
    for (place, &index) in order.iter().enumerate() {
        assert_eq!(all.get(index as usize), Some([Vec3::X, Vec3::Y][place % 2]));
    }
}

#[test]
fn an_error_names_the_index() {
    let error = Selection::new(&[[0, 1], [2, 5]], 5).unwrap_err();
    assert_eq!(error, SelectionError::OutOfRange { index: 5, row: 1, len: 5 });
    assert_eq!(error.to_string(), "index 5, in row 1, is out of range for 5 elements");
    let error = Selection::new(&[[0, 1], [2, 3], [4, 2]], 5).unwrap_err();
    assert_eq!(error.to_string(), "index 2 is selected a second time in row 2");
    assert_eq!(
        Selection::new(&[[3, 3]], 5).unwrap_err(),
        SelectionError::Repeated { index: 3, row: 0 }
    );

    let (selection, mut all) = (Selection::new(&[1, 3], 5).unwrap(), [Vec3::X; 4]);
    let error = selection.of(&mut all).unwrap_err();
    assert_eq!((error.expected, error.found), (5, 4));
    let [chosen] = Selection::new(&[1, 3], 4).unwrap().of(&mut all).unwrap();
    assert!(batch::copy(&[Vec3::Y; 3], chosen).is_err());
    assert_eq!(all, [Vec3::X; 4]);
}

proptest! {
    #![proptest_config(seeded())]

    /// The check works in windows of indices, so the lists are both dense and sparse.
    #[test]
    fn a_list_is_refused_exactly_if_a_set_finds_a_repeat(
        seed: u64, len in 0..300_usize, bits in 0..28_u32, repeats: bool,
    ) {
        let stream = &mut Stream::new(seed, false);
        let mut list: Vec<u32> = (0..len).map(|_| stream.word() as u32 >> bits).collect();
        if repeats && len > 0 {
            list.insert(stream.word() as usize % len, stream.pick(&list.clone()));
        }
        match Selection::new(&list, usize::MAX) {
            Ok(_) => prop_assert_eq!(HashSet::<_>::from_iter(&list).len(), list.len()),
            Err(SelectionError::Repeated { index, row }) => {
                prop_assert!(list[row] == index && list[..row].contains(&index));
            }
            Err(other) => prop_assert!(false, "{other}"),
        }
    }
}
