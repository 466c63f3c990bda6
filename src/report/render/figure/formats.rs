//! From a figure to the bytes of its files.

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
        let layout = Layout::new(self, settings);
        let drawing = draw::draw(self, &layout)?;
        let converted = formats.iter().any(|format| matches!(format, Format::Pdf | Format::Png));
        let tree = converted.then(|| convert::parse(&svg::with_text(&drawing, &layout))).transpose()?;
        let contents = |format: &Format| match (format, &tree) {
            (Format::Pdf, Some(tree)) => convert::pdf(tree),
            (Format::Png, Some(tree)) => convert::png(tree, settings.dpi),
            (Format::Tex, _) => {
                Ok(pgfplots::source(self, &Layout::for_tex(self, settings), settings.look.font, paper)
                    .into_bytes())
            }
            _ => Ok(svg::with_outlines(&drawing, &layout, self).into_bytes()),
        };
        formats.iter().map(contents).collect()
    }

    /// Whether its legend was to go inside the axes, and would hide something there.
    pub fn lacks_room_for_legend(&self, formats: &[Format], settings: &Settings) -> bool {
        settings.look.legend == Legend::Inside
            && !self.legend.is_empty()
            && formats.iter().any(|&format| {
                let layout = if format == Format::Tex { Layout::for_tex } else { Layout::new };
                layout(self, settings).legend_frame.is_none()
            })
    }
}
