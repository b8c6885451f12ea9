use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::LoanError;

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
    pub(crate) fn validate(&self) -> Result<(), LoanError> {
        let refuse = |field, rule| Err(LoanError::invalid(field, rule));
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
