use anyhow::Result;
use clap::value_parser;
use dayend_loans::{BusinessDate, ChargeKind, TransactionKind};

use super::Exit;
use super::close::close_inline;
use super::output::Present;
use super::servicing::{Servicing, Which};
use super::session::Session;
use super::text::{Page, count, number, optional, row, unless_zero};
use crate::api::closing::Retry;
use crate::api::imports::pair;
use crate::api::left_over::ListSetAside;
use crate::api::loans::corrections::{Correct, ListCorrections, Uncorrect};
use crate::api::loans::nights::{CountTags, Explain, TagCount};
use crate::api::loans::reading::ShowLoan;
use crate::service::loans::{LoanView, SetAsideLoan};

/// The text shows this many of the latest accruals. JSON has all.
const ACCRUALS_SHOWN: usize = 5;

/// Look at a loan or change it, or see the loans that are set aside
#[derive(clap::Subcommand)]
#[command(
    after_help = "Examples:\n  dayend loan show 17\n  dayend loan show --external-id LN-2024-0042 --json\n  dayend loan pay 17 250.00 --on 2026-03-02\n  dayend loan explain 17 --date 2026-03-01\n  dayend loan set-aside\n  dayend loan retry"
)]
pub enum Loan {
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
}

impl Loan {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Show(loan) => session.show(ShowLoan { loan: loan.key()? }).await,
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
        }
    }
}

impl Present for Vec<SetAsideLoan> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No loan is set aside.");
        }
        let rows = self.iter().map(|SetAsideLoan { external_id, cause }| {
            row![cause.loan_id, optional(external_id.as_ref()), cause.date, cause.step, cause.error]
        });
        page.table([">Loan", "External id", "Date", "Step", "Error"], rows);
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

impl Present for LoanView {
    fn present(&self, page: &mut Page) {
        let currency = &self.currency;
        page.line(format!("Loan {}, {}", self.id, self.status.name()));
        page.gap();
        let overdue =
            format!("{}, for {}", number(self.overdue.total), count(self.past_due_days.unsigned_abs().into(), "day"));
        page.facts([
            row!["External id", optional(self.external_id.as_ref())],
            row!["Borrower", optional(self.borrower.as_ref())],
            row!["Product", self.product],
            row![
                "Terms",
                format!(
                    "{} {currency} at {}%, {} ({})",
                    number(self.principal),
                    self.annual_rate,
                    count(self.repayments.into(), "repayment"),
                    self.frequency
                )
            ],
            row!["Disbursed on", self.disbursed_on],
            row![
                "Closed through",
                self.last_closed_business_date.map_or("never closed".into(), |date| date.to_string())
            ],
            row!["Principal outstanding", number(self.outstanding.principal)],
            row!["Still to pay", number(self.outstanding.total)],
            row!["Interest accrued", number(self.interest_accrued)],
            row!["Charged off on", optional(self.charged_off_on)],
            row!["Fraud", if self.fraud { "yes" } else { "" }],
            row!["Deferred buy down income", unless_zero(self.deferred_buy_down_income)],
            row!["Overpaid", unless_zero(self.overpaid)],
            row!["Overdue", optional(Some(overdue).filter(|_| self.past_due_days > 0))],
            row!["Delinquency range", optional(self.delinquency_range.as_ref())],
            row!["Tags", self.tags.join(", ")],
            row![
                "Set aside",
                optional(
                    self.set_aside.as_ref().map(|cause| format!("{} on {}: {}", cause.step, cause.date, cause.error))
                )
            ],
        ]);
        if !self.corrections.is_empty() {
            page.gap();
            self.corrections.present(page);
        }
        self.present_schedule(page);
        self.present_transactions(page);
    }
}

impl LoanView {
    fn present_schedule(&self, page: &mut Page) {
        page.heading("Schedule");
        let rows = self.schedule.iter().map(|installment| {
            let due = &installment.due;
            let [charges, paid] = [due.fees + due.penalties, installment.paid].map(unless_zero);
            row![
                installment.number,
                installment.due_on,
                number(due.principal),
                number(due.interest),
                charges,
                number(due.total),
                paid,
                optional(installment.settled_on)
            ]
        });
        page.table([">#", "Due on", ">Principal", ">Interest", ">Charges", ">Total", ">Paid", "Settled on"], rows);
        if !self.charges.is_empty() {
            page.heading("Charges");
            let kind = |kind| if kind == ChargeKind::Fee { "fee" } else { "penalty" };
            page.table(
                [">Id", "Due on", "Kind", ">Amount", ">Waived"],
                self.charges.iter().map(|charge| {
                    row![charge.id, charge.due_on, kind(charge.kind), number(charge.amount), unless_zero(charge.waived)]
                }),
            );
        }
    }

    fn present_transactions(&self, page: &mut Page) {
        let accruals = self.transactions.iter().filter(|transaction| transaction.kind == TransactionKind::Accrual);
        let hidden: Vec<_> = accruals.rev().skip(ACCRUALS_SHOWN).map(|accrual| accrual.id).collect();
        page.heading(match hidden.len() as u64 {
            0 => "Transactions".to_owned(),
            earlier => format!("Transactions, without {} (--json has all)", count(earlier, "earlier accrual")),
        });
        let rows =
            self.transactions.iter().filter(|transaction| !hidden.contains(&transaction.id)).map(|transaction| {
                let split = &transaction.split;
                let [principal, interest, charges] =
                    [split.principal, split.interest, split.fees + split.penalties].map(unless_zero);
                row![
                    transaction.id.0,
                    transaction.date,
                    transaction.kind.name(),
                    number(transaction.amount),
                    principal,
                    interest,
                    charges
                ]
            });
        page.table([">Id", "Date", "Type", ">Amount", ">Principal", ">Interest", ">Charges"], rows);
    }
}
