//! A figure as pgfplots source, to be `\input` into a paper and set in its fonts.

use super::axis::{Axis, Scale};
use super::font::{Font, LEADING};
use super::layout::{Layout, Lines, SMALL};
use super::model::{Figure, Key, Layer};
use super::style::{Color, Marker, Pen, Point};
use crate::report::render::Paper;
use crate::report::render::escape::one_line;

/// TeX's labels take a little more room than those that the layout measured.
const ALLOWANCE: f64 = 6.0;

struct Picture<'a> {
    figure: &'a Figure,
    layout: &'a Layout,
    paper: &'a Paper<'a>,
    /// Chooses the font's family, unless that is the paper's.
    family: &'static str,
}

pub fn source(figure: &Figure, layout: &Layout, font: Option<Font>, paper: &Paper<'_>) -> String {
    let family = font.map_or("", |font| if font == Font::Serif { r"\rmfamily" } else { r"\sffamily" });
    let picture = Picture { figure, layout, paper, family };
    let mut lines = vec![
        format!("% {}. {}", one_line(&figure.title), one_line(&figure.full_caption())),
        r"% Needs \usepackage{pgfplots} and \pgfplotsset{compat=1.16} or later.".to_owned(),
    ];
    // Within a float of the user's, the file is the picture alone.
    let (float, in_float) = (paper.figure(), r"\ifcsname @captype\endcsname");
    if figure.floats {
        lines.push(format!(r"{in_float}\def\sqpbenchend{{}}\else\begin{{{float}}}[tbp]\centering"));
        let (caption, label) =
            (paper.caption(&figure.title, &figure.caption), paper.label("fig", &figure.name));
        lines.push(format!(r"\def\sqpbenchend{{{caption}\label{{{label}}}\end{{{float}}}}}\fi"));
    }
    lines.push(format!(r"\begin{{tikzpicture}}[font={}]", picture.font(layout.font_size)));
    for index in 0..layout.areas.len() {
        lines.push(format!("\\begin{{axis}}[\n  {}\n]", picture.options(index).join(",\n  ")));
        lines.extend(figure.layers_in(index).filter_map(|layer| picture.plot(layer)));
        lines.extend(picture.legend().filter(|_| index == 0));
        lines.push(r"\end{axis}".to_owned());
    }
    lines.extend(picture.texts());
    lines.join("\n") + "\n\\end{tikzpicture}%\n" + if figure.floats { "\\sqpbenchend\n" } else { "" }
}

