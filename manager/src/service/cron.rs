//! Quartz expressions, in a tenant's time zone.

use anyhow::Result;
use chrono::{DateTime, Utc};
use chrono_tz::Tz;
use croner::parser::{CronParser, FixedTimeRule, Seconds};
use dayend_tables::quoted;

use super::Refusal;

pub struct Cron {
    pattern: croner::Cron,
    zone: Tz,
}

impl Cron {
    pub fn new(expression: &str, zone: Tz) -> Result<Self, Refusal> {
        let refuse = |cause: &dyn std::fmt::Display| {
            Refusal::invalid("cronExpression", format!("{} is refused: {cause}", quoted(expression)))
        };
        let mut fields: Vec<_> = expression.split_whitespace().collect();
        match fields[..] {
            [_, _, _, day, _, weekday] | [_, _, _, day, _, weekday, _] => {
                if [day, weekday].iter().all(|field| !matches!(*field, "?" | "*")) {
                    return Err(refuse(&"it names both a day of the month and a day of the week; make one of them ?"));
                }
                // Quartz reads the last day of the week as Saturday.
                if weekday.eq_ignore_ascii_case("L") {
                    fields[5] = "SAT";
                }
            }
            _ => return Err(refuse(&"it needs six or seven fields, with the seconds first, such as 0 30 1 * * ?")),
        }
        // With this rule a time that the clocks repeat fires the first time, and one that they skip fires after the gap.
        let parser = CronParser::builder()
            .seconds(Seconds::Required)
            .alternative_weekdays(true)
            .sloppy_ranges(true)
            .fixed_time_rule(FixedTimeRule::All);
        Ok(Self { pattern: parser.build().parse(&fields.join(" ")).map_err(|error| refuse(&error))?, zone })
    }

    pub fn next_after(&self, time: DateTime<Utc>) -> Option<DateTime<Utc>> {
        self.pattern.find_next_occurrence(&time.with_timezone(&self.zone), false).ok().map(|next| next.to_utc())
    }

    pub fn firings_after(&self, time: DateTime<Utc>) -> impl Iterator<Item = DateTime<Utc>> {
        std::iter::successors(self.next_after(time), |&last| self.next_after(last))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn firings(expression: &str, after: &str) -> Vec<String> {
        let cron = Cron::new(expression, Tz::UTC).unwrap();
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
            ("0 0 0 1 JAN ? 2030-2031", ["2030-01-01 00:00", "2031-01-01 00:00"]),
        ] {
            assert_eq!(firings(expression, "2026-02-26"), expected, "{expression}");
        }
    }

    #[test]
    fn a_bad_expression_is_refused_with_the_reason() {
        for (expression, reason) in
            [("0 0 * * *", "six or seven"), ("0 0 0 1 * MON", "both"), ("0 0 25 * * ?", "bounds")]
        {
            let refusal = Cron::new(expression, Tz::UTC).err().unwrap().to_string();
            assert!(refusal.contains(reason), "{refusal}");
        }
    }
}
