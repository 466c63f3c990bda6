//! What each column of a table holds, and for which solver.

use std::collections::BTreeMap;

use super::field::{Field, same};

/// What a cell such as `7/14/7` is taken to hold, where only a solver's name stands above it.
pub const USUAL_PARTS: &str = "NF/NG/IT";

/// A column, or one part of its cells.
#[derive(Clone, Debug)]
pub struct Column {
    pub place: usize,
    /// Which of how many parts, where cells are like `7/14/7`.
    pub part: Option<(usize, usize)>,
    /// As printed, with the heading above it.
    pub heading: String,
    /// `None` if it is not understood.
    pub field: Option<Field>,
    /// The solver that the heading names.
    pub label: Option<String>,
    /// Of two columns for one figure, that of the lower rank is read.
    rank: usize,
}

impl Column {
    /// Whether this is its heading, with or without the one above.
    pub fn is_called(&self, name: &str) -> bool {
        let is = |heading: &str| same(heading, name);
        is(&self.heading) || self.heading.match_indices(' ').any(|(at, _)| is(&self.heading[at + 1..]))
    }
}

/// What the experiment says of a table.
pub struct Hints<'a> {
    /// Our name for each of some headings.
    pub columns: &'a BTreeMap<String, String>,
    pub is_label: &'a dyn Fn(&str) -> bool,
}

/// The fields that a heading names, each with its rank.
type Meaning = Vec<Option<(Field, usize)>>;

