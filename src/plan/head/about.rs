//! What a head knows of the JAR behind it.

use crate::plan::icon::Icon;
use crate::plan::launch::version::{OLDEST, Range, Version};

#[derive(Clone, Debug)]
pub(crate) struct About {
    pub label: Option<String>,
    pub title: Option<String>,
    pub version: Option<String>,
    pub vendor: Option<String>,
    pub icon: Option<Icon>,
    pub java: Range,
}

impl About {
    /// `attribute` looks a name up in the main section of the JAR's manifest.
    pub(crate) fn new<'a>(java: Option<Range>, attribute: impl Fn(&str) -> Option<&'a str>) -> Self {
        let text = |name| attribute(name).filter(|value| !value.is_empty()).map(str::to_owned);
        Self {
            label: None,
            title: text("Implementation-Title"),
            version: text("Implementation-Version"),
            vendor: text("Implementation-Vendor"),
            icon: None,
            java: java.unwrap_or(Range { min: Version::of_feature(OLDEST), max: None }),
        }
    }
}
