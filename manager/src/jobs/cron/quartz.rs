//! The forms that Quartz has and `croner` lacks, put into those that it has.

use std::ops::RangeInclusive;

use jiff::civil::{Date, Weekday};

const MONTHS: &[&str] = &["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
const WEEKDAYS: &[&str] = &["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];
/// From the seconds to the day of the week: the values, and their names.
const CYCLES: [(RangeInclusive<usize>, &[&str]); 6] =
    [(0..=59, &[]), (0..=59, &[]), (0..=23, &[]), (1..=31, &[]), (1..=12, MONTHS), (1..=7, WEEKDAYS)];
const FIRST_YEAR: u16 = 1970;

pub struct Expression {
    pub plain: String,
    pub day: Option<FromMonthEnd>,
}

impl Expression {
    pub fn read(text: &str) -> Result<Self, &'static str> {
        let mut fields: Vec<_> = text.split_whitespace().map(str::to_uppercase).collect();
        let [_, _, _, day, _, weekday, year @ ..] = &mut fields[..] else { return Err(NEEDS_FIELDS) };
        if year.len() > 1 {
            return Err(NEEDS_FIELDS);
        }
        if [&day, &weekday].iter().all(|field| !matches!(field.as_str(), "?" | "*")) {
            return Err("it names both a day of the month and a day of the week; make one of them ?");
        }
        // Quartz reads the last day of the week as Saturday.
        if weekday == "L" {
            *weekday = "SAT".into();
        }
        let from_end = day.strip_prefix("L-").map(FromMonthEnd::read).transpose()?;
        if from_end.is_some() {
            *day = "*".into();
        }
        for year in year {
            *year = for_each_item(year, |item| {
                Some(format!("{FIRST_YEAR}/{}", item.trim_start_matches('*').strip_prefix('/')?))
            });
        }
        for (field, (values, names)) in fields.iter_mut().zip(CYCLES) {
            *field = for_each_item(field, |item| around_the_end(item, &values, names));
        }
        Ok(Self { plain: fields.join(" "), day: from_end })
    }
}

const NEEDS_FIELDS: &str = "it needs six or seven fields, with the seconds first, such as 0 30 1 * * ?";

fn for_each_item(list: &str, respell: impl Fn(&str) -> Option<String>) -> String {
    Vec::from_iter(list.split(',').map(|item| respell(item).unwrap_or_else(|| item.to_owned()))).join(",")
}

/// The values of a range that starts after it ends, such as `22-2` or `NOV-FEB/2`.
fn around_the_end(item: &str, values: &RangeInclusive<usize>, names: &[&str]) -> Option<String> {
    let (range, step) = item.split_once('/').unwrap_or((item, "1"));
    let value = |text: &str| {
        let named = names.iter().position(|name| *name == text).map(|index| index + 1);
        named.or(text.parse().ok()).filter(|value| values.contains(value))
    };
    let (first, last) = range.split_once('-').and_then(|(first, last)| value(first).zip(value(last)))?;
    let step = step.parse().ok().filter(|&step| step > 0 && first > last)?;
    let listed = (first..=*values.end()).chain(*values.start()..=last).step_by(step);
    Some(Vec::from_iter(listed.map(|value| value.to_string())).join(","))
}

/// `L-3` is three days before the last of the month, and `L-3W` the working day of that month that is nearest to it.
#[derive(Clone, Copy)]
pub struct FromMonthEnd {
    days: i8,
    nearest_working_day: bool,
}

impl FromMonthEnd {
    fn read(text: &str) -> Result<Self, &'static str> {
        let number = text.strip_suffix('W');
        let days = number.unwrap_or(text).parse().ok().filter(|days| (0..=30).contains(days));
        let days = days.ok_or("L- takes one number between 0 and 30, and perhaps a W")?;
        Ok(Self { days, nearest_working_day: number.is_some() })
    }

    pub fn falls_on(self, date: Date) -> bool {
        let last = date.days_in_month();
        let Ok(named) = date.with().day(last - self.days).build() else { return false };
        let shift = match named.weekday() {
            _ if !self.nearest_working_day => 0,
            Weekday::Saturday if named.day() == 1 => 2,
            Weekday::Saturday => -1,
            Weekday::Sunday if named.day() == last => -2,
            Weekday::Sunday => 1,
            _ => 0,
        };
        date.day() == named.day() + shift
    }
}
