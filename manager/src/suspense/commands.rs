use std::io;

use dayend_loans::BusinessDate;

use super::routes::{AssignSuspense, ListSuspense, RefundSuspense};
use super::service::SuspensePage;
use crate::loans::commands::Which;
use crate::plumbing::cli::{Exit, Page, Present, Session, amounts, count, number, optional, row};
use crate::plumbing::{Key, Result};
use crate::reports::sheet::{Sheet, cells};

const PAGE: u32 = 1_000;

/// List the money that no loan has taken, and assign or refund it
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend suspense\n  \
    dayend suspense assign 4 --external-id LN-2024-0042\n  \
    dayend suspense refund 5 --reason 'Meant for the landlord'")]
pub struct Suspense {
    #[command(subcommand)]
    action: Option<Action>,
    /// Also list what is settled
    #[arg(long)]
    all: bool,
    /// Print all of it as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Post an item to a loan. A return reverses the loan's last payment of that amount
    Assign {
        item: i64,
        #[command(flatten)]
        loan: Which,
        /// [default: the day on which the money came]
        #[arg(long, value_name = "YYYY-MM-DD")]
        on: Option<BusinessDate>,
    },
    /// Book an item back to the fund source, since it goes back to its payer
    Refund { item: i64 },
}

impl Suspense {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action {
            Some(Action::Assign { item, loan, on }) => {
                _ = session.call(AssignSuspense { id: Key::Id(item), loan: loan.key()?, date: on }).await?
            }
            Some(Action::Refund { item }) => _ = session.call(RefundSuspense { id: Key::Id(item) }).await?,
            None => {}
        }
        let mut after = None;
        loop {
            let page = session.call(ListSuspense { all: self.all, after, limit: Some(PAGE) }).await?;
            if !self.csv {
                return session.output.show(&page);
            }
            page.sheet().write_csv(io::stdout(), after.is_none())?;
            let Some(next) = page.next else { return Ok(Exit::Success) };
            after = Some(next);
        }
    }
}

impl SuspensePage {
    fn sheet(&self) -> Sheet {
        let rows = self.items.iter().map(|one| {
            let state = <&str>::from(one.state).to_owned();
            cells![
                one.id,
                one.date,
                one.amount,
                one.currency,
                one.payer,
                one.text,
                one.reference,
                one.cause,
                state,
                one.loan_id
            ]
        });
        Sheet { header: "id,date,amount,currency,payer,text,reference,cause,state,loanId", rows: rows.collect() }
    }
}

impl Present for SuspensePage {
    fn present(&self, page: &mut Page) {
        page.line(match self.open {
            0 => "No money is in suspense.".into(),
            open => format!("In suspense: {} in {}.", amounts(&self.amount), count(open, "item")),
        });
        page.gap();
        let rows = self.items.iter().map(|one| {
            let settled = one.settled_on.map(|on| {
                format!("{} on {on}{}", <&str>::from(one.state), optional(one.loan_id.map(|id| format!(", loan {id}"))))
            });
            let why = settled.unwrap_or_else(|| one.cause.clone());
            row![one.id, one.date, number(one.amount), one.currency, optional(one.payer.as_ref()), one.text, why]
        });
        page.table([">Item", "Date", ">Amount", "", "Payer", "Text", "Why"], rows);
        if self.next.is_some() {
            page.heading("More items follow. --csv gives them all.");
        }
    }
}
