//! Finds the charset of an XML file, as the XML specification says to.

use std::path::Path;

use quick_xml::events::Event;

use crate::charset::Charset;
use crate::error::Problem;
use crate::text_file;

/// From the BOM, else from the declaration, else UTF-8. The error is a name that is not known.
pub(crate) fn charset(start: &[u8]) -> Result<Charset, String> {
    if let Some(form) = text_file::unicode_form(start) {
        return Ok(form);
    }
    let mut reader = quick_xml::Reader::from_reader(start);
    let declared = match reader.read_event() {
        Ok(Event::Decl(declaration)) => {
            declaration.encoding().and_then(Result::ok).map(|name| name.into_owned())
        }
        _ => None,
    };
    match declared {
        // With one byte for `<`, the file is in no wide form, whatever it says.
        Some(name) if !name.to_ascii_uppercase().starts_with("UTF-") => Charset::for_name(&name).ok_or(name),
        _ => Ok(Charset::UTF_8),
    }
}

/// The text of an XML file, without a BOM. `path` is for messages.
pub(crate) fn decode(bytes: &[u8], path: &Path) -> Result<String, Problem> {
    let fault =
        |why| Problem::error(format!("{} {why}", path.display())).help("save it as UTF-8, and declare that");
    let charset = charset(bytes).map_err(|name| fault(format!("declares the unknown charset `{name}`")))?;
    let mut text = String::new();
    let decoded = charset.decoder().decode(bytes, true, &mut text);
    decoded.map_err(|_| {
        fault(format!("is not valid {} (line {})", charset.name(), text.matches('\n').count() + 1))
    })?;
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}
