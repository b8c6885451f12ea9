use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Index, IndexMut, Neg, Sub, SubAssign};

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::error::MOST_MINOR_UNITS;
use crate::{LoanError, Ties};

/// An amount in minor units of its loan's currency.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Money(i64);

impl Money {
    pub const ZERO: Self = Self(0);
    pub const LIMIT: Self = Self(MOST_MINOR_UNITS);

    pub const fn from_minor(minor: i64) -> Self {
        Self(minor)
    }

    pub const fn minor(self) -> i64 {
        self.0
    }

    pub const fn is_zero(self) -> bool {
        self.0 == 0
    }

    pub const fn is_positive(self) -> bool {
        self.0 > 0
    }

    /// Rounds a number of minor units.
    pub(crate) fn round(minor: Decimal, ties: Ties) -> Result<Self, LoanError> {
        ties.round(minor).to_i64().map(Self).ok_or(LoanError::AmountTooLarge)?.within_limit()
    }

    pub(crate) fn round_up(minor: Decimal) -> Result<Self, LoanError> {
        Self::round(minor.ceil(), Ties::ToEven)
    }

    /// Rounded half to even.
    pub fn percent(self, percent: Decimal) -> Result<Self, LoanError> {
        Self::round(self.exact() * percent / Decimal::ONE_HUNDRED, Ties::ToEven)
    }

    #[inline]
    pub(crate) fn within_limit(self) -> Result<Self, LoanError> {
        if (-Self::LIMIT..=Self::LIMIT).contains(&self) { Ok(self) } else { Err(LoanError::AmountTooLarge) }
    }

    pub(crate) fn positive(self, field: &'static str) -> Result<Self, LoanError> {
        if self.within_limit()?.is_positive() {
            Ok(self)
        } else {
            Err(LoanError::invalid(field, "must be more than zero"))
        }
    }

    pub(crate) fn or_zero(self) -> Self {
        self.max(Self::ZERO)
    }

    pub(crate) fn exact(self) -> Decimal {
        self.0.into()
    }

    /// This amount times a fraction, rounded once.
    pub(crate) fn times(self, numerator: Decimal, denominator: i64, ties: Ties) -> Result<Self, LoanError> {
        Ok(Self::rounded_fraction(self.0.into(), numerator, denominator, ties)?.amount)
    }

    /// This amount times a whole number.
    pub(crate) fn repeated(self, count: Decimal) -> Result<Self, LoanError> {
        self.times(count, 1, Ties::ToEven)
    }

    /// Minor units times a fraction, rounded once.
    pub(crate) fn rounded_fraction(
        minor: i128,
        numerator: Decimal,
        denominator: i64,
        ties: Ties,
    ) -> Result<Rounded, LoanError> {
        // Whole numbers are exact and much quicker, and hold all but numerators with very many digits.
        let whole =
            minor.checked_mul(numerator.mantissa()).zip(10_i128.pow(numerator.scale()).checked_mul(denominator.into()));
        let Some((dividend, divisor)) = whole.filter(|&(_, divisor)| divisor > 0) else {
            let product =
                Decimal::try_from_i128_with_scale(minor, 0).ok().and_then(|minor| minor.checked_mul(numerator));
            let quotient = product.and_then(|p| p.checked_div(denominator.into())).ok_or(LoanError::AmountTooLarge)?;
            return Ok(Rounded { amount: Self::round(quotient, ties)?, is_near_a_tie: true });
        };
        let (floor, rest) = (dividend.div_euclid(divisor), dividend.rem_euclid(divisor));
        let past_the_middle = rest - (divisor - rest);
        let rounds_up = past_the_middle > 0 || (past_the_middle == 0 && ties.raises(floor));
        let amount =
            i64::try_from(floor + i128::from(rounds_up)).map_or(Err(LoanError::AmountTooLarge), Self::try_from)?;
        Ok(Rounded { amount, is_near_a_tie: past_the_middle.abs() <= divisor >> 8 })
    }
}

