//! Generated rigs and clips, as a file would hold them.

use crate::stream::{Sample, Stream};
use alloc::vec::Vec;
use quatlane::rig::{Animation, AnimationError, Channel, LocalTransform, Rig, RigError, RigNode};
use quatlane::{Interpolation, Mat4, Quat, Vec3};

/// What kind of rig to make.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The number of joints.
    pub joints: usize,
    /// How many nodes are above or among the joints without being one.
    pub between: usize,
    /// How many more are below them, and are not needed for skinning.
    pub props: usize,
    /// How many joints' rotations, translations and scales move in each clip.
    pub moving: [usize; 3],
    /// Whether every other property of a joint has a channel too, constant but for noise.
    pub constants: bool,
    /// The keys in a channel; with `own_times`, the most.
    pub keys: usize,
    /// Whether each channel has its own times.
    pub own_times: bool,
    /// Whether there is no order, and there are mirrors, fixed matrices and shear.
    pub awkward: bool,
    /// What each channel picks from.
    pub interpolations: &'static [Interpolation],
}

impl Shape {
    /// Like the Fox of the glTF samples.
    pub const FOX: Self = Self {
        joints: 24,
        between: 1,
        props: 1,
        moving: [20, 1, 0],
        constants: false,
        keys: 25,
        own_times: false,
        awkward: false,
        interpolations: &[Interpolation::Slerp],
    };
    /// Like an export with every channel baked.
    pub const ROBOT: Self =
        Self { joints: 43, props: 14, moving: [14, 3, 0], constants: true, keys: 24, ..Self::FOX };
    /// Like a clip after keyframe reduction, on a rig that uses all of the format.
    pub const AWKWARD: Self = Self {
        joints: 40,
        between: 2,
        props: 0,
        moving: [35, 15, 12],
        keys: 32,
        own_times: true,
        awkward: true,
        ..Self::FOX
    };

    /// Any shape with at most `joints` joints.
    pub fn draw(stream: &mut Stream, joints: usize) -> Self {
        use Interpolation::{CubicSpline, Nlerp, Slerp, Step};
        let joints = below(stream, joints) + 1;
        Self {
            joints,
            between: below(stream, 3),
            props: below(stream, 3),
            moving: [
                joints - below(stream, joints).min(below(stream, joints)),
                below(stream, joints + 1),
                below(stream, joints + 1),
            ],
            constants: below(stream, 2) == 0,
            keys: stream.pick(&[2, 3, 9]),
            own_times: below(stream, 3) == 0,
            awkward: below(stream, 4) != 0,
            interpolations: stream.pick(&[
                &[Slerp][..],
                &[Slerp],
                &[Nlerp],
                &[Step, Nlerp, Slerp, CubicSpline],
            ]),
        }
    }
}

/// A number from zero to less than `end`.
pub fn below(stream: &mut Stream, end: usize) -> usize {
    (stream.word() % end as u64) as usize
}

/// A channel's values.
#[derive(Clone, Debug)]
pub enum Values {
    /// Of a rotation.
    Rotation(Vec<Quat>),
    /// Of a translation.
    Translation(Vec<Vec3>),
    /// Of a scale.
    Scale(Vec<Vec3>),
}

/// One channel.
#[derive(Clone, Debug)]
pub struct Keyed {
    /// The node that it animates.
    pub node: usize,
    /// Its times.
    pub times: Vec<f32>,
    /// Its keys.
    pub values: Values,
    /// How it gets from one to the next.
    pub interpolation: Interpolation,
}

impl Keyed {
    /// The channel as the library takes it.
    pub fn channel(&self) -> Channel<'_> {
        let Self { node, ref times, interpolation, .. } = *self;
        match &self.values {
            Values::Rotation(keys) => Channel::rotation(node, times, keys, interpolation),
            Values::Translation(keys) => Channel::translation(node, times, keys, interpolation),
            Values::Scale(keys) => Channel::scale(node, times, keys, interpolation),
        }
    }
}

/// A rig and three clips, each about a second long.
#[derive(Clone, Debug, Default)]
pub struct Authored {
    /// Each node's parent, its transform at rest, and the matrix that stands for that, if any.
    pub nodes: Vec<(Option<usize>, LocalTransform, Option<Mat4>)>,
    /// The nodes that are joints.
    pub joints: Vec<usize>,
    /// One for each joint.
    pub inverse_binds: Vec<Mat4>,
    /// Each clip's channels.
    pub clips: Vec<Vec<Keyed>>,
}

fn shuffled(len: usize, stream: &mut Stream) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    (1..len).for_each(|last| order.swap(last, below(stream, last + 1)));
    order
}

fn vector(stream: &mut Stream, reach: f32) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| stream.within(reach)))
}

fn affine(stream: &mut Stream, shear: f32) -> Mat4 {
    let mut matrix =
        LocalTransform::new(Sample::ordinary(stream), vector(stream, 1.0), Vec3::ONE).to_mat4();
    matrix.y_axis[0] += stream.within::<f32>(shear);
    matrix
}

