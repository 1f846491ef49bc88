//! The batch calls that do not fit the table of kernels: tracks, clips, layers, hierarchies,
//! packing and checked decomposition, each beside its single form.

use crate::digest::{Digest, same_bits};
use crate::kernels::Mismatch;
use crate::stream::{Float, Sample, Stream};
use alloc::{vec, vec::Vec};
use core::array::from_fn;
use quatlane::batch::{Kernels, skin_scratch_len};
use quatlane::{
    BlendedPose, Clip, Cursor, DecomposeError, Hierarchy, Interpolation, Key, Layer, Node,
    SoaArray, SoaSlice, SoaVec, Track,
};
use quatlane::{Matrix3x4, Matrix4, Quaternion as Q, Similarity as S, Vector3 as V};
use quatlane::{PackedQuat32, PackedQuat48, PackedQuat64};

/// The longest batch that a [`Check`] can make.
pub const MAX_LEN: usize = 20;

/// Runs a default-mode batch of the given length, and digests the results.
pub type Check = fn(Kernels, &mut Stream, usize, &mut Digest) -> Result<(), Mismatch>;

fn settle<E: Sample>(
    found: &[E],
    mut expected: impl FnMut(usize) -> E,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    found.iter().enumerate().try_for_each(|(index, value)| {
        digest.element(value);
        if same_bits(value, &expected(index)) { Ok(()) } else { Err(Mismatch::Element(index)) }
    })
}

fn key_times<T: Float>() -> [T; 5] {
    [-0.25, 0.125, 0.5, 0.5, 1.5].map(T::of)
}

fn sample<E: Sample + Key>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    use Interpolation::{CubicSpline, Nlerp, Slerp, Squad, Step};
    let (key_times, mut keys) = (key_times(), from_fn::<E, 15, _>(|_| stream.draw()));
    keys[4] = stream.pick(&[keys[0], keys[4]]);
    let times: [E::Scalar; MAX_LEN] = from_fn(|_| stream.draw());
    for (interpolation, count) in [(Step, 5), (Nlerp, 5), (Slerp, 5), (CubicSpline, 15), (Squad, 5)]
    {
        let track =
            Track::new(&key_times, &keys[..count], interpolation).map_err(|_| Mismatch::Refused)?;
        let (track, mut cursor) = (stream.pick(&[track, track.looping()]), Cursor::new());
        let mut out = [E::zeroed(); MAX_LEN];
        kernels.sample(&track, &times[..len], &mut out[..len])?;
        settle(&out[..len], |index| track.sample_with(&mut cursor, times[index]), digest)?;
    }
    Ok(())
}

/// A looping track at times within rounding of its seam. Its keys are its times, so it shows where
/// each time lands.
fn seam<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let start = stream.within::<T>(1.0) * T::of(stream.pick(&[0.0, 1.0, 4.0]));
    let ends = [start, start + stream.within::<T>(1.0) + T::of(1.5)];
    let track = Track::new(&ends, &ends, Interpolation::Nlerp).map_err(|_| Mismatch::Refused)?;
    let track = track.looping();
    let times: [T; MAX_LEN] = from_fn(|_| stream.pick(&ends) + stream.within::<T>(2.0) * T::GAP);
    let mut out = [T::default(); MAX_LEN];
    kernels.sample(&track, &times[..len], &mut out[..len])?;
    settle(&out[..len], |index| track.sample(times[index]), digest)
}

fn clip<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let (times, keys) =
        ([T::of(0.0), T::of(0.75)], SoaArray::<S<T>, { 2 * MAX_LEN }>::from_fn(|_| stream.draw()));
    let clip = Clip::new(&times, keys.as_slice().split_at(2 * len).0)
        .map_err(|_| Mismatch::Refused)?
        .looping();
    let (pose, mut out) = (clip.at(stream.draw()), [S::IDENTITY; MAX_LEN]);
    kernels.copy(pose, &mut out[..len])?;
    settle(&out[..len], |joint| pose.get(joint).unwrap_or_default(), digest)
}

/// The same keys, clamped and looping.
fn two_clips<'a, T: Float>(
    times: &'a [T],
    keys: SoaSlice<'a, S<T>>,
) -> Result<[Clip<'a, T>; 2], Mismatch> {
    let clip = Clip::new(times, keys).map_err(|_| Mismatch::Refused)?;
    Ok([clip, clip.looping()])
}

