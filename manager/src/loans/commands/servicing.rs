//! The commands that post to a running loan.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use dayend_loans::{BusinessDate, DeferralKind, TransactionKind};
use rust_decimal::Decimal;

use super::arguments::{Dated, Deferred, Following, Lowering, Posting, Which};
use crate::loans::charges::NewCharge;
use crate::loans::notes::Notes;
use crate::loans::routes::charges::{AddCharge, AdjustCharge, Waive};
use crate::loans::routes::delinquency::{Act, DelinquencyAction};
use crate::loans::routes::lifecycle::MarkAsFraud;
use crate::loans::routes::templates::{PayOff, Quote};
use crate::loans::routes::transactions::{Adjust, RECOVER, WAIVE_INTEREST};
use crate::plumbing::cli::{Exit, Page, Present, Session, number, row, unless_zero};
use crate::plumbing::register::List;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Explain as _, Key, Result};
use crate::products::charges::ChargeDefinition;

/// Any kind that can be paid, by its name with hyphens.
fn payment_kind() -> impl TypedValueParser<Value = TransactionKind> {
    let kinds = || TransactionKind::payable().map(|kind| (kind.name().replace(' ', "-"), kind));
    let find =
        move |given: String| kinds().find(|(name, _)| *name == given).map(|(_, kind)| kind).ok_or("is not known");
    PossibleValuesParser::new(kinds().map(|(name, _)| name)).try_map(find)
}

#[derive(clap::Subcommand)]
pub enum Servicing {
    /// Post a payment. An earlier date replays what follows it
    Pay {
        #[command(flatten)]
        posting: Posting,
        /// Its kind
        #[arg(long = "as", value_name = "KIND", default_value = "repayment", value_parser = payment_kind())]
        kind: TransactionKind,
    },
    /// What pays the loan off
    Quote(Dated),
    /// Pay back what was overpaid
    Refund(Posting),
    /// Reverse a transaction or a waiver, named by its id or reference
    Reverse {
        #[command(flatten)]
        loan: Which,
        transaction: String,
    },
    /// Add a fee or penalty. `dayend products charges` lists them
    Charge {
        #[command(flatten)]
        dated: Dated,
        /// Its name or id
        charge: String,
        /// Money or percent [default: the charge's own]
        #[arg(long, value_parser = Decimal::from_str_exact)]
        amount: Option<Decimal>,
    },
    /// Forgive what is unpaid of a charge, named by the id that `loan show` gives it
    Waive {
        #[command(flatten)]
        loan: Which,
        charge: i64,
        /// Whose share, for a charge with each installment [default: the first that is unpaid]
        #[arg(long, value_name = "NUMBER")]
        installment: Option<u16>,
    },
    /// Give a part of a charge back, as a credit of today
    AdjustCharge {
        #[command(flatten)]
        loan: Which,
        charge: i64,
        #[arg(value_parser = Decimal::from_str_exact)]
        amount: Decimal,
        /// An external id for the transaction. No other may have it
        #[arg(long, value_name = "TEXT")]
        reference: Option<String>,
    },
    /// Take a part of a payment back, so that it is owed again
    Chargeback(Following),
    /// Refund the interest that a refunded purchase has cost
    RefundInterest(Following),
    /// Forgive unpaid interest, oldest first
    WaiveInterest(Posting),
    /// Post what is received after a write-off
    Recover(Posting),
    /// Mark the loan as fraud, which decides the account of a charge-off
    Fraud {
        #[command(flatten)]
        loan: Which,
        /// Take the mark away
        #[arg(long)]
        clear: bool,
    },
    /// Let some days not count as delinquent
    Pause {
        #[command(flatten)]
        dated: Dated,
        /// The last day
        #[arg(long, value_name = "YYYY-MM-DD")]
        until: BusinessDate,
    },
    /// End a pause today
    Resume(Dated),
    /// Post a buy down fee
    BuyDown(Deferred),
    /// Lower a buy down fee
    AdjustBuyDown(Lowering),
    /// Add a fee to the principal. It becomes income evenly until maturity
    Capitalize(Deferred),
    /// Lower such a fee, which counts like a payment
    AdjustCapitalized(Lowering),
}

