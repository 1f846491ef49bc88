//! The mesh in a pose, and its OBJ text.

use quatlane::mesh::Skin;
use quatlane::rig::{Animation, Player, Rig};
use quatlane::{DualQuat, Mat3x4, Vec3};
use quatlane_skeleton::{Mesh, Result};
use std::fmt::Write;

/// A mesh on a rig that plays one clip.
pub struct Figure<'a> {
    pub mesh: &'a Mesh,
    skin: Skin,
    rig: &'a Rig,
    animation: &'a Animation,
    dual: bool,
}

impl<'a> Figure<'a> {
    /// The mesh's joints are the first `joints` of the rig's.
    pub fn new(
        mesh: &'a Mesh,
        joints: usize,
        rig: &'a Rig,
        animation: &'a Animation,
        dual: bool,
    ) -> Result<Self> {
        Ok(Self {
            mesh,
            skin: Skin::new(mesh.influences.iter().copied(), joints)?,
            rig,
            animation,
            dual,
        })
    }

    /// Each vertex at a time.
    pub fn at(&self, time: f32) -> Result<Vec<Vec3>> {
        let (mut matrices, mut posed) =
            (vec![Mat3x4::IDENTITY; self.rig.joints()], self.mesh.positions.clone());
        Player::new(self.rig, 1).play(self.rig, &[[self.animation.at(time)]], &mut matrices)?;
        matrices.truncate(self.skin.joints());
        let motions: Vec<DualQuat> =
            matrices.iter().filter(|_| self.dual).map(DualQuat::from_mat3x4).collect();
        // A dual quaternion holds no scale, so the matrices keep that, and go first.
        for (matrix, motion) in matrices.iter_mut().zip(&motions) {
            *matrix = Mat3x4::from_mat4(motion.conjugate().to_mat4() * matrix.to_mat4());
        }
        self.skin.apply(&matrices, &mut posed, (), ())?;
        if self.dual {
            self.skin.apply_dual(&motions, &mut posed, (), ())?;
        }
        if posed.iter().all(|vertex| vertex.is_finite()) {
            Ok(posed)
        } else {
            Err("the pose overflows".into())
        }
    }

    /// The pose at a time, as a Wavefront OBJ file.
    pub fn obj(&self, time: f32) -> Result<String> {
        let mut text = String::new();
        for Vec3 { x, y, z } in self.at(time)? {
            writeln!(text, "v {x} {y} {z}")?;
        }
        for [a, b, c] in &self.mesh.triangles {
            writeln!(text, "f {} {} {}", a + 1, b + 1, c + 1)?;
        }
        Ok(text)
    }
}
