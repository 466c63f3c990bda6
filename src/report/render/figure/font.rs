//! The embedded fonts: widths and outlines, so that no system font is needed.

use std::fmt::Write;
use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::report::mathematics::script_of;
use crate::report::render::escape;
pub use crate::report::settings::Font;

/// Line spacing, in font sizes.
pub const LEADING: f64 = 1.2;
/// The size of raised and lowered characters, and how far each kind is moved up, in font sizes.
const SCRIPT: f64 = 0.72;
const RAISED: f64 = 0.38;
const LOWERED: f64 = -0.17;
/// The sans font's ∞ is too small to read as the label of a tick.
const INFINITY: f64 = 1.4;

/// Neighbouring characters in one font and size. Lengths are in font sizes.
pub struct Run {
    pub text: String,
    pub font: Font,
    pub scale: f64,
    pub start: f64,
    pub rise: f64,
}

impl Font {
    pub fn bytes(self) -> &'static [u8] {
        match self {
            Font::Sans => dejavu::sans_condensed::regular(),
            // New Computer Modern Math Book. With a constant index the linker drops the crate's other fonts.
            Font::Serif => typst_assets::fonts().nth(7).unwrap_or_default(),
        }
    }

    fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
            [Font::Sans, Font::Serif].map(|font| Face::parse(font.bytes(), 0).expect("the font is valid"))
        });
        &FACES[self as usize]
    }

    /// Its generic name in SVG.
    pub fn family(self) -> &'static str {
        match self {
            Font::Sans => "sans-serif",
            Font::Serif => "serif",
        }
    }

    pub fn units_per_em(self) -> f64 {
        self.face().units_per_em().into()
    }

    fn has(self, c: char) -> bool {
        self.face().glyph_index(c).is_some()
    }

    /// The character, font, scale and rise with which `c` is set. The serif font has no raised digits,
    /// and borrows what else it lacks.
    fn setting(self, c: char) -> (char, Font, f64, f64) {
        match (self, script_of(c)) {
            (Font::Sans, _) if c == '∞' => (c, self, INFINITY, -0.1),
            (Font::Sans, _) if self.has(c) => (c, self, 1.0, 0.0),
            (_, Some((script, plain))) => {
                let plain = if plain == '-' { '−' } else { plain };
                (plain, self, SCRIPT, if script == '^' { RAISED } else { LOWERED })
            }
            _ => (c, if self.has(c) { self } else { Font::Sans }, 1.0, 0.0),
        }
    }

    /// The text, with the code point of each character that cannot be set.
    pub fn printable(self, text: &str) -> String {
        let mut printable = String::new();
        for c in escape::one_line(text).chars() {
            match self.setting(c) {
                (set, font, ..) if font.has(set) => printable.push(c),
                _ => printable += &escape::code_point(c),
            }
        }
        printable
    }

    /// The pieces of a printable text, and its width in font sizes.
    pub fn runs(self, text: &str) -> (Vec<Run>, f64) {
        let (mut runs, mut start) = (Vec::<Run>::new(), 0.0);
        for (c, font, scale, rise) in text.chars().map(|c| self.setting(c)) {
            match runs.last_mut().filter(|run| (run.font, run.scale, run.rise) == (font, scale, rise)) {
                Some(run) => run.text.push(c),
                None => runs.push(Run { text: c.to_string(), font, scale, start, rise }),
            }
            start += scale * f64::from(font.glyph(c).1) / font.units_per_em();
        }
        (runs, start)
    }

    /// A character's glyph and its advance in font units.
    pub fn glyph(self, c: char) -> (u16, u16) {
        let id = self.face().glyph_index(c).unwrap_or_default();
        (id.0, self.face().glyph_hor_advance(id).unwrap_or(0))
    }

    pub fn width(self, text: &str, size: f64) -> f64 {
        self.runs(&self.printable(text)).1 * size
    }

    /// Lines of at most `limit` points, broken after spaces and commas, or else hyphens, where there are any.
    pub fn wrap(self, text: &str, size: f64, limit: f64) -> Vec<String> {
        let fits = |text: &str| self.width(text.trim_end(), size) <= limit;
        let text = escape::one_line(text);
        if fits(&text) {
            return vec![text.trim().to_owned()];
        }
        let mut lines = vec![String::new()];
        let words = text.split_inclusive([' ', ',']).flat_map(|word| {
            let too_long = !fits(word);
            word.split_inclusive(move |c| too_long && c == '-')
        });
        for word in words {
            let too_long = !fits(word);
            if too_long && lines.last().is_some_and(|line| !line.is_empty()) {
                lines.push(String::new());
            }
            for piece in word.split_inclusive(|_| too_long) {
                match lines.last_mut() {
                    Some(line) if line.is_empty() || fits(&format!("{line}{piece}")) => line.push_str(piece),
                    _ => lines.push(piece.to_owned()),
                }
            }
        }
        lines.iter().map(|line| line.trim().to_owned()).collect()
    }

    /// SVG path data in font units, y upwards; empty for a space.
    pub fn outline(self, glyph: u16) -> String {
        let mut path = PathData(String::new());
        self.face().outline_glyph(GlyphId(glyph), &mut path);
        path.0
    }
}

struct PathData(String);

impl OutlineBuilder for PathData {
    fn move_to(&mut self, x: f32, y: f32) {
        let _ = write!(self.0, "M{x} {y}");
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let _ = write!(self.0, "L{x} {y}");
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let _ = write!(self.0, "Q{x1} {y1} {x} {y}");
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let _ = write!(self.0, "C{x1} {y1} {x2} {y2} {x} {y}");
    }

    fn close(&mut self) {
        self.0.push('Z');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_symbols_are_in_both_fonts() {
        for font in [Font::Sans, Font::Serif] {
            assert_eq!(font.printable("η τ γθ p̄ ‖xₖ₊₁‖ 10⁻⁸ ∞ ≈ Ж"), "η τ γθ p̄ ‖xₖ₊₁‖ 10⁻⁸ ∞ ≈ Ж");
            assert_eq!(font.printable("解\n"), "[U+89E3] ");
        }
    }

    #[test]
    fn the_serif_font_has_the_widths_of_computer_modern() {
        // As in cmr10.tfm: a digit is 5 pt wide, m 8.33 pt and W 10.28 pt.
        assert!((Font::Serif.width("0mW", 10.0) - 23.61).abs() < 0.02);
        let (runs, _) = Font::Serif.runs("10⁻⁸ ≤");
        assert_eq!(runs.iter().map(|run| run.text.as_str()).collect::<Vec<_>>(), ["10", "−8", " ≤"]);
        assert!(runs[1].rise > 0.0 && runs.iter().all(|run| run.font == Font::Serif));
    }

    #[test]
    fn wrapped_lines_fit_and_lose_nothing() {
        let text = "tilted-fsqp eta0=0.001,c0=100 anunbrokenwordthatistoolongforanyline";
        let lines = Font::Sans.wrap(text, 8.0, 60.0);
        assert!(lines.iter().all(|line| Font::Sans.width(line, 8.0) <= 60.0));
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}
