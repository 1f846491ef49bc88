//! A crowd's whole frame, from clips to skinning matrices, in one call.

use super::crowd::store_matrices;
use crate::batching::Input;
use crate::batching::access::{Sink, Source};
use crate::batching::operand::Private;
use crate::formula::transform;
use crate::formula::{crossfade, skin};
use crate::lanes::{Lanes, V4};
use crate::memory::element::Single;
use crate::memory::gather::Offsets;
use crate::memory::grid::{Grid, grid_len};
use crate::memory::sweep::Sweep;
use crate::{Element, Hierarchy, LengthError, Matrix3x4, Real, Similarity};

/// How many transforms of scratch [`sample_and_skin`](fn@sample_and_skin) needs for a hierarchy of
/// `joints` joints, with any number of characters. It depends on the target's widest register.
#[must_use]
pub const fn skin_scratch_len(joints: usize) -> usize {
    grid_len(joints).saturating_add(joints)
}

/// Samples a pose into each column of the grid, with joints in the lanes, as clips store them.
/// Here and below, `None` means that a length was wrong.
#[inline(always)]
fn sample_columns<T: Real, L: Lanes<Elem = T>, P: Input<Similarity<T>> + Copy>(
    poses: &[P],
    joints: usize,
    grid: &mut Grid<'_, L>,
) -> Option<()> {
    framed!({
        for turn in 0..L::WIDTH {
            let lane = Grid::<L>::column_on(turn);
            let pose = poses.get(lane)?.open(Private);
            // Checking here lets the compiler drop the checks in the loop.
            (pose.check(joints).is_ok() && grid.holds(lane, joints)).then_some(())?;
            Sweep::overlapping(joints).for_each::<L>(
                #[inline(always)]
                |at| {
                    // Each load computes only the half that is used. Together they would spill.
                    // The rotation starts first, so that the place fills the wait for its root.
                    let rotation = pose.load_unfinished(at).rotation;
                    grid.store_column(lane, at, true, pose.load_unfinished(at).place.to_array());
                    grid.store_column(lane, at, false, rotation.to_array());
                },
            );
        }
        Some(())
    })
}

/// Readies one joint of every character for `load_turned`, and gives its rotation's square.
#[inline(always)]
fn look_ahead<L: Lanes>(grid: &mut Grid<'_, L>, joint: usize) -> Option<L> {
    framed!(Some(crossfade::square(V4::from_array(grid.turn_first(joint)?))))
}

/// Walks the grid's rows, with characters in the lanes, and writes their matrices from `first` on.
///
/// An `unfinished` rotation is normalised over three turns of the loop: its square in one, the
/// factor in the next, and the product in its own. In a single turn, the CPU would wait for them.
#[inline(always)]
fn skin_rows<T: Real, L: Lanes<Elem = T>>(
    parents: &[i32],
    prepared: &[Similarity<T>],
    grid: &mut Grid<'_, L>,
    unfinished: bool,
    first: usize,
    out: &mut impl Sink<Matrix3x4<T>>,
) -> Option<()> {
    framed!({
        let offsets = Offsets::<L>::new(|lane| lane * parents.len());
        // Checking here lets the compiler drop the checks in the loop.
        (parents.len() + 2 <= grid.rows.len()).then_some(())?;
        let (picks, prepared) = (offsets.from(first), prepared.get(..parents.len())?);
        let mut factor = look_ahead(grid, 0)?.recip_sqrt();
        let mut next_square = look_ahead(grid, 1)?;
        for (joint, (&parent, prepared)) in parents.iter().zip(prepared).enumerate() {
            let mut world = Similarity::<T>::nest(framed!(grid.load_turned(joint))?);
            if unfinished {
                world = crossfade::finish_with(world, factor);
                factor = next_square.recip_sqrt();
            }
            if let Ok(parent) = usize::try_from(parent) {
                let parent = Similarity::<T>::nest(grid.rows.get(parent)?.registers);
                world = transform::compose(parent, world);
            }
            grid.rows.get_mut(joint)?.registers = Similarity::<T>::flatten(world);
            out.scatter(
                picks.step(joint, parents.len()),
                skin::rows(world, prepared.broadcast::<L>()),
            );
            // Past the last joint are spare rows, whose squares are never used.
            next_square = look_ahead(grid, joint + 2)?;
        }
        Some(())
    })
}

