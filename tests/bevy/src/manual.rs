use bevy_ecs::prelude::*;
use bevy_math::{Quat, Vec3};
use bevy_transform::components::Transform;
use quatlane::{fields, kernel};

#[derive(Component)]
pub struct Motion {
    pub velocity: Vec3,
    pub spin: Vec3,
    pub asleep: bool,
}

kernel! {
    fn advance(at: &mut Vec3, turn: &mut Quat, velocity: Vec3, spin: Vec3, asleep: bool, dt: f32) {
        *at = select(asleep, *at, *at + velocity * dt);
        *turn = select(asleep, *turn, turn.integrate_exact(spin, dt));
    }
}

pub fn move_bodies(mut query: Query<(&mut Transform, &Motion)>) -> Result {
    // Each item has one table's components, as slices.
    for (mut transforms, motions) in query.contiguous_iter_mut()? {
        let all = transforms.bypass_change_detection();
        let (at, turn) = fields!(all => Transform { translation, rotation });
        let (velocity, spin, asleep) = fields!(motions => Motion { velocity, spin, asleep });
        advance(at, turn, velocity, spin, asleep, 1.0 / 64.0)?;

        // Only the bodies that moved count as changed.
        let now = transforms.this_run_tick();
        for (changed, motion) in transforms.changed_ticks_slice_mut().iter_mut().zip(motions) {
            if !motion.asleep {
                *changed = now;
            }
        }
    }
    Ok(())
}
