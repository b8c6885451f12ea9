use std::collections::BTreeMap;

use serde::Serialize;

use crate::configuration::is_choice;
use crate::configuration::routes::{ChangeSetting, Configuration, ListSettings};
use crate::plumbing::cli::{Exit, Page, Present, Session, row};
use crate::plumbing::{Key, Result};

/// Print the effective settings without secrets, or see and change what a tenant stores
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend config\n  dayend config tenant\n  dayend config set nightly-catch-up true")]
pub struct Config {
    #[command(subcommand)]
    pub action: Option<Action>,
}

#[derive(clap::Subcommand)]
pub enum Action {
    /// The switches and numbers in the tenant's database
    Tenant,
    /// Change one of those
    Set {
        name: String,
        /// Or a word, for a setting that is a choice
        #[arg(value_name = "true|false|NUMBER", value_parser = any_value)]
        value: String,
    },
}

fn any_value(text: &str) -> Result<String, &'static str> {
    let is_one = text.parse::<bool>().is_ok() || text.parse::<u32>().is_ok() || is_choice(text);
    is_one.then(|| text.to_owned()).ok_or("it must be true, false, a whole number, or a word that the setting takes")
}

impl Action {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        if let Self::Set { name, value: text } = self {
            let (enabled, value) = (text.parse().ok(), text.parse().ok());
            let string_value = (enabled.is_none() && value.is_none()).then_some(text);
            session.call(ChangeSetting { id: Key::Name(name), enabled, value, string_value }).await?;
        }
        session.show(ListSettings {}).await
    }
}

/// By their names in the settings file.
#[derive(Serialize)]
pub struct Effective(pub BTreeMap<String, String>);
impl Present for Effective {
    fn present(&self, page: &mut Page) {
        page.table(["", ""], self.0.iter().map(|(name, value)| row![name, value]));
    }
}

impl Present for Configuration {
    fn present(&self, page: &mut Page) {
        let rows = self.global_configuration.iter().map(|setting| {
            let value = setting.value.map(|value| value.to_string()).or_else(|| setting.string_value.clone());
            row![setting.name, value.unwrap_or_else(|| setting.enabled.to_string())]
        });
        page.table(["", ""], rows);
    }
}
