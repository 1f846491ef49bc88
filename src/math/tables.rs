//! Polynomials, lowest power first, and split constants.
//!
//! Written by `scripts/fit_polynomials.py`; change that, not this.

#![allow(clippy::approx_constant)]

use super::Table;

/// `sin x = x (1 + x² p(x²))` for `|x| ≤ π/4`.
pub const SIN: Table = Table {
    // Fitted to 0.030 ε.
    single: &[-1.6666655e-01, 8.332174e-03, -1.95167e-04],
    // Fitted to 0.016 ε.
    double: &[
        -1.6666666666666632e-01,
        8.333333333322323e-03,
        -1.984126982973143e-04,
        2.755731366431449e-06,
        -2.5050753631679487e-08,
        1.5896526962922996e-10,
    ],
};

/// `cos x = 1 + x² p(x²)` for `|x| ≤ π/4`.
pub const COS: Table = Table {
    // Fitted to 0.000 ε.
    single: &[-5.0e-01, 4.1666623e-02, -1.3886755e-03, 2.438969e-05],
    // Fitted to 0.000 ε.
    double: &[
        -5.0e-01,
        4.1666666666666484e-02,
        -1.388888888886368e-03,
        2.480158728488727e-05,
        -2.755731330663273e-07,
        2.0875604392709392e-09,
        -1.1354305573274062e-11,
    ],
};

/// `atan x = x (1 + x² p(x²))` for `|x| ≤ tan(π/8)`.
pub const ATAN: Table = Table {
    // Fitted to 0.168 ε.
    single: &[-3.3332956e-01, 1.9977917e-01, -1.387974e-01, 8.059925e-02],
    // Fitted to 0.006 ε.
    double: &[
        -3.33333333333332e-01,
        1.9999999999954018e-01,
        -1.4285714280241735e-01,
        1.111111078578117e-01,
        -9.090897825743206e-02,
        7.692061439566832e-02,
        -6.663118065211088e-02,
        5.847991557575903e-02,
        -5.039765264403176e-02,
        3.8076233980792004e-02,
        -1.7919944331253736e-02,
    ],
};

/// `atanh x = x (1 + x² p(x²))` for `|x| ≤ 3 − √8`.
pub const ATANH: Table = Table {
    // Fitted to 0.007 ε.
    single: &[3.3333388e-01, 1.998877e-01, 1.4935926e-01],
    // Fitted to 0.006 ε.
    double: &[
        3.333333333333367e-01,
        1.999999999970718e-01,
        1.4285714371233307e-01,
        1.1111099282144497e-01,
        9.091782412980082e-02,
        7.657018435491379e-02,
        7.398047502659434e-02,
    ],
};

/// `exp x = 1 + x p(x)` for `|x| ≤ ln(2)/2`.
pub const EXP: Table = Table {
    // Fitted to 0.032 ε.
    single: &[1.0e+00, 5.0e-01, 1.6666505e-01, 4.1666247e-02, 8.369166e-03, 1.3948012e-03],
    // Fitted to 0.028 ε.
    double: &[
        1.0e+00,
        5.000000000000006e-01,
        1.6666666666666688e-01,
        4.166666666657297e-02,
        8.33333333331411e-03,
        1.3888888932548373e-03,
        1.9841269902480196e-04,
        2.480150427153962e-05,
        2.755722943488635e-06,
        2.762638853164933e-07,
        2.5113746925278315e-08,
    ],
};

/// `x / sin x = 1 + y p(y)` with `y = 1 − cos x`, for `|x| ≤ π/4`.
pub const ARC_OVER_SINE: Table = Table {
    // Fitted to 0.025 ε.
    single: &[3.333338e-01, 1.3331172e-01, 5.7471637e-02, 2.324851e-02, 1.7650789e-02],
    // Fitted to 0.036 ε.
    double: &[
        3.333333333333383e-01,
        1.333333333323647e-01,
        5.7142857208576925e-02,
        2.5396823176143245e-02,
        1.1544055047393307e-02,
        5.327471213430719e-03,
        2.4906763151955748e-03,
        1.1475198897237808e-03,
        6.315232433475147e-04,
        1.0118856216588977e-04,
        3.082243735727483e-04,
    ],
};

/// Three pieces of π/2. The first two have exact multiples up to `Float::NEAR_ANGLE`.
pub const HALF_PI_PIECES: Table = Table {
    single: &[1.5708008e+00, -4.4535846e-06, -8.705516e-10],
    double: &[1.5707963267341256e+00, 6.077100506303966e-11, 2.0222662487959506e-21],
};

/// Two pieces of π/4. The first has exact multiples up to 4.
pub const QUARTER_PI_PIECES: Table = Table {
    single: &[7.85398e-01, 1.5695824e-07],
    double: &[7.853981633974483e-01, 3.061616997868383e-17],
};

/// Two pieces of ln 2. The first has an exact multiple for any exponent.
pub const LN_2_PIECES: Table = Table {
    single: &[6.9311523e-01, 3.1946183e-05],
    double: &[6.931471806019545e-01, -4.2009150726810846e-11],
};

/// The bits of 1/2π, most significant first; the first word is its whole part.
pub const TURNS_PER_RADIAN: [u64; 19] = [
    0,
    0x28be60db9391054a,
    0x7f09d5f47d4d3770,
    0x36d8a5664f10e410,
    0x7f9458eaf7aef158,
    0x6dc91b8e909374b8,
    0x01924bba82746487,
    0x3f877ac72c4a69cf,
    0xba208d7d4baed121,
    0x3a671c09ad17df90,
    0x4e64758e60d4ce7d,
    0x272117e2ef7e4a0e,
    0xc7fe25fff7816603,
    0xfbcbc462d6829b47,
    0xdb4d9fb3c9f2c26d,
    0xd3d18fd9a797fa8b,
    0x5d49eeb1faf97c5e,
    0xcf41ce7de294a4ba,
    0x9afed7ec47e35742,
];

/// Factors of `g, g², g³, c²g², c²g³` in the corrected nlerp, with `g = 1 − |a·b|`, `c = t − ½`.
pub const NLERP_CORRECTION: [f32; 5] =
    [7.261702e-01, -1.1728868e-02, 1.3663468e-01, 1.2960634e-01, 9.2225766e-01];
