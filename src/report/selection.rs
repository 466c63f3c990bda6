//! Which variants the figures draw, when there are too many for one picture.

use crate::analysis::Runs;
use crate::analysis::ranking::Ranking;
use crate::experiment::Variant;
use crate::report::settings::Settings;

/// Unless `max_curves` asks for more, no figure has more curves.
const MOST_METHODS: usize = 16;
/// The curves that the variants of one, two or three methods share.
const SPREAD: usize = 6;

/// The variants in rising order, and a note that says how they were chosen unless they are all.
pub type Selection = (Vec<usize>, Option<String>);

pub fn select(runs: &Runs, variants: &[Variant<'_>], ranking: &Ranking, settings: &Settings) -> Selection {
    let such = |wanted: &dyn Fn(Variant<'_>) -> bool| {
        (0..variants.len()).filter(|&v| wanted(variants[v])).collect::<Vec<_>>()
    };
    if !settings.show.is_empty() {
        let shown = such(&|variant| {
            [&variant.label(), &variant.entry.label, &variant.entry.solver]
                .iter()
                .any(|name| settings.show.contains(name))
        });
        let note = format!("Shown: {} of {} variants.", shown.len(), variants.len());
        return (shown.clone(), (shown.len() < variants.len()).then_some(note));
    }
    let plain = such(&|variant| variant.transform().is_none());
    if variants.len() > settings.max_curves && (1..=settings.max_curves).contains(&plain.len()) {
        return (plain, Some("Shown: the variants on the plain problems.".to_owned()));
    }
    best_when_many(runs, ranking, settings, &|variant| is_default(variants[variant]))
}

/// All variants if they are few. Else the best of each method and, if the methods are few, its
/// default and a spread of its others.
pub fn best_when_many(
    runs: &Runs,
    ranking: &Ranking,
    settings: &Settings,
    is_default: &dyn Fn(usize) -> bool,
) -> Selection {
    let total = runs.variants.len();
    if total <= settings.max_curves {
        return ((0..total).collect(), None);
    }
    let mut best = ranking.best_of_each_method(&runs.variants);
    let (methods, most) = (best.len(), settings.max_curves.max(MOST_METHODS));
    best.truncate(most);
    let each = SPREAD.min(settings.max_curves) / methods;
    let (mut shown, mut has_default) = (Vec::new(), false);
    for &first in &best {
        let same = |variant: &usize| runs.variants[*variant].method == runs.variants[first].method;
        let ranked: Vec<usize> = ranking.order.iter().copied().filter(same).collect();
        let default = ranked.iter().copied().filter(|&variant| each > 1 && is_default(variant)).min();
        has_default |= default.is_some();
        shown.extend(spread(&ranked, default, each.max(1)));
    }
    shown.sort_unstable();
    let which =
        if methods > most { format!("each of the best {most} methods") } else { "each method".to_owned() };
    let note = match (each, has_default) {
        (0 | 1, _) => format!("Only the best variant of {which} is shown, out of {total} variants."),
        (_, has_default) => {
            let (count, default) = (shown.len(), if has_default { "the default, " } else { "" });
            let of = if methods > 1 { " of each method" } else { "" };
            format!("Shown: {count} of {total} variants, {default}the best and a spread by rank{of}.")
        }
    };
    (shown.clone(), (shown.len() < total).then_some(note))
}

/// At most `count` of `ranked`: the first, the default, and others at even steps down to the last.
fn spread(ranked: &[usize], default: Option<usize>, count: usize) -> Vec<usize> {
    let mut chosen = vec![ranked[0]];
    chosen.extend(default.filter(|&default| default != ranked[0]));
    let others: Vec<usize> = ranked.iter().copied().filter(|variant| !chosen.contains(variant)).collect();
    let steps = count.saturating_sub(chosen.len()).min(others.len());
    chosen.extend((1..=steps).map(|step| others[step * others.len() / steps - 1]));
    chosen
}

/// Whether every swept option has the value that it would have unswept.
fn is_default(variant: Variant<'_>) -> bool {
    let entry = variant.entry;
    let preset = entry.options.get("preset").and_then(|name| entry.preset(name));
    let default =
        |option: &String| preset.and_then(|preset| preset.get(option)).or(entry.defaults.get(option));
    let mut swept = variant.swept().filter(|(axis, _)| axis.values.len() > 1);
    variant.transform().is_none()
        && swept.all(|(axis, value)| default(&axis.option).is_some_and(|default| default == value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spread_has_the_best_the_default_and_the_worst() {
        let ranked: Vec<usize> = (10..24).collect();
        assert_eq!(spread(&ranked, Some(13), 6), [10, 13, 14, 17, 20, 23]);
        assert_eq!(spread(&ranked, Some(10), 2), [10, 23]);
        assert_eq!(spread(&ranked[..2], None, 6), [10, 11]);
    }
}
