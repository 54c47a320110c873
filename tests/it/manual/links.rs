use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

use super::pages;
use crate::harness::project;

fn every_page() -> Vec<PathBuf> {
    ["", "docs/guides", "docs/reference", "docs/internals"].into_iter().flat_map(pages).collect()
}

/// Without the fenced blocks.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("\n```").step_by(2).collect()
}

/// Each as a file and a heading's anchor, which may be empty.
fn links(page: &Path) -> Vec<(PathBuf, String)> {
    let prose = Regex::new("`[^`]*`").unwrap().replace_all(&prose(page), "").into_owned();
    let link = Regex::new(r"\]\(([^)#:]*)(?:#([^)]*))?\)").unwrap();
    let resolved = link.captures_iter(&prose).map(|found| {
        let file = if found[1].is_empty() { page.to_owned() } else { page.with_file_name(&found[1]) };
        (file, found.get(2).map_or("", |anchor| anchor.as_str()).to_owned())
    });
    resolved.collect()
}

fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in every_page() {
        for (file, anchor) in links(&page) {
            if !file.exists() || !anchor.is_empty() && !anchors(&file).contains(&anchor) {
                broken.push(format!("{}: {}#{anchor}", page.display(), file.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn every_page_is_in_its_index() {
    let indexes = [
        ("README.md", "docs/guides"),
        ("README.md", "docs/internals"),
        ("docs/reference/README.md", "docs/reference"),
    ];
    for (index, directory) in indexes {
        let listed = links(&project(index));
        for page in pages(directory).into_iter().filter(|page| *page != project(index)) {
            assert!(listed.iter().any(|(file, _)| *file == page), "{index} lacks {}", page.display());
        }
    }
}