pub(crate) struct Rounded {
    pub(crate) amount: Money,
    /// So near that arithmetic with 19 digits might round the other way, even at [`Money::LIMIT`].
    pub(crate) is_near_a_tie: bool,
}

/// Damaged bytes must not make a sum overflow.
impl TryFrom<i64> for Money {
    type Error = LoanError;

    #[inline]
    fn try_from(minor: i64) -> Result<Self, LoanError> {
        Self(minor).within_limit()
    }
}

/// An ISO 4217 code with the decimals that the book keeps for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Currency {
    code: [u8; 3],
    decimals: u8,
}

impl Currency {
    const MAX_DECIMALS: u8 = 6;

    pub fn new(code: &str, decimals: u8) -> Result<Self, LoanError> {
        let letters = <[u8; 3]>::try_from(code.as_bytes()).ok().filter(|c| c.iter().all(u8::is_ascii_uppercase));
        match letters {
            Some(code) if decimals <= Self::MAX_DECIMALS => Ok(Self { code, decimals }),
            _ => Err(LoanError::invalid("currency", "needs three capital letters and at most 6 decimals")),
        }
    }

    /// The currency with the decimals that ISO 4217 gives it.
    pub fn from_iso(code: &str) -> Result<Self, LoanError> {
        let upper = code.to_ascii_uppercase();
        let decimals = iso_currency::Currency::from_code(&upper).and_then(|known| known.exponent());
        match decimals.and_then(|decimals| u8::try_from(decimals).ok()) {
            Some(decimals) => Self::new(&upper, decimals),
            None => Err(LoanError::invalid("currency", format!("{code:?} is not an ISO 4217 code such as USD"))),
        }
    }

    /// All that ISO 4217 gives decimals for.
    pub fn all() -> impl Iterator<Item = Self> {
        <iso_currency::Currency as iso_currency::IntoEnumIterator>::iter()
            .filter_map(|known| Self::from_iso(known.code()).ok())
    }

    /// Its name and its sign.
    pub fn words(&self) -> (String, String) {
        let named = |known: iso_currency::Currency| (known.name().to_owned(), known.symbol().symbol);
        iso_currency::Currency::from_code(self.code()).map_or_else(|| (self.to_string(), self.to_string()), named)
    }

    /// The currency that a sign or code beside an amount stands for, where there is one obvious choice.
    pub fn code_for(sign: &str) -> Option<&'static str> {
        let known = || iso_currency::Currency::from_code(&sign.to_uppercase()).map(|known| known.code());
        [("$", "USD"), ("US$", "USD"), ("€", "EUR"), ("£", "GBP"), ("₹", "INR")]
            .into_iter()
            .find(|(of, _)| *of == sign)
            .map(|(_, code)| code)
            .or_else(known)
    }

    /// Whether a sign, code or word beside an amount can mean this currency.
    pub fn is_written_as(self, sign: &str) -> bool {
        let by_name_or_symbol = |known: iso_currency::Currency| {
            let (symbol, word) = (known.symbol().symbol, sign.to_lowercase());
            let is_named = known
                .name()
                .to_lowercase()
                .split(' ')
                .next_back()
                .is_some_and(|noun| noun == word.trim_end_matches('s') || (noun == "rupee" && word == "rs"));
            is_named
                || sign
                    .strip_suffix(symbol.trim_end_matches('.'))
                    .is_some_and(|country| self.code().starts_with(country))
        };
        Self::code_for(sign) == Some(self.code())
            || iso_currency::Currency::from_code(self.code()).is_some_and(by_name_or_symbol)
    }

    pub fn code(&self) -> &str {
        std::str::from_utf8(&self.code).unwrap_or_default()
    }

    pub fn decimals(self) -> u8 {
        self.decimals
    }

    /// The amount in major units, with all of the currency's decimals.
    pub fn major(self, amount: Money) -> Decimal {
        Decimal::new(amount.0, self.decimals.into())
    }

    /// Takes an amount in major units exactly. `field` names it if it is refused.
    pub fn money(self, field: &'static str, major: Decimal) -> Result<Money, LoanError> {
        if major.normalize().scale() > self.decimals.into() {
            let rule = format!("{major} has more than the {} decimals of {self}", self.decimals);
            return Err(LoanError::invalid(field, rule));
        }
        let limit = self.major(Money::LIMIT);
        self.round(major).map_err(|_| LoanError::invalid(field, format!("{major} exceeds the limit of {limit}")))
    }

    pub(crate) fn round(self, major: Decimal) -> Result<Money, LoanError> {
        Money(10_i64.pow(self.decimals.into())).times(major, 1, Ties::ToEven)
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}

