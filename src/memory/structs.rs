//! `fields!`, which cuts a slice of structs into views of their fields.

use super::field::{Dense, Field, FieldMut};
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
///
/// A field that borrows keeps its lifetime, and a view does not outlive the slice:
///
/// ```compile_fail
/// struct Unit<'a> { name: &'a str }
/// fn launder(name: &str) -> &'static str {
///     let units = [Unit { name }];
///     quatlane::fields!(&units => Unit { name }).get(0).unwrap()
/// }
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
            // Not `::core::mem::offset_of`, since the caller's crate can give `::core` another meaning.
            let offset = $crate::__private::offset_of!($owner, $($name).+);
            let field = $crate::__private::field_type(|owner: &mut $owner| &raw mut owner.$($name).+);
            // SAFETY: `offset` and `field` describe one field of the slice's struct.
            // - Each expansion of `$owner` has lifetimes of its own, but `Cut::field` takes a
            //   `FieldType` only of the very struct type that the slice holds.
            // - The field is not behind a pointer or a `Deref`, or `offset_of!` would refuse it.
            // - It is aligned, and overlaps none of the others, or the closure above would not compile.
            // None of the caller's tokens is inside this block.
            unsafe { $crate::__private::Cut::field(&structs, offset, field) }
        }),+)
    }};
}

/// A reference to a slice, array or `Vec` of structs. `fields!` borrows them through a method, because a
/// method call reborrows a `&mut`, where a generic function would move it out of the caller's variable.
pub trait Structs<S> {
    /// The borrow, ready to be cut into fields.
    type Borrowed;
    /// Borrows them all.
    fn __quatlane_structs(self) -> Self::Borrowed;
}

impl<'a, S: 'a, C: AsRef<[S]> + ?Sized> Structs<S> for &'a C {
    type Borrowed = Field<'a, S, Dense<S>>;
    #[inline(always)]
    fn __quatlane_structs(self) -> Self::Borrowed {
        Field::of_slice(self.as_ref())
    }
}

impl<'a, S: 'a, C: AsMut<[S]> + ?Sized> Structs<S> for &'a mut C {
    type Borrowed = FieldMut<'a, S, Dense<S>>;
    #[inline(always)]
    fn __quatlane_structs(self) -> Self::Borrowed {
        FieldMut::of_slice(self.as_mut())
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
    unsafe fn field<R: 'a>(&self, offset: usize, field: FieldType<S, R>) -> Self::View<R>;
}

impl<'a, S> Cut<'a, S> for Field<'a, S, Dense<S>> {
    type View<R: 'a> = Field<'a, R, S>;
    #[inline(always)]
    unsafe fn field<R: 'a>(&self, offset: usize, _: FieldType<S, R>) -> Field<'a, R, S> {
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

impl<'a, S> Cut<'a, S> for FieldMut<'a, S, Dense<S>> {
    type View<R: 'a> = FieldMut<'a, R, S>;
    #[inline(always)]
    unsafe fn field<R: 'a>(&self, offset: usize, _: FieldType<S, R>) -> FieldMut<'a, R, S> {
        let first = self.shared().address(0).wrapping_byte_add(offset);
        // SAFETY: as above. The borrow is exclusive, and the caller gives each byte to one view at most.
        unsafe { FieldMut::from_raw(first.cast(), size_of::<S>(), self.len()) }
    }
}

/// Returns `structs`, and tells the compiler that they are `S`s.
#[inline(always)]
pub fn of<'a, S, C: Cut<'a, S>>(structs: C) -> C {
    structs
}

/// Says that an `S` has a field of type `R`. It is invariant in both, so that no lifetime in either
/// can be exchanged for a longer or a shorter one.
pub struct FieldType<S, R>(PhantomData<(*mut S, *mut R)>);

/// The type of the field that a closure points to. A raw pointer, unlike a reference, is never
/// coerced through `Deref`.
#[inline(always)]
pub fn field_type<S, R>(_: fn(&mut S) -> *mut R) -> FieldType<S, R> {
    FieldType(PhantomData)
}