impl Picture<'_> {
    /// From the layout's coordinates.
    fn place(&self, x: f64, y: f64) -> String {
        format!("({:.1}pt,{:.1}pt)", self.across(x - self.layout.frame.left), -y)
    }

    fn across(&self, length: f64) -> f64 {
        length * (1.0 - ALLOWANCE / (self.layout.frame.right - self.layout.frame.left))
    }

    fn options(&self, index: usize) -> Vec<String> {
        let (figure, layout, area) = (self.figure, self.layout, &self.layout.areas[index]);
        let (width, height) = (self.across(area.right - area.left), area.bottom - area.top);
        let mut options = vec![
            format!("at={{{}}}, anchor=south west", self.place(area.left, area.bottom)),
            format!("scale only axis, width={width:.1}pt, height={height:.1}pt"),
            "scaled ticks=false, xminorticks=false, yminorticks=false".to_owned(),
            "tick align=outside, tick pos=left, major tick length=2pt, tick style={black}".to_owned(),
            "grid style={black!12, line width=0.3pt}, label style={align=center, inner sep=1pt}".to_owned(),
            format!("tick label style={{font={}}}", self.font(layout.tick_size)),
            "yticklabel style={align=right, inner sep=1.5pt}".to_owned(),
            self.axis('x', &figure.x, &layout.x_ticks, area.x_labelled),
            self.axis('y', &figure.y, &layout.y_ticks, area.y_labelled),
        ];
        if layout.areas.len() == 1 {
            let (x, y) = (self.paragraph(&layout.x_label), self.paragraph(&layout.y_label));
            options.push(format!("xlabel={{{x}}}, ylabel={{{y}}}"));
        }
        // Filled areas cover the frame, and `axis on top` would lift the grid over the curves too.
        if figure.layers_in(index).any(|layer| matches!(layer, Layer::Area(..))) {
            options.push(
                r"after end axis/.code={\draw (rel axis cs:0,0) rectangle (rel axis cs:1,1);}".to_owned(),
            );
        }
        if layout.x_ticks_turned {
            options.push("xticklabel style={rotate=90, anchor=east}".to_owned());
        }
        options.extend(self.legend_options().filter(|_| index == 0));
        options
    }

    fn legend_options(&self) -> Option<String> {
        let (layout, area) = (self.layout, &self.layout.areas[0]);
        let (left, top, _) = layout.legend.first()?;
        let place = match &layout.legend_frame {
            None => {
                let (across, down) = (left - area.left, area.bottom - top - 2.0);
                format!(
                    "draw=none, fill=none, inner sep=0pt, at={{(0,0)}}, anchor=north west, xshift={across:.1}pt, yshift={down:.1}pt"
                )
            }
            // TeX decides its size, so it hangs by the corner that is nearest to the axes' frame.
            Some(frame) => {
                let is_left = frame.left - area.left < area.right - frame.right;
                let is_high = frame.top - area.top < area.bottom - frame.bottom;
                let (x, side) = if is_left { (frame.left, "west") } else { (frame.right, "east") };
                let (y, end) = if is_high { (frame.top, "north") } else { (frame.bottom, "south") };
                let (x, y) = (
                    (x - area.left) / (area.right - area.left),
                    (area.bottom - y) / (area.bottom - area.top),
                );
                format!(
                    "draw=black!40, line width=0.3pt, fill=white, inner sep=1pt, at={{({x:.3},{y:.3})}}, anchor={end} {side}"
                )
            }
        };
        let padding = if layout.legend_frame.is_some() {
            "inner xsep=1.5pt, inner ysep=1pt"
        } else {
            "inner xsep=2.5pt, inner ysep=1.5pt"
        };
        let (columns, font) = (layout.legend_columns, self.font(layout.legend_size));
        Some(format!(
            "legend columns={columns}, legend cell align=left, legend style={{{place}, font={font}, \
             cells={{align=left}}, nodes={{{padding}}}}}"
        ))
    }

    fn axis(&self, name: char, axis: &Axis, ticks: &[(f64, Lines)], labelled: bool) -> String {
        let mode = match axis.scale {
            Scale::Linear => String::new(),
            Scale::Log2 => format!("{name}mode=log, log basis {name}=2, "),
            Scale::Log10 => format!("{name}mode=log, "),
        };
        let grid = if axis.grid { format!("{name}majorgrids, ") } else { String::new() };
        let places: Vec<String> = ticks.iter().map(|&(at, _)| number(at)).collect();
        let label = |(_, lines): &(f64, Lines)| {
            format!("{{{}}},", self.paragraph(if labelled { lines } else { &[] }))
        };
        format!(
            "{mode}{grid}{name}min={}, {name}max={},\n  {name}tick={{{}}}, {name}ticklabels={{{}{{}}}}",
            number(axis.low),
            number(axis.high),
            if places.is_empty() { r"\empty".to_owned() } else { places.join(",") },
            ticks.iter().map(label).collect::<String>()
        )
    }

    fn plot(&self, layer: &Layer) -> Option<String> {
        let (style, points) = match layer {
            Layer::Line(points, pen) if points.len() > 1 => (line_style(*pen), coordinates(points)),
            Layer::Marks(points, pen) if !points.is_empty() => {
                (format!("only marks, {}", mark_style(*pen)), coordinates(points))
            }
            Layer::Area(rings, fill) if !rings.is_empty() => {
                // An empty line starts the next ring.
                let rings: Vec<String> = rings.iter().map(|ring| coordinates(ring)).collect();
                (format!("draw=none, even odd rule, fill={}", color(*fill)), rings.join("\n\n  "))
            }
            Layer::Text((x, y), text, ink, share) if self.layout.fits(text, *share, &self.figure.y) => {
                let (ink, font) = (color(*ink), self.font(SMALL * self.layout.font_size));
                let (x, y, text) = (number(*x), number(*y), self.paper.text(text));
                return Some(format!(r"\node[text={ink}, font={font}] at (axis cs:{x},{y}) {{{text}}};"));
            }
            _ => return None,
        };
        Some(format!("\\addplot[forget plot, {style}] coordinates {{\n  {points}\n}};"))
    }

    fn legend(&self) -> impl Iterator<Item = String> {
        self.figure.legend.iter().zip(&self.layout.legend).map(|(&(key, _), (_, _, label))| {
            let style = match key {
                Key::Line(pen) => format!("{}, {}", line_style(pen), mark_style(pen)),
                Key::Mark(pen) => format!("only marks, {}", mark_style(pen)),
                Key::Swatch(fill) => format!("area legend, draw={0}, fill={0}", color(fill)),
            };
            format!("\\addlegendimage{{{style}}}\n\\addlegendentry{{{}}}", self.paragraph(label))
        })
    }

    /// The headings, the labels that panels share, and the note.
    fn texts(&self) -> Vec<String> {
        let (layout, frame, size) = (self.layout, &self.layout.frame, self.layout.font_size);
        let mut nodes = Vec::new();
        let mut add = |style: &str, size: f64, at: String, lines: &[String]| {
            let (font, text) = (self.font(size), self.paragraph(lines));
            let node =
                format!(r"\node[{style}, align=center, inner sep=0pt, font={font}] at {at} {{{text}}};");
            nodes.extend((!lines.is_empty()).then_some(node));
        };
        let middle = (frame.left + frame.right) / 2.0;
        add("below", size, self.place(layout.heading_centre, 1.0), &layout.heading);
        for area in &layout.areas {
            let above = self.place((area.left + area.right) / 2.0, area.top - 3.0);
            add("anchor=base", layout.tick_size, above, &area.heading);
        }
        if layout.areas.len() > 1 {
            add("above", size, self.place(middle, layout.x_label_foot + 1.0), &layout.x_label);
            add("rotate=90, below", size, self.place(0.0, (frame.top + frame.bottom) / 2.0), &layout.y_label);
        }
        add("below=3pt", SMALL * size, "(current bounding box.south)".to_owned(), &layout.note);
        nodes
    }

    fn font(&self, size: f64) -> String {
        format!(r"{}\fontsize{{{size:.2}}}{{{:.1}}}\selectfont", self.family, LEADING * size)
    }

    fn paragraph(&self, lines: &[String]) -> String {
        lines.iter().map(|line| self.paper.text(line)).collect::<Vec<_>>().join(r"\\")
    }
}

