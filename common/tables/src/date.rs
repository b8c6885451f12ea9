//! Dates in their usual spellings.

use std::str::FromStr;

use chrono::{Days, NaiveDate};
use rust_decimal::prelude::ToPrimitive;

use crate::{Cell, quoted};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
    /// Six digits are a month, as in `202006`.
    YearMonth,
}

const ORDERS: [(DateOrder, &str); 3] =
    [(DateOrder::DayMonthYear, "dmy"), (DateOrder::MonthDayYear, "mdy"), (DateOrder::YearMonthDay, "ymd")];

impl FromStr for DateOrder {
    type Err = &'static str;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut all = ORDERS.into_iter().chain([(Self::YearMonth, "ym")]);
        let named = all.find(|(_, name)| name.eq_ignore_ascii_case(text));
        named.map(|(order, _)| order).ok_or("must be dmy, mdy, ymd or ym")
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ReadDate {
    pub date: NaiveDate,
    /// The cell named a month only, and the date is its first day.
    pub lacked_day: bool,
}

/// What is known about the order of day, month and year in one column.
#[derive(Debug, Clone, Copy, Default)]
pub struct DateStyle {
    given: Option<DateOrder>,
    /// For each of [`ORDERS`], whether some date is impossible under it.
    ruled_out: [bool; 3],
    /// Whether a day number counts as in workbooks from old Macs.
    counts_from_1904: bool,
}

impl DateStyle {
    pub fn new(given: Option<DateOrder>) -> Self {
        Self { given, ..Self::default() }
    }

    pub(crate) fn counting_from_1904(self, counts_from_1904: bool) -> Self {
        Self { counts_from_1904, ..self }
    }

    pub fn observe(&mut self, cell: &Cell) {
        if let Some(Written::Numbers(readings)) = self.parse(cell).filter(Written::is_a_date) {
            self.ruled_out = std::array::from_fn(|order| self.ruled_out[order] || readings[order].is_none());
        }
    }

    /// One file has one order, unless its columns prove otherwise.
    pub fn share(styles: &mut [Self]) {
        let ruled_out: [bool; 3] = std::array::from_fn(|order| styles.iter().any(|style| style.ruled_out[order]));
        if ruled_out.contains(&false) {
            styles.iter_mut().for_each(|style| style.ruled_out = ruled_out);
        }
    }

    pub fn read(self, cell: &Cell) -> Result<ReadDate, String> {
        let text = || quoted(&cell.text());
        let readings = match self.parse(cell).filter(Written::is_a_date) {
            Some(Written::Certain(read)) => return Ok(read),
            Some(Written::Numbers(readings)) => readings,
            Some(Written::Digits(choices)) => {
                let choices = choices.iter().map(|(date, order)| format!("--date-order {order} for {date}"));
                return Err(format!(
                    "{} does not show its order; add {}",
                    text(),
                    Vec::from_iter(choices).join(" or ")
                ));
            }
            None => return Err(format!("{} is not a date", text())),
        };
        let conflicting = !self.ruled_out.contains(&false);
        let allowed =
            |index: usize| self.given.map_or(conflicting || !self.ruled_out[index], |given| given == ORDERS[index].0);
        let possible: Vec<_> =
            (0..3).filter(|&index| allowed(index)).filter_map(|i| Some((readings[i]?, ORDERS[i].1))).collect();
        match possible[..] {
            [] => Err(format!("{} is not a date in the order that --date-order gives", text())),
            [(date, _), ..] if possible.iter().all(|(other, _)| *other == date) => {
                Ok(ReadDate { date, lacked_day: false })
            }
            _ => {
                let choices: Vec<_> =
                    possible.iter().map(|(date, order)| format!("--date-order {order} for {date}")).collect();
                Err(format!("{} could be read in more than one way; add {}", text(), choices.join(" or ")))
            }
        }
    }

    fn parse(self, cell: &Cell) -> Option<Written> {
        match cell {
            Cell::Date(date) => Written::day(Some(*date)),
            Cell::Number(number) => self.lone_number(&number.trunc().to_u32()?.to_string()),
            other => self.parse_text(&other.plain_text().to_lowercase()),
        }
    }