impl Hints<'_> {
    pub fn mapped(&self, heading: &str) -> Option<&str> {
        let found = self.columns.get(heading).or(self
            .columns
            .iter()
            .find(|(printed, _)| same(printed, heading))
            .map(|pair| pair.1));
        found.map(String::as_str)
    }

    fn meaning(&self, heading: &str) -> Option<Meaning> {
        let (mapped, parts) =
            (self.mapped(heading), |text: &'_ str| text.split('/').map(str::to_owned).collect::<Vec<_>>());
        let meaning: Meaning = match mapped {
            Some(ours) => parts(ours).iter().map(|name| Some((Field::named(name)?, 0))).collect(),
            // `f*` is the known optimum, unless the table has no other f.
            None => parts(heading)
                .iter()
                .map(|part| {
                    Field::under(part)
                        .map(|(field, rank)| (field, if part.ends_with('*') { usize::MAX } else { rank + 1 }))
                })
                .collect(),
        };
        // A ratio such as `time/it` is no pair of figures, and `A nf/it` is read by its words.
        let is_sound = meaning[0].is_some_and(|(field, _)| meaning.len() == 1 || field.is_whole());
        (mapped.is_some() || is_sound).then_some(meaning)
    }

    pub fn field(&self, heading: &str) -> Option<Field> {
        Some(self.meaning(heading)?[0]?.0)
    }

    /// A solver and a result in one heading, as in `FSQP NF`, `NF (FSQP)` or `FSQP_nf/it`.
    pub fn parted(&self, heading: &str) -> Option<(String, Meaning)> {
        let cuts =
            heading.char_indices().filter(|(_, c)| " _-:.(".contains(*c)).map(|(at, _)| heading.split_at(at));
        let bare = |label: &str| label.trim_matches([' ', '_', '-', ':', '.', '(', ')', '[', ']']).to_owned();
        let readings = cuts.clone().chain(cuts.rev().map(|(figure, label)| (label, figure)));
        readings.filter(|(label, _)| bare(label).starts_with(char::is_alphanumeric)).find_map(
            |(label, figure)| {
                let is_result = |meaning: &Meaning| meaning[0].is_some_and(|(field, _)| field.is_result());
                Some((bare(label), self.meaning(figure).filter(is_result)?))
            },
        )
    }

    /// The columns under the headings `lower`, with `upper` above them. `has_parts` tells the columns whose
    /// cells are like `7/14/7`.
    pub fn columns(
        &self,
        upper: &[String],
        lower: &[String],
        has_parts: impl Fn(usize) -> bool,
    ) -> Vec<Column> {
        let (mut columns, mut group, mut by_words) = (Vec::new(), "", Vec::new());
        for place in 0..upper.len().max(lower.len()) {
            let [above, below] = [upper, lower].map(|row| row.get(place).map_or("", String::as_str));
            // A heading with none under it takes both lines, and any other reaches to the next.
            group = if below.is_empty() {
                ""
            } else if above.is_empty() {
                group
            } else {
                above
            };
            let own = if below.is_empty() { above } else { below };
            let heading = format!("{group} {own}").trim().to_owned();
            let counted =
                group.to_lowercase().contains("eval").then(|| self.meaning(&format!("#{own}"))).flatten();
            let by_whole = self.mapped(&heading).and_then(|_| self.meaning(&heading));
            let known = by_whole.or(counted).or_else(|| self.meaning(own)).or_else(|| self.meaning(&heading));
            let (label, meaning) = if let Some(meaning) = known {
                let is_named = group.is_empty() && self.mapped(own).is_some();
                let named = || self.parted(own).map_or(own.to_owned(), |(label, _)| label);
                (if is_named { named() } else { group.to_owned() }, meaning)
            } else if let Some(meaning) =
                self.meaning(group).filter(|meaning| meaning[0].is_some_and(|(field, _)| field.is_result()))
            {
                (own.to_owned(), meaning)
            } else if let Some(parted) = self.parted(own).or_else(|| self.parted(group)) {
                by_words.push(place);
                parted
            } else if let Some(meaning) =
                self.meaning(USUAL_PARTS).filter(|_| has_parts(place) && !own.contains('/'))
            {
                (own.to_owned(), meaning)
            } else {
                (group.to_owned(), vec![None])
            };
            for (index, named) in meaning.iter().enumerate() {
                let (field, rank) = named.unzip();
                let label = Some(label.clone()).filter(|label| {
                    !label.is_empty() && field.is_none_or(|field| field >= Field::SOLVED && !field.is_size())
                });
                let heading = if field.is_none() && meaning.len() > 1 {
                    own.split('/').nth(index).unwrap_or(own).trim()
                } else {
                    &heading
                };
                let part = (meaning.len() > 1).then_some((index, meaning.len()));
                columns.push(Column {
                    place,
                    part,
                    heading: heading.to_owned(),
                    field,
                    label,
                    rank: rank.unwrap_or(0),
                });
            }
        }
        self.settle_labels(&mut columns, upper, &by_words);
        // An f or ε that follows the last solver's columns, and that no other solver has, is everyone's.
        for index in (0..columns.len()).rev().take_while(|&index| index > 0) {
            let Column { field, place, .. } = columns[index];
            let is_trailing = !upper.is_empty()
                && upper.get(place).is_none_or(String::is_empty)
                && field.is_some_and(|field| !field.is_whole());
            let is_alone = columns.iter().filter(|other| other.field == field).count() == 1;
            if !is_trailing
                || !is_alone
                || columns.iter().all(|other| other.label.is_none() || other.label == columns[index].label)
            {
                break;
            }
            columns[index].label = None;
        }
        columns
    }

    /// Keeps the labels only if the table has solvers side by side.
    fn settle_labels(&self, columns: &mut [Column], upper: &[String], by_words: &[usize]) {
        let names: Vec<&String> =
            upper.iter().filter(|name| !name.is_empty() && self.meaning(name).is_none()).collect();
        let has_label_column = columns.iter().any(|column| column.field == Some(Field::LABEL));
        let mut results: Vec<&mut Column> =
            columns.iter_mut().filter(|column| column.field.is_some_and(Field::is_result)).collect();
        let any_pair = |results: &[&mut Column], test: &dyn Fn(&Column, &Column) -> bool| {
            (0..results.len()).any(|i| (0..i).any(|j| test(results[i], results[j])))
        };
        let clash = |a: &Column, b: &Column| a.field == b.field && a.label == b.label;
        // Names that do not stand over their first columns: a solver's columns end where a figure recurs.
        if names.len() > 1
            && (results.first().is_some_and(|first| first.label.is_none()) || any_pair(&results, &clash))
        {
            let (mut index, mut seen, mut indices) = (0, Vec::new(), Vec::new());
            for column in &results {
                if seen.contains(&column.field) {
                    (index, seen) = (index + 1, Vec::new());
                }
                seen.push(column.field);
                indices.push(index);
            }
            // Where the names are more or fewer than that, whose columns are whose cannot be told.
            for (column, own) in results.iter_mut().zip(indices) {
                column.label = (index + 1 == names.len()).then(|| names[own].clone());
            }
        }
        let are_side_by_side = |a: &Column, b: &Column| {
            let share_a_word =
                a.label == b.label && by_words.contains(&a.place) && by_words.contains(&b.place);
            share_a_word || (a.field == b.field && a.label.is_some() && b.label.is_some())
        };
        let is_known = results.iter().any(|column| column.label.as_deref().is_some_and(self.is_label));
        if has_label_column || !(is_known || any_pair(&results, &are_side_by_side)) {
            for column in columns.iter_mut() {
                (column.label, column.field) =
                    (None, column.field.filter(|_| !by_words.contains(&column.place)));
            }
        }
    }
}

/// Leaves one column for each figure of each solver. The error is a heading that stands twice.
pub fn drop_seconds(columns: &mut [Column]) -> Result<(), String> {
    for index in 0..columns.len() {
        let Column { field, label, heading, rank, .. } = columns[index].clone();
        for other in columns[index + 1..]
            .iter_mut()
            .filter(|other| field.is_some() && (other.field, &other.label) == (field, &label))
        {
            if other.heading.eq_ignore_ascii_case(&heading) {
                return Err(heading);
            }
            other.field = other.field.filter(|_| other.rank < rank);
        }
        if columns[index + 1..]
            .iter()
            .any(|other| field.is_some() && (other.field, &other.label) == (field, &label))
        {
            columns[index].field = None;
        }
    }
    Ok(())
}
