//! Colours. They mirror the custom properties in style/base.css.

use plotters::style::RGBColor;

/// Okabe and Ito's colours, then Paul Tol's, both made for colour-blind readers.
const SERIES: [u32; 11] =
    [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x999933, 0x8877cc, 0x44aa99, 0xaa4499, 0xbba04a];

const PROJECTOR_SCALE: f64 = 1.7;

const fn rgb(hex: u32) -> RGBColor {
    RGBColor((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scheme {
    Light,
    Dark,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TextSize {
    Usual,
    /// For a projector.
    Large,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Theme {
    pub paper: RGBColor,
    pub ink: RGBColor,
    pub muted: RGBColor,
    pub accent: RGBColor,
    /// For limits and the inner loop.
    pub warm: RGBColor,
    /// The size of text, in pixels: one em.
    pub text: f64,
    /// How many times thicker than usual lines, dots and dashes are. What is faint is as many coats stronger.
    pub scale: f64,
}

impl Theme {
    pub fn new(scheme: Scheme, size: TextSize) -> Self {
        let text = match size {
            TextSize::Usual => 12.0,
            TextSize::Large => 18.0,
        };
        let scale = if size == TextSize::Large { PROJECTOR_SCALE } else { 1.0 };
        match scheme {
            Scheme::Light => Self {
                paper: rgb(0xffffff),
                ink: rgb(0x1b2330),
                muted: rgb(0x5d6777),
                accent: rgb(0x1560c4),
                warm: rgb(0xa84a06),
                text,
                scale,
            },
            Scheme::Dark => Self {
                paper: rgb(0x171c25),
                ink: rgb(0xe9edf4),
                muted: rgb(0x9ca7b8),
                accent: rgb(0x74b0ff),
                warm: rgb(0xf5a55c),
                text,
                scale,
            },
        }
    }

    /// The colour of one of several series. They repeat after the last.
    pub fn series(&self, index: usize) -> RGBColor {
        rgb(SERIES[index % SERIES.len()])
    }

    pub fn green(&self) -> RGBColor {
        self.series(2)
    }

    pub fn pink(&self) -> RGBColor {
        self.series(3)
    }

    pub fn sky_blue(&self) -> RGBColor {
        self.series(4)
    }

    /// `share` of the way from the paper to `colour`, or further on a projector.
    pub fn tint(&self, colour: RGBColor, share: f64) -> RGBColor {
        self.exact_tint(colour, self.opacity(share))
    }

    /// The same on any screen, for a share that stands for a value.
    pub fn exact_tint(&self, colour: RGBColor, share: f64) -> RGBColor {
        blend(self.paper, colour, share)
    }

    /// That of `scale` coats, each of the `usual` opacity.
    pub fn opacity(&self, usual: f64) -> f64 {
        if self.scale == 1.0 { usual } else { 1.0 - (1.0 - usual).max(0.0).powf(self.scale) }
    }

    /// A series' colour, taken far enough towards the ink to be read as text.
    pub fn legible(&self, colour: RGBColor) -> RGBColor {
        blend(colour, self.ink, 0.35)
    }
}

fn blend(from: RGBColor, to: RGBColor, share: f64) -> RGBColor {
    let mix = |from: u8, to: u8| (f64::from(from) + share * (f64::from(to) - f64::from(from))) as u8;
    RGBColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}
