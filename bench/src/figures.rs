//! Summing up and printing.

use std::fmt::Display;
use std::time::Duration;

use rust_decimal::Decimal;

/// How many timings a median is of.
pub const SAMPLES: usize = 3;

pub fn heading(text: impl Display) {
    println!("\n{text}");
}

pub fn figure(name: impl Display, value: impl Display) {
    println!("  {:<52}{value}", name.to_string());
}

pub fn percentile(times: &[Duration], percent: usize) -> Duration {
    let mut sorted = times.to_vec();
    sorted.sort();
    sorted.get(sorted.len() * percent / 100).copied().unwrap_or_default()
}

pub fn median(times: &[Duration]) -> Duration {
    percentile(times, 50)
}

pub fn ratio(time: Duration, other: Duration) -> Decimal {
    (Decimal::from(time.as_nanos()) / Decimal::from(other.as_nanos().max(1))).round_dp(2)
}

/// A time, and its ratio to another that has a name.
pub fn beside(time: Duration, other: Duration, name: &str) -> String {
    format!("{time:.2?}, {} times {name}", ratio(time, other))
}

pub fn megabytes(bytes: u64) -> String {
    format!("{} MB", bytes.div_ceil(1_000_000))
}
