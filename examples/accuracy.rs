//! Measures every function's worst error, beside glam's and nalgebra's, and writes the tables of
//! `docs/accuracy.md`: `cargo run --release --example accuracy [SAMPLES]`.

#[path = "../tests/support/mod.rs"]
mod support;

use nalgebra as na;
use quatlane::batch::Kernels;
use std::error::Error;
use std::fmt::Write;
use support::approximations::APPROXIMATIONS;
use support::cases::{self, at, order};

type Peer = fn(&[f32]) -> Vec<f32>;

fn glam_order(number: f32) -> glam::EulerRot {
    use glam::EulerRot::*;
    let all = [
        ZYX, ZXY, YXZ, YZX, XYZ, XZY, ZYZ, ZXZ, YXY, YZY, XYX, XZX, ZYXEx, ZXYEx, YXZEx, YZXEx,
        XYZEx, XZYEx, ZYZEx, ZXZEx, YXYEx, YZYEx, XYXEx, XZXEx,
    ];
    assert_eq!(format!("{:?}", all[number as usize]), format!("{:?}", order(number.into())));
    all[number as usize]
}

fn glam_call(name: &str) -> Option<Peer> {
    use glam::{Mat3, Mat4, Quat, Vec3};
    fn q(x: &[f32], start: usize) -> Quat {
        Quat::from_array(at(x, start))
    }
    fn v(x: &[f32], start: usize) -> Vec3 {
        Vec3::from_array(at(x, start))
    }
    fn flat(value: impl bytemuck::Pod) -> Vec<f32> {
        bytemuck::cast_slice(&[value]).to_vec()
    }
    Some(match name {
        "mul" => |x| flat(q(x, 0) * q(x, 4)),
        "normalize" => |x| flat(q(x, 0).normalize()),
        "rotate" => |x| flat(q(x, 0) * v(x, 4)),
        "to_mat3" => |x| flat(Mat3::from_quat(q(x, 0))),
        "nlerp" => |x| flat(q(x, 0).lerp(q(x, 4), x[8])),
        "slerp" | "slerp, extrapolating" => |x| flat(q(x, 0).slerp(q(x, 4), x[8])),
        "slerp_long" => |x| flat(q(x, 0).slerp_long(q(x, 4), x[8])),
        "rotate_towards" => |x| flat(q(x, 0).rotate_towards(q(x, 4), x[8])),
        "from_mat3" => |x| flat(Quat::from_mat3(&Mat3::from_cols_slice(x))),
        "from_axis_angle" => |x| flat(Quat::from_axis_angle(v(x, 0), x[3])),
        "Mat3::from_axis_angle" => |x| flat(Mat3::from_axis_angle(v(x, 0), x[3])),
        "from_scaled_axis" => |x| flat(Quat::from_scaled_axis(v(x, 0))),
        // glam's angle runs up to 2π, so it gets the sign that makes its answer ours.
        "to_axis_angle" => |x| {
            let (axis, angle) = (q(x, 0) * if x[3] < 0.0 { -1.0 } else { 1.0 }).to_axis_angle();
            flat(axis.extend(angle))
        },
        "to_scaled_axis" => {
            |x| flat((q(x, 0) * if x[3] < 0.0 { -1.0 } else { 1.0 }).to_scaled_axis())
        }
        "from_euler" => |x| flat(Quat::from_euler(glam_order(x[0]), x[1], x[2], x[3])),
        "to_euler" => |x| flat(Vec3::from(q(x, 1).to_euler(glam_order(x[0])))),
        "angle_between" => |x| flat(q(x, 0).angle_between(q(x, 4))),
        "from_rotation_arc" => |x| flat(Quat::from_rotation_arc(v(x, 0), v(x, 3))),
        "to_scale_rotation_translation" => |x| {
            let (scale, rotation, _) =
                Mat4::from_mat3(Mat3::from_cols_slice(x)).to_scale_rotation_translation();
            [flat(scale), flat(rotation)].concat()
        },
        _ => return None,
    })
}

