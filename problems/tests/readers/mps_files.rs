//! MPS and QPS files as today's solvers write them.

use sqpbench_problems::input::InputError;
use sqpbench_problems::{Model, Problem, Sense, mps};

use crate::{
    CHAIN, INF, assert_refused, assert_warned, fingerprint, line_of, read_sif, saved_variants, values,
};

pub const BLEND: &str = include_str!("files/blend.qps");
const MIXED_ENTRY: &str = "    OIL       WAX                3.0\n";

fn read(text: &str) -> Result<Model, InputError> {
    mps::read("T.mps", text.as_bytes())
}

#[test]
fn a_file_gives_its_problem() {
    let mut model = read(BLEND).unwrap();
    assert_eq!(values(&mut model, &[5.0, 10.0]), [7.0 + 50.0 + 150.0, 5.0, 30.0, -15.0]);
    assert_eq!((model.variable_names()[1].as_str(), model.constraint_names()[0].as_str()), ("WAX", "FLOOR"));
    let info = model.info();
    assert_eq!([&info.c_lower, &info.c_upper], [&[0.5, 5.0, 0.5], &[INF, 9.0, 1.0]]);
    assert_eq!([&info.lower, &info.upper], [&[0.0, -INF], &[8.0, INF]]);
    assert_eq!(model.warnings(), []);
}

#[test]
fn every_layout_gives_the_same_problem() {
    let free = |gap: &str, indent: &str| -> String {
        let lay_out = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(gap) + "\n";
        BLEND
            .lines()
            .map(|line| if line.starts_with(' ') { indent } else { "" }.to_owned() + &lay_out(line))
            .collect()
    };
    let both_triangles = BLEND.replace(MIXED_ENTRY, " OIL WAX 3\n WAX OIL 3\n");
    let layouts = [
        free("\t", "\t").replace("OIL", "oil_of_the_first_pressing(1,2)"),
        free(" ", "").replace("\nB ", "\nRHS "),
        free(" ", " ").replace(" B ", " ").replace(" BND ", " ").replace(" R ", " "),
        BLEND.replace("OIL ", "O IL").replace("FLOOR", "F L R"),
        BLEND.replace("NAME          BLEND\n", "").replace("8.0", "0.8D1 $ a remark"),
        BLEND.replace("QUADOBJ", "ENDATA\nNAME BLEND\nQSECTION COST"),
        both_triangles.replace("QUADOBJ", "QMATRIX"),
        both_triangles.replace("QUADOBJ", "QSECTION"),
    ];
    let expected = fingerprint(read(BLEND).unwrap());
    for bytes in layouts.map(String::into_bytes).into_iter().chain(saved_variants(BLEND, "program")) {
        let model = mps::read("T.mps", &bytes).unwrap();
        assert_eq!(model.warnings(), []);
        assert_eq!(fingerprint(model), expected, "{}", String::from_utf8_lossy(&bytes));
    }
    assert_eq!(fingerprint(read(CHAIN).unwrap()), fingerprint(read_sif(CHAIN).unwrap()));
}

#[test]
fn bounds_are_not_those_of_sif() {
    for (cards, expected) in [
        ("UP B X 0", (0.0, 0.0)),
        ("MI B X", (-INF, INF)),
        ("UP B X -2", (-INF, -2.0)),
        ("UP B X -2\n LO B X -5", (-5.0, -2.0)),
        ("FR X 0.0", (-INF, INF)),
        ("FX X 3\n PL X", (3.0, INF)),
        ("LO B X -1e30\n UP B X Infinity", (-INF, INF)),
    ] {
        let model = read(&format!("ROWS\n N F\nCOLUMNS\n X F 1\nBOUNDS\n {cards}\nENDATA")).unwrap();
        assert_eq!((model.info().lower[0], model.info().upper[0]), expected, "{cards}");
    }
}

