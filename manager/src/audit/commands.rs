use std::io::{BufWriter, Write, stdout};

use dayend_tables::SafeCsv;

use super::routes::ListAudits;
use super::search::AuditSearch;
use super::service::AuditEntry;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, optional, row};
use crate::plumbing::shapes::Paging;

const COLUMNS: [&str; 10] =
    ["id", "madeOnDate", "maker", "permission", "resourceId", "result", "checker", "reason", "error", "payload"];

/// List who changed what, newest first, or export it all
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend audit --user admin --limit 100\n  dayend audit --export csv > audit.csv")]
pub struct Audit {
    /// Only this user's commands
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 20)]
    limit: u32,
    /// Print all entries in this form
    #[arg(long, value_name = "FORM", conflicts_with = "limit")]
    export: Option<Form>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Csv,
    Json,
}

impl Audit {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.export {
            None => return session.show(self.page(self.limit, None)).await,
            Some(Form::Csv) => {
                let mut csv = SafeCsv::new(stdout(), b',');
                csv.write_row(COLUMNS)?;
                self.for_each(session, |entry| Ok(csv.write_row(cells(&entry))?)).await?;
                csv.finish()?;
            }
            Some(Form::Json) => {
                let (mut out, mut mark) = (BufWriter::new(stdout()), "");
                write!(out, "[")?;
                self.for_each(session, |entry| {
                    Ok(write!(out, "{}\n{}", std::mem::replace(&mut mark, ","), serde_json::to_string(&entry)?)?)
                })
                .await?;
                writeln!(out, "\n]").and_then(|()| out.flush())?;
            }
        }
        Ok(Exit::Success)
    }

    fn page(&self, limit: u32, before_id: Option<i64>) -> ListAudits {
        let paging = Paging { offset: None, limit: Some(limit) };
        ListAudits { search: AuditSearch { maker: self.user.clone(), before_id, paging, ..AuditSearch::default() } }
    }

    async fn for_each(&self, session: &Session, mut visit: impl FnMut(AuditEntry) -> Result<()>) -> Result<()> {
        let mut before_id = None;
        loop {
            let entries = session.call(self.page(1_000, before_id)).await?;
            let Some(last) = entries.last() else { return Ok(()) };
            before_id = Some(last.id);
            entries.into_iter().try_for_each(&mut visit)?;
        }
    }
}

fn cells(entry: &AuditEntry) -> [String; 10] {
    let [checker, reason, error] = [&entry.checker, &entry.reason, &entry.error].map(|text| optional(text.as_ref()));
    row![
        entry.id,
        entry.made_on_date.to_rfc3339(),
        entry.maker,
        entry.permission,
        optional(entry.resource_id),
        entry.result,
        checker,
        reason,
        error,
        entry.payload
    ]
}

impl Present for Vec<AuditEntry> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("Nothing has been changed yet.");
        }
        let rows = self.iter().map(|entry| {
            row![
                entry.id,
                moment(entry.made_on_date),
                entry.maker,
                entry.permission,
                optional(entry.resource_id),
                entry.result,
                optional(entry.checker.as_ref()),
                optional(entry.error.as_ref())
            ]
        });
        page.table([">Id", "Time (UTC)", "User", "Command", ">On", "Result", "Checker", "Error"], rows);
    }
}
