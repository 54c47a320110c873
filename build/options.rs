//! A constant for each of the recipient's options.

use super::java::Source;
use super::rust::Modules;

pub fn constants(sources: &[Source]) -> Result<String, String> {
    let mut modules = Modules::default();
    for source in sources.iter().filter(|source| source.is_table_of("Options")) {
        for option in source.constants()? {
            let (Some(name), Some(help)) = (option.value.strip_prefix("\"--"), option.element("help")) else {
                return Err(
                    source.fault(&format!("{} needs two dashes and @Option(help = ...)", option.name))
                );
            };
            let value = option.element("value").map_or("None".to_owned(), |value| format!("Some({value})"));
            let fields = format!("name: \"{name}, value: {value}, help: Cow::Borrowed({help})");
            // The server of a WAR prints its own help, so the builder need not name its options.
            let allowance = if source.package == "war" { "#[allow(dead_code)] " } else { "" };
            let start = format!("{allowance}pub(crate) const {}", option.name);
            modules
                .add(&source.package, &format!("{start}: RecipientOption = RecipientOption {{ {fields} }};"));
        }
    }
    Ok(modules.into_code())
}
