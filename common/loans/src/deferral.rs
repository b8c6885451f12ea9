use rust_decimal::Decimal;

use crate::{BusinessDate, LoanError, Money, Objection, Part, ProductRules, Ties, TransactionId, TransactionKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DeferralKind {
    /// What a merchant paid to lower a loan's rate.
    BuyDownFee,
    /// A fee that the borrower finances.
    CapitalizedIncome,
}

/// The transactions of one kind of deferred income.
pub(crate) struct DeferralTransactions {
    pub(crate) receipt: TransactionKind,
    pub(crate) adjustment: TransactionKind,
    pub(crate) amortization: TransactionKind,
    pub(crate) amortization_adjustment: TransactionKind,
}

impl DeferralKind {
    pub(crate) const ALL: [Self; 2] = [Self::CapitalizedIncome, Self::BuyDownFee];

    pub(crate) fn transactions(self) -> DeferralTransactions {
        match self {
            Self::BuyDownFee => DeferralTransactions {
                receipt: TransactionKind::BuyDownFee,
                adjustment: TransactionKind::BuyDownFeeAdjustment,
                amortization: TransactionKind::BuyDownFeeAmortization,
                amortization_adjustment: TransactionKind::BuyDownFeeAmortizationAdjustment,
            },
            Self::CapitalizedIncome => DeferralTransactions {
                receipt: TransactionKind::CapitalizedIncome,
                adjustment: TransactionKind::CapitalizedIncomeAdjustment,
                amortization: TransactionKind::CapitalizedIncomeAmortization,
                amortization_adjustment: TransactionKind::CapitalizedIncomeAmortizationAdjustment,
            },
        }
    }

    /// Whether a product takes it as interest or as fees.
    pub(crate) fn income(self, rules: &ProductRules) -> Result<Part, LoanError> {
        match self {
            Self::BuyDownFee => Ok(rules.buy_down.ok_or(Objection::NoBuyDownFees.to("buy_down_fee"))?.income),
            Self::CapitalizedIncome => rules.capitalizes.ok_or(Objection::NoCapitalization.to("capitalized_income")),
        }
    }

    pub(crate) fn is_entered_as(self, kind: TransactionKind) -> bool {
        [self.transactions().receipt, self.transactions().adjustment].contains(&kind)
    }

    pub fn is_amortized_as(self, kind: TransactionKind) -> bool {
        [self.transactions().amortization, self.transactions().amortization_adjustment].contains(&kind)
    }
}

/// Deferred income: it is received at once, and earned evenly until maturity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Deferral {
    pub kind: DeferralKind,
    /// Its first id.
    pub transaction: TransactionId,
    /// The id of a code value.
    pub classification: Option<i64>,
    pub dated_on: BusinessDate,
    pub amount: Money,
    /// In date order.
    pub adjustments: Vec<DeferralAdjustment>,
    pub amortized: Money,
    pub charged_off: Money,
    /// It stays until what was amortized has gone back.
    pub is_reversed: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DeferralAdjustment {
    pub transaction: TransactionId,
    pub dated_on: BusinessDate,
    pub amount: Money,
}

impl Deferral {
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
    pub(crate) fn earned_through(
        &self,
        day: BusinessDate,
        maturity: BusinessDate,
        ties: Ties,
    ) -> Result<Money, LoanError> {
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
        let floor =
            if self.adjustments.is_empty() && self.amortized == self.amount { self.amortized } else { Money::ZERO };
        Ok(Money::round(earned, ties)?.max(floor).min(self.net()))
    }
}
