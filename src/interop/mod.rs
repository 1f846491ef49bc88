//! Other crates' types and traits, one file a feature.

#[cfg(feature = "approx")]
mod approx;
#[cfg(feature = "defmt")]
mod defmt;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "rand")]
mod rand;
#[cfg(feature = "serde")]
mod serde;

macro_rules! glam_versions {
    ($($feature:literal $package:ident),*) => {$(
        #[cfg(feature = $feature)]
        #[path = ""]
        #[allow(clippy::duplicate_mod)]
        mod $package {
            use ::$package as glam;
            #[path = "glam.rs"]
            mod shared;
        }
    )*};
}

glam_versions!("glam" glam, "glam033" glam033, "glam032" glam032, "glam030" glam030);
