//! From a figure to the bytes of its files.

use super::font::Font;
use super::layout::Layout;
use super::model::Figure;
use super::{convert, draw, pgfplots, svg};
use crate::report::render::Paper;
use crate::report::settings::{Format, Legend, Settings};

impl Figure {
    /// The contents of one file for each of `formats`.
    pub fn render(
        &self,
        formats: &[Format],
        settings: &Settings,
        paper: &Paper<'_>,
    ) -> Result<Vec<Vec<u8>>, String> {
        let layout = Layout::new(self, settings, settings.look.font.unwrap_or_default());
        let drawing = draw::draw(self, &layout)?;
        let converted = formats.iter().any(|format| matches!(format, Format::Pdf | Format::Png));
        let tree = converted.then(|| convert::parse(&svg::with_text(&drawing, &layout))).transpose()?;
        // At small sizes TeX's fonts are wider than our serif one, and about as wide as the sans.
        let for_tex = (layout.font != Font::Sans).then(|| Layout::new(self, settings, Font::Sans));
        let contents = |format: &Format| match (format, &tree) {
            (Format::Pdf, Some(tree)) => convert::pdf(tree),
            (Format::Png, Some(tree)) => convert::png(tree, settings.dpi),
            (Format::Tex, _) => {
                Ok(pgfplots::source(self, for_tex.as_ref().unwrap_or(&layout), settings.look.font, paper)
                    .into_bytes())
            }
            _ => Ok(svg::with_outlines(&drawing, &layout, self).into_bytes()),
        };
        formats.iter().map(contents).collect()
    }

    /// Whether its legend was to go inside the axes, and would hide something there.
    pub fn lacks_room_for_legend(&self, settings: &Settings) -> bool {
        settings.look.legend == Legend::Inside
            && !self.legend.is_empty()
            && Layout::new(self, settings, settings.look.font.unwrap_or_default()).legend_frame.is_none()
    }
}
