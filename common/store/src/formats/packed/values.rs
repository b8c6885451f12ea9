//! Between the plain numbers of the packed formats and the values of the loan rules. One out of range gives nothing.

use dayend_loans::{BusinessDate, LoanId, Money, Parts, TransactionId};
use rust_decimal::Decimal;

/// Mantissa and scale.
pub(super) type Number = (i128, u32);

pub(super) fn number_of(value: Decimal) -> Number {
    (value.mantissa(), value.scale())
}

pub(super) fn decimal((mantissa, scale): Number) -> Option<Decimal> {
    Decimal::try_from_i128_with_scale(mantissa, scale).ok()
}

pub(super) fn day(date: BusinessDate) -> i32 {
    date.epoch_days()
}

pub(super) fn date(epoch_days: i32) -> Option<BusinessDate> {
    BusinessDate::from_epoch_days(epoch_days).ok()
}

pub(super) fn money(minor: i64) -> Option<Money> {
    minor.try_into().ok()
}

pub(super) fn amounts_of(parts: Parts) -> [i64; 4] {
    [parts.principal, parts.interest, parts.fees, parts.penalties].map(Money::minor)
}

pub(super) fn parts(amounts: [i64; 4]) -> Option<Parts> {
    let [principal, interest, fees, penalties] = amounts.map(money);
    Some(Parts { principal: principal?, interest: interest?, fees: fees?, penalties: penalties? })
}

pub(super) fn dated((on, amount): (i32, i64)) -> Option<(BusinessDate, Money)> {
    date(on).zip(money(amount))
}

pub(super) fn optional<S, T>(stored: Option<S>, read: impl FnOnce(S) -> Option<T>) -> Option<Option<T>> {
    stored.map_or(Some(None), |stored| read(stored).map(Some))
}

pub(super) fn each<S, T>(stored: Vec<S>, read: impl FnMut(S) -> Option<T>) -> Option<Vec<T>> {
    stored.into_iter().map(read).collect()
}

pub(super) fn transaction(loan: LoanId, number: i32) -> Option<TransactionId> {
    TransactionId::new(loan, number).ok()
}
