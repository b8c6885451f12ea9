use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

use chrono::{Datelike, Months, NaiveDate};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use utoipa::ToSchema;

use crate::LoanError;

/// A day in the lender's calendar. It is a day number, since a night compares and subtracts dates all the time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, ToSchema)]
#[schema(value_type = String, format = Date, description = "A day from 1900 to 2199")]
pub struct BusinessDate(i32);

impl BusinessDate {
    /// 1900-01-01
    pub const FIRST: Self = Self(-25_567);
    /// 2199-12-31
    pub const LAST: Self = Self(84_005);

    /// The day that lies `days` after 1970-01-01.
    #[inline]
    pub fn from_epoch_days(days: i32) -> Result<Self, LoanError> {
        Self(days).within_range("date")
    }

    pub fn epoch_days(self) -> i32 {
        self.0
    }

    #[inline]
    pub fn within_range(self, field: &'static str) -> Result<Self, LoanError> {
        if (Self::FIRST..=Self::LAST).contains(&self) { Ok(self) } else { Err(Self::out_of_range(field)) }
    }

    #[cold]
    fn out_of_range(field: &'static str) -> LoanError {
        LoanError::invalid(field, format!("must lie between {} and {}", Self::FIRST, Self::LAST))
    }

    pub fn calendar(self) -> NaiveDate {
        NaiveDate::from_epoch_days(self.0).unwrap_or(NaiveDate::MAX)
    }

    /// The same day of the month, or the month's last if it is shorter.
    pub(crate) fn plus_months(self, months: u32) -> Self {
        Self(self.calendar().checked_add_months(Months::new(months)).unwrap_or(NaiveDate::MAX).to_epoch_days())
    }

    pub(crate) fn minus_months(self, months: u32) -> Self {
        let earlier = self.calendar().checked_sub_months(chrono::Months::new(months)).unwrap_or(Self::FIRST.calendar());
        self - (self.calendar() - earlier).num_days() as i32
    }

    /// 31 December of this day's year.
    pub(crate) fn year_end(self) -> Self {
        self + (self.days_in_year() - self.calendar().ordinal().cast_signed())
    }

    pub(crate) fn days_in_year(self) -> i32 {
        365 + i32::from(self.calendar().leap_year())
    }

    /// Whether a 29 February comes after it, through `later`.
    pub(crate) fn has_leap_day_until(self, later: Self) -> bool {
        let (from, to) = (self.calendar(), later.calendar());
        let mut leap_days = (from.year()..=to.year()).filter_map(|year| NaiveDate::from_ymd_opt(year, 2, 29));
        leap_days.any(|day| from < day && day <= to)
    }

    /// The days up to `later` if every month had thirty (30E/360).
    pub(crate) fn thirty_day_months_until(self, later: Self) -> i32 {
        let position = |date: NaiveDate| date.year() * 360 + (date.month() * 30 + date.day().min(30)).cast_signed();
        position(later.calendar()) - position(self.calendar())
    }
}

impl Add<i32> for BusinessDate {
    type Output = Self;
    fn add(self, days: i32) -> Self {
        Self(self.0.saturating_add(days))
    }
}

impl Sub<i32> for BusinessDate {
    type Output = Self;
    fn sub(self, days: i32) -> Self {
        Self(self.0.saturating_sub(days))
    }
}

impl Sub for BusinessDate {
    type Output = i32;
    fn sub(self, earlier: Self) -> i32 {
        self.0.saturating_sub(earlier.0)
    }
}

impl TryFrom<NaiveDate> for BusinessDate {
    type Error = LoanError;
    fn try_from(date: NaiveDate) -> Result<Self, LoanError> {
        Self::from_epoch_days(date.to_epoch_days())
    }
}

impl Serialize for BusinessDate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for BusinessDate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl FromStr for BusinessDate {
    type Err = LoanError;
    fn from_str(text: &str) -> Result<Self, LoanError> {
        let refusal = |_| LoanError::invalid("date", format!("{text:?} is not a day written as YYYY-MM-DD"));
        text.parse::<NaiveDate>().map_err(refusal)?.try_into()
    }
}

impl fmt::Display for BusinessDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.calendar().fmt(f)
    }
}

