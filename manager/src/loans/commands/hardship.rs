//! The commands that change the terms of a running loan.

use clap::ValueEnum;
use dayend_loans::{BusinessDate, Frequency, LoanId};
use rust_decimal::Decimal;

use super::arguments::{Which, code_value};
use crate::configuration::routes::ShowDates;
use crate::loans::notes::Notes;
use crate::loans::reschedules::{REASONS, Rescheduling};
use crate::loans::routes::pauses::{ChangeInterestPause, DeleteInterestPause, PauseInterest};
use crate::loans::routes::reading::ShowLoan;
use crate::loans::routes::reschedules::{
    ApproveRescheduling, ListReschedulings, RejectRescheduling, RequestRescheduling, Reschedule, ReschedulingView,
};
use crate::loans::routes::restructuring::{
    FrequencyType, ReAge, ReAgeHandling, ReAgeTerms, ReAmortizationHandling, ReAmortizationTerms, ReAmortize,
    UndoRestructuring,
};
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, optional, row};
use crate::plumbing::shapes::Done;

#[derive(clap::Args)]
pub struct NewTerms {
    #[command(flatten)]
    loan: Which,
    /// The due date of the first installment that changes, or the first day at a progressive loan's new rate
    #[arg(long, value_name = "YYYY-MM-DD")]
    from: BusinessDate,
    /// Move that due date here. The later ones follow
    #[arg(long, value_name = "YYYY-MM-DD")]
    due: Option<BusinessDate>,
    /// In percent a year
    #[arg(long, value_name = "PERCENT", value_parser = Decimal::from_str_exact)]
    rate: Option<Decimal>,
    /// Append so many installments
    #[arg(long, value_name = "N")]
    extra_terms: Option<u16>,
    /// So many installments of a cumulative loan have no principal, and as many are appended
    #[arg(long, value_name = "N")]
    principal_grace: Option<u16>,
    /// The interest of so many installments of a cumulative loan is due later
    #[arg(long, value_name = "N")]
    interest_grace: Option<u16>,
    /// The amount of a cumulative loan's installments through --until
    #[arg(long, value_name = "AMOUNT", requires = "until", value_parser = Decimal::from_str_exact)]
    installment: Option<Decimal>,
    #[arg(long, value_name = "YYYY-MM-DD", requires = "installment")]
    until: Option<BusinessDate>,
    /// The name or id of a value of the code LoanRescheduleReason
    #[arg(long, value_name = "VALUE")]
    because: Option<String>,
    /// Only ask for it, for `dayend loan approve-reschedule`
    #[arg(long)]
    request: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Interest {
    /// It is earned as before
    RunsOn,
    /// It stops, and what is earned so far is split evenly
    Earned,
    /// It stops, and all that the old schedule had is split evenly
    Full,
}

#[derive(clap::Subcommand)]
pub enum Hardship {
    /// Give the loan new due dates, more terms or another rate
    Reschedule(NewTerms),
    /// List the requests to reschedule that wait
    Reschedules,
    /// Approve such a request
    ApproveReschedule { request: i64 },
    /// Reject such a request
    RejectReschedule { request: i64 },
    /// Let some days earn no interest
    PauseInterest {
        #[command(flatten)]
        loan: Which,
        #[arg(long, value_name = "YYYY-MM-DD")]
        from: BusinessDate,
        /// The last day
        #[arg(long, value_name = "YYYY-MM-DD")]
        until: BusinessDate,
        /// In place of this pause, named by the id that `loan show` gives it
        #[arg(long, value_name = "ID")]
        replace: Option<i64>,
    },
    /// Let the days of such a pause earn again
    UndoInterestPause {
        #[command(flatten)]
        loan: Which,
        pause: i64,
    },
    /// Move all that is unpaid into a new run of installments
    ReAge {
        #[command(flatten)]
        loan: Which,
        #[arg(long, value_name = "YYYY-MM-DD")]
        first_due: BusinessDate,
        #[arg(long, value_name = "N")]
        installments: u16,
        /// monthly, weekly, or a length such as "15 days"
        #[arg(long, default_value = "monthly")]
        frequency: Frequency,
        #[arg(long, default_value = "runs-on")]
        interest: Interest,
    },
    /// Spread what is overdue over the installments that are left
    ReAmortize {
        #[command(flatten)]
        loan: Which,
        /// Spread its interest in equal shares too
        #[arg(long)]
        split_interest: bool,
    },
    /// Take the latest re-age back
    UndoReAge(Which),
    /// Take the latest re-amortization back
    UndoReAmortize(Which),
}

impl Hardship {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let today = async || session.call(ShowDates {}).await.map(|dates| dates.business_date);
        let done = match self {
            Self::Reschedules => {
                return session.output.show(&session.call_as("pending", ListReschedulings::default()).await?);
            }
            Self::Reschedule(terms) => terms.submit(session, today().await?).await,
            Self::ApproveReschedule { request: id } => {
                session.call(ApproveRescheduling { id, approved_on_date: today().await? }).await
            }
            Self::RejectReschedule { request: id } => {
                session.call(RejectRescheduling { id, rejected_on_date: today().await? }).await
            }
            Self::PauseInterest { loan, from: start_date, until: end_date, replace } => match replace {
                Some(pause) => {
                    session.call(ChangeInterestPause { loan: loan.key()?, pause, start_date, end_date }).await
                }
                None => session.call(PauseInterest { loan: loan.key()?, start_date, end_date }).await,
            },
            Self::UndoInterestPause { loan, pause } => {
                session.call(DeleteInterestPause { loan: loan.key()?, pause }).await.map(|_| Done::of(pause))
            }
            Self::ReAge { loan, first_due, installments, frequency, interest } => {
                let (unit, frequency_number) = frequency.code();
                let terms = ReAgeTerms {
                    start_date: first_due,
                    number_of_installments: installments,
                    frequency_number,
                    frequency_type: [FrequencyType::Days, FrequencyType::Weeks, FrequencyType::Months]
                        [usize::from(unit)],
                    re_age_interest_handling: Some(match interest {
                        Interest::RunsOn => ReAgeHandling::Default,
                        Interest::Earned => ReAgeHandling::EqualAmortizationPayableInterest,
                        Interest::Full => ReAgeHandling::EqualAmortizationFullInterest,
                    }),
                    transaction_amount: None,
                    reason_code_value_id: None,
                };
                session.call(ReAge { loan: loan.key()?, terms, external_id: None, notes: Notes::default() }).await
            }
            Self::ReAmortize { loan, split_interest } => {
                let handling = split_interest.then_some(ReAmortizationHandling::EqualAmortizationInterestSplit);
                let terms =
                    ReAmortizationTerms { re_amortization_interest_handling: handling, reason_code_value_id: None };
                session.call(ReAmortize { loan: loan.key()?, terms, external_id: None, notes: Notes::default() }).await
            }
            Self::UndoReAge(loan) => session.call_as("undoReAge", UndoRestructuring { loan: loan.key()? }).await,
            Self::UndoReAmortize(loan) => {
                session.call_as("undoReAmortize", UndoRestructuring { loan: loan.key()? }).await
            }
        };
        session.output.show(&done?)
    }
}

