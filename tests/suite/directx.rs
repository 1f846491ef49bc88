//! Each `XMQuaternion*` function beside its counterpart. DirectXMath's trigonometry is coarser
//! than ours, which sets the tolerances.

use crate::*;
use directx_math::*;
use quatlane::{EulerRot, Mat4};

fn xm(q: Quat) -> XMVECTOR {
    XMVectorSet(q.x, q.y, q.z, q.w)
}

fn xm3(v: Vec3) -> XMVECTOR {
    XMVectorSet(v.x, v.y, v.z, 0.0)
}

fn back(v: XMVECTOR) -> Quat {
    Quat::from_xyzw(XMVectorGetX(v), XMVectorGetY(v), XMVectorGetZ(v), XMVectorGetW(v))
}

/// Up to 1.4 radians from the identity, and not so near it that DirectXMath loses its digits.
fn moderate() -> impl Strategy<Value = Quat> {
    (direction(), 0.2_f32..1.4).prop_map(|(axis, angle)| Quat::from_axis_angle(axis, angle))
}

#[test]
fn predicates() {
    assert_eq!(back(XMQuaternionIdentity()), Quat::IDENTITY);
    let all = [
        Quat::IDENTITY,
        quat(0., 0.6, 0., 0.8),
        quat(1., 2., 3., 4.),
        quat(f64::NAN, 0., 0., 1.),
        quat(0., f64::INFINITY, 0., 1.),
    ];
    for q in all {
        assert_eq!(XMQuaternionIsNaN(xm(q)), q.is_nan());
        assert_eq!(XMQuaternionIsInfinite(xm(q)), !q.is_finite() && !q.is_nan());
        assert_eq!(XMQuaternionIsIdentity(xm(q)), q == Quat::IDENTITY);
        for other in all {
            assert_eq!(
                (XMQuaternionEqual(xm(q), xm(other)), XMQuaternionNotEqual(xm(q), xm(other))),
                (q == other, q != other)
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn algebra(a in rotation(), b in rotation(), v in direction(), size in 0.5_f32..2.0) {
        let long = a * size;
        assert_near(back(XMQuaternionMultiply(xm(b), xm(a))), a * b, 1e-6);
        assert_near(back(XMQuaternionConjugate(xm(a))), a.conjugate(), 0.0);
        assert_near(back(XMQuaternionInverse(xm(long))), long.inverse(), 1e-6);
        assert_near(back(XMQuaternionNormalize(xm(long))), long.normalize(), 1e-6);
        assert_near(back(XMQuaternionNormalizeEst(xm(long))), long.normalize(), 1e-3);
        let theirs = [XMQuaternionDot(xm(long), xm(b)), XMQuaternionLength(xm(long)), XMQuaternionLengthSq(xm(long)), XMQuaternionReciprocalLength(xm(long))];
        assert_near(theirs.map(XMVectorGetX), [long.dot(b), long.length(), long.length_squared(), long.length_recip()], 1e-6);
        assert_near(back(XMVector3Rotate(xm3(v), xm(a))).xyz(), a * v, 1e-6);
        assert_near(back(XMVector3InverseRotate(xm3(v), xm(a))).xyz(), a.rotate_inverse(v), 1e-6);
    }

    #[test]
    fn conversions(q in rotation(), axis in direction(), [pitch, yaw, roll] in [-3_f32..3.0, -3_f32..3.0, -3_f32..3.0]) {
        let euler = Quat::from_euler(EulerRot::YXZ, yaw, pitch, roll);
        assert_near(back(XMQuaternionRotationRollPitchYaw(pitch, yaw, roll)), euler, 2e-6);
        assert_near(back(XMQuaternionRotationRollPitchYawFromVector(XMVectorSet(pitch, yaw, roll, 0.0))), euler, 2e-6);
        assert_near(back(XMQuaternionRotationNormal(xm3(axis), yaw)), Quat::from_axis_angle(axis, yaw), 2e-6);
        assert_near(back(XMQuaternionRotationAxis(xm3(axis * 3.0), yaw)), Quat::from_axis_angle(axis * 3.0, yaw), 2e-6);

        let (matrix, mut stored) = (XMMatrixRotationQuaternion(xm(q)), XMFLOAT4X4::default());
        XMStoreFloat4x4(&mut stored, matrix);
        assert_near(Mat4::from_cols_array_2d(&stored.m), q.to_mat4(), 1e-6);
        assert_same(back(XMQuaternionRotationMatrix(matrix)), Quat::from_mat4(&q.to_mat4()), 1e-6);
    }

    #[test]
    fn logarithms_and_axes(q in moderate()) {
        assert_near(back(XMQuaternionLn(xm(q))), q.ln(), 1e-5);
        assert_near(back(XMQuaternionExp(xm(q.ln()))), q.ln().exp(), 1e-5);
        let (mut axis, mut angle) = (XMVectorZero(), 0.0);
        XMQuaternionToAxisAngle(&mut axis, &mut angle, xm(q));
        assert_near(back(axis).xyz().normalize() * angle, q.to_scaled_axis(), 1e-5);
    }

    #[test]
    fn blends(q in [moderate(), moderate(), moderate(), moderate()], t in 0_f32..1.0, g in 0.1_f32..0.5) {
        let ([q0, q1, q2, q3], tv) = (q, XMVectorReplicate(t));
        assert_near(back(XMQuaternionSlerp(xm(q0), xm(-q1), t)), q0.slerp(-q1, t), 2e-5);
        assert_near(back(XMQuaternionSlerpV(xm(q0), xm(q1), tv)), q0.slerp(q1, t), 2e-5);
        let point = q0.barycentric(q1, q2, t / 2.0, g);
        assert_near(back(XMQuaternionBaryCentric(xm(q0), xm(q1), xm(q2), t / 2.0, g)), point, 4e-5);
        assert_near(back(XMQuaternionBaryCentricV(xm(q0), xm(q1), xm(q2), XMVectorReplicate(t / 2.0), XMVectorReplicate(g))), point, 4e-5);

        let [mut a, mut b, mut c] = [XMVectorZero(); 3];
        XMQuaternionSquadSetup(&mut a, &mut b, &mut c, xm(-q0), xm(q1), xm(-q2), xm(q3));
        let ours = Quat::squad_setup(-q0, q1, -q2, q3);
        for (theirs, ours) in [(a, ours.0), (b, ours.1), (c, ours.2)] {
            assert_near(back(theirs), ours, 4e-5);
        }
        // DirectXMath's squad flips signs inside, which ours does not; here no flip is due.
        let on_curve = q0.squad(q1, q2, q3, t);
        assert_near(back(XMQuaternionSquad(xm(q0), xm(q1), xm(q2), xm(q3), t)), on_curve, 4e-5);
        assert_near(back(XMQuaternionSquadV(xm(q0), xm(q1), xm(q2), xm(q3), tv)), on_curve, 4e-5);
    }
}
