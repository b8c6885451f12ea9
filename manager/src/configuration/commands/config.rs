use std::collections::BTreeMap;

use serde::Serialize;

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
        #[arg(value_name = "true|false|NUMBER", value_parser = switch_or_number)]
        value: (Option<bool>, Option<u32>),
    },
}

fn switch_or_number(text: &str) -> Result<(Option<bool>, Option<u32>), &'static str> {
    Some((text.parse().ok(), text.parse().ok()))
        .filter(|value| *value != (None, None))
        .ok_or("it must be true, false or a whole number")
}

impl Action {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        if let Self::Set { name, value: (enabled, value) } = self {
            session.call(ChangeSetting { id: Key::Name(name), enabled, value }).await?;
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
            row![setting.name, setting.value.map_or(setting.enabled.to_string(), |value| value.to_string())]
        });
        page.table(["", ""], rows);
    }
}
