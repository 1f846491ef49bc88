//! Why a call refused its input.

use core::error::Error;
use core::fmt::{self, Display, Formatter};

/// Two lengths that had to be equal were not, or a scratch slice was too short. Nothing was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LengthError {
    /// The length that the call needed: for a batch, that of its output.
    pub expected: usize,
    /// The first length that differed from it.
    pub found: usize,
}

impl LengthError {
    #[inline(always)]
    pub(crate) fn check(expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self { expected, found }) }
    }
}

impl Display for LengthError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "lengths differ: expected {} elements, found {}", self.expected, self.found)
    }
}

/// Why an [`Interleaved`](crate::Interleaved) buffer has no such field. All numbers are bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FieldError {
    /// The field passes the end of its record.
    PastRecord {
        /// Where it ends in the record.
        end: usize,
        /// The size of a record.
        stride: usize,
    },
    /// The last record's field passes the end of the buffer.
    PastBuffer {
        /// Where it ends in the buffer.
        end: usize,
        /// The size of the buffer.
        len: usize,
    },
    /// It overlaps a field that may be written.
    Overlap {
        /// Where it starts in the record.
        start: usize,
        /// Where the other starts.
        other: usize,
    },
    /// The buffer has given out as many fields as it can.
    TooMany,
}

impl Display for FieldError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::PastRecord { end, stride } => {
                write!(f, "the field ends at byte {end} of a record of {stride}")
            }
            Self::PastBuffer { end, len } => {
                write!(f, "the last record's field ends at byte {end} of a buffer of {len}")
            }
            Self::Overlap { start, other } => {
                write!(f, "the field at byte {start} overlaps the one at byte {other}")
            }
            Self::TooMany => f.write_str("a mutable buffer gives at most 16 fields"),
        }
    }
}

/// Why a list of indices is not a [`Selection`](crate::Selection).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SelectionError {
    /// An index is past the operands' end.
    OutOfRange {
        /// The first such index.
        index: u32,
        /// The row that has it.
        row: usize,
        /// The operands' length.
        len: usize,
    },
    /// An index appears twice.
    Repeated {
        /// One such index.
        index: u32,
        /// The row of its second appearance.
        row: usize,
    },
}

impl Display for SelectionError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::OutOfRange { index, row, len } => {
                write!(f, "index {index}, in row {row}, is out of range for {len} elements")
            }
            Self::Repeated { index, row } => {
                write!(f, "index {index} is selected a second time in row {row}")
            }
        }
    }
}

/// Why a matrix is not the rotation or transform asked for. If several apply, the first is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum MatrixError {
    /// An entry is infinite or NaN.
    NotFinite,
    /// The bottom row of a 4×4 matrix is not (0, 0, 0, 1).
    Projective,
    /// The columns do not span space.
    Singular,
    /// The determinant is negative.
    Reflection,
    /// The columns are not perpendicular.
    Sheared,
    /// A column's length is not one.
    Scaled,
    /// The columns' lengths differ.
    UnevenScale,
}

impl Display for MatrixError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFinite => "the matrix is not finite",
            Self::Projective => "the matrix is projective: its bottom row is not (0, 0, 0, 1)",
            Self::Singular => "the matrix is singular",
            Self::Reflection => "the matrix is a reflection",
            Self::Sheared => "the matrix is sheared",
            Self::Scaled => "the matrix is scaled",
            Self::UnevenScale => "the matrix has a scale that differs by axis",
        })
    }
}

/// Why a batch of matrices was not decomposed. Nothing was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DecomposeError {
    /// The operands' lengths differ.
    Length(LengthError),
    /// A matrix has no decomposition.
    Matrix {
        /// The first such matrix.
        index: usize,
        /// What is wrong with it.
        cause: MatrixError,
    },
}

impl From<LengthError> for DecomposeError {
    fn from(error: LengthError) -> Self {
        Self::Length(error)
    }
}

impl Display for DecomposeError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(error) => error.fmt(f),
            Self::Matrix { index, cause } => write!(f, "element {index}: {cause}"),
        }
    }
}

/// Why two directions do not fix an orientation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LookError {
    /// A component is infinite or NaN.
    NotFinite,
    /// The forward direction is zero.
    ZeroForward,
    /// The up direction is zero, or along the forward one.
    ParallelUp,
}

impl Display for LookError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFinite => "a direction is not finite",
            Self::ZeroForward => "the forward direction is zero",
            Self::ParallelUp => "the up direction is zero or parallel to the forward one",
        })
    }
}

/// Why times and keys do not make a track or a clip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TrackError {
    /// There are no times.
    Empty,
    /// A time is infinite or NaN, or so far from the first that their difference overflows.
    NotFinite {
        /// Which time.
        index: usize,
    },
    /// A time is earlier than the one before it.
    Unsorted {
        /// Which time.
        index: usize,
    },
    /// The number of keys does not fit the number of times.
    KeyCount(LengthError),
}

impl Display for TrackError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no key times"),
            Self::NotFinite { index } => {
                write!(f, "key time {index} is not finite, or too far from the first")
            }
            Self::Unsorted { index } => {
                write!(f, "key time {index} is earlier than the one before it")
            }
            Self::KeyCount(LengthError { expected, found }) => {
                write!(f, "the key times need {expected} keys, found {found}")
            }
        }
    }
}

/// A parent index that is neither −1 nor that of an earlier joint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct HierarchyError {
    /// The first joint with such a parent.
    pub joint: usize,
    /// Its parent index.
    pub parent: i32,
}

impl Display for HierarchyError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "joint {} has parent {}; a parent must be an earlier joint, or -1",
            self.joint, self.parent
        )
    }
}

impl Error for LengthError {}
impl Error for MatrixError {}
impl Error for DecomposeError {}
impl Error for LookError {}
impl Error for TrackError {}
impl Error for HierarchyError {}
impl Error for FieldError {}
impl Error for SelectionError {}