    fn parse_text(self, text: &str) -> Option<Written> {
        let text = without_time(text);
        let (mut numbers, mut month) = (Vec::new(), None);
        for token in tokens(text) {
            match month_named(token) {
                _ if token.starts_with(|letter: char| letter.is_ascii_digit()) => numbers.push(token),
                Some(named) if month.is_none() => month = Some((named, numbers.len())),
                _ if is_filler(token) => {}
                _ => return None,
            }
        }
        let on = |year, month, day: &str| NaiveDate::from_ymd_opt(full_year(year)?, month, day.parse().ok()?);
        let numbered = |year, month: &str, day| on(year, month.parse().ok()?, day);
        match (month, &numbers[..]) {
            (Some((month, _)), &[year, day]) if year.len() == 4 => Written::day(on(year, month, day)),
            (Some((month, _)), &[first, second]) if self.given == Some(DateOrder::YearMonthDay) && second.len() < 4 => {
                Written::day(on(first, month, second))
            }
            (Some((month, _)), &[day, year]) => Written::day(on(year, month, day)),
            // "Feb-18" is how a spreadsheet shows February 2018. "18-Feb" and "Feb 18" lack their year.
            (Some((month, before)), &[year]) if year.len() == 4 || (before == 0 && text.contains(['-', '\''])) => {
                Written::month(on(year, month, "1"))
            }
            (None, &[number]) | (None, &[number, "0"]) if number.len() > 4 => self.lone_number(number),
            (None, &[year, month] | &[month, year]) if year.len() == 4 => Written::month(numbered(year, month, "1")),
            (None, &[year, month, day]) if year.len() == 4 => Written::day(numbered(year, month, day)),
            (None, &[first, second, third]) => {
                // Nobody puts the month first between points, or a short year first between slashes, unless they say so.
                let usual = |order, condition: bool| condition || self.given == Some(order);
                Some(Written::Numbers([
                    numbered(third, second, first),
                    numbered(third, first, second).filter(|_| usual(DateOrder::MonthDayYear, !text.contains('.'))),
                    numbered(first, second, third).filter(|_| usual(DateOrder::YearMonthDay, text.contains('-'))),
                ]))
            }
            _ => None,
        }
    }

