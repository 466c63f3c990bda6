//! SVG to PDF and PNG, with the embedded fonts alone.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{self, Tree, fontdb};

use super::font::Font;

static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    let [sans, serif] = [Font::Sans, Font::Serif].map(|font| {
        let faces = fonts.load_font_source(fontdb::Source::Binary(Arc::new(font.bytes())));
        let family = faces.first().and_then(|&id| fonts.face(id)?.families.first());
        family.map(|(name, _)| name.clone()).unwrap_or_default()
    });
    fonts.set_sans_serif_family(sans);
    fonts.set_serif_family(serif);
    Arc::new(fonts)
});

/// One unit of the tree is one point.
pub fn parse(svg: &str) -> Result<Tree, String> {
    let options = usvg::Options { dpi: 72.0, fontdb: FONTS.clone(), ..usvg::Options::default() };
    Tree::from_str(svg, &options).map_err(|error| error.to_string())
}

pub fn pdf(tree: &Tree) -> Result<Vec<u8>, String> {
    svg2pdf::to_pdf(tree, Default::default(), Default::default()).map_err(|error| error.to_string())
}

pub fn png(tree: &Tree, dpi: f64) -> Result<Vec<u8>, String> {
    let scale = dpi as f32 / 72.0;
    let pixels = |points: f32| (points * scale).round() as u32;
    let (width, height) = (pixels(tree.size().width()), pixels(tree.size().height()));
    let mut image = Pixmap::new(width, height).ok_or("the picture is too large for a PNG file")?;
    image.fill(Color::WHITE);
    resvg::render(tree, Transform::from_scale(scale, scale), &mut image.as_mut());

    // Written here rather than by tiny-skia, whose files do not state their resolution.
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let per_metre = (dpi / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    let opaque: Vec<[u8; 3]> =
        image.data().as_chunks().0.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
    let written =
        encoder.write_header().and_then(|mut writer| writer.write_image_data(opaque.as_flattened()));
    written.map(|()| file).map_err(|error| error.to_string())
}
