//! Any list of pairs is refused for a true reason, or a kernel on it touches only the fields of the chosen
//! elements: AddressSanitizer is told that all other bytes are not there. Any index stays within its table.
#![no_main]

use quatlane::batch::Kernels;
use quatlane::{Selection, SelectionError, SoaSliceMut, Vec3, fields, kernel};
use quatlane_fuzz::Bytes;
use quatlane_fuzz::guard::guarded;
use std::collections::HashSet;
use std::mem::offset_of;

/// Each field starts at a multiple of eight, so that the sanitizer can forbid the bytes on both its sides.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(8))]
struct Body {
    at: Vec3,
    first: u32,
    hit: bool,
    second: [u8; 7],
    kind: u16,
    last: [u16; 3],
}

kernel! {
    fn collide(a: &mut Vec3, b: &mut Vec3, hit: &mut bool, kind: &mut u16, #[uniform] pushes: &[Vec3]) {
        (*a, *b) = (*b + kind.lookup(pushes), *a);
        *hit = !*hit;
        *kind += 1;
    }
}

/// Pairs of distinct indices below `len`, of which the fuzzer may then overwrite some.
fn pairs(len: usize, bytes: &mut Bytes<'_>) -> Vec<[u32; 2]> {
    let mut all: Vec<u32> = (0..len as u32).collect();
    (1..len).for_each(|k| all.swap(k, usize::from(bytes.byte()) % (k + 1)));
    all.truncate(usize::from(bytes.byte()));
    for _ in 0..bytes.byte().saturating_sub(250) {
        let (place, size) = (usize::from(bytes.byte()), usize::from(bytes.byte() % 5));
        if let Some(index) = all.get_mut(place) {
            *index = bytes.word(size) as u32;
        }
    }
    all.as_chunks().0.to_vec()
}

/// The selection, after comparing its verdict with a set's.
fn checked(pairs: &[[u32; 2]], len: usize) -> Option<Selection<'_, 2>> {
    let flat = pairs.as_flattened();
    match Selection::new(pairs, len) {
        Ok(selection) => {
            let in_range: HashSet<_> =
                flat.iter().filter(|&&index| (index as usize) < len).collect();
            assert_eq!(in_range.len(), flat.len());
            return Some(selection);
        }
        Err(SelectionError::OutOfRange { index, row, .. }) => {
            assert!(index as usize >= len && pairs[row].contains(&index));
        }
        Err(SelectionError::Repeated { index, row }) => {
            assert!(flat[..2 * row + 2].iter().filter(|&&other| other == index).count() > 1);
        }
        Err(other) => panic!("{other}"),
    }
    None
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bytes = &mut Bytes(data);
    let kernels = Kernels::available().nth(usize::from(bytes.byte() % 4)).unwrap_or_default();
    let (len, in_columns) = (usize::from(bytes.byte() % 150), bytes.byte().is_multiple_of(2));
    let pushes: Vec<Vec3> = (0..bytes.byte() % 6).map(|k| Vec3::splat(k.into())).collect();
    let spread = bytes.word(2) as u16;
    let pairs = pairs(len, bytes);
    checked(&pairs, usize::MAX);
    let Some(selection) = checked(&pairs, len) else { return };

    let body = |k: u16| Body {
        at: Vec3::new(k.into(), 0.5, -1.0),
        first: 1,
        hit: k.is_multiple_of(3),
        second: [2; 7],
        kind: k.wrapping_mul(spread),
        last: [3; 3],
    };
    let mut found: Vec<Body> = (0..len as u16).map(body).collect();
    let mut expected = found.clone();
    for pair in &pairs {
        let [a, b] = expected.get_disjoint_mut(pair.map(|index| index as usize)).unwrap();
        let push = pushes.get(usize::from(b.kind)).or(pushes.last()).copied().unwrap_or_default();
        (a.at, b.at, a.hit, b.kind) = (b.at + push, a.at, !a.hit, b.kind.wrapping_add(1));
    }

    let mut columns =
        [0, 1, 2].map(|k| Vec::from_iter(found.iter().map(|body| body.at.to_array()[k])));
    let allowed = pairs.iter().flat_map(|pair| {
        let [a, b] = pair.map(|index| index as usize * size_of::<Body>());
        [(a, 12), (b, 12), (a + offset_of!(Body, hit), 1), (b + offset_of!(Body, kind), 2)]
    });
    guarded(&mut found, allowed, |all| {
        let (at, hit, kind) = fields!(all => Body { at, hit, kind });
        let ([hit, _], [_, kind]) = (selection.of(hit).unwrap(), selection.of(kind).unwrap());
        if in_columns {
            let view =
                SoaSliceMut::<Vec3>::from_columns(columns.each_mut().map(|column| &mut column[..]));
            let [a, b] = selection.of(view.unwrap()).unwrap();
            collide::on(kernels, a, b, hit, kind, &pushes).unwrap();
        } else {
            let [a, b] = selection.of(at).unwrap();
            collide::on(kernels, a, b, hit, kind, &pushes).unwrap();
        }
    });
    if in_columns {
        for (k, body) in found.iter_mut().enumerate() {
            body.at = Vec3::from_array(columns.each_ref().map(|column| column[k]));
        }
    }
    assert_eq!(found, expected);
});
