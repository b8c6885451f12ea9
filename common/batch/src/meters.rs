//! What a process counts as it works.

use std::time::Duration;

use metrics::{Counter, counter, describe_counter, describe_histogram, histogram};

use crate::Tally;

const ITEMS: &str = "dayend_loans_total";
const CHUNK_TIME: &str = "dayend_chunk_duration_seconds";
const STEP_TIME: &str = "dayend_step_duration_seconds";
const PARTITIONS: &str = "dayend_partition_attempts_total";
const TAKEOVERS: &str = "dayend_lease_takeovers_total";

#[derive(Clone, Copy)]
pub(crate) enum Lease {
    Partition,
    Run,
}

/// A counter starts at zero, or its first rise would go unseen.
pub fn announce_meters<'a>(tenants: impl IntoIterator<Item = &'a str>, job: &str) {
    describe_counter!(ITEMS, "Loans, or rows of a lender's own job, that this process has committed in partitions");
    describe_histogram!(CHUNK_TIME, "Reading, processing and committing one chunk");
    describe_histogram!(STEP_TIME, "One business step on one chunk");
    describe_counter!(PARTITIONS, "Partitions that this process has claimed, by how that ended");
    describe_counter!(TAKEOVERS, "Work that this process has taken from one that died or froze");
    for tenant in tenants {
        let leases = [Lease::Partition, Lease::Run].map(|lease| takeovers(tenant, lease));
        let counters = items(tenant, job).into_iter().chain(leases).chain([attempts(tenant, "failed")]);
        counters.for_each(|counter| counter.increment(0));
    }
}

pub(crate) fn takeovers(tenant: &str, lease: Lease) -> Counter {
    let lease = match lease {
        Lease::Partition => "partition",
        Lease::Run => "run",
    };
    counter!(TAKEOVERS, "tenant" => tenant.to_owned(), "lease" => lease)
}

pub(crate) fn attempts(tenant: &str, outcome: &'static str) -> Counter {
    counter!(PARTITIONS, "tenant" => tenant.to_owned(), "outcome" => outcome)
}

/// Prometheus keeps the label `job` for itself.
fn items(tenant: &str, job: &str) -> [Counter; 2] {
    ["closed", "set_aside"].map(
        |outcome| counter!(ITEMS, "tenant" => tenant.to_owned(), "job_name" => job.to_owned(), "outcome" => outcome),
    )
}

/// Takes the partition's totals before and after the chunk.
pub(crate) fn count_chunk(tenant: &str, job: &str, before: &Tally, after: &Tally, took: Duration) {
    let [done, set_aside] = items(tenant, job);
    done.increment(after.done.saturating_sub(before.done));
    set_aside.increment(after.set_aside.saturating_sub(before.set_aside));
    histogram!(CHUNK_TIME, "tenant" => tenant.to_owned()).record(took);
    for step in &after.business_steps {
        let earlier = before.business_steps.iter().find(|earlier| earlier.name == step.name);
        let took = Duration::from_micros(step.micros.saturating_sub(earlier.map_or(0, |earlier| earlier.micros)));
        histogram!(STEP_TIME, "tenant" => tenant.to_owned(), "step" => step.name.clone()).record(took);
    }
}
