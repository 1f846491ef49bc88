//! Any bytes unpack to a unit quaternion, and any rotation comes back within the stated bound.
#![no_main]

use quatlane::{PackedQuat32, PackedQuat48, PackedQuat64};
use quatlane_fuzz::{reference as r, *};

fn check<T: Number>(bytes: &mut Bytes<'_>) {
    let q = bytes.quaternion::<T>();
    macro_rules! sizes {
        ($($packed:ident $bound:literal),*) => {$(
            let unpacked = $packed::from_bytes(std::array::from_fn(|_| bytes.byte())).unpack::<T>();
            assert_unit(unpacked, 2.0);
            for q in [q, unpacked] {
                assert_eq!($packed::pack(q), $packed::pack(-q));
                let apart = r::angle(fine($packed::pack(q).unpack::<T>()), rotation(q));
                assert!(reference::Fine::rounded(apart) <= $bound, "{q} is {apart:?} off");
            }
        )*};
    }
    sizes!(PackedQuat32 4.9e-3, PackedQuat48 1.6e-4, PackedQuat64 6.4e-6);
}

target!(check);
