//! Cards that depart from the report but can mean only one thing.

use sqpbench_problems::{Problem, sif};

use crate::{CHAIN, INF, assert_refused, assert_warned, columns, data, fingerprint, read_sif, values};

#[test]
fn a_default_type_needs_no_code() {
    let slipped = CHAIN.replace(" T  'DEFAULT'", "    'DEFAULT'");
    assert_ne!(slipped, CHAIN);
    assert_eq!(fingerprint(read_sif(&slipped).unwrap()), fingerprint(read_sif(CHAIN).unwrap()));
    let groups =
        "NAME\n VARIABLES\n |X\n GROUPS\n N|F|X|2.0\n GROUP TYPE\n GV|SQ|A\n GROUP USES\n |'DEFAULT'|SQ
        ENDATA\n GROUPS\n INDIVIDUALS\n T|SQ\n F|||A*A\n ENDATA";
    assert_eq!(read_sif(&columns(groups)).unwrap().objective(&[3.0]), 36.0);
}

#[test]
fn only_the_first_card_of_a_group_needs_its_kind() {
    let mut model = data("VARIABLES\n |X\n |Y\n GROUPS\n G|C|X|2.0\n |C|Y|3.0\n X|C|X|5.0").unwrap();
    assert_eq!(values(&mut model, &[1.0, 10.0]), [0.0, 37.0]);
    assert_eq!((model.info().c_lower[0], model.info().c_upper[0]), (0.0, INF));
    assert_refused(data("VARIABLES\n |X\n GROUPS\n X|C|X|5.0"), 5, "`C` needs N, E, G or L");
}

#[test]
fn a_second_letter_that_has_no_meaning_is_passed_over() {
    let cards = "RE|R||4.0\n VARIABLES\n |X\n GROUPS\n G|C|X|1.0
        CONSTANTS\n XX|K|C|3.0\n RANGES\n ZU|W|C||R\n BOUNDS\n ZR|B|X";
    let mut model = data(cards).unwrap();
    assert_eq!(values(&mut model, &[10.0]), [0.0, 7.0]);
    assert_eq!((model.info().c_upper[0], model.info().lower[0]), (4.0, -INF));
}

#[test]
fn a_mark_without_its_quotes_means_nothing_even_with_a_value() {
    let mut model = data("VARIABLES\n |X|INTEGER|1.0\n |Y|SCALE|9.0\n GROUPS\n N|F|X|2.0|Y|3.0").unwrap();
    assert_eq!(model.objective(&[0.5, 1.0]), 4.0);
    assert_warned(&model, 3, "these variables are continuous: `X`");
}

#[test]
fn a_card_that_cutest_passes_over_gets_a_warning() {
    let start = data("VARIABLES\n |X\n |Y\n START POINT\n FR|S|'DEFAULT'|9.0\n V|S|Y|3.0").unwrap();
    assert_eq!(start.info().x0, [0.0, 3.0]);
    assert_warned(&start, 6, "`FR` is not a card code of START POINT");
    assert_refused(data("VARIABLES\n |X\n START POINT\n FX|S|X|3.0"), 5, "`FX` is not a card code");

    assert_warned(&data("VARIABLES\n |K|BINARY").unwrap(), 3, "`BINARY` is neither a group nor a mark");

    let stride = data("IE|1||1\n IE|3||3\n VARIABLES\n DO|I|1||3\n DI|J|3\n X|X(I)\n ND|").unwrap();
    assert_eq!(stride.info().n(), 3);
    assert_warned(&stride, 6, "does not name the innermost loop");

    let mut code = data("VARIABLES\n |X\n GROUPS\n N|F|X|1.0\n CONSTANTS\n UP|K|F|3.0").unwrap();
    assert_eq!(code.objective(&[5.0]), 2.0);
    assert_warned(&code, 7, "`UP` is not a card code of CONSTANTS");
}

#[test]
fn what_cannot_change_the_problem_is_passed_over() {
    let cards = "VARIABLES\n |X\n |||7.0\n GROUPS\n |M|'MARKER'\n N|F|X|6.0|NONE|0.0\n Q|F| 'SCALE'|2.0
        QUADRATIC\n |X|NONE|0.0\n OBJECT BOUNDARY";
    let mut model = data(cards).unwrap();
    assert_eq!((model.objective(&[5.0]), model.warnings()), (15.0, &[][..]));
}

#[test]
fn a_variable_that_only_an_element_names_starts_at_zero() {
    let text = "NAME\n VARIABLES\n |X\n BOUNDS\n UP|B|'DEFAULT'|4.0\n START POINT\n |S|'DEFAULT'|1.0
        ELEMENT TYPE\n EV|SQ|V\n ELEMENT USES\n T|E|SQ\n V|E|V||LATE\n ENDATA";
    let model = read_sif(&columns(text)).unwrap();
    assert_eq!([&model.info().x0, &model.info().upper], [&[1.0, 0.0], &[4.0, 4.0]]);
}

#[test]
fn a_mistyped_parameter_card_matters_only_if_its_parameter_is_used() {
    let text = columns("NAME\n RR|UNUSED||2.0\n VARIABLES\n |X\n ENDATA");
    assert_eq!(read_sif(&text).unwrap().info().n(), 1);
    let remarks = sif::check("T.SIF", text.as_bytes(), &[], &[]).unwrap().remarks;
    assert_eq!(remarks[0].to_string(), "T.SIF:2: `RR` is not a parameter card, so it sets nothing");
    assert_refused(data("RR|P||2.0\n VARIABLES\n |X\n GROUPS\n ZN|F|X||P"), 2, "`P` has no value");
}

#[test]
fn of_two_coefficients_in_an_internal_variable_the_last_is_used() {
    let text = "NAME\n VARIABLES\n |X\n GROUPS\n N|F\n ELEMENT TYPE\n EV|K|V\n IV|K|U\n ELEMENT USES\n T|E|K
        V|E|V||X\n GROUP USES\n E|F|E\n ENDATA\n ELEMENTS\n INDIVIDUALS\n T|K\n R|U|V|5.0\n R|U|V|7.0\n F|||U\n ENDATA";
    let mut model = read_sif(&columns(text)).unwrap();
    assert_eq!(model.objective(&[2.0]), 14.0);
    assert_warned(&model, 19, "two coefficients");
}
