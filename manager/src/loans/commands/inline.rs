use dayend_store::INLINE_JOB;

use crate::loans::routes::nights;
use crate::loans::service::key_of;
use crate::plumbing::cli::{Exit, Session};
use crate::plumbing::{Key, Result};

/// Close the given loans now, also while the whole book is being closed
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend inline 17 18\n  dayend inline --external-id LN-2024-0042")]
pub struct Inline {
    #[arg(value_name = "ID", required = true)]
    ids: Vec<String>,
    /// The ids are the lender's own
    #[arg(long)]
    external_id: bool,
}

impl Inline {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        close_inline(session, &self.ids, self.external_id).await
    }
}

pub async fn close_inline(session: &Session, names: &[String], external: bool) -> Result<Exit> {
    let mut inline = nights::Inline { job: INLINE_JOB.into(), loan_ids: Vec::new(), loan_external_ids: Vec::new() };
    for name in names {
        match key_of(name, external)? {
            Key::Id(id) => inline.loan_ids.push(id),
            Key::Name(name) => inline.loan_external_ids.push(name),
        }
    }
    session.show(inline).await
}