fn line_style(pen: Pen) -> String {
    let dashes: Vec<String> =
        pen.dash.chunks(2).map(|pair| format!("on {}pt off {}pt", pair[0], pair[1])).collect();
    let dash =
        if dashes.is_empty() { "solid".to_owned() } else { format!("dash pattern={}", dashes.join(" ")) };
    format!("color={}, line width={}pt, line join=round, {dash}", color(pen.color), pen.width)
}

fn mark_style(pen: Pen) -> String {
    let (mark, scale) = match pen.marker {
        None => ("none", 1.0),
        Some(Marker::Circle) => ("o", 1.0),
        Some(Marker::Square) => ("square", 0.9),
        Some(Marker::Triangle) => ("triangle", 1.3),
        Some(Marker::Diamond) => ("diamond", 1.3),
        Some(Marker::Cross) => ("x", 1.4),
        Some(Marker::Pentagon) => ("pentagon", 1.15),
        Some(Marker::Plus) => ("+", 1.3),
        Some(Marker::Dot) => ("*", 0.8),
        Some(Marker::Block) => ("square*", 0.7),
        Some(Marker::Star) => ("star", 1.9),
    };
    let (size, stroke, color) = (scale * pen.marker_radius(), pen.marker_stroke(), color(pen.color));
    format!(
        "mark={mark}, mark size={size:.1}pt, mark options={{solid, line width={stroke:.2}pt, color={color}}}"
    )
}

fn coordinates(points: &[Point]) -> String {
    let pairs: Vec<String> = points.iter().map(|&(x, y)| format!("({},{})", number(x), number(y))).collect();
    pairs.chunks(5).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n  ")
}

/// Eight digits, which is all that TeX keeps.
fn number(value: f64) -> String {
    crate::report::render::number::exact(format!("{value:.7e}").parse().unwrap_or(value))
}

fn color(Color(red, green, blue): Color) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
