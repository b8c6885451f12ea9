//! Noticing rows with the same key. Only the keys that do repeat are held in memory.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Seek, Write};
use std::ops::ControlFlow;

use super::record::Record;
use super::source::Source;
use crate::plumbing::Result;

/// The hashes are spread over so many piles, each of which goes to a file when it has so many.
const PILES: usize = 64;
const PILE_SIZE: usize = 8_192;

#[derive(Clone)]
pub struct Repeats {
    hasher: RandomState,
    /// The hashes that more than one row has.
    suspects: HashSet<u64>,
    seen: HashMap<String, Occurrence>,
}

#[derive(Clone, Copy)]
pub struct Occurrence {
    /// From 1.
    pub number: u32,
    pub first_line: u64,
}

/// The first pass, which sees all keys.
pub struct Survey {
    hasher: RandomState,
    piles: Vec<(Vec<[u8; 8]>, Option<File>)>,
    failure: Option<io::Error>,
}

impl Survey {
    pub fn new() -> Self {
        Self { hasher: RandomState::new(), piles: (0..PILES).map(|_| Default::default()).collect(), failure: None }
    }

    pub fn add(&mut self, key: &str) {
        let hash = self.hasher.hash_one(key);
        let (pile, file) = &mut self.piles[hash as usize % PILES];
        pile.push(hash.to_le_bytes());
        if pile.len() == PILE_SIZE {
            let opened = file.take().map_or_else(tempfile::tempfile, Ok);
            let written = opened.and_then(|opened| file.insert(opened).write_all(pile.as_flattened()));
            self.failure = self.failure.take().or(written.err());
            pile.clear();
        }
    }

    pub fn finish(self) -> Result<Repeats> {
        self.failure.map_or(Ok(()), Err)?;
        let mut suspects = HashSet::new();
        for (pile, file) in self.piles {
            let mut bytes = pile.into_flattened();
            if let Some(mut file) = file {
                file.rewind()?;
                file.read_to_end(&mut bytes)?;
            }
            let mut hashes = Vec::from_iter(bytes.as_chunks().0.iter().map(|hash| u64::from_le_bytes(*hash)));
            hashes.sort_unstable();
            suspects.extend(hashes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        }
        Ok(Repeats { hasher: self.hasher, suspects, seen: HashMap::new() })
    }
}

impl Repeats {
    pub fn find<K: IntoIterator<Item = String>>(
        source: &Source,
        mut keys: impl FnMut(&mut Record) -> K,
    ) -> Result<Self> {
        let mut survey = Survey::new();
        source.scan(|row| {
            keys(&mut Record::new(source, row)).into_iter().for_each(|key| survey.add(&key));
            ControlFlow::Continue(())
        })?;
        survey.finish()
    }

    /// Call it once for each row, in order.
    pub fn count(&mut self, key: &str, line: u64) -> Occurrence {
        let first = Occurrence { number: 1, first_line: line };
        if !self.suspects.contains(&self.hasher.hash_one(key)) {
            return first;
        }
        *self.seen.entry(key.to_owned()).and_modify(|earlier| earlier.number += 1).or_insert(first)
    }
}
