//! `fields!`, which cuts a slice of structs into views of their fields.

use super::field::{Field, FieldMut};
use core::marker::PhantomData;

/// Views of some fields of a slice of structs, each an operand of any kernel.
///
/// `fields!(slice => Struct { a, b })` gives a tuple with a view for each name, or the view itself
/// for one name. A `&mut` to a slice, array or `Vec` gives [`FieldMut`]s, which are inputs or
/// outputs; a `&` gives [`Field`]s. A name may be a path, such as `pose.rotation` or `0`. The struct
/// need not be `Copy` or `repr(C)`, and no byte outside the named fields is touched.
///
/// ```
/// use quatlane::{Quat, Vec3, batch, fields};
///
/// struct Turret { name: String, rotation: Quat, barrel: Vec3, aim: [f32; 3] }
///
/// fn aim(turrets: &mut [Turret]) -> Result<(), quatlane::LengthError> {
///     let (rotation, barrel, aim) = fields!(turrets => Turret { rotation, barrel, aim });
///     batch::rotate(rotation, barrel, aim)
/// }
/// ```
///
/// A field cannot be named twice, nor beside one that holds it:
///
/// ```compile_fail,E0499
/// # struct Turret { rotation: quatlane::Quat }
/// # let turrets: &mut [Turret] = &mut [];
/// let (a, b) = quatlane::fields!(turrets => Turret { rotation, rotation });
/// ```
#[macro_export]
macro_rules! fields {
    ($slice:expr => $owner:ty { $($($name:tt).+),+ $(,)? }) => {{
        use $crate::__private::Structs as _;
        // The borrow checker refuses this for fields that overlap, are packed or are in a union.
        let _ = |owner: &mut $owner| {
            let _each_field_is_named_once = ($(&mut owner.$($name).+,)+);
        };
        let structs = $crate::__private::of::<$owner, _>($slice.__quatlane_structs());
        ($({
            let offset = ::core::mem::offset_of!($owner, $($name).+);
            let kind = $crate::__private::type_of(|owner: &$owner| &raw const owner.$($name).+);
            // SAFETY: `offset` and `kind` are those of one field of the slice's struct. It is reached
            // through no pointer, or `offset_of!` would refuse it. It is aligned, and overlaps none of
            // the others, or the closure above would not compile.
            unsafe { $crate::__private::Cut::field(&structs, offset, kind) }
        }),+)
    }};
}

/// A reference to something that holds structs. A method reborrows it, where a function would move it.
pub trait Structs<S> {
    /// The borrow, ready to be cut into fields.
    type Borrowed;
    /// Borrows them all.
    fn __quatlane_structs(self) -> Self::Borrowed;
}

impl<'a, S: 'a, C: AsRef<[S]> + ?Sized> Structs<S> for &'a C {
    type Borrowed = Field<'a, S, S>;
    #[inline(always)]
    fn __quatlane_structs(self) -> Self::Borrowed {
        Field::whole(self.as_ref())
    }
}

impl<'a, S: 'a, C: AsMut<[S]> + ?Sized> Structs<S> for &'a mut C {
    type Borrowed = FieldMut<'a, S, S>;
    #[inline(always)]
    fn __quatlane_structs(self) -> Self::Borrowed {
        FieldMut::whole(self.as_mut())
    }
}

/// Whole `S`s, which can be cut into fields.
pub trait Cut<'a, S> {
    /// The view of a field.
    type View<R: 'a>;
    /// The view of one field.
    ///
    /// # Safety
    /// An `S` must have an aligned field of type `R` at `offset`. If the view is mutable, no other
    /// that overlaps it may be taken, and `self` may serve for nothing else.
    unsafe fn field<R: 'a>(&self, offset: usize, kind: PhantomData<R>) -> Self::View<R>;
}

impl<'a, S> Cut<'a, S> for Field<'a, S, S> {
    type View<R: 'a> = Field<'a, R, S>;
    #[inline(always)]
    unsafe fn field<R: 'a>(&self, offset: usize, _: PhantomData<R>) -> Field<'a, R, S> {
        // SAFETY: each struct is borrowed for `'a`, and so is its field.
        unsafe {
            Field::from_raw(
                self.address(0).wrapping_byte_add(offset).cast(),
                size_of::<S>(),
                self.len(),
            )
        }
    }
}

impl<'a, S> Cut<'a, S> for FieldMut<'a, S, S> {
    type View<R: 'a> = FieldMut<'a, R, S>;
    #[inline(always)]
    unsafe fn field<R: 'a>(&self, offset: usize, _: PhantomData<R>) -> FieldMut<'a, R, S> {
        let first = self.shared().address(0).wrapping_byte_add(offset);
        // SAFETY: as above. The borrow is exclusive, and the caller gives each byte to one view at most.
        unsafe { FieldMut::from_raw(first.cast(), size_of::<S>(), self.len()) }
    }
}

/// `structs`, which must be `S`s.
#[inline(always)]
pub fn of<'a, S, C: Cut<'a, S>>(structs: C) -> C {
    structs
}

/// The type of a field. A raw pointer, unlike a reference, is never coerced through `Deref`.
#[inline(always)]
pub fn type_of<S, R>(_: fn(&S) -> *const R) -> PhantomData<R> {
    PhantomData
}