impl Servicing {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let act = async |action, dated: Dated, end_date| {
            let (loan, start_date) = dated.read(session).await?;
            session.call(Act { loan, action, start_date, end_date }).await
        };
        let done = match self {
            Self::Quote(Dated { loan, on }) => {
                return session.show(Quote { loan: loan.key()?, transaction_date: on }).await;
            }
            Self::Pay { posting, kind } => posting.post(session, &kind.command()).await,
            Self::Refund(posting) => posting.post(session, "creditBalanceRefund").await,
            Self::Recover(posting) => posting.post(session, RECOVER).await,
            Self::BuyDown(fee) => fee.post(session, "buyDownFee", DeferralKind::BuyDownFee).await,
            Self::Capitalize(fee) => fee.post(session, "capitalizedIncome", DeferralKind::CapitalizedIncome).await,
            Self::AdjustBuyDown(lowering) => lowering.post(session, "buyDownFeeAdjustment").await,
            Self::AdjustCapitalized(lowering) => lowering.post(session, "capitalizedIncomeAdjustment").await,
            Self::Reverse { loan, transaction } => {
                session
                    .call(Adjust {
                        loan: loan.key()?,
                        transaction: if transaction.starts_with(['0', '+']) {
                            Key::Name(transaction)
                        } else {
                            Key::guess(&transaction)
                        },
                        transaction_date: None,
                        transaction_amount: Decimal::ZERO,
                        external_id: None,
                        reversal_external_id: None,
                        notes: Notes::default(),
                    })
                    .await
            }
            Self::Charge { dated, charge, amount } => {
                let ((loan, due), charge_id) =
                    (dated.read(session).await?, charge_id(session, Key::guess(&charge)).await?);
                session
                    .call(AddCharge {
                        loan,
                        charge: NewCharge { charge_id, amount, due_date: Some(due), external_id: None },
                    })
                    .await
            }
            Self::Waive { loan, charge, installment } => {
                let (loan, charge) = (loan.key()?, Key::Id(charge));
                session.call(Waive { loan, charge, installment_number: installment, due_date: None }).await
            }
            Self::AdjustCharge { loan, charge, amount, reference } => {
                let adjustment = AdjustCharge {
                    loan: loan.key()?,
                    charge: Key::Id(charge),
                    amount,
                    external_id: reference,
                    notes: Notes::default(),
                };
                session
                    .call(adjustment)
                    .await
                    .map(|done| Done { resource_id: done.sub_resource_id.unwrap_or(done.resource_id), ..done })
            }
            Self::Chargeback(following) => following.post(session, "chargeback").await,
            Self::RefundInterest(following) => following.post(session, "interest-refund").await,
            Self::WaiveInterest(posting) => posting.post(session, WAIVE_INTEREST).await,
            Self::Fraud { loan, clear } => session.call(MarkAsFraud { loan: loan.key()?, fraud: !clear }).await,
            Self::Pause { dated, until } => act(DelinquencyAction::Pause, dated, Some(until)).await,
            Self::Resume(dated) => act(DelinquencyAction::Resume, dated, None).await,
        };
        session.output.show(&done?)
    }
}

async fn charge_id(session: &Session, key: Key) -> Result<i64> {
    let found = session
        .call(List::<ChargeDefinition>::default())
        .await?
        .into_iter()
        .find(|charge| key.matches(charge.id, &charge.fields.name));
    Ok(found.with_context(|| format!("there is no charge {key}; `dayend products add-charge` adds one"))?.id)
}

impl Present for PayOff {
    fn present(&self, page: &mut Page) {
        page.line(format!("{} pays the loan off.", number(self.amount)));
        page.gap();
        let parts = [
            ("Principal", self.principal_portion),
            ("Interest", self.interest_portion),
            ("Fees", self.fee_charges_portion),
            ("Penalties", self.penalty_charges_portion),
        ];
        page.facts(parts.map(|(name, amount)| row![name, unless_zero(amount)]));
    }
}
