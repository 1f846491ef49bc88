//! A skinned mesh, beside the same on the scalar backend.

use crate::authored::below;
use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::stream::Stream;
use alloc::vec::Vec;
use quatlane::batch::Kernels;
use quatlane::mesh::Skin;
use quatlane::{DualQuat, Mat3x4, Quat, Vec3, fields};

/// Scales whose squares or cubes leave the range of a float, among ones whose do not.
pub(crate) const EXTREME_SCALES: [f32; JOINTS] = [-1e-16, 1e-23, 1e20, 1.0, -1e-40, 3e-8, -1e11];

const JOINTS: usize = 7;
/// The vertices that have the influences of the one before.
const RIGID: core::ops::Range<usize> = 40..150;

/// A position, a normal, a tangent, and a byte that nothing may touch.
type Vertex = (Vec3, Vec3, [f32; 4], u8);

/// Skins `len` vertices both ways, each with up to `most` of eight influences, and digests them.
///
/// # Errors
/// If a call is refused, or a vertex differs from the scalar backend's.
pub fn check(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    most: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    check_scaled(kernels, stream, len, most, [1.0; JOINTS], digest)
}

/// As [`check`], with each joint's matrix times its entry of `scales`.
pub(crate) fn check_scaled(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    most: usize,
    scales: [f32; JOINTS],
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let rest: Vec<Vertex> =
        (0..len).map(|_| (stream.draw(), stream.draw(), stream.draw::<Quat>().into(), 7)).collect();
    let matrices: [Mat3x4; JOINTS] = core::array::from_fn(|joint| {
        let floats = stream.draw::<Mat3x4>().to_rows_array();
        Mat3x4::from_rows_array(&floats.map(|float| float * scales[joint]))
    });
    let motions: [DualQuat; JOINTS] = core::array::from_fn(|_| stream.draw());
    let (mut used, mut words) = (0, [[0; 8]; 2]);
    let influences = |vertex| {
        if !RIGID.contains(&vertex) {
            (used, words) =
                (below(stream, most + 1), [stream.word(), stream.word()].map(u64::to_le_bytes));
        }
        (
            words[0].map(|byte| byte % JOINTS as u8),
            core::array::from_fn(|k| if k < used { words[1][k] } else { 0 }),
        )
    };
    let skin = Skin::new((0..len).map(influences), JOINTS).map_err(|_| Mismatch::Refused)?;

    let posed = |kernels: Kernels| {
        let (skin, mut all) = (skin.clone().with_kernels(kernels), [rest.clone(), rest.clone()]);
        let (position, normal, tangent) = fields!(&mut all[0] => Vertex { 0, 1, 2 });
        skin.apply(&matrices, position, normal, tangent)?;
        let (position, normal, tangent) = fields!(&mut all[1] => Vertex { 0, 1, 2 });
        skin.apply_dual(&motions, position, normal, tangent).map(|()| all.concat())
    };
    for (index, (found, expected)) in
        posed(kernels)?.into_iter().zip(posed(Kernels::scalar())?).enumerate()
    {
        let [tangent, wanted] = [found.2, expected.2].map(Quat::from_array);
        if !(same_bits(&found.0, &expected.0)
            && same_bits(&found.1, &expected.1)
            && same_bits(&tangent, &wanted))
        {
            return Err(Mismatch::Element(index));
        } else if found.3 != 7 {
            return Err(Mismatch::Overrun);
        }
        [found.0, found.1].iter().for_each(|vector| digest.element(vector));
        digest.element(&tangent);
    }
    Ok(())
}
