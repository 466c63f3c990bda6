//! What a search found, in words and as a table.

use std::fmt::Write;

use super::{Choice, Finding, Tuned, TunedEntry};
use crate::csv::Line;

const COLUMNS: [&str; 14] = [
    "entry",
    "cost",
    "default",
    "chosen",
    "chosen_by_folds",
    "instances",
    "solved_default",
    "solved_tuned",
    "ratio",
    "ratio_low",
    "ratio_high",
    "p_cost",
    "p_solved",
    "finding",
];

pub fn text(tuned: &Tuned) -> String {
    let mut text = String::new();
    for entry in &tuned.entries {
        let held_out = &entry.held_out;
        let _ = writeln!(text, "{}: {}", entry.label, held_out.finding());
        let _ = writeln!(text, "  default   {}", spell(&entry.defaults));
        let advice = if held_out.finding() == Finding::Gain || entry.chosen.is_empty() {
            ""
        } else {
            "  (keep the default)"
        };
        let _ = writeln!(text, "  chosen    {}{advice}", spell(&entry.chosen));
        let _ = writeln!(text, "  by folds  {}", by_folds(entry));
        let _ = writeln!(
            text,
            "  held out  solves {} of {} where the default solves {} (p = {:.3})",
            held_out.solved_when_tuned, held_out.instances, held_out.solved_by_default, held_out.p_solved
        );
        let _ = writeln!(
            text,
            "            {} is {:.3} times the default's where both solve (95% interval {:.3} to {:.3}, p = {:.3})",
            tuned.cost, held_out.ratio, held_out.interval.low, held_out.interval.high, held_out.p_cost
        );
        text.extend(held_out.disagreement().map(|remark| format!("            {remark}\n")));
        text.push('\n');
    }
    text + "Held-out figures set each fold's choice against the default on the problems that the fold did not see."
}

pub fn csv(tuned: &Tuned) -> String {
    let mut lines = Line::new();
    COLUMNS.into_iter().for_each(|column| _ = lines.text(column));
    lines.end();
    for entry in &tuned.entries {
        let held_out = &entry.held_out;
        for text in
            [&entry.label, &tuned.cost, &spell(&entry.defaults), &spell(&entry.chosen), &by_folds(entry)]
        {
            lines.text(text);
        }
        for count in [held_out.instances, held_out.solved_by_default, held_out.solved_when_tuned] {
            lines.count(count as u64);
        }
        for number in [
            held_out.ratio,
            held_out.interval.low,
            held_out.interval.high,
            held_out.p_cost,
            held_out.p_solved,
        ] {
            lines.number(number);
        }
        lines.text(&held_out.finding().to_string()).end();
    }
    lines.as_str().to_owned()
}

fn by_folds(entry: &TunedEntry) -> String {
    entry.folds.iter().map(spell).collect::<Vec<_>>().join("; ")
}

fn spell(choice: &Choice) -> String {
    let known = choice.iter().filter(|(_, value)| !value.is_empty());
    let pairs: Vec<String> = known.map(|(name, value)| format!("{name}={value}")).collect();
    if pairs.is_empty() { "the default".to_owned() } else { pairs.join(" ") }
}
