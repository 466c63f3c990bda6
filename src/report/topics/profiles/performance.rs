//! Performance profiles of the variants shown, and of pairs of them.

use crate::analysis::profile::performance_profile;
use crate::analysis::{Cost, Costs};
use crate::report::plots::profile::{figure, frame};
use crate::report::plots::steps::{Series, add_steps};
use crate::report::render::escape::slug;
use crate::report::render::{Figure, Panel};
use crate::report::study::Study;

/// The most methods, and forms of each, in a profile with a panel a method.
const PANELS: usize = 12;
const FORMS: usize = 4;

pub fn overall(study: &Study<'_>) -> Vec<Figure> {
    let places: Vec<usize> = (0..study.shown.len()).collect();
    let of_cost = |(cost, costs): (&Cost, &Costs)| {
        let mut figure = among(study, cost, costs, &places);
        figure.name = format!("profile-{}", slug(&cost.to_string()));
        figure.note.clone_from(&study.selection);
        if places.len() > 2 {
            let rule = "With more than two curves a profile shows the best variant but does not rank the others \
                        (Gould and Scott, 2016); the profiles of pairs do.";
            figure.rules.push(rule.to_owned());
        }
        figure
    };
    study.settings.costs.iter().zip(&study.costs).map(of_cost).chain(by_method(study)).collect()
}

/// Where variants were left out, and each method ran in the same few forms, such as `(paper)`: a
/// panel a method, with a curve for each form.
fn by_method(study: &Study<'_>) -> Option<Figure> {
    let (cost, costs) = (&study.settings.costs[0], &study.costs[0]);
    let variants = study.all_variants();
    let method = |variant: usize| study.variants[variant].entry.solver.as_str();
    let form = |variant: usize| study.names[variant].strip_prefix(method(variant)).map(str::trim);
    let (mut methods, mut forms) = (Vec::new(), Vec::new());
    for &variant in &variants {
        methods.extend(Some(method(variant)).filter(|method| !methods.contains(method)));
        forms.extend(Some(form(variant)?).filter(|form| !forms.contains(form)));
        (methods.len() <= PANELS && forms.len() <= FORMS).then_some(())?;
    }
    (study.settings.show.is_empty() && study.selection.is_some() && methods.len() > 1 && forms.len() > 1)
        .then_some(())?;

    let curves = performance_profile(costs, &variants);
    let series: Vec<Series<'_>> =
        variants.iter().map(|&v| (&curves[v], &*study.names[v], study.pen(v))).collect();
    let mut figure = frame(&series, cost, costs, &variants, &study.runs, study.settings);
    figure.name = format!("profile-{}-by-method", slug(&cost.to_string()));
    figure.title += ", method by method";
    figure.add_note(&format!("Ratios are to the best of all {} variants.", variants.len()));
    figure.panels =
        methods.iter().map(|&name| Panel { heading: name.to_owned(), layers: Vec::new() }).collect();
    let own = |name: &&str| variants.iter().filter(|&&v| method(v) == *name).map(|&v| series[v]).collect();
    let groups: Vec<Vec<Series<'_>>> = methods.iter().map(own).collect();
    add_steps(&mut figure, &groups.iter().map(Vec::as_slice).collect::<Vec<_>>(), study.settings);
    Some(figure)
}

/// For the first cost: each pair of the variants shown or, beyond `max_pairs`, the baseline with each other.
pub fn pairwise(study: &Study<'_>, notes: &mut Vec<String>) -> Vec<Figure> {
    let (count, most) = (study.shown.len(), study.settings.max_pairs);
    if count <= 2 || most == 0 {
        return Vec::new();
    }
    let mut pairs: Vec<[usize; 2]> = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b])).collect();
    if pairs.len() > most {
        let (all, place) = (
            pairs.len(),
            study.baseline().and_then(|baseline| study.shown.binary_search(&baseline).ok()).unwrap_or(0),
        );
        pairs.retain(|pair| pair.contains(&place));
        pairs.truncate(most);
        let (drawn, name) = (pairs.len(), &study.names[study.shown[place]]);
        notes.push(format!(
            "Of {all} pairs, {drawn} with {name} have a profile of their own; see `max_pairs`."
        ));
    }
    let of_pair = |pair: [usize; 2]| {
        let [a, b] = pair.map(|place| &study.names[study.shown[place]]);
        let figure = among(study, &study.settings.costs[0], &study.costs[0], &pair);
        Figure {
            name: format!("pair-{}-vs-{}", slug(a), slug(b)),
            title: format!("{}: {a} and {b}", figure.title),
            ..figure
        }
    };
    pairs.into_iter().map(of_pair).collect()
}

/// The profile of the variants at the given places of `study.shown`.
fn among(study: &Study<'_>, cost: &Cost, costs: &Costs, places: &[usize]) -> Figure {
    let variants: Vec<usize> = places.iter().map(|&place| study.shown[place]).collect();
    let curves = performance_profile(costs, &variants);
    let series: Vec<Series<'_>> = curves
        .iter()
        .zip(&variants)
        .map(|(curve, &variant)| (curve, &*study.names[variant], study.pen(variant)))
        .collect();
    figure(&series, cost, costs, &variants, &study.runs, study.settings)
}