    /// `20180301`, a spreadsheet's day number from 1954 to 2119, or digits in the order that is given.
    fn lone_number(self, digits: &str) -> Option<Written> {
        match digits.parse::<u32>().ok()? {
            serial @ 20_000..=80_000 if digits.len() == 5 => {
                let epoch = if self.counts_from_1904 { (1904, 1, 1) } else { (1899, 12, 30) };
                let epoch = NaiveDate::from_ymd_opt(epoch.0, epoch.1, epoch.2)?;
                Written::day(epoch.checked_add_days(Days::new(serial.into())))
            }
            19_000_101..=21_991_231 if let Some(date) = in_order(digits, DateOrder::YearMonthDay) => {
                Written::day(Some(date))
            }
            _ => match self.given {
                Some(DateOrder::YearMonth) => Written::month(in_order(digits, DateOrder::YearMonth)),
                Some(order) => Written::day(in_order(digits, order)),
                None => {
                    let all = ORDERS.into_iter().chain([(DateOrder::YearMonth, "ym")]);
                    let choices =
                        Vec::from_iter(all.filter_map(|(order, name)| Some((in_order(digits, order)?, name))));
                    (!choices.is_empty()).then_some(Written::Digits(choices))
                }
            },
        }
    }
}

/// Six or eight digits with nothing between them.
fn in_order(digits: &str, order: DateOrder) -> Option<NaiveDate> {
    let long = Some(digits.len()).filter(|length| matches!(length, 6 | 8))? - 4;
    let (year, month, day) = match order {
        DateOrder::DayMonthYear => (&digits[4..], &digits[2..4], &digits[..2]),
        DateOrder::MonthDayYear => (&digits[4..], &digits[..2], &digits[2..4]),
        DateOrder::YearMonthDay => (&digits[..long], &digits[long..long + 2], &digits[long + 2..]),
        DateOrder::YearMonth => (&digits[..4], &digits[4..], "1"),
    };
    let year = full_year(year).filter(|year| (1900..2200).contains(year))?;
    NaiveDate::from_ymd_opt(year, month.parse().ok()?, day.parse().ok()?)
}

enum Written {
    Certain(ReadDate),
    /// The date under each of [`ORDERS`].
    Numbers([Option<NaiveDate>; 3]),
    /// Digits alone might be no date at all, so only the user settles them. These are the readings, by order.
    Digits(Vec<(NaiveDate, &'static str)>),
}

impl Written {
    fn day(date: Option<NaiveDate>) -> Option<Self> {
        date.map(|date| Self::Certain(ReadDate { date, lacked_day: false }))
    }

    fn month(first_day: Option<NaiveDate>) -> Option<Self> {
        first_day.map(|date| Self::Certain(ReadDate { date, lacked_day: true }))
    }

    fn is_a_date(&self) -> bool {
        !matches!(self, Self::Numbers([None, None, None]))
    }
}

fn full_year(digits: &str) -> Option<i32> {
    match (digits.len(), digits.parse().ok()?) {
        (4, year) => Some(year),
        (2, year @ ..70) => Some(2000 + year),
        (2, year) => Some(1900 + year),
        _ => None,
    }
}

/// The day counts as it is written, whatever time and zone follow.
fn without_time(text: &str) -> &str {
    let before_colon = text.split_once(':').map(|(before, _)| before.trim_end_matches(|c: char| c.is_ascii_digit()));
    before_colon.and_then(|date| date.strip_suffix(['t', ' '])).unwrap_or(text)
}

/// Runs of digits and runs of letters.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|letter: char| !letter.is_alphanumeric());
        let is_number = rest.chars().next()?.is_ascii_digit();
        let end = rest.find(|letter: char| !letter.is_alphanumeric() || letter.is_ascii_digit() != is_number);
        let token;
        (token, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(token)
    })
}

/// English, German, French, Spanish and Portuguese, in full or cut to at least three letters.
fn month_named(word: &str) -> Option<u32> {
    const MONTHS: [&str; 12] = [
        "january januar janvier enero janeiro",
        "february februar février febrero fevereiro",
        "march märz mrz mars marzo março",
        "april avril abril",
        "may mai mayo maio",
        "june juni juin junio junho",
        "july juli juillet julio julho",
        "august août agosto",
        "september septembre septiembre setembro",
        "october oktober octobre octubre outubro",
        "november novembre noviembre novembro",
        "december dezember décembre diciembre dezembro",
    ];
    let starts = |names: &str| word.chars().count() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    let mut fitting = (1..).zip(MONTHS).filter(|(_, names)| starts(names));
    fitting.next().filter(|_| fitting.next().is_none()).map(|(month, _)| month)
}

fn is_filler(word: &str) -> bool {
    const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    matches!(word, "st" | "nd" | "rd" | "th" | "er" | "of" | "de" | "at" | "年" | "月" | "日" | "년" | "월" | "일")
        || (word.len() >= 3 && WEEKDAYS.iter().any(|weekday| weekday.starts_with(word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads the first value of a column.
    fn first_of(column: &[&str], given: Option<DateOrder>) -> Result<String, String> {
        let mut style = DateStyle::new(given);
        column.iter().for_each(|text| style.observe(&Cell::from_text(text)));
        style.read(&Cell::from_text(column[0])).map(|read| read.date.to_string())
    }

    #[test]
    fn spellings_that_need_no_context() {
        let spellings = [
            "2018-03-04",
            "2018/3/4",
            "20180304",
            "2018-03-04T23:30:00-05:00",
            "2018-03-04 00:00:00",
            "4 March 2018",
            "04-Mar-18",
            "Mar 4, 2018",
            "Sunday, March 4th, 2018",
            "4. März 2018",
            "4 de marzo de 2018",
            "04.03.2018",
            "4.3.18",
            "2018年3月4日",
            "43163",
            "04MAR2018",
        ];
        for text in spellings {
            assert_eq!(first_of(&[text], None).as_deref(), Ok("2018-03-04"), "{text}");
        }
    }

    #[test]
    fn a_month_means_its_first_day() {
        for text in ["Mar-2018", "march 2018", "2018-03", "03/2018", "Mar-18"] {
            let date = NaiveDate::from_ymd_opt(2018, 3, 1).unwrap();
            assert_eq!(
                DateStyle::default().read(&Cell::from_text(text)),
                Ok(ReadDate { date, lacked_day: true }),
                "{text}"
            );
        }
    }

    #[test]
    fn the_column_or_the_flag_settles_the_order() {
        assert_eq!(first_of(&["04/03/2018", "25/03/2018"], None).as_deref(), Ok("2018-03-04"));
        assert_eq!(first_of(&["04/03/2018 1:00 PM", "3/25/2018"], None).as_deref(), Ok("2018-04-03"));
        assert_eq!(first_of(&["18/03/04"], Some(DateOrder::YearMonthDay)).as_deref(), Ok("2018-03-04"));
        let advice = "add --date-order dmy for 2018-03-04 or --date-order mdy for 2018-04-03";
        assert!(first_of(&["04/03/2018", "01/01/2018"], None).unwrap_err().ends_with(advice));
        assert!(first_of(&["04/03/2018", "25/03/2018", "03/25/2018"], None).unwrap_err().ends_with(advice));
        assert!(first_of(&["25/03/2018"], Some(DateOrder::MonthDayYear)).is_err());
    }

    #[test]
    fn digits_alone_need_their_order() {
        assert!(first_of(&["930705"], None).unwrap_err().ends_with("add --date-order ymd for 1993-07-05"));
        assert!(first_of(&["202006"], None).unwrap_err().ends_with("add --date-order ym for 2020-06-01"));
        for (text, order, date) in [
            ("930705", DateOrder::YearMonthDay, "1993-07-05"),
            ("202006", DateOrder::YearMonth, "2020-06-01"),
            ("05071993", DateOrder::DayMonthYear, "1993-07-05"),
            ("070593", DateOrder::MonthDayYear, "1993-07-05"),
        ] {
            assert_eq!(first_of(&[text], Some(order)).as_deref(), Ok(date));
        }
    }

    #[test]
    fn nonsense_is_refused() {
        for text in [
            "2018-02-30",
            "31/31/2018",
            "18-Feb",
            "Feb 18",
            "soon",
            "2018",
            "12",
            "1/2",
            "2018-03-04 or later",
            "0000-00-00",
        ] {
            assert!(first_of(&[text], None).is_err(), "{text}");
        }
    }
}