fn draw_blend<'a, T: Float>(
    clips: &'a [Clip<'a, T>; 2],
    stream: &mut Stream,
) -> BlendedPose<'a, T> {
    clips[0].at(stream.draw()).blend(clips[1].at(stream.draw()), stream.draw())
}

fn blended<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let (times, keys) =
        (key_times(), SoaArray::<S<T>, { 5 * MAX_LEN }>::from_fn(|_| stream.draw()));
    let clips = two_clips(&times, keys.as_slice().split_at(5 * len).0)?;
    let (pose, mut out) = (draw_blend(&clips, stream), [S::IDENTITY; MAX_LEN]);
    kernels.copy(pose, &mut out[..len])?;
    settle(&out[..len], |joint| pose.get(joint).unwrap_or_default(), digest)
}

fn blend_layers<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let poses: [S<T>; MAX_LEN + 2] = from_fn(|_| stream.draw());
    let (weights, mask): ([T; 3], [T; MAX_LEN]) =
        (from_fn(|_| stream.draw()), from_fn(|_| stream.draw()));
    let mut layers = [0, 1, 2].map(|k| Layer::new(&poses[k..k + len], weights[k]));
    layers[1] = layers[1].with_joint_weights(&mask[..len]);
    let mut out = [S::IDENTITY; MAX_LEN];
    kernels.blend_layers(&layers, &mut out[..len])?;
    let weight =
        |k: usize, joint: usize| if k == 1 { mask[joint] * weights[k] } else { weights[k] };
    settle(
        &out[..len],
        |joint| S::weighted_blend((0..3).map(|k| (poses[joint + k], weight(k, joint)))),
        digest,
    )
}

/// A root with two children, so that one parent is in registers and one is not.
const PARENTS: [i32; 3] = [-1, 0, 0];

/// Joint `index` of a crowd in the world, by the operator alone.
fn world<E: Sample + Node>(stream: &Stream, index: usize) -> E {
    let local = |index: usize| stream.fork(index as u64).draw::<E>();
    if index.is_multiple_of(3) { local(index) } else { local(index - index % 3) * local(index) }
}

fn local_to_world<E: Sample + Node>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let hierarchy = Hierarchy::new(&PARENTS).map_err(|_| Mismatch::Refused)?;
    let mut poses = [E::zeroed(); 3 * MAX_LEN];
    poses
        .iter_mut()
        .enumerate()
        .for_each(|(index, joint)| *joint = stream.fork(index as u64).draw());
    kernels.local_to_world(&hierarchy, &mut poses[..3 * len])?;
    settle(&poses[..3 * len], |index| world(stream, index), digest)
}

fn skin<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let hierarchy = Hierarchy::new(&PARENTS[..2]).map_err(|_| Mismatch::Refused)?;
    let inverse_bind: [S<T>; 2] = [stream.draw(), stream.draw()];
    let local = |index: usize| stream.fork(index as u64).draw::<S<T>>();
    let (mut poses, mut out) =
        (from_fn::<_, { 2 * MAX_LEN }, _>(local), [Matrix3x4::IDENTITY; 2 * MAX_LEN]);
    kernels.skin(&hierarchy, &inverse_bind, &mut poses[..2 * len], &mut out[..2 * len])?;
    (0..len).try_for_each(|character| {
        let (mut pose, mut matrices) =
            ([local(2 * character), local(2 * character + 1)], [Matrix3x4::IDENTITY; 2]);
        hierarchy.skin(&inverse_bind, &mut pose, &mut matrices)?;
        settle(&poses[2 * character..][..2], |joint| pose[joint], digest)?;
        settle(&out[2 * character..][..2], |joint| matrices[joint], digest)
    })
}

