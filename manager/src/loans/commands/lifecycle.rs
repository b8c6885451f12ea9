//! The commands that begin and end a loan.

use dayend_loans::BusinessDate;
use rust_decimal::Decimal;

use super::arguments::{Dated, Which, code_value};
use crate::loans::notes::Notes;
use crate::loans::routes::ending::{ChargeOrWriteOff, Terminate, UndoChargeOrWriteOff};
use crate::loans::routes::lifecycle::{Approve, Disburse, Reject, Undo, WITHOUT_DOWN_PAYMENT};
use crate::loans::routes::reading::ShowLoan;
use crate::loans::routes::tranches::{ChangeApprovedAmount, EditTranches};
use crate::loans::tranches::TrancheLine;
use crate::plumbing::cli::{Exit, Session};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Key, Result};
use crate::products::losses::{CHARGE_OFF_REASONS, WRITE_OFF_REASONS};

#[derive(clap::Args)]
pub struct Loss {
    #[command(flatten)]
    dated: Dated,
    /// The name or id of a value of the code ChargeOffReasons or WriteOffReasons
    #[arg(long, value_name = "VALUE")]
    because: Option<String>,
}

#[derive(clap::Subcommand)]
pub enum Lifecycle {
    /// Approve an application
    Approve {
        #[command(flatten)]
        dated: Dated,
        /// [default: what was applied for]
        #[arg(long, value_parser = Decimal::from_str_exact)]
        amount: Option<Decimal>,
    },
    /// Reject an application
    Reject(Dated),
    /// Change the approved amount
    Limit {
        #[command(flatten)]
        loan: Which,
        #[arg(value_parser = Decimal::from_str_exact)]
        amount: Decimal,
    },
    /// Replace the tranches that are not paid out yet
    PlanTranches {
        #[command(flatten)]
        loan: Which,
        #[arg(value_name = "YYYY-MM-DD=AMOUNT", value_parser = tranche)]
        tranches: Vec<(BusinessDate, Decimal)>,
    },
    /// Pay an approved loan out, or its next tranche
    Disburse {
        #[command(flatten)]
        dated: Dated,
        /// [default: the next tranche, or what is left of the approved amount]
        #[arg(long, value_parser = Decimal::from_str_exact)]
        amount: Option<Decimal>,
        /// Leave its down payment unpaid, although the product collects it
        #[arg(long)]
        without_down_payment: bool,
    },
    /// Take an approval back
    UndoApproval(Which),
    /// Reverse the disbursement and all that followed it
    UndoDisbursal(Which),
    /// Reverse the tranche that was paid out last
    UndoLastDisbursal(Which),
    /// Move what is owed to the losses, and stop all income
    ChargeOff(Loss),
    /// Take a charge-off back
    UndoChargeOff(Which),
    /// Give up what is owed, and close the loan
    WriteOff(Loss),
    /// Take a write-off back
    UndoWriteOff(Which),
    /// Close a loan that owes no more than its tolerance, and write that rest off
    Close(Dated),
    /// End the contract today: all principal is due, and no more interest is earned
    Terminate(Which),
    /// Take a termination back
    UndoTermination(Which),
}

fn tranche(text: &str) -> Result<(BusinessDate, Decimal), &'static str> {
    let read = |(date, amount): (&str, &str)| date.parse().ok().zip(Decimal::from_str_exact(amount).ok());
    text.split_once('=').and_then(read).ok_or("write a date and an amount, such as 2026-04-25=300.00")
}

impl Lifecycle {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let undo = async |command, loan: Which| session.call_as(command, Undo { loan: loan.key()? }).await;
        let undo_end = async |command, loan: Which| {
            session.call_as(command, UndoChargeOrWriteOff { loan: loan.key()?, reversal_external_id: None }).await
        };
        let done = match self {
            Self::Approve { dated, amount } => {
                let (loan, approved_on_date) = dated.read(session).await?;
                let disbursement_data = Vec::new();
                session
                    .call(Approve {
                        loan,
                        approved_on_date,
                        approved_loan_amount: amount,
                        expected_disbursement_date: None,
                        disbursement_data,
                    })
                    .await
            }
            Self::Reject(dated) => {
                let (loan, rejected_on_date) = dated.read(session).await?;
                session.call(Reject { loan, rejected_on_date }).await
            }
            Self::Limit { loan, amount } => session.call(ChangeApprovedAmount { loan: loan.key()?, amount }).await,
            Self::PlanTranches { loan, tranches } => plan_tranches(session, loan.key()?, tranches).await,
            Self::Disburse { dated, amount, without_down_payment } => {
                let (loan, actual_disbursement_date) = dated.read(session).await?;
                let command = if without_down_payment { WITHOUT_DOWN_PAYMENT } else { "disburse" };
                session
                    .call_as(
                        command,
                        Disburse {
                            loan,
                            actual_disbursement_date,
                            transaction_amount: amount,
                            external_id: None,
                            notes: Notes::default(),
                        },
                    )
                    .await
            }
            Self::UndoApproval(loan) => undo("undoapproval", loan).await,
            Self::UndoDisbursal(loan) => undo("undodisbursal", loan).await,
            Self::UndoLastDisbursal(loan) => undo("undolastdisbursal", loan).await,
            Self::ChargeOff(loss) => loss.post(session, "charge-off", CHARGE_OFF_REASONS).await,
            Self::WriteOff(loss) => loss.post(session, "writeoff", WRITE_OFF_REASONS).await,
            Self::Close(dated) => Loss { dated, because: None }.post(session, "close", WRITE_OFF_REASONS).await,
            Self::Terminate(loan) => {
                session.call(Terminate { loan: loan.key()?, external_id: None, notes: Notes::default() }).await
            }
            Self::UndoChargeOff(loan) => undo_end("undo-charge-off", loan).await,
            Self::UndoWriteOff(loan) => undo_end("undowriteoff", loan).await,
            Self::UndoTermination(loan) => undo_end("undoContractTermination", loan).await,
        };
        session.output.show(&done?)
    }
}

impl Loss {
    async fn post(self, session: &Session, command: &str, code: &str) -> Result<Done> {
        let ((loan, transaction_date), reason) =
            (self.dated.read(session).await?, code_value(session, code, self.because.as_deref()).await?);
        let [charge_off_reason_id, writeoff_reason_id] =
            [CHARGE_OFF_REASONS, WRITE_OFF_REASONS].map(|own| reason.filter(|_| own == code));
        session
            .call_as(
                command,
                ChargeOrWriteOff {
                    loan,
                    transaction_date,
                    external_id: None,
                    charge_off_reason_id,
                    writeoff_reason_id,
                    notes: Notes::default(),
                },
            )
            .await
    }
}

async fn plan_tranches(session: &Session, loan: Key, open: Vec<(BusinessDate, Decimal)>) -> Result<Done> {
    let known = session.call(ShowLoan { loan: loan.clone(), with_transactions: Some(false) }).await?.tranches;
    let paid =
        known.iter().filter(|one| one.paid_out_on.is_some()).map(|one| (Some(one.id), one.expected_on, one.amount));
    let all = paid.chain(open.into_iter().map(|(on, amount)| (None, on, amount)));
    let line = |(id, expected_disbursement_date, principal)| TrancheLine { id, expected_disbursement_date, principal };
    session.call(EditTranches { loan, disbursement_data: all.map(line).collect() }).await
}
