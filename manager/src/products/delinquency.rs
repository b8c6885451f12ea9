//! Delinquency ranges, and the buckets that group them.

use dayend_store::{Entry, Page, Register};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::recast::Recast;
use crate::plumbing::register::{Registered, find, routes};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Context, Key, Refusal, Result, Route, ensure};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Range {
    pub classification: String,
    pub minimum_age_days: i32,
    pub maximum_age_days: Option<i32>,
}

impl Registered for Range {
    const REGISTER: Register = Register::Range;
    const NOUN: &str = "delinquency range";
    const ROUTES: [Route; 4] = routes!("/delinquency/ranges", "/{id}", "DELINQUENCY_RANGE");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        ensure!(self.minimum_age_days >= 0, Refusal::invalid("minimumAgeDays", "must not be negative"));
        ensure!(
            self.last_day() >= self.minimum_age_days,
            Refusal::invalid("maximumAgeDays", "must not be less than minimumAgeDays")
        );
        if let Some(before) = before {
            let ranges = context.tenant.store.entries::<Self>(Register::Range, Page::ALL).await?;
            for bucket in context.tenant.store.entries::<Bucket>(Register::Bucket, Page::ALL).await? {
                let members = ranges.iter().filter(|range| bucket.fields.ranges.contains(&range.id));
                check_apart(
                    "maximumAgeDays",
                    members.map(|range| if range.id == before.id { &*self } else { &range.fields }).collect(),
                )?;
            }
        }
        Ok(check_name("classification", &self.classification)?)
    }
}

impl Range {
    fn last_day(&self) -> i32 {
        self.maximum_age_days.unwrap_or(i32::MAX)
    }
}

fn check_apart(field: &str, mut ranges: Vec<&Range>) -> Result<(), Refusal> {
    ranges.sort_by_key(|range| range.minimum_age_days);
    match ranges.windows(2).find(|pair| pair[0].last_day() >= pair[1].minimum_age_days) {
        Some([one, other]) => Err(Refusal::invalid(
            field,
            format!("would make {} overlap {} in a bucket", quoted(&one.classification), quoted(&other.classification)),
        )),
        _ => Ok(()),
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Bucket {
    pub name: String,
    pub ranges: Vec<i64>,
}

impl Registered for Bucket {
    const REGISTER: Register = Register::Bucket;
    const NOUN: &str = "delinquency bucket";
    const ROUTES: [Route; 4] = routes!("/delinquency/buckets", "/{id}", "DELINQUENCY_BUCKET");
    const RECAST: Option<Recast> = Some(super::shape::bucket);

    async fn complete(&mut self, context: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        ensure!(self.ranges.len() <= 100, Refusal::invalid("ranges", "may name at most 100"));
        let mut ranges = Vec::new();
        for &id in &self.ranges {
            ranges.push(find::<Range>(context.tenant, &Key::Id(id)).await?.fields);
        }
        Ok(check_name("name", &self.name).and(check_apart("ranges", ranges.iter().collect()))?)
    }
}
