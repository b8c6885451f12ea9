//! Interest on all that is lent, however much is repaid.

use rust_decimal::Decimal;

use super::period::Piece;
use super::{Period, even_share};
use crate::{LoanError, Money, Terms};

/// What each period earns on `lent`.
pub(super) fn flat_interest(terms: &Terms, periods: &[Period], lent: Money) -> Result<Vec<Money>, LoanError> {
    if terms.is_progressive() {
        let earn = |period: &Period| {
            let from = period.starts_on.max(terms.disbursed_on);
            period.interest_on(&[Piece { from, to: period.due_on, balance: lent, rate: None }])
        };
        return periods.iter().map(earn).collect();
    }
    // A cumulative loan spreads the whole term's interest evenly, over the installments that take any.
    let (whole_rate, grace): (Decimal, _) =
        (periods.iter().take(terms.repayments.into()).map(Period::rate).sum(), terms.clauses.grace);
    let ties = terms.clauses.ties;
    let exact = lent.exact().checked_mul(whole_rate).ok_or(LoanError::AmountTooLarge)?;
    let whole = Money::round(exact.round_dp(9), ties)?;
    let mut remaining = whole - whole.times(grace.interest_charged.into(), terms.repayments.into(), ties)?;
    let without = grace.interest_charged.max(grace.interest_payment);
    let share = even_share(remaining, (terms.repayments - without).max(1), ties)?;
    let spread = (1..=terms.repayments).map(|number| {
        let interest = match number {
            _ if number <= without => Money::ZERO,
            _ if number == terms.repayments => remaining,
            _ => share.min(remaining),
        };
        remaining -= interest;
        interest
    });
    Ok(spread.collect())
}
