//! Words of a command that a user is to paste, into sh or into PowerShell.

/// PowerShell takes all of these for `'`.
const SINGLE_QUOTES: [char; 5] = ['\'', '‘', '’', '‚', '‛'];

/// `text` as one word. Neither shell runs or expands any of it.
pub(crate) fn word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "+-./:_".contains(c);
    let is_quote = |c: char| SINGLE_QUOTES.contains(&c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    if !text.contains(is_quote) {
        return format!("'{text}'");
    }
    if !text.contains(['"', '“', '”', '„', '$', '`', '\\', '!']) {
        return format!("\"{text}\"");
    }
    // The shells share no escape, so each kind of quote holds the other. PowerShell may read several words.
    let letters: Vec<char> = text.chars().collect();
    let quoted = |run: &[char]| {
        let mark = if is_quote(run[0]) { '"' } else { '\'' };
        format!("{mark}{}{mark}", String::from_iter(run))
    };
    letters.chunk_by(|&a, &b| is_quote(a) == is_quote(b)).map(quoted).collect()
}

#[cfg(test)]
mod tests {
    use super::word;

    #[test]
    fn a_word_has_no_escape_that_only_one_shell_knows() {
        assert_eq!(word("results/five-methods"), "results/five-methods");
        assert_eq!(word(r"C:\my results"), r"'C:\my results'");
        assert_eq!(word("@list"), "'@list'");
        assert_eq!(word("Powell's (1978)"), r#""Powell's (1978)""#);
        assert_eq!(word("a’; $b"), r#"'a'"’"'; $b'"#);
    }

    #[cfg(unix)]
    #[test]
    fn sh_reads_every_short_word_back() {
        let letters = ["", "a", " ", "'", "’", "\"", "$", "`", "\\", "!", "*", "~", "#", ";", "\n", "="];
        let longer = |start: String| letters.map(|letter| format!("{start}{letter}"));
        let texts: Vec<String> =
            longer(String::new()).into_iter().flat_map(longer).flat_map(longer).collect();
        let words: Vec<String> = texts.iter().map(|text| word(text)).collect();
        let script = format!("printf '%s|' {}", words.join(" "));
        let output = std::process::Command::new("sh").args(["-c", &script]).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap(), texts.join("|") + "|");
    }
}
