//! Telling a new loan what has happened to it before it came here.

use std::collections::HashSet;

use dayend_loans::TransactionKind::*;
use dayend_loans::steps::{self, LATE_FEES, Night, RECALCULATION, StepSettings};
use dayend_loans::{
    AccountId, Balances, BusinessDate, Charge, DeferralKind, InterestBasis, Loan, LoanError, LoanStatus, Money,
    TransactionId,
};
use dayend_store::ImportedPayment;
use dayend_tables::quoted;

use super::full_mix::Fate;
use super::history::{Deed, Entry};
use super::loan_standing::{Standing, Status};
use super::record::{exact, rule_of};

pub enum Past {
    Told(Box<Standing>),
    /// It paid every installment due before this date, and has had late fees for the others.
    PaidUntil(BusinessDate, Option<Fate>),
}

/// How the loans of one import pass from the other system's books to these.
#[derive(Clone, Copy)]
pub struct CutOver {
    pub on: BusinessDate,
    /// Whether it is also for a loan of which nothing is known but its terms.
    pub is_for_all: bool,
    pub account: AccountId,
    pub settings: StepSettings,
    pub basis: InterestBasis,
    pub rounds: bool,
}

pub struct Teller<'a> {
    pub loan: &'a mut Loan,
    pub today: BusinessDate,
    /// Gets the payments that have a reference.
    pub references: Vec<ImportedPayment>,
}

fn invalid<T>(field: &'static str, rule: impl Into<String>) -> Result<T, LoanError> {
    Err(LoanError::Invalid { field, rule: rule.into() })
}

