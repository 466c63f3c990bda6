//! How many each variant solved, on the plain problems and under each transform.

use crate::analysis::paired::Paired;
use crate::report::render::number::abridged;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Pen};
use crate::report::study::Study;

/// So many transforms fill a page.
const MOST_TRANSFORMS: usize = 30;
/// The markers of one row are spread over this share of its height, so that equal counts can be seen.
const SPREAD: f64 = 0.7;
/// The axis reaches down to at least this share of the instances, so that a small loss looks small.
const REACH: f64 = 0.8;

/// For the first `max_curves` variants.
pub fn figure(study: &Study<'_>, rows: &[Paired]) -> Option<Figure> {
    let transform =
        |variant: usize| study.variants[variant].transform().map_or("none", |transform| &transform.label);
    let mut labels = vec![transform(rows.first()?.baseline)];
    for label in rows.iter().map(|row| transform(row.variant)) {
        labels.extend((!labels[1..].contains(&label)).then_some(label));
    }
    let mut blocks: Vec<&[Paired]> = rows.chunk_by(|a, b| a.baseline == b.baseline).collect();
    let is_cut = labels.len() > MOST_TRANSFORMS + 1 || blocks.len() > study.settings.max_curves;
    labels.truncate(MOST_TRANSFORMS + 1);
    blocks.truncate(study.settings.max_curves);

    let count = study.instances.len();
    let variants = blocks.iter().flat_map(|block| block.iter().flat_map(|row| [row.variant, row.baseline]));
    let fewest = variants.map(|variant| study.costs[0].solved_count(variant)).min()? as f64;
    let mut x =
        Axis::counting(&format!("Solved, of {count}"), &[fewest.min(REACH * count as f64), count as f64]);
    x.ticks.retain(|tick| tick.0 <= count as f64);
    let y = Axis::named("", labels.iter().rev().map(|&label| label.to_owned()).collect());
    let data = Data::new(&["variant", "transform", "solved"]);
    let mut figure = Figure::new("transforms-solved", "Solved under each transform", x, y, data);
    figure.rows = Some(labels.len() * blocks.len().div_ceil(4));
    let between = |row: usize| [figure.x.low, figure.x.high].map(|x| (x, row as f64 - 0.5)).into();
    figure.layers =
        (1..labels.len()).map(|row| Layer::Line(between(row), Pen::plain(Color::GREY, 0.3))).collect();
    for (index, block) in blocks.iter().enumerate() {
        let (name, mut points) = (&study.names[block[0].baseline], Vec::new());
        let offset = SPREAD * (0.5 - (index as f64 + 0.5) / blocks.len() as f64);
        let place = |variant| Some(1 + labels[1..].iter().position(|&label| label == transform(variant))?);
        let transformed = block.iter().filter_map(|row| Some((place(row.variant)?, row.variant)));
        for (place, variant) in [(0, block[0].baseline)].into_iter().chain(transformed) {
            let solved = study.costs[0].solved_count(variant) as f64;
            figure.data.text(name).text(labels[place]).numbers(&[solved]).end();
            points.push((solved, (labels.len() - 1 - place) as f64 + offset));
        }
        let pen = study.pen(block[0].baseline).visible();
        figure.layers.push(Layer::Marks(points, pen));
        figure.legend.push((Key::Mark(pen), abridged(name)));
    }
    figure.caption =
        format!("How many of {} were solved, as judged on the plain problem.", study.count(count));
    figure.note = is_cut.then(|| "Only the first variants and transforms; the table has all.".to_owned());
    Some(figure)
}
