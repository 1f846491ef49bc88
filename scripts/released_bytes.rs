//! Builds each stored type with a release and with today's crate, and compares what they store.
//! `scripts/check-released` copies this among the release's tests, where its library is `released`.

use bytemuck::{Pod, bytes_of};
use serde::{Serialize, de::DeserializeOwned};
use std::any::type_name;

fn same_memory<Old: Pod, New: Pod>(old: Old, new: New) {
    let name = type_name::<New>();
    assert_eq!(bytes_of(&old), bytes_of(&new), "the bytes of {name}");
    assert_eq!(align_of::<Old>(), align_of::<New>(), "the alignment of {name}");
}

fn same_memory_and_serde<Old, New>(old: Old, new: New)
where
    Old: Pod + Serialize,
    New: Pod + Serialize + DeserializeOwned,
{
    let name = type_name::<New>();
    same_memory(old, new);

    let text = serde_json::to_string(&old).unwrap();
    assert_eq!(serde_json::to_string(&new).unwrap(), text, "the JSON of {name}");
    same_memory(old, serde_json::from_str::<New>(&text).unwrap());

    let bytes = postcard::to_slice(&old, &mut [0; 256]).unwrap().to_vec();
    assert_eq!(postcard::to_slice(&new, &mut [0; 256]).unwrap(), bytes, "the postcard of {name}");
    same_memory(old, postcard::from_bytes::<New>(&bytes).unwrap());
}

/// Passes `$check` the value as each library makes it. In the expression, `lib` is that library.
macro_rules! in_both {
    ($check:ident: $($value:expr),+ $(,)?) => {$(
        $check({ use released as lib; $value }, { use quatlane as lib; $value });
    )+};
}

/// Every number in a value differs, and is set by its name, so that a change of order shows.
macro_rules! float_types {
    ($($float:ty),*) => {$({
        macro_rules! quat { ($x:expr) => { lib::Quaternion::<$float>::from_xyzw($x, $x + 1., $x + 2., $x + 3.) }; }
        macro_rules! vector { ($x:expr) => { lib::Vector3::<$float>::new($x, $x + 1., $x + 2.) }; }
        macro_rules! matrix { () => { lib::Matrix4::<$float>::from_cols_array(&std::array::from_fn(|k| k as $float)) }; }
        in_both! { same_memory_and_serde:
            quat!(1.),
            vector!(1.),
            lib::Matrix3::from_cols(vector!(1.), vector!(4.), vector!(7.)),
            matrix!(),
            lib::Matrix3x4::from_mat4(matrix!()),
            lib::Similarity::new(quat!(1.), vector!(5.), 8.),
            lib::DualQuaternion::new(quat!(1.), quat!(5.)),
        }
        in_both! { same_memory:
            lib::Wxyz::<$float> { x: 1., y: 2., z: 3., w: 4. },
            lib::Xyzw::<$float> { x: 1., y: 2., z: 3., w: 4. },
        }
    })*};
}

#[test]
fn every_type_is_stored_as_it_was() {
    float_types!(f32, f64);
    in_both! { same_memory:
        lib::rig::LocalTransform::new(lib::Quat::from_xyzw(1., 2., 3., 4.), lib::Vec3::new(5., 6., 7.), lib::Vec3::new(8., 9., 10.)),
    }
    // No field of this rotation is near a tie in its rounding.
    let rotation = [10., -17., 26., 28.].map(|whole| whole / 43.0);
    in_both! { same_memory_and_serde:
        lib::PackedQuat32::pack(lib::DQuat::from_array(rotation)),
        lib::PackedQuat48::pack(lib::DQuat::from_array(rotation)),
        lib::PackedQuat64::pack(lib::DQuat::from_array(rotation)),
    }
}
