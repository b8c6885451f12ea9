use rust_decimal::Decimal;

use crate::{
    Amortization, BusinessDate, Clauses, Currency, Frequency, InterestPeriod, InterestType, LoanError, Method, Money,
    Objection, ScheduleType,
};

/// What the lender and the borrower agreed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Terms {
    pub currency: Currency,
    pub principal: Money,
    pub annual_rate_percent: Decimal,
    pub repayments: u16,
    pub frequency: Frequency,
    pub disbursed_on: BusinessDate,
    /// The start of the first period, if that is before the disbursement.
    pub counted_from: Option<BusinessDate>,
    /// Without it, one period after the start.
    pub first_due_on: Option<BusinessDate>,
    /// The contract's amount. Without it, the installment is calculated.
    pub installment: Option<Money>,
    pub method: Method,
    pub clauses: Clauses,
    pub edition: Edition,
}

/// The rules by which a loan's interest is found. A loan keeps those that its schedule was made with.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Edition {
    /// A month of 30 days is a twelfth of any year, weeks count by their days, a cumulative loan knows leap years,
    /// and all arithmetic is exact.
    First,
    #[default]
    Second,
}

impl Terms {
    pub(crate) const MAX_REPAYMENTS: u16 = 2_000;
    /// With those that tranches add.
    pub(crate) const MAX_PERIODS: usize = 4_000;
    pub(crate) const MAX_RATE_PERCENT: u16 = 1_000;

    pub(crate) fn validate(&self) -> Result<(), LoanError> {
        let refuse = |field, rule: &str| Err(LoanError::invalid(field, rule));
        self.principal.positive("principal")?;
        self.method.validate()?;
        Self::check_rate(self.annual_rate_percent)?;
        if !(1..=Self::MAX_REPAYMENTS).contains(&self.repayments) {
            return refuse("repayments", &format!("must lie between 1 and {}", Self::MAX_REPAYMENTS));
        }
        if self.frequency.is_empty() {
            return refuse("frequency", "must be at least one day");
        }
        if self.first_due_on.is_some_and(|due| due <= self.disbursed_on) {
            return refuse("first_due_on", &format!("must be after the disbursement on {}", self.disbursed_on));
        }
        self.clauses.grace.check(self.repayments)?;
        self.check_fixed_length()?;
        if self.due_on(self.repayments - 1) > BusinessDate::LAST {
            return refuse("repayments", &format!("would end after {}", BusinessDate::LAST));
        }
        match self.installment {
            Some(amount) if !amount.within_limit()?.is_positive() => refuse("installment", "must be more than zero"),
            Some(_) if self.method.amortization == Amortization::EqualPrincipal => {
                refuse("installment", "cannot be given for a product with equal principal")
            }
            _ => Ok(()),
        }
    }

    fn check_fixed_length(&self) -> Result<(), LoanError> {
        let before_last = self.repayments.checked_sub(2).map_or(self.starts_on(), |index| self.grid_date(index));
        match self.clauses.fixed_length {
            Some(_) if !self.annual_rate_percent.is_zero() => {
                Err(Objection::FixedLengthWithInterest.to("fixed_length"))
            }
            Some(_) if self.due_on(self.repayments - 1) <= before_last => {
                Err(Objection::FixedLengthTooShort(before_last.calendar()).to("fixed_length"))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn check_rate(annual_percent: Decimal) -> Result<(), LoanError> {
        if !(Decimal::ZERO..=Self::MAX_RATE_PERCENT.into()).contains(&annual_percent) {
            return Err(LoanError::invalid(
                "annual_rate",
                format!("must lie between 0 and {} percent", Self::MAX_RATE_PERCENT),
            ));
        }
        Ok(())
    }

    pub(crate) fn has_down_payment(&self) -> bool {
        self.method.down_payment_basis_points.is_some()
    }

    /// Flat interest follows no balance, whatever the product says.
    pub(crate) fn recalculates(&self) -> bool {
        self.method.recalculates && self.method.interest == InterestType::Declining
    }

    pub(crate) fn tranches_earn_all_period(&self) -> bool {
        self.method.interest_period == InterestPeriod::PerRepayment && !self.clauses.has_partial_periods
    }

    pub(crate) fn is_progressive(&self) -> bool {
        self.method.schedule == ScheduleType::Progressive
    }

    /// Lets the due dates count from the application, if the clauses say so and the first is not past at the disbursement.
    pub(crate) fn count_from(&mut self, submitted_on: Option<BusinessDate>) {
        self.counted_from = submitted_on.filter(|_| self.clauses.counts_from_submission);
        self.counted_from = self.counted_from.filter(|_| self.due_on(0) > self.disbursed_on);
    }

    pub(crate) fn starts_on(&self) -> BusinessDate {
        self.counted_from.unwrap_or(self.disbursed_on)
    }

    /// The first due date, if it is not simply one period after the start.
    pub(crate) fn irregular_first_due_on(&self) -> Option<BusinessDate> {
        self.first_due_on.filter(|&due| due != self.frequency.nth_after(self.starts_on(), 1))
    }

    /// On a calendar without days off.
    pub(crate) fn due_on(&self, index: u16) -> BusinessDate {
        let length = self.clauses.fixed_length.filter(|_| index + 1 == self.repayments);
        match length.and_then(|length| Frequency::from_code(self.frequency.code().0, length)) {
            Some(whole_term) => whole_term.nth_after(self.starts_on(), 1),
            None => self.grid_date(index),
        }
    }

    /// Whether the frequency alone gives a period of these dates.
    pub(crate) fn has_period(&self, starts_on: BusinessDate, due_on: BusinessDate) -> bool {
        let first_from =
            |day| self.frequency.first_from(self.irregular_first_due_on().unwrap_or(self.starts_on()), day);
        (starts_on == self.starts_on() || first_from(starts_on) == starts_on) && first_from(starts_on + 1) == due_on
    }

    /// Where the frequency alone puts an installment.
    pub(crate) fn grid_date(&self, index: u16) -> BusinessDate {
        match self.irregular_first_due_on() {
            Some(first) => self.frequency.nth_after(first, index),
            None => self.frequency.nth_after(self.starts_on(), index + 1),
        }
    }
}