/// The time between two due dates.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Frequency {
    Days(u16),
    Weeks(u16),
    Months(u16),
}

impl Frequency {
    pub const MONTHLY: Self = Self::Months(1);
    const NAMED: [(&str, Self); 10] = [
        ("daily", Self::Days(1)),
        ("weekly", Self::Weeks(1)),
        ("fortnightly", Self::Weeks(2)),
        ("biweekly", Self::Weeks(2)),
        ("monthly", Self::MONTHLY),
        ("quarterly", Self::Months(3)),
        ("semiannually", Self::Months(6)),
        ("yearly", Self::Months(12)),
        ("annually", Self::Months(12)),
        ("annual", Self::Months(12)),
    ];

    /// Counts from `start` each time, so that 31 January gives 29 February and then 31 March.
    pub fn nth_after(self, start: BusinessDate, periods: u16) -> BusinessDate {
        let units = |every: u16| i32::from(every).saturating_mul(periods.into());
        match self {
            Self::Days(every) => start + units(every),
            Self::Weeks(every) => start + units(every).saturating_mul(7),
            Self::Months(every) => start.plus_months(units(every).cast_unsigned()),
        }
    }

    /// The first day from `earliest` on that is a whole number of periods after `start`.
    pub(crate) fn first_from(self, start: BusinessDate, earliest: BusinessDate) -> BusinessDate {
        let (unit, every) = self.code();
        let longest = i32::from(every.max(1)) * [1, 7, 31][usize::from(unit)];
        let at_least = ((earliest - start) / longest).clamp(0, u16::MAX.into()) as u16;
        let mut dates = (at_least..=u16::MAX).map(|periods| self.nth_after(start, periods));
        dates.find(|&date| date >= earliest).unwrap_or(earliest)
    }

    /// By Apache Fineract's number for the unit.
    pub fn from_code(unit: u8, every: u16) -> Option<Self> {
        [Self::Days, Self::Weeks, Self::Months, |years: u16| Self::Months(years.saturating_mul(12))]
            .get(usize::from(unit))
            .map(|of| of(every))
    }

    /// The unit's number, and how many of it.
    pub fn code(self) -> (u8, u16) {
        match self {
            Self::Days(every) => (0, every),
            Self::Weeks(every) => (1, every),
            Self::Months(every) => (2, every),
        }
    }

    pub(crate) fn is_empty(self) -> bool {
        matches!(self, Self::Days(0) | Self::Weeks(0) | Self::Months(0))
    }
}

impl FromStr for Frequency {
    type Err = LoanError;

    /// Takes a name such as `monthly`, or a length such as `2 weeks`.
    fn from_str(text: &str) -> Result<Self, LoanError> {
        let mut word = text.trim_end_matches('.').to_lowercase();
        word.retain(|letter| !matches!(letter, ' ' | '-' | '_'));
        if let Some((_, frequency)) = Self::NAMED.iter().find(|(name, _)| *name == word) {
            return Ok(*frequency);
        }
        let length = word.trim_start_matches("every");
        let (count, unit) = length.split_at(length.find(|c: char| !c.is_ascii_digit()).unwrap_or(length.len()));
        let count =
            if count.is_empty() { Some(1) } else { count.parse::<u16>().ok().filter(|n| (1..=999).contains(n)) };
        match (count, unit) {
            (Some(count), "d" | "day" | "days") => Ok(Self::Days(count)),
            (Some(count), "w" | "week" | "weeks") => Ok(Self::Weeks(count)),
            (Some(count), "m" | "month" | "months") => Ok(Self::Months(count)),
            (Some(count), "y" | "year" | "years") => Ok(Self::Months(count * 12)),
            _ => {
                let rule = format!("{text:?} is not known; write monthly, weekly, or a length such as \"2 weeks\"");
                Err(LoanError::invalid("frequency", rule))
            }
        }
    }
}

impl fmt::Display for Frequency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (Self::NAMED.iter().find(|(_, named)| named == self), self) {
            (Some((name, _)), _) => f.write_str(name),
            (None, Self::Days(every)) => write!(f, "every {every} days"),
            (None, Self::Weeks(every)) => write!(f, "every {every} weeks"),
            (None, Self::Months(every)) => write!(f, "every {every} months"),
        }
    }
}
