//! Finding an equal installment, for a new loan and for the rest of one whose terms change.

use rust_decimal::Decimal;

use super::Installment;
use crate::{InstallmentRounding, LoanError, Money, Terms, Ties};

const EVENING_ROUNDS: usize = 3;

/// The ordinary installment, and all of them.
pub(crate) type Layout = (Money, Vec<Installment>);

pub(crate) fn rounding_unit(terms: &Terms) -> Result<Money, LoanError> {
    match terms.method.installment_multiple {
        // Small enough to be a divisor's factor.
        Some(multiple) => Ok(terms.currency.round(multiple.max(1).into())?.min(Money::from_minor(i64::MAX / 10_000))),
        None => Ok(Money::from_minor(1)),
    }
}

pub(super) fn ends_early(installments: &[Installment]) -> bool {
    installments.last().is_some_and(|last| last.due.principal.is_zero())
}

/// How much the last installment exceeds the one before it.
fn last_gap(installments: &[Installment]) -> Money {
    match installments {
        [.., before, last] => last.due.total() - before.due.total(),
        _ => Money::ZERO,
    }
}

/// As the product rounds it, unless that leaves nothing. Also gives the unit that it is rounded to.
pub(crate) fn annuity(terms: &Terms, owed: Money, rates: Vec<Decimal>) -> Result<(Money, Money), LoanError> {
    annuity_with(terms, owed, rates, Money::ZERO)
}

/// With an even share of interest that does not depend on the balance.
pub(crate) fn annuity_with(
    terms: &Terms,
    owed: Money,
    rates: Vec<Decimal>,
    fixed: Money,
) -> Result<(Money, Money), LoanError> {
    let count = Decimal::from(rates.len().max(1));
    let exact =
        owed.exact().checked_div(present_value_of_one(rates.into_iter())).ok_or(LoanError::AmountTooLarge)?.round_dp(9);
    let exact = if fixed.is_zero() { exact } else { terms.clauses.ties.round(exact) + fixed.exact() / count };
    let multiple = rounding_unit(terms)?;
    let unit = if round_installment(terms, exact, multiple)?.is_zero() { Money::from_minor(1) } else { multiple };
    Ok((round_installment(terms, exact, unit)?, unit))
}

/// What a payment of one at the end of each period is worth at the start of the first.
pub(super) fn present_value_of_one(rates: impl DoubleEndedIterator<Item = Decimal>) -> Decimal {
    rates.rfold(Decimal::ZERO, |later, rate| (later + Decimal::ONE) / (Decimal::ONE + rate))
}

pub(super) fn round_installment(terms: &Terms, minor: Decimal, unit: Money) -> Result<Money, LoanError> {
    let units = minor / unit.exact();
    let whole_units = match terms.method.rounding {
        InstallmentRounding::HalfEven => terms.clauses.ties.round(units),
        InstallmentRounding::Up => units.ceil(),
    };
    unit.repeated(whole_units)
}

/// Moves the last installment's difference into all of them. Rounding up is meant to leave it there.
pub(crate) fn even_out(
    terms: &Terms,
    mut amount: Money,
    unit: Money,
    lay_out: impl Fn(Money) -> Result<Vec<Installment>, LoanError>,
) -> Result<Layout, LoanError> {
    let mut installments = lay_out(amount)?;
    let count = installments.len() as i64;
    for _ in (0..EVENING_ROUNDS).filter(|_| terms.method.rounding != InstallmentRounding::Up) {
        let gap = last_gap(&installments);
        if gap.minor().abs() <= count / 2 {
            break;
        }
        let evened_amount =
            round_installment(terms, (amount + gap.times(Decimal::ONE, count, terms.clauses.ties)?).exact(), unit)?;
        let evened = lay_out(evened_amount)?;
        if ends_early(&evened) || last_gap(&evened).minor().abs() >= gap.minor().abs() {
            break;
        }
        (amount, installments) = (evened_amount, evened);
    }
    Ok((amount, installments))
}

/// An n-th, rounded down if the last one would get nothing otherwise, and if that leaves anything for the others.
pub(crate) fn even_share(total: Money, count: u16, ties: Ties) -> Result<Money, LoanError> {
    let share = total.times(Decimal::ONE, count.into(), ties)?;
    let leaves_nothing = share.minor() > 1 && share.minor() * (i64::from(count) - 1) >= total.minor();
    Ok(share - Money::from_minor(leaves_nothing.into()))
}
