use serde::Serialize;
use serde_json::{Map, Value};

use super::routes::ListDatatables;
use super::routes::rows::{ReadRows, UpdateRow};
use super::view::DatatableView;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, row};
use crate::plumbing::shapes::pair;

/// List the tenant's own tables, or read or change their rows
///
/// `import loans --extra-columns` and the API make them.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend datatables\n  dayend datatables show scoring 17\n  dayend datatables set scoring 17 grade=B"
)]
pub struct Datatables {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// The rows of the loan, client, office or product with this id
    Show { datatable: String, id: i64 },
    /// Change its one row. An empty value empties a column
    Set {
        datatable: String,
        id: i64,
        #[arg(value_name = "COLUMN=VALUE", required = true, value_parser = pair)]
        values: Vec<(String, String)>,
    },
}

#[derive(Serialize)]
struct Rows(Vec<Map<String, Value>>);

impl Datatables {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let (datatable, entity_id) = match self.action {
            None => return session.show(ListDatatables { apptable: None }).await,
            Some(Action::Show { datatable, id }) => (datatable, id),
            Some(Action::Set { datatable, id, values }) => {
                let columns = values.into_iter().map(|(name, text)| (name, text.into())).collect();
                session.call(UpdateRow { datatable: datatable.clone(), entity_id: id, row_id: None, columns }).await?;
                (datatable, id)
            }
        };
        let rows = session
            .call(ReadRows { datatable, entity_id, row_id: None, generic_result_set: false, order: None })
            .await?;
        session.output.show(&Rows(serde_json::from_value(rows)?))
    }
}

impl Present for Vec<DatatableView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("There is no datatable.");
        }
        for table in self {
            let rows = if table.multi_row { "several rows" } else { "one row" };
            page.heading(format!(
                "{}, with {rows} for each {}",
                table.registered_table_name,
                table.application_table_name.key()
            ));
            let columns = table.column_header_data.iter();
            page.table(
                ["", "", ""],
                columns.map(|column| {
                    row![
                        column.column_name,
                        column.column_display_type.to_lowercase(),
                        if column.is_column_nullable { "" } else { "mandatory" }
                    ]
                }),
            );
        }
    }
}

impl Present for Rows {
    fn present(&self, page: &mut Page) {
        if self.0.is_empty() {
            page.line("It has no row.");
        }
        let text = |value: &Value| match value {
            Value::Null => String::new(),
            Value::String(text) => text.clone(),
            Value::Array(parts) => {
                let marks = ["", "-", "-", " ", ":", ":"].into_iter();
                marks.zip(parts).map(|(mark, part)| format!("{mark}{:02}", part.as_u64().unwrap_or_default())).collect()
            }
            other => other.to_string(),
        };
        for values in &self.0 {
            page.gap();
            page.table(["", ""], values.iter().map(|(name, value)| row![name, text(value)]));
        }
    }
}
