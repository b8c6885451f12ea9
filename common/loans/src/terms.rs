use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{BusinessDate, Currency, Frequency, LoanError, Money};

/// What the lender and the borrower agreed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Terms {
    pub currency: Currency,
    pub principal: Money,
    pub annual_rate_percent: Decimal,
    pub repayments: u16,
    pub frequency: Frequency,
    pub disbursed_on: BusinessDate,
    /// Without it, one period after the disbursement.
    pub first_due_on: Option<BusinessDate>,
    /// The contract's amount. Without it, the installment is calculated.
    pub installment: Option<Money>,
    pub method: Method,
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

    /// The first due date, if it is not simply one period after the disbursement.
    pub(crate) fn irregular_first_due_on(&self) -> Option<BusinessDate> {
        self.first_due_on.filter(|&due| due != self.frequency.nth_after(self.disbursed_on, 1))
    }

    pub(crate) fn due_on(&self, index: u16) -> BusinessDate {
        match self.irregular_first_due_on() {
            Some(first) => self.frequency.nth_after(first, index),
            None => self.frequency.nth_after(self.disbursed_on, index + 1),
        }
    }
}

/// How a product calculates. A loan keeps a copy, so a later change of the product leaves it alone.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Method {
    pub schedule: ScheduleType,
    pub interest: InterestType,
    pub amortization: Amortization,
    pub interest_period: InterestPeriod,
    pub days_in_month: DaysInMonth,
    pub days_in_year: DaysInYear,
    pub rounding: InstallmentRounding,
    /// Installments are multiples of this many major units.
    pub installment_multiple: Option<u32>,
    /// Days past due that do not count as delinquent.
    pub grace_days: u16,
    /// The share of the principal that is due at once, in hundredths of a percent.
    pub down_payment_basis_points: Option<u16>,
    /// Whether interest follows the principal that is really outstanding each day.
    pub recalculates: bool,
}

impl Method {
    /// Whether its installments can follow a balance or a rate that changes.
    pub(crate) fn can_be_levelled(&self) -> bool {
        (self.schedule, self.interest, self.amortization)
            == (ScheduleType::Progressive, InterestType::Declining, Amortization::EqualInstallments)
    }

    pub(crate) fn validate(&self) -> Result<(), LoanError> {
        let refuse = |field, rule| Err(LoanError::invalid(field, rule));
        if self.recalculates && !self.can_be_levelled() {
            return refuse(
                "recalculation",
                "needs a progressive schedule with declining interest and equal installments",
            );
        }
        if self.down_payment_basis_points.is_some_and(|share| !(1..10_000).contains(&share)) {
            return refuse("down_payment", "must be more than 0 and less than 100 percent");
        }
        if self.installment_multiple == Some(0) {
            refuse("installment_multiple", "must be more than zero")
        } else {
            Ok(())
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum ScheduleType {
    Cumulative,
    #[default]
    Progressive,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum InterestType {
    #[default]
    Declining,
    Flat,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Amortization {
    #[default]
    EqualInstallments,
    EqualPrincipal,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum InterestPeriod {
    #[default]
    Daily,
    PerRepayment,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum DaysInMonth {
    #[serde(rename = "actual")]
    Actual,
    #[default]
    #[serde(rename = "30")]
    Thirty,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum DaysInYear {
    #[serde(rename = "actual")]
    Actual,
    #[default]
    #[serde(rename = "360")]
    Of360,
    #[serde(rename = "364")]
    Of364,
    #[serde(rename = "365")]
    Of365,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum InstallmentRounding {
    #[default]
    HalfEven,
    /// As US consumer lenders do, so that the last installment is the smaller one.
    Up,
}
