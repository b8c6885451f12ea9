use dayend_store::HEAD_OFFICE;

use super::routes::ListOffices;
use super::service::Office;
use crate::plumbing::cli::{Exit, Page, Present, Session, optional, row};
use crate::plumbing::register::{Create, Numbered};
use crate::plumbing::shapes::Sorting;
use crate::plumbing::{Refusal, Result};

/// List the offices, or add one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend offices add North\n  dayend offices add Harbour --under North\n  \
    dayend users add ada --role teller --office Harbour")]
pub struct Offices {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Your office and those below it (the default)
    List,
    /// Add an office
    Add {
        name: String,
        /// The name of the office above it [default: the head office]
        #[arg(long, value_name = "NAME")]
        under: Option<String>,
        /// What your files call it
        #[arg(long, value_name = "ID")]
        external_id: Option<String>,
    },
}

impl Offices {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let tree = ListOffices {
            sorting: Sorting { order_by: Some("hierarchy".into()), sort_order: None },
            ..ListOffices::default()
        };
        let Some(Action::Add { name, under, external_id }) = self.action else { return session.show(tree).await };
        let mut parent = HEAD_OFFICE;
        if let Some(under) = under {
            let is_it = |office: &Numbered<Office>| office.fields.name.to_lowercase() == under.to_lowercase();
            parent =
                session.call(tree).await?.into_iter().find(is_it).ok_or_else(|| Refusal::unknown("office", &under))?.id;
        }
        session.show(Create { fields: Office { name, parent_id: Some(parent), opening_date: None, external_id } }).await
    }
}

impl Present for Vec<Numbered<Office>> {
    fn present(&self, page: &mut Page) {
        let rows = self.iter().map(|Numbered { id, fields: office }| {
            let parent =
                self.iter().find(|other| other.id == office.parent_id.unwrap_or(HEAD_OFFICE) && *id != HEAD_OFFICE);
            row![
                id,
                office.name,
                optional(parent.map(|parent| &parent.fields.name)),
                optional(office.external_id.as_ref())
            ]
        });
        page.table([">Id", "Office", "Under", "External id"], rows);
    }
}
