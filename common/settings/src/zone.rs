//! A time zone by its name. Its rules are the host's, which are kept up to date, or else the bundled ones.

use std::fmt;
use std::sync::Arc;

use chrono::{DateTime, FixedOffset, Offset, Utc};
use jiff::Timestamp;
use jiff::tz::{self, TimeZone, TimeZoneDatabase};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Zone(Arc<str>);

impl Zone {
    /// In any letter case.
    pub fn named(name: &str) -> Option<Self> {
        look_up(name)?.iana_name().map(|name| Self(name.into()))
    }

    /// Looked up anew each time, so that a running manager follows an update of the host.
    pub fn rules(&self) -> TimeZone {
        look_up(&self.0).unwrap_or(TimeZone::UTC)
    }

    pub fn local(&self, time: DateTime<Utc>) -> DateTime<FixedOffset> {
        let instant = Timestamp::from_second(time.timestamp()).ok();
        let offset = instant.and_then(|instant| FixedOffset::east_opt(self.rules().to_offset(instant).seconds()));
        time.with_timezone(&offset.unwrap_or(Utc.fix()))
    }
}

fn look_up(name: &str) -> Option<TimeZone> {
    tz::db().get(name).or_else(|_| TimeZoneDatabase::bundled().get(name)).ok()
}

impl Default for Zone {
    fn default() -> Self {
        Self("UTC".into())
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
