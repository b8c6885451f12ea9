use rust_decimal::Decimal;

use super::criteria::{Criteria, ProductLink, ProvisionRange};
use super::routes::RemoveCriteria;
use crate::accounting::Account;
use crate::plumbing::cli::{Exit, Page, Present, Session, row};
use crate::plumbing::register::{Create, List, Numbered};
use crate::plumbing::{Explain as _, Key, Result};

const ALLOWANCE: &str = "1190";

/// List, add or remove the percentages that are set aside for loan losses
///
/// `dayend report provisions` shows what they come to, and the job LA_GLPR posts that.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend provisions add standard --range 0-30=1 --range 31-90=25 --range 91-=100\n  \
    dayend jobs run LA_GLPR")]
pub struct Provisions {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Add a set of percentages
    Add {
        name: String,
        /// Days overdue, and the percentage of the principal. The last range may have no end
        #[arg(long = "range", value_name = "FROM-TO=PERCENT", value_parser = range, required = true)]
        ranges: Vec<(u32, Option<u32>, Decimal)>,
        /// The products that it is for [default: all that no other set names]
        #[arg(long = "product", value_name = "ID")]
        products: Vec<i32>,
        /// The account that holds the provision. The default one is added to the chart if it is missing
        #[arg(long, value_name = "CODE", default_value = ALLOWANCE)]
        allowance_account: String,
        #[arg(long, value_name = "CODE", default_value = "5000")]
        expense_account: String,
    },
    /// Remove a set. The next posting releases what it has set aside
    Remove { name: String },
}

fn range(text: &str) -> Result<(u32, Option<u32>, Decimal), &'static str> {
    let read = || {
        let (days, percent) = text.split_once('=')?;
        let (first, last) = days.split_once('-')?;
        let last = if last.is_empty() { None } else { Some(last.parse().ok()?) };
        Some((first.parse().ok()?, last, percent.trim_end_matches('%').parse().ok()?))
    };
    read().ok_or("must look like 31-90=25, or 91-=100")
}

async fn account_id(session: &Session, code: &str) -> Result<i32> {
    let find = async || -> Result<_> {
        let chart = session.call(List::<Account>::default()).await?;
        Ok(chart.iter().find(|account| account.fields.gl_code == code).and_then(|account| account.id.try_into().ok()))
    };
    if code == ALLOWANCE && find().await?.is_none() {
        let fields =
            Account { name: "Allowance for loan losses".into(), gl_code: code.into(), kind: 1, ..Account::default() };
        session.call(Create { fields }).await?;
    }
    find().await?.with_context(|| format!("no account has the code {code}"))
}

impl Provisions {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action {
            Some(Action::Add { name, ranges, products, allowance_account, expense_account }) => {
                let expense_account = account_id(session, &expense_account).await?;
                let liability_account = account_id(session, &allowance_account).await?;
                let definitions =
                    ranges.into_iter().map(|(min_age, max_age, provisioning_percentage)| ProvisionRange {
                        category_id: None,
                        category_name: None,
                        min_age,
                        max_age,
                        provisioning_percentage,
                        liability_account,
                        expense_account,
                    });
                let loan_products = products.into_iter().map(|id| ProductLink { id }).collect();
                let fields = Criteria { criteria_name: name, loan_products, definitions: definitions.collect() };
                session.call(Create { fields }).await?;
            }
            Some(Action::Remove { name }) => _ = session.call(RemoveCriteria { id: Key::guess(&name) }).await?,
            None => {}
        }
        session.show(List::<Criteria>::default()).await
    }
}

impl Present for Vec<Numbered<Criteria>> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("Nothing is set aside for loan losses. `dayend provisions add` changes that.");
        }
        let rows = self.iter().map(|Numbered { id, fields }| {
            let products = Vec::from_iter(fields.loan_products.iter().map(|link| link.id.to_string())).join(", ");
            let ranges =
                fields.definitions.iter().map(|range| format!("{}: {}%", range.days(), range.provisioning_percentage));
            let products = if products.is_empty() { "all others".into() } else { products };
            row![id, fields.criteria_name, products, Vec::from_iter(ranges).join(", ")]
        });
        page.table([">Id", "Name", "Products", "Days overdue"], rows);
    }
}
