//! Draws a figure as plotters charts, one for each plotting area.

use std::convert::Infallible;

use plotters::coord::Shift;
use plotters::prelude::{
    ChartBuilder, Color as _, DrawingArea, DrawingAreaErrorKind, FontTransform, IntoDrawingArea, IntoFont,
    RGBColor, Rectangle, ShapeStyle, Text, TextStyle,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::canvas::{Canvas, Drawing, UNITS_PER_POINT, units};
use super::elements::{Coordinate, Shape};
use super::font::LEADING;
use super::layout::{Area, GAP, KEY_WIDTH, Layout, SMALL, TICK};
use super::model::{Figure, Key, Layer};
use super::style::{Color, Point};

type Sheet<'a> = DrawingArea<Canvas<'a>, Shift>;
type Painted = Result<(), DrawingAreaErrorKind<Infallible>>;

pub fn draw(figure: &Figure, layout: &Layout) -> Result<Drawing, String> {
    let mut drawing = Drawing::default();
    let size = (units(layout.width) as u32, units(layout.height) as u32);
    paint(&Canvas { drawing: &mut drawing, size, font: layout.font }.into_drawing_area(), figure, layout)
        .map_err(|error| error.to_string())?;
    Ok(drawing)
}

fn paint(sheet: &Sheet<'_>, figure: &Figure, layout: &Layout) -> Painted {
    for (index, area) in layout.areas.iter().enumerate() {
        chart(sheet, figure, layout, index)?;
        let above = ((area.left + area.right) / 2.0, area.top - 1.0);
        write(sheet, &area.heading, above, style(layout.tick_size, HPos::Center, VPos::Bottom))?;
    }
    axis_labels(sheet, layout)?;
    write(
        sheet,
        &layout.heading,
        (layout.heading_centre, 1.0),
        style(layout.font_size, HPos::Center, VPos::Top),
    )?;
    legend(sheet, figure, layout)?;
    let small = style(SMALL * layout.font_size, HPos::Center, VPos::Top);
    write(sheet, &layout.note, (layout.width / 2.0, layout.note_top), small)
}

/// A builder whose plotting area is `area`, with labels to the left edge and down to `foot`.
fn builder<'a, 'b>(
    sheet: &'a Sheet<'b>,
    layout: &Layout,
    area: &Area,
    foot: f64,
) -> ChartBuilder<'a, 'a, Canvas<'b>> {
    let mut builder = ChartBuilder::on(sheet);
    builder
        .margin_top(units(area.top))
        .margin_right(units(layout.width - area.right))
        .margin_bottom(units(layout.height - foot))
        .x_label_area_size(units(foot - area.bottom))
        .y_label_area_size(units(area.left));
    builder
}

/// The grid, ticks, layers and frame of one plotting area.
fn chart(sheet: &Sheet<'_>, figure: &Figure, layout: &Layout, index: usize) -> Painted {
    let (area, Figure { x, y, .. }) = (&layout.areas[index], figure);
    let mut chart = builder(sheet, layout, area, layout.height).build_cartesian_2d(
        Coordinate { axis: x, ticks: &layout.x_ticks, labelled: area.x_labelled },
        Coordinate { axis: y, ticks: &layout.y_ticks, labelled: area.y_labelled },
    )?;
    let labels = style(layout.tick_size, HPos::Center, VPos::Center);
    let turn = if layout.x_ticks_turned { FontTransform::Rotate90 } else { FontTransform::None };
    let mut mesh = chart.configure_mesh();
    mesh.bold_line_style(line(Color::SHADE, 0.3))
        .axis_style(line(Color::BLACK, 0.5))
        .set_all_tick_mark_size(units(TICK))
        .x_label_style(labels.transform(turn))
        .y_label_style(labels);
    if !x.grid {
        mesh.disable_x_mesh();
    }
    if !y.grid {
        mesh.disable_y_mesh();
    }
    mesh.draw()?;

    let plot = chart.plotting_area();
    for layer in figure.layers_in(index) {
        match layer {
            Layer::Line(points, pen) => plot.draw(&Shape::line(points, *pen))?,
            Layer::Marks(points, pen) => plot.draw(&Shape::marks(points, *pen))?,
            Layer::Area(rings, color) => plot.draw(&Shape::area(rings, *color))?,
            Layer::Text(at, text, color, share) if layout.fits(text, *share, y) => {
                let (small, ink) = (style(SMALL * layout.font_size, HPos::Center, VPos::Center), rgb(*color));
                plot.draw(&Text::new(text.clone(), *at, small.color(&ink)))?;
            }
            Layer::Text(..) => {}
        }
    }
    plot.draw(&Rectangle::new([(x.low, y.low), (x.high, y.high)], line(Color::BLACK, 0.5)))
}

/// Panels share them, so they belong to a chart that spans all.
fn axis_labels(sheet: &Sheet<'_>, layout: &Layout) -> Painted {
    builder(sheet, layout, &layout.frame, layout.x_label_foot)
        .build_cartesian_2d(0..1, 0..1)?
        .configure_mesh()
        .disable_mesh()
        .disable_axes()
        .axis_desc_style(style(layout.font_size, HPos::Center, VPos::Center))
        .x_desc(layout.x_label.join("\n"))
        .y_desc(layout.y_label.join("\n"))
        .draw()
}

/// plotters' legend is a single column inside the axes, where it hides curves.
fn legend(sheet: &Sheet<'_>, figure: &Figure, layout: &Layout) -> Painted {
    let size = layout.legend_size;
    if let Some(frame) = &layout.legend_frame {
        let corners =
            [(frame.left, frame.top), (frame.right, frame.bottom)].map(|(x, y)| (units(x), units(y)));
        sheet.draw(&Rectangle::new(corners, rgb(Color::WHITE).filled()))?;
        sheet.draw(&Rectangle::new(corners, line(Color::GREY, 0.3)))?;
    }
    for (&(key, _), (left, top, lines)) in figure.legend.iter().zip(&layout.legend) {
        let at = |share: f64, rise: f64| {
            (units(left + share * KEY_WIDTH), units(top + (LEADING / 2.0 - rise) * size))
        };
        if let Key::Line(pen) = key {
            sheet.draw(&Shape::line(&[at(0.0, 0.0), at(1.0, 0.0)], pen))?;
        }
        match key {
            Key::Line(pen) | Key::Mark(pen) => sheet.draw(&Shape::marks(&[at(0.5, 0.0)], pen))?,
            Key::Swatch(color) => {
                sheet.draw(&Rectangle::new([at(0.0, 0.4), at(1.0, -0.4)], rgb(color).filled()))?
            }
        }
        write(sheet, lines, (left + KEY_WIDTH + GAP, top + 0.1 * size), style(size, HPos::Left, VPos::Top))?;
    }
    Ok(())
}

fn write(sheet: &Sheet<'_>, lines: &[String], (x, y): Point, style: TextStyle<'_>) -> Painted {
    sheet.draw_text(&lines.join("\n"), &style, (units(x), units(y)))
}

fn style(size: f64, along: HPos, across: VPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size * UNITS_PER_POINT).into_font()).pos(Pos::new(along, across))
}

fn line(color: Color, width: f64) -> ShapeStyle {
    rgb(color).stroke_width(units(width) as u32)
}

fn rgb(Color(red, green, blue): Color) -> RGBColor {
    RGBColor(red, green, blue)
}
