//! The algebra's laws, powers, and comparisons.

use crate::*;

#[test]
fn hamiltons_rule() {
    let (i, j, k) = (quat(1., 0., 0., 0.), quat(0., 1., 0., 0.), quat(0., 0., 1., 0.));
    assert_eq!([i * i, j * j, k * k, i * j * k], [-Quat::IDENTITY; 4]);
    assert_eq!([i * j, j * k, k * i, j * i], [k, i, j, -k]);
}

#[test]
fn linear_operations() {
    let (a, b) = (quat(1., 2., 3., 4.), quat(5., -6., 7., 8.));
    assert_eq!(
        [a + b, a - b, 2.0 * a, a / 2.0],
        [quat(6., -4., 10., 12.), quat(-4., 8., -4., -4.), a + a, quat(0.5, 1., 1.5, 2.)]
    );
    assert_eq!((a.dot(b), a.length_squared(), quat(2., 4., 5., 6.).length()), (46.0, 30.0, 9.0));
    assert_eq!(a.conjugate(), quat(-1., -2., -3., 4.));
}

#[test]
fn degenerate_input_has_its_documented_answer() {
    assert_eq!(
        [Quat::ZERO.normalize(), Quat::ZERO.inverse(), Quat::ZERO.powf(0.0)],
        [Quat::IDENTITY; 3]
    );
    assert_eq!(
        (Quat::ZERO.ln(), Quat::ZERO.powf(2.0)),
        (quat(0., 0., 0., f64::NEG_INFINITY), Quat::ZERO)
    );
    assert_eq!(Quat::ZERO.ln().exp(), Quat::ZERO);
    assert_eq!(quat(0., 0., 0., 200.).exp(), quat(0., 0., 0., f64::INFINITY));
    for bad in [Quat::ZERO, quat(f64::NAN, 0., 0., 1.), quat(f64::INFINITY, 0., 0., 1.)] {
        assert_eq!((bad.try_normalize(), bad.try_inverse()), (None, None), "{bad}");
    }
    assert_eq!(quat(1e-40, 0., 0., 0.).try_inverse(), None);
    assert_eq!(Vec3::ZERO.normalize(), Vec3::ZERO);
    assert_eq!(Vec3::ZERO.try_normalize(), None);
}

#[test]
fn the_largest_vector_can_be_turned() {
    assert_eq!(
        quat(0., 0., 1., 0.) * Vec3::new(f32::MAX, 0.0, 0.0),
        Vec3::new(-f32::MAX, 0.0, 0.0)
    );
}

#[test]
fn predicates() {
    assert!(
        (-Quat::from_rotation_x(1e-3)).is_near_identity()
            && !Quat::from_rotation_x(3e-3).is_near_identity()
    );
    assert!(
        quat(0., 0.7072, 0., 0.707).is_normalized() && !quat(0., 0., 0., 1.001).is_normalized()
    );
    assert!(!Quat::IDENTITY.is_same_rotation(Quat::from_rotation_y(0.1), 0.09));
    assert_eq!(
        quat(0., -1., 0., -0.).canonical().to_array().map(f32::to_bits),
        [0, 1_f32.to_bits(), 0, 0]
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn products_associate_and_distribute(a in rotation(), b in rotation(), c in rotation()) {
        assert_near((a * b) * c, a * (b * c), 4.0 * EPS);
        assert_near(a * (b + c), a * b + a * c, 4.0 * EPS);
        assert_near((a * b).conjugate(), b.conjugate() * a.conjugate(), 2.0 * EPS);
        assert_eq!((a * Quat::IDENTITY, Quat::IDENTITY * a), (a, a));
    }

    #[test]
    fn a_product_applies_its_right_side_first(a in rotation(), b in rotation(), v in direction()) {
        assert_near((a * b) * v, a * (b * v), 10.0 * EPS);
        assert_near((a * b).to_mat3(), a.to_mat3() * b.to_mat3(), 10.0 * EPS);
        assert_near(a.to_mat3() * v, a * v, 6.0 * EPS);
        assert_near(a.rotate_inverse(a * v), v, 10.0 * EPS);
        assert_eq!(a * v, -a * v);
    }

    #[test]
    fn inverses_and_lengths_hold_at_any_size(q in rotation(), size in magnitude(-35.0, 35.0)) {
        let q = q * size;
        assert_near(q * q.inverse(), Quat::IDENTITY, 3.0 * EPS);
        approx::assert_relative_eq!(q.length(), size, epsilon = 0.0, max_relative = 3.0 * EPS);
        approx::assert_relative_eq!(q.length_recip(), 1.0 / size, epsilon = 0.0, max_relative = 4.0 * EPS);
    }

    #[test]
    fn any_finite_quaternion_normalises(q in rotation(), size in magnitude(-44.0, 38.5)) {
        let q = q * size;
        let exact = support::reference::unit(q.as_dquat().to_array());
        assert_near(q.try_normalize().unwrap(), DQuat::from_array(exact).as_quat(), 2.0 * EPS);
    }

    #[test]
    fn no_normalised_component_is_over_one(size in magnitude(-44.0, 38.5)) {
        assert!((1.0 - EPS..=1.0).contains(&(Quat::IDENTITY * size).normalize().w));
    }

    #[test]
    fn differences_lead_from_one_to_the_other(a in rotation(), b in rotation()) {
        assert_near(a.difference(b) * a, b, 4.0 * EPS);
        assert_near(a * a.local_difference(b), b, 4.0 * EPS);
        assert_eq!(a.local_difference(a).xyz(), Vec3::ZERO);
    }

    #[test]
    fn signs_do_not_change_a_rotation(q in rotation(), size in magnitude(-30.0, 30.0)) {
        assert!(q != -q && q.is_same_rotation(-q, 0.0) && q.is_same_rotation(q * size, 4.0 * EPS));
        assert_eq!(q.canonical().to_array().map(f32::to_bits), (-q).canonical().to_array().map(f32::to_bits));
        assert_same(q.canonical(), q, 0.0);
        assert_eq!((-q).aligned_with(q), q);
    }

    #[test]
    fn exp_undoes_ln_and_powers_multiply(q in rotation(), size in magnitude(-1.0, 1.0)) {
        assert_near((q * size).ln().exp() / size, q, 6.0 * EPS);
        assert_near(q.powf(1.0), q, 4.0 * EPS);
        assert_near(q.powf(0.5) * q.powf(0.5), q, 6.0 * EPS);
        assert_near((q * size).powf(-1.0) * size, q.conjugate(), 6.0 * EPS);
    }
}
