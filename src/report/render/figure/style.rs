//! Colours, dashes and markers.

use std::fmt;

pub use crate::report::settings::{Color, Marker};

pub type Point = (f64, f64);

impl Color {
    pub const BLACK: Color = Color(0, 0, 0);
    pub const WHITE: Color = Color(255, 255, 255);
    pub const GREY: Color = Color(150, 150, 150);
    pub const SHADE: Color = Color(225, 225, 225);

    /// With a `share` of another colour.
    pub fn mixed(self, other: Color, share: f64) -> Color {
        let mix = |a: u8, b: u8| (f64::from(a) + share * (f64::from(b) - f64::from(a))).round() as u8;
        Color(mix(self.0, other.0), mix(self.1, other.1), mix(self.2, other.2))
    }

    /// From pale yellow at 0 to dark blue at 1, darker all the way.
    pub fn ramp(share: f64) -> Color {
        const STOPS: [[f64; 3]; 3] = [[252.0, 246.0, 200.0], [95.0, 175.0, 185.0], [20.0, 45.0, 110.0]];
        let position = 2.0 * share.clamp(0.0, 1.0);
        let stop = usize::from(position > 1.0);
        let mix =
            |i: usize| STOPS[stop][i] + (position - stop as f64) * (STOPS[stop + 1][i] - STOPS[stop][i]);
        Color(mix(0) as u8, mix(1) as u8, mix(2) as u8)
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

impl Marker {
    pub fn is_filled(self) -> bool {
        matches!(self, Marker::Dot | Marker::Block | Marker::Star)
    }

    /// The strokes of the marker, within about the unit circle and with y upwards.
    pub fn strokes(self) -> Vec<Vec<Point>> {
        let polygon = |sides: u32, radius: f64, turn: f64| -> Vec<Vec<Point>> {
            let angles =
                (0..=sides).map(|i| (f64::from(i) + turn) * std::f64::consts::TAU / f64::from(sides));
            vec![angles.map(|angle| (radius * libm::sin(angle), radius * libm::cos(angle))).collect()]
        };
        match self {
            Marker::Circle | Marker::Dot => polygon(16, 1.0, 0.0),
            Marker::Square | Marker::Block => polygon(4, 1.25, 0.5),
            Marker::Triangle => polygon(3, 1.3, 0.0),
            Marker::Diamond => polygon(4, 1.25, 0.0),
            Marker::Pentagon => polygon(5, 1.15, 0.0),
            Marker::Star => {
                let spike =
                    |(i, &(x, y)): (usize, &Point)| if i % 2 == 0 { (x, y) } else { (0.4 * x, 0.4 * y) };
                vec![polygon(10, 2.0, 0.0)[0].iter().enumerate().map(spike).collect()]
            }
            Marker::Cross => vec![vec![(-1.0, -1.0), (1.0, 1.0)], vec![(-1.0, 1.0), (1.0, -1.0)]],
            Marker::Plus => vec![vec![(-1.3, 0.0), (1.3, 0.0)], vec![(0.0, -1.3), (0.0, 1.3)]],
        }
    }
}

/// Lengths are in points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    /// On and off in turn; empty for a solid line.
    pub dash: &'static [f64],
    pub marker: Option<Marker>,
}

impl Pen {
    /// Thin lines have small markers.
    pub fn marker_radius(self) -> f64 {
        1.9 * self.width.clamp(0.6, 1.0)
    }

    pub fn marker_stroke(self) -> f64 {
        0.37 * self.marker_radius()
    }

    pub fn plain(color: Color, width: f64) -> Pen {
        Pen { color, width, dash: &[], marker: None }
    }

    /// For points that no line joins.
    pub fn visible(self) -> Pen {
        self.marked(self.marker.unwrap_or(Marker::Dot))
    }

    pub fn marked(self, marker: Marker) -> Pen {
        Pen { marker: Some(marker), ..self }
    }
}
