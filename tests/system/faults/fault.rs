//! The faults, and the seeded order in which they are dealt.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const MANAGER_MOMENTS: [&str; 10] = [
    "copying-event_outbox",
    "starting",
    "before-storing-partitions",
    "copying-batch_partition",
    "storing-partitions",
    "before-publishing",
    "after-publishing",
    "before-finishing",
    "finishing",
    "after-finishing",
];
const WORKER_MOMENTS: [&str; 10] = [
    "before-claiming",
    "claiming",
    "after-claiming",
    "before-chunk",
    "copying-dayend_block",
    "writing-chunk",
    "committing-chunk",
    "after-chunk",
    "before-releasing",
    "after-releasing",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// Strikes the `dayend close` or the worker that first comes to a moment.
    At(&'static str, Blow),
    /// The same for the leading `dayend serve`, while it recovers a killed close.
    LeaderAt(&'static str, Blow),
    Messages(Mishap),
    BrokerRestart,
    ConnectionsCut,
    CommitCut {
        after: u32,
        delivered: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Blow {
    Kill,
    /// It is woken once another has taken its work over.
    FreezePastLease,
    /// It is woken only after the night has been closed without it.
    FreezeAllNight,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mishap {
    Duplicated,
    Delayed,
    Dropped,
}

/// Deals each fault once before it deals any again.
pub struct Deck {
    random: ChaCha8Rng,
    cards: Vec<Fault>,
}

impl Deck {
    pub fn new(seed: u64) -> Self {
        Self { random: ChaCha8Rng::seed_from_u64(seed), cards: Vec::new() }
    }

    pub fn deal(&mut self, is_possible: impl Fn(Fault) -> bool) -> Fault {
        loop {
            match self.cards.iter().position(|&card| is_possible(card)) {
                Some(position) => return self.cards.remove(position),
                None => self.refill(),
            }
        }
    }

    /// The few kinds that are not crashes lie near the top, so that a short run has them too.
    fn refill(&mut self) {
        let blows = [Blow::Kill, Blow::FreezePastLease, Blow::FreezeAllNight];
        let moments = MANAGER_MOMENTS.into_iter().chain(WORKER_MOMENTS);
        let mut crashes: Vec<_> = moments.flat_map(|moment| blows.map(|blow| Fault::At(moment, blow))).collect();
        crashes.extend(
            MANAGER_MOMENTS
                .into_iter()
                .flat_map(|moment| [Blow::Kill, Blow::FreezeAllNight].map(|blow| Fault::LeaderAt(moment, blow))),
        );
        crashes.sort_by_cached_key(|_| self.random.next_u32());
        let mut top =
            vec![Fault::BrokerRestart, Fault::ConnectionsCut, Fault::At("before-chunk", Blow::FreezeAllNight)];
        top.extend([Mishap::Duplicated, Mishap::Delayed, Mishap::Dropped].map(Fault::Messages));
        top.extend(
            [true, true, false].map(|delivered| Fault::CommitCut { after: self.random.next_u32() % 12, delivered }),
        );
        top.extend(crashes.drain(..top.len()));
        top.sort_by_cached_key(|_| self.random.next_u32());
        self.cards.extend(top.into_iter().chain(crashes));
    }
}