/// Does as many characters as fill the lanes, and returns their number.
#[inline(always)]
fn whole_groups<T: Real, L: Lanes<Elem = T>, P: Input<Similarity<T>> + Copy>(
    parents: &[i32],
    inverse_bind: &[Similarity<T>],
    poses: &[P],
    scratch: &mut [Similarity<T>],
    out: &mut impl Sink<Matrix3x4<T>>,
) -> usize {
    if poses.len() < L::WIDTH {
        return 0;
    }
    let (mut prepared, scratch) = scratch.split_at_mut(parents.len().min(scratch.len()));
    Sweep::overlapping(parents.len()).for_each::<L>(
        #[inline(always)]
        |at| {
            let inverse_bind = Source::<Similarity<T>>::load(&inverse_bind, at);
            Sink::<Similarity<T>>::store(&mut prepared, at, skin::prepare(inverse_bind));
        },
    );
    let mut done = 0;
    for poses in poses.chunks_exact(L::WIDTH) {
        let (grid, first) = (&mut Grid::<L>::new(scratch), done * parents.len());
        if sample_columns(poses, parents.len(), grid).is_none()
            || skin_rows(parents, prepared, grid, P::Source::FINISHES, first, out).is_none()
        {
            break;
        }
        done += L::WIDTH;
    }
    debug_assert!(poses.len() - done < L::WIDTH, "the lengths were checked");
    done
}

job! {
    /// A crowd's whole frame: samples each character's pose, walks the hierarchy, and writes the
    /// matrices of [`Hierarchy::skin`], one character's after another's.
    ///
    /// It takes baked clips and uniform scales, in either precision and with no allocator. For a
    /// rig as it is authored, use the `rig` module.
    ///
    /// `poses` has one [`Input`] for each character, such as a [`ClipPose`](crate::ClipPose), a
    /// [`BlendedPose`](crate::BlendedPose) or a slice of local transforms. Each of those, and
    /// `inverse_bind`, has one transform for each joint. `scratch` holds at least
    /// [`skin_scratch_len`] transforms, whose values mean nothing before or after.
    ///
    /// Characters go fastest in multiples of sixteen, and to an ordinary slice, which is only
    /// written. For one or two, the default mode is faster than the fused one.
    ///
    /// ```
    /// # use quatlane::{Clip, Hierarchy, Mat3x4, SoaVec, Transform, Vec3, batch};
    /// let arm = Hierarchy::new(&[-1, 0])?;
    /// let keys = SoaVec::filled(4, Transform::from_translation(Vec3::Y));
    /// let clip = Clip::new(&[0.0, 1.0], keys.as_slice())?;
    ///
    /// let poses = [clip.at(0.1), clip.at(0.4), clip.at(0.9)];
    /// let mut scratch = [Transform::IDENTITY; batch::skin_scratch_len(2)];
    /// let mut matrices = [Mat3x4::IDENTITY; 6];
    /// batch::sample_and_skin(&arm, &[Transform::IDENTITY; 2], &poses, &mut scratch, &mut matrices)?;
    /// assert_eq!(matrices[5].rows[1][3], 2.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn sample_and_skin<T: Real, P: Input<Similarity<T>> | Copy>(
        hierarchy: &Hierarchy<'_>, inverse_bind: &[Similarity<T>], poses: &[P], scratch: &mut [Similarity<T>];
        out: Output<Matrix3x4<T>>;
    ) -> Result<(), LengthError>, on T, {
        let (parents, joints) = (hierarchy.parents(), hierarchy.parents().len());
        LengthError::check(joints, inverse_bind.len())?;
        LengthError::check(poses.len().saturating_mul(joints), out.len())?;
        LengthError::check(skin_scratch_len(joints), scratch.len().min(skin_scratch_len(joints)))?;
        for pose in poses {
            pose.open(Private).check(joints)?;
        }
        let whole = if const { L::WIDTH > 1 } {
            whole_groups::<T, L, P>(parents, inverse_bind, poses, scratch, &mut out)
        } else {
            0
        };
        // Too few to fill the lanes go as they would through `copy` and `skin`.
        for (group, poses) in poses[whole..].chunks(L::WIDTH).enumerate() {
            let (first, mut scratch) = (whole + group * L::WIDTH, &mut *scratch);
            for (character, pose) in poses.iter().enumerate() {
                let pose = pose.open(Private);
                pose.check(joints)?;
                Sweep::overlapping(joints).for_each::<L>(#[inline(always)] |at| {
                    Sink::<Similarity<T>>::store(&mut scratch, at.after(character * joints), pose.load(at));
                });
            }
            hierarchy.walk::<L, Similarity<T>>(0..poses.len(), &mut scratch);
            store_matrices::<T, L>(inverse_bind, &scratch, 0, first..first + poses.len(), &mut out);
        }
        Ok(())
    }
}