impl NewTerms {
    async fn submit(self, session: &Session, today: BusinessDate) -> Result<Done> {
        let asked = Rescheduling {
            reschedule_from_date: self.from,
            submitted_on_date: today,
            reschedule_reason_id: code_value(session, REASONS, self.because.as_deref()).await?,
            reschedule_reason_comment: session.remarks.reason.clone(),
            adjusted_due_date: self.due,
            new_interest_rate: self.rate,
            extra_terms: self.extra_terms,
            grace_on_principal: self.principal_grace,
            grace_on_interest: self.interest_grace,
            emi: self.installment,
            end_date: self.until,
        };
        if !self.request {
            return session.call(Reschedule { loan: self.loan.key()?, asked }).await;
        }
        let loan_id: LoanId =
            session.call(ShowLoan { loan: self.loan.key()?, with_transactions: Some(false) }).await?.id;
        session.call(RequestRescheduling { loan_id, asked }).await
    }
}

impl Present for Vec<ReschedulingView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No request to reschedule waits.");
        }
        let rows = self.iter().map(|one| {
            let changes = one.loan_term_variations_data.iter().map(|change| {
                let values = change
                    .decimal_value
                    .map(|value| value.to_string())
                    .into_iter()
                    .chain(change.date_value.map(|date| date.to_string()));
                format!("{} {}", change.term_type.value, Vec::from_iter(values).join(" "))
            });
            let (by, comment) = (&one.timeline.submitted_by_username, optional(one.reschedule_reason_comment.as_ref()));
            row![one.id, one.loan_id, one.reschedule_from_date, Vec::from_iter(changes).join(", "), by, comment]
        });
        page.table([">Request", ">Loan", "From", "Changes", "By", ""], rows);
    }
}