impl Authored {
    /// A rig of this shape.
    pub fn new(shape: Shape, stream: &mut Stream) -> Self {
        let (bones, mut rig) = (shape.joints + shape.between, Self::default());
        let count = bones + shape.props;
        let index = if shape.awkward { shuffled(count, stream) } else { (0..count).collect() };
        let (mut animated, mut left) = (Vec::new(), shape.between);
        rig.nodes.resize(count, Default::default());
        for rank in 0..count {
            // Limbs of about four joints.
            let branch = rank >= bones || below(stream, 4) == 0;
            let parent =
                rank.checked_sub(1).map(|last| if branch { below(stream, rank) } else { last });
            let mut scale = Vec3::ONE + vector(stream, if shape.awkward { 0.2 } else { 0.0 });
            scale.y *= if shape.awkward && rank % 16 == 2 { -1.0 } else { 1.0 };
            let rest = LocalTransform::new(Sample::ordinary(stream), vector(stream, 0.4), scale);
            let is_between =
                rank < bones && left > 0 && (rank == 0 || below(stream, bones - rank) < left);
            left -= usize::from(is_between);
            let is_joint = rank < bones && !is_between;
            let fixed = shape.awkward && !is_joint && below(stream, 2) == 0;
            let matrix = fixed.then(|| affine(stream, 0.3));
            rig.nodes[index[rank]] = (parent.map(|parent| index[parent]), rest, matrix);
            animated.extend(is_joint.then_some(index[rank]));
        }
        rig.joints = animated;
        rig.joints.sort_unstable();
        let shear = if shape.awkward { 0.3 } else { 0.0 };
        rig.inverse_binds = rig.joints.iter().map(|_| affine(stream, shear)).collect();
        rig.clips = (0..3).map(|_| rig.clip(shape, stream)).collect();
        rig
    }

    fn clip(&self, shape: Shape, stream: &mut Stream) -> Vec<Keyed> {
        let mut channels = Vec::new();
        for (property, moving) in shape.moving.into_iter().enumerate() {
            let count = if shape.constants { shape.joints } else { moving };
            for (rank, joint) in shuffled(shape.joints, stream).into_iter().take(count).enumerate()
            {
                let reach = if rank < moving { 0.15 } else { 1e-7 };
                channels.push(self.keyed(shape, self.joints[joint], property, reach, stream));
            }
        }
        channels
    }

    /// A channel whose keys are within `reach` of a value near the node's rest.
    fn keyed(
        &self,
        shape: Shape,
        node: usize,
        property: usize,
        reach: f32,
        stream: &mut Stream,
    ) -> Keyed {
        let len = if shape.own_times { below(stream, shape.keys) + 1 } else { shape.keys };
        let time = |key: usize| match shape.own_times {
            true => stream.within::<f32>(0.5) + 0.5,
            false => key as f32 / (len - 1) as f32,
        };
        let mut times: Vec<f32> = (0..len).map(time).collect();
        times.sort_unstable_by(f32::total_cmp);
        let (interpolation, rest) = (stream.pick(shape.interpolations), self.nodes[node].1);
        let is_spline = interpolation == Interpolation::CubicSpline;
        let centre = stream.pick(&[0.0, 0.0, 0.0, 0.1]);
        // Whether each entry is a value or a tangent, with its offset.
        let entries: Vec<(f32, Vec3)> = (0..if is_spline { 3 * len } else { len })
            .map(|k| (if is_spline && k % 3 != 1 { 0.0 } else { 1.0 }, vector(stream, reach)))
            .map(|(value, offset)| (value, offset + Vec3::splat(centre * value)))
            .collect();
        let vectors =
            |rest: Vec3| entries.iter().map(|&(value, offset)| rest * value + offset).collect();
        let values = match property {
            0 => Values::Rotation(Vec::from_iter(entries.iter().map(|&(value, v)| {
                let turn = rest.rotation * Quat::from_xyzw(v.x, v.y, v.z, value);
                let sign =
                    if shape.awkward && !is_spline { stream.pick(&[1.0, -1.0]) } else { 1.0 };
                if value == 0.0 { turn } else { turn.normalize() * sign }
            }))),
            1 => Values::Translation(vectors(rest.translation)),
            _ => Values::Scale(vectors(rest.scale)),
        };
        Keyed { node, times, values, interpolation }
    }

    /// The rig, built.
    ///
    /// # Errors
    /// If it was spoilt after it was generated.
    pub fn rig(&self) -> Result<Rig, RigError> {
        let node = |&(parent, rest, matrix): &(_, _, Option<Mat4>)| {
            matrix.map_or(RigNode::new(parent, rest), |matrix| RigNode::fixed(parent, matrix))
        };
        Rig::new(&Vec::from_iter(self.nodes.iter().map(node)), &self.joints, &self.inverse_binds)
    }

    /// The clips, built.
    ///
    /// # Errors
    /// If one was spoilt after it was generated.
    pub fn animations(&self, rig: &Rig) -> Result<Vec<Animation>, AnimationError> {
        let build = |clip: &Vec<Keyed>| {
            Animation::new(rig, &Vec::from_iter(clip.iter().map(Keyed::channel)))
        };
        self.clips.iter().map(build).collect()
    }
}