fn sample_and_skin<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    // Part of a register, and more than the widest.
    const MOST: usize = 17;
    let joints = stream.pick(&[1, 3, MOST]);
    let parents: [i32; MOST] = from_fn(|joint| (stream.word() % (joint as u64 + 1)) as i32 - 1);
    let hierarchy = Hierarchy::new(&parents[..joints]).map_err(|_| Mismatch::Refused)?;
    let inverse_bind = &from_fn::<S<T>, MOST, _>(|_| stream.draw())[..joints];
    // This check's buffers are on the heap, so that the stack that it needs is the call's.
    let (times, keys) =
        (key_times(), SoaVec::<S<T>>::from_iter((0..5 * MOST).map(|_| stream.draw())));
    let clips = two_clips(&times, keys.as_slice().split_at(5 * joints).0)?;
    let poses = &Vec::from_iter((0..MAX_LEN).map(|_| draw_blend(&clips, stream)))[..len];

    let scratch = &mut vec![S::IDENTITY; skin_scratch_len(joints)][..];
    let out = &mut vec![Matrix3x4::IDENTITY; joints * len][..];
    kernels.sample_and_skin(&hierarchy, inverse_bind, poses, scratch, &mut *out)?;
    poses.iter().zip(out.chunks(joints)).try_for_each(|(pose, found)| {
        let mut pose: [S<T>; MOST] = from_fn(|joint| pose.get(joint).unwrap_or_default());
        let mut matrices = [Matrix3x4::IDENTITY; MOST];
        hierarchy.skin(inverse_bind, &mut pose[..joints], &mut matrices[..joints])?;
        settle(found, |joint| matrices[joint], digest)
    })
}

macro_rules! packing {
    ($packed:ident) => {
        |kernels, stream, len, digest| {
            let mut quats: [Q<T>; MAX_LEN] = from_fn(|_| stream.draw());
            let mut packed = [$packed::IDENTITY; MAX_LEN];
            kernels.pack(&quats[..len], &mut packed[..len])?;
            if let Some(index) =
                (0..len).find(|&index| packed[index] != $packed::pack(quats[index]))
            {
                return Err(Mismatch::Element(index));
            }
            packed[0] = $packed::from_bytes(from_fn(|_| stream.word() as u8));
            kernels.unpack(&packed[..len], &mut quats[..len])?;
            settle(&quats[..len], |index| packed[index].unpack(), digest)
        }
    };
}

fn decompose<T: Float>(
    kernels: Kernels,
    stream: &mut Stream,
    len: usize,
    digest: &mut Digest,
) -> Result<(), Mismatch> {
    let matrices: [Matrix4<T>; MAX_LEN] = from_fn(|_| stream.draw());
    let (mut scale, mut rotation, mut shift) =
        ([V::ZERO; MAX_LEN], [Q::ZERO; MAX_LEN], [V::ZERO; MAX_LEN]);
    let found = kernels.try_to_scale_rotation_translation(
        &matrices[..len],
        &mut scale[..len],
        &mut rotation[..len],
        &mut shift[..len],
    );
    let single = |index: usize| matrices[index].try_to_scale_rotation_translation();
    let fault = (0..len)
        .find_map(|index| single(index).err().map(|cause| DecomposeError::Matrix { index, cause }));
    if found.err() != fault {
        return Err(Mismatch::Refused);
    }
    let parts = |index: usize| {
        single(index).ok().filter(|_| fault.is_none()).unwrap_or((V::ZERO, Q::ZERO, V::ZERO))
    };
    settle(&scale[..len], |index| parts(index).0, digest)?;
    settle(&rotation[..len], |index| parts(index).1, digest)?;
    settle(&shift[..len], |index| parts(index).2, digest)
}

/// Every check, with its name.
pub fn table<T: Float>() -> [(&'static str, Check); 17] {
    [
        ("batch::sample<Quat>", sample::<Q<T>>),
        ("batch::sample<Vec3>", sample::<V<T>>),
        ("batch::sample<Transform>", sample::<S<T>>),
        ("batch::sample<number>", sample::<T>),
        ("Track::looping", seam::<T>),
        ("Clip::at", clip::<T>),
        ("ClipPose::blend", blended::<T>),
        ("batch::blend_layers", blend_layers::<T>),
        ("batch::local_to_world<Quat>", local_to_world::<Q<T>>),
        ("batch::local_to_world<Transform>", local_to_world::<S<T>>),
        ("batch::local_to_world<Mat4>", local_to_world::<Matrix4<T>>),
        ("batch::skin", skin::<T>),
        ("batch::sample_and_skin", sample_and_skin::<T>),
        ("batch::pack<32>", packing!(PackedQuat32)),
        ("batch::pack<48>", packing!(PackedQuat48)),
        ("batch::pack<64>", packing!(PackedQuat64)),
        ("batch::try_to_scale_rotation_translation", decompose::<T>),
    ]
}