#[test]
fn the_objective_is_one_row_and_a_constraint_may_be_quadratic() {
    let rest =
        "ROWS\n N F\n N G\n L C\nCOLUMNS\n X F 1 G 10\n Y C 1\nQCMATRIX C\n X X 2\n X Y 1\n Y X 1\nENDATA";
    for (head, sense, f, spare) in [
        ("", Sense::Minimize, 3.0, "`G`"),
        ("OBJSENSE\n    MAX\n", Sense::Maximize, 3.0, "`G`"),
        ("OBJSENSE MAXIMIZE\nOBJNAME\n G\n", Sense::Maximize, 30.0, "`F`"),
    ] {
        let mut model = read(&format!("NAME\n{head}{rest}")).unwrap();
        assert_eq!(
            (model.info().sense, values(&mut model, &[3.0, 5.0])),
            (sense, vec![f, 5.0 + 18.0 + 30.0])
        );
        assert!(model.warnings()[0].cause.contains(spare));
    }
}

#[test]
fn what_is_left_out_or_guessed_gets_a_warning() {
    for (right, doubtful, cause) in [
        ("B         CAP ", "B2        CAP ", "`B2` is left out"),
        ("QUADOBJ", "QMATRIX", "has one, which is mirrored"),
        ("BND       WAX", "BND       WAY", "`WAY` is not in COLUMNS"),
        ("OIL       MIX ", "OIL       COST", "given twice"),
        ("8.0", "-8.0", "negative upper bound"),
    ] {
        assert_warned(&read(&BLEND.replacen(right, doubtful, 1)).unwrap(), line_of(BLEND, right), cause);
    }
}

#[test]
fn what_is_malformed_or_unsupported_is_named() {
    for (right, wrong, cause) in [
        ("RANGES", "RANGE", "did you mean RANGES"),
        (" G  FLOOR", " Q  FLOOR", "N, E, G or L"),
        (" L  CAP", " L  FLOOR", "two rows are called"),
        ("OIL       MIX ", "OIL       MAX ", "unknown row `MAX`; did you mean `MIX`"),
        ("8.0", "8,5", "`8,5` is not a number"),
        (" MI BND", " BV BND", "integer variables are not supported, and the file has `WAX`"),
        ("    WAX       COST", " M 'MARKER' 'INTORG'\n    WAX       COST", "the file has `WAX`"),
        ("    WAX       COST", " M MARKER INTORG\n    WAX       COST", "the file has `WAX`"),
        (" UP BND", " SC BND", "semicontinuous"),
        ("ENDATA", "*", "cut short"),
    ] {
        let line = line_of(BLEND, right) - usize::from(right == "ENDATA");
        assert_refused(read(&BLEND.replacen(right, wrong, 1)), line, cause);
    }
    assert_refused(read(&BLEND.replace("ENDATA", "SOS\n S1 SOS\nENDATA")), 25, "ordered sets");
}

#[test]
fn a_dollar_starts_a_comment_unless_it_starts_a_name() {
    let text = "ROWS\n N cost $the objective\n L $cap $at most 4\nCOLUMNS\n $x cost 2 $cap 3 $both
 y cost 5 $price 9\nRHS\n rhs $cap 4 $limit\nBOUNDS\n UP b $x 7 $most\n FR b y $free\nENDATA";
    let mut model = read(text).unwrap();
    assert_eq!(values(&mut model, &[1.0, 10.0]), [52.0, 3.0]);
    assert_eq!((&model.info().upper[..], model.info().lower[1]), (&[7.0, INF][..], -INF));
}

#[test]
fn pulps_sense_counts_unless_the_file_states_another() {
    let rest = "ROWS\n N cost\nCOLUMNS\n x cost 1\nENDATA";
    let sense = |head: &str| read(&format!("{head}\n{rest}")).unwrap().info().sense;
    assert_eq!(sense("*SENSE:Minimize\nNAME t"), Sense::Minimize);
    assert_eq!(sense("*SENSE:Maximize\nNAME t"), Sense::Maximize);
    assert_eq!(sense("*SENSE:Maximize\nOBJSENSE\n MIN"), Sense::Minimize);
    assert_warned(&read(&format!("*SENSE:Maximize\n{rest}")).unwrap(), 1, "PuLP");
}

#[test]
fn several_weighted_objectives_are_refused_as_such() {
    let text = "ROWS\n N first 2 1 0 0\n N second 1 1 0 0\nCOLUMNS\n x first 1\nENDATA";
    assert_refused(read(text), 2, "several objectives");
}