/// An amount split the way that a loan owes it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Parts {
    pub principal: Money,
    pub interest: Money,
    pub fees: Money,
    pub penalties: Money,
}

impl Parts {
    #[inline]
    pub fn total(self) -> Money {
        self.principal + self.interest + self.fees + self.penalties
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self == Self::default()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Part {
    Principal,
    Interest,
    Fees,
    Penalties,
}

impl Part {
    pub const ALL: [Self; 4] = [Self::Principal, Self::Interest, Self::Fees, Self::Penalties];

    pub fn of(self, amount: Money) -> Parts {
        let mut parts = Parts::default();
        parts[self] = amount;
        parts
    }
}

impl Index<Part> for Parts {
    type Output = Money;

    fn index(&self, part: Part) -> &Money {
        [&self.principal, &self.interest, &self.fees, &self.penalties][part as usize]
    }
}

impl IndexMut<Part> for Parts {
    fn index_mut(&mut self, part: Part) -> &mut Money {
        let Self { principal, interest, fees, penalties } = self;
        match part {
            Part::Principal => principal,
            Part::Interest => interest,
            Part::Fees => fees,
            Part::Penalties => penalties,
        }
    }
}

impl Add for Money {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Neg for Money {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Add for Parts {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            principal: self.principal + other.principal,
            interest: self.interest + other.interest,
            fees: self.fees + other.fees,
            penalties: self.penalties + other.penalties,
        }
    }
}

impl Neg for Parts {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { principal: -self.principal, interest: -self.interest, fees: -self.fees, penalties: -self.penalties }
    }
}

macro_rules! arithmetic_from_add_and_neg {
    ($($amount:ty),*) => {$(
        impl Sub for $amount {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                self.add(other.neg())
            }
        }

        impl AddAssign for $amount {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl SubAssign for $amount {
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }

        impl Sum for $amount {
            fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
                amounts.fold(Self::default(), Add::add)
            }
        }
    )*};
}

arithmetic_from_add_and_neg!(Money, Parts);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_goes_where_the_ties_say_on_both_sides_of_zero() {
        for (ties, rounded) in [
            (Ties::ToEven, [-4, -2, 0, 0, 2, 2]),
            (Ties::Up, [-4, -3, -1, 1, 2, 3]),
            (Ties::Down, [-3, -2, 0, 0, 1, 2]),
        ] {
            let halves = [-7, -5, -1, 1, 3, 5].map(Money);
            assert_eq!(halves.map(|twice| twice.times(Decimal::new(10, 1), 2, ties).unwrap().0), rounded);
            assert_eq!(halves.map(|twice| Money::round(twice.exact() / Decimal::TWO, ties).unwrap().0), rounded);
            assert_eq!([-5, 4, 5].map(|minor| Money(minor).times(Decimal::ONE, 3, ties).unwrap().0), [-2, 1, 2]);
        }
    }

    #[test]
    fn a_numerator_of_many_digits_still_fits_and_a_result_past_the_limit_does_not() {
        let third = Decimal::ONE / Decimal::from(3);
        assert_eq!(Money(900_000_000_000_000).times(third, 2, Ties::ToEven).unwrap(), Money(150_000_000_000_000));
        assert_eq!(Money::LIMIT.repeated(Decimal::TWO), Err(LoanError::AmountTooLarge));
        assert_eq!(Money(1).times(Decimal::ONE, 0, Ties::ToEven), Err(LoanError::AmountTooLarge));
    }
}
