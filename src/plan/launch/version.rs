//! Versions of Java, and the ranges that an application accepts.

use std::fmt::{self, Display};

use crate::error::Problem;
use crate::manifest::Header;

/// The oldest Java that can start an archive.
pub(crate) const OLDEST: u32 = 8;

/// One to four numbers, the feature release first: `1.8.0_402` is 8, 0, 402.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Version(Vec<u32>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub min: Version,
    /// Stands for every version that begins with these numbers.
    pub max: Option<Version>,
}

impl Version {
    pub(crate) fn of_feature(feature: u32) -> Self {
        Self(vec![feature])
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let number = |part: &str| part.parse::<u16>().ok().filter(|_| !part.starts_with('+')).map(u32::from);
        let numbers: Vec<u32> =
            text.strip_prefix("1.").unwrap_or(text).split(['.', '_']).map(number).collect::<Option<_>>()?;
        (numbers.len() <= 4 && numbers[0] > 1).then_some(Self(numbers))
    }

    pub(crate) fn feature(&self) -> u32 {
        self.0[0]
    }
}

impl Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(u32::to_string).collect::<Vec<_>>().join("."))
    }
}

impl Range {
    pub(crate) fn parse(header: &Header) -> Result<Self, Problem> {
        let range = Self::from_text(&header.value).ok_or_else(|| {
            header
                .error(format!("`{}` is not a range of Java versions", header.value))
                .help("write `17+` for 17 or later, `11-21` for those and all between, or `17` for 17 alone")
        })?;
        match &range.max {
            Some(max) if *max < range.min && !range.min.0.starts_with(&max.0) => Err(header
                .error(format!("no Java is in the range {range}"))
                .help("put the lower version first")),
            Some(max) if max.feature() < OLDEST => {
                Err(header.error(format!("an archive needs Java {OLDEST} or later")))
            }
            _ => Ok(range),
        }
    }

    fn from_text(text: &str) -> Option<Self> {
        // An early-access build counts as its release.
        let text = text.to_ascii_lowercase().replace("-ea", "");
        if let Some(min) = text.strip_suffix('+') {
            return Some(Self { min: Version::parse(min)?, max: None });
        }
        let (min, max) = text.split_once('-').unwrap_or((&text, &text));
        Some(Self { min: Version::parse(min)?, max: Some(Version::parse(max)?) })
    }

    pub(crate) fn lowest(&self) -> String {
        self.min.to_string()
    }

    /// Empty if there is none.
    pub(crate) fn highest(&self) -> String {
        self.max.as_ref().map(Version::to_string).unwrap_or_default()
    }
}

impl Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.max {
            None => write!(f, "{} or later", self.min),
            Some(max) if *max == self.min => write!(f, "{max}"),
            Some(max) => write!(f, "{} to {max}", self.min),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<String> {
        Range::parse(&Header::new("_JarX_JavaVersion", text)).ok().map(|range| range.to_string())
    }

    #[test]
    fn ranges_take_every_spelling_of_a_version() {
        for (text, meaning) in [
            ("17+", "17 or later"),
            ("11 - 21", "11 to 21"),
            ("17", "17"),
            ("1.8.0_402+", "8.0.402 or later"),
            ("11.0.9.1-11", "11.0.9.1 to 11"),
            ("21-25-ea", "21 to 25"),
        ] {
            assert_eq!(read(text).as_deref(), Some(meaning));
        }
    }

    #[test]
    fn what_is_no_range_is_refused() {
        for text in
            ["", "+", "17-", "21-11", ">=17", "1.7", "1", "17.x", "1.2.3.4.5.6+", "99999999999+", "17++"]
        {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
