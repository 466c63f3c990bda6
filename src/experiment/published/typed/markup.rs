//! The text of a LaTeX `tabular` or of a Markdown table, without its markup.

/// Commands that print nothing, with the number of their arguments in braces.
const SILENT: [(&str, usize); 21] = [
    ("specialrule", 3),
    ("hhline", 1),
    ("begin", 1),
    ("end", 1),
    ("cline", 1),
    ("cmidrule", 1),
    ("noalign", 1),
    ("phantom", 1),
    ("hphantom", 1),
    ("footnote", 1),
    ("tnote", 1),
    ("vspace", 1),
    ("rule", 2),
    ("hspace", 1),
    ("label", 1),
    ("cite", 1),
    ("rowcolor", 1),
    ("cellcolor", 1),
    ("color", 1),
    ("textcolor", 1),
    ("multirow", 2),
];
/// Those that take none.
const SWITCHES: &str = "hline hdashline toprule midrule bottomrule addlinespace endhead endfirsthead endfoot endlastfoot \
    footnotemark bf rm it tt sf sl sc em bfseries itshape rmfamily ttfamily scshape large small footnotesize \
    scriptsize tiny quad qquad hfill centering displaystyle left right strut mathstrut";
/// Commands that print a sign. Any other gives way to its argument, or else leaves its name.
const SYMBOLS: [(&str, &str); 16] = [
    ("geq", ">"),
    ("ge", ">"),
    ("textsuperscript", "^"),
    ("ddag", "‡"),
    ("textdagger", "†"),
    ("nabla", "∇"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("times", "×"),
    ("cdot", "×"),
    ("infty", "∞"),
    ("ast", "*"),
    ("star", "*"),
    ("dagger", "†"),
    ("dag", "†"),
    ("ddagger", "‡"),
];

/// Each row's cells, after the line on which it starts. A cell over several columns stands in the first.
pub fn latex_rows(text: &str) -> Vec<(usize, Vec<String>)> {
    let text: Vec<&str> = text.lines().map(|line| split_unescaped(line, "%", false)[0]).collect();
    let (mut text, mut line) = (text.join("\n"), 1);
    // These break a line within one cell.
    for command in [r"\makecell", r"\shortstack", r"\thead"] {
        for start in text.match_indices(command).map(|(start, _)| start + command.len()).collect::<Vec<_>>() {
            let end = text.len() - past_group(&text[start..]).map_or(text.len() - start, str::len);
            text.replace_range(start..end, &text[start..end].replace(r"\\", "  "));
        }
    }
    let row = |text: &str| {
        // What precedes a table, and its column specification, is no part of its first row.
        let body =
            ["tabular", "longtable", "array"].iter().find_map(|name| text.rfind(&format!(r"\begin{{{name}")));
        let body = body.map_or(text, |start| {
            std::iter::successors(Some(&text[start + 6..]), |rest| past_group(rest)).last().unwrap_or(text)
        });
        let before = &text[..text.len() - body.len() + body.find('&').unwrap_or(0)];
        let start = line + before.matches('\n').count();
        line += text.matches('\n').count();
        let mut cells = Vec::new();
        for cell in split_unescaped(past_option(body), "&", true) {
            let spanning = cell.split_once(r"\multicolumn").and_then(|(_, rest)| {
                let width: usize =
                    rest.trim_start().strip_prefix('{')?.split('}').next()?.trim().parse().ok()?;
                Some((width.clamp(1, 100), past_group(past_group(rest)?)?))
            });
            let (width, cell) = spanning.unwrap_or((1, cell));
            cells.push(plain(cell));
            cells.resize(cells.len() + width - 1, String::new());
        }
        (start, cells)
    };
    split_unescaped(&text.replace(r"\tabularnewline", r"\\"), r"\\", false).into_iter().map(row).collect()
}

/// Whether it is the line under a Markdown table's header, or a rule drawn in text.
pub fn is_rule(line: &str) -> bool {
    (line.contains("---") || line.contains("===") || line.contains("-|") || line.contains(":-"))
        && line.chars().all(|c| "-=|:+ \t".contains(c))
}

pub fn markdown_cells(line: &str) -> Vec<String> {
    let line = line.trim().strip_prefix('|').unwrap_or(line);
    split_unescaped(line, "|", false).into_iter().map(|cell| markdown_cell(cell.trim())).collect()
}

fn markdown_cell(cell: &str) -> String {
    let mut cell = cell.replace("<sup>", "^").replace("[^", "^[");
    for markup in ["</sup>", "<sub>", "</sub>", "`"] {
        cell = cell.replace(markup, "");
    }
    for emphasis in ["**", "__", "*", "_"] {
        let inner = cell.strip_prefix(emphasis).and_then(|rest| rest.strip_suffix(emphasis));
        cell = inner.filter(|inner| inner.contains(char::is_alphanumeric)).unwrap_or(&cell).to_owned();
    }
    plain(&cell.replace("<br>", " "))
}

/// What LaTeX would print, on one line. A superscript keeps its `^`.
fn plain(mut latex: &str) -> String {
    let mut text = String::new();
    while let Some(letter) = latex.chars().next() {
        latex = &latex[letter.len_utf8()..];
        match letter {
            '\\' => {
                let name = &latex[..latex.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(latex.len())];
                let escaped = latex.chars().next().filter(|_| name.is_empty());
                text.extend(escaped.filter(|c| "#_%&*$| ".contains(*c)));
                latex = past_option(&latex[escaped.map_or(name.len(), char::len_utf8)..]);
                let arguments = SILENT.iter().find(|silent| silent.0 == name).map(|silent| silent.1);
                let prints = arguments.is_none()
                    && !latex.starts_with('{')
                    && !SWITCHES.split(' ').any(|switch| switch == name);
                text.extend(
                    SYMBOLS
                        .iter()
                        .find(|symbol| symbol.0 == name)
                        .map(|symbol| symbol.1)
                        .or(prints.then_some(name)),
                );
                for _ in 0..arguments.unwrap_or(0) {
                    let trimmed = latex.strip_prefix('(').and_then(|rest| Some(rest.split_once(')')?.1));
                    latex = past_group(trimmed.unwrap_or(latex)).or(latex.strip_prefix('*')).unwrap_or(latex);
                }
            }
            '{' | '}' | '$' => {}
            '~' => text.push(' '),
            letter => text.push(letter),
        }
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// What follows an optional argument in brackets, if the text starts with one.
fn past_option(text: &str) -> &str {
    text.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or(text, |(_, rest)| rest)
}

/// What follows the group in braces that the text starts with.
fn past_group(text: &str) -> Option<&str> {
    let (text, mut depth) = (past_option(text.trim_start_matches(' ')).strip_prefix('{')?, 1);
    let end = text.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    })?;
    Some(&text[end + 1..])
}

/// Splits at each `separator` that is not escaped, nor within braces if those `bind`.
fn split_unescaped<'a>(text: &'a str, separator: &str, bind: bool) -> Vec<&'a str> {
    let (bytes, mut parts, mut start, mut at, mut depth) = (text.as_bytes(), Vec::new(), 0, 0, 0);
    while at < bytes.len() {
        if bytes[at..].starts_with(separator.as_bytes()) && (depth <= 0 || !bind) {
            parts.push(&text[start..at]);
            (start, at) = (at + separator.len(), at + separator.len());
        } else {
            depth += i32::from(bytes[at] == b'{') - i32::from(bytes[at] == b'}');
            at += 1 + usize::from(bytes[at] == b'\\');
        }
    }
    parts.push(&text[start..]);
    parts
}
