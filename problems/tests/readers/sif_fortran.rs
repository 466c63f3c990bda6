//! Fortran expressions and assignments.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use sqpbench_problems::input::InputError;
use sqpbench_problems::{Model, Problem, check_derivatives};

use crate::{assert_close, assert_refused, columns, read_sif};

const FIRST_CARD: usize = 14;

/// The function of X that `cards` define, with a parameter P = 2.5 and a global HALF.
fn function(cards: &str) -> Result<Model, InputError> {
    read_sif(&columns(&format!(
        "NAME\n FREE FORMAT
        VARIABLES;_X;GROUPS;N F X 1;BOUNDS;FR B X
        GROUP TYPE;GV G X;GP G P;GROUP USES;T F G;P F P 2.5
        ENDATA
        GROUPS\n FREE FORMAT
        TEMPORARIES;I K;R Y;L LOW;R HALF;F UNUSED
        GLOBALS;A HALF_0.5
        FIXED FORMAT\n INDIVIDUALS\n\n T|G
        {cards}
        ENDATA"
    )))
}

#[track_caller]
fn assert_values(cases: &[(&str, f64)]) {
    for (expression, expected) in cases {
        let value = function(&format!("F|||{expression}")).unwrap().objective(&[-3.5]);
        assert!((value - expected).abs() < 1e-14, "{expression} gives {value}, not {expected}");
    }
}

#[test]
fn an_overflow_on_the_way_spoils_neither_value_nor_slope() {
    let (mut softplus, mut slope) = (function("F|||LOG(1.0 + EXP(P * X))").unwrap(), [f64::NAN]);
    softplus.gradient(&[400.0], &mut slope);
    assert_close(&[softplus.objective(&[400.0]), slope[0]], &[1000.0, 2.5]);
}

#[test]
fn operators_have_fortrans_precedence() {
    assert_values(&[
        ("-X**2", -12.25),
        ("2**3**2", 512.0),
        ("1 - 2 - 3 * 4 + X", -16.5),
        ("X / 7.0 * 2", -1.0),
        ("2.0 ** -1 * 3", 1.5),
        ("X * - p + half", 9.25),
        ("1 0 . 5 D - 1 + .5E0 + 1D1 ! blanks", 11.55),
        ("0.1D0 - 0.1", 0.0),
    ]);
}

#[test]
fn integers_divide_without_remainder() {
    assert_values(&[
        ("7 / 2", 3.0),
        ("-7 / 2", -3.0),
        ("7 / 2.", 3.5),
        ("1 / 2 * X", 0.0),
        ("X * 1 / 2", -1.75),
        ("4.0 ** (1/2)", 1.0),
        ("2 ** (-1)", 0.0),
        ("INT(X) / 2", -1.0),
        ("DBLE(7) / 2", 3.5),
        ("MAX(7, 1) / ABS(-2)", 3.0),
        ("AINT(X) / 2", -1.5),
    ]);
}

#[test]
fn intrinsics_have_their_generic_and_specific_names() {
    assert_values(&[
        ("NINT(X) + ANINT(P)", -1.0),
        ("MOD(X, 2.0) + MOD(7, 4)", 1.5),
        ("SIGN(P, X) + DSIGN(X, 0.0D0)", 1.0),
        ("DIM(P, X) + DIM(X, P)", 6.0),
        ("DMAX1(X, 1.0, P) + MIN(0.0, X)", -1.0),
        ("MAX1(X, P) + DPROD(X, P)", -6.75),
        ("DSQRT(DABS(X * 14)) + ALOG10(1E3)", 10.0),
        ("DLOG(DEXP(X))", -3.5),
        ("ATAN2(0.0, X)", PI),
        ("ASIN(1.0) + ACOS(1.0)", FRAC_PI_2),
        ("ATAN(1.0)", FRAC_PI_4),
        ("TAN(X) - SIN(X) / COS(X)", 0.0),
        ("TANH(X) - SINH(X) / COSH(X)", 0.0),
    ]);
}

#[test]
fn temporaries_keep_their_type_and_their_latest_value() {
    let cards = "A|K||P + 1\n A|Y||X ** K\n A|Y||Y + K / 2\n F|||Y\n A|Y||0.0";
    assert_eq!(function(cards).unwrap().objective(&[-2.0]), -7.0);
}

#[test]
fn conditions_choose_a_branch_and_its_derivatives() {
    let cards = "A|LOW||X.LE.1.AND..NOT.X.LT.-9.OR.X.GT.1.E2
        I|LOW|Y|X *\n I+|||X\n E|LOW|Y|SQRT(X - 1)\n F|||Y";
    let mut model = function(cards).unwrap();
    assert_close(&[-3.0, 5.0, 101.0].map(|x| model.objective(&[x])), &[9.0, 2.0, 10201.0]);
    assert!(model.objective(&[-10.0]).is_nan());
    assert!(
        check_derivatives(&mut model, &[-3.0]).passed() && check_derivatives(&mut model, &[5.0]).passed()
    );
}

#[test]
fn comparisons_have_both_spellings() {
    let cases = [
        (".LT.", "<", [1.0, 0.0, 0.0]),
        (".LE.", "<=", [1.0, 1.0, 0.0]),
        (".EQ.", "==", [0.0, 1.0, 0.0]),
        (".NE.", "/=", [1.0, 0.0, 1.0]),
        (".GE.", ">=", [0.0, 1.0, 1.0]),
        (".GT.", ">", [0.0, 0.0, 1.0]),
    ];
    for (old, new, expected) in cases {
        for condition in [format!("X{old}2 .EQV. .TRUE."), format!("X{new}2 .NEQV. .FALSE.")] {
            let mut model = function(&format!("A|LOW||{condition}\n A|Y||0\n I|LOW|Y|1\n F|||Y")).unwrap();
            assert_eq!([1.0, 2.0, 3.0].map(|x| model.objective(&[x])), expected, "{condition}");
        }
    }
}

#[test]
fn a_broken_expression_is_refused_with_its_line() {
    let cases = [
        ("F|||(X + 1", "`)` is missing at its end"),
        ("F|||X + * 2", "a value is missing before `*2`"),
        ("F|||X ^ 2", "`^2` is not Fortran"),
        ("F|||SINE(X)", "did you mean `SIN`"),
        ("F|||SIN(X, X)", "SIN cannot take 2 arguments"),
        ("F|||X + Y", "`Y` is not a variable or parameter"),
        ("F|||X .GT. 1", "it is logical"),
        ("A|LOW||X .AND. 1", "applied to a number"),
        ("I|P|Y|1.0", "the condition `P` is a number"),
        ("I|LOW|Y|1.0\n F|||Y", "`LOW` is not a variable"),
        ("F+|||X", "no expression comes before"),
        ("F|||X * 1.0000000000000000000000000000000 * (X)", "only columns 25 to 65"),
    ];
    for (cards, cause) in cases {
        assert_refused(function(cards), FIRST_CARD, cause);
    }
    assert_refused(function("G|||X"), FIRST_CARD - 1, "has no F card");
    assert_refused(function(&format!("F|||(\n{}", "F+|||((((((((((\n".repeat(9999))), FIRST_CARD, "nested");
}