fn nalgebra_call(name: &str) -> Option<Peer> {
    type Unit = na::UnitQuaternion<f32>;
    fn q(x: &[f32], start: usize) -> Unit {
        Unit::new_unchecked(at::<f32, 4>(x, start).into())
    }
    fn v(x: &[f32], start: usize) -> na::Vector3<f32> {
        at::<f32, 3>(x, start).into()
    }
    fn flat(q: impl std::borrow::Borrow<na::Quaternion<f32>>) -> Vec<f32> {
        q.borrow().coords.as_slice().to_vec()
    }
    fn d(x: &[f32], start: usize) -> na::UnitDualQuaternion<f32> {
        na::Unit::new_unchecked(na::DualQuaternion::from_real_and_dual(
            *q(x, start),
            *q(x, start + 4),
        ))
    }
    fn both(q: Option<na::DualQuaternion<f32>>) -> Vec<f32> {
        q.map_or(vec![f32::NAN], |q| [flat(q.real), flat(q.dual)].concat())
    }
    fn or_nan(q: Option<Unit>) -> Vec<f32> {
        q.map_or(vec![f32::NAN], |q| flat(*q))
    }
    Some(match name {
        "mul" => |x| flat(*(q(x, 0) * q(x, 4))),
        "normalize" => |x| flat(q(x, 0).into_inner().normalize()),
        "inverse" => |x| q(x, 0).into_inner().try_inverse().map_or(vec![f32::NAN], flat),
        "rotate" => |x| (q(x, 0) * v(x, 4)).as_slice().to_vec(),
        "to_mat3" => |x| q(x, 0).to_rotation_matrix().matrix().as_slice().to_vec(),
        // nalgebra's nlerp does not take the short way by itself.
        "nlerp" => |x| {
            let (a, b) = (q(x, 0), q(x, 4));
            flat(*a.nlerp(&if a.dot(&b) < 0.0 { Unit::new_unchecked(-*b) } else { b }, x[8]))
        },
        "slerp" | "slerp, extrapolating" => {
            |x| or_nan(q(x, 0).try_slerp(&q(x, 4), x[8], f32::EPSILON))
        }
        "from_mat3" => |x| {
            flat(*Unit::from(na::Rotation3::from_matrix_unchecked(na::Matrix3::from_column_slice(
                x,
            ))))
        },
        "from_axis_angle" => {
            |x| flat(*Unit::from_axis_angle(&na::Unit::new_unchecked(v(x, 0)), x[3]))
        }
        "from_scaled_axis" => |x| flat(*Unit::from_scaled_axis(v(x, 0))),
        "to_scaled_axis" => |x| q(x, 0).scaled_axis().as_slice().to_vec(),
        "angle_between" => |x| vec![q(x, 0).angle_to(&q(x, 4))],
        "from_rotation_arc" => |x| or_nan(Unit::rotation_between(&v(x, 0), &v(x, 3))),
        "look_rotation" => |x| flat(*Unit::face_towards(&v(x, 0), &v(x, 3))),
        "exp" => |x| flat(q(x, 0).into_inner().exp()),
        "ln" => |x| flat(q(x, 0).into_inner().ln()),
        "DualQuat::transform_point3" => {
            |x| d(x, 0).transform_point(&v(x, 8).into()).coords.as_slice().to_vec()
        }
        "DualQuat::compose" => |x| both(Some(*(d(x, 0) * d(x, 8)))),
        "DualQuat::inverse" => |x| both(d(x, 0).into_inner().try_inverse()),
        "DualQuat::normalize" => |x| both(Some(d(x, 0).into_inner().normalize())),
        "DualQuat::sclerp" => {
            |x| both(d(x, 0).try_sclerp(&d(x, 8), x[16], f32::EPSILON).map(|q| *q))
        }
        _ => return None,
    })
}

fn cell(error: Option<f64>) -> String {
    match error {
        None => String::new(),
        Some(f64::INFINITY) => "fails".into(),
        Some(error) if error < 100.0 => format!("{error:.1}"),
        Some(error) if error < 1e6 => format!("{error:.0}"),
        Some(error) => format!("{error:.0e}"),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let samples: u64 = std::env::args().nth(1).map_or(Ok(400_000), |text| text.parse())?;
    let fine_samples = (samples / 4).max(1);
    let backends: Vec<_> = Kernels::available().map(Kernels::name).collect();
    let mut tables = format!(
        "{samples} samples a cell for `f32`, and {fine_samples} for `f64`. Backends: {}.\n\n",
        backends.join(", ")
    );
    tables += "| Function | Bound | f32 | fused | f64 | glam | nalgebra | Error measured in |\n";
    tables += "|---|--:|--:|--:|--:|--:|--:|---|\n";
    for (case, double) in cases::all::<f32>().iter().zip(cases::all::<f64>()) {
        let of = |call: Option<Peer>| cell(call.map(|call| case.worst(samples.max(1), &call).0));
        let cells = [
            of(Some(case.single)),
            cell(case.worst_fused(samples.max(1)).map(|worst| worst.0)),
            cell(Some(double.worst(fine_samples, &double.single).0)),
            of(glam_call(case.name)),
            of(nalgebra_call(case.name)),
        ];
        writeln!(
            tables,
            "| {} | {} | {} | {} |",
            case.name,
            case.bound,
            cells.join(" | "),
            case.measures
        )?;
    }
    tables += "\n| Approximation | Bound, radians | Worst found |\n|---|--:|--:|\n";
    for item in APPROXIMATIONS {
        writeln!(
            tables,
            "| {} | {:.1e} | {:.2e} |",
            item.name,
            item.bound,
            item.worst(10 * samples.max(1))
        )?;
    }
    tables += "\nIn [fixed point](embedded.md#fixed-point) the unit is 2⁻³⁰, or 9.3e-10, which is 1/128 of an `f32`'s ε.\n";
    tables += "\n| `fixed::Quat` | Bound | Worst found | Error measured in |\n|---|--:|--:|---|\n";
    for case in support::fixed::CASES {
        let worst = cell(Some(support::fixed_samples::worst(case, samples.max(1)).0));
        writeln!(tables, "| {} | {} | {worst} | {} |", case.name, case.bound, case.measures)?;
    }
    print!("{tables}");

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/accuracy.md");
    let (open, close) = ("<!-- measured -->\n", "<!-- end -->\n");
    let page = std::fs::read_to_string(path)?;
    let (head, rest) =
        page.split_once(open).ok_or("docs/accuracy.md has lost its opening marker")?;
    let (_, tail) = rest.split_once(close).ok_or("docs/accuracy.md has lost its closing marker")?;
    Ok(std::fs::write(path, [head, open, &tables, close, tail].concat())?)
}
