use clap::value_parser;
use dayend_loans::BusinessDate;

use super::arguments::Which;
use super::hardship::Hardship;
use super::inline::close_inline;
use super::lifecycle::Lifecycle;
use super::servicing::Servicing;
use crate::closing::routes::Retry;
use crate::closing::routes::unclosed::ListSetAside;
use crate::loans::lists::LoanList;
use crate::loans::nights::TagCount;
use crate::loans::preview::Preview;
use crate::loans::routes::corrections::{Correct, ListCorrections, Uncorrect};
use crate::loans::routes::nights::{CountTags, Explain};
use crate::loans::routes::owners::MoveLoan;
use crate::loans::routes::reading::ShowLoan;
use crate::plumbing::cli::{Exit, Page, Present, Session, number, row};
use crate::plumbing::shapes::pair;
use crate::plumbing::{Error, Key, Result};
use crate::reports::lines::Form;
use crate::reports::pages;

/// Look at a loan or change it, or see the loans that are set aside
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend loan show 17\n  \
    dayend loan show --external-id LN-2024-0042 --json\n  \
    dayend loan pay 17 250.00 --on 2026-03-02\n  \
    dayend loan reschedule 17 --from 2026-05-10 --due 2026-05-25 --dry-run\n  \
    dayend loan explain 17 --date 2026-03-01\n  \
    dayend loan set-aside\n  \
    dayend loan retry")]
pub struct Loan {
    #[command(subcommand)]
    action: Action,
    /// Only show the schedule before and after a change, and what would be posted
    #[arg(long, global = true)]
    pub dry_run: bool,
}

#[derive(clap::Subcommand)]
enum Action {
    /// All loans with their balances, as `dayend report loans` has them
    List(Form),
    /// Terms, balances, schedule and transactions
    Show(Which),
    /// Which steps ran for it in one night, and what each did
    Explain {
        #[command(flatten)]
        loan: Which,
        /// The day that was closed [default: the day before the business date]
        #[arg(long, value_name = "YYYY-MM-DD")]
        date: Option<BusinessDate>,
    },
    /// Correct its borrower or a DATATABLE.COLUMN, so that later imports leave that alone, and list its corrections
    Correct {
        #[command(flatten)]
        loan: Which,
        #[arg(value_name = "FIELD=VALUE", value_parser = pair)]
        changes: Vec<(String, String)>,
        /// Remove this field's correction, which brings the source's value back
        #[arg(long, value_name = "FIELD")]
        undo: Vec<String>,
    },
    /// Move a loan that has no client to another office, with its balances
    Move {
        #[command(flatten)]
        loan: Which,
        /// Its name, external id or id
        office: String,
    },
    /// The tags that steps have set, with their numbers of loans
    Tags,
    /// List the loans that a close could not close, with step, date and error
    SetAside {
        /// How many at most
        #[arg(long, value_name = "N", default_value_t = 1_000, value_parser = value_parser!(u32).range(1..=100_000))]
        limit: u32,
    },
    /// Close the loans that are set aside now, all or the given ones
    Retry {
        #[arg(value_name = "ID")]
        ids: Vec<String>,
        /// The ids are the lender's own
        #[arg(long)]
        external_id: bool,
    },
    #[command(flatten)]
    Servicing(Servicing),
    #[command(flatten)]
    Lifecycle(Lifecycle),
    #[command(flatten)]
    Hardship(Hardship),
}

impl Loan {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        self.action.run(session).await.or_else(|error| match error.cause() {
            Error::Tried(json) => session.output.show(&serde_json::from_str::<Preview>(json)?),
            _ => Err(error),
        })
    }
}

impl Action {
    async fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::List(form) => {
                pages::print(session, |after| LoanList { after, office: Default::default() }, &form).await
            }
            Self::Show(loan) => session.show(ShowLoan { loan: loan.key()?, with_transactions: None }).await,
            Self::Explain { loan, date } => session.show(Explain { loan: loan.key()?, date }).await,
            Self::Correct { loan, changes, undo } => {
                for (field, value) in changes {
                    session.call(Correct { loan: loan.key()?, field, value: value.into() }).await?;
                }
                for field in undo {
                    session.call(Uncorrect { loan: loan.key()?, field }).await?;
                }
                session.show(ListCorrections { loan: loan.key()? }).await
            }
            Self::Move { loan, office } => {
                session.show(MoveLoan { loan: loan.key()?, office: Key::Name(office) }).await
            }
            Self::Tags => session.show(CountTags {}).await,
            Self::SetAside { limit } => {
                let listed = session.call(ListSetAside { offset: 0, limit: Some(limit) }).await?;
                let exit = session.output.show(&listed)?;
                if listed.len() == limit as usize {
                    eprintln!("These are the first {}; --limit lists more.", number(limit));
                }
                Ok(exit)
            }
            Self::Retry { ids, .. } if ids.is_empty() => session.show(Retry {}).await,
            Self::Retry { ids, external_id } => close_inline(session, &ids, external_id).await,
            Self::Servicing(command) => command.run(session).await,
            Self::Lifecycle(command) => command.run(session).await,
            Self::Hardship(command) => command.run(session).await,
        }
    }
}

impl Present for Vec<dayend_store::Correction> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("The loan has no correction.");
        }
        page.table(
            ["Corrected field", "Value", "The source's", "By"],
            self.iter().map(|one| row![one.field, one.value, one.source, one.maker]),
        );
    }
}

impl Present for Vec<TagCount> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No loan has a tag. The step LOAN_TAGGING sets them by your conditions.");
        }
        page.table(["Tag", ">Loans"], self.iter().map(|line| row![line.tag, number(line.loans)]));
    }
}
