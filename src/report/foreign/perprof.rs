//! perprof-py's files: one a solver, with an optional YAML header between `---` lines and then
//! lines of problem, exit flag and cost.

use std::io::Read;
use std::path::Path;

use sqpbench_problems::input::yaml::{Document, Node};
use sqpbench_problems::input::{InputError, decode_lossy, parse_number, read_text};

use super::collector::{Collector, Entry, stem};
use crate::analysis::Cost;
use crate::catalog::{Size, canonical};

/// The keys of a header.
struct Header {
    name: String,
    success: Vec<String>,
    /// Whether every other flag is a failure, and not only `d`.
    free_format: bool,
    /// Of the problem, the flag and the cost, from 0.
    columns: [usize; 3],
    /// A smaller cost is raised to this.
    least: f64,
    /// A run that costs so much was cut off, whatever its flag.
    most: f64,
    subset: Vec<String>,
}

/// By its header, or else because it is no table with a `problem` column.
pub fn recognizes(path: &Path) -> bool {
    let mut head = Vec::new();
    // What cannot be read is reported by the reader.
    let _ = std::fs::File::open(path).and_then(|file| file.take(4096).read_to_end(&mut head));
    let head = decode_lossy(&head).trim_start().to_lowercase();
    let first = head.lines().next().unwrap_or_default().trim();
    let is_header = |line: &str| {
        ["problem", "solved"]
            .iter()
            .all(|&name| line.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
    };
    let is_table = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
        || first.contains([',', ';'])
        || head.lines().any(is_header);
    first == "---" || first.starts_with("#name") || !is_table
}

/// Returns the cost and the number of rows.
pub fn read(path: &Path, collector: &mut Collector<'_>) -> Result<(Cost, usize), InputError> {
    let (file, text) = (path.display().to_string(), read_text(path)?);
    let name = collector.request.cost.unwrap_or("time");
    if name.contains(['+', '*']) || ["fval", "primal", "dual"].contains(&name) {
        return Err(InputError::in_file(
            file,
            format!("a perprof-py file has one cost, so `--cost {name}` cannot be taken from it"),
        ));
    }
    let lines: Vec<&str> = text.lines().collect();
    let mut header = Header::new(stem(path), collector.request.success);
    let body = header.read(&file, &lines)?;
    let mut rows = 0;
    for (index, line) in lines.iter().enumerate().skip(body) {
        let words: Vec<&str> = line.split_whitespace().collect();
        match words[..] {
            ["#Name", ref name @ ..] if !name.is_empty() => header.name = name.join(" "),
            [first, ..] if !first.starts_with('#') => {
                let added = header.entry(&words).and_then(|entry| {
                    entry.map_or(Ok(()), |entry| {
                        let spent = words.get(header.columns[2]).and_then(|word| parse_number(word));
                        if header.is_cut_off(spent) {
                            collector.add_cut_off(entry)
                        } else {
                            collector.add(entry)
                        }
                    })
                });
                added.map_err(|cause| InputError::at(&file, index + 1, cause))?;
                rows += 1;
            }
            _ => {}
        }
    }
    Ok((Cost::column(name), rows))
}

impl Header {
    fn new(name: String, success: &[String]) -> Self {
        let free_format = !success.is_empty();
        let success = if free_format { success.to_vec() } else { vec!["c".to_owned()] };
        Header {
            name,
            success,
            free_format,
            columns: [0, 1, 2],
            least: 0.0,
            most: f64::INFINITY,
            subset: Vec::new(),
        }
    }

    /// Takes the keys of the header, if there is one, and returns the index of the line after it.
    fn read(&mut self, file: &str, lines: &[&str]) -> Result<usize, InputError> {
        let first = lines.iter().position(|line| !line.trim().is_empty());
        let Some(open) = first.filter(|&first| lines[first].trim() == "---") else { return Ok(0) };
        let close = (open + 1..lines.len()).find(|&index| lines[index].trim() == "---");
        let close = close.ok_or_else(|| InputError::at(file, open + 1, "the header has no closing `---`"))?;
        let document = Document::parse(file, &("\n".repeat(open + 1) + &lines[open + 1..close].join("\n")))?;
        for (key, value) in document.root().entries()? {
            match key.text()?.to_lowercase().as_str() {
                "algname" => self.name = value.text()?.to_owned(),
                "success" => self.success = words(value)?,
                "free_format" => self.free_format = value.boolean()?,
                "col_name" => self.columns[0] = column(value)?,
                "col_exit" => self.columns[1] = column(value)?,
                "col_time" => self.columns[2] = column(value)?,
                "mintime" => self.least = value.number()?,
                "maxtime" => self.most = value.number()?,
                "subset" => {
                    self.subset = value
                        .items()?
                        .into_iter()
                        .map(|item| Ok(canonical(item.text()?)))
                        .collect::<Result<_, InputError>>()?
                }
                "compare" if value.text()? != "exitflag" => {
                    return Err(value.error("only `compare: exitflag` is supported"));
                }
                // The format allows any metadata.
                _ => {}
            }
        }
        Ok(close + 1)
    }

    fn is_cut_off(&self, spent: Option<f64>) -> bool {
        self.most.is_finite() && spent.is_some_and(|spent| spent.max(self.least) >= self.most)
    }

    /// `None` for a problem outside the subset.
    fn entry<'a>(&'a self, words: &[&'a str]) -> Result<Option<Entry<'a>>, String> {
        let word = |index: usize, what: &str| {
            let column = self.columns[index];
            words.get(column).copied().ok_or_else(|| format!("expected {what} in column {}", column + 1))
        };
        let (problem, flag) = (word(0, "a problem")?, word(1, "an exit flag")?);
        let cost = if self.success.iter().any(|success| success == flag) {
            let text = word(2, "a cost")?;
            let cost = parse_number(text).filter(|&cost| cost >= 0.0);
            Some(
                cost.ok_or_else(|| format!("expected a cost that is not negative, found `{text}`"))?
                    .max(self.least),
            )
        } else if self.free_format || flag == "d" {
            None
        } else {
            return Err(format!(
                "the exit flag `{flag}` is neither a success ({}) nor `d`; write `free_format: true` in the header, \
                 or name the successful flags with --success",
                self.success.join(", ")
            ));
        };
        let entry = Entry {
            problem,
            size: Size::default(),
            start: "0",
            solver: &self.name,
            variant: &self.name,
            cost,
        };
        Ok((self.subset.is_empty() || self.subset.contains(&canonical(problem))).then_some(entry))
    }
}

/// A list, or words between commas.
fn words(node: Node<'_>) -> Result<Vec<String>, InputError> {
    let texts: Vec<&str> = node.one_or_many().into_iter().map(Node::text).collect::<Result<_, _>>()?;
    Ok(texts.iter().flat_map(|text| text.split(',')).map(|word| word.trim().to_owned()).collect())
}

fn column(node: Node<'_>) -> Result<usize, InputError> {
    (node.count()? as usize).checked_sub(1).ok_or_else(|| node.expected("a column's number, from 1"))
}
