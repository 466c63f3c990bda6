//! The backend that plotters draws on. Its own SVG backend has no size on paper, no dash patterns,
//! and sets text in whatever font the reader has.

use std::convert::Infallible;
use std::fmt::Write;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::font::{Font, LEADING};
use super::style::{Color, Pen, Point};

/// plotters rounds to whole units, so a unit is a small part of a point.
pub const UNITS_PER_POINT: f64 = 50.0;
/// From the middle of a line of digits to its baseline, in font sizes.
const HALF_DIGIT: f64 = 0.36;

pub type Drawn = Result<(), DrawingErrorKind<Infallible>>;

pub fn units(points: f64) -> i32 {
    (points * UNITS_PER_POINT).round() as i32
}

/// Shapes as SVG elements, and text that is yet to be set.
#[derive(Default)]
pub struct Drawing {
    pub shapes: String,
    pub texts: Vec<Text>,
}

/// Lengths are in units.
pub struct Text {
    pub text: String,
    /// The start of the baseline.
    pub at: Point,
    pub size: f64,
    pub color: Color,
    pub upwards: bool,
}

pub struct Canvas<'a> {
    pub drawing: &'a mut Drawing,
    pub size: (u32, u32),
    pub font: Font,
}

impl Canvas<'_> {
    pub fn stroke(&mut self, lines: &[Vec<BackendCoord>], pen: Pen) {
        let mut paint = format!(r#"fill="none" stroke="{}" stroke-width="{}""#, pen.color, units(pen.width));
        if !pen.dash.is_empty() {
            let lengths: Vec<String> = pen.dash.iter().map(|&length| units(length).to_string()).collect();
            let _ = write!(paint, r#" stroke-dasharray="{}""#, lengths.join(" "));
        }
        self.path(lines, &paint);
    }

    pub fn fill(&mut self, rings: &[Vec<BackendCoord>], color: Color) {
        self.path(rings, &format!(r#"fill="{color}""#));
    }

    fn path(&mut self, lines: &[Vec<BackendCoord>], paint: &str) {
        let mut path = String::new();
        for line in lines.iter().filter(|line| line.len() > 1) {
            for (index, (x, y)) in line.iter().enumerate() {
                let _ = write!(path, "{}{x} {y}", if index == 0 { 'M' } else { ' ' });
            }
            path += if line.first() == line.last() { "Z" } else { "" };
        }
        if !path.is_empty() {
            let _ = writeln!(self.drawing.shapes, r#"<path {paint} d="{path}"/>"#);
        }
    }
}

fn color(BackendColor { rgb: (red, green, blue), .. }: BackendColor) -> Color {
    Color(red, green, blue)
}

impl DrawingBackend for Canvas<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, color: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &color, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        a: BackendCoord,
        b: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        let ring = [a, (b.0, a.1), b, (a.0, b.1), a];
        if fill { self.fill_polygon(ring, style) } else { self.draw_path(ring, style) }
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let pen = Pen::plain(color(style.color()), f64::from(style.stroke_width()) / UNITS_PER_POINT);
        self.stroke(&[path.into_iter().collect()], pen);
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        ring: I,
        style: &S,
    ) -> Drawn {
        self.fill(&[ring.into_iter().collect()], color(style.color()));
        Ok(())
    }

    /// The text may have several lines. Turned text reads upwards.
    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        let (size, anchor) = (style.size(), style.anchor());
        let (upwards, along, across) = match style.transform() {
            FontTransform::None => (false, anchor.h_pos, anchor.v_pos),
            // plotters centres the label of a tick however it is turned, but this one hangs from its tick.
            FontTransform::Rotate90 => (true, HPos::Right, VPos::Center),
            _ => (true, anchor.h_pos, anchor.v_pos),
        };
        let count = text.lines().count() as f64;
        let first = match across {
            VPos::Top => 0.5 * size,
            VPos::Center => -LEADING * size * (count - 1.0) / 2.0,
            VPos::Bottom => -LEADING * size * (count - 0.5),
        };
        for (index, line) in text.lines().enumerate() {
            let back = match along {
                HPos::Left => 0.0,
                HPos::Center => self.font.width(line, size) / 2.0,
                HPos::Right => self.font.width(line, size),
            };
            let (x, y, drop) =
                (f64::from(x), f64::from(y), first + (LEADING * index as f64 + HALF_DIGIT) * size);
            let at = if upwards { (x + drop, y + back) } else { (x - back, y + drop) };
            let (text, color) = (self.font.printable(line), color(style.color()));
            self.drawing.texts.push(Text { text, at, size, color, upwards });
        }
        Ok(())
    }
}
