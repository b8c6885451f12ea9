//! Deciding which waiting partitions to publish.

use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

use crate::{Claim, PartitionId};

/// The pause before a message is repeated doubles this often.
const DOUBLINGS: u32 = 3;

/// The messages of one step that no worker has answered. Only a few are out at a time, so that another tenant's
/// never queue behind a whole book.
#[derive(Default)]
pub(crate) struct Calls {
    unanswered: HashMap<Claim, Call>,
    slots: u32,
}

struct Call {
    repeat_at: Instant,
    repeats: u32,
}

impl Calls {
    /// `waiting` has each partition's last epoch, and `slots` is how many partitions all workers take at once.
    pub(crate) fn due(&mut self, waiting: &[Claim], slots: u32, lease: Duration, now: Instant) -> Vec<PartitionId> {
        let (before, still_waiting) = (self.unanswered.len(), waiting.iter().collect::<HashSet<_>>());
        self.unanswered.retain(|claim, _| still_waiting.contains(claim));
        // The window grows with what the workers took since the last poll, so that it never holds them up.
        let window = 2 * (slots.max(1) as usize + before - self.unanswered.len());
        if slots > std::mem::replace(&mut self.slots, slots) {
            self.unanswered.clear();
        }
        let mut due = Vec::new();
        for claim in waiting {
            let repeats = match self.unanswered.get(claim) {
                Some(call) if call.repeat_at <= now => call.repeats + 1,
                None if self.unanswered.len() < window || claim.epoch > 0 => 0,
                _ => continue,
            };
            self.unanswered.insert(*claim, Call { repeat_at: now + lease * (1 << repeats.min(DOUBLINGS)), repeats });
            due.push(claim.partition);
        }
        due
    }

    /// After a failure to publish, the broker may have lost any of them.
    pub(crate) fn forget(&mut self) {
        self.unanswered.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ExecutionId;

    #[test]
    fn a_few_are_out_at_a_time_and_repeated_ever_more_slowly() {
        let partition = |number| PartitionId { execution: ExecutionId(1), step: 1, number };
        let (mut calls, start) = (Calls::default(), Instant::now());
        let mut due = |first: i32, second: u64| {
            let waiting: Vec<_> = (first..100).map(|number| Claim { partition: partition(number), epoch: 0 }).collect();
            let due = calls.due(&waiting, 1, Duration::from_secs(10), start + Duration::from_secs(second));
            due.iter().map(|partition| partition.number).collect::<Vec<_>>()
        };
        assert_eq!(
            [0, 9, 10, 29, 30].map(|second| due(1, second)),
            [vec![1, 2], vec![], vec![1, 2], vec![], vec![1, 2]]
        );
        assert_eq!(due(3, 31), [3, 4, 5, 6, 7, 8]);
    }
}
