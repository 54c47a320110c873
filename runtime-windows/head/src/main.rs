//! The program that stands before a JAR on Windows: finds a Java, or unpacks one, and runs the JAR.

mod cache;
mod gzip;
mod jre;
mod jvm;
mod relay;
mod search;
mod settings;
#[allow(unsafe_code)]
mod system;
mod tar;
mod version;

use std::io::{self, Write};
use std::{env, process};

use settings::Settings;

/// An error is a message for the recipient.
type Result<T> = std::result::Result<T, String>;

fn main() {
    system::load_only_system_libraries();
    let archive = env::current_exe().unwrap_or_default();
    let name = archive.file_name().unwrap_or_default().to_string_lossy();
    let mut title = name.to_string();

    let outcome = Settings::read(&archive).and_then(|settings| {
        title = settings.label.clone().unwrap_or(title.clone());
        let java = match &settings.jre {
            Some(jre) => jre::provide(jre, &archive)?,
            None => search::find(&settings.java, &title)?,
        };
        jvm::run(&java, &archive, &title)
    });
    process::exit(outcome.unwrap_or_else(|message| {
        let _ = write!(io::stderr(), "{name}: {message}\r\n");
        if system::is_gui() {
            system::show_error(&title, &message);
        }
        1
    }));
}

/// What went wrong, without the system's number for it.
fn reason(cause: &io::Error) -> String {
    cause.to_string().split(" (os error").next().unwrap_or_default().trim_end_matches('.').to_owned()
}

fn damaged(part: &str) -> String {
    format!("this file is damaged or cut off (at {part}); get a fresh copy")
}
