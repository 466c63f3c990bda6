//! The filter and the iterates in the (θ, f) plane.

use crate::report::plots::paths::thinned;
use crate::report::render::escape::slug;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Marker, Pen, Point, number};
use crate::report::study::Study;
use crate::report::traces::Traces;
use crate::store::{Trace, TraceRecord};

pub fn figures(study: &Study<'_>, traces: &Traces) -> Vec<Figure> {
    let runs =
        traces.drawn.iter().flat_map(|(&instance, drawn)| drawn.iter().map(move |run| (instance, run)));
    runs.filter_map(|(instance, (place, trace))| {
        let variant = study.shown[*place];
        figure(&study.names[variant], study.pen(variant), trace, study.sign(instance))
    })
    .collect()
}

/// `None` unless a pair entered the filter, and for one pair in a run of two steps, which shows nothing.
fn figure(variant: &str, pen: Pen, trace: &Trace, sign: f64) -> Option<Figure> {
    // After a rescaling the filter is in units of the method's own.
    trace.records.iter().all(|record| record.kind != "rescaled").then_some(())?;
    let drawable = |&(theta, f): &Point| (0.0..1e100).contains(&theta) && f.abs() < 1e100;
    let entry =
        |record: &TraceRecord| Some((record.quantity("entry_theta")?, sign * record.quantity("entry_f")?));
    let entries_of = |records: &[TraceRecord]| -> Vec<Point> {
        records.iter().filter_map(entry).filter(drawable).collect()
    };
    let entries = entries_of(&trace.records);
    let iterate = |record: &TraceRecord| Some((record.quantity("theta")?, record.f));
    let mut path: Vec<Point> = trace.records.iter().filter_map(iterate).filter(drawable).collect();
    path.dedup();
    let kept = undominated(&entries_of(since_emptied(&trace.records)), sign);
    let removed: Vec<Point> = entries.iter().copied().filter(|entry| !kept.contains(entry)).collect();
    let (first, last) = (*kept.first().filter(|_| entries.len() > 1 || path.len() > 3)?, *kept.last()?);

    let mut data = Data::new(&["kind", "theta", "f"]);
    for (kind, points) in [("iterate", &path), ("entry", &kept), ("removed", &removed)] {
        points.iter().for_each(|&(theta, f)| data.text(kind).numbers(&[theta, f]).end());
    }
    let (thetas, fs): (Vec<f64>, Vec<f64>) = path.iter().chain(&entries).copied().unzip();
    let (x, zero) = violation_axis(&thetas);
    let placed = |points: &[Point]| points.iter().map(|&(theta, f)| (theta.max(zero), f)).collect::<Vec<_>>();
    let name = format!("filter-{}-{}", slug(&trace.problem), slug(variant));
    let mut figure = Figure::new(
        name,
        format!("The filter of {variant} on {}", trace.problem),
        x,
        Axis::around("Objective f", &fs),
        data,
    );
    let rule = "A filter plot has the iterates, and the filter at the end of the run with the region that its entries \
                dominate; the margin around that region is not drawn.";
    figure.rules.push(rule.to_owned());
    figure.heading = Some(format!("{} on {}", number::abridged(variant), trace.problem));

    let (right, worst) = (figure.x.high, if sign > 0.0 { figure.y.high } else { figure.y.low });
    let mut outline = vec![(right, last.1), (right, worst), (first.0, worst), first];
    outline.extend(kept.windows(2).flat_map(|pair| [(pair[1].0, pair[0].1), pair[1]]));
    figure.layers.push(Layer::Area(vec![placed(&outline)], Color::SHADE));
    figure.add_series("Iterates", pen, thinned(&placed(&path), 1000), thinned(&placed(&path), 60));
    let last_iterate = path.last().copied().into_iter().collect();
    for (label, points, pen) in [
        ("Last", &last_iterate, pen.marked(Marker::Dot)),
        ("Filter", &kept, Pen::plain(Color::BLACK, 1.0).marked(Marker::Star)),
        ("Superseded", &removed, Pen::plain(Color::GREY, 1.0).marked(Marker::Star)),
    ] {
        if !points.is_empty() {
            figure.layers.push(Layer::Marks(placed(points), pen));
            figure.legend.push((Key::Mark(pen), label.to_owned()));
        }
    }
    figure.legend.push((Key::Swatch(Color::SHADE), "Dominated".to_owned()));
    Some(figure)
}

/// The records from the last at which the filter held no earlier entry. A method may empty it.
fn since_emptied(records: &[TraceRecord]) -> &[TraceRecord] {
    let new_entries = |record: &TraceRecord| f64::from(record.quantity("entry_theta").is_some());
    let emptied =
        records.iter().rposition(|record| record.quantity("filter_size") == Some(new_entries(record)));
    &records[emptied.unwrap_or(0)..]
}

/// The entries that no other dominates, by rising θ.
fn undominated(entries: &[Point], sign: f64) -> Vec<Point> {
    let mut sorted = entries.to_vec();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0).then((sign * a.1).total_cmp(&(sign * b.1))));
    sorted.dedup_by(|next, kept| sign * next.1 >= sign * kept.1);
    sorted
}

/// A logarithmic axis, and the place at its left where θ = 0 is drawn under a tick of its own.
fn violation_axis(thetas: &[f64]) -> (Axis, f64) {
    let mut axis = Axis::logarithmic("Constraint violation θ", thetas);
    // Room for the dominated region.
    axis.high = axis.at(1.08);
    if !thetas.contains(&0.0) {
        return (axis, 0.0);
    }
    let zero = axis.at(-0.15);
    axis.low = axis.at(-0.2);
    axis.ticks.insert(0, (zero, "0".to_owned()));
    (axis, zero)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dominance_follows_the_sense() {
        let entries = [(3.0, 1.0), (1.0, 5.0), (2.0, 6.0), (2.0, 2.0), (4.0, 1.0)];
        assert_eq!(undominated(&entries, 1.0), [(1.0, 5.0), (2.0, 2.0), (3.0, 1.0)]);
        assert_eq!(undominated(&entries, -1.0), [(1.0, 5.0), (2.0, 6.0)]);
    }
}
