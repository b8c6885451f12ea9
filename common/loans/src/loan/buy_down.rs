//! Buy down fees. They never touch the installments.

use super::{Loan, LoanStatus};
use crate::{
    BusinessDate, BuyDownAdjustment, BuyDownFee, LoanError, Money, Part, Transaction, TransactionId, TransactionKind,
    Treatment,
};

impl Loan {
    /// Fees and adjustments together.
    pub(crate) const MAX_BUY_DOWNS: usize = 1_000;

    pub fn buy_down_fees(&self) -> &[BuyDownFee] {
        &self.record.particulars.buy_down_fees
    }

    pub fn add_buy_down_fee(&mut self, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.buy_down_income()?;
        self.require_performing()?;
        let transaction = self.post_buy_down(TransactionKind::BuyDownFee, on, amount)?;
        let (amortized, charged_off) = (Money::ZERO, Money::ZERO);
        let fee = BuyDownFee {
            transaction,
            dated_on: on,
            amount,
            adjustments: Vec::new(),
            amortized,
            charged_off,
            is_reversed: false,
        };
        self.record.particulars.buy_down_fees.push(fee);
        Ok(transaction)
    }

    /// Lowers a fee from a date on.
    pub fn adjust_buy_down_fee(
        &mut self,
        fee: TransactionId,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        self.buy_down_income()?;
        self.require(&[LoanStatus::Active, LoanStatus::Closed, LoanStatus::Overpaid])?;
        let index = self.buy_down_fees().iter().position(|known| known.transaction == fee && !known.is_reversed);
        let index = index.ok_or_else(|| {
            LoanError::refused("transaction.not.found", "transaction", "is no buy down fee of this loan")
        })?;
        let fee = &self.buy_down_fees()[index];
        if on < fee.dated_on {
            let rule = format!("{on} is before the fee of {}", fee.dated_on);
            return Err(LoanError::refused("cannot.be.before.buy.down.fee.date", "date", rule));
        }
        if amount > fee.net() {
            let rule = format!("must not exceed the {} that remain of the fee", self.currency().major(fee.net()));
            return Err(LoanError::refused("cannot.be.more.than.remaining.amount", "amount", rule));
        }
        let transaction = self.post_buy_down(TransactionKind::BuyDownFeeAdjustment, on, amount)?;
        let adjustments = &mut self.record.particulars.buy_down_fees[index].adjustments;
        adjustments.insert(
            adjustments.partition_point(|earlier| earlier.dated_on <= on),
            BuyDownAdjustment { transaction, dated_on: on, amount },
        );
        self.follow_buy_down_change()?;
        Ok(transaction)
    }

    /// Takes a reversed fee or adjustment out of the reckoning.
    pub(super) fn withdraw_buy_down(&mut self, reversed: &Transaction) -> Result<(), LoanError> {
        for fee in &mut self.record.particulars.buy_down_fees {
            if fee.transaction == reversed.id && !fee.adjustments.is_empty() {
                return Err(LoanError::refused(
                    "buy.down.fee.has.adjustments",
                    "transaction",
                    "is a fee with adjustments; reverse those first",
                ));
            }
            fee.is_reversed |= fee.transaction == reversed.id;
            fee.adjustments.retain(|adjustment| adjustment.transaction != reversed.id);
        }
        self.follow_buy_down_change()
    }

    /// No night amortizes for a loan that is charged off or closed, so it happens now.
    fn follow_buy_down_change(&mut self) -> Result<(), LoanError> {
        match self.record.ledger.charged_off_on {
            Some(_) => self.recognize_buy_down_fees(self.booking.today, self.treatment()),
            None => self.settle(),
        }
    }

    pub(crate) fn amortize_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        let maturity = self.maturity();
        self.amortize(day, Treatment::Regular, |fee| Ok(fee.earned_through(day, maturity)? - fee.amortized))
    }

    /// Takes all that is still deferred: as income, or against the loss of a charge-off or write-off.
    pub(super) fn recognize_buy_down_fees(&mut self, on: BusinessDate, treatment: Treatment) -> Result<(), LoanError> {
        self.amortize(on, treatment, |fee| Ok(fee.not_yet_amortized()))
    }

    /// After a charge-off or write-off is undone, what it recognized is deferred again.
    pub(super) fn restore_buy_down_fees(&mut self, undone: TransactionKind) -> Result<(), LoanError> {
        let is_its = |treatment: Treatment| match undone {
            TransactionKind::ChargeOff => treatment.is_charged_off(),
            _ => undone == TransactionKind::WriteOff && treatment == Treatment::WrittenOff,
        };
        let is_amortization = |kind| {
            matches!(kind, TransactionKind::BuyDownFeeAmortization | TransactionKind::BuyDownFeeAmortizationAdjustment)
        };
        let history = self.history.as_mut().ok_or(LoanError::HistoryNotLoaded)?;
        let recognized: Vec<_> =
            history.extract_if(.., |standing| is_amortization(standing.kind) && is_its(standing.treatment)).collect();
        if !recognized.is_empty() {
            self.record.particulars.buy_down_fees.iter_mut().for_each(|fee| fee.charged_off = Money::ZERO);
        }
        recognized.iter().try_for_each(|amortization| self.post_opposite(amortization, None))
    }

    /// One transaction for all fees.
    fn amortize(
        &mut self,
        on: BusinessDate,
        treatment: Treatment,
        due: impl Fn(&BuyDownFee) -> Result<Money, LoanError>,
    ) -> Result<(), LoanError> {
        let (mut earned, mut returned) = (Money::ZERO, Money::ZERO);
        for (index, fee) in self.record.particulars.buy_down_fees.iter_mut().enumerate() {
            let change = due(fee)?;
            *if treatment == Treatment::Regular { &mut fee.amortized } else { &mut fee.charged_off } += change;
            (earned, returned) = (earned + change.or_zero(), returned + (-change).or_zero());
            // The first fee's amortization is stored with the state, so that most nights leave the rest alone.
            self.changes.schedule_changed |= !change.is_zero() && (index > 0 || treatment != Treatment::Regular);
        }
        if earned != returned {
            let kind = if earned > returned {
                TransactionKind::BuyDownFeeAmortization
            } else {
                TransactionKind::BuyDownFeeAmortizationAdjustment
            };
            let (net, offset) = (earned.max(returned) - earned.min(returned), earned.min(returned));
            let amortization = self.draft(kind, on, self.buy_down_income()?.of(net))?;
            let id = self.post(Transaction { treatment, offset, ..amortization });
            self.announce(id);
        }
        Ok(())
    }

    fn post_buy_down(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        self.check_date("date", on)?;
        if self.buy_down_fees().iter().map(|fee| 1 + fee.adjustments.len()).sum::<usize>() >= Self::MAX_BUY_DOWNS {
            return Err(LoanError::TooMany { what: "buy down fees and adjustments", limit: Self::MAX_BUY_DOWNS });
        }
        let transaction = self.draft(kind, on, self.buy_down_income()?.of(amount.positive("amount")?))?;
        self.changes.schedule_changed = true;
        let id = self.post(transaction);
        Ok(self.announce(id))
    }

    fn buy_down_income(&self) -> Result<Part, LoanError> {
        let disabled = || {
            LoanError::refused(
                "buy.down.fee.not.enabled",
                "buy_down_fee",
                "needs a product that has buy down fees enabled",
            )
        };
        Ok(self.product.rules.buy_down.ok_or_else(disabled)?.income)
    }
}
