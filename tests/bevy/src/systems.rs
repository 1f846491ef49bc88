//! The manual's system, and its claims about change detection, on a real `World`.

use crate::manual::{Motion, move_bodies};
use bevy_ecs::prelude::*;
use bevy_math::{Quat, Vec3};
use bevy_transform::components::Transform;
use quatlane::{batch, fields};

#[derive(Component)]
struct Marked;

#[derive(Component)]
#[component(storage = "SparseSet")]
struct Sparse;

#[derive(Resource, Default)]
struct Seen(Vec<Entity>);

fn record_changes(changed: Query<Entity, Changed<Transform>>, mut seen: ResMut<Seen>) {
    seen.0 = changed.iter().collect();
    seen.0.sort();
}

fn motion(k: usize) -> Motion {
    let (velocity, spin) = (Vec3::new(k as f32, 1.0, -2.0), Vec3::new(0.5, k as f32 / 8.0, 1.0));
    Motion { velocity, spin, asleep: k.is_multiple_of(3) }
}

/// Bodies in two tables.
fn world() -> (World, Vec<Entity>) {
    let mut world = World::new();
    world.init_resource::<Seen>();
    let spawn = |k: usize| {
        let mut body = world.spawn((Transform::IDENTITY, motion(k)));
        if k.is_multiple_of(4) { body.insert(Marked).id() } else { body.id() }
    };
    let bodies = (0..90).map(spawn).collect();
    (world, bodies)
}

#[test]
fn the_manual_has_this_system() {
    assert!(include_str!("../../../docs/bevy.md").contains(include_str!("manual.rs")));
}

#[test]
fn the_system_moves_the_bodies_that_are_awake_and_marks_only_those() {
    let ((mut world, bodies), mut schedule) = (world(), Schedule::default());
    schedule.add_systems((move_bodies, record_changes).chain());
    // On the first run everything is new, and so counts as changed.
    (0..2).for_each(|_| schedule.run(&mut world));

    let mut awake = Vec::new();
    for (k, &body) in bodies.iter().enumerate() {
        let (found, motion) = (world.get::<Transform>(body).unwrap(), motion(k));
        if motion.asleep {
            assert_eq!(*found, Transform::IDENTITY);
        } else {
            assert!(found.translation.abs_diff_eq(motion.velocity / 32.0, 1e-6));
            assert!(found.rotation.abs_diff_eq(Quat::from_scaled_axis(motion.spin / 32.0), 1e-6));
            awake.push(body);
        }
    }
    awake.sort();
    assert_eq!(world.resource::<Seen>().0, awake);
}

#[test]
fn a_mutable_slice_marks_the_whole_table() {
    fn normalize(mut query: Query<&mut Transform>) -> Result {
        for mut transforms in query.contiguous_iter_mut()? {
            batch::normalize_in_place(fields!(&mut *transforms => Transform { rotation }))?;
        }
        Ok(())
    }
    let ((mut world, bodies), mut schedule) = (world(), Schedule::default());
    schedule.add_systems((normalize, record_changes).chain());
    (0..2).for_each(|_| schedule.run(&mut world));
    assert_eq!(world.resource::<Seen>().0.len(), bodies.len());
}

#[test]
fn a_sparse_filter_has_no_slices() {
    let (mut world, bodies) = world();
    world.entity_mut(bodies[0]).insert(Sparse);
    let mut sparse = world.query_filtered::<&mut Transform, With<Sparse>>();
    assert!(sparse.query_mut(&mut world).contiguous_iter_mut().is_err());
    let mut dense = world.query_filtered::<&mut Transform, With<Marked>>();
    assert!(dense.query_mut(&mut world).contiguous_iter_mut().is_ok());
}
