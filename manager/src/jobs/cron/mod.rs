//! Quartz expressions, in a tenant's time zone.

mod quartz;

use chrono::{DateTime, Utc};
use croner::parser::{CronParser, FixedTimeRule, Seconds};
use dayend_settings::Zone;
use dayend_tables::quoted;
use jiff::tz::TimeZone;
use jiff::{Timestamp, ToSpan, ZonedDateTime};
use quartz::{Expression, FromMonthEnd};

use crate::plumbing::{Refusal, Result};

/// The calendar repeats itself within 28 years.
const MOST_DAYS_SEARCHED: usize = 28 * 366;

pub struct Cron {
    pattern: croner::Cron,
    /// The pattern allows any day then.
    day: Option<FromMonthEnd>,
    zone: TimeZone,
}

impl Cron {
    pub fn new(expression: &str, zone: &Zone) -> Result<Self, Refusal> {
        let refuse = |cause: &dyn std::fmt::Display| {
            Refusal::invalid("cronExpression", format!("{} is refused: {cause}", quoted(expression)))
        };
        let Expression { plain, day } = Expression::read(expression).map_err(|cause| refuse(&cause))?;
        let parse = |rule| {
            let parser =
                CronParser::builder().seconds(Seconds::Required).alternative_weekdays(true).sloppy_ranges(true);
            parser.fixed_time_rule(rule).build().parse(&plain).map_err(|error| refuse(&error))
        };
        // A time that the clocks repeat fires the first time, and one that they skip fires after the gap.
        let at_times_of_day = parse(FixedTimeRule::All)?;
        let runs_in = |hour| at_times_of_day.pattern.hour_match(hour).unwrap_or(false);
        // What runs in every hour keeps its pace instead.
        let pattern = if (0..24).all(runs_in) { parse(FixedTimeRule::SingleValue)? } else { at_times_of_day };
        Ok(Self { pattern, day, zone: zone.rules() })
    }

    pub fn next_after(&self, time: DateTime<Utc>) -> Option<DateTime<Utc>> {
        let next = |after: &ZonedDateTime| self.pattern.find_next_occurrence(after, false).ok();
        let on_a_later_day =
            |time: &ZonedDateTime| next(&time.tomorrow().ok()?.start_of_day().ok()?.checked_sub(1.second()).ok()?);
        let first = next(&Timestamp::from_second(time.timestamp()).ok()?.to_zoned_datetime(self.zone.clone()));
        let mut candidates = std::iter::successors(first, on_a_later_day).take(MOST_DAYS_SEARCHED);
        let found = candidates.find(|time| self.day.is_none_or(|day| day.falls_on(time.date())))?;
        DateTime::from_timestamp(found.timestamp().as_second(), 0)
    }

    pub fn firings_after(&self, time: DateTime<Utc>) -> impl Iterator<Item = DateTime<Utc>> {
        std::iter::successors(self.next_after(time), |&last| self.next_after(last))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn firings(expression: &str, after: &str) -> Vec<String> {
        let cron = Cron::new(expression, &Zone::default()).unwrap();
        cron.firings_after(format!("{after}T00:00:00Z").parse().unwrap())
            .take(2)
            .map(|time| time.format("%F %R").to_string())
            .collect()
    }

    #[test]
    fn it_reads_the_forms_of_quartz() {
        for (expression, expected) in [
            ("0 0 9 ? * 1", ["2026-03-01 09:00", "2026-03-08 09:00"]),
            ("0 0 9 ? * L", ["2026-02-28 09:00", "2026-03-07 09:00"]),
            ("0 0 9 L * ?", ["2026-02-28 09:00", "2026-03-31 09:00"]),
            ("0 0 9 LW * ?", ["2026-02-27 09:00", "2026-03-31 09:00"]),
            ("0 0 9 15W * ?", ["2026-03-16 09:00", "2026-04-15 09:00"]),
            ("0 0 9 ? * 6#3", ["2026-03-20 09:00", "2026-04-17 09:00"]),
            ("0 0 9 ? * 6L", ["2026-02-27 09:00", "2026-03-27 09:00"]),
            ("0 0/20 1 1/1 * ? *", ["2026-02-26 01:00", "2026-02-26 01:20"]),
            ("0 0 9 L-3 * ?", ["2026-03-28 09:00", "2026-04-27 09:00"]),
            ("0 0 9 l-2w * ?", ["2026-02-26 09:00", "2026-03-30 09:00"]),
            ("0 0 9 L-3W * ?", ["2026-03-27 09:00", "2026-04-27 09:00"]),
            ("0 0 9 L-30W * ?", ["2026-03-02 09:00", "2026-05-01 09:00"]),
            ("0 0 9 L-28 FEB ?", ["2028-02-01 09:00", "2032-02-01 09:00"]),
            ("0 0 23-1 * * ?", ["2026-02-26 01:00", "2026-02-26 23:00"]),
            ("0 0 22-4/3 * * ?", ["2026-02-26 01:00", "2026-02-26 04:00"]),
            ("0 0 9 1 NOV-FEB ?", ["2026-11-01 09:00", "2026-12-01 09:00"]),
            ("0 0 9 30-1,15 * ?", ["2026-03-01 09:00", "2026-03-15 09:00"]),
            ("0 0 9 ? * sat-mon", ["2026-02-28 09:00", "2026-03-01 09:00"]),
            ("0 0 0 1 1 ? */3", ["2027-01-01 00:00", "2030-01-01 00:00"]),
            ("0 0 0 1 1 ? 2028/3", ["2028-01-01 00:00", "2031-01-01 00:00"]),
            ("0 0 0 1 JAN ? 2030-2031", ["2030-01-01 00:00", "2031-01-01 00:00"]),
        ] {
            assert_eq!(firings(expression, "2026-02-26"), expected, "{expression}");
        }
    }

    #[test]
    fn what_runs_in_every_hour_keeps_its_pace_when_the_clocks_change() {
        let berlin = Zone::named("Europe/Berlin").unwrap();
        for start in ["2026-10-24T23:00:00Z", "2026-03-28T23:00:00Z"].map(|time| time.parse().unwrap()) {
            for (expression, seconds) in [("0/5 * * * * ?", 5), ("0 15,45 0-23 * * ?", 1_800), ("0 0 * * * ?", 3_600)] {
                let cron = Cron::new(expression, &berlin).unwrap();
                let times = Vec::from_iter(cron.firings_after(start).take(4 * 3_600 / seconds));
                assert!(times.windows(2).all(|two| (two[1] - two[0]).num_seconds() == seconds as i64), "{expression}");
            }
        }
    }

    #[test]
    fn a_bad_expression_is_refused_with_the_reason() {
        for (expression, reason) in [
            ("0 0 * * *", "six or seven"),
            ("0 0 0 1 * MON", "both"),
            ("0 0 25 * * ?", "bounds"),
            ("0 0 25-2 * * ?", "bounds"),
            ("0 0 9 L-31 * ?", "0 and 30"),
        ] {
            let refusal = Cron::new(expression, &Zone::default()).err().unwrap().to_string();
            assert!(refusal.contains(reason), "{refusal}");
        }
    }
}
