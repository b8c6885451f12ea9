use dayend_loans::{Amendment, BusinessDate, Currency, Loan, TermsChange};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::service::id_within;
use crate::plumbing::shapes::{Coded, Day};

/// A change of a loan's terms.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TermVariation {
    /// Only one that the loan has.
    pub id: Option<i64>,
    pub term_type: Coded,
    pub term_variation_applicable_from: Day,
    pub decimal_value: Option<Decimal>,
    pub date_value: Option<Day>,
}

impl TermVariation {
    pub fn all_of(loan: &Loan) -> Vec<Self> {
        let view = |one: &Amendment| Self {
            id: Some(id_within(loan, one.number.into())),
            ..Self::of(loan.currency(), one.on, one.change)
        };
        loan.amendments().iter().map(view).collect()
    }

    pub fn of(currency: Currency, from: BusinessDate, change: TermsChange) -> Self {
        let (code, name, decimal_value, date) = match change {
            TermsChange::Installment(amount, until) => (1_i16, "emiAmount", Some(currency.major(amount)), Some(until)),
            TermsChange::DueDate(to) => (4, "dueDate", None, Some(to)),
            TermsChange::InterestGrace(count) => (7, "graceOnInterest", Some(count.into()), None),
            TermsChange::PrincipalGrace(count) => (8, "graceOnPrincipal", Some(count.into()), None),
            TermsChange::ExtraTerms(count) => (9, "extendRepaymentPeriod", Some(count.into()), None),
            TermsChange::Rate(percent) => (10, "interestRateFromInstallment", Some(percent), None),
            TermsChange::InterestPause(last_day) => (11, "interestPause", None, Some(last_day)),
        };
        Self {
            id: None,
            term_type: Coded::new(code, format!("loanTermType.{name}"), name),
            term_variation_applicable_from: from.into(),
            decimal_value,
            date_value: date.map(Day::from),
        }
    }
}
