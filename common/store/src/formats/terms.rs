//! Format 1 of how a loan calculates. Packed bytes know these by position, and JSON by name.

use serde::{Deserialize, Serialize};

twin! {
    ScheduleType { Cumulative = "cumulative", Progressive = "progressive" }
    InterestType { Declining = "declining", Flat = "flat" }
    Amortization { EqualInstallments = "equal-installments", EqualPrincipal = "equal-principal" }
    InterestPeriod { Daily = "daily", PerRepayment = "per-repayment" }
    DaysInMonth { Actual = "actual", Thirty = "30" }
    DaysInYear { Actual = "actual", Of360 = "360", Of364 = "364", Of365 = "365" }
    InstallmentRounding { HalfEven = "half-even", Up = "up" }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Frequency {
    Days(u16),
    Weeks(u16),
    Months(u16),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct Method {
    schedule: ScheduleType,
    interest: InterestType,
    amortization: Amortization,
    interest_period: InterestPeriod,
    days_in_month: DaysInMonth,
    days_in_year: DaysInYear,
    rounding: InstallmentRounding,
    installment_multiple: Option<u32>,
    grace_days: u16,
    down_payment_basis_points: Option<u16>,
    recalculates: bool,
}

same_fields! {
    Method: schedule, interest, amortization, interest_period, days_in_month, days_in_year, rounding, installment_multiple,
    grace_days, down_payment_basis_points, recalculates
}

impl From<dayend_loans::Frequency> for Frequency {
    fn from(live: dayend_loans::Frequency) -> Self {
        match live {
            dayend_loans::Frequency::Days(every) => Self::Days(every),
            dayend_loans::Frequency::Weeks(every) => Self::Weeks(every),
            dayend_loans::Frequency::Months(every) => Self::Months(every),
        }
    }
}

impl From<Frequency> for dayend_loans::Frequency {
    fn from(frozen: Frequency) -> Self {
        match frozen {
            Frequency::Days(every) => Self::Days(every),
            Frequency::Weeks(every) => Self::Weeks(every),
            Frequency::Months(every) => Self::Months(every),
        }
    }
}