impl Teller<'_> {
    /// Returns what it has paid.
    pub fn make_up(&mut self, paid_until: BusinessDate, buy_down_fee: Option<Money>) -> Result<Money, LoanError> {
        let paid = self.loan.overdue_installments(paid_until).map(|installment| installment.due.total()).sum();
        self.buy_down(buy_down_fee)?;
        self.loan.bring_forward(paid)?;
        let night = Night { day: self.today - 2, settings: StepSettings::default() };
        [RECALCULATION, LATE_FEES].iter().try_for_each(|step| (step.run)(self.loan, &night)).map(|()| paid)
    }

    pub fn buy_down(&mut self, fee: Option<Money>) -> Result<(), LoanError> {
        let Some(fee) = fee else { return Ok(()) };
        match self.loan.defer(DeferralKind::BuyDownFee, self.loan.terms().disbursed_on, fee) {
            Err(LoanError::Invalid { rule, .. }) => invalid("buy_down_fee", rule),
            other => other.map(drop),
        }
    }

    pub fn tell(&mut self, standing: &Standing, cut_over: &CutOver) -> Result<(), LoanError> {
        // One that has ended has no balance to open, so any day will do for it.
        let is_over = standing.has_ended() && standing.history.is_none();
        let on = if is_over { cut_over.on.max(self.loan.terms().disbursed_on) } else { cut_over.on };
        let (cut_over, paid) = (&CutOver { on, ..*cut_over }, standing.paid.unwrap_or_default());
        let history = without_reversals(standing.history.as_deref().unwrap_or_default())?;
        let has_past = || paid.is_positive() || self.loan.overdue_installments(on + 1).next().is_some();
        let is_seasoned = cut_over.is_for_all || standing.has_ended() || (standing.paid.is_some() && has_past());
        let (earlier, later) = history.split_at(history.partition_point(|entry| entry.date <= on));
        if self.loan.terms().disbursed_on <= on && is_seasoned {
            self.loan.relive(on);
            match standing.history {
                Some(_) => self.replay(earlier, cut_over.rounds, true)?,
                None => self.sum_up(standing, cut_over)?,
            }
            // What has ended it may lie after the cut-over.
            if later.is_empty() {
                self.end(standing.status, on)?;
            }
            steps::cut_over(self.loan, on, cut_over.account, cut_over.settings)?;
            self.loan.at(self.today);
            return self.replay(later, cut_over.rounds, false);
        }
        let has_less = standing.balances.is_some_and(|balances| balances.principal != self.loan.terms().principal);
        if standing.history.is_none() && has_less {
            return invalid(
                "disbursed_on",
                format!("lies after the cut-over on {on}, so nothing can be repaid by then; see --as-of"),
            );
        }
        self.loan.bring_forward(paid)?;
        self.replay(&history, cut_over.rounds, false)
    }

    fn sum_up(&mut self, standing: &Standing, cut_over: &CutOver) -> Result<(), LoanError> {
        let (balances, paid) = (standing.balances_on(cut_over.on, cut_over.basis), standing.paid.unwrap_or_default());
        let owes = balances.is_some_and(|balances| balances.principal.is_positive());
        match (standing.status, balances) {
            (Some(Status::Repaid), _) if owes => {
                invalid("principal_outstanding", "must be 0 for a loan that is repaid")
            }
            (Some(Status::Repaid), _) => self.loan.take_balances(cut_over.on, Balances::default()),
            // Many systems show no balance after a loss.
            (Some(Status::Lost), _) if !owes => {
                self.loan.bring_forward(paid.min(self.loan.outstanding().total() - Money::from_minor(1)))
            }
            (_, Some(balances)) => self.loan.take_balances(cut_over.on, balances),
            (_, None) => self.loan.bring_forward(paid),
        }
    }

    fn end(&mut self, status: Option<Status>, on: BusinessDate) -> Result<(), LoanError> {
        let loan = self.loan.relive(on);
        match status.filter(|_| loan.state().status == LoanStatus::Active) {
            Some(Status::Repaid) => loan.give_up_rest(on).map(drop),
            Some(Status::Lost) if loan.record().ledger.charged_off_on.is_none() => loan.write_off(on).map(drop),
            _ => Ok(()),
        }
    }

    fn replay(&mut self, entries: &[&Entry], rounds: bool, is_past: bool) -> Result<(), LoanError> {
        let mut taken = HashSet::<_>::from_iter(self.references.iter().map(|payment| payment.reference.clone()));
        for entry in entries {
            if is_past {
                self.loan.relive(entry.date);
            }
            let (loan, paid_on) = (self.loan.id(), entry.date);
            let posted = self.post(entry, rounds).map_err(|rule| blame(entry, rule))?;
            if let Some(((transaction, amount), reference)) = posted.zip(entry.reference.as_ref()) {
                let spellings = [reference.clone(), ImportedPayment::with_details(reference, paid_on, entry.amount)];
                let free = spellings.into_iter().find(|reference| taken.insert(reference.clone()));
                self.references.extend(free.map(|reference| ImportedPayment {
                    loan,
                    reference,
                    paid_on,
                    amount,
                    transaction,
                }));
            }
        }
        Ok(())
    }

    /// Returns the transaction, if it is a payment.
    fn post(&mut self, entry: &Entry, rounds: bool) -> Result<Option<(TransactionId, Money)>, String> {
        let (currency, on, loan) = (self.loan.currency(), entry.date, &mut *self.loan);
        if let Some(sign) = entry.currency_sign.as_ref().filter(|sign| !currency.is_written_as(sign)) {
            return Err(format!("the amount is in {}, and the loan is in {currency}", quoted(sign)));
        }
        let amount = exact(currency, entry.amount, rounds).map_err(|rule| format!("the amount {rule}"))?;
        let is_written_off = loan.state().status == LoanStatus::WrittenOff;
        let done = match entry.deed {
            Deed::Charge(kind) => loan.add_charge(Charge::new(kind, on, amount)).map(|_| None),
            Deed::Posting(RecoveryRepayment | Repayment) if is_written_off => loan.recover(on, amount).map(Some),
            // After a charge-off, a recovery is a repayment like any other.
            Deed::Posting(RecoveryRepayment) => loan.pay(Repayment, on, amount).map(Some),
            Deed::Posting(kind) if kind.is_payable() => loan.pay(kind, on, amount).map(Some),
            Deed::Posting(PaidBeforeImport) => loan.bring_forward(amount).map(|()| None),
            Deed::Posting(WriteOff) => loan.write_off(on).map(|_| None),
            Deed::Posting(RemainderWriteOff) => loan.give_up_rest(on).map(|_| None),
            Deed::Posting(ChargeOff) => loan.charge_off(on).map(|_| None),
            Deed::Posting(WaiveCharges) => loan.waive_charge_of(amount).map(|_| None),
            Deed::Posting(WaiveInterest) => loan.waive_interest(on, amount).map(|_| None),
            Deed::Posting(CreditBalanceRefund) => loan.refund_overpayment(on, amount).map(|_| None),
            Deed::Posting(BuyDownFee) => loan.defer(DeferralKind::BuyDownFee, on, amount).map(|_| None),
            Deed::Posting(Disbursement) if amount != loan.terms().principal => {
                return Err(
                    "it pays out another amount than the principal; import a loan with tranches by its balances".into(),
                );
            }
            _ => Ok(None),
        };
        done.map(|id| id.map(|id| (id, amount))).map_err(|error| match error {
            LoanError::Invalid { field, .. } => format!("the {field} {}", rule_of(error)),
            other => other.to_string(),
        })
    }
}

fn blame(entry: &Entry, rule: String) -> LoanError {
    LoanError::Invalid { field: "external_id", rule: format!("line {} of the transactions: {rule}", entry.line) }
}

/// Each reversal goes, with the last payment of its amount before it. One with its reference comes first.
fn without_reversals(entries: &[Entry]) -> Result<Vec<&Entry>, LoanError> {
    let mut standing = Vec::<&Entry>::with_capacity(entries.len());
    for entry in entries {
        if entry.deed != Deed::Reversal {
            standing.push(entry);
            continue;
        }
        let is_like = |earlier: &&Entry| earlier.amount == entry.amount && earlier.deed == Deed::Posting(Repayment);
        let named = standing.iter().rposition(|earlier| is_like(earlier) && earlier.reference == entry.reference);
        let place = named.or_else(|| standing.iter().rposition(is_like));
        standing.remove(place.ok_or_else(|| blame(entry, "no repayment of this amount comes before it".into()))?);
    }
    Ok(standing)
}
