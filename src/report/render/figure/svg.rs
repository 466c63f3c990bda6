//! A drawing as an SVG document.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::canvas::{Drawing, Text, UNITS_PER_POINT};
use super::font::Font;
use super::layout::Layout;
use super::model::Figure;
use crate::report::render::escape;

/// With text in the embedded font, for conversion to PDF and PNG.
pub fn with_text(drawing: &Drawing, layout: &Layout) -> String {
    let mut texts = String::new();
    for text in &drawing.texts {
        for run in layout.font.runs(&text.text).0 {
            let (x, y, family) = (run.start * text.size, -run.rise * text.size, run.font.family());
            let attributes = format!(
                r#"x="{x:.0}" y="{y:.0}" font-family="{family}" fill="{}" xml:space="preserve""#,
                text.color
            );
            texts += &text_element(text, &run.text, run.scale, &attributes);
        }
    }
    document(layout, "", &format!("{}<g style=\"font-kerning:none\">{texts}</g>", drawing.shapes))
}

/// With letters as outlines, which look the same without the font, under invisible text that
/// can be searched and copied.
pub fn with_outlines(drawing: &Drawing, layout: &Layout, figure: &Figure) -> String {
    let mut body = drawing.shapes.clone();
    let mut used = BTreeMap::new();
    for text in &drawing.texts {
        let (runs, length) = layout.font.runs(&text.text);
        for run in runs {
            let (scale, color, placement) =
                (run.scale * text.size / run.font.units_per_em(), text.color, placement(text));
            let (x, y) = (run.start * text.size, -run.rise * text.size);
            let shift =
                if (x, y) == (0.0, 0.0) { String::new() } else { format!(" translate({x:.0} {y:.0})") };
            let _ = write!(
                body,
                r#"<g fill="{color}" transform="{placement}{shift} scale({scale:.5} -{scale:.5})">"#
            );
            let mut x = 0;
            for (glyph, advance) in run.text.chars().map(|c| run.font.glyph(c)) {
                let id = used.entry((run.font as u8, glyph)).or_insert((glyph_id(run.font, glyph), run.font));
                let _ = write!(body, r##"<use xlink:href="#{}" x="{x}"/>"##, id.0);
                x += u32::from(advance);
            }
            body += "</g>\n";
        }
        let attributes = format!(r#"fill-opacity="0" textLength="{:.0}""#, length * text.size);
        body += &text_element(text, &text.text, 1.0, &attributes);
    }
    let outline = |(&(_, glyph), (id, font)): (&(u8, u16), &(String, Font))| {
        format!("<path id=\"{id}\" d=\"{}\"/>\n", font.outline(glyph))
    };
    let (title, caption) = (escape::html(&figure.title), escape::html(&figure.full_caption()));
    let outlines: String = used.iter().map(outline).collect();
    document(
        layout,
        &format!("<title>{title}</title>\n<desc>{caption}</desc>\n<defs>\n{outlines}</defs>\n"),
        &body,
    )
}

fn glyph_id(font: Font, glyph: u16) -> String {
    format!("{}{glyph}", if font == Font::Sans { 'g' } else { 's' })
}

fn placement(text: &Text) -> String {
    let turn = if text.upwards { " rotate(-90)" } else { "" };
    format!("translate({:.0} {:.0}){turn}", text.at.0, text.at.1)
}

fn text_element(text: &Text, content: &str, scale: f64, attributes: &str) -> String {
    let (size, content) = (scale * text.size, escape::html(content));
    format!("<text transform=\"{}\" font-size=\"{size:.0}\" {attributes}>{content}</text>\n", placement(text))
}

fn document(layout: &Layout, head: &str, body: &str) -> String {
    let (Layout { width, height, .. }, family) = (layout, layout.font.family());
    let (across, down) = (width * UNITS_PER_POINT, height * UNITS_PER_POINT);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{width:.2}pt\" height=\"{height:.2}pt\" viewBox=\"0 0 {across:.0} {down:.0}\" \
         font-family=\"{family}\" stroke-linejoin=\"round\" fill-rule=\"evenodd\">\n\
         {head}<rect width=\"{across:.0}\" height=\"{down:.0}\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}
