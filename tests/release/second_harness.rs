//! A program written against the verdict and the store of commit ffd86f7. It must keep compiling and
//! passing, so mend the crates and not this file.

use sqpbench::certify::{
    Assessment, Criteria, Curvature, Judgement, PointKind, Rule, Standing, Tolerances, Verdict, judge,
};
use sqpbench::store::{ADDED_COLUMNS, COLUMNS, fixed_columns};
use sqpbench_problems::{Problem, library};

#[test]
fn a_point_is_judged_under_the_programs_own_criteria() {
    let mut problem = library::find("HS35").unwrap().load(&[]).unwrap();
    let judgement: Judgement = judge(&mut problem, &[4.0 / 3.0, 7.0 / 9.0, 4.0 / 9.0], Some(&[0.0]));
    let Assessment { violation, stationarity, curvature, f_scale, .. } = judgement.assessment;
    assert!(violation <= 1e-6 && stationarity <= 1e-5 && f_scale > 0.0 && curvature == Curvature::Positive);
    assert!((judgement.y[0].abs() - 2.0 / 9.0).abs() < 1e-9 && judgement.z.len() == 3);

    let mut criteria = Criteria::of(problem.info());
    (criteria.rule, criteria.tolerances.stationarity) = (Rule::parse("best").unwrap(), 1e-7);
    let Verdict { solved, point, vs_best, .. } = judgement.verdict(&criteria);
    assert_eq!((solved, point, vs_best), (true, Some(PointKind::Minimizer), Some(Standing::Reached)));
    assert_eq!(criteria.verdict(&judgement.certificate, None).point, None);
    assert!(Rule::Minimizer.describe(&Tolerances::default()).contains("saddles"));
}

#[test]
fn the_columns_keep_their_places() {
    let (first, added): ([&str; 24], [&str; 7]) = (COLUMNS, ADDED_COLUMNS);
    assert!(fixed_columns().take(31).eq(first.into_iter().chain(added)));
}
