//! Times a crowd on the best backend and on the scalar one, and compares their bits.

use crate::options::Options;
use crate::scene::{Figure, Scene};
use crate::text::printable;
use quatlane::batch::Kernels;
use quatlane::rig::{Animation, PlayError, Playback, Player, Rig};
use quatlane::{DualQuat, Mat3x4};
use quatlane_skeleton::{Clip, Result, limits};
use std::time::{Duration, Instant};

const DEFAULT_CROWD: usize = 1000;

/// A frame call, to joints of type `J`.
type Frame<J> =
    fn(&mut Player, &Rig, &[[Playback<'_>; 1]], &mut [J]) -> std::result::Result<(), PlayError>;

/// How many characters to play. Too many is an error if they were `asked` for; the default shrinks.
pub fn crowd_size(rig: &Rig, asked: Option<usize>) -> Result<usize> {
    let each = [(limits::CROWD_JOINTS, rig.joints()), (limits::CROWD_NODES, rig.nodes())];
    let fits =
        each.iter().fold(usize::MAX, |fits, (limit, count)| fits.min(limit.most / count.max(&1)));
    let crowd = asked.unwrap_or(DEFAULT_CROWD.min(fits));
    for (limit, count) in each {
        limit
            .check(count.saturating_mul(crowd))
            .map_err(|cause| format!("--crowd {crowd}: {cause}; at most {fits} of this rig fit"))?;
    }
    Ok(crowd)
}

/// The speeds of `crowd` characters that play the clip.
pub fn report(scene: (&Rig, &Clip, &Animation), crowd: usize, options: &Options) -> Result<String> {
    if options.dual {
        race::<DualQuat, _>(scene, crowd, options, |player, rig, all, out| {
            player.play_dual(rig, all, out)
        })
    } else {
        race::<Mat3x4, _>(scene, crowd, options, |player, rig, all, out| player.play(rig, all, out))
    }
}

/// Plays the clip on a crowd, on the best backend and the scalar one in turn.
fn race<J: Copy + Default + AsRef<[f32; N]>, const N: usize>(
    (rig, clip, animation): (&Rig, &Clip, &Animation),
    crowd: usize,
    options: &Options,
    play: Frame<J>,
) -> Result<String> {
    let backends = [Kernels::best(), Kernels::scalar()];
    let mut players = backends.map(|kernels| Player::new(rig, 1).with_kernels(kernels));
    let mut skins = [Vec::new(), Vec::new()];
    for skin in &mut skins {
        // These come last and are the largest, so here is where memory would run out.
        skin.try_reserve_exact(crowd * rig.joints())
            .map_err(|_| format!("there is not enough memory for --crowd {crowd}"))?;
        skin.resize(crowd * rig.joints(), J::default());
    }
    let mut fastest = [Duration::MAX; 2];
    for frame in 0..30_u8 {
        let character = |number: usize| -> [Playback<'_>; 1] {
            let phase = clip.duration * number as f32 / crowd as f32;
            let time = options.time + f32::from(frame) / 30.0 + phase;
            [animation.at(time).looping_over(0.0..clip.duration)]
        };
        let characters: Vec<_> = (0..crowd).map(character).collect();
        for ((player, skin), fastest) in players.iter_mut().zip(&mut skins).zip(&mut fastest) {
            let start = Instant::now();
            play(player, rig, &characters, skin)?;
            *fastest = start.elapsed().min(*fastest);
        }
        let [ours, scalar] = skins.each_ref().map(|skin| skin.iter().flat_map(J::as_ref));
        if !ours.zip(scalar).all(|(a, b)| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()) {
            return Err(format!("{} and scalar differ in frame {frame}", backends[0].name()).into());
        }
    }
    let [best, scalar] =
        fastest.map(|time| (crowd * rig.joints()) as f64 / time.as_secs_f64() / 1e6);
    Ok(format!(
        "clip {}: {:.2} s, {} joints, {} characters\n\
         backend {}: {best:.1} million joints per second\n\
         scalar fallback: {scalar:.1} million joints per second\n\
         bits agree in all 30 frames\n",
        printable(&clip.name),
        clip.duration,
        rig.joints(),
        crowd,
        backends[0].name(),
    ))
}

/// The speed of `crowd` whole characters. The scalar backend plays them too, to compare the bits.
pub fn report_scene(crowd: usize) -> Result<String> {
    let figure = Figure::new()?;
    let [mut best, mut scalar] =
        [Kernels::best(), Kernels::scalar()].map(|kernels| Scene::new(&figure, crowd, kernels));
    let mut fastest = Duration::MAX;
    for frame in 0..10 {
        let start = Instant::now();
        best.step(1.0 / 30.0)?;
        fastest = start.elapsed().min(fastest);
        scalar.step(1.0 / 30.0)?;
        if best.skin != scalar.skin {
            return Err(format!("whole characters differ from scalar in frame {frame}").into());
        }
    }
    Ok(format!(
        "whole characters, with three gaits, a wave, breath, a look, planted feet and root motion: {:.1} million joints per second, to the same bits\n",
        best.skin.len() as f64 / fastest.as_secs_f64() / 1e6,
    ))
}
