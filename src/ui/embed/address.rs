//! An embedded figure's address: its parts, and what it is a figure of. docs/formats.md has the layout.

/// site/host.js knows it too.
const PREFIX: &str = "s2.figure.";

/// What may stand with the chart.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Slider,
    Figures,
    Objectives,
    Weights,
    Shorts,
    Player,
    Correlation,
    Asset,
}

impl Part {
    pub const ALL: [Self; 8] = [
        Self::Slider,
        Self::Figures,
        Self::Objectives,
        Self::Weights,
        Self::Shorts,
        Self::Player,
        Self::Correlation,
        Self::Asset,
    ];

    /// Its name in an address, and its label.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Slider => ("slider", "The slider"),
            Self::Figures => ("figures", "The answer’s figures"),
            Self::Objectives => ("objectives", "The list of objectives"),
            Self::Weights => ("weights", "The weights"),
            Self::Shorts => ("shorts", "Short selling"),
            Self::Player => ("player", "The solver’s steps"),
            Self::Correlation => ("correlation", "A correlation"),
            Self::Asset => ("asset", "An asset’s figures"),
        }
    }

    pub fn label(self) -> &'static str {
        self.words().1
    }
}

pub struct FigureLink {
    pub parts: Vec<Part>,
    /// The fragment of a scenario, or of a lesson's page.
    pub subject: String,
}

impl FigureLink {
    pub fn to_fragment(&self) -> String {
        let names: Vec<&str> = self.parts.iter().map(|part| part.words().0).collect();
        format!("{PREFIX}{}~{}", names.join("-"), self.subject)
    }

    /// None if the fragment is not a figure's at all.
    pub fn parse(fragment: &str) -> Option<Self> {
        // Some editors escape a tilde.
        let payload = fragment.strip_prefix(PREFIX)?.replace("%7E", "~").replace("%7e", "~");
        let (names, subject) = payload.split_once('~').unwrap_or_default();
        let parts = Part::ALL.into_iter().filter(|part| names.split('-').any(|name| name == part.words().0));
        Some(Self { parts: parts.collect(), subject: subject.into() })
    }
}
