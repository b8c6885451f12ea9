use serde::{Deserialize, Serialize};

use crate::{BusinessDate, Parts};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct RangeId(pub i32);

/// A span of delinquent days, such as 31 to 60.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DelinquencyRange {
    pub id: RangeId,
    pub name: String,
    pub min_days: i32,
    pub max_days: Option<i32>,
}

impl DelinquencyRange {
    pub(crate) fn holds(&self, days: i32) -> bool {
        self.min_days <= days && self.max_days.is_none_or(|max| days <= max)
    }
}

/// A loan entered a range, or left the last one. Each change lifts the tag of the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RangeChange {
    pub changed_on: BusinessDate,
    pub range: Option<RangeId>,
}

/// What is overdue on a loan.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Arrears {
    pub overdue: Parts,
    /// The oldest unpaid due date.
    pub since: Option<BusinessDate>,
}

/// Days that do not count as delinquent. The nights from its first day to its last leave the range alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pause {
    pub starts_on: BusinessDate,
    pub ends_on: BusinessDate,
    /// The day on which it was ended early.
    pub resumed_on: Option<BusinessDate>,
}

impl Pause {
    pub fn last_day(&self) -> BusinessDate {
        self.resumed_on.unwrap_or(self.ends_on)
    }

    pub fn holds(&self, day: BusinessDate) -> bool {
        (self.starts_on..=self.last_day()).contains(&day)
    }
}
