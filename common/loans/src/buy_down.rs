use rust_decimal::Decimal;

use crate::{BusinessDate, LoanError, Money, TransactionId};

/// What a merchant paid to lower a loan's rate. It becomes income evenly until maturity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BuyDownFee {
    pub transaction: TransactionId,
    pub dated_on: BusinessDate,
    pub amount: Money,
    /// In date order.
    pub adjustments: Vec<BuyDownAdjustment>,
    pub amortized: Money,
    pub charged_off: Money,
    /// It stays until what was amortized has gone back.
    pub is_reversed: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BuyDownAdjustment {
    pub transaction: TransactionId,
    pub dated_on: BusinessDate,
    pub amount: Money,
}

impl BuyDownFee {
    pub fn adjusted(&self) -> Money {
        self.adjustments.iter().map(|adjustment| adjustment.amount).sum()
    }

    /// What it earns in the end.
    pub(crate) fn net(&self) -> Money {
        if self.is_reversed { Money::ZERO } else { self.amount - self.adjusted() }
    }

    /// Negative while an adjustment waits for the night to take an excess back.
    pub fn not_yet_amortized(&self) -> Money {
        self.net() - self.amortized - self.charged_off
    }

    /// What should be amortized at the end of `day`.
    pub(crate) fn earned_through(&self, day: BusinessDate, maturity: BusinessDate) -> Result<Money, LoanError> {
        let until = day + 1;
        if self.is_reversed || (until >= maturity && day >= self.dated_on) {
            return Ok(self.net());
        }
        let (mut earned, mut rest, mut from) = (Decimal::ZERO, self.amount.exact(), self.dated_on);
        let adjustments = self.adjustments.iter().filter(|adjustment| adjustment.dated_on <= day);
        for (to, cut) in
            adjustments.map(|adjustment| (adjustment.dated_on, adjustment.amount)).chain([(until, Money::ZERO)])
        {
            let share = rest * Decimal::from((to - from).max(0)) / Decimal::from((maturity - from).max(1));
            rest -= share + cut.exact();
            earned += share + rest.min(Decimal::ZERO);
            (rest, from) = (rest.max(Decimal::ZERO), to);
        }
        // What a pay-off has recognized stays so when the pay-off is reversed.
        let floor = if self.adjustments.is_empty() { self.amortized } else { Money::ZERO };
        Ok(Money::round(earned)?.max(floor).min(self.net()))
    }
}
