//! Reads `web.xml`. No DTD or entity is ever fetched or expanded.

use std::path::Path;

use quick_xml::NsReader;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;

use super::Api;
use super::members::Members;
use crate::error::Problem;
use crate::xml;

pub(super) const NAME: &str = "WEB-INF/web.xml";
const SIZE_LIMIT: u64 = 16 << 20;
const DEPTH_LIMIT: usize = 100;

/// The API that the WAR's descriptor is written for, if it has one that says.
pub(super) fn api(war: &mut Members) -> Result<Option<Api>, Problem> {
    let Some(position) = war.position(NAME) else { return Ok(None) };
    let shown = format!("{NAME} in {}", war.origin.display());
    let bytes = war.start(position, SIZE_LIMIT + 1)?;
    if bytes.len() as u64 > SIZE_LIMIT {
        return Err(Problem::error(format!("{shown} is larger than the limit of 16 MiB")));
    }
    let text = xml::decode(&bytes, Path::new(&shown))?;
    let mut reader = NsReader::from_str(&text);
    read(&mut reader).map_err(|why| {
        let before = text.bytes().take(reader.buffer_position().try_into().unwrap_or(usize::MAX));
        let line = before.filter(|&byte| byte == b'\n').count() + 1;
        Problem::error(format!("{shown} cannot be read (line {line}): {why}"))
            .help("correct it, and build the WAR again")
    })
}

fn read(reader: &mut NsReader<&[u8]>) -> Result<Option<Api>, String> {
    let (mut declared, mut root, mut depth) = (None, None, 0);
    loop {
        let (namespace, event) = reader.read_resolved_event().map_err(|cause| cause.to_string())?;
        if let Event::Start(element) | Event::Empty(element) = &event
            && depth == 0
        {
            if root.is_some() || element.local_name().as_ref() != "web-app" {
                return Err("it must be one <web-app> element".to_owned());
            }
            root = Some(api_of_root(&namespace, element));
        }
        match event {
            // The DTDs ended with Servlet 2.3.
            Event::DocType(text) if text.contains("DTD Web Application") => declared = Some(Api::Javax),
            Event::Start(_) if depth == DEPTH_LIMIT => {
                return Err(format!("elements may nest at most {DEPTH_LIMIT} deep"));
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof if depth > 0 => return Err("it ends before </web-app>".to_owned()),
            Event::Eof => return root.map(|api| api.or(declared)).ok_or("it has no <web-app>".to_owned()),
            _ => {}
        }
    }
}

fn api_of_root(namespace: &ResolveResult, root: &BytesStart) -> Option<Api> {
    if let ResolveResult::Bound(uri) = namespace {
        let uri: &str = uri.as_ref();
        if uri.contains("//jakarta.ee/") {
            return Some(Api::Jakarta);
        } else if uri.contains("//xmlns.jcp.org/") || uri.contains("//java.sun.com/") {
            return Some(Api::Javax);
        }
    }
    let version = root.try_get_attribute("version").ok()??.value;
    let major: u32 = version.trim().split('.').next()?.parse().ok()?;
    Some(if major < 5 { Api::Javax } else { Api::Jakarta })
}
