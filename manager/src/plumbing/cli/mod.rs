//! What every command is built with.

mod bars;
mod client;
mod output;
mod session;
mod text;

pub use client::Client;
pub use output::{Exit, Output, Present};
pub use session::{Session, Target};
pub(crate) use text::row;
pub use text::{Page, amounts, count, duration, moment, number, optional, plain, printable, unless_zero};

use std::path::Path;

use dayend_settings::read_text;
use serde_json::{Map, Value};

use crate::plumbing::{Explain as _, Result};

pub fn read_settings(file: &Path) -> Result<Map<String, Value>> {
    serde_json::from_str(&read_text(file)?).with_context(|| format!("{} must hold one JSON object", file.display()))
}
